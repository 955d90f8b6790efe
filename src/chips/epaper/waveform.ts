import { WHITE } from "../../engine/screen.js";
import { BLACK_WHITE, FOUR_GREYS, isSame, type Palette } from "./inks.js";

// Reads the waveforms that firmware loads, to learn what the second plane of RAM means.

/** A source level for a number of frames, with repeats written out. */
type Phase = [level: number, frames: number];
export type Table = Phase[];

/** Source levels. The third, a lower positive voltage, is what moves red ink. */
const [TO_BLACK, TO_WHITE, TO_RED] = [1, 2, 3];
/** Ink covers two thirds of its way in about this many frames. Only the order of the results is used. */
const SETTLING_FRAMES = 10;
/** Results closer than this share of the range from black to white look alike. */
const ALIKE = 0.1;
/** More repeats than this move the ink no further. */
const MOST_REPEATS = 16;

const groupsOf = (bytes: readonly number[], size: number) =>
  Array.from({ length: Math.floor(bytes.length / size) }, (_, i) => bytes.slice(i * size, (i + 1) * size));
const repeated = (phases: Table, times: number): Table => new Array(Math.min(times, MOST_REPEATS)).fill(phases).flat();
/** Four phases, whose levels share one byte. */
const phasesOf = (levels: number, frames: number[]): Table =>
  frames.map((count, i) => [(levels >> (6 - 2 * i)) & 3, count]);
const inPairs = (phases: Table, first: number, second: number) => [
  ...repeated(phases.slice(0, 2), first),
  ...repeated(phases.slice(2), second),
];

/** UC8151, UC8176 and UC8179: each group is the levels, four lengths and a count. */
export const sixByteGroups = (bytes: readonly number[]): Table =>
  groupsOf(bytes, 6).flatMap(([levels, a, b, c, d, times]) => repeated(phasesOf(levels, [a, b, c, d]), times));

/** SSD1683, UC8253 and UC8276: each group is a count, four bytes of level and length, and a count for each pair. */
export const sevenByteGroups = (bytes: readonly number[]): Table =>
  groupsOf(bytes, 7).flatMap(([times, a, b, c, d, first, second]) => {
    const phases = [a, b, c, d].map((byte): Phase => [byte >> 6, byte & 63]);
    return repeated(inPairs(phases, first, second), times);
  });

/** Every group in use has its three counts, which a table of six-byte groups all but never seems to have. */
export const hasSevenByteGroups = (bytes: readonly number[]) =>
  bytes.length % 7 === 0 &&
  groupsOf(bytes, 7).every((group) => group.every((byte) => byte === 0) || (group[0] && group[5] && group[6]));

/**
 * SSD1675, SSD1677 and SSD1680: the levels of five tables, and then the lengths that they share, in groups of five bytes;
 * or of seven, with a count for each pair of phases. Their counts are one less than the times that a part runs.
 */
export function sharedLengths(bytes: readonly number[], groups: number, groupBytes: 5 | 7): Table[] {
  const lengths = groupsOf(bytes.slice(5 * groups), groupBytes)
    .slice(0, groups)
    .map((group) => (groupBytes === 7 ? group : [group[0], group[1], 0, group[2], group[3], 0, group[4]]));
  return [0, 1, 2, 3].map((table) =>
    lengths.flatMap(([a, b, first, c, d, second, times], group) => {
      const phases = phasesOf(bytes[table * groups + group], [a, b, c, d]);
      return repeated(inPairs(phases, first + 1, second + 1), times + 1);
    }),
  );
}

/** From 0 for black to 1 for white, starting halfway. */
function lightness(table: Table): number {
  let now = 0.5;
  for (const [level, frames] of table) {
    if (level === TO_BLACK || level === TO_WHITE)
      now += (Number(level === TO_WHITE) - now) * (1 - Math.exp(-frames / SETTLING_FRAMES));
  }
  return now;
}

/**
 * What the tables for the four codes do. They make red; or move only the pixels that differ between the planes, as a
 * partial refresh does; or leave two or four tones. Undefined if it is none of these.
 */
export function effectOf(tables: Table[]): "red" | "changes" | Palette | undefined {
  const usesRed = tables.map((table) => table.some(([level, frames]) => level === TO_RED && frames > 0));
  if (usesRed.includes(true)) return usesRed[2] && usesRed[3] ? "red" : undefined;
  const results = tables.map(lightness);
  const [darkest, lightest] = [Math.min(...results), Math.max(...results)];
  if (lightest - darkest < ALIKE) return undefined;
  const shares = results.map((result) => (result - darkest) / (lightest - darkest));
  const isGrey = shares.map((share) => share > ALIKE && share < 1 - ALIKE);
  const twoTones = shares.map((share) => Math.round(share) * WHITE);
  if (!isGrey.includes(true)) return isSame(twoTones, BLACK_WHITE) ? BLACK_WHITE : twoTones;
  if (isGrey[1] && isGrey[2] && shares[1] !== shares[2])
    return shares.map((share) => FOUR_GREYS[shares.filter((other) => other < share).length]);
  return shares[1] > 1 - ALIKE && shares[2] < ALIKE ? "changes" : undefined;
}
