import { expect, test } from "vitest";
import { sum } from "../../src/base/numbers.js";
import { likeliestRepeat, surpriseFrom } from "../../src/diagnose/departures/repeated-bit.js";
import { seeded } from "../seeded.js";
import { upTo } from "./support.js";

test("a word is expected as often as it followed the same word before, with a share for words that were never seen", () => {
  // Of 256 values, each gets a sixteenth of an example. The first word follows 0.
  const chance = (before, value) => 2 ** -surpriseFrom([7, 9, 7, 9])(before, value);
  const alone = (count) => (count + 1 / 16) / (4 + 16);
  expect(chance(7, 9)).toBeCloseTo((2 + alone(2)) / (2 + 1), 9);
  expect(chance(9, 9)).toBeCloseTo(alone(2) / (2 + 1), 9);
  expect(chance(0, 7)).toBeCloseTo(1 + alone(2), 9);
  expect(chance(5, 5)).toBeCloseTo(alone(0), 9);
});

/** The slow way: each bit that repeats the one before is left out in turn, and all the words that are then whole are costed. */
function places(received, bits, surprise) {
  const stream = `${received.map((word) => word.toString(2).padStart(bits, "0")).join("")}0`;
  return upTo(stream.length - 1, 1)
    .filter((at) => stream[at] === stream[at - 1])
    .map((at) => {
      const word = Math.floor((at - 1) / bits);
      const mended = (stream.slice(0, at) + stream.slice(at + 1))
        .match(new RegExp(`.{${bits}}`, "g"))
        .map((digits) => Number.parseInt(digits, 2));
      // The last word's last bit was not received, so that word counts only if it is the one that is mended.
      const whole = mended.slice(0, Math.max(word + 1, mended.length - 1));
      return { word, clock: at - word * bits, cost: sum(whole.map((value, i) => surprise(whole[i - 1] ?? 0, value))) };
    });
}

test.each([8, 9])("in words of %i bits, the place that is found is the first of the cheapest", (bits) => {
  const random = seeded(bits);
  const surprise = (before, value) => (before * 31 + value * 17) % 23;
  for (const _ of upTo(60)) {
    const received = upTo(1 + random(5)).map(() => random(1 << bits));
    const all = places(received, bits, surprise).sort((a, b) => a.cost - b.cost);
    expect(likeliestRepeat(received, bits, surprise)).toEqual(all[0]);
    const only = all[random(all.length)].word;
    expect(likeliestRepeat(received, bits, surprise, only)).toEqual(all.find(({ word }) => word === only));
  }
});

test("where no bit repeats, the clock is put at the start of the word that the pauses show", () => {
  expect([undefined, 1].map((only) => likeliestRepeat([0x55, 0x55], 8, () => 1, only))).toMatchObject([
    { word: 0, clock: 1 },
    { word: 1, clock: 1 },
  ]);
});
