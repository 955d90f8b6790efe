import { weight } from "../../src/base/evidence.js";
import { QUAD_INSTRUCTIONS } from "../qspi.js";
import type { Masks } from "../types.js";
import { withQuietPins } from "./control.js";
import { foreseen, lineOf, named } from "./evidence.js";
import type { Latches } from "./latches.js";
import { likeliestOrder } from "./quad-order.js";
import type { Line, Recogniser, Wires } from "./types.js";

/** The clock, the select and four data lines. */
const FEWEST_LINES = 6;
const SELECTS_STUDIED = 64;
const HEADER_CLOCKS = 32;
/** Two zero bytes are common on any bus, so only the instruction counts as a coincidence. */
const HEADER_BY_CHANCE = QUAD_INSTRUCTIONS.size / 256;

/** The latching edges that are the first after each fall of the select. */
function transferStarts({ count, moved, levels }: Latches, cs: number, most = Infinity): number[] {
  const starts: number[] = [];
  for (let i = 0; i < count && starts.length < most; i++) if (moved[i] & ~levels[i] & cs) starts.push(i);
  return starts;
}

/** The instruction of a transfer that opens as a display's does. A memory's addresses use all three bytes. */
function instructionAt({ levels, moved }: Latches, start: number, sda: number, cs: number) {
  let header = 0;
  for (let i = start; i < start + HEADER_CLOCKS; i++) {
    if (i > start && moved[i] & cs) return undefined;
    header = (header << 1) | (levels[i] & sda ? 1 : 0);
  }
  const instruction = QUAD_INSTRUCTIONS.get(header >>> 24);
  return instruction?.addressLines === 1 && (header & 0xff00ff) !== 0 ? undefined : instruction;
}

const countHeaders = (latches: Latches, starts: number[], sda: number, cs: number) =>
  starts.filter((start) => instructionAt(latches, start, sda, cs)).length;

/** For each transfer with data on four lines, the levels at the edges that latch it. */
function quadData(latches: Latches, sda: number, cs: number): Int32Array[] {
  return transferStarts(latches, cs).flatMap((start) => {
    const instruction = instructionAt(latches, start, sda, cs);
    if (instruction?.dataLines !== 4) return [];
    let end = start + 1;
    while (end < latches.count && !(latches.moved[end] & cs)) end++;
    return latches.levels.subarray(start + 8 + 24 / instruction.addressLines, end);
  });
}

/** Analyzers call their channels D0, D1 and so on, so those names count only where the clock has a name too. */
function namedLines(wires: Wires, scl: number): number[] | undefined {
  const masks = (["d1", "d2", "d3"] as const).flatMap((role) => named(wires, role)?.mask ?? []);
  return lineOf(wires, scl).name?.role === "scl" && masks.length === 3 ? masks : undefined;
}

/** The three that move most while the select is low, in the order of their channels. */
function busiestLines(free: Line[], latches: Latches, cs: number): number[] {
  const moves = ({ mask }: Line) => {
    const stats = latches.stats(mask, cs, 0);
    return stats.varies ? stats.moves : 0;
  };
  return free
    .toSorted((a, b) => moves(b) - moves(a) || a.changes - b.changes)
    .slice(0, 3)
    .map(({ mask }) => mask)
    .sort((a, b) => a - b);
}

function upperLines({ scl = 0, sda = 0, cs = 0 }: Masks, wires: Wires): { masks: number[]; isGuessed: boolean } {
  const free = wires.lines.filter(({ mask }) => !(mask & (scl | sda | cs)));
  const byName = namedLines(wires, scl);
  if (byName?.every((mask) => free.includes(lineOf(wires, mask)))) return { masks: byName, isGuessed: false };
  const latches = wires.latches(scl, "rise");
  return likeliestOrder(quadData(latches, sda, cs), sda, busiestLines(free, latches, cs));
}

export const qspiWires: Recogniser = {
  buses: ["qspi"],

  *propose({ mask: scl }, wires) {
    if (wires.lines.length < FEWEST_LINES) return;
    const latches = wires.latches(scl, "rise");
    const moving = wires.lines.filter(({ mask, changes }) => mask !== scl && changes > 1).map(({ mask }) => mask);
    for (const cs of moving) {
      const starts = transferStarts(latches, cs, SELECTS_STUDIED);
      for (const sda of moving) {
        if (2 * countHeaders(latches, starts, sda, cs) <= starts.length) continue;
        const { masks, isGuessed } = upperLines({ scl, sda, cs }, wires);
        const [io1, io2, io3] = masks;
        yield {
          bus: "qspi",
          masks: withQuietPins({ scl, sda, io1, io2, io3, cs }, ["rst"], wires, latches),
          guessed: isGuessed ? ["io1", "io2", "io3"] : undefined,
        };
      }
    }
  },

  claims({ masks: { scl = 0, sda = 0, cs = 0, io1 = 0, io2 = 0, io3 = 0 } }, wires) {
    const latches = wires.latches(scl, "rise");
    const starts = transferStarts(latches, cs, SELECTS_STUDIED);
    const headers = foreseen(countHeaders(latches, starts, sda, cs), starts.length, HEADER_BY_CHANCE);
    // The select's two claims, and the instruction and the address, are each worth as much as one claim can be.
    return [
      ...[sda, io1, io2, io3].map((mask) => Math.max(0, latches.carriesData(latches.stats(mask, cs, 0)))),
      ...new Array<number>(4).fill(weight("qspi-headers", headers)),
    ];
  },
};
