import { upTo } from "../base/numbers.js";
import { once } from "../base/once.js";

// The ways in which controllers pack pixels into bytes.

export const SHAPES = {
  pages: "pages of vertical bytes",
  rows: "rows of horizontal bytes",
  "tall-pages": "pages of two vertical bytes",
  planes: "pages with a byte for each bit of grey",
  thirds: "rows of three pixels a byte",
  blocks: "blocks of 4x2 pixels",
  "blocks-up": "blocks of 4x2 pixels, the lower row first",
} as const;
export type Shape = keyof typeof SHAPES;
/** Which end of a byte, or of a colour's bytes, comes first. */
export type Order = "msb" | "lsb";

export interface Packing {
  shape: Shape;
  /** Bits a pixel. */
  depth: number;
  order: Order;
  /** A cell is the fewest bytes that hold whole pixels. */
  bytes: number;
  width: number;
  height: number;
  /** For each pixel of a cell, row by row: its grey, or its red, green and blue. */
  pixels: Colour[][];
}

/** The `n`th pixel of a string of bytes. */
function nth(n: number, depth: number, order: Order): number[] {
  const byte = (n * depth) >> 3;
  const within = (n * depth) & 7;
  return upTo(depth, byte * 8 + (order === "msb" ? within : 8 - depth - within));
}

function packing(
  shape: Shape,
  depth: number,
  order: Order,
  [bytes, width, height]: number[],
  at: (x: number, y: number) => number[][],
): Packing {
  return {
    shape,
    depth,
    order,
    bytes,
    width,
    height,
    pixels: upTo(width * height).map((i) => at(i % width, Math.floor(i / width)).map(colourAt)),
  };
}

function colour(depths: number[], order: Order): Packing {
  const depth = depths[0] + depths[1] + depths[2];
  const place = (bit: number) => (order === "msb" ? bit : depth - 8 - (bit & ~7) + (bit & 7));
  const starts = [0, depths[0], depths[0] + depths[1]];
  return packing("rows", depth, order, [depth / 8, 1, 1], () =>
    depths.map((bits, i) => upTo(bits, starts[i]).map(place)),
  );
}

const inOrders = (orders: Order[], depths: number[], make: (depth: number, order: Order) => Packing) =>
  depths.flatMap((depth) => orders.map((order) => make(depth, order)));

/** The commoner first, which settles ties. */
export const packings = once((): Packing[] => [
  ...inOrders(["lsb", "msb"], [1, 2, 4], (depth, order) =>
    packing("pages", depth, order, [1, 1, 8 / depth], (_, y) => [nth(y, depth, order)]),
  ),
  ...inOrders(["msb", "lsb"], [1, 2, 4], (depth, order) =>
    packing("rows", depth, order, [1, 8 / depth, 1], (x) => [nth(x, depth, order)]),
  ),
  packing("rows", 8, "msb", [1, 1, 1], () => [upTo(8)]),
  colour([5, 6, 5], "msb"),
  colour([5, 6, 5], "lsb"),
  colour([8, 8, 8], "msb"),
  ...inOrders(["lsb", "msb"], [2], (depth, order) =>
    packing("tall-pages", depth, order, [2, 1, 16 / depth], (_, y) => [nth(y, depth, order)]),
  ),
  ...inOrders(["lsb"], [2, 4], (depth, order) =>
    packing("planes", depth, order, [depth, 1, 8], (_, y) => [upTo(depth).map((byte) => byte * 8 + 7 - y)]),
  ),
  // The third pixel has only two bits.
  packing("thirds", 3, "msb", [1, 3, 1], (x) => [x < 2 ? upTo(3, 3 * x) : [6, 7, 7]]),
  packing("blocks", 1, "msb", [1, 4, 2], (x, y) => [[2 * x + y]]),
  packing("blocks-up", 1, "msb", [1, 4, 2], (x, y) => [[2 * x + 1 - y]]),
]);

/** Bits of a colour that lie side by side in one byte of the cell: `(byte >> down & mask) << up`. */
export interface Piece {
  byte: number;
  down: number;
  mask: number;
  up: number;
}

export interface Colour {
  depth: number;
  pieces: Piece[];
}

/** From its bits, highest first, counted from the cell's first. */
function colourAt(bits: number[]): Colour {
  const pieces: Piece[] = [];
  for (const [i, bit] of bits.entries()) {
    const follows = bit === bits[i - 1] + 1 && bit % 8 > 0;
    const mask = follows ? (pieces.pop()?.mask ?? 0) : 0;
    pieces.push({ byte: bit >> 3, down: 7 - (bit & 7), mask: (mask << 1) | 1, up: bits.length - 1 - i });
  }
  return { depth: bits.length, pieces };
}

/** From 0 to 255. */
function levelOf({ depth, pieces }: Colour, cell: Uint8Array): number {
  let value = 0;
  for (let i = 0; i < pieces.length; i++)
    value |= ((cell[pieces[i].byte] >> pieces[i].down) & pieces[i].mask) << pieces[i].up;
  return Math.round((value * 255) / ((1 << depth) - 1));
}

/** A pixel as 0xRRGGBB. */
export function colourOf(pixel: Colour[], cell: Uint8Array): number {
  if (pixel.length === 1) return levelOf(pixel[0], cell) * 0x010101;
  return (levelOf(pixel[0], cell) << 16) | (levelOf(pixel[1], cell) << 8) | levelOf(pixel[2], cell);
}
