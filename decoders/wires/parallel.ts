import { weight } from "../../src/base/evidence.js";
import { bitOf, median } from "../../src/base/numbers.js";
import { allOf } from "../masks.js";
import { DATA_ROLES, type Masks, PANEL_ROLES, type Role } from "../types.js";
import { STRAY_CLOCKS, withQuietPins } from "./control.js";
import { movingLines } from "./direct.js";
import { foreseen, HINT, idlesHigh, named, within } from "./evidence.js";
import type { Latches } from "./latches.js";
import type { Line, Pinout, Recogniser, Wires } from "./types.js";

/** A serial bus has two data lines at most. */
const FEWEST_DATA_LINES = 3;
/** D/C, R/W, and a select for each of three chips. */
const MOST_SWITCHES = 5;
/** How often a line that is no part of a word moves in the same cycle as one that is. */
const TOGETHER_BY_CHANCE = 1 / 4;
const USUAL_SETS = [
  [4, 8],
  [0, 8],
  [8, 16],
  [0, 16],
  [0, 4],
].map(([first, end]) => DATA_ROLES.slice(first, end));

/** Of the named data pins, the usual sets that hold all those that move. Others may be still in a short capture. */
export function namedDataPins(wires: Wires): Masks[] {
  const moving = DATA_ROLES.filter((role) => (named(wires, role)?.changes ?? 0) > STRAY_CLOCKS);
  return USUAL_SETS.filter(
    (roles) => roles.every((role) => named(wires, role)) && moving.every((role) => roles.includes(role)),
  ).map((roles) => Object.fromEntries(roles.map((role) => [role, named(wires, role)?.mask])));
}

/** For each line, the bits saved by its moving when another of them does, as the bits of a word do. */
function inStep(masks: number[], latches: Latches): number[] {
  const all = allOf(masks);
  const [alone, repeated] = [new Int32Array(32), new Int32Array(32)];
  for (let i = 0, before = 0; i <= latches.count; i++) {
    const moved = latches.moved[i] & all;
    // One line alone, strobe after strobe, is one word repeated, such as a space in nibbles. That counts once.
    if (moved !== 0 && (moved & (moved - 1)) === 0) (moved === before ? repeated : alone)[bitOf(moved)]++;
    before = moved;
  }
  return masks.map((mask) => {
    const { moves, fastMoves } = latches.stats(mask);
    const tries = Math.max(fastMoves, moves - repeated[bitOf(mask)]);
    return foreseen(Math.max(0, tries - fastMoves - alone[bitOf(mask)]), tries, TOGETHER_BY_CHANCE);
  });
}

/** Unnamed data pins are taken to sit on neighbouring channels, in either order. */
function* neighbouringPins(others: Line[], latches: Latches): Generator<Masks> {
  for (const width of [16, 8, 4]) {
    for (let first = 0; first + width <= others.length; first++) {
      const run = others.slice(first, first + width);
      // One line in eight may be still, as bit 7 is in text.
      const still = run.filter(({ mask }) => !latches.stats(mask).isClocked);
      if (still.length > width >> 3 || still.some(({ changes }) => changes > STRAY_CLOCKS)) continue;
      const masks = run.map(({ mask }) => mask);
      if (inStep(masks, latches).some((bits) => bits < -HINT)) continue;
      for (const order of [masks, masks.toReversed()]) {
        yield Object.fromEntries(order.map((mask, i) => [`d${width === 4 ? i + 4 : i}`, mask]));
      }
    }
  }
}

/** A read strobe falls inside the select, and never during a write. A UART beside the bus falls at any time. */
function fallsLikeRead(line: number, wr: number, select: number, { prefix: { count, levels } }: Wires): boolean {
  let stray = 0;
  for (let i = 1; i < count; i++) if (levels[i - 1] & ~levels[i] & line && (levels[i] & (wr | select)) !== wr) stray++;
  return stray <= STRAY_CLOCKS;
}

/** The lines that have one level at every strobe and still move: selects, and the other strobe. */
function steadyPins(rest: Line[], latches: Latches, wires: Wires, wr: number | undefined): Masks {
  const busiest = (level: 0 | 1, holds: (line: Line) => boolean) =>
    rest
      .filter((line) => {
        const { latches: at, settledAfter } = latches.stats(line.mask);
        return line.changes > 1 && at[1 - level] <= STRAY_CLOCKS && settledAfter > STRAY_CLOCKS && holds(line);
      })
      .sort((a, b) => b.changes - a.changes)[0]?.mask;
  const mayBe = ({ name }: Line, ...roles: Role[]) =>
    !name ||
    DATA_ROLES.includes(name.role) ||
    PANEL_ROLES.includes(name.role) ||
    (roles.includes(name.role) && name.owner !== "neighbour");
  // Another bus's clock or data that rests low is low at nearly every strobe too, but it pulses in bursts.
  const isOtherBus = ({ mask }: Line) => !idlesHigh(wires, mask) && latches.stats(mask).isMostlyFast;
  const cs = busiest(0, (line) => mayBe(line, "cs", "cs2") && !isOtherBus(line));
  const mayBeRead = (line: Line) => mayBe(line, "rd") && idlesHigh(wires, line.mask);
  return {
    cs,
    cs2: busiest(1, (line) => mayBe(line, "cs", "cs2") && !idlesHigh(wires, line.mask)),
    rd: wr && busiest(1, (line) => mayBeRead(line) && fallsLikeRead(line.mask, wr, cs ?? 0, wires)),
  };
}

/** The lines that differ from strobe to strobe and are not data. The wires cannot tell which is which. */
function* switchPins(switches: number[], isIntel: boolean): Generator<Masks> {
  for (const dc of switches) {
    const others = switches.filter((mask) => mask !== dc);
    for (const rw of isIntel ? [undefined] : [undefined, ...others]) {
      yield { dc, rw };
      const [cs, cs2, cs3] = others.filter((mask) => mask !== rw).sort((a, b) => a - b);
      if (cs2 && !isIntel) yield { dc, rw, cs, cs2, cs3 };
    }
  }
  if (!switches.length) yield {};
}

const CONTROLS: Role[] = ["dc", "rw", "rd", "cs", "cs2", "cs3", "rst", "busy"];

const isNamedStrobe = ({ name }: Line) => name?.role === "wr" || name?.role === "e";

function* pinouts(strobe: Line, isIntel: boolean, wires: Wires): Generator<Pinout> {
  const others = wires.lines.filter((line) => line !== strobe);
  const strobePin: Masks = isIntel ? { wr: strobe.mask } : { e: strobe.mask };
  const latches = wires.latches(strobe.mask, isIntel ? "rise" : "fall");
  const stats = ({ mask }: Line) => latches.stats(mask);
  const byName = isNamedStrobe(strobe) ? namedDataPins(wires) : [];
  const dataLike = others.filter((line) => stats(line).isClocked && stats(line).framesBytes <= 0);
  if (!byName.length && dataLike.length < FEWEST_DATA_LINES) return;
  for (const data of byName.length ? byName : neighbouringPins(others, latches)) {
    const rest = others.filter(({ mask }) => !Object.values(data).includes(mask));
    const fixed = { ...data, ...strobePin, ...steadyPins(rest, latches, wires, strobePin.wr) };
    const switches = rest
      .filter((line) => stats(line).isClocked && !Object.values(fixed).includes(line.mask))
      .filter(({ name }) => !name || !CONTROLS.includes(name.role) || name.role === "dc")
      .sort((a, b) => a.changes - b.changes)
      .slice(0, MOST_SWITCHES)
      .map(({ mask }) => mask);
    for (const pins of switchPins(switches, isIntel)) {
      yield { bus: isIntel ? "8080" : "6800", masks: withQuietPins({ ...fixed, ...pins }, CONTROLS, wires, latches) };
    }
  }
}

export const parallelWires: Recogniser = {
  buses: ["8080", "6800"],

  *propose(strobe, wires) {
    const role = strobe.name?.role;
    if (movingLines(wires).length <= FEWEST_DATA_LINES && !isNamedStrobe(strobe)) return;
    if (role === "wr" || (role !== "e" && idlesHigh(wires, strobe.mask))) yield* pinouts(strobe, true, wires);
    // Some drivers rest E high.
    if (role !== "wr") yield* pinouts(strobe, false, wires);
  },

  claims({ bus, masks }, wires) {
    const strobe = masks.wr ?? masks.e;
    const latches = wires.latches(strobe ?? masks.cs ?? 0, masks.e ? "fall" : "rise");
    const data = DATA_ROLES.flatMap((role) => masks[role] ?? []);
    const moves = (mask: number) => latches.stats(mask).moves;
    const typical = median(data.map(moves));
    const { dc = 0, cs = 0, cs2 = 0, rd = 0 } = masks;
    const isSteady = (mask: number) => latches.stats(mask).latches.some((count) => count <= STRAY_CLOCKS);
    // A line that often pulses several times between two strobes is more likely the strobe itself.
    const withStrobes = (mask: number) => Math.max(0, moves(mask) - 4 * latches.stats(mask).fastMoves);
    return [
      ...inStep(data, latches).map((bits) => weight("bus-in-step", bits)),
      weight("bus-dc-moves", dc && latches.stats(dc).isClocked && moves(dc)),
      weight("bus-dc-calmer", dc && moves(dc) && within(Math.log2(typical / moves(dc)), HINT, 0)),
      ...[cs, cs2, rd].map((mask) => weight("bus-selects", mask && isSteady(mask) && withStrobes(mask))),
      weight("bus-falling-order", data[0] > data[1]),
      weight("bus-strobe-idle", strobe !== undefined && idlesHigh(wires, strobe) !== (bus === "8080")),
    ];
  },
};
