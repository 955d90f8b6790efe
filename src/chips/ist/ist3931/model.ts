import { hex, MS, moment } from "../../../base/units.js";
import { WHITE } from "../../../engine/screen.js";
import { signed } from "../../../engine/settings.js";
import type { Row } from "../../../engine/table.js";
import type { Chip, Command, DotPanel, Environment, PanelGuess, Size } from "../../../engine/types.js";
import type { Drive } from "../../../engine/voltage.js";
import { ALL_EXTERNAL, checkPowerOffOrder } from "../../lcd/supply.js";
import { DataRun } from "../data-run.js";
import { IstModel } from "../family.js";
import { BYTES_PER_ROW, COLUMNS, ROWS, type settings, v0 } from "./commands.js";
import { glassFor, lineOnPad, padOfLine, SMALLEST_GLASS } from "./glass.js";

const BOOSTER = 5;
const V0_RANGE = [4, 13.5] as const;
const CTOFT_ADDRESS = 0x1e;

/** RAM is rows of bytes, with D7 leftmost. */
export class Ist3931 extends IstModel<keyof typeof settings> {
  protected readonly powerOnWait = 50 * MS;
  private readonly run = new DataRun();
  private lastRow: Row | undefined;
  /** Since data was last written. */
  private lastAddress: "column" | "row after column" | undefined;

  constructor(chip: Chip, env: Environment) {
    super(chip, env, COLUMNS, ROWS, ROWS * BYTES_PER_ROW);
  }

  protected override cellAt(x: number, y: number): number {
    return y * BYTES_PER_ROW + (x >> 3);
  }

  protected override pixelIn(byte: number, x: number): number {
    return ((byte >> (7 - (x & 7))) & 1) * WHITE;
  }

  /** A preset that names its duty knows which pad is behind each row, so MAP_MODE and the duty move its picture. */
  override row(com: number, panel?: DotPanel): number {
    const { DUTY, MAP_MODE } = this.settings;
    const rows = panel?.needs?.DUTY;
    if (rows === undefined) return super.row(com);
    const pad = padOfLine(com, rows);
    return super.row(MAP_MODE.value ? lineOnPad(pad, DUTY.known ? DUTY.value : rows) : pad);
  }

  protected override likelyPanel(size: Size | undefined): PanelGuess {
    return size ? super.likelyPanel(size) : glassFor(this);
  }

  protected position(): string {
    return `row ${this.settings.AY.value}, byte column ${this.settings.AX.value}`;
  }

  protected get cell(): number | undefined {
    const { AX, AY } = this.settings;
    return AY.value < ROWS && AX.value < BYTES_PER_ROW ? AY.value * BYTES_PER_ROW + AX.value : undefined;
  }

  /** The last bytes of a row lie partly or wholly beyond the 132 columns. */
  protected override get isWholeByte(): boolean {
    return this.settings.AX.value < COLUMNS >> 3;
  }

  protected override writeData(value: number): void {
    this.run.add(value);
    super.writeData(value);
  }

  protected readOwnValue(value: number | undefined): void {
    const { ADR } = this.settings;
    this.logValue("Read MTP", value, (byte) =>
      ADR.known && ADR.value === CTOFT_ADDRESS ? `stored contrast offset ${signed(byte, 5)}` : `${hex(byte)}h`,
    );
  }

  protected override beginData(name: string, digits: number): void {
    super.beginData(name, digits);
    this.checkRowLength();
    this.run.begin(this.start);
    if (this.lastAddress === "row after column") {
      this.note("addressing-mode", "info", () => ({
        message: "The column (AX) is set before the row (AY), which the datasheet says to avoid.",
        evidence: `The first data that is addressed this way comes at ${moment(this.start)}. The picture is drawn as if both were set.`,
        fix: "Set the row first (AY: 0xh and 1xh), then the column (AX: Cxh).",
      }));
    }
    this.lastAddress = undefined;
  }

  /** There is no window, so a frame sent in one run must have rows of the full length. */
  private checkRowLength(): void {
    const { count, isPlain, time } = this.run;
    const { DUTY } = this.settings;
    const bytes = count / DUTY.value;
    const isFrame =
      DUTY.known && DUTY.value >= SMALLEST_GLASS.height && Number.isInteger(bytes) && bytes * 8 >= SMALLEST_GLASS.width;
    if (!isFrame || isPlain || bytes >= BYTES_PER_ROW || count % BYTES_PER_ROW === 0) return;
    this.noteAt(time, "addressing-mode", "error", () => ({
      message: `The data has rows of ${bytes} bytes, but the chip moves to the next row after ${BYTES_PER_ROW}, so the picture is sheared.`,
      evidence: `From ${moment(time)}, ${count} bytes come in one run: ${bytes} for each of the ${DUTY.value} rows.`,
      fix: `Set the row (AY) and the column (AX) before each row, or pad each row to ${BYTES_PER_ROW} bytes.`,
    }));
  }

  protected override execute(row: Row, bytes: number[], start: number): void {
    const key = row.fields[0]?.key;
    const isOtherHalf = row !== this.lastRow && key !== undefined && key === this.lastRow?.fields[0]?.key;
    if (isOtherHalf) this.score.bonus("other-half", Math.log2(this.chip.commands.normal.length), key);
    this.lastRow = row;
    super.execute(row, bytes, start);
  }

  protected override perform(command: Command): void {
    const { action } = command;
    if (action === "program") this.waitForProgramming(10);
    else if (action === "power") checkPowerOffOrder(this, this.settings.VF, "3Ch");
    else if (action === "column") this.lastAddress = action;
    else if (action === "row" && this.lastAddress === "column") this.lastAddress = "row after column";
    super.perform(command);
  }

  protected get drive(): Drive | undefined {
    const { CT, BS } = this.settings;
    const asked = v0(this.settings);
    const fix = "Change the contrast (B1h) or the bias (30h to 35h).";
    return Number.isNaN(asked) ? undefined : { name: "V0", asked, range: V0_RANGE, from: [CT, BS], fix };
  }

  protected override check(): void {
    const { VC, DUTY, ST } = this.settings;
    const { vdd, externalSupply } = this.env;
    this.checkRowLength();
    this.complaints.validate(DUTY);
    this.complaints.validate(ST);
    if (!externalSupply)
      this.requireSet(VC, "Power control", `Send Power control (2Fh) during initialisation. ${ALL_EXTERNAL}`);
    this.requireSet(DUTY, "Set duty", "Send Set duty (9xh, then Axh) with the panel's number of rows.");
    this.voltage.check(vdd ? { reach: BOOSTER * vdd, fix: "Lower the contrast, or raise the supply." } : undefined);
  }

  protected advance(): void {
    const { AX, AY } = this.settings;
    if (++AX.value < BYTES_PER_ROW) return;
    AX.value = 0;
    AY.value = AY.value === ROWS - 1 ? 0 : (AY.value + 1) & 0x7f;
  }
}
