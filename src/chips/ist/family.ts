import { MAY_BE_DARK } from "../../base/findings.js";
import { frequency, MS, moment } from "../../base/units.js";
import { DotModel } from "../../engine/dot-model.js";
import { READS_RAM, READS_STATUS, type Status } from "../../engine/reads.js";
import { monoTone, NONE } from "../../engine/screen.js";
import {
  allKnown,
  NORMAL_REVERSED,
  OFF_ON,
  type Setting,
  type SettingSpec,
  type Settings,
} from "../../engine/settings.js";
import type { Blocker, Command, Family } from "../../engine/types.js";
import type { Drive } from "../../engine/voltage.js";
import { allLit, asleep, switchedOff } from "../blockers.js";

// What the IST3931 and the IST7920 have in common, word for word, in their datasheets.

export const IST_FAMILY: Family = { id: "ist", name: "IST3931 and IST7920" };

export const IST_COMMANDS: Command[] = [
  { bits: "0011 100S", name: "Sleep mode", fields: { S: "SLP" } },
  { bits: "0011 101O", name: "Oscillator control", fields: { O: "OSCOFF" } },
  { bits: "0011 110D", name: "Display on/off", fields: { D: "DON" } },
  { bits: "0110 SAER", name: "Driver display control", fields: { S: "SHL", A: "ADC", E: "EON", R: "REV" } },
  { bits: "0111 0110", name: "Software reset", action: "reset" },
  { bits: "0111 0111", name: "Serial read of RAM", reads: READS_RAM },
  { bits: "0111 1000", name: "Serial read of status", reads: READS_STATUS },
  { bits: "1011 0010  LLLL LLLL  HHHH HHHH", name: "Frame control", fields: { L: "LN:7-0", H: "LN:15-8" } },
  { bits: "1000 1000", name: "IST mode entry (send 4 times)", action: "knock", enters: "IST" },
  { bits: "1110 0011", name: "No operation", action: "nop" },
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

/** The divider makes the rate of rows from the oscillator. */
export function frameRate(oscillator: number): SettingSpec {
  const show = (divider: number, { DUTY }: Settings) => {
    const rows = oscillator / (divider + 1);
    return DUTY.known && DUTY.value ? frequency(rows / DUTY.value) : `${frequency(rows)} / duty`;
  };
  return { label: "frame rate", show };
}

export function istBlockers(power: Blocker[]): Blocker[] {
  return [
    asleep("SLP", "Send Sleep off (38h)."),
    { code: "sleep", when: { OSCOFF: 1 }, state: "without its oscillator", fix: "Send Oscillator on (3Ah)." },
    switchedOff("DON", "Send Display on (3Dh) after initialisation."),
    ...power,
    allLit("EON", "Clear EON, bit 1 of Driver display control (6xh)."),
  ];
}

type IstKey = keyof ReturnType<typeof istSettings> | "AX" | "AY" | "DUTY" | "VC" | "VF";
const KNOCKS = 4;
/** No time is given for a software reset, so a reset may last as long as the longest that a flow waits for one. */
const LONGEST_RESET = 50 * MS;
const [STATUS_ADC, STATUS_OFF, STATUS_NOT_RESETTING, STATUS_ZEROS] = [0x40, 0x20, 0x10, 0x0f];

export abstract class IstModel<Key extends string> extends DotModel<Key | IstKey> {
  protected override readonly columnMirror = this.settings.ADC;
  /** What the power-on flow waits after the reset. */
  protected abstract readonly powerOnWait: number;
  private knock = { mode: "", count: 0, index: -1 };
  private lastReset = Number.NaN;
  private lastHardReset = Number.NaN;
  /** The latest command, if it asked the chip to send something. */
  protected request: Command | undefined;

  /** What the supply makes while it runs. */
  protected abstract get drive(): Drive | undefined;

  /** The RAM cell that AX and AY point at; undefined outside RAM. */
  protected abstract get cell(): number | undefined;
  protected abstract advance(): void;
  /** Takes the answer to a request that only this chip has. */
  protected abstract readOwnValue(value: number | undefined): void;

  override row(com: number): number {
    const { DUTY, SHL, ST } = this.settings;
    const duty = Math.min(DUTY.value, this.height);
    return com < duty ? (ST.value + (SHL.value ? duty - 1 - com : com)) % this.height : NONE;
  }

  tone(pixel: number): number {
    return monoTone(pixel, this.settings.REV.value, this.settings.EON.value);
  }

  protected override restart(hard: boolean): void {
    this.request = undefined;
    this.lastReset = this.start;
    if (hard) this.lastHardReset = this.start;
    super.restart(hard);
  }

  override release(time: number): void {
    super.release(time);
    this.lastReset = time;
    if (this.waits.mayBePowerOn) this.waits.expectQuiet(this.powerOnWait, "reset");
  }

  protected override read(value: number | undefined, isData: boolean): void {
    if (this.request?.action && !isData) this.readOwnValue(value);
    else if (this.request || this.env.bus !== "i2c") super.read(value, isData);
    else this.readUnasked(value);
  }

  private readUnasked(value: number | undefined): void {
    this.logRead("Read with no request", value, 2);
    // Some bus scanners read a byte from every address, so this is no fault by itself.
    this.reads.invalid(
      "it reads without first sending a read command (77h or 78h)",
      "Send 77h to read RAM, or 78h to read the status.",
      "info",
    );
  }

  protected writeData(value: number): void {
    const { cell } = this;
    if (cell === undefined) this.outsideRam();
    else this.store(cell, value);
    this.advance();
  }

  protected override readData(value: number | undefined): void {
    const { cell } = this;
    const isPlaced = cell !== undefined && allKnown(this.settings.AX, this.settings.AY);
    this.readThroughLatch(value, isPlaced && this.isWholeByte ? this.ram.at(cell) : undefined);
    this.advance();
  }

  /** All eight bits of the byte at the address exist. */
  protected get isWholeByte(): boolean {
    return true;
  }

  protected override status(value: number): Status {
    const { ADC, DON } = this.settings;
    const isResetting = !(value & STATUS_NOT_RESETTING);
    const words = [
      value & 0x80 ? "busy" : "ready",
      `columns ${NORMAL_REVERSED[(value >> 6) & 1]}`,
      `display ${value & STATUS_OFF ? "off" : "on"}`,
      ...(isResetting ? ["resetting"] : []),
    ];
    // A reset that the capture does not show may be under way until the firmware has begun to draw.
    const mayBeResetting = this.usage.resets ? this.start - this.lastReset < LONGEST_RESET : !this.usage.dataWords;
    const state = STATUS_NOT_RESETTING | (ADC.known ? STATUS_ADC : 0) | (DON.known ? STATUS_OFF : 0);
    return {
      expected: STATUS_NOT_RESETTING | (ADC.value ? STATUS_ADC : 0) | (DON.value ? 0 : STATUS_OFF),
      mask: STATUS_ZEROS | (isResetting && mayBeResetting ? 0 : state),
      detail: words.join(", "),
    };
  }

  protected override perform(command: Command): void {
    const { action, reads, enters: mode } = command;
    this.request = reads && command;
    if (action === "reset") this.softReset();
    else if (action === "leave") this.enterMode("normal");
    else if (action === "knock" && mode) {
      const follows = this.knock.mode === mode && this.knock.index === this.log.index - 1;
      this.knock = { mode, count: follows ? this.knock.count + 1 : 1, index: this.log.index };
      if (this.knock.count === KNOCKS) this.enterMode(mode);
    }
  }

  protected waitForProgramming(ms: number): void {
    this.waits.expectQuiet(ms * MS, "the start of programming", "warning");
  }

  /** A read of something other than RAM or the status. */
  protected logValue(name: string, value: number | undefined, describe: (value: number) => string): void {
    this.log.begin(name, [value ?? 0]);
    this.log.emit("read", this.start, this.end, value === undefined ? "value not captured" : describe(value));
  }

  /** Reports a setting with no reset value that the display needs, and that nothing has set since the reset. */
  protected requireSet(setting: Setting, command: string, fix: string): void {
    const { DON } = this.settings;
    const wasLeftOut = setting.origin === "assumed" && !Number.isNaN(this.lastHardReset);
    if (!wasLeftOut || !DON.known || !DON.value || !this.usage.dataWords) return;
    this.noteAt(DON.time, "power-sequence", "warning", () => ({
      message: `The display is switched on, but ${command} is never sent.`,
      evidence: `It is on from ${moment(DON.time)}. The datasheet gives no value for that setting after the reset at ${moment(this.lastHardReset)}, so the screen may stay dark.`,
      fix,
      caveat: MAY_BE_DARK,
    }));
  }

  protected override applyVoltage(): void {
    const { VC, SLP } = this.settings;
    // After a hardware reset the supply is discharged, and stays so until Power control.
    const isOn = VC.value && !SLP.value && (VC.known || Number.isNaN(this.lastHardReset));
    this.voltage.apply(isOn ? this.drive : undefined);
  }
}
