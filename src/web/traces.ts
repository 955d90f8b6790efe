import { lastAtOrBefore, NOT_FOUND } from "../base/search.js";
import type { Timeline } from "../core/record.js";

const SUMMARY_SIZE = 256;

/** One level of a channel, from edge to edge. */
export interface Pulse {
  start: number;
  end: number;
  isHigh: boolean;
  /** When the level comes back, which completes a cycle; undefined if it never does. */
  cycleEnd?: number;
}

/** The levels of all channels over time. A mask picks channels by their bits. */
export class Traces {
  /** The channels that change within each run of edges, so that a wide view need not visit every one. */
  private readonly summaries: Int32Array;

  readonly times: Float64Array;
  readonly levels: Int32Array;
  /** Stretches whose edges were left out. */
  readonly gaps: [number, number][];

  constructor({ times, levels, gaps }: Timeline["edges"]) {
    [this.times, this.levels, this.gaps] = [times, levels, gaps];
    this.summaries = new Int32Array(Math.ceil(levels.length / SUMMARY_SIZE));
    for (let i = 1; i < levels.length; i++) this.summaries[Math.floor(i / SUMMARY_SIZE)] |= levels[i] ^ levels[i - 1];
  }

  /** The entry that holds the levels at a time. */
  at(time: number): number {
    return Math.max(0, lastAtOrBefore(this.times, time));
  }

  /** The channels that change after entry `from`, up to and including entry `to`. */
  changesBetween(from: number, to: number): number {
    const { levels } = this;
    let changed = 0;
    for (let i = Math.max(1, from + 1); i <= to; ) {
      const isWhole = i % SUMMARY_SIZE === 0 && i + SUMMARY_SIZE - 1 <= to;
      changed |= isWhole ? this.summaries[i / SUMMARY_SIZE] : levels[i] ^ levels[i - 1];
      i += isWhole ? SUMMARY_SIZE : 1;
    }
    return changed;
  }

  /** The time of the last edge at or before a time; undefined if there is none. */
  edgeUpTo(time: number, mask: number): number | undefined {
    return this.times[this.seek(this.at(time), -1, mask)];
  }

  edgeAfter(time: number, mask: number): number | undefined {
    return this.times[this.seek(this.at(time) + 1, 1, mask)];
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
    return { start, end, isHigh: (this.levels[this.at(time)] & mask) !== 0, cycleEnd };
  }

  /** Nothing from `start` to `end` was left out. The change that ends a gap may have come at any time within it. */
  isWhole(start: number, end = start): boolean {
    return !this.gaps.some(([from, to]) => from < end && to >= start);
  }

  private seek(from: number, step: 1 | -1, mask: number): number {
    const { levels, summaries } = this;
    for (let i = from; i >= 1 && i < levels.length; i += step) {
      const run = Math.floor(i / SUMMARY_SIZE);
      if (!(summaries[run] & mask)) i = step > 0 ? (run + 1) * SUMMARY_SIZE - 1 : run * SUMMARY_SIZE;
      else if ((levels[i] ^ levels[i - 1]) & mask) return i;
    }
    return NOT_FOUND;
  }
}
