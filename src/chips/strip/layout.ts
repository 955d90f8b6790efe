import { InputError } from "../../base/errors.js";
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

export function layoutOf(size: [number, number], isByColumns: boolean, snakes: boolean): Layout {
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
        `The ${chip.name} has no panel ${quoted(name)}. Give a size of up to ${MOST_LEDS} LEDs, then -columns, -snake and the order of the colours if need be, such as 32x8-columns-snake or 60x1-grbw.`,
      );
    }
    return { ...(match[1] && layoutOf(size, Boolean(match[3]), Boolean(match[4]))), name, colours: match[6] };
  },
};

const distance = (a: number, b: number) =>
  Math.abs((a >> 16) - (b >> 16)) + Math.abs(((a >> 8) & 255) - ((b >> 8) & 255)) + Math.abs((a & 255) - (b & 255));

/** The mean distance between the colours of LEDs that `partner` pairs up. */
function meanDistance(leds: number[], partner: (led: number) => number): number {
  let [sum, pairs] = [0, 0];
  for (let led = 0; led < leds.length; led++) {
    const other = leds[partner(led)];
    if (other === undefined) continue;
    sum += distance(leds[led], other);
    pairs++;
  }
  return sum / pairs;
}

export const detailOf = (leds: number[]) => leds.filter((colour, led) => led > 0 && colour !== leds[led - 1]).length;

/** In a picture, neighbours across the lines differ less than this share of any two LEDs. */
const SMOOTH = 0.75;
/** Thin text is less smooth, and a multiple of 64 LEDs is seldom a strip. */
const SMOOTH_IN_TILES = 0.9;
/** And about as much as neighbours along them: not far more, as in a gradient, nor far less, as in a repeating pattern. */
const [LEAST_ACROSS, MOST_ACROSS] = [1 / 16, 2.5];
/** An unusual shape must be smoother by this factor. */
const UNUSUAL = 1.2;

/** The matrix, of the sizes that are sold, in which these colours are a picture; undefined if they suit a strip. */
export function guessLayout(leds: number[]): Layout | undefined {
  const count = leds.length;
  const along = meanDistance(leds, (led) => led + 1);
  const any = [0.21, 0.38, 0.47, 0.73].reduce(
    (sum, share) => sum + meanDistance(leds, (led) => (led + Math.round(share * count)) % count) / 4,
    0,
  );
  const lengths = Array.from({ length: 61 }, (_, i) => i + 4).filter((length) => {
    const lines = count / length;
    return (
      Number.isInteger(lines) &&
      lines >= 4 &&
      (length === lines ? count >= 25 : (length % 8 === 0 || lines % 8 === 0) && count >= 32)
    );
  });
  // Lines of twice the length pair near neighbours too, so it matters what is sold: squares and lines of eight, which
  // snake on all but the smallest.
  const rarity = ({ length, snakes }: { length: number; snakes: boolean }) =>
    (length === 8 || length ** 2 === count ? 1 : UNUSUAL) * (snakes || count <= 64 ? 1 : UNUSUAL);
  const [best] = lengths
    .flatMap((length) =>
      [false, true].map((snakes) => ({
        length,
        snakes,
        across: meanDistance(leds, (led) => (snakes ? led + 2 * (length - (led % length)) - 1 : led + length)),
      })),
    )
    .sort((a, b) => a.across * rarity(a) - b.across * rarity(b));
  if (!best || !(best.across < (count % 64 ? SMOOTH : SMOOTH_IN_TILES) * any) || best.across > MOST_ACROSS * along)
    return undefined;
  // A pattern that only repeats along a strip is a matrix only in a square's count.
  if (best.across < LEAST_ACROSS * along && best.length ** 2 !== count) return undefined;
  // A matrix is held with its long side level.
  const lines = count / best.length;
  return layoutOf(lines > best.length ? [lines, best.length] : [best.length, lines], lines > best.length, best.snakes);
}
