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
  // Identification tries dozens of models and writes little to each, so at first these hold only the cells from `first` on.
  private first = 0;
  private values = new Int32Array(0);
  /** One more than the instruction's index, so that fresh memory is unwritten without being touched. */
  private writers = this.values;
  private times = new Float64Array(0);

  constructor(readonly size: number) {}

  get isUntouched(): boolean {
    return this.writers.length === 0;
  }

  /** Undefined where nothing was written. */
  at(cell: number): number | undefined {
    return this.writer(cell) === NONE ? undefined : this.values[cell - this.first];
  }

  writer(cell: number): number {
    const index = cell - this.first;
    return index >= 0 && index < this.writers.length ? this.writers[index] - 1 : NONE;
  }

  time(cell: number): number {
    return this.writer(cell) === NONE ? Number.NaN : this.times[cell - this.first];
  }

  differs(cell: number, value: number): boolean {
    return this.at(cell) !== value;
  }

  set(cell: number, value: number, writer: number, time: number): void {
    if (!this.holds(cell)) this.makeRoomFor(cell);
    const index = cell - this.first;
    this.values[index] = value;
    this.writers[index] = writer + 1;
    this.times[index] = time;
  }

  /** True if any cell changes. */
  setLine({ cell, step, count, values: newValues, times: newTimes, from }: Line, writer: number): boolean {
    const last = cell + step * (count - 1);
    if (!this.holds(cell)) this.makeRoomFor(cell);
    if (!this.holds(last)) this.makeRoomFor(last);
    const { values, writers, times } = this;
    let changes = false;
    for (let at = from, index = cell - this.first; at < from + count; at++, index += step) {
      changes ||= writers[index] === 0 || values[index] !== newValues[at];
      values[index] = newValues[at];
      writers[index] = writer + 1;
      times[index] = newTimes[at];
    }
    return changes;
  }

  fill(value: number, writer: number, time: number): void {
    this.holdAll();
    this.values.fill(value);
    this.writers.fill(writer + 1);
    this.times.fill(time);
  }

  copy(): Ram {
    const { first, values, writers, times } = this;
    return Object.assign(new Ram(this.size), {
      first,
      values: values.slice(),
      writers: writers.slice(),
      times: times.slice(),
    });
  }

  /** Turns the cells from `first` up to `end` round. */
  reverse(first: number, end: number): void {
    this.holdAll();
    for (const cells of [this.values, this.writers, this.times]) cells.subarray(first, end).reverse();
  }

  forget(): void {
    this.writers.fill(0);
  }

  private holds(cell: number): boolean {
    return cell >= this.first && cell - this.first < this.writers.length;
  }

  /** An update may run either way from its first cell. */
  private makeRoomFor(cell: number): void {
    const length = Math.min(FIRST_CELLS, this.size);
    if (!this.isUntouched) this.holdAll();
    else this.hold(Math.max(0, Math.min(cell - length / 2, this.size - length)) | 0, length);
  }

  private holdAll(): void {
    if (this.writers.length < this.size) this.hold(0, this.size);
  }

  private hold(first: number, length: number): void {
    const { values, writers, times } = this;
    const offset = this.isUntouched ? 0 : this.first - first;
    this.first = first;
    this.values = new Int32Array(length);
    this.writers = new Int32Array(length);
    this.times = new Float64Array(length);
    this.values.set(values, offset);
    this.writers.set(writers, offset);
    this.times.set(times, offset);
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
