import { MS, SECOND, US } from "../base/units.js";
import type { Instruction } from "../engine/types.js";

/** No datasheet asks for less than a character display's 37 µs; shorter gaps are the host's own pace. */
const SHORTEST_WAIT = 20 * US;
/** Framing and call overhead take up to about this many words' time, as an I2C address and control byte do. */
const OVERHEAD_WORDS = 5;
/** No bus is so slow that this is overhead. */
const SURE_WAIT = MS;

/** Nanoseconds from the end of one instruction to the start of the next. */
export const gapBetween = (before: Instruction, after: Instruction) => Math.max(0, after.start - before.end) * SECOND;

/** The gap is long enough to be meant. */
export function isWait(before: Instruction, after: Instruction): boolean {
  const wordTime = ((after.end - after.start) * SECOND) / Math.max(1, after.count);
  // A table of decoded bytes may not say how long a word took.
  if (!wordTime) return gapBetween(before, after) >= SURE_WAIT;
  return gapBetween(before, after) >= Math.min(SURE_WAIT, Math.max(SHORTEST_WAIT, OVERHEAD_WORDS * wordTime));
}
