import { NONE, Ram } from "../../engine/screen.js";
import type { Settings } from "../../engine/settings.js";
import type { Panel } from "../../engine/types.js";
import { characterOf, FIRST_IN_ROM, type Rom } from "./charsets.js";
import { romGlyph } from "./font.js";

export const DDRAM_SIZE = 80;
export const LINE_LENGTH = 40;
export const SECOND_LINE = 0x40;
const FULL_ROW = 31;

export interface TextPanel extends Panel {
  columns: number;
  rows: number;
  /** One row of glass wired as two lines side by side. */
  split: boolean;
}

export interface TextCell {
  /** One code point; a space where the cell is blank or unknown. */
  char: string;
  /** Five bits a row, the leftmost highest; undefined where unknown. */
  dots: readonly number[] | undefined;
  writer: number;
  writtenAt: number;
}

/** DDRAM, CGRAM, the address counter and the display shift, and what they put in each cell of the glass. */
export class CharacterMemory {
  readonly ddram = new Ram(DDRAM_SIZE);
  readonly cgram = new Ram(64);
  address = 0;
  addressKnown = false;
  inCgram = false;
  /** How far the display has moved left. */
  shift = 0;

  constructor(
    private readonly settings: Settings,
    public rom: Rom,
  ) {}

  get isTwoLine(): boolean {
    return this.settings.N.value === 1;
  }

  get isDoubleHeight(): boolean {
    return this.settings.DH?.value === 1 && !this.isTwoLine;
  }

  get cellHeight(): number {
    return this.settings.F?.value && !this.isTwoLine ? 11 : 8;
  }

  /** The DDRAM cell that the address counter points at. An address beyond a line runs on into the next. */
  get cursor(): number {
    const { address } = this;
    return (this.isTwoLine && address >= SECOND_LINE ? address - SECOND_LINE + LINE_LENGTH : address) % DDRAM_SIZE;
  }

  get isInLine(): boolean {
    return this.isTwoLine ? this.address % SECOND_LINE < LINE_LENGTH : this.address < DDRAM_SIZE;
  }

  step(by: 1 | -1): void {
    const next = (this.cursor + by + DDRAM_SIZE) % DDRAM_SIZE;
    if (this.inCgram) this.address = (this.address + by) & 63;
    else this.address = this.isTwoLine && next >= LINE_LENGTH ? next - LINE_LENGTH + SECOND_LINE : next;
  }

  moveTo(address: number, inCgram: boolean): void {
    this.address = address;
    this.inCgram = inCgram;
    this.addressKnown = true;
  }

  shiftLeft(by: number): void {
    this.shift = (this.shift + by + DDRAM_SIZE) % DDRAM_SIZE;
  }

  /** Rows three and four of a module continue lines one and two. */
  private cellAt(column: number, row: number, { columns, split }: TextPanel): number | undefined {
    const half = columns / 2;
    const line = split ? Number(column >= half) : row % 2;
    const place = (split ? column % half : (row >> 1) * columns + column) + this.shift;
    if (this.isTwoLine) return line * LINE_LENGTH + (place % LINE_LENGTH);
    return line === 0 ? place % DDRAM_SIZE : undefined;
  }

  /** With the cursor drawn in; undefined where the panel is not driven. */
  cell(column: number, row: number, panel: TextPanel): TextCell | undefined {
    if (!this.isDoubleHeight) return this.withCursor(column, row, panel);
    // In double height, the one line takes both rows of the glass.
    const cell = row < 2 ? this.withCursor(column, 0, panel) : undefined;
    const dots = cell?.dots && Array.from({ length: 8 }, (_, y) => cell.dots?.[row * 4 + (y >> 1)] ?? 0);
    return cell && { ...cell, char: row ? " " : cell.char, dots };
  }

  private withCursor(column: number, row: number, panel: TextPanel): TextCell | undefined {
    const index = this.cellAt(column, row, panel);
    if (index === undefined) return undefined;
    const cell = this.stored(index);
    const { C, B } = this.settings;
    if (index !== this.cursor || this.inCgram || !(C.value || B.value)) return cell;
    // A still picture shows a blinking cursor in its dark phase.
    const isLit = (y: number) => B.value === 1 || y === this.cellHeight - 1;
    return {
      ...cell,
      dots: Array.from({ length: this.cellHeight }, (_, y) => (isLit(y) ? FULL_ROW : (cell.dots?.[y] ?? 0))),
    };
  }

  /** DDRAM, line by line. */
  lines(): TextCell[][] {
    const cells = Array.from({ length: DDRAM_SIZE }, (_, index) => this.stored(index));
    return [cells.slice(0, LINE_LENGTH), cells.slice(LINE_LENGTH)];
  }

  private stored(index: number): TextCell {
    const code = this.ddram.at(index);
    if (code === undefined) return { char: " ", dots: undefined, writer: NONE, writtenAt: Number.NaN };
    return {
      char: characterOf(code, this.rom),
      dots: code < FIRST_IN_ROM ? this.custom(code) : romGlyph(code, this.rom),
      writer: this.ddram.writer(index),
      writtenAt: this.ddram.time(index),
    };
  }

  /** With the tall font, CGRAM holds four glyphs of sixteen rows. */
  private custom(code: number): number[] | undefined {
    const first = (this.cellHeight === 8 ? code & 7 : code & 6) * 8;
    const rows = Array.from({ length: this.cellHeight }, (_, y) => this.cgram.at(first + y));
    return rows.every((row) => row === undefined) ? undefined : rows.map((row) => (row ?? 0) & FULL_ROW);
  }
}
