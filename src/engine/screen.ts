import type { Finding } from "../base/findings.js";
import type { Picture, View } from "./picture.js";
import type { Panel } from "./types.js";

/** A pixel is 0xRRGGBB, with white for "set", or one of these. */
export const WHITE = 0xffffff;
export const UNKNOWN = 1 << 24;
/** For a line that the chip does not drive, and for RAM that no instruction wrote. */
export const NONE = -1;

/** Pixels of RAM, the ends included. */
export interface Area {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** How one grid lies in another: first x and y are exchanged, then each may run backwards. */
export interface Axes {
  transposed: boolean;
  flipX: boolean;
  flipY: boolean;
}

export const UPRIGHT: Axes = { transposed: false, flipX: false, flipY: false };

/** A kind of display: it draws itself and knows its own faults. Nothing here changes the model. */
export interface Screen {
  /** What the panel shows, or all of memory in address order. `panel` is the model's own unless given. */
  picture(view: View, withTimes?: boolean, panel?: Panel): Picture;
  /** The faults in how the last picture lies on the panel. */
  findings(last: Picture): (Finding | undefined)[];
  /** The part that was written has the size of a module, but lies where no such module does. */
  unsoldPanel?(last: Picture): Finding | undefined;
  /** A panel that has every line that the chip drives. */
  readonly allLines?: Panel;
  /** How the usual module would show traffic that suits no module of its size. */
  readonly misfit?: string;
  /** Its pictures have `text`. */
  readonly hasText: boolean;
  /** Memory holds character codes and a reset clears it, so only glyphs can be left unwritten. */
  readonly hasFont?: boolean;
  /** What the picture depends on and the capture does not show, such as "a whole frame". The status is then not ok. */
  readonly unseen?: string;
  /** Some row of the panel has had no data yet. */
  readonly isHalfDrawn?: boolean;
  /** Of a picture that is recovered, not modelled: its `--layout` value, and that in words. */
  readonly layout?: { value: string; words: string };
}

/** Values for `count` cells that lie `step` apart, and when each was written. Both are listed from the index `from` on. */
export interface Line {
  cell: number;
  step: number;
  count: number;
  values: Int32Array;
  times: Float64Array;
  from: number;
}

const FIRST_CELLS = 1 << 13;

/** Display RAM that remembers which instruction wrote each cell, and when. */
export class Ram {
  // Identification tries dozens of models and writes little to each, so these grow as they are used.
  private values = new Int32Array(0);
  /** One more than the instruction's index, so that fresh memory is unwritten without being touched. */
  private writers = new Int32Array(0);
  private times = new Float64Array(0);

  constructor(readonly size: number) {}

  get isUntouched(): boolean {
    return this.writers.length === 0;
  }

  /** Undefined where nothing was written. */
  at(cell: number): number | undefined {
    return this.has(cell) ? this.values[cell] : undefined;
  }

  writer(cell: number): number {
    return this.has(cell) ? this.writers[cell] - 1 : NONE;
  }

  time(cell: number): number {
    return this.has(cell) ? this.times[cell] : Number.NaN;
  }

  differs(cell: number, value: number): boolean {
    return !this.has(cell) || this.values[cell] !== value;
  }

  set(cell: number, value: number, writer: number, time: number): void {
    if (cell >= this.writers.length) this.reach(cell);
    this.values[cell] = value;
    this.writers[cell] = writer + 1;
    this.times[cell] = time;
  }

  /** True if any cell changes. */
  setLine(line: Line, writer: number): boolean {
    const { step, from, count, values: newValues, times: newTimes } = line;
    let { cell } = line;
    this.reach(Math.max(cell, cell + step * (count - 1)));
    const { values, writers, times } = this;
    let changes = false;
    for (let at = from; at < from + count; at++, cell += step) {
      changes ||= writers[cell] === 0 || values[cell] !== newValues[at];
      values[cell] = newValues[at];
      writers[cell] = writer + 1;
      times[cell] = newTimes[at];
    }
    return changes;
  }

  fill(value: number, writer: number, time: number): void {
    this.reserve(this.size);
    this.values.fill(value);
    this.writers.fill(writer + 1);
    this.times.fill(time);
  }

  copyFrom(other: Ram): void {
    this.reserve(other.writers.length);
    this.values.set(other.values);
    this.writers.fill(0).set(other.writers);
    this.times.set(other.times);
  }

  /** Turns the cells from `first` up to `end` round. */
  reverse(first: number, end: number): void {
    this.reserve(this.size);
    for (const cells of [this.values, this.writers, this.times]) cells.subarray(first, end).reverse();
  }

  forget(): void {
    this.writers.fill(0);
  }

  private has(cell: number): boolean {
    return cell < this.writers.length && this.writers[cell] > 0;
  }

  private reach(cell: number): void {
    this.reserve(cell < FIRST_CELLS ? FIRST_CELLS : this.size);
  }

  private reserve(cells: number): void {
    const { values, writers, times } = this;
    const length = Math.min(cells, this.size);
    if (length <= writers.length) return;
    [this.values, this.writers, this.times] = [
      new Int32Array(length),
      new Int32Array(length),
      new Float64Array(length),
    ];
    this.values.set(values);
    this.writers.set(writers);
    this.times.set(times);
  }
}

/** A one-bit pixel under the usual two switches. */
export function monoTone(pixel: number, reversed: number, allOn: number): number {
  if (allOn) return WHITE;
  return reversed && pixel !== UNKNOWN ? pixel ^ WHITE : pixel;
}

/** The line of RAM behind one of a chip's `count` lines. */
export function lineBehind(line: number, count: number, isReversed: number | boolean = false): number {
  if (line >= count) return NONE;
  return isReversed ? count - 1 - line : line;
}
