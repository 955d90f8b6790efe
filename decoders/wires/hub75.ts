import { ADDRESS_ROLES, COLOUR_ROLES } from "../led/hub75.js";
import type { Masks } from "../types.js";
import { CONCLUSIVE, edgesTo, MOSTLY, movingLines, risesBetween, runAround, steps, usualOf } from "./direct.js";
import { named } from "./evidence.js";
import type { Line, Recogniser, Wires } from "./types.js";

/** The narrowest panel, and the latches of one refresh of it with two bit planes. */
const [FEWEST_COLUMNS, FEWEST_LATCHES] = [16, 16];
/** Two rounds of a 1/32 scan with eleven bit planes. */
const LATCHES_STUDIED = 704;
/** Clock, latch, two address lines and a colour. */
const FEWEST_LINES = 5;

/** It pulses high after the same number of clocks each time. OE may too, but stays high for longer. */
function findLatch(clock: Line, wires: Wires): Line | undefined {
  const { prefix } = wires;
  const pulses = wires.lines.flatMap((line) => {
    if (line.changes < 2 * FEWEST_LATCHES || line.changes > clock.changes / (FEWEST_COLUMNS / 2)) return [];
    const rises = edgesTo(prefix, line.mask, line.mask, FEWEST_LATCHES + 1);
    const { usual, share } = usualOf(risesBetween(prefix, clock.mask, rises));
    if (usual < FEWEST_COLUMNS || share < MOSTLY) return [];
    const widths = rises.map(
      (rise) => prefix.times[edgesTo(prefix, line.mask, 0, 1, rise)[0] ?? rise] - prefix.times[rise],
    );
    const width = usualOf(widths).usual;
    // The bits of a counter have steady counts too, but are high for half of the time.
    return width < usualOf(steps(rises.map((rise) => prefix.times[rise]))).usual / 4 ? { line, width } : [];
  });
  return pulses.sort((a, b) => a.width - b.width)[0]?.line;
}

/** The lines that count the rows, the lowest first: A changes at a steady pace, and each other as the one before falls. */
function findAddress(free: Line[], atLatches: number[], latch: Line): Line[] {
  const slow = free.filter(({ changes }) => changes > 0 && changes <= 0.6 * latch.changes);
  const movesOf = ({ mask }: Line) =>
    atLatches.flatMap((levels, i) => (i > 0 && (levels ^ atLatches[i - 1]) & mask ? i : []));
  const isSteady = (moves: number[]) => {
    const { usual, share } = usualOf(steps(moves));
    return share * (moves.length - 1) * usual >= MOSTLY * (moves[moves.length - 1] - moves[0]);
  };
  const chainFrom = (line: Line): Line[] => {
    const carries = movesOf(line).filter((i) => !(atLatches[i] & line.mask));
    const next = slow.find((each) => {
      const moves = movesOf(each);
      const shared = moves.filter((i) => carries.includes(i)).length;
      return (
        shared > 0 && shared >= MOSTLY * Math.max(moves.length, carries.length) && moves.length < movesOf(line).length
      );
    });
    return [line, ...(next ? chainFrom(next) : [])];
  };
  const chains = slow.filter((line) => isSteady(movesOf(line))).map(chainFrom);
  return chains.sort((a, b) => b.length - a.length)[0] ?? [];
}

/** The levels at each latch that follows a whole shift. Others are noise, or the start of the capture. */
function levelsAtLatches(clock: Line, latch: Line, { prefix }: Wires): number[] {
  const rises = edgesTo(prefix, latch.mask, latch.mask, LATCHES_STUDIED);
  const clocks = risesBetween(prefix, clock.mask, rises);
  const { usual } = usualOf(clocks);
  return rises.filter((_, i) => clocks[i - 1] === usual).map((rise) => prefix.levels[rise]);
}

export const hub75Wires: Recogniser = {
  ...CONCLUSIVE,
  buses: ["hub75"],

  *propose(clock, wires) {
    if (movingLines(wires).length < FEWEST_LINES) return;
    const byName = (roles: typeof COLOUR_ROLES) => roles.flatMap((role) => (named(wires, role) ? role : []));
    const isNamed = byName(["r1", "r2", "a"]).length === 3;
    const latch = (isNamed ? named(wires, "cs") : undefined) ?? findLatch(clock, wires);
    if (!latch) return;
    const masks: Masks = { scl: clock.mask, cs: latch.mask };
    const free = () => wires.lines.filter(({ mask }) => !Object.values(masks).includes(mask));
    const assign = (roles: typeof COLOUR_ROLES, lines: (Line | undefined)[]) => {
      for (const [i, role] of roles.entries()) masks[role] = lines[i]?.mask;
    };
    const atLatches = levelsAtLatches(clock, latch, wires);
    const address = isNamed ? ADDRESS_ROLES.map((role) => named(wires, role)) : findAddress(free(), atLatches, latch);
    if (address.length < 2) return;
    assign(ADDRESS_ROLES, address);
    if (isNamed)
      assign(
        COLOUR_ROLES,
        COLOUR_ROLES.map((role) => named(wires, role)),
      );

    // OE blanks the LEDs for each latch, and lights them about once in between.
    const blanks = ({ mask, changes }: Line) =>
      Math.abs(Math.log2(changes / latch.changes)) <= 1.1 &&
      atLatches.filter((levels) => levels & mask).length >= MOSTLY * atLatches.length;
    const distance = ({ changes }: Line) => Math.abs(changes - latch.changes);
    masks.oe = (
      named(wires, "oe") ??
      free()
        .filter(blanks)
        .sort((a, b) => distance(a) - distance(b))[0]
    )?.mask;
    if (!isNamed) {
      const busiest = free()
        .filter(({ changes }) => changes > 2)
        .sort((a, b) => b.changes - a.changes);
      const lit = free().filter((line) => busiest.slice(0, COLOUR_ROLES.length).includes(line));
      if (!lit.length) return;
      assign(COLOUR_ROLES, runAround(free(), lit, COLOUR_ROLES.length) ?? lit);
    }
    yield { bus: "hub75", masks };
  },
};
