import { UNKNOWN } from "../engine/screen.js";
import type { Picture } from "../render/picture.js";
import { hasColour, WIDTH } from "./terminal.js";

/** Half blocks look best, but take a line for every two rows. */
const MOST_LINES = 17;
const MOST_COLOUR_LINES = 40;
const BRAILLE_DOTS = [0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80];

const upTo = (count: number) => Array.from({ length: Math.ceil(count) }, (_, i) => i);
const brightness = (pixel: number) => (((pixel >> 16) & 255) + ((pixel >> 8) & 255) + (pixel & 255)) / 3;

/** The mean of a square of `scale` pixels; UNKNOWN if all are. */
function sampler({ width, height, pixels }: Picture, scale: number): (x: number, y: number) => number {
  return (x, y) => {
    const square = upTo(scale * scale).flatMap((i) => {
      const [column, row] = [x * scale + (i % scale), y * scale + Math.floor(i / scale)];
      return column < width && row < height ? [pixels[row * width + column]] : [];
    });
    if (square.length && square.every((pixel) => pixel === UNKNOWN)) return UNKNOWN;
    const mean = (shift: number) =>
      (square.reduce((sum, pixel) => sum + ((pixel >> shift) & 255), 0) / square.length) << shift;
    return mean(16) | mean(8) | mean(0);
  };
}

function drawCells(
  picture: Picture,
  across: number,
  down: number,
  scale: number,
  draw: (pixels: number[]) => string,
): string[][] {
  const at = sampler(picture, scale);
  return upTo(picture.height / scale / down).map((row) =>
    upTo(picture.width / scale / across).map((column) => {
      const pixels = upTo(across * down).map((i) =>
        at(column * across + (i % across), row * down + Math.floor(i / across)),
      );
      return pixels.every((pixel) => pixel === UNKNOWN) ? "░" : draw(pixels);
    }),
  );
}

function cellsOf(picture: Picture, room: number): string[][] {
  const { width, height, text, look } = picture;
  if (text) return text.map((row) => [...row]);
  if (look === "tft" && hasColour) {
    const rgb = (pixel: number) => `${(pixel >> 16) & 255};${(pixel >> 8) & 255};${pixel & 255}`;
    const scale = Math.ceil(Math.max(width / room, height / 2 / MOST_COLOUR_LINES));
    return drawCells(picture, 1, 2, scale, ([top, bottom]) => `\x1b[38;2;${rgb(top)};48;2;${rgb(bottom)}m▀\x1b[0m`);
  }
  const isLit = (pixel: number) => Number(brightness(pixel) >= 96);
  if (width <= room && height <= 2 * MOST_LINES)
    return drawCells(picture, 1, 2, 1, ([top, bottom]) => " ▀▄█"[isLit(top) + 2 * isLit(bottom)]);
  const braille = (pixels: number[]) =>
    String.fromCharCode(pixels.reduce((dots, pixel, i) => dots + isLit(pixel) * BRAILLE_DOTS[i], 0x2800));
  return drawCells(picture, 2, 4, Math.ceil(width / 2 / room), braille);
}

/** The picture in a frame, shrunk if need be to fit the terminal. */
export function drawScreen(picture: Picture): string[] {
  const all = cellsOf(picture, WIDTH - 2);
  // Thirty empty lines would only push the findings out of sight.
  const isBlank = !picture.text && all[0].length > 8 && picture.pixels.every((pixel) => pixel === 0);
  const cells = isBlank ? [[..." blank".padEnd(all[0].length)]] : all;
  const rule = "─".repeat(cells[0].length);
  return [`┌${rule}┐`, ...cells.map((row) => `│${row.join("")}│`), `└${rule}┘`];
}
