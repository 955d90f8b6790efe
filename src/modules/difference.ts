import { LOOKS } from "../base/looks.js";
import { areaIn } from "../engine/addressing.js";
import { swapRedAndBlue } from "../engine/colour.js";
import { isUniform, type Picture, samePixels } from "../engine/picture.js";
import { type Area, type Axes, UNKNOWN, UPRIGHT, WHITE } from "../engine/screen.js";

// How a picture differs from the intended one. Pixels are matched by the word that wrote them, so that a mirror or a
// shift is found whatever the picture holds.

export type Flaw =
  "blank" | "scrambled" | "misplaced" | keyof Axes | "shiftX" | "shiftY" | "negative" | "swapped" | "tinted" | "spoilt";

export interface Difference {
  flaws: Flaw[];
  /** How the intended picture lies in the other, and how far it is then moved right and down. */
  axes: Axes;
  shift: { x: number; y: number };
  /** Of the pixels, the share that differs when all that is allowed for. */
  wrongShare: number;
}

const WORDS_TRACED = 256;
/** A picture that wraps round both edges still has a quarter of itself in one piece. Interleaved rows have less. */
const LARGEST_PIECE = 0.26;
/** Words that an edge cuts through seem to move by other amounts, but they are few. */
const ONE_PIECE = 0.8;
const GOLDEN = 0.6180339887;

export const ALL_AXES = Array.from({ length: 8 }, (_, i) => ({
  transposed: i > 3,
  flipX: (i & 1) > 0,
  flipY: (i & 2) > 0,
}));

const ALL_TONES: Flaw[][] = [[], ["negative"], ["swapped"], ["negative", "swapped"]];

/** Where the pixels of each of these words lie. A word is known by its time. */
function areasOf({ times, width }: Picture, words: Set<number>): Map<number, Area> {
  const areas = new Map<number, Area>();
  for (let at = 0; times && at < times.length; at++) {
    if (!words.has(times[at])) continue;
    const x = at % width;
    const y = (at - x) / width;
    const area = areas.get(times[at]);
    if (area) {
      area.left = Math.min(area.left, x);
      area.right = Math.max(area.right, x);
      area.bottom = y;
    } else areas.set(times[at], { left: x, top: y, right: x, bottom: y });
  }
  return areas;
}

/** The turn and shift that most of the traced words agree on, and the share of them that do. */
function placement(intended: Picture, seen: Picture) {
  const { times = [] } = intended;
  const spread = Array.from({ length: WORDS_TRACED }, (_, i) => times[Math.floor(((i * GOLDEN) % 1) * times.length)]);
  const words = new Set(spread.filter((time) => !Number.isNaN(time)));
  const [from, to] = [areasOf(intended, words), areasOf(seen, words)];
  let best = { axes: UPRIGHT, shift: { x: 0, y: 0 }, votes: 0 };
  for (const axes of ALL_AXES) {
    const tally = new Map<string, number>();
    for (const [time, meant] of from) {
      const area = to.get(time);
      if (!area) continue;
      const turned = areaIn(seen, axes, meant);
      const shift = { x: area.left - turned.left, y: area.top - turned.top };
      const votes = (tally.get(`${shift.x},${shift.y}`) ?? 0) + 1;
      tally.set(`${shift.x},${shift.y}`, votes);
      if (votes > best.votes) best = { axes, shift, votes };
    }
    // No other turn can get more than all the votes.
    if (best.votes === to.size) break;
  }
  const room = Math.min(1, seen.pixels.length / intended.pixels.length);
  return {
    ...best,
    isScrambled: best.votes < LARGEST_PIECE * room * from.size,
    isWhole: best.votes >= ONE_PIECE * to.size,
  };
}

/** Every pixel is the same, and was written by the same word. */
export function isSamePicture(a: Picture | undefined, b: Picture | undefined): boolean {
  return !!a && !!b && samePixels(a, b) && !!a.times?.every((time, at) => Object.is(time, b.times?.[at]));
}

export function difference(intended: Picture, seen: Picture): Difference {
  const { axes, shift, votes, isScrambled, isWhole } = placement(intended, seen);
  const unplaced = (flaw: Flaw) => ({ flaws: [flaw], axes: UPRIGHT, shift: { x: 0, y: 0 }, wrongShare: 1 });
  if (isUniform(seen) && !seen.pixels.includes(UNKNOWN) && (!votes || !isUniform(intended))) return unplaced("blank");
  if (isScrambled) return unplaced("scrambled");
  const wrong = ALL_TONES.map(() => 0);
  const placeOf = (x: number, y: number) => areaIn(seen, axes, { left: x, right: x, top: y, bottom: y });
  const [{ left, top }, next, below] = [placeOf(0, 0), placeOf(1, 0), placeOf(0, 1)];
  for (let y = 0, at = 0; y < intended.height; y++) {
    for (let x = 0; x < intended.width; x++, at++) {
      const column = left + shift.x + x * (next.left - left) + y * (below.left - left);
      const row = top + shift.y + x * (next.top - top) + y * (below.top - top);
      const pixel = intended.pixels[at];
      if (pixel === UNKNOWN || column < 0 || row < 0 || column >= seen.width || row >= seen.height) continue;
      const [shown, swapped] = [seen.pixels[row * seen.width + column], swapRedAndBlue(pixel)];
      if (shown !== pixel) wrong[0]++;
      if (shown !== (pixel ^ WHITE)) wrong[1]++;
      if (shown !== swapped) wrong[2]++;
      if (shown !== (swapped ^ WHITE)) wrong[3]++;
    }
  }
  const fewest = Math.min(...wrong);
  const otherwise: Flaw = !isWhole ? "misplaced" : LOOKS[seen.look].isColour ? "tinted" : "spoilt";
  const flaws: Flaw[] = [
    ...(["transposed", "flipX", "flipY"] as const).filter((key) => axes[key]),
    ...(shift.x ? (["shiftX"] as const) : []),
    ...(shift.y ? (["shiftY"] as const) : []),
    ...(fewest * 2 < wrong[0] ? ALL_TONES[wrong.indexOf(fewest)] : []),
    ...(fewest ? [otherwise] : []),
  ];
  return { flaws, axes, shift, wrongShare: fewest / intended.pixels.length };
}
