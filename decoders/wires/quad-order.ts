// Nothing on a quad SPI bus says which wire is IO1, IO2 or IO3. A wrong order exchanges bits within each pixel, which
// makes shading rough and greys colourful. A few flat colours look about as likely in any order.
import { sum } from "../../src/base/numbers.js";
import { allOf } from "../masks.js";

const ORDERS = ["012", "021", "102", "120", "201", "210"].map((order) => [...order].map(Number));
/** A screen of flat colours has fewer kinds of neighbouring pixels than this, and shading has hundreds. */
const FEWEST_TELLING = 64;
const MOST_STUDIED = 1024;
/** Clocks a pixel: for RGB565, and for three bytes. */
const [SHORT_PIXEL, LONG_PIXEL] = [4, 6];

/** How often the lines stand as they did a pixel before. */
function repeats(transfers: Int32Array[], clocks: number, lines: number): number {
  let count = 0;
  for (const levels of transfers)
    for (let i = LONG_PIXEL; i < levels.length; i++) if (!((levels[i] ^ levels[i - clocks]) & lines)) count++;
  return count;
}

function pixelOf(levels: Int32Array, [io0, io1, io2, io3]: number[]): number {
  const nibble = (at: number) => (at & io3 ? 8 : 0) | (at & io2 ? 4 : 0) | (at & io1 ? 2 : 0) | (at & io0 ? 1 : 0);
  return levels.reduce((value, at) => (value << 4) | nibble(at), 0);
}

/** Red, green and blue, each out of 64. */
function colourOf(levels: Int32Array, lines: number[]): number[] {
  const value = pixelOf(levels, lines);
  return levels.length === SHORT_PIXEL
    ? [(value >> 11) * 2, (value >> 5) & 63, (value & 31) * 2]
    : [value >> 18, (value >> 10) & 63, (value >> 2) & 63];
}

/** One example of each kind of change from a pixel to the next: the levels of both. */
function changesIn(transfers: Int32Array[], lines: number[]): Int32Array[] {
  const all = allOf(lines);
  const clocks = repeats(transfers, LONG_PIXEL, all) > repeats(transfers, SHORT_PIXEL, all) ? LONG_PIXEL : SHORT_PIXEL;
  const changes = new Map<string, Int32Array>();
  for (const levels of transfers) {
    for (let at = 0; at + 2 * clocks <= levels.length && changes.size < MOST_STUDIED; at += clocks) {
      let differs = 0;
      for (let i = at; i < at + clocks; i++) differs |= (levels[i] ^ levels[i + clocks]) & all;
      if (!differs) continue;
      const pair = levels.subarray(at, at + 2 * clocks).map((each) => each & all);
      changes.set(pair.join(), pair);
    }
  }
  return [...changes.values()];
}

const bitsFor = (difference: number) => Math.log2(1 + Math.abs(difference));

/** The bits that it takes to tell the second pixel from the first. */
function roughness(pair: Int32Array, lines: number[]): number {
  const before = colourOf(pair.subarray(0, pair.length / 2), lines);
  return sum(colourOf(pair.subarray(pair.length / 2), lines).map((level, i) => bitsFor(level - before[i])));
}

/** The bits that it takes to tell the second pixel from grey. */
function colourfulness(pair: Int32Array, lines: number[]): number {
  const [red, green, blue] = colourOf(pair.subarray(pair.length / 2), lines);
  return bitsFor(red - green) + bitsFor(blue - green);
}

/** The three `others` as IO1, IO2 and IO3. */
export function likeliestOrder(transfers: Int32Array[], io0: number, others: number[]) {
  const changes = changesIn(transfers, [io0, ...others]);
  const orders = ORDERS.map((order) => {
    const masks = order.map((at) => others[at]);
    const total = (cost: typeof roughness) => sum(changes.map((pair) => cost(pair, [io0, ...masks])));
    return { masks, rough: total(roughness), colourful: total(colourfulness) };
  });
  const [{ masks, rough }] = orders.sort((a, b) => a.rough + a.colourful - b.rough - b.colourful);
  // A wrong order can make a colourful gradient greyer, so it is certain only if it is also the smoothest.
  const isSmoothest = orders.every((other) => other.rough >= rough);
  if (changes.length >= FEWEST_TELLING && isSmoothest) return { masks, isGuessed: false };
  // Most people clip the lines on side by side and in order, which says more than a few colours do.
  const inOrder = [2, 1 / 2].map((step) => [1, 2, 3].map((line) => io0 * step ** line));
  return { masks: inOrder.find((each) => each.every((mask) => others.includes(mask))) ?? masks, isGuessed: true };
}
