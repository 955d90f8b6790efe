import { LOOKS, withGamma } from "../base/looks.js";
import { NONE, UNKNOWN } from "../engine/screen.js";
import { CELL_WIDTH, type Picture } from "./picture.js";

export type Style = "lcd" | "plain";

export interface Image {
  width: number;
  height: number;
  /** Four bytes a pixel, row by row. */
  rgba: Uint8Array;
}

/** E-paper's red, yellow, orange, green and blue are duller than the pure colours that stand for them. */
const INKS = new Map([
  [0xff0000, 0xb0282a],
  [0xffff00, 0xdcc42c],
  [0xff8000, 0xd0782c],
  [0x00ff00, 0x3f7a48],
  [0x0000ff, 0x3a4c94],
]);
const HATCH = [0x8b7f96, 0x6f6479];
const WANTED_WIDTH = 720;

function blend(from: number, to: number, share: number): number {
  const channel = (shift: number) =>
    Math.round(((from >> shift) & 255) * (1 - share) + ((to >> shift) & 255) * share) << shift;
  return channel(16) | channel(8) | channel(0);
}

export function imageOf(width: number, height: number, colourAt: (x: number, y: number) => number): Image {
  const rgba = new Uint8Array(width * height * 4);
  const view = new DataView(rgba.buffer);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) view.setUint32(at, (colourAt(x, y) << 8) | 255);
  }
  return { width, height, rgba };
}

/** For each image column and row of the lcd style, the display column or row there; -1 on the margin and in gaps. */
export function lcdLayout(picture: Picture, scale: number): { columns: number[]; rows: number[] } {
  const gap = scale >= 4 && LOOKS[picture.look].hasGaps ? 1 : 0;
  const gaps = (count: number) => new Array<number>(count).fill(-1);
  const axis = (count: number, cell: number) => [
    ...gaps(2 * scale),
    ...Array.from({ length: count }, (_, i) => [
      ...gaps(i > 0 && i % cell === 0 ? scale : 0),
      ...new Array<number>(scale - gap).fill(i),
      ...gaps(gap),
    ]).flat(),
    ...gaps(2 * scale - gap),
  ];
  const { width, height, cellHeight } = picture;
  return { columns: axis(width, cellHeight ? CELL_WIDTH : Infinity), rows: axis(height, cellHeight ?? Infinity) };
}

/** Enlarged and coloured like the display, with unknown pixels hatched. */
export function lcdImage(picture: Picture, scale: number): Image {
  const { columns, rows } = lcdLayout(picture, scale);
  const { ground, clear, set, isColour, isPaper, hasShapes, isLinear } = LOOKS[picture.look];
  const greys = Array.from({ length: 256 }, (_, grey) => blend(clear, set, grey / 255));
  const hatch = HATCH.map((colour) => blend(isPaper ? ground : clear, colour, 0.55));
  const pixels = isLinear
    ? picture.pixels.map((pixel) => (pixel === UNKNOWN ? pixel : withGamma(pixel)))
    : picture.pixels;
  const [width, height] = [columns.length, rows.length];
  const rgba = new Uint8Array(width * height * 4);
  const view = new DataView(rgba.buffer);
  for (let y = 0, isHatched = false; y < height; y++) {
    const start = y * width * 4;
    if (rows[y] === rows[y - 1] && !isHatched) {
      rgba.copyWithin(start, start - width * 4, start);
      continue;
    }
    isHatched = false;
    for (let x = 0; x < width; x++) {
      let colour = ground;
      if (columns[x] >= 0 && rows[y] >= 0) {
        const at = rows[y] * picture.width + columns[x];
        const pixel = pixels[at];
        isHatched ||= pixel === UNKNOWN;
        if (pixel === UNKNOWN) colour = hatch[((x + y) >> 3) & 1];
        else if (hasShapes && pixel === 0 && picture.writers[at] === NONE) colour = ground;
        else colour = isColour ? pixel : (isPaper && INKS.get(pixel)) || greys[pixel & 255];
      }
      view.setUint32(start + x * 4, (colour << 8) | 255);
    }
  }
  return { width, height, rgba };
}

export function renderImage(picture: Picture, style: Style): Image {
  const scale = Math.floor(WANTED_WIDTH / Math.max(picture.width, picture.height));
  if (style === "lcd") return lcdImage(picture, Math.max(2, Math.min(8, scale)));
  return imageOf(picture.width, picture.height, (x, y) => picture.pixels[y * picture.width + x] & ~UNKNOWN);
}
