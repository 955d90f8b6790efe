import type { TextPanel } from "./types.js";

/** A pixel is 0xRRGGBB, with white for "set", or one of these. */
export const WHITE = 0xffffff;
export const UNKNOWN = 1 << 24;
/** For a line that the chip does not drive, and for RAM that no instruction wrote. */
export const NONE = -1;

/** A graphic controller's RAM, and how it drives the lines of the glass from it. */
export interface DotScreen {
  kind: "dots";
  width: number;
  height: number;
  pixel(x: number, y: number): number;
  /** The index of the instruction that wrote it. */
  writer(x: number, y: number): number;
  /** The RAM column or row behind a SEG or COM line. */
  column(seg: number): number;
  row(com: number): number;
  /** A RAM pixel as it is driven. */
  tone(pixel: number, y: number): number;
}

export interface TextCell {
  /** One code point; a space where the cell is blank or unknown. */
  char: string;
  /** Five bits a row, the leftmost highest; undefined where unknown. */
  dots: readonly number[] | undefined;
  writer: number;
}

export interface TextScreen {
  kind: "text";
  cellHeight: number;
  /** With the cursor drawn in; undefined where the glass is not driven. */
  cell(column: number, row: number, panel: TextPanel): TextCell | undefined;
  /** DDRAM, line by line. */
  memory(): TextCell[][];
}

export type Screen = DotScreen | TextScreen;

/** Display RAM that remembers which instruction wrote each cell. */
export class Ram {
  readonly values: Int32Array;
  readonly writers: Int32Array;

  constructor(readonly size: number) {
    this.values = new Int32Array(size);
    this.writers = new Int32Array(size).fill(NONE);
  }

  /** Undefined where nothing was written. */
  at(cell: number): number | undefined {
    return this.writers[cell] >= 0 ? this.values[cell] : undefined;
  }

  differs(cell: number, value: number): boolean {
    return this.values[cell] !== value || this.writers[cell] === NONE;
  }

  set(cell: number, value: number, writer: number): void {
    this.values[cell] = value;
    this.writers[cell] = writer;
  }

  forget(): void {
    this.writers.fill(NONE);
  }
}

/** A one-bit pixel under the usual two switches. */
export function monoTone(pixel: number, reversed: number, allOn: number): number {
  if (allOn) return WHITE;
  return reversed && pixel !== UNKNOWN ? pixel ^ WHITE : pixel;
}
