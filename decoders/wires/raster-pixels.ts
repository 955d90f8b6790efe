import { sum } from "../../src/base/numbers.js";
import { quietEdge } from "../raster/clocked.js";
import { DOT_ROLES } from "../raster/pins.js";
import { COLOUR_BITS, type Masks } from "../types.js";
import { pinsFor, runAround } from "./direct.js";
import { maskOfAll, named } from "./evidence.js";
import type { Line, Wires } from "./types.js";

// Which lines of a raster carry the picture, and in what order.

const CLOCKS_STUDIED = 60_000;
const DOT_WIDTHS = [1, 2, 4, 8];
const COLOUR_WIDTHS = [1, 3, 6, 8, 9, 12, 15, 16, 18, 24];
/** Another order than the channels' must leave this share of the edges in the picture, at most. */
const SMOOTHER = 0.8;
/** Read backwards, a word keeps its inner neighbours, so only those across its ends make a difference. */
const SMOOTHER_BACKWARDS = 0.97;
/** The bits of red, green and blue in the usual formats whose lines do not divide by three. */
const UNEVEN_FORMATS: Record<number, number[]> = { 1: [0, 1, 0], 2: [1, 1, 0], 8: [3, 3, 2], 16: [5, 6, 5] };

function permutations<T>(items: T[]): T[][] {
  if (items.length < 2) return [items];
  return items.flatMap((item) => permutations(items.filter((each) => each !== item)).map((rest) => [item, ...rest]));
}

/** The order, from the left, in which neighbouring dots agree most; on a colour panel, neighbours are three apart. */
function dotOrder(lines: Line[], levels: Int32Array): Line[] {
  const known = new Map<string, number>();
  /** Between a line and another one so many clocks later. */
  const disagreement = (a: Line, b: Line, clocks: number) => {
    const key = `${a.mask} ${b.mask} ${clocks}`;
    let count = known.get(key);
    if (count !== undefined) return count;
    count = 0;
    for (let i = clocks; i < levels.length; i++) if (!(levels[i - clocks] & a.mask) !== !(levels[i] & b.mask)) count++;
    known.set(key, count);
    return count;
  };
  const { length } = lines;
  const edges = (order: Line[], apart: number) =>
    sum(order.map((line, i) => disagreement(line, order[(i + apart) % length], Number(i + apart >= length))));
  const cost = (order: Line[]) => Math.min(edges(order, 1), length === 8 ? edges(order, 3) : Infinity);
  const usual = lines.toReversed();
  const direction = cost(lines) < SMOOTHER_BACKWARDS * cost(usual) ? lines : usual;
  const [best = direction] = (length === 4 ? permutations(lines) : []).sort((a, b) => cost(a) - cost(b));
  return cost(best) < SMOOTHER * cost(direction) ? best : direction;
}

/** Red, green and blue in the order of the channels. The lowest bit comes first, unless it changes less than the top one. */
function colourPins(lines: Line[]): Masks | undefined {
  const sizes = lines.length % 3 === 0 ? [1, 1, 1].fill(lines.length / 3) : UNEVEN_FORMATS[lines.length];
  if (!sizes || lines.length > 24) return undefined;
  const colours = sizes.map((size, i) => lines.slice(sum(sizes.slice(0, i))).slice(0, size));
  const isFromTop = colours.every((bits) => bits.length > 1 && bits[0].changes < bits[bits.length - 1].changes);
  const pins = colours.map((bits, colour) =>
    pinsFor(COLOUR_BITS[colour].slice(bits.length > 1 ? 1 : 0), isFromTop ? bits.toReversed() : bits),
  );
  return Object.assign({}, ...pins);
}

/** An STN's M moves only with the line pulse, and spends as long at each level. */
function findAlternation(free: Line[], { scl = 0, hsync = 0 }: Masks, wires: Wires): Line | undefined {
  const { count, moved, levels } = wires.latches(scl, "rise");
  return free.find(({ mask }) => {
    let high = 0;
    for (let i = 1; i < count; i++) {
      if (moved[i] & mask && !((moved[i - 1] | moved[i] | moved[i + 1]) & hsync)) return false;
      if (levels[i] & mask) high++;
    }
    return Math.abs(high / count - 1 / 2) < 1 / 3;
  });
}

/** The clock of an STN or a Game Boy rests during the line pulse, or just before or after it. A TFT's never rests. */
function hasRests({ scl = 0 }: Masks, wires: Wires): boolean {
  const { bursts, count } = wires.latches(scl, "rise");
  return bursts.count > 0 && count / bursts.count > 16;
}

/** The moving lines, with those among them that are never lit, so that they make a bus of one of these widths. */
function busAround(moving: Line[], free: Line[], widths: number[]): Line[] {
  const span = free.indexOf(moving[moving.length - 1]) - free.indexOf(moving[0]) + 1;
  const width = widths.find((each) => each >= span) ?? 0;
  const isWhole = widths.includes(moving.length) && (span === moving.length || width !== free.length);
  return isWhole ? moving : (runAround(free, moving, width) ?? moving);
}

export function pixelPins(free: Line[], controls: Masks, wires: Wires): Masks | undefined {
  const byName = COLOUR_BITS.flat().map((role) => named(wires, role));
  if (byName.some(Boolean)) return pinsFor(COLOUR_BITS.flat(), byName);
  const { scl, de } = controls;
  const m = scl && !de ? (named(wires, "m") ?? findAlternation(free, controls, wires)) : undefined;
  const others = free.filter((line) => line !== m);
  const moving = others.filter(({ changes }) => changes > 2);
  if (!moving.length) return undefined;
  const isDots = scl && !de && (m || [1, 4].includes(moving.length) || hasRests(controls, wires));
  if (!isDots) return colourPins(busAround(moving, others, COLOUR_WIDTHS));
  const lines = busAround(moving, others, DOT_WIDTHS);
  if (!DOT_WIDTHS.includes(lines.length)) return undefined;
  const edge = quietEdge(wires.prefix, scl, maskOfAll(lines)) ?? "fall";
  const { levels, count } = wires.latches(scl, edge);
  const studied = levels.subarray(0, Math.min(count, CLOCKS_STUDIED));
  return { ...pinsFor(DOT_ROLES, lines.length > 2 ? dotOrder(lines, studied).toReversed() : lines), m: m?.mask };
}
