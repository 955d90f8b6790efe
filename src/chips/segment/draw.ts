import { glyphOf } from "../../base/glyphs.js";
import type { Look } from "../../base/looks.js";
import { once } from "../../base/once.js";
import { blankPicture, type Picture } from "../../engine/picture.js";
import { type Ram, UNKNOWN, WHITE } from "../../engine/screen.js";
import type { Board, Digit } from "./board.js";

/** For a place in a driver's RAM; undefined where it is unknown. */
type IsLit = (place: number) => boolean | undefined;

/** In pixels: a digit with the room for its point, and the row of lamps above. */
const [PITCH, HEIGHT, LAMP_ROW] = [44, 57, 14];
/** The joints of the segments, numbered as on a telephone's keypad from 0. */
const jointAt = (joint: number) => [3 + 14 * (joint % 3), 3 + 25 * Math.floor(joint / 3)];
const STROKES: Record<number, string> = { 7: "02 25 58 68 36 03 35", 14: "02 25 58 68 36 03 34 45 04 14 24 64 74 84" };
/** Half of a stroke's width, and how far short of its joints it stops. The inner strokes have less room. */
const BAR = { half: 2, gap: 1 };
const CENTRE = { half: 1, gap: 4 };
const DIAGONAL = { half: 1.4, gap: 6 };

type Shape = [x: number, y: number][];

function shapeOf(isInside: (x: number, y: number) => boolean): Shape {
  const all = Array.from({ length: PITCH * HEIGHT }, (_, at): [number, number] => [at % PITCH, Math.floor(at / PITCH)]);
  return all.filter(([x, y]) => isInside(x, y));
}

/** A bar with pointed ends, between two joints. */
function stroke([from, to]: string): Shape {
  const [[x0, y0], [x1, y1]] = [jointAt(Number(from)), jointAt(Number(to))];
  const length = Math.hypot(x1 - x0, y1 - y0);
  const { half, gap } = x0 !== x1 && y0 !== y1 ? DIAGONAL : x0 === jointAt(1)[0] && x1 === x0 ? CENTRE : BAR;
  return shapeOf((x, y) => {
    const along = ((x - x0) * (x1 - x0) + (y - y0) * (y1 - y0)) / length;
    const across = Math.abs((x - x0) * (y1 - y0) - (y - y0) * (x1 - x0)) / length;
    return across <= half && Math.min(along, length - along) >= across + gap;
  });
}

const spots = (x: number, ...ys: number[]) => shapeOf((atX, atY) => ys.some((y) => Math.hypot(atX - x, atY - y) < 2.9));

const shapes = once(() => ({
  strokes: Object.fromEntries(Object.entries(STROKES).map(([count, all]) => [count, all.split(" ").map(stroke)])),
  point: spots(39, 53),
  colon: spots(39, 17, 39),
  lamp: spots(17, 4),
}));

/** For a terminal: a letter for each segment in its order, "." for the point and ":" for the colon. */
const SKETCHES: Record<number, string[]> = {
  7: [" aa  ", "f  b:", " gg  ", "e  c:", " dd ."],
  14: [" aaa  ", "fijkb:", " g h  ", "elmnc:", " ddd ."],
};
const SKETCH_STROKES = "━┃┃━┃┃━━╲│╱╱│╲";

function sketchOf(digits: Digit[], isLit: IsLit): string[] {
  const draw = ({ segments, point, colon }: Digit, mark: string) => {
    const index = mark.charCodeAt(0) - "a".charCodeAt(0);
    const place = mark === "." ? point : mark === ":" ? colon : segments[index];
    return place !== undefined && isLit(place) ? (SKETCH_STROKES[index] ?? "•") : " ";
  };
  return SKETCHES[7].map((_, row) =>
    digits.flatMap((digit) => [...SKETCHES[digit.segments.length][row]].map((mark) => draw(digit, mark))).join(""),
  );
}

/** A pattern that is no character reads as "?", and an unknown one as a space. */
function textOf({ segments, point, colon }: Digit, isLit: IsLit): string {
  const lit = segments.reduce((all, place, bit) => all | (Number(isLit(place) === true) << bit), 0);
  const mark = (place: number | undefined, sign: string) => (place !== undefined && isLit(place) ? sign : "");
  return (glyphOf(lit, segments.length) ?? "?") + mark(point, ".") + mark(colon, ":");
}

export function drawBoard(
  { digits, lamps, dots }: Board,
  isLit: IsLit,
  ram: Ram,
  look: Look,
  withTimes = false,
): Picture {
  const top = lamps.length ? LAMP_ROW : 0;
  const [width, height] = digits.length ? [PITCH * digits.length, top + HEIGHT] : [dots[0].length, dots.length];
  const picture = blankPicture(width, height, look, withTimes);
  const paint = (place: number | undefined, shape: Shape, left: number, above: number) => {
    if (place === undefined) return;
    const lit = isLit(place);
    for (const [x, y] of shape) {
      const at = (above + y) * width + left + x;
      picture.pixels[at] = lit === undefined ? UNKNOWN : Number(lit) * WHITE;
      picture.writers[at] = ram.writer(place >> 3);
      if (picture.times) picture.times[at] = ram.time(place >> 3);
    }
  };
  for (const [y, row] of dots.entries()) for (const [x, place] of row.entries()) paint(place, [[0, 0]], x, y);
  if (!digits.length) return picture;
  const { strokes, point, colon, lamp } = shapes();
  for (const [i, digit] of digits.entries()) {
    for (const [segment, place] of digit.segments.entries())
      paint(place, strokes[digit.segments.length][segment], PITCH * i, top);
    paint(digit.point, point, PITCH * i, top);
    paint(digit.colon, colon, PITCH * i, top);
    paint(lamps[i], lamp, PITCH * i, 0);
  }
  const lampRow = lamps.map((place) => (isLit(place) ? " ●   " : " ·   ")).join("");
  const sketch = [...(lamps.length ? [lampRow] : []), ...sketchOf(digits, isLit)];
  return { ...picture, text: [digits.map((digit) => textOf(digit, isLit)).join("")], sketch };
}
