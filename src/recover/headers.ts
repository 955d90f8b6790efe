import { upTo } from "../base/numbers.js";
import {
  type Addressed,
  LARGEST_PICTURE,
  offsetOf,
  type Placed,
  type Range,
  readWindow,
  type Windowed,
} from "./placement.js";
import { inRegisterWindows } from "./register-windows.js";
import { bytesIn, type Run, ranked, usualLength } from "./runs.js";

// What the headers say of where their runs go.

/** A rule that places less of the data than this fits by chance. */
const MOST = 0.6;
/** Addresses stand this close to the data. */
const DIGITS_BACK = 16;
/** A run of fewer bytes is a line, not a frame. */
const SMALLEST_FRAME = 384;
const OPCODES_TRIED = 6;
const RUNS_STUDIED = 5000;

/** Opcodes that are followed by two numbers in rising order, the most often met first. */
function rangeOpcodes(runs: readonly Run[], numberBytes: number): number[] {
  const found = runs.slice(0, 32).flatMap(({ header }) =>
    header.filter((opcode, at) => {
      const ranges: Range[] = [];
      readWindow({ opcodes: [opcode, -1], numberBytes }, header.slice(at, at + 1 + 2 * numberBytes), ranges);
      return (
        ranges.length > 0 && ranges[0][0] <= ranges[0][1] && ranges[0][1] < 2048 && header.length - at <= DIGITS_BACK
      );
    }),
  );
  return ranked(found, (opcode) => opcode).slice(0, runs.length > 2 ? OPCODES_TRIED : Infinity);
}

function inWindows(runs: readonly Run[], opcodes: [number, number], numberBytes: number): Placed | undefined {
  const ranges: Range[] = [];
  const windows = runs.map(({ header, bytes }) => {
    readWindow({ opcodes, numberBytes }, header, ranges);
    const [[left, right] = [0, -1], [top, bottom] = [0, -1]] = ranges;
    const area = Math.max(0, right - left + 1) * Math.max(0, bottom - top + 1);
    return { left, right, top, bottom, length: bytes.length, columnBytes: bytes.length / area };
  });
  const [columnBytes] = ranked(
    windows,
    (each) => each.columnBytes,
    ({ length }) => length,
  );
  const filled = windows.filter((each) => each.columnBytes === columnBytes);
  if (![1, 2, 3, 4].includes(columnBytes) || filled.reduce((sum, { length }) => sum + length, 0) < MOST * bytesIn(runs))
    return undefined;
  const origin: Windowed["origin"] = [
    Math.min(...filled.map(({ left }) => left)),
    Math.min(...filled.map(({ top }) => top)),
  ];
  const pitch = (Math.max(...filled.map(({ right }) => right)) + 1 - origin[0]) * columnBytes;
  const size = pitch * (Math.max(...filled.map(({ bottom }) => bottom)) + 1 - origin[1]);
  return { placement: { kind: "window", opcodes, numberBytes, columnBytes, origin }, pitch, size };
}

/** Two pairs of numbers whose spans account for the runs' lengths. Columns have the lower opcode on every chip that we know. */
function windowed(runs: readonly Run[]): Placed | undefined {
  for (const numberBytes of [2, 1]) {
    const opcodes = rangeOpcodes(runs, numberBytes);
    for (const columns of opcodes) {
      for (const lines of opcodes.filter((opcode) => opcode > columns)) {
        const placed = inWindows(runs, [columns, lines], numberBytes);
        if (placed) return placed;
      }
    }
  }
  return undefined;
}

/** From one whole run to the next, the address grows by the run's length: that gives each digit its weight, the fastest first. */
function sweepDigits(whole: readonly Run[], length: number, reach: number): Addressed["digits"] {
  const backs = upTo(reach, 1);
  const steps = whole
    .slice(1)
    .map(({ header }, i) => backs.map((back) => (header.at(-back) ?? 0) - (whole[i].header.at(-back) ?? 0)).join());
  const digits: Addressed["digits"] = [];
  const met = new Set<number>();
  for (const step of ranked(steps, (each) => each).map((each) => each.split(",").map(Number))) {
    const rest = length - digits.reduce((sum, { back, weight }) => sum + weight * step[back - 1], 0);
    const moved = backs.filter((back) => step[back - 1] !== 0);
    const back = moved.find((each) => !met.has(each));
    const weight = back ? rest / step[back - 1] : 0;
    // Any two headers differ by something; an address counts by one, or by the same step again.
    const isCounting =
      back !== undefined && (Math.abs(step[back - 1]) === 1 || steps.filter((each) => each === step.join()).length > 1);
    if (!digits.length && !isCounting) continue;
    // The step back to the top of the picture would give a higher digit the wrong sign.
    if (rest !== 0 && (!back || weight * (digits[0]?.weight ?? weight) < 0)) continue;
    if (back && rest !== 0) digits.push({ back, weight });
    for (const each of moved) met.add(each);
  }
  return digits;
}

/** Bytes that whole lines leave alone and partial updates change are the column: as two nibbles, or as a number. */
function columnDigits(partial: readonly Run[], whole: Run, backs: number[]): Addressed["digits"] {
  const moving = backs.filter((back) => partial.some(({ header }) => header.at(-back) !== whole.header.at(-back)));
  const isHighNibble = (back: number) => [whole, ...partial].every(({ header }) => (header.at(-back) ?? 0) >> 4 === 1);
  const plain = moving.filter((back) => !isHighNibble(back));
  if (moving.length > 2) return [];
  return moving.map((back) => ({ back, weight: isHighNibble(back) ? 16 : 256 ** plain.indexOf(back) }));
}

function addressed(runs: readonly Run[]): Placed | undefined {
  const length = usualLength(runs);
  const whole = runs.filter(({ bytes, header }) => bytes.length === length && header.length > 0);
  const [usualHeader = 0] = ranked(whole.slice(1), ({ header }) => header.length);
  const reach = Math.min(usualHeader, DIGITS_BACK);
  const sweep = sweepDigits(
    whole.filter(({ header }) => header.length >= reach),
    length,
    reach,
  );
  if (!sweep.length) return undefined;
  const partial = runs.slice(0, -1).filter(({ bytes, header }) => bytes.length < length && header.length >= reach);
  const still = upTo(reach, 1).filter((back) =>
    whole.every(({ header }) => header.at(-back) === whole[0].header.at(-back)),
  );
  const last = runs.at(-1) as Run;
  const columns = columnDigits(
    last.bytes.length < length && last.header.length >= reach ? [...partial, last] : partial,
    whole[0],
    still,
  );
  const digits = [...sweep, ...columns];
  const offsets = [
    ...new Set(whole.map(({ header }) => offsetOf({ kind: "address", digits, base: 0 }, header))),
  ].filter(Number.isFinite);
  const base = -Math.min(...offsets);
  const placement: Addressed = { kind: "address", digits, base };
  const end = Math.max(...offsets) + base + length;
  if (offsets.length * length < MOST * end || offsets.length * length > end) return undefined;
  // The last band of a picture may be shorter than the others.
  const tail = runs.find(({ header }) => offsetOf(placement, header) === end)?.bytes.length ?? 0;
  const isAlike = ({ header }: Run) =>
    still.every(
      (back) => columns.some((digit) => digit.back === back) || header.at(-back) === whole[0].header.at(-back),
    );
  const isLines = sweep.length === 1 && Math.abs(sweep[0].weight) === length;
  const all = isLines ? aroundAllLines(runs.filter(isAlike), sweep[0], columns, whole[0]) : undefined;
  return all && all.size > end + (tail && length) ? all : { placement, size: end + tail };
}

type Digit = Addressed["digits"][number];

/**
 * Where each run is part of a line, the usual run need not be all of it, and some lines may only come in shorter runs.
 * This takes in every run on the lines that adjoin the usual one's.
 */
function aroundAllLines(runs: readonly Run[], line: Digit, columns: Digit[], usual: Run): Placed {
  const step = Math.sign(line.weight);
  const lineOf = ({ header }: Run) => step * (header.at(-line.back) ?? Number.NaN);
  const columnOf = ({ header }: Run) => offsetOf({ kind: "address", digits: columns, base: 0 }, header);
  const lines = new Set(runs.map(lineOf));
  let [top, bottom] = [lineOf(usual), lineOf(usual)];
  while (lines.has(top - 1)) top--;
  while (lines.has(bottom + 1)) bottom++;
  // A much longer run is several lines, as when a screen is cleared in one go.
  const inside = runs.filter(
    (run) => lineOf(run) >= top && lineOf(run) <= bottom && run.bytes.length < 2 * usual.bytes.length,
  );
  const left = Math.min(...inside.map(columnOf));
  const pitch = Math.max(...inside.map((run) => columnOf(run) + run.bytes.length)) - left;
  const digits = [{ back: line.back, weight: step * pitch }, ...columns];
  return { placement: { kind: "address", digits, base: -top * pitch - left }, pitch, size: pitch * (bottom - top + 1) };
}

/** The ways to place these runs, the most telling first. */
export function placementsOf(all: readonly Run[]): Placed[] {
  const runs = all.slice(0, RUNS_STUDIED);
  const stream: Placed = { placement: { kind: "stream" }, size: Math.min(bytesIn(runs), LARGEST_PICTURE) };
  const length = usualLength(runs);
  const isRepeated = length >= SMALLEST_FRAME && runs.filter(({ bytes }) => bytes.length === length).length > 1;
  const frames: Placed | undefined = isRepeated ? { placement: { kind: "frames" }, size: length } : undefined;
  const inWindow = windowed(runs);
  return (inWindow ? [inWindow] : [inRegisterWindows(runs), addressed(runs), frames, stream]).filter(
    (each): each is Placed => each !== undefined && each.size <= LARGEST_PICTURE,
  );
}
