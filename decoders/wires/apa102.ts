import { weight } from "../../src/base/evidence.js";
import { lowestBitOf } from "../../src/base/numbers.js";
import { WORD_BITS } from "../led/apa102.js";
import { isBusiest } from "./direct.js";
import { foreseen } from "./evidence.js";
import type { Latches } from "./latches.js";
import type { Recogniser } from "./types.js";

/** Two frames of a thousand LEDs. */
const CLOCKS_STUDIED = 1 << 16;
const FRAMES_STUDIED = 8;

/** The words of each frame: from 32 zeros up to a word that begins with a zero. Undefined if other bits come between. */
function framesOf({ count, levels }: Latches, sda: number): number[][] | undefined {
  const end = Math.min(count, CLOCKS_STUDIED);
  const bitAt = (i: number) => (levels[i] & sda ? 1 : 0);
  const frames: number[][] = [];
  for (let i = 0, zeros = 0; i + WORD_BITS <= end && frames.length < FRAMES_STUDIED; i++) {
    if (bitAt(i) && zeros < WORD_BITS && frames.length) return undefined;
    if (bitAt(i) && zeros >= WORD_BITS) {
      const words: number[] = [];
      for (frames.push(words); i + WORD_BITS <= end && bitAt(i); i += WORD_BITS) {
        let word = 0;
        for (let bit = 0; bit < WORD_BITS; bit++) word = (word << 1) | bitAt(i + bit);
        if (word >>> 29 !== 7) return undefined;
        words.push(word);
        zeros = lowestBitOf(word);
      }
    }
    zeros = bitAt(i) ? 0 : zeros + 1;
  }
  return frames;
}

/** Ones and then zeros, which any pulse makes. Dark and pure blue LEDs have whole bytes of each. */
const isPulse = (word: number) => (~word & (~word + 1)) === 0;
const isPlain = (word: number) => word === 0xff000000 >> 0 || word === 0xffff0000 >> 0;

/** Every word begins with three ones, and every frame is as long as the first. */
function frameBits(latches: Latches, sda: number): number {
  const frames = framesOf(latches, sda) ?? [];
  const isEven = frames.slice(0, -1).every(({ length }) => length === frames[0].length);
  const colours = frames.flatMap((words) =>
    words.filter((word, i) => !isPulse(word) || (isPlain(word) && i + 1 < words.length)),
  );
  const words = frames.flat().length;
  return isEven && colours.length > 1 ? foreseen(words, words, 1 / 8) : -Infinity;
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
