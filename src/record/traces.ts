import { changesIn } from "./block-list.js";
import { type Column, integerColumn, timeColumn } from "./column.js";
import { BLOCK_SIZE, type EdgeColumns, type Packed } from "./recording.js";

/** One level of a channel, from edge to edge. */
interface Pulse {
  start: number;
  end: number;
  isHigh: boolean;
  /** When the level comes back, which completes a cycle; undefined if it never does. */
  cycleEnd?: number;
}

/** The levels of all channels over time. A mask picks channels by their bits. */
export class Traces {
  readonly times: Column;
  readonly levels: Column;
  /** Stretches whose edges were left out. */
  readonly gaps: [number, number][];
  /** The channels that change from each block's first entry to the next block's, so that a wide view unpacks few. */
  private readonly changes: Int32Array;

  constructor(blocks: Packed<EdgeColumns>[]) {
    this.times = timeColumn(blocks, "times");
    this.levels = integerColumn(blocks, "levels");
    const { firsts } = this.levels;
    this.changes = Int32Array.from(
      blocks,
      ({ changes = 0 }, at) => changes | (firsts[at] ^ (firsts[at + 1] ?? firsts[at])),
    );
    this.gaps = [...blocks.keys()]
      .filter((at) => at > 0 && blocks[at].serial !== blocks[at - 1].serial + 1)
      .map((at) => [this.times.at(at * BLOCK_SIZE - 1), this.times.firsts[at]]);
  }

  /** The entry that holds the levels at a time, or one that is less than `tolerance` earlier if that is found faster. */
  at(time: number, tolerance = 0): number {
    return Math.max(0, this.times.lastAtOrBefore(time, tolerance));
  }

  /** The channels that change after entry `from`, up to and including entry `to`. */
  changesBetween(from: number, to: number): number {
    let changed = 0;
    for (let at = from; at < to; ) {
      const block = Math.floor(at / BLOCK_SIZE);
      const [start, next] = [block * BLOCK_SIZE, Math.min(to, (block + 1) * BLOCK_SIZE)];
      if (next - at === BLOCK_SIZE) changed |= this.changes[block];
      else if (this.changes[block] & ~changed) {
        const levels = this.levels.valuesOf(block).subarray(at - start, next - start) as Int32Array;
        changed |= changesIn(levels) | (levels[0] ^ this.levels.at(next));
      }
      at = next;
    }
    return changed;
  }

  /** The time of the last edge at or before a time; undefined if there is none. */
  edgeUpTo(time: number, mask: number): number | undefined {
    return this.seek(this.at(time) - 1, -1, mask);
  }

  edgeAfter(time: number, mask: number): number | undefined {
    return this.seek(this.at(time), 1, mask);
  }

  nearestEdge(time: number, mask: number, reach: number): number | undefined {
    const [before = -Infinity, after = Infinity] = [this.edgeUpTo(time, mask), this.edgeAfter(time, mask)];
    const nearest = time - before <= after - time ? before : after;
    return Math.abs(nearest - time) <= reach ? nearest : undefined;
  }

  /** Undefined unless both of its edges were captured, and nothing between them was left out. */
  pulseAt(time: number, mask: number): Pulse | undefined {
    const [start, end] = [this.edgeUpTo(time, mask), this.edgeAfter(time, mask)];
    if (start === undefined || end === undefined || !this.isWhole(start, end)) return undefined;
    const next = this.edgeAfter(end, mask);
    const cycleEnd = next !== undefined && this.isWhole(end, next) ? next : undefined;
    return { start, end, isHigh: (this.levels.at(this.at(time)) & mask) !== 0, cycleEnd };
  }

  /** Nothing from `start` to `end` was left out. The change that ends a gap may have come at any time within it. */
  isWhole(start: number, end = start): boolean {
    return !this.gaps.some(([from, to]) => from < end && to >= start);
  }

  /** The time of the first change that follows entry `from`, or one further on in that direction. */
  private seek(from: number, step: 1 | -1, mask: number): number | undefined {
    const { levels } = this;
    for (let at = from; at >= 0 && at + 1 < levels.length; at += step) {
      const block = Math.floor(at / BLOCK_SIZE);
      if (!(this.changes[block] & mask)) at = step > 0 ? (block + 1) * BLOCK_SIZE - 1 : block * BLOCK_SIZE;
      else if ((levels.at(at) ^ levels.at(at + 1)) & mask) return this.times.at(at + 1);
    }
    return undefined;
  }
}
