import { type Bounds, numberIn, type Place } from "./registers.js";
import type { Header } from "./runs.js";

/** Where in the picture a run of pixels goes. */
export type Placement =
  /** On from the last, and round again after the last line. */
  | { kind: "stream" }
  /** Each run is a whole picture. */
  | { kind: "frames" }
  | Addressed
  | Windowed
  | InRegisters;

/** Larger than any display's frame. */
export const LARGEST_PICTURE = 1 << 20;

export interface Placed {
  placement: Placement;
  /** The picture's bytes. */
  size: number;
  /** Where the headers tell it. */
  pitch?: number;
}

/** At an offset that is a sum of header bytes, each counted from the header's end and weighted. */
export interface Addressed {
  kind: "address";
  digits: { back: number; weight: number }[];
  base: number;
}

/** In a window, whose first and last column and line follow two opcodes. */
export interface Windowed {
  kind: "window";
  opcodes: [columns: number, lines: number];
  /** The bytes of each number, and of each column. */
  numberBytes: number;
  columnBytes: number;
  origin: [column: number, line: number];
}

/** In a window whose edges are held in registers. Addresses count away from the origin, up or down. */
export interface InRegisters extends Pick<Windowed, "columnBytes" | "origin"> {
  kind: "registers";
  bounds: [columns: Bounds, lines: Bounds];
}

export function offsetOf({ digits, base }: Addressed, header: readonly number[]): number {
  return Math.round(digits.reduce((sum, { back, weight }) => sum + weight * (header.at(-back) ?? Number.NaN), base));
}

export type Range = [first: number, last: number];

/** Brings the window's two ranges up to date with what the header sets. */
export function readWindow(
  { opcodes, numberBytes }: Pick<Windowed, "opcodes" | "numberBytes">,
  header: readonly number[],
  ranges: Range[],
): void {
  const numberAt = (at: number) => (numberBytes === 2 ? header[at] * 256 + header[at + 1] : header[at]);
  for (let at = 0; at + 2 * numberBytes < header.length; at++) {
    const axis = opcodes.indexOf(header[at]);
    if (axis < 0) continue;
    ranges[axis] = [numberAt(at + 1), numberAt(at + 1 + numberBytes)];
    at += 2 * numberBytes;
  }
}

/** Gives each byte of pixels its offset in a picture of `size` bytes, `pitch` to a line. */
export class Cursor {
  private offset = 0;
  private readonly ranges: Range[] = [];
  private readonly registers = new Map<Place, number>();
  /** Of the window, in bytes and lines. */
  private box = { left: 0, right: 0, top: 0, bottom: 0 };
  private column = 0;
  private line = 0;

  constructor(
    private readonly placement: Placement,
    private readonly pitch: number,
    public size: number,
    /** A window that goes on from the last line may make the picture longer, up to this size. */
    private readonly largest = size,
  ) {}

  begin({ header, writes }: Header): void {
    const { placement } = this;
    if (placement.kind === "frames") this.offset = 0;
    else if (placement.kind === "address") this.offset = offsetOf(placement, header);
    else if (placement.kind === "window") {
      readWindow(placement, header, this.ranges);
      const fromOrigin = (range: Range | undefined, axis: number) => range?.map((at) => at - placement.origin[axis]);
      this.openWindow(placement.columnBytes, this.ranges.map(fromOrigin));
    } else if (placement.kind === "registers") {
      for (const [place, byte] of writes) this.registers.set(place, byte);
      const fromOrigin = (bounds: Bounds, axis: number) =>
        bounds.map((source) => Math.abs(numberIn(this.registers, source) - placement.origin[axis]));
      this.openWindow(placement.columnBytes, placement.bounds.map(fromOrigin));
    }
  }

  /** -1 for a byte that falls outside. */
  next(): number {
    const { kind } = this.placement;
    if (kind === "window" || kind === "registers") return this.nextInWindow();
    if (kind !== "address" && this.offset === this.size) this.offset = 0;
    const offset = this.offset++;
    return offset >= 0 && offset < this.size ? offset : -1;
  }

  /** `ranges` are the first and last column and line, counted from the origin. */
  private openWindow(columnBytes: number, ranges: (number[] | undefined)[]): void {
    const { pitch, size } = this;
    const [[left, right] = [Number.NaN, 0], [top, bottom] = [Number.NaN, 0]] = ranges;
    const end = (bottom + 1) * pitch;
    if (top * pitch <= size && end > size && end <= this.largest) this.size = end;
    this.box = { left: left * columnBytes, right: (right + 1) * columnBytes - 1, top, bottom };
    this.column = this.box.left;
    this.line = this.box.top;
  }

  private nextInWindow(): number {
    const { box, column, line } = this;
    if (++this.column > box.right) {
      this.column = box.left;
      this.line = line < box.bottom ? line + 1 : box.top;
    }
    const offset = line * this.pitch + column;
    return column >= 0 && column < this.pitch && line >= 0 && offset < this.size ? offset : -1;
  }
}
