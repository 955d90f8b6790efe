/** Where in the picture a run of pixels goes. */
export type Placement =
  /** On from the last, and round again after the last line. */
  | { kind: "stream" }
  /** Each run is a whole picture. */
  | { kind: "frames" }
  | Addressed
  | Windowed;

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
  /** Of the window, in bytes and lines. */
  private box = { left: 0, right: 0, top: 0, bottom: 0 };
  private column = 0;
  private line = 0;

  constructor(
    private readonly placement: Placement,
    private readonly pitch: number,
    private readonly size: number,
  ) {}

  begin(header: readonly number[]): void {
    const { placement } = this;
    if (placement.kind === "frames") this.offset = 0;
    else if (placement.kind === "address") this.offset = offsetOf(placement, header);
    else if (placement.kind === "window") this.openWindow(placement, header);
  }

  /** -1 for a byte that falls outside. */
  next(): number {
    const { kind } = this.placement;
    if (kind === "window") return this.nextInWindow();
    if (kind !== "address" && this.offset === this.size) this.offset = 0;
    const offset = this.offset++;
    return offset >= 0 && offset < this.size ? offset : -1;
  }

  private openWindow(placement: Windowed, header: readonly number[]): void {
    const { columnBytes, origin } = placement;
    readWindow(placement, header, this.ranges);
    const [[left, right] = [Number.NaN, 0], [top, bottom] = [Number.NaN, 0]] = this.ranges;
    const byteOf = (column: number) => (column - origin[0]) * columnBytes;
    this.box = { left: byteOf(left), right: byteOf(right + 1) - 1, top: top - origin[1], bottom: bottom - origin[1] };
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
