import { MS, moment } from "../../../base/units.js";
import { WHITE } from "../../../engine/screen.js";
import { allKnown } from "../../../engine/settings.js";
import type { Chip, Host, PanelGuess, Size } from "../../../engine/types.js";
import { IstModel } from "../family.js";
import { BYTES_PER_ROW, COLUMNS, ROWS, type settings, v0 } from "./commands.js";

const BOOSTER = 5;

/** RAM is rows of bytes, with D7 leftmost. */
export class Ist3931 extends IstModel<keyof typeof settings> {
  constructor(chip: Chip, host: Host) {
    super(chip, host, COLUMNS, ROWS, ROWS * BYTES_PER_ROW);
  }

  protected override cellAt(x: number, y: number): number {
    return y * BYTES_PER_ROW + (x >> 3);
  }

  protected override pixelIn(byte: number, x: number): number {
    return ((byte >> (7 - (x & 7))) & 1) * WHITE;
  }

  override release(time: number): void {
    super.release(time);
    this.waits.expectQuiet(50 * MS, "reset");
  }

  protected override likelyPanel(size: Size | undefined): PanelGuess {
    if (size) return super.likelyPanel(size);
    const { DUTY, MAP_MODE } = this.settings;
    return DUTY.known && DUTY.value === 32 && MAP_MODE.value === 1 ? "64x32" : undefined;
  }

  protected position(): string {
    return `row ${this.settings.AY.value}, byte column ${this.settings.AX.value}`;
  }

  private get cell(): number | undefined {
    const { AX, AY } = this.settings;
    return AY.value < ROWS && AX.value < BYTES_PER_ROW ? AY.value * BYTES_PER_ROW + AX.value : undefined;
  }

  protected writeData(value: number): void {
    const { cell } = this;
    if (cell === undefined) this.outsideRam();
    else this.store(cell, value);
    this.advance();
  }

  protected override readData(value: number | undefined): void {
    const { cell } = this;
    const { AX, AY } = this.settings;
    // The last bytes of a row lie partly or wholly beyond the 132 columns.
    const isWhole = cell !== undefined && allKnown(AX, AY) && AX.value < COLUMNS >> 3;
    this.readThroughLatch(value, isWhole ? this.ram.at(cell) : undefined);
    this.advance();
  }

  protected override perform(action: string | undefined): void {
    if (action === "program") this.waitForProgramming(10);
    super.perform(action);
  }

  protected override check(): void {
    const { CT, BS, VC, DUTY, ST, DON } = this.settings;
    const asked = v0(this.settings);
    this.complaints.validate(DUTY);
    this.complaints.validate(ST);
    if (DON.known && DON.value && this.usage.resets > 0 && !DUTY.everSent && this.usage.dataWords > 0) {
      this.note(
        "power-sequence",
        "warning",
        () => ({
          message: "The display is switched on without a duty.",
          evidence: `It is on from ${moment(DON.time)}, and the datasheet gives the duty no reset value.`,
          fix: "Send Set duty (9xh, then Axh) with the panel's number of rows.",
        }),
        DON.time,
      );
    }
    if (!VC.value || Number.isNaN(asked)) return;
    this.voltage.checkRange("V0", asked, [4, 13.5], [CT, BS], "Change the contrast (B1h) or the bias (30h to 35h).");
    if (this.host.vdd && asked <= 13.5) {
      this.voltage.checkBooster(
        "V0",
        asked,
        BOOSTER * this.host.vdd,
        [CT, BS],
        "Lower the contrast, or raise the supply.",
      );
    }
  }

  private advance(): void {
    const { AX, AY } = this.settings;
    if (++AX.value < BYTES_PER_ROW) return;
    AX.value = 0;
    AY.value = AY.value === ROWS - 1 ? 0 : (AY.value + 1) & 0x7f;
  }
}
