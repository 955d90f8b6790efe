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
import { allOf } from "../serial.js";
import { DIGIT_ROLES, type Masks } from "../types.js";
import { CONCLUSIVE, MOSTLY, movingLines } from "./direct.js";
import { named } from "./evidence.js";
import type { Line, Recogniser, Wires } from "./types.js";

/** Two different digits where lines take turns as well; five where nothing else vouches for them. */
const [SCANNED_BITS, STATIC_BITS] = [6, 15];
/** Sixteen digits that each count through all their values. */
const MOST_STATES = 192;

/** Even a scan that flickers badly has shorter turns. */
const SLOWEST_TURN = 15 * MS;

const masksOf = (lines: (Line | undefined)[]) => lines.map((line) => line?.mask);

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
function inTurn(digits: number[], lasting: State[], { activeLow, isBySegment }: Scan): number[] {
  const turns = [...new Set(lasting.map(({ levels }) => (levels ^ activeLow) & allOf(digits)))].filter((on) =>
    digits.includes(on),
  );
  const first = turns.indexOf(digits[0]);
  const order = [...turns.slice(first), ...turns.slice(0, first)];
  const runsDown = order.slice(1).every((mask, i) => mask === digits[digits.length - 1 - i]);
  return isBySegment || order.length < digits.length || runsDown ? digits : order;
}

/** The segment and digit lines that make the most characters, if they make enough. */
export function findScan(wires: Pick<Wires, "prefix" | "lines">): Masks | undefined {
  const moving = movingLines(wires);
  const byName = SEGMENT_ROLES.map((role) => named(wires, role));
  const isNamed = byName.slice(0, 7).every(Boolean);
  if (wires.lines.length < 7 || (!isNamed && moving.length < FEWEST_SEGMENTS)) return undefined;
  const namedDigits = DIGIT_ROLES.flatMap((role) => named(wires, role) ?? []);
  const lasting = lastingStates(
    wires.prefix,
    isNamed && namedDigits.length ? allOf(masksOf([...byName, ...namedDigits])) : -1,
  );
  const varying = allOf(lasting.map(({ levels }) => levels ^ lasting[0].levels));
  // A strobe or a clock is never active for long. Only a segment that all digits have may move so.
  const brief = isNamed ? [] : moving.filter(({ mask }) => !(mask & varying));
  if (!isNamed && (lasting.length > MOST_STATES || brief.length >= FEWEST_SEGMENTS)) return undefined;
  // A scan comes back to each state, for about as long each time. A driver's registers are written once.
  const isSteady = ({ visits, time, longest }: State) =>
    visits > 1 && longest <= (4 * time) / visits && time / visits < SLOWEST_TURN;
  const repeats = lasting.filter(isSteady).length >= MOSTLY * lasting.length;

  const readings = [...(isNamed ? [byName] : neighbouringSegments(wires.lines))].flatMap((segments) => {
    const others = moving.filter((line) => !segments.includes(line) && line.mask & varying);
    // Whoever clips the segments on backwards does so with the digits too.
    if (!isNamed && (segments[0]?.mask ?? 0) > (segments[1]?.mask ?? 0)) others.reverse();
    const digits = (namedDigits.length ? namedDigits : others).map(({ mask }) => mask);
    const isLively = segments.slice(0, 7).filter((line) => line && moving.includes(line)).length >= FEWEST_SEGMENTS;
    if (digits.length > DIGIT_ROLES.length || !(isNamed || isLively)) return [];
    // A channel that is named as a serial line is no segment.
    if (!isNamed && segments.some((line) => line?.name?.role === "scl" || line?.name?.role === "sda")) return [];
    if (brief.some((line) => !segments.includes(line))) return [];
    const scan = readScan(lasting, masksOf(segments), digits);
    const least = isNamed ? 1 : digits.length > 1 ? SCANNED_BITS : STATIC_BITS;
    // Channels that are simply lettered go on to H.
    const isVouchedFor = isNamed && (namedDigits.length > 0 || wires.lines.every((line) => segments.includes(line)));
    const isScan = scan.orderly >= ORDERLY && (digits.length === 0 || (repeats && (isNamed || scan.isFair)));
    if (!isVouchedFor && !(isScan && scan.bits >= least)) return [];
    return { segments, digits: namedDigits.length ? digits : inTurn(digits, lasting, scan), bits: scan.bits };
  });
  // The point can pass for one more digit, so leaving it out must gain more than a character.
  const rank = ({ segments, bits }: (typeof readings)[number]) => bits + (segments.length > 7 ? SCANNED_BITS : 0);
  const [best] = readings.sort((a, b) => rank(b) - rank(a));
  return (
    best &&
    Object.fromEntries([
      ...best.segments.map((line, i) => [SEGMENT_ROLES[i], line?.mask]),
      ...best.digits.map((mask, i) => [DIGIT_ROLES[i], mask]),
    ])
  );
}

export const multiplexedWires: Recogniser = {
  ...CONCLUSIVE,
  buses: ["segments"],

  *propose(_busiest, wires) {
    const masks = findScan(wires);
    if (masks) yield { bus: "segments", masks };
  },
};
