import { sum, upTo } from "../../base/numbers.js";
// What firmware for a character LCD sends, as shares of its bytes. They are rough figures from public drivers and
// English text: being out by a factor of two costs one bit.

/** A share of the bytes, spread evenly over these values. What no group takes is spread over all 256. */
export type Habit = [share: number, values: readonly number[] | string];

export const range = (first: number, count: number, step = 1) => upTo(count).map((i) => first + i * step);

/** For each byte, the bits saved over taking any as likely as any other. */
export function savings(habits: readonly Habit[]): Float32Array {
  const shares = new Float32Array(256).fill((1 - sum(habits.map(([share]) => share))) / 256);
  for (const [share, values] of habits) {
    for (const value of values)
      shares[typeof value === "string" ? value.charCodeAt(0) : value] += share / values.length;
  }
  return shares.map((share) => Math.log2(256 * share));
}

export const scaled = (habits: readonly Habit[], by: number) =>
  habits.map(([share, values]): Habit => [share * by, values]);

const ENGLISH: Habit[] = [
  [0.14, " "],
  [0.26, "etaoinsrl"],
  [0.11, "hdcumpfgwybvk"],
  [0.1, "ETAOINSRLHDCMP"],
  [0.05, range(0x41, 26)],
  [0.2, "0123456789"],
  [0.07, ".,:-=!/%"],
  [0.035, range(0x20, 95)],
  // Custom glyphs, and the degree sign and the block.
  [0.02, [...range(0, 8), 0xdf, 0xff]],
];

/** Text in English, and in a script that lies in the upper half of the ROM. */
export const SCRIPTS = [savings(ENGLISH), savings([...scaled(ENGLISH, 0.5), [0.49, range(0xa0, 72)]])];

/** The instructions that set a chip up, whatever its addresses. */
export const SETTING_UP: Habit[] = [
  [0.2, [0x01, 0x0c]],
  [0.08, [0x06]],
  [0.08, [0x02, 0x08, 0x0e, 0x0f]],
  [0.05, [0x04, 0x05, 0x07, 0x0d, 0x10, 0x14, 0x18, 0x1c]],
];

export const CHARACTER_HABITS: Habit[] = [
  ...SETTING_UP,
  [0.1, [0x28, 0x38]],
  [0.04, [0x20, 0x30, 0x32, 0x33, 0x3c]],
  [0.03, range(0x40, 8, 8)],
  // The starts of rows one and two, then of three and four, then any column.
  [0.18, [0x80, 0xc0]],
  [0.04, [0x90, 0x94, 0xd0, 0xd4]],
  [0.14, [...range(0x80, 16), ...range(0xc0, 16)]],
  [0.04, [...range(0x90, 24), ...range(0xd0, 24)]],
];
