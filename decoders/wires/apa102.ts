import { weight } from "../../src/base/evidence.js";
import { WORD_BITS } from "../led/apa102.js";
import { isBusiest } from "./direct.js";
import { foreseen } from "./evidence.js";
import type { Latches } from "./latches.js";
import type { Recogniser } from "./types.js";

/** Two frames of a thousand LEDs. */
const CLOCKS_STUDIED = 1 << 16;
const FRAMES_STUDIED = 8;

/** After each 32 zeros come words that begin with three ones, up to the next 32 zeros. */
function frameBits({ count, levels }: Latches, sda: number): number {
  const end = Math.min(count, CLOCKS_STUDIED);
  const bitAt = (i: number) => (levels[i] & sda ? 1 : 0);
  let [frames, words, leds, coloured] = [0, 0, 0, 0];
  for (let i = 0, zeros = 0; i + WORD_BITS <= end && frames < FRAMES_STUDIED; i++) {
    if (bitAt(i) && zeros < WORD_BITS && frames > 0) return -Infinity;
    if (bitAt(i) && zeros >= WORD_BITS) {
      for (frames++; i + WORD_BITS <= end && bitAt(i); i += WORD_BITS) {
        let word = 0;
        for (let bit = 0; bit < WORD_BITS; bit++) word = (word << 1) | bitAt(i + bit);
        words++;
        if (word >>> 29 === 7) leds++;
        // One long pulse is white LEDs and then a part of one, whatever made it.
        const endsPulse = (~word & (~word + 1)) === 0 && !bitAt(i + WORD_BITS);
        if (word !== -1 && !endsPulse) coloured++;
        zeros = 31 - Math.clz32(word & -word);
      }
    }
    zeros = bitAt(i) ? 0 : zeros + 1;
  }
  return coloured > 1 && leds === words ? foreseen(leds, words, 1 / 8) : -Infinity;
}

export const apa102Wires: Recogniser = {
  buses: ["apa102"],

  *propose(clock, wires) {
    if (!isBusiest(clock, wires)) return;
    const latches = wires.latches(clock.mask, "rise");
    for (const { mask: sda } of wires.lines) {
      if (latches.stats(sda).isClocked && frameBits(latches, sda) > 0)
        yield { bus: "apa102", masks: { scl: clock.mask, sda } };
    }
  },

  claims({ masks: { scl = 0, sda = 0 } }, wires) {
    const latches = wires.latches(scl, "rise");
    return [latches.carriesData(latches.stats(sda)), weight("apa102-frames", frameBits(latches, sda))];
  },
};
