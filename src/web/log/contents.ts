import { lastAtOrBefore, NOT_FOUND, SLIVER } from "../../base/search.js";
import { SECOND } from "../../base/units.js";
import type { Timeline } from "../../core/record.js";

/** All the values of a row, and where on the wire each is. */
export interface Contents {
  values: ArrayLike<number>;
  /** Undefined where words and values do not pair up. */
  spanOf(at: number): [number, number] | undefined;
  /** The place of the value that is on the wire at a time, or NOT_FOUND. */
  valueAt(time: number): number;
}

/** Two words make a value as its halves: bytes of a 16-bit register, or nibbles on the top four lines. */
const halves = (high: number, low: number, digits: number) =>
  digits === 4 ? (high << 8) | (low & 0xff) : (high & 0xf0) | ((low >> 4) & 15);

/** An instruction holds its first values itself; the rest are read from the words. */
export function instructionContents(timeline: Timeline, row: number): Contents {
  const { words } = timeline;
  const { bytes, count, digits } = timeline.instruction(row);
  const { first, count: wordCount } = timeline.wordsOf(row);
  const each = wordCount / count;
  if (each !== 1 && each !== 2) return { values: bytes, spanOf: () => undefined, valueAt: () => NOT_FOUND };
  const all = new Uint16Array(bytes.length < count ? count : 0);
  for (let at = 0, word = first; at < all.length; at++, word += each)
    all[at] = each === 1 ? words.values.at(word) : halves(words.values.at(word), words.values.at(word + 1), digits);
  const values = bytes.every((value, at) => value === all[at]) ? all : bytes;
  return {
    values,
    spanOf: (at) => (at < 0 ? undefined : words.spanOf(first + at * each, first + at * each + each - 1)),
    valueAt(time) {
      const at = Math.floor((words.lastBegun(time) - first) / each);
      return at >= 0 && at < values.length ? at : NOT_FOUND;
    },
  };
}

/** Every byte on the wire, from the address on. */
export function transferContents(timeline: Timeline, { start, end }: { start: number; end: number }): Contents {
  const { framing } = timeline;
  const [places, values]: number[][] = [[], []];
  for (let at = framing.lastBegun(start * SECOND); framing.ends.at(at) <= end * SECOND + SLIVER; at++) {
    const { value } = timeline.part(at);
    if (value === undefined) continue;
    places.push(at);
    values.push(value);
  }
  return {
    values,
    spanOf: (at) => (at < 0 ? undefined : framing.spanOf(places[at])),
    valueAt: (time) => lastAtOrBefore(places, framing.lastBegun(time)),
  };
}
