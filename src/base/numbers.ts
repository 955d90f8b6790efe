/** `count` whole numbers in a row. */
export const upTo = (count: number, first = 0) => Array.from({ length: count }, (_, i) => first + i);

export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

export const mean = (values: readonly number[]) => sum(values) / values.length;

export const median = (values: readonly number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The position of a mask's highest set bit: 3 for 0b1000, and -1 for none. */
export const bitOf = (mask: number) => 31 - Math.clz32(mask);

export const lowestBitOf = (mask: number) => bitOf(mask & -mask);

/** From each value to the next. */
export const steps = (values: readonly number[]) => values.slice(1).map((value, i) => value - values[i]);

export function reverseByte(byte: number): number {
  let reversed = 0;
  for (let bit = 0; bit < 8; bit++) reversed |= ((byte >> bit) & 1) << (7 - bit);
  return reversed;
}
