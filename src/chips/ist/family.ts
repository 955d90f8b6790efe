import { MS, moment } from "../../base/units.js";
import { DotModel } from "../../engine/dot-model.js";
import { monoTone, NONE } from "../../engine/screen.js";
import { NORMAL_REVERSED, OFF_ON, type SettingSpec } from "../../engine/settings.js";
import type { Blocker, Command } from "../../engine/types.js";

// What the IST3931 and the IST7920 have in common, word for word, in their datasheets.

export const IST_ADDRESSES = [0x3c, 0x3d, 0x3e, 0x3f];

export const IST_COMMANDS: Command[] = [
  { bits: "0011 100S", name: "Sleep mode", fields: { S: "SLP" } },
  { bits: "0011 101O", name: "Oscillator control", fields: { O: "OSCOFF" } },
  { bits: "0011 110D", name: "Display on/off", fields: { D: "DON" } },
  { bits: "0110 SAER", name: "Driver display control", fields: { S: "SHL", A: "ADC", E: "EON", R: "REV" } },
  { bits: "0111 0110", name: "Software reset", action: "reset" },
  { bits: "0111 0111", name: "Serial read of RAM", action: "read-ram" },
  { bits: "0111 1000", name: "Serial read of status", action: "read-status" },
  { bits: "1011 0010  LLLL LLLL  HHHH HHHH", name: "Frame control", fields: { L: "LN:7-0", H: "LN:15-8" } },
  { bits: "1000 1000", name: "IST mode entry (send 4 times)", action: "knock IST" },
  { bits: "1110 0011", name: "No operation" },
];

export const LEAVE_MODE: Command[] = [
  { bits: "1110 0011", name: "Leave mode", action: "leave" },
  { bits: "1000 *000", name: "Mode entry, repeated", rare: true },
];

export function istSettings(adcAfterReset: number) {
  return {
    DON: { label: "display", reset: 0, assume: 1, show: OFF_ON, visible: true },
    SLP: { label: "sleep", show: OFF_ON, visible: true },
    OSCOFF: { label: "oscillator", show: ["on", "off"], visible: true },
    SHL: { label: "rows", reset: 0, show: NORMAL_REVERSED, visible: true },
    ADC: { label: "columns", reset: adcAfterReset, show: NORMAL_REVERSED, visible: true },
    EON: { label: "all pixels lit", reset: 0, show: OFF_ON, visible: true },
    REV: { label: "pixels", reset: 0, show: ["normal", "inverted"], visible: true },
    ST: { label: "start line", reset: 0, visible: true },
  } satisfies Record<string, SettingSpec>;
}

export function istBlockers(power: Blocker[]): Blocker[] {
  return [
    { code: "sleep", when: { SLP: 1 }, state: "asleep", fix: "Send 38h to wake it." },
    { code: "sleep", when: { OSCOFF: 1 }, state: "without its oscillator", fix: "Send 3Ah to start the oscillator." },
    { code: "display-off", when: { DON: 0 }, state: "switched off", fix: "Send 3Dh after initialisation." },
    ...power,
    {
      code: "all-pixels-on",
      when: { EON: 1 },
      state: "with every pixel forced on",
      fix: "Clear EON, bit 1 of Driver display control (6xh).",
    },
  ];
}

type IstKey = keyof ReturnType<typeof istSettings> | "DUTY" | "VC" | "VF";
const KNOCKS = 4;

export abstract class IstModel<Key extends string> extends DotModel<Key | IstKey> {
  private knock = { action: "", count: 0, index: -1 };

  column(seg: number): number {
    return this.columnBehind(seg, this.settings.ADC);
  }

  row(com: number): number {
    const { DUTY, SHL, ST } = this.settings;
    const duty = Math.min(DUTY.value, this.height);
    return com < duty ? (ST.value + (SHL.value ? duty - 1 - com : com)) % this.height : NONE;
  }

  tone(pixel: number): number {
    return monoTone(pixel, this.settings.REV.value, this.settings.EON.value);
  }

  protected override status(value: number) {
    const { ADC, DON } = this.settings;
    const words = [
      value & 0x80 ? "busy" : "ready",
      `columns ${NORMAL_REVERSED[(value >> 6) & 1]}`,
      `display ${value & 0x20 ? "off" : "on"}`,
      ...(value & 0x10 ? [] : ["resetting"]),
    ];
    const mask = (ADC.known ? 0x40 : 0) | (DON.known ? 0x20 : 0);
    return { expected: (ADC.value << 6) | ((1 - DON.value) << 5), mask, detail: words.join(", ") };
  }

  protected override perform(action: string | undefined): void {
    if (action === undefined) return;
    if (action === "reset") this.softReset();
    else if (action === "leave") this.enterMode("normal");
    else if (action === "read-ram" || action === "read-status") {
      this.reads.plan = { isData: action === "read-ram", dummyClocks: 0, bytes: Infinity };
    } else if (action === "power") this.checkPowerDown();
    else if (action.startsWith("knock")) {
      const follows = this.knock.action === action && this.knock.index === this.log.index - 1;
      this.knock = { action, count: follows ? this.knock.count + 1 : 1, index: this.log.index };
      if (this.knock.count === KNOCKS) this.enterMode(action.slice("knock ".length));
    }
  }

  protected waitForProgramming(ms: number): void {
    this.waits.expectQuiet(ms * MS, "the start of programming", "warning");
  }

  private checkPowerDown(): void {
    const { DON, VF } = this.settings;
    if (VF.value !== 0 || !VF.everOn || !DON.known || !DON.value) return;
    this.note("power-sequence", "warning", () => ({
      message: "The LCD power circuits are switched off while the display is on.",
      evidence: `${this.log.label} comes at ${moment(this.start)}; the datasheet's power-off flow starts with display off.`,
      fix: "Send 3Ch first, so that no charge is left on the glass.",
    }));
  }
}
