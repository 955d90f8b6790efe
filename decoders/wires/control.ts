import { bitOf } from "../../src/base/numbers.js";
import type { Masks } from "../types.js";
import { maskOfAll, named } from "./evidence.js";
import type { Latches } from "./latches.js";
import type { Line, Wires } from "./types.js";

/** Lines float at power-up, which can look like this many clocks. */
export const STRAY_CLOCKS = 2;
/** Drivers pulse reset up to three times. */
const RESET_CHANGES = 6;

/** It moves a few times before the traffic, and is high during it. */
function behavesLikeReset({ mask, changes }: Line, latches: Latches): boolean {
  const { settledAfter, latches: at } = latches.stats(mask);
  return changes > 0 && changes <= RESET_CHANGES && settledAfter <= STRAY_CLOCKS && at[1] > at[0];
}

/** An e-paper's BUSY is low during reset too, and rises after it. */
function firstToSettle(lines: Line[], { prefix: { count, levels } }: Wires): number | undefined {
  let rest = maskOfAll(lines);
  for (let i = count - 1; i > 0 && rest & (rest - 1); i--) rest = rest & ~(levels[i] ^ levels[i - 1]) || rest;
  return rest ? 1 << bitOf(rest) : undefined;
}

/** Adds the pins that have only their names to show what they are, and a reset that has no name. */
export function withQuietPins(masks: Masks, roles: readonly (keyof Masks)[], wires: Wires, latches: Latches): Masks {
  const all = { ...masks };
  const isFree = (mask: number) => !Object.values(all).includes(mask);
  for (const role of roles) {
    const mask = named(wires, role)?.mask;
    if (mask && isFree(mask)) all[role] ??= mask;
  }
  const resets = wires.lines.filter((line) => isFree(line.mask) && behavesLikeReset(line, latches));
  all.rst ??= firstToSettle(resets, wires);
  return all;
}
