import { lowestBitOf } from "../../src/base/numbers.js";
import { WORD_BITS } from "../led/apa102.js";
import { isBusiest } from "./direct.js";
import { foreseen } from "./evidence.js";
import type { Latches } from "./latches.js";
import { framedSerial } from "./segment.js";
import type { Recogniser } from "./types.js";

/** Two frames of a thousand LEDs. */
const CLOCKS_STUDIED = 1 << 16;
const FRAMES_STUDIED = 8;

/** The words of each frame: from 32 zeros up to a word that begins with a zero. Undefined if other bits come between. */
function framesOf({ count, levels }: Latches, sda: number): number[][] | undefined {
  const end = Math.min(count, CLOCKS_STUDIED);
  const wordAt = (i: number) =>
    levels.subarray(i, i + WORD_BITS).reduce((word, at) => (word << 1) | (at & sda ? 1 : 0), 0);
  const frames: number[][] = [];
  for (let i = 0, zeros = 0; i + WORD_BITS <= end && frames.length < FRAMES_STUDIED; i++) {
    if (!(levels[i] & sda)) zeros++;
    else if (zeros < WORD_BITS) {
      if (frames.length) return undefined;
      zeros = 0;
    } else {
      const words: number[] = [];
      for (; i + WORD_BITS <= end && levels[i] & sda; i += WORD_BITS) words.push(wordAt(i));
      if (words.some((word) => word >>> 29 !== 0b111)) return undefined;
      frames.push(words);
      // The last word's own zeros count towards the next start frame, and so does the bit after it.
      zeros = lowestBitOf(words[words.length - 1]) + 1;
    }
  }
  return frames;
}

/** Ones and then zeros, which any pulse makes. Dark and pure blue LEDs have whole bytes of each. */
const isPulse = (word: number) => (~word & (~word + 1)) === 0;
const isPlain = (word: number) => word === 0xff << 24 || word === 0xffff << 16;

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

const serial = framedSerial("apa102", "apa102-frames", frameBits);

export const apa102Wires: Recogniser = {
  ...serial,
  propose: (clock, wires) => (isBusiest(clock, wires) ? serial.propose(clock, wires) : []),
};
