import { LOOKS, withGamma } from "../base/looks.js";
import { upTo } from "../base/numbers.js";
import { type Picture, UNKNOWN } from "../core/index.js";
import { hasColour, WIDTH } from "./terminal.js";

/** Half blocks look best, but take a line for every two rows. */
const MOST_LINES = 17;
const MOST_COLOUR_LINES = 40;
/** How far from the ground a pixel must be to show: under half, so that dim colours and greys do. */
const CONTRAST = 96;
const BRAILLE_DOTS = [0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80];

const brightness = (pixel: number) => (((pixel >> 16) & 255) + ((pixel >> 8) & 255) + (pixel & 255)) / 3;

/** The mean of a square of `scale` pixels; UNKNOWN if all are, or if it lies outside. */
function sampler({ width, height, pixels }: Picture, scale: number): (x: number, y: number) => number {
  if (scale === 1) return (x, y) => (x < width && y < height ? pixels[y * width + x] : UNKNOWN);
  return (x, y) => {
    let red = 0;
    let green = 0;
    let blue = 0;
    let count = 0;
    let unknown = 0;
    for (let row = y * scale; row < Math.min(height, (y + 1) * scale); row++) {
      for (let column = x * scale; column < Math.min(width, (x + 1) * scale); column++, count++) {
        const pixel = pixels[row * width + column];
        if (pixel === UNKNOWN) unknown++;
        red += (pixel >> 16) & 255;
        green += (pixel >> 8) & 255;
        blue += pixel & 255;
      }
    }
    return unknown === count ? UNKNOWN : ((red / count) << 16) | ((green / count) << 8) | (blue / count);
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
  const pixels = new Array<number>(across * down);
  return upTo(Math.ceil(picture.height / scale / down)).map((row) =>
    upTo(Math.ceil(picture.width / scale / across)).map((column) => {
      let isKnown = false;
      for (let i = 0; i < pixels.length; i++) {
        pixels[i] = at(column * across + (i % across), row * down + Math.floor(i / across));
        isKnown ||= pixels[i] !== UNKNOWN;
      }
      return isKnown ? draw(pixels) : "░";
    }),
  );
}

/** The brightness from which a dot is lit, such that a line one pixel wide survives shrinking on either ground. */
function leastLit({ pixels }: Picture, scale: number): number {
  const contrast = Math.min(CONTRAST, 255 / scale - 1);
  let sum = 0;
  for (let at = 0; at < pixels.length; at++) if (pixels[at] !== 0) sum += brightness(pixels[at]);
  const isGroundLight = sum > (pixels.length * 255) / 2;
  return isGroundLight ? 255 - contrast : contrast;
}

function cellsOf(picture: Picture, room: number, lines: number): string[][] {
  const { width, height, text, sketch } = picture;
  const { isColour, isPaper = false } = LOOKS[picture.look];
  if (text && sketch && sketch[0].length <= room) {
    const rows = [...sketch, ` ${text[0]}`];
    return rows.map((row) => [...row.padEnd(Math.max(...rows.map(({ length }) => length)))]);
  }
  if (text) return text.map((row) => [...row]);
  const scaleFor = (across: number, down: number, most: number) =>
    Math.ceil(Math.max(width / across / room, height / down / most));
  if (isColour && hasColour) {
    const rgb = (pixel: number) => `${(pixel >> 16) & 255};${(pixel >> 8) & 255};${pixel & 255}`;
    const scale = scaleFor(1, 2, Math.min(lines, MOST_COLOUR_LINES));
    return drawCells(picture, 1, 2, scale, ([top, bottom]) => `\x1b[38;2;${rgb(top)};48;2;${rgb(bottom)}m▀\x1b[0m`);
  }
  const isHalves = scaleFor(1, 2, Math.min(lines, MOST_LINES)) === 1;
  const scale = isHalves ? 1 : scaleFor(2, 4, lines);
  const least = leastLit(picture, scale);
  // On paper it is the ink that is drawn.
  const isLit = (pixel: number) => Number(pixel !== UNKNOWN && brightness(pixel) >= least !== isPaper);
  if (isHalves) return drawCells(picture, 1, 2, 1, ([top, bottom]) => " ▀▄█"[isLit(top) + 2 * isLit(bottom)]);
  const braille = (pixels: number[]) =>
    String.fromCharCode(pixels.reduce((dots, pixel, i) => dots + isLit(pixel) * BRAILLE_DOTS[i], 0x2800));
  return drawCells(picture, 2, 4, scale, braille);
}

/** LEDs, which are seen even when dim or pure blue. With no colour, each is simply on or off. */
function asSeen(picture: Picture): Picture {
  const seen = (pixel: number) => (hasColour ? withGamma(pixel) : pixel && 0xffffff);
  return { ...picture, pixels: picture.pixels.map((pixel) => (pixel === UNKNOWN ? pixel : seen(pixel))) };
}

/** The picture in a frame, shrunk if need be to the terminal's width and to `lines` within the frame. */
export function drawScreen(picture: Picture, lines = Infinity): string[] {
  const all = cellsOf(LOOKS[picture.look].isLinear ? asSeen(picture) : picture, WIDTH - 2, lines);
  // Thirty empty lines would only push the findings out of sight.
  const isBlank = !picture.text && all[0].length > 8 && picture.pixels.every((pixel) => pixel === 0);
  const cells = isBlank ? [[..." blank".padEnd(all[0].length)]] : all;
  const rule = "─".repeat(cells[0].length);
  return [`┌${rule}┐`, ...cells.map((row) => `│${row.join("")}│`), `└${rule}┘`];
}
