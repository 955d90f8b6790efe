import { lastingStates, ORDERLY, readScan, SEGMENT_ROLES } from "../led/multiplexed.js";
import { allOf } from "../serial.js";
import { DIGIT_ROLES, type Masks } from "../types.js";
import { CONCLUSIVE, movingLines } from "./direct.js";
import { named } from "./evidence.js";
import type { Line, Recogniser, Wires } from "./types.js";

/** Two different digits where lines take turns as well; five where nothing else vouches for them. */
const [SCANNED_BITS, STATIC_BITS] = [6, 15];
/** Of the seven. A keypad's or a motor's lines are four. */
const FEWEST_MOVING = 5;
/** Sixteen digits that each count through all their values. */
const MOST_STATES = 192;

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

/** The segment and digit lines that make the most characters, if they make enough. */
export function findScan(wires: Pick<Wires, "prefix" | "lines">): Masks | undefined {
  const moving = movingLines(wires);
  const byName = SEGMENT_ROLES.map((role) => named(wires, role));
  const isNamed = byName.slice(0, 7).every(Boolean);
  if (wires.lines.length < 7 || (!isNamed && moving.length < FEWEST_MOVING)) return undefined;
  const namedDigits = DIGIT_ROLES.flatMap((role) => named(wires, role) ?? []);
  const lasting = lastingStates(
    wires.prefix,
    isNamed && namedDigits.length ? allOf(masksOf([...byName, ...namedDigits])) : -1,
  );
  const varying = allOf(lasting.map(([state]) => state ^ lasting[0][0]));
  // A strobe or a clock is never active for long. Only a segment that all digits have may move so.
  const brief = isNamed ? [] : moving.filter(({ mask }) => !(mask & varying));
  if (!isNamed && (lasting.length > MOST_STATES || brief.length >= FEWEST_MOVING)) return undefined;

  const readings = [...(isNamed ? [byName] : neighbouringSegments(wires.lines))].flatMap((segments) => {
    const others = moving.filter((line) => !segments.includes(line) && line.mask & varying);
    const digits = (namedDigits.length ? namedDigits : others).map(({ mask }) => mask);
    const isLively = segments.slice(0, 7).filter((line) => line && moving.includes(line)).length >= FEWEST_MOVING;
    if (digits.length > DIGIT_ROLES.length || !(isNamed || isLively)) return [];
    if (brief.some((line) => !segments.includes(line))) return [];
    const { bits, orderly } = readScan(lasting, masksOf(segments), digits);
    const least = isNamed ? 1 : digits.length > 1 ? SCANNED_BITS : STATIC_BITS;
    const isVouchedFor = isNamed && namedDigits.length > 0;
    return isVouchedFor || (orderly >= ORDERLY && bits >= least) ? { segments, digits, bits } : [];
  });
  const [best] = readings.sort((a, b) => b.bits - a.bits);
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
