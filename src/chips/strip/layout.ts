import { InputError } from "../../base/errors.js";
import { mean, sum, upTo } from "../../base/numbers.js";
import { quoted } from "../../base/text.js";
import type { Chip, Panel } from "../../engine/types.js";

// How a chain of LEDs is laid out is not in the traffic, but a picture is smoothest in its own shape.

export const MOST_LEDS = 4096;

export interface Layout extends Panel {
  /** Undefined: as many as the frames hold, in a row. */
  size?: [width: number, height: number];
  /** The chain runs down the columns, not along the rows. */
  isByColumns?: boolean;
  /** Every second line runs backwards. */
  snakes?: boolean;
  /** The order of an LED's bytes, such as "grb". */
  colours?: string;
}

type Shape = Layout & { size: [number, number] };

export function layoutOf(size: [number, number], isByColumns = false, snakes = false): Shape {
  const name = [size.join("x"), ...(isByColumns ? ["columns"] : []), ...(snakes ? ["snake"] : [])].join("-");
  return { name, size, isByColumns, snakes };
}

/** The place in the chain of the LED at x, y. */
export function ledAt({ size: [width, height] = [0, 0], isByColumns, snakes }: Layout, x: number, y: number): number {
  const [line, along, length] = isByColumns ? [x, y, height] : [y, x, width];
  return line * length + (snakes && line % 2 ? length - 1 - along : along);
}

export const STRIP_PANELS: Chip["ownPanels"] = {
  names: ["60x1", "8x8", "16x16-snake", "32x8-columns-snake", "60x1-grbw", "rgb"],
  parse(chip, name): Layout {
    const match = /^(?:([1-9]\d*)x([1-9]\d*)(-columns)?(-snake)?(?:-|$))?(?!.*(.).*\5)([rgb]{3}w?)?$/.exec(name);
    const size: [number, number] = [Number(match?.[1]), Number(match?.[2])];
    if (!match || !name || size[0] * size[1] > MOST_LEDS) {
      throw new InputError(
        `The ${chip.name} has no panel ${quoted(name)}. Give a size of up to ${MOST_LEDS} LEDs, optionally followed by -columns, -snake and the colour order, such as 32x8-columns-snake or 60x1-grbw.`,
      );
    }
    return { ...(match[1] && layoutOf(size, Boolean(match[3]), Boolean(match[4]))), name, colours: match[6] };
  },
};

const COLOUR_SHIFTS = [16, 8, 0];
const levelOf = (colour: number, shift: number) => (colour >> shift) & 255;

/** The mean distance between the colours of LEDs that `partner` pairs up. */
function meanDistance(leds: number[], partner: (led: number) => number): number {
  const distance = (a: number, b: number) => sum(COLOUR_SHIFTS.map((by) => Math.abs(levelOf(a, by) - levelOf(b, by))));
  return mean(leds.flatMap((colour, led) => (partner(led) < leds.length ? distance(colour, leds[partner(led)]) : [])));
}

export const detailOf = (leds: number[]) => leds.filter((colour, led) => led > 0 && colour !== leds[led - 1]).length;

/** Shares of the chain at which LEDs are no neighbours in any shape. */
const FAR_APART = [0.21, 0.38, 0.47, 0.73];
/** In a picture, neighbours across the lines differ less than this share of any two LEDs. */
const SMOOTH = 0.75;
/** Thin text is less smooth, and a multiple of 64 LEDs is seldom a strip. */
const SMOOTH_IN_TILES = 0.9;
/** And about as much as neighbours along them: not far more, as in a gradient, nor far less, as in a repeating pattern. */
const [LEAST_ACROSS, MOST_ACROSS] = [1 / 16, 2.5];
/** An unusual shape must have fewer corners by this factor. */
const UNUSUAL = 1.1;
const [SHORTEST_SIDE, LONGEST_SIDE] = [4, 64];

/** The corners in a picture on a dark ground. A wrong shape breaks strokes up, and each break makes more. */
function cornersOf(leds: number[], layout: Shape): number {
  const [width, height] = layout.size;
  const at = (x: number, y: number) => (x < 0 || y < 0 || x >= width || y >= height ? 0 : leds[ledAt(layout, x, y)]);
  let corners = 0;
  for (let y = 0; y <= height; y++) {
    for (let x = 0; x <= width; x++) {
      const [a, b, c, d] = [at(x - 1, y - 1), at(x, y - 1), at(x - 1, y), at(x, y)];
      for (const by of COLOUR_SHIFTS)
        corners += Math.abs(levelOf(a, by) - levelOf(b, by) - levelOf(c, by) + levelOf(d, by));
    }
  }
  return corners;
}

/** The shapes that so many LEDs are sold in, each with its long side level. */
function shapesOf(count: number): { layout: Shape; length: number; rarity: number }[] {
  return upTo(LONGEST_SIDE + 1)
    .slice(SHORTEST_SIDE)
    .flatMap((length) => {
      const lines = count / length;
      const isSquare = length === lines;
      const isSold = isSquare ? count >= 25 : count >= 32 && (length % 8 === 0 || lines % 8 === 0);
      if (!Number.isInteger(lines) || lines < SHORTEST_SIDE || !isSold) return [];
      const size: [number, number] = [Math.max(length, lines), Math.min(length, lines)];
      // Squares are commonest, then lines of eight; and all but the smallest snake.
      const oddness = (snakes: boolean) => (isSquare ? 0 : length === 8 ? 1 : 2) + (snakes || count <= 64 ? 0 : 2);
      return [false, true].map((snakes) => ({
        layout: layoutOf(size, lines > length, snakes),
        length,
        rarity: UNUSUAL ** oddness(snakes),
      }));
    });
}

/** The matrix in which these colours are a picture; undefined if they suit a strip. */
export function guessLayout(leds: number[]): Layout | undefined {
  const count = leds.length;
  const [best] = shapesOf(count)
    .map((shape) => ({ ...shape, cost: cornersOf(leds, shape.layout) * shape.rarity }))
    .sort((a, b) => a.cost - b.cost);
  if (!best) return undefined;
  const { layout, length } = best;
  const along = meanDistance(leds, (led) => led + 1);
  const across = meanDistance(leds, (led) => led + (layout.snakes ? 2 * (length - (led % length)) - 1 : length));
  const farApart = FAR_APART.map((share) => meanDistance(leds, (led) => (led + Math.round(share * count)) % count));
  const isSmooth = across < (count % 64 ? SMOOTH : SMOOTH_IN_TILES) * mean(farApart) && across <= MOST_ACROSS * along;
  // A pattern that only repeats along a strip is a matrix only in a square's count.
  const onlyRepeats = across < LEAST_ACROSS * along && length ** 2 !== count;
  return isSmooth && !onlyRepeats ? layout : undefined;
}
