import { bitOf } from "../../src/base/numbers.js";
import { allOf } from "../masks.js";
import type { Role } from "../types.js";
import type { Line, Wires } from "./types.js";

/** No claim counts for more: past this, a coincidence in how the board works is likelier than one in the counts. */
export const CERTAIN = 12;
/** Readings of the same wires that come closer than this to the best are left for the words to decide. */
export const OPEN = 6;
/** The most that a claim counts for where something else would look just the same. It never closes a question. */
export const HINT = OPEN - 2;

/** A rule is kept nearly always, or on a bad capture half the time; otherwise chance decides. */
const KEPT = [0.98, 0.5];

/** The bits saved by a rule that came true in `hits` of `tries`, where it would by luck in the share `chance`. */
export function foreseen(hits: number, tries: number, chance: number): number {
  if (tries === 0 || chance >= 1) return 0;
  const saved = KEPT.map((kept) => hits * Math.log2(kept / chance + 1 - kept) + (tries - hits) * Math.log2(1 - kept));
  return Math.max(...saved);
}

export const within = (bits: number, most: number, least = -most) => Math.max(least, Math.min(most, bits));

export const maskOfAll = (lines: readonly Line[]) => allOf(lines.map(({ mask }) => mask));

export function lineOf({ lines }: Wires, mask: number): Line {
  return lines[bitOf(mask)];
}

/** The display's own channel of that name; of several, the one that says so, or else the busiest. */
export function named({ lines }: Pick<Wires, "lines">, role: Role): Line | undefined {
  const isDisplays = (line: Line) => Number(line.name?.owner === "display");
  return lines
    .filter(({ name }) => name?.role === role && name.owner !== "neighbour")
    .sort((a, b) => isDisplays(b) - isDisplays(a) || b.changes - a.changes)[0];
}

/** By a vote of its first level, its last, and the one at which it spends more time. Lines float at power-up. */
export function idlesHigh({ prefix: { count, times, levels } }: Wires, mask: number): boolean {
  const isHighFirst = (levels[0] & mask) !== 0;
  if (isHighFirst === ((levels[count - 1] & mask) !== 0)) return isHighFirst;
  let high = 0;
  for (let i = 1; i < count; i++) if (levels[i - 1] & mask) high += times[i] - times[i - 1];
  return 2 * high > times[count - 1] - times[0];
}
