import { decides, weight } from "../../src/base/evidence.js";
import { sum } from "../../src/base/numbers.js";
import type { Masks } from "../types.js";
import { STRAY_CLOCKS, withQuietPins } from "./control.js";
import { foreseen, HINT, lineOf, named, within } from "./evidence.js";
import type { Latches, LineStats, Stretches } from "./latches.js";
import type { Line, Recogniser, Wires } from "./types.js";

/** In bits: the cost of saying that a select ends before its words do, since that is a fault. */
const ENDS_EARLY = 3;
/** For each role, the likeliest lines that are tried. */
const MOST_TRIED = 3;

const framing = ({ count, bytes, nines }: Stretches, wordBits: number) =>
  foreseen(wordBits === 8 ? bytes : nines, count, 1 / wordBits);

/** Most edges outside this select are inside another, and none is inside both. */
function hasNeighbour(latches: Latches, { lines }: Wires, select: number, active: number): boolean {
  const outside = latches.stats(select).latches[active ? 0 : 1];
  return lines.some(({ mask }) => {
    const [low] = latches.stats(mask).latches;
    return mask !== select && 2 * low > outside && !latches.isEverLow(mask, select, active);
  });
}

/** It misses the last clocks of each word, and so holds no whole words although it recurs with them. */
function endsEarly({ latches: [inside, outside], periods, stretches }: LineStats, wordBits: number): boolean {
  const recurs = framing(periods, wordBits) - ENDS_EARLY;
  const missesFew = outside > STRAY_CLOCKS && outside < inside / 4;
  return decides("select-ends-early", missesFew && recurs > Math.max(0, framing(stretches[0], wordBits)));
}

/** That the clock runs only inside it, and that it holds whole words. */
function selectClaims(latches: Latches, wires: Wires, select: number, level: 0 | 1, wordBits: number): number[] {
  const stats = latches.stats(select);
  const [inside, outside] = [stats.latches[level], stats.latches[1 - level]];
  const whole = weight("select-words", framing(stats.stretches[level], wordBits));
  if (inside === 0) return [];
  const rests = stats.pulses + stats.stretches[1 - level].count;
  const bounds = outside <= STRAY_CLOCKS ? stats.moves : foreseen(stats.pulses, rests, 1 / 2);
  if (bounds > 0 && outside < inside) return [weight("select-bounds", bounds), whole];
  if (level === 0 && endsEarly(stats, wordBits)) return [framing(stats.periods, wordBits) - ENDS_EARLY];
  // Any line that firmware moves between transfers holds whole words at both levels.
  const isShared = decides("select-shared", whole > HINT && hasNeighbour(latches, wires, select, level * select));
  return [isShared ? whole : Math.min(whole, HINT)];
}

function likeliest<T>(all: T[], scoreOf: (each: T) => number): T[] {
  return all
    .map((each) => ({ each, score: scoreOf(each) }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score)
    .slice(0, MOST_TRIED)
    .map(({ each }) => each);
}

const isSelectName = ({ name }: Line) => (name?.role === "cs" || name?.role === "cs2") && name.owner !== "neighbour";

function selectsOf(latches: Latches, wires: Wires, others: Line[]): Masks[] {
  const choices = others.flatMap((line) => ([0, 1] as const).map((level) => ({ line, level })));
  const found = likeliest(choices, ({ line, level }) => {
    if (!line.changes || !latches.stats(line.mask).latches[level]) return 0;
    // These hold still during words too, but for another reason.
    if (line.name?.role === "rst" || line.name?.role === "busy") return 0;
    const bits = [8, 9].map((wordBits) => sum(selectClaims(latches, wires, line.mask, level, wordBits)));
    return isSelectName(line) && level === 0 ? Infinity : Math.max(...bits);
  });
  // A select that is tied, or that never lets the chip listen, has only its name.
  const byName = named(wires, "cs");
  const isIdle = byName && (!byName.changes || !latches.stats(byName.mask).latches[0]);
  return [
    ...found.map(({ line, level }) => (level ? { cs2: line.mask } : { cs: line.mask })),
    isIdle ? { cs: byName.mask } : {},
  ];
}

/** Statistics while selected; or throughout, if the select does not do its job. */
function statsWhileSelected(latches: Latches, { cs = 0, cs2 = 0 }: Masks) {
  const select = cs || cs2;
  const level = cs ? 0 : 1;
  const isEverActive = select !== 0 && latches.stats(select).latches[level] > 0;
  const works = isEverActive && !(cs && endsEarly(latches.stats(cs), 8));
  return (mask: number) => (works ? latches.stats(mask, select, level * select) : latches.stats(mask));
}

export const spiWires: Recogniser = {
  buses: ["spi4", "spi3"],

  *propose({ mask: scl }, wires) {
    const latches = wires.latches(scl, "rise");
    const others = wires.lines.filter(({ mask }) => mask !== scl);
    if (!others.some(({ mask }) => latches.stats(mask).isClocked)) return;
    for (const select of selectsOf(latches, wires, others)) {
      const stats = statsWhileSelected(latches, select);
      const free = others.map(({ mask }) => mask).filter((mask) => mask !== select.cs && mask !== select.cs2);
      const switches = likeliest(free, (mask) => (stats(mask).varies ? stats(mask).framesBytes : 0));
      const movesInsideBytes = (mask: number) => stats(mask).moves - stats(mask).betweenBytes;
      for (const sda of likeliest(free, (mask) => (stats(mask).isClocked ? movesInsideBytes(mask) : 0))) {
        const pins = (dc: number | undefined, ...byName: (keyof Masks)[]) =>
          withQuietPins({ scl, sda, dc, ...select }, [...byName, "rst", "sdo", "busy"], wires, latches);
        for (const dc of switches) if (dc !== sda) yield { bus: "spi4", masks: pins(dc, "rw") };
        yield { bus: "spi4", masks: pins(undefined, "dc", "rw") };
        yield { bus: "spi3", masks: pins(undefined) };
      }
    }
  },

  claims({ bus, masks }, wires) {
    const { scl = 0, sda = 0, dc, cs, cs2 } = masks;
    const latches = wires.latches(scl, "rise");
    const stats = statsWhileSelected(latches, masks);
    const wordBits = bus === "spi3" ? 9 : 8;
    const select = cs ?? cs2;
    const dcStats = dc !== undefined && stats(dc).varies && stats(dc);
    return [
      latches.carriesData(stats(sda)),
      ...(select && lineOf(wires, select).changes ? selectClaims(latches, wires, select, cs ? 0 : 1, wordBits) : []),
      weight("spi-dc-bytes", dcStats && Math.max(dcStats.framesBytes, -HINT)),
      weight("spi-dc-busier", dcStats && Math.max(0, Math.log2(dcStats.moves / stats(sda).moves))),
      weight("spi-bursts", within(framing(latches.bursts, wordBits), HINT / 2)),
    ];
  },
};
