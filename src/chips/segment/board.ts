import { InputError } from "../../base/errors.js";
import { upTo } from "../../base/numbers.js";
import { listed, quoted } from "../../base/text.js";
import { type PanelFile, parseLines } from "../../engine/panel.js";
import type { Chip, Panel } from "../../engine/types.js";

// How a board's LEDs or segments are wired to a driver's RAM. A place in RAM is 8 * address + bit.

/** RAM between two updates. */
export type Snapshot = Uint8Array;

export interface Digit {
  /** a to g; or a to f, the two halves of g, and the six strokes above and below it. */
  segments: number[];
  /** What follows the digit. */
  point?: number;
  colon?: number;
}

/** Digits with some single lamps, or else a matrix of dots. */
export interface Board extends Panel {
  description: string;
  digits: Digit[];
  lamps: number[];
  /** Row by row. */
  dots: number[][];
  /** The bits that it costs to assume this board and not the chip's commonest. */
  rarity: number;
}

const MOST_DIGITS = 64;
/** a to g and the point, from bit 0. */
const USUAL_ORDER = upTo(8);

/** `order` has the bit of each segment, and last of the point if there is one. */
export function digitsAt(addresses: readonly number[], order: readonly number[] = USUAL_ORDER): Digit[] {
  const count = order.length > 8 ? 14 : 7;
  return addresses.map((address) => ({
    segments: order.slice(0, count).map((bit) => 8 * address + bit),
    point: order.length > count ? 8 * address + order[count] : undefined,
  }));
}

export function digitBoard(name: string, description: string, digits: Digit[], more: Partial<Board> = {}): Board {
  return { name, description, digits, lamps: [], dots: [], rarity: 0, ...more };
}

export function matrixBoard(
  name: string,
  description: string,
  [width, height]: [number, number],
  placeOf: (x: number, y: number) => number,
  rarity = 0,
): Board {
  return digitBoard(name, description, [], {
    dots: upTo(height).map((y) => upTo(width).map((x) => placeOf(x, y))),
    rarity,
  });
}

/** A colon after the digit at `index`, in place of its point. */
export function withColon(digits: Digit[], index: number, colon: number): Digit[] {
  return digits.map((digit, i) =>
    i === index ? { ...digit, colon, point: digit.point === colon ? undefined : digit.point } : digit,
  );
}

export const placesOf = ({ digits, lamps, dots }: Board): number[] => [
  ...digits.flatMap(({ segments, point, colon }) => [...segments, point ?? [], colon ?? []].flat()),
  ...lamps,
  ...dots.flat(),
];

/** `rowBits` is the width of a row of RAM, which "com" counts. */
function boardInFile(file: PanelFile, rowBits: number): Board {
  const description = "wired as the panel file says";
  if (file.digits === undefined) {
    const [seg, com] = [parseLines("seg", file.seg), parseLines("com", file.com)];
    return matrixBoard("custom", description, [seg.length, com.length], (x, y) => com[y] * rowBits + seg[x]);
  }
  const order = file.segments === undefined ? USUAL_ORDER : parseLines("segments", file.segments);
  if (![7, 8, 14, 15].includes(order.length) || new Set(order).size < order.length) {
    throw new InputError(
      `The panel's "segments" must list a different bit for each of 7 or 14 segments, and may end with the bit of the decimal point, such as "0-7".`,
    );
  }
  const digits = digitsAt(parseLines("digits", file.digits), order);
  if (digits.length > MOST_DIGITS)
    throw new InputError(`The panel's "digits" may list ${MOST_DIGITS} addresses at most.`);
  if (file.colon === undefined) return digitBoard("custom", description, digits);
  const [, address, bit] = /^(\d{1,3})\.([0-7])$/.exec(file.colon) ?? [];
  if (bit === undefined) throw new InputError(`The panel's "colon" must be an address and a bit, such as "1.7".`);
  const middle = Math.max(0, (digits.length >> 1) - 1);
  return digitBoard("custom", description, withColon(digits, middle, 8 * Number(address) + Number(bit)));
}

/** `named` gives the boards that a name may mean, which for a chain depends on the size in it. */
export function boardPanels(
  names: () => string[],
  rowBits: number,
  named: (name: string) => Board[],
): Chip["ownPanels"] {
  return {
    get names() {
      return names();
    },
    parse(chip, name) {
      const boards = named(name);
      const board =
        boards.find((each) => each.name === name) ?? boards.find((each) => each.name.startsWith(`${name}-`));
      if (board) return board;
      throw new InputError(
        `The ${chip.name} has no panel ${quoted(name)}. Use ${listed([...names(), 'a JSON file with "digits" and "segments"'], "or")}.`,
      );
    },
    parseFile: (file) => boardInFile(file, rowBits),
  };
}
