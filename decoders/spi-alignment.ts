import { median } from "../src/base/numbers.js";
import type { ControlLines } from "./control.js";
import type { DecoderSetup } from "./types.js";

const CLOCKS_LOOKED_AT = 4096;
/** A pause this many times the usual cycle, or a change of D/C, votes for a word boundary. */
const PAUSE = 1.4;

/** How many clocks belong to a word that began before the capture did. */
export function clocksBeforeFirstWord({ prefix, masks }: DecoderSetup, lines: ControlLines, wordBits: number): number {
  const { scl = 0, sda = 0, dc = 0 } = masks;
  const rises: number[] = [];
  const votes = new Array<number>(wordBits).fill(0);
  const ones = new Array<number>(wordBits).fill(0);
  if (!prefix.count || !lines.isListening(prefix.levels[0])) return 0;
  for (let i = 1; i < prefix.count; i++) {
    const now = prefix.levels[i];
    const changed = prefix.levels[i] ^ prefix.levels[i - 1];
    if (!lines.isListening(now)) {
      const spare = rises.length % wordBits;
      // After a quiet start, spare clocks are the firmware's doing and come last, as in a padded 3-line word.
      return spare && startsQuiet(prefix.times[0], rises) && rises.length > wordBits ? 0 : spare;
    }
    if (changed & dc) votes[rises.length % wordBits]++;
    if (!(changed & now & scl)) continue;
    if (now & sda) ones[rises.length % wordBits]++;
    rises.push(prefix.times[i]);
  }
  const gaps = gapsOf(rises.slice(0, CLOCKS_LOOKED_AT));
  const usual = median(gaps);
  gaps.forEach((gap, i) => {
    if (gap > usual * PAUSE) votes[(i + 1) % wordBits]++;
  });
  const best = votes.indexOf(Math.max(...votes));
  if (votes[best] > 1) return votes[best] > 2 * votes[0] + 1 ? best : 0;
  // In an unbroken stream of 9-bit words, the bit that is nearly always set is the data flag.
  const most = Math.max(...ones);
  const isFlag = wordBits === 9 && most > (0.9 * rises.length) / wordBits && ones[0] < 0.8 * most;
  return isFlag ? ones.indexOf(most) : 0;
}

const gapsOf = (times: number[]) => times.slice(1).map((time, i) => time - times[i]);

function startsQuiet(start: number, rises: number[]): boolean {
  const gaps = gapsOf(rises.slice(0, 64));
  return rises[0] - start > 2 * Math.max(...gaps) && gaps.length > 0 && gaps[0] < 4 * median(gaps);
}
