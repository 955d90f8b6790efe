import { median, steps } from "../../src/base/numbers.js";
import { highTimes, risesBetween, risesOf, timesOf, usualOf } from "../edges.js";
import { ADDRESS_ROLES, COLOUR_ROLES } from "../led/hub75.js";
import type { Role } from "../types.js";
import { CONCLUSIVE, MOSTLY, movingLines, pinsFor, runAround } from "./direct.js";
import { named } from "./evidence.js";
import type { Line, Recogniser, Wires } from "./types.js";

/** The narrowest panel, and the latches of one refresh of it with two bit planes. */
const [FEWEST_COLUMNS, FEWEST_LATCHES] = [16, 16];
/** Two rounds of a 1/32 scan with eleven bit planes. */
const LATCHES_STUDIED = 704;
/** Clock, latch, two address lines and a colour. */
const FEWEST_LINES = 5;

/** It pulses high after the same number of clocks each time. OE may too, but stays high for longer. */
function findLatch(clock: Line, { prefix, lines }: Wires): Line | undefined {
  const pulses = lines.flatMap((line) => {
    if (line.changes < 2 * FEWEST_LATCHES || line.changes > clock.changes / (FEWEST_COLUMNS / 2)) return [];
    const rises = risesOf(prefix, line.mask, FEWEST_LATCHES + 1);
    const { usual, share } = usualOf(risesBetween(prefix, clock.mask, rises));
    if (usual < FEWEST_COLUMNS || share < MOSTLY) return [];
    const width = median(highTimes(prefix, line.mask, rises));
    // The bits of a counter have steady counts too, but are high for half of the time.
    return width < median(steps(timesOf(prefix, rises))) / 4 ? { line, width } : [];
  });
  return pulses.sort((a, b) => a.width - b.width)[0]?.line;
}

/** The levels at each latch that follows a whole shift. Others are noise, or the start of the capture. */
function levelsAtLatches(clock: Line, latch: Line, { prefix }: Wires): number[] {
  const rises = risesOf(prefix, latch.mask, LATCHES_STUDIED);
  const clocks = risesBetween(prefix, clock.mask, rises);
  const usual = median(clocks);
  return rises.filter((_, i) => clocks[i - 1] === usual).map((rise) => prefix.levels[rise]);
}

/** The lines that count the rows, the lowest first: A changes at a steady pace, and each other as the one before falls. */
function findAddress(free: Line[], latch: Line, atLatches: number[]): Line[] {
  // An address line changes once for each latch at most, and LAT twice.
  const slow = free.filter(({ changes }) => changes <= 0.6 * latch.changes);
  const movesOf = ({ mask }: Line) =>
    atLatches.flatMap((levels, i) => (i > 0 && (levels ^ atLatches[i - 1]) & mask ? i : []));
  const isSteady = (moves: number[]) => {
    const { usual, share } = usualOf(steps(moves));
    return share * (moves.length - 1) * usual >= MOSTLY * (moves[moves.length - 1] - moves[0]);
  };
  const counterFrom = (line: Line): Line[] => {
    const own = movesOf(line);
    const carries = own.filter((i) => !(atLatches[i] & line.mask));
    const takesCarries = (moves: number[]) =>
      moves.length < own.length &&
      moves.filter((i) => carries.includes(i)).length >= MOSTLY * Math.max(1, moves.length, carries.length);
    const next = slow.find((each) => takesCarries(movesOf(each)));
    return next ? [line, ...counterFrom(next)] : [line];
  };
  const counters = slow.filter((line) => isSteady(movesOf(line))).map(counterFrom);
  return counters.sort((a, b) => b.length - a.length)[0] ?? [];
}

/** OE blanks the LEDs for each latch, and lights them about once in between. */
function findBlanking(free: Line[], latch: Line, atLatches: number[]): Line | undefined {
  const blanks = ({ mask, changes }: Line) =>
    Math.abs(Math.log2(changes / latch.changes)) <= 1.1 &&
    atLatches.filter((levels) => levels & mask).length >= MOSTLY * atLatches.length;
  const distance = ({ changes }: Line) => Math.abs(changes - latch.changes);
  return free.filter(blanks).sort((a, b) => distance(a) - distance(b))[0];
}

/** The six busiest lines, in the order of the channels, with those between them that are never lit. */
function findColours(free: Line[]): Line[] {
  const busiest = free.filter(({ changes }) => changes > 2).sort((a, b) => b.changes - a.changes);
  const lit = free.filter((line) => busiest.slice(0, COLOUR_ROLES.length).includes(line));
  return runAround(free, lit, COLOUR_ROLES.length) ?? lit;
}

export const hub75Wires: Recogniser = {
  ...CONCLUSIVE,
  buses: ["hub75"],

  *propose(clock, wires) {
    if (movingLines(wires).length < FEWEST_LINES || clock.name?.role === "wr") return;
    const byName = (roles: Role[]) => roles.map((role) => named(wires, role));
    const isNamed = byName(["r1", "r2", "a"]).every(Boolean);
    const latch = (isNamed ? named(wires, "cs") : undefined) ?? findLatch(clock, wires);
    if (!latch) return;
    const others = (...taken: (Line | undefined)[]) =>
      wires.lines.filter((line) => ![clock, latch, ...taken].includes(line));
    const atLatches = levelsAtLatches(clock, latch, wires);
    const address = isNamed ? byName(ADDRESS_ROLES) : findAddress(others(), latch, atLatches);
    if (address.length < 2) return;
    const namedColours = isNamed ? byName(COLOUR_ROLES) : [];
    const oe = named(wires, "oe") ?? findBlanking(others(...address, ...namedColours), latch, atLatches);
    const colours = isNamed ? namedColours : findColours(others(...address, oe));
    if (!colours.length) return;
    const controls = { scl: clock.mask, cs: latch.mask, oe: oe?.mask };
    yield {
      bus: "hub75",
      masks: { ...controls, ...pinsFor(ADDRESS_ROLES, address), ...pinsFor(COLOUR_ROLES, colours) },
    };
  },
};
