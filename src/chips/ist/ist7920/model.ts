import type { WordColumns } from "../../../../decoders/types.js";
import { MS, moment } from "../../../base/units.js";
import { allKnown, type Setting } from "../../../engine/settings.js";
import type { Chip, Command, Environment, PanelGuess, Size } from "../../../engine/types.js";
import type { Drive } from "../../../engine/voltage.js";
import { WindowFill } from "../../../engine/window-fill.js";
import { ALL_EXTERNAL } from "../../lcd/supply.js";
import { IstModel } from "../family.js";
import { pvc, type settings } from "./commands.js";

const [SIZE, PAGES] = [128, 16];
/** At this supply or less, the circuits are switched on one at a time. */
const LOW_SUPPLY = 2.4;
const TEMPERATURE_MARK = 0x80;

export class Ist7920 extends IstModel<keyof typeof settings> {
  protected readonly powerOnWait = 20 * MS;
  private readonly fill = new WindowFill(this, { cells: "bytes", setBy: "75h and 74h" });
  /** What the last Power control left on. */
  private running = { booster: false, bias: false };

  constructor(chip: Chip, env: Environment) {
    super(chip, env, SIZE, SIZE);
  }

  /** The preset is the whole chip's module, so at a lower duty the glass is the lines in use. */
  protected override likelyPanel(size: Size | undefined): PanelGuess {
    const { DUTY } = this.settings;
    const isLower = DUTY.known && DUTY.value < SIZE && DUTY.spec.valid?.(DUTY.value);
    return !size && isLower ? { seg: `0-${SIZE - 1}`, com: `0-${DUTY.value - 1}` } : super.likelyPanel(size);
  }

  protected position(): string {
    return `page ${this.settings.AY.value}, column ${this.settings.AX.value}`;
  }

  protected get cell(): number | undefined {
    const { AX, AY } = this.settings;
    return AY.value < PAGES && AX.value < SIZE ? AY.value * SIZE + AX.value : undefined;
  }

  protected override beginData(name: string, digits: number): void {
    const { AX, AY, AXS, AXE, AYS, AYE } = this.settings;
    super.beginData(name, digits);
    this.fill.close();
    if (allKnown(AX, AY, AXS, AXE, AYS, AYE) && AX.value === AXS.value && AY.value === AYS.value)
      this.fill.open({ columns: AXE.value - AXS.value + 1, rows: AYE.value - AYS.value + 1, bits: 8 });
  }

  protected override writeData(value: number): void {
    this.fill.add(value);
    super.writeData(value);
  }

  protected override writeLine(words: WordColumns, from: number, to: number): number {
    const { cell } = this;
    const { AX, AXE } = this.settings;
    const last = AX.value <= AXE.value ? Math.min(AXE.value, SIZE - 1) : SIZE - 1;
    const count = cell === undefined ? 0 : this.storeWords(cell, last - AX.value + 1, words, from, to);
    if (count === 0) return from;
    this.fill.addAll(words.values, from, count);
    AX.value += count - 1;
    this.advance();
    return from + count;
  }

  protected readOwnValue(value: number | undefined): void {
    const { TSON } = this.settings;
    const stale = TSON.known && !TSON.value ? ", as last sampled, since the sensor is off" : "";
    this.logValue("Temperature", value, (byte) => `${(byte & ~TEMPERATURE_MARK) * 2 - 40} °C${stale}`);
    this.reads.compare(value, TEMPERATURE_MARK, TEMPERATURE_MARK, "temperature");
    // On a parallel bus E4h takes one read, and the next is the status again.
    if (this.env.bus === "8080" || this.env.bus === "6800") this.request = undefined;
  }

  protected override restart(hard: boolean): void {
    super.restart(hard);
    if (hard) this.running = { booster: false, bias: false };
  }

  protected override perform(command: Command): void {
    const { action } = command;
    const { BT, VC } = this.settings;
    if (action === "program") this.waitForProgramming(20);
    else if (action === "booster" && BT.value > 0 && VC.known && VC.value)
      this.waits.expectQuiet(40 * MS, "a booster step");
    else if (action === "power") this.followPowerFlow();
    super.perform(command);
  }

  private followPowerFlow(): void {
    const { VC, VF } = this.settings;
    const { running: before, waits } = this;
    const isLow = this.env.vdd !== undefined && this.env.vdd <= LOW_SUPPLY;
    this.running = { booster: VC.value > 0, bias: VF.value > 0 };
    if (before.booster) {
      if (VC.value && VF.value && !before.bias) waits.expectQuiet(20 * MS, "switching the bias circuit on");
    } else if (!VC.value) {
      if (isLow && !VF.value) waits.expectQuiet(100 * MS, "switching VDDL on");
    } else if (isLow && !VF.value) waits.expectQuiet(300 * MS, "switching PVC on");
    else {
      waits.expectQuiet(100 * MS, "Power control");
      // At exactly 2.4 V either flow is allowed.
      if (isLow && this.env.vdd !== LOW_SUPPLY && this.usage.resets) this.noteAbruptStart();
    }
  }

  private noteAbruptStart(): void {
    this.note("power-sequence", "warning", () => ({
      message: `The booster and the bias circuit are switched on together, which the datasheet allows only from ${LOW_SUPPLY} V.`,
      evidence: `${this.log.label} comes at ${moment(this.start)}, and the supply is ${this.env.vdd} V.`,
      fix: "Send Power control in three steps: 33h 20h and wait 100 ms, 33h 2Ch and wait 300 ms, then 33h 2Fh and wait 20 ms.",
    }));
  }

  protected override willChange(setting: Setting): void {
    const { SLP, BT } = this.settings;
    if (setting !== SLP) return;
    if (SLP.value) this.waits.expectQuiet(200 * MS, "leaving sleep");
    else if (BT.known && BT.value >= 2) {
      this.note("power-sequence", "warning", () => ({
        message: `The chip is put to sleep with its booster at x${BT.value + 2}.`,
        evidence: `Sleep starts at ${moment(this.start)}; the datasheet asks for x2 first when the booster is at x4 or more.`,
        fix: "Set the booster to x2 (FCh) before Sleep (39h), and step the booster up again after waking.",
      }));
    }
  }

  protected get drive(): Drive {
    const fix = "Change the contrast (B1h) or its efuse trim.";
    return { name: "PVC", asked: pvc(this.settings), range: [4, 13.5], from: [this.settings.RR], fix };
  }

  protected override check(now: number): void {
    const { BT, VC } = this.settings;
    const { vdd, externalSupply } = this.env;
    this.fill.check(now);
    if (!externalSupply)
      this.requireSet(VC, "Power control", `Send Power control (33h 2Fh) during initialisation. ${ALL_EXTERNAL}`);
    const fix = "Select a higher booster stage (FCh to FFh).";
    this.voltage.check(vdd && BT.known ? { reach: (BT.value + 2) * vdd - 0.3, fix } : undefined);
  }

  protected advance(): void {
    const { AX, AY, AXS, AXE, AYS, AYE } = this.settings;
    // An address beyond the window goes on to the end of RAM, or of the counter.
    const isLastColumn = AX.value === AXE.value || AX.value === Math.max(AXE.value, SIZE - 1) || AX.value === AX.mask;
    if (!isLastColumn) AX.value++;
    else {
      const isLastPage = AY.value === AYE.value || AY.value >= Math.max(AYE.value, PAGES - 1);
      AX.value = AXS.value;
      AY.value = isLastPage ? AYS.value : AY.value + 1;
    }
  }
}
