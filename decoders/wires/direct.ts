import { weight } from "../../src/base/evidence.js";
import { median } from "../../src/base/numbers.js";
import type { EdgeBatch } from "../../src/capture/types.js";
import { STRAY_CLOCKS } from "./control.js";
import type { Line, Wires } from "./types.js";

// What the recognisers of panels with no controller share.

/** The share of lines, frames or bits that must keep a rule. The rest is start-up, noise, or the fault. */
export const MOSTLY = 0.8;

export const movingLines = ({ lines }: Pick<Wires, "lines">) => lines.filter(({ changes }) => changes > STRAY_CLOCKS);

export const isBusiest = (line: Line, { lines }: Wires) =>
  lines.reduce((busiest, each) => (each.changes > busiest.changes ? each : busiest)) === line;

/** Such a pinout is proposed only once all of its structure is found. */
export const CONCLUSIVE = { isConclusive: true, claims: () => [weight("panel-structure")] };

/** The middle one of the values, and the share of them that is within `tolerance` of it. */
export function usualOf(values: readonly number[], tolerance = 0): { usual: number; share: number } {
  const usual = median(values);
  const near = values.filter((value) => Math.abs(value - usual) <= tolerance * usual);
  return { usual, share: near.length / values.length || 0 };
}

export const steps = (values: readonly number[]) => values.slice(1).map((value, i) => value - values[i]);

/** The edges at which a line goes to `level`, from edge `from` on. */
export function edgesTo(
  { count, levels }: EdgeBatch,
  mask: number,
  level: number,
  most = Infinity,
  from = 1,
): number[] {
  const found: number[] = [];
  for (let i = from; i < count && found.length < most; i++)
    if ((levels[i] ^ levels[i - 1]) & mask && (levels[i] & mask) === level) found.push(i);
  return found;
}

/** How often a line rises between each of these edges and the next. */
export function risesBetween({ levels }: EdgeBatch, mask: number, edges: readonly number[]): number[] {
  return edges.slice(1).map((end, at) => {
    let rises = 0;
    for (let i = edges[at] + 1; i <= end; i++) if (levels[i] & ~levels[i - 1] & mask) rises++;
    return rises;
  });
}

/** The first run of so many neighbouring lines that holds all of `wanted`. A line that is never lit looks idle. */
export function runAround(free: Line[], wanted: Line[], length: number): Line[] | undefined {
  const first = Math.min(free.indexOf(wanted[0]), free.length - length);
  const run = first < 0 ? [] : free.slice(first, first + length);
  return run.length && wanted.every((line) => run.includes(line)) ? run : undefined;
}
