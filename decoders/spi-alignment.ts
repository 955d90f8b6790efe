import { median, steps } from "../src/base/numbers.js";
import type { ControlLines } from "./control.js";
import { PAUSE_RATIO } from "./gauge.js";
import type { DecoderSetup } from "./types.js";

const CLOCKS_LOOKED_AT = 4096;
/** Enough for a few words and the pauses between them. */
const FIRST_CLOCKS = 64;

/** The bus rests for longer than it does between words, and then the clock runs at its usual rate. */
function startsQuiet(start: number, rises: number[]): boolean {
  const cycles = steps(rises.slice(0, FIRST_CLOCKS));
  return rises[0] - start > 2 * Math.max(...cycles) && cycles[0] < 4 * median(cycles);
}

/** In an unbroken stream of 9-bit words, the bit that is nearly always set is the data flag. */
function placeOfFlag(ones: number[], words: number): number {
  const most = Math.max(...ones);
  return most > 0.9 * words && ones[0] < 0.8 * most ? ones.indexOf(most) : 0;
}

/** How many clocks belong to a word that began before the capture did. */
export function clocksBeforeFirstWord({ prefix, masks }: DecoderSetup, lines: ControlLines, wordBits: number): number {
  const { count, times, levels } = prefix;
  const { scl = 0, sda = 0, dc = 0 } = masks;
  if (!count || !lines.isListening(levels[0])) return 0;
  const rises: number[] = [];
  // By the place in a word. A pause of the clock, or a change of D/C, votes for a word boundary.
  const votes = new Array<number>(wordBits).fill(0);
  const ones = new Array<number>(wordBits).fill(0);
  for (let i = 1; i < count; i++) {
    const changed = levels[i] ^ levels[i - 1];
    const place = rises.length % wordBits;
    // After a quiet start, spare clocks are the firmware's doing and come last, as in a padded 3-line word.
    if (!lines.isListening(levels[i])) return rises.length > wordBits && startsQuiet(times[0], rises) ? 0 : place;
    if (changed & dc) votes[place]++;
    if (!(changed & levels[i] & scl)) continue;
    if (levels[i] & sda) ones[place]++;
    rises.push(times[i]);
  }
  const cycles = steps(rises.slice(0, CLOCKS_LOOKED_AT));
  const usual = median(cycles);
  cycles.forEach((cycle, i) => {
    if (cycle > PAUSE_RATIO * usual) votes[(i + 1) % wordBits]++;
  });
  const most = Math.max(...votes);
  if (most > 1) return most > 2 * votes[0] + 1 ? votes.indexOf(most) : 0;
  return wordBits === 9 ? placeOfFlag(ones, rises.length / wordBits) : 0;
}
