import { median } from "../src/base/numbers.js";
import type { EdgeBatch } from "../src/capture/types.js";

// Counts and times in the start of a capture. An edge is an index into the batch.

/** The first edges at which a line goes to `level`, from edge `from` on. */
export function edgesTo(batch: EdgeBatch, mask: number, level: number, most = Infinity, from = 1): number[] {
  const { count, levels } = batch;
  const found: number[] = [];
  for (let i = from; i < count && found.length < most; i++)
    if ((levels[i] ^ levels[i - 1]) & mask && (levels[i] & mask) === level) found.push(i);
  return found;
}

export const risesOf = (batch: EdgeBatch, mask: number, most?: number, from?: number) =>
  edgesTo(batch, mask, mask, most, from);

export const timesOf = ({ times }: EdgeBatch, edges: readonly number[]) => edges.map((edge) => times[edge]);

/** How long a line stays high after each of these rises. A pulse that the batch ends in is left out. */
export const highTimes = (batch: EdgeBatch, mask: number, rises: readonly number[]) =>
  rises.flatMap((rise) => edgesTo(batch, mask, 0, 1, rise).map((fall) => batch.times[fall] - batch.times[rise]));

/** How often a line rises between each of these edges and the next. */
export function risesBetween({ levels }: EdgeBatch, mask: number, edges: readonly number[]): number[] {
  return edges.slice(1).map((end, at) => {
    let rises = 0;
    for (let i = edges[at] + 1; i <= end; i++) if (levels[i] & ~levels[i - 1] & mask) rises++;
    return rises;
  });
}

/** The median of the values, and the share of them that differs from it by no more than the share `tolerance`. */
export function usualOf(values: readonly number[], tolerance = 0): { usual: number; share: number } {
  const usual = median(values);
  const near = values.filter((value) => Math.abs(value - usual) <= tolerance * usual);
  return { usual, share: near.length / values.length || 0 };
}
