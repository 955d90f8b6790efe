import type { Masks, Role } from "../types.js";
import { STRAY_CLOCKS } from "./control.js";
import type { Line, Wires } from "./types.js";

// What the recognisers of panels with no controller share.

/** The share of lines, frames or bits that must keep a rule. The rest is start-up, noise, or the fault. */
export const MOSTLY = 0.8;

export const movingLines = ({ lines }: Pick<Wires, "lines">) => lines.filter(({ changes }) => changes > STRAY_CLOCKS);

export const isBusiest = (line: Line, { lines }: Wires) =>
  lines.reduce((busiest, each) => (each.changes > busiest.changes ? each : busiest)) === line;

/** Such a pinout is proposed only once all of its structure is found, so it needs no score. */
export const CONCLUSIVE = { isConclusive: true, claims: () => [] };

/** Gives each role the line at its place in the list. */
export const pinsFor = (roles: readonly Role[], lines: readonly (Pick<Line, "mask"> | undefined)[]): Masks =>
  Object.fromEntries(roles.flatMap((role, i) => (lines[i] ? [[role, lines[i].mask]] : [])));

/** The first run of so many neighbouring lines that holds all of `wanted`. A line that is never lit looks idle. */
export function runAround(free: Line[], wanted: Line[], length: number): Line[] | undefined {
  const first = Math.min(free.indexOf(wanted[0]), free.length - length);
  const run = first < 0 ? [] : free.slice(first, first + length);
  return run.length && wanted.every((line) => run.includes(line)) ? run : undefined;
}
