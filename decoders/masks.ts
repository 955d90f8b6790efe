import { bitOf } from "../src/base/numbers.js";

/** For each value of the levels, the OR of the weights of the lines that are high. Four look-ups, for the hot path. */
export function gatherer(weights: readonly (readonly [mask: number, weight: number])[]): (levels: number) => number {
  const table = new Int32Array(4 * 256);
  for (const [mask, weight] of weights.filter(([mask]) => mask)) {
    const bit = bitOf(mask);
    const inByte = 1 << (bit & 7);
    for (let byte = inByte; byte < 256; byte = (byte + 1) | inByte) table[(bit >> 3) * 256 + byte] |= weight;
  }
  return (levels) =>
    table[levels & 255] |
    table[256 + ((levels >> 8) & 255)] |
    table[512 + ((levels >> 16) & 255)] |
    table[768 + (levels >>> 24)];
}

/** Reads these lines as the bits of a number, the first lowest. */
export const bitsOf = (masks: readonly (number | undefined)[]) =>
  gatherer(masks.map((mask, bit) => [mask ?? 0, 1 << bit]));

export const allOf = (masks: readonly (number | undefined)[]) =>
  masks.reduce<number>((all, mask) => all | (mask ?? 0), 0);
