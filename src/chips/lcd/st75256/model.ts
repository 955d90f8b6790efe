import { reverseByte } from "../../../base/numbers.js";
import { moment } from "../../../base/units.js";
import { DotModel } from "../../../engine/dot-model.js";
import { monoTone, NONE, WHITE } from "../../../engine/screen.js";
import { allKnown } from "../../../engine/settings.js";
import type { Chip, Command, Environment, PanelGuess, Size } from "../../../engine/types.js";
import { WindowFill } from "../../../engine/window-fill.js";
import { areaOf, shownArea, uprightGlass } from "../glass.js";
import { COLUMNS, LAST_PAGE, LINES, MODES, type settings, v0 } from "./commands.js";

const LAST_MONO_PAGE = 20;
const ROWS = (LAST_MONO_PAGE + 1) * 8;
/** The bits of the scroll mode. */
const [FROM_TOP, TO_BOTTOM] = [1, 2];
const V0_LIMITS = { range: [7, 19], rated: [7, 18] } as const;
/** Working drivers send a byte too many after a command; a line of pixels is longer than this. */
const STRAY_BYTES = 8;

const reversePairs = (byte: number) => ((byte & 3) << 6) | ((byte & 0x0c) << 2) | ((byte >> 2) & 0x0c) | (byte >> 6);

export class St75256 extends DotModel<keyof typeof settings> {
  protected override readonly columnMirror = this.settings.MX;
  private readonly fill = new WindowFill(this, { cells: "bytes", setBy: "15h and 75h" });
  private x = 0;
  private page = 0;
  private savedX = 0;
  private isWriting = false;
  private isReadingRegister = false;
  private strays = 0;

  constructor(chip: Chip, env: Environment) {
    super(chip, env, COLUMNS, ROWS, (COLUMNS * ROWS) / 4);
  }

  protected override cellAt(x: number, y: number): number {
    return (y >> (this.settings.DM.value ? 2 : 3)) * COLUMNS + x;
  }

  protected override pixelIn(value: number, x: number, y: number): number {
    return this.settings.DM.value ? (((value >> ((y & 3) * 2)) & 3) * WHITE) / 3 : super.pixelIn(value, x, y);
  }

  override row(com: number): number {
    const { PARTIAL, PTS, PTE } = this.settings;
    const isHidden = PARTIAL.value && (com < PTS.value || com > PTE.value);
    return com >= ROWS || isHidden ? NONE : this.rowOfLine(this.scrolled(com));
  }

  /** The scroll mode says whether the area has fixed lines above it, and below it. */
  private scrolled(com: number): number {
    const { SCM, SL, TL, BL } = this.settings;
    const top = SCM.value & FROM_TOP ? 0 : TL.value;
    const bottom = SCM.value & TO_BOTTOM ? LINES - 1 : BL.value;
    if (SL.value <= top || com < top || com > bottom) return com;
    return top + ((com - top + SL.value - top) % (bottom - top + 1));
  }

  /** MY turns the pages round, and there are more rows in 21 pages of 8 than in 41 of 4. */
  private rowOfLine(line: number): number {
    const { MY, DM } = this.settings;
    const rows = DM.value ? (LAST_PAGE + 1) * 4 : ROWS;
    return MY.value && line < rows ? rows - 1 - line : line;
  }

  tone(pixel: number): number {
    return monoTone(pixel, this.settings.INV.value, this.settings.AP.value);
  }

  protected override likelyPanel(size: Size | undefined): PanelGuess {
    const height = Math.min(LINES, this.settings.DT.value ? this.settings.DT.value + 1 : LINES);
    const driven = areaOf({ width: COLUMNS, height }, 0, Math.min(this.rowOfLine(0), this.rowOfLine(height - 1)));
    return uprightGlass(this, this.chip, shownArea(this, this.written, driven), size, (com) => this.rowOfLine(com));
  }

  protected position(): string {
    return `page ${this.page}, column ${this.x}`;
  }

  protected override commandByte(value: number): void {
    this.fill.close();
    this.isWriting = false;
    this.strays = 0;
    super.commandByte(value);
  }

  protected override data(value: number): void {
    if (this.isWriting) super.data(value);
    else if (this.usage.commands > 0) this.stray(value);
  }

  private stray(value: number): void {
    if (this.strays < STRAY_BYTES) {
      this.log.add("unknown", "Surplus parameter", [value], this.start, this.end, "ignored");
    }
    if (++this.strays !== STRAY_BYTES) return;
    this.note("command-cut-short", "warning", () => ({
      message: "Pixels are sent with no Write data command before them, so the chip drops them.",
      evidence: `This first happens at ${moment(this.start)}.`,
      fix: "Before the pixels, select the first command set (30h), set the window, and send Write data (5Ch).",
    }));
  }

  /** RAM is kept with the low bits nearest to page 0. */
  private oriented(value: number): number {
    const { DO, MY, DM } = this.settings;
    return DO.value !== MY.value ? value : DM.value ? reversePairs(value) : reverseByte(value);
  }

  protected writeData(value: number): void {
    const { DM, MV, ICON } = this.settings;
    this.fill.add(value);
    if (this.page <= (DM.value ? LAST_PAGE : LAST_MONO_PAGE)) {
      const cell = this.page * COLUMNS + this.x;
      if (!ICON.value) this.store(cell, this.oriented(value), MV.value ? this.x * (LAST_PAGE + 1) + this.page : cell);
    } else if (!this.fill.isPlain && !DM.value && DM.known) {
      this.note("pixel-format", "error", () => ({
        message: "The firmware sends 4 greys, but the chip is set to monochrome.",
        evidence: `Page ${this.page} is drawn at ${moment(this.start)}. Monochrome RAM ends at page ${LAST_MONO_PAGE}; with greys it has ${LAST_PAGE + 1}.`,
        fix: "Send Display mode (F0h) with 11h, for 4 greys.",
      }));
    }
    this.advance();
  }

  private advance(): void {
    const { XS, XE, YS, YE, MV } = this.settings;
    const lastPage = Math.min(YE.value, LAST_PAGE);
    const endsLine = this.x >= XE.value;
    const endsColumn = this.page >= lastPage;
    if (!MV.value || endsColumn) this.x = endsLine ? XS.value : this.x + 1;
    if (MV.value || endsLine) this.page = endsColumn ? YS.value : this.page + 1;
  }

  protected override readData(value: number | undefined): void {
    const { XS, YS, RMW } = this.settings;
    const held = allKnown(XS, YS) ? this.ram.at(this.page * COLUMNS + this.x) : undefined;
    this.readThroughLatch(value, held === undefined ? undefined : this.oriented(held));
    if (!RMW.value) this.advance();
  }

  protected override perform({ action }: Command): void {
    const { EXT, VOP, XS, YS } = this.settings;
    if (action === "extension") this.enterMode(MODES[EXT.value]);
    else if (action === "write" || action === "read" || action === "modify") {
      this.x = this.savedX = XS.value;
      this.page = YS.value;
      this.isWriting = action !== "read";
      if (action === "write") this.openWindow();
    } else if (action === "end") this.x = this.savedX;
    else if (action === "volume-up") VOP.value = (VOP.value + 1) & VOP.mask;
    else if (action === "volume-down") VOP.value = (VOP.value - 1) & VOP.mask;
    else if (action === "read-register" || action === "nop") this.isReadingRegister = action === "read-register";
  }

  private openWindow(): void {
    const { XS, XE, YS, YE, MV } = this.settings;
    const [across, down] = [XE.value - XS.value + 1, Math.min(YE.value, LAST_PAGE) - YS.value + 1];
    this.fill.bytes = 0;
    if (allKnown(XS, YS))
      this.fill.open({ columns: MV.value ? down : across, rows: MV.value ? across : down, bits: 8 });
  }

  protected override restart(hard: boolean): void {
    super.restart(hard);
    this.isWriting = false;
  }

  protected override applyVoltage(): void {
    const { VOP, VR, SLP, DS } = this.settings;
    const isSupplied = VR.value === 1 && !SLP.value && !DS.value;
    const fix = "Set Vop (81h) for 7 to 18 V: V0 = 3.6 V + Vop x 0.04 V.";
    this.voltage.apply(isSupplied ? { name: "V0", asked: v0(VOP.value), ...V0_LIMITS, from: [VOP], fix } : undefined);
  }

  protected override status(value: number) {
    if (this.isReadingRegister) return { expected: 0, mask: 0, detail: "part of Vop" };
    const { RMW, MV, DON, INV, PARTIAL } = this.settings;
    const bits = [PARTIAL, INV, undefined, DON, MV, RMW];
    const mask = bits.reduce((all, setting, bit) => all | (Number(setting?.known ?? 0) << bit), 0);
    const expected = bits.reduce((all, setting, bit) => all | ((setting?.value ?? 0) << bit), 0) ^ 0b10;
    return { expected, mask, detail: `display ${value & 8 ? "on" : "off"}` };
  }

  protected override check(now: number): void {
    this.fill.check(now);
    this.voltage.check();
  }
}
