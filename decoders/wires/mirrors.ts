import { bitOf } from "../../src/base/numbers.js";
import type { EdgeBatch } from "../../src/capture/types.js";
import { ONE_SAMPLE } from "../gauge.js";
import { maskOfAll } from "./evidence.js";
import type { Line } from "./types.js";

/** Fewer changes than this can follow another line's by chance. */
const FEWEST_CHANGES = 8;
/** Serial data has at most half as many edges as its clock, and on a coarse capture each is next to one of the clock's. */
const LEAST_SHARE = 0.6;

/**
 * The unnamed channels that only echo another: an open input follows the wire beside it a sample later, and misses some
 * of its pulses.
 */
export function mirrorsAmong(lines: readonly Line[], { count, times, levels }: EdgeBatch, period: number): number {
  const sources = lines.map(({ changes, name }) => {
    const couldEcho = (other: Line) => changes < other.changes && changes >= LEAST_SHARE * other.changes;
    const isOpen = changes >= FEWEST_CHANGES && (!name || /^d\d/.test(name.role));
    return isOpen ? maskOfAll(lines.filter(couldEcho)) : 0;
  });
  let mirrors = maskOfAll(lines.filter((_, bit) => sources[bit]));
  for (let i = 1; i < count && mirrors !== 0; i++) {
    const justMoved = i > 1 && times[i] - times[i - 1] < ONE_SAMPLE * period ? levels[i - 1] ^ levels[i - 2] : 0;
    for (let rest = (levels[i] ^ levels[i - 1]) & mirrors; rest !== 0; rest &= rest - 1) {
      const mask = rest & -rest;
      const bit = bitOf(mask);
      sources[bit] &= justMoved & (levels[i] & mask ? levels[i - 1] : ~levels[i - 1]);
      if (sources[bit] === 0) mirrors &= ~mask;
    }
  }
  return mirrors;
}
