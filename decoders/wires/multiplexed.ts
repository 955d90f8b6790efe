import { MS } from "../../src/base/units.js";
import {
  FEWEST_SEGMENTS,
  lastingStates,
  ORDERLY,
  readScan,
  type Scan,
  SEGMENT_ROLES,
  type State,
} from "../led/multiplexed.js";
import { allOf } from "../masks.js";
import { DIGIT_ROLES, type Masks } from "../types.js";
import { CONCLUSIVE, MOSTLY, movingLines, pinsFor } from "./direct.js";
import { maskOfAll, named } from "./evidence.js";
import type { Line, Recogniser, Wires } from "./types.js";

/** Two different digits where lines take turns as well; five where nothing else vouches for them. */
const [SCANNED_BITS, STATIC_BITS] = [6, 15];
/** Sixteen digits that each count through all their values. */
const MOST_STATES = 192;

/** Even a scan that flickers badly has shorter turns. */
const SLOWEST_TURN = 15 * MS;

type ScanWires = Pick<Wires, "prefix" | "lines">;

const masksOf = (lines: (Line | undefined)[]) => lines.map((line) => line?.mask ?? 0);

/** Unnamed segment lines are taken to sit on neighbouring channels, a to g and the point, in either order. */
function* neighbouringSegments(lines: Line[]): Generator<Line[]> {
  for (const length of [8, 7]) {
    for (let first = 0; first + length <= lines.length; first++) {
      const run = lines.slice(first, first + length);
      yield run;
      yield run.toReversed();
    }
  }
}

/** Digits take their turns in their order. A scan that simply runs down the channels says nothing new. */
function inTurn(digits: Line[], lasting: State[], { activeLow, isBySegment }: Scan): Line[] {
  const all = maskOfAll(digits);
  const active = lasting.flatMap(({ levels }) => digits.filter(({ mask }) => mask === ((levels ^ activeLow) & all)));
  const turns = [...new Set(active)];
  const first = turns.indexOf(digits[0]);
  const order = [...turns.slice(first), ...turns.slice(0, first)];
  const runsDown = order.slice(1).every((line, i) => line === digits[digits.length - 1 - i]);
  return isBySegment || order.length < digits.length || runsDown ? digits : order;
}

/** A scan comes back to each state, for about as long each time. A driver's registers are written once. */
function repeats(lasting: State[]): boolean {
  const isSteady = ({ visits, time, longest }: State) =>
    visits > 1 && longest <= (4 * time) / visits && time / visits < SLOWEST_TURN;
  return lasting.filter(isSteady).length >= MOSTLY * lasting.length;
}

/** The lines that have both levels in states that last. A strobe or a clock is never active for long. */
function slowLines(lines: Line[], lasting: State[]): Line[] {
  const varying = allOf(lasting.map(({ levels }) => levels ^ lasting[0].levels));
  return lines.filter(({ mask }) => mask & varying);
}

const scanPins = (segments: (Line | undefined)[], digits: Line[]) => ({
  ...pinsFor(SEGMENT_ROLES, segments),
  ...pinsFor(DIGIT_ROLES, digits),
});

function namedScan(segments: (Line | undefined)[], wires: ScanWires): Masks | undefined {
  const namedDigits = DIGIT_ROLES.flatMap((role) => named(wires, role) ?? []);
  // Channels that are simply lettered go on to H.
  if (namedDigits.length || wires.lines.every((line) => segments.includes(line)))
    return scanPins(segments, namedDigits);
  const lasting = lastingStates(wires.prefix, -1);
  const digits = slowLines(movingLines(wires), lasting).filter((line) => !segments.includes(line));
  if (digits.length > DIGIT_ROLES.length) return undefined;
  const scan = readScan(lasting, masksOf(segments), masksOf(digits));
  const isScan = scan.orderly >= ORDERLY && scan.bits >= 1 && (!digits.length || repeats(lasting));
  return isScan ? scanPins(segments, inTurn(digits, lasting, scan)) : undefined;
}

/** The segment and digit lines that make the most characters, if they make enough. */
export function findScan(wires: ScanWires): Masks | undefined {
  const byName = SEGMENT_ROLES.map((role) => named(wires, role));
  if (byName.slice(0, 7).every(Boolean)) return namedScan(byName, wires);
  const moving = movingLines(wires);
  const isParallelBus = ["wr", "rw"].some((role) => wires.lines.some(({ name }) => name?.role === role));
  if (wires.lines.length < 7 || moving.length < FEWEST_SEGMENTS || isParallelBus) return undefined;
  const lasting = lastingStates(wires.prefix, -1);
  const slow = slowLines(moving, lasting);
  const brief = moving.filter((line) => !slow.includes(line));
  if (lasting.length > MOST_STATES || brief.length >= FEWEST_SEGMENTS) return undefined;

  const namedDigits = DIGIT_ROLES.flatMap((role) => named(wires, role) ?? []);
  const readings = [...neighbouringSegments(wires.lines)].flatMap((segments) => {
    const others = slow.filter((line) => !segments.includes(line));
    // Whoever clips the segments on backwards does so with the digits too.
    if (segments[0].mask > segments[1].mask) others.reverse();
    const digits = namedDigits.length ? namedDigits : others;
    const isScanned = digits.length > 1;
    const isLively = segments.slice(0, 7).filter((line) => moving.includes(line)).length >= FEWEST_SEGMENTS;
    const isSerial = segments.some(({ name }) => name?.role === "scl" || name?.role === "sda");
    // Only a segment that all digits of a scan have is brief, since it is dark just between the turns.
    const hasStrobe = brief.some((line) => !isScanned || !segments.includes(line));
    if (digits.length > DIGIT_ROLES.length || !isLively || isSerial || hasStrobe) return [];
    if (digits.length && !repeats(lasting)) return [];
    const scan = readScan(lasting, masksOf(segments), masksOf(digits));
    const isScan = scan.orderly >= ORDERLY && (!digits.length || scan.isFair);
    if (!isScan || scan.bits < (isScanned ? SCANNED_BITS : STATIC_BITS)) return [];
    const turns = isScanned && !scan.isBySegment ? digits.length : 0;
    // Unless the digits take turns, the point can pass for one more, so leaving it out must gain more than a character.
    const rank = scan.bits + (segments.length > 7 || turns ? SCANNED_BITS : 0);
    return { rank, turns, segments, digits: namedDigits.length ? digits : inTurn(digits, lasting, scan) };
  });
  // A line that has a turn of its own among the digits is no segment.
  const mostTurns = Math.max(...readings.map(({ turns }) => turns));
  const [best] = readings.filter(({ turns }) => [0, mostTurns].includes(turns)).sort((a, b) => b.rank - a.rank);
  return best && scanPins(best.segments, best.digits);
}

export const multiplexedWires: Recogniser = {
  ...CONCLUSIVE,
  buses: ["segments"],

  *propose(_busiest, wires) {
    const masks = findScan(wires);
    if (masks) yield { bus: "segments", masks };
  },
};
