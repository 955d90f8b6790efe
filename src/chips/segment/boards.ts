import { upTo } from "../../base/numbers.js";
import { type Board, digitBoard, digitsAt, matrixBoard, withColon } from "./board.js";

// The boards that people buy, the commonest first. The maps are those of the boards' usual drivers.

const evens = (count: number) => upTo(count).map((i) => 2 * i);
const plain = (addresses: number[], rarity = 0) =>
  digitBoard(`${addresses.length}-digit`, "digits from the left, with a to g from bit 0", digitsAt(addresses), {
    rarity,
  });
const clock = digitBoard(
  "clock",
  "four digits, with the colon on bit 7 of the second",
  withColon(digitsAt(upTo(4)), 1, 15),
);

export const tm1637Boards = (): Board[] => [
  clock,
  plain(upTo(4)),
  plain(upTo(6)),
  digitBoard("6-digit-321654", "two blocks of three digits, each wired from the right", digitsAt([2, 1, 0, 5, 4, 3])),
];

export const tm1650Boards = (): Board[] => [plain(upTo(4)), clock];

export const tm1640Boards = (): Board[] => [
  plain(upTo(16)),
  matrixBoard("8x8", "a matrix with a byte for each row", [8, 8], (x, y) => 8 * (7 - y) + x),
  matrixBoard("16x8", "a matrix with a byte for each column", [16, 8], (x, y) => 8 * x + y),
];

export const tm1638Boards = (): Board[] => [
  digitBoard("led-and-key", "LED&KEY, with digits at the even addresses and LEDs at the odd ones", digitsAt(evens(8)), {
    lamps: evens(8).map((address) => 8 * (address + 1)),
  }),
  digitBoard(
    "qyf",
    "QYF, where an address holds one segment of all eight digits",
    upTo(8).map((digit) => ({
      segments: upTo(7).map((segment) => 16 * segment + 7 - digit),
      point: 16 * 7 + 7 - digit,
    })),
    { rarity: 1 },
  ),
];

/** The glass of an appliance has any order, so even the plainest needs evidence. */
const GLASS = 4;

export const gridBoards = (grids: number, bytesPerGrid: number): Board[] => [
  plain(
    upTo(grids).map((grid) => grid * bytesPerGrid),
    GLASS,
  ),
];

export const ht16k33Boards = (): Board[] => [
  digitBoard("clock", "Adafruit's four digits, with the colon at address 4", withColon(digitsAt([0, 2, 6, 8]), 1, 33)),
  digitBoard("14-segment", "four 14-segment characters of 16 bits each", digitsAt(evens(4), upTo(15))),
  plain(evens(4), 1),
  plain(evens(8), 1),
  digitBoard("14-segment-8", "eight 14-segment characters of 16 bits each", digitsAt(evens(8), upTo(15)), {
    rarity: 1,
  }),
  matrixBoard("8x8-mini", "Adafruit's 8x8, whose left column is bit 7", [8, 8], (x, y) => 16 * y + ((x + 7) % 8)),
  matrixBoard("8x8", "a matrix with the low byte of a word for each row", [8, 8], (x, y) => 16 * y + x, 1),
  matrixBoard("16x8", "a matrix with a word for each row", [16, 8], (x, y) => 16 * y + x),
];

export function ht1621Boards(): Board[] {
  // Bit 7 is the point before each of the three right digits, and a battery bar in the three left ones.
  const digits = digitsAt(upTo(6).reverse(), [4, 5, 6, 3, 2, 0, 1]).map((digit, i) => ({
    ...digit,
    point: i >= 2 && i <= 4 ? 8 * (4 - i) + 7 : undefined,
  }));
  const lamps = [5, 4, 3].map((address) => 8 * address + 7);
  return [
    digitBoard("6-digit", "the common module of six digits and a battery sign", digits, { lamps, rarity: GLASS }),
  ];
}

/** Where the dot at x, y of a module is in its eight registers. Their mirror images read alike, so they come last. */
const MODULES: [name: string, description: string, rarity: number, (x: number, y: number) => number][] = [
  ["fc16", "FC-16 modules, where a register is a row with bit 7 at the left", 0, (x, y) => 8 * y + 7 - x],
  ["generic", "generic modules, whose registers are columns from the right", 2, (x, y) => 8 * (7 - x) + 7 - y],
  ["parola", "Parola modules, where a register is a row with bit 0 at the left", 2, (x, y) => 8 * y + x],
  ["generic-180", "generic modules, each rotated by 180 degrees", 2, (x, y) => 8 * x + y],
  ["fc16-180", "FC-16 modules, each rotated by 180 degrees", 3, (x, y) => 8 * (7 - y) + x],
  ["parola-180", "Parola modules, each rotated by 180 degrees", 3, (x, y) => 8 * (7 - y) + 7 - x],
  ["columns", "modules of columns from the left, with bit 7 on top", 3, (x, y) => 8 * x + 7 - y],
  ["columns-180", "modules of columns from the right, with bit 0 on top", 3, (x, y) => 8 * (7 - x) + y],
];

/** The module that is farthest along the chain is at the top left. */
export function max7219Matrices(across: number, down: number): Board[] {
  const modules = across * down;
  return MODULES.map(([name, description, rarity, placeOf]) =>
    matrixBoard(
      `${8 * across}x${8 * down}-${name}`,
      description,
      [8 * across, 8 * down],
      (x, y) => 64 * (modules - 1 - (y >> 3) * across - (x >> 3)) + placeOf(x & 7, y & 7),
      rarity + down - 1,
    ),
  );
}

export function max7219Digits(modules: number): Board {
  const digits = digitsAt(upTo(8 * modules).reverse(), [6, 5, 4, 3, 2, 1, 0, 7]);
  return digitBoard(`${8 * modules}-digit`, "digits, with register 1 at the right", digits, { rarity: modules });
}
