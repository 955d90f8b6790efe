import { glyphBits } from "../../src/base/glyphs.js";
import { sum } from "../../src/base/numbers.js";
import { MS, US } from "../../src/base/units.js";
import type { EdgeBatch } from "../../src/capture/types.js";
import { dedicatedBus } from "../dedicated.js";
import { allOf, bitsOf } from "../masks.js";
import { EdgeDecoder } from "../serial.js";
import { DATA, type DecoderSetup, DIGIT_ROLES, type Role } from "../types.js";

export const SEGMENT_ROLES: Role[] = ["a", "b", "c", "d", "e", "f", "g", "dp"];
/** Behind shift registers, that is some 200 latches of 16 bits. */
export const EDGES_STUDIED = 8192;
/** Longer than the slowest firmware takes to move one pin. */
const SHORTEST_TURN = 150 * US;
/** A slow scan's turn. No stretch counts for more, so that a wait before the scan begins does not outweigh it. */
const LONGEST_TURN = 20 * MS;
/** A scan keeps to its turns but for its start-up. */
export const ORDERLY = 0.9;
/** A blinking digit may be skipped half of the time. */
const UNFAIR = 2.5;
/** Of the seven. A keypad's or a motor's lines are four. */
export const FEWEST_SEGMENTS = 5;

export interface State {
  levels: number;
  time: number;
  /** How often the lines come to it, and the longest that they stay. */
  visits: number;
  longest: number;
}

/** The states of the lines that last, as they first come. What passes quickly is the lines moving one by one. */
export function lastingStates({ count, times, levels }: EdgeBatch, mask: number): State[] {
  const states = new Map<number, State>();
  let longest = 0;
  // The first state is often that of pins that are not set up yet.
  for (let i = 2; i < Math.min(count, EDGES_STUDIED); i++) {
    const time = Math.min(LONGEST_TURN, times[i] - times[i - 1]);
    const state = states.get(levels[i - 1] & mask) ?? { levels: levels[i - 1] & mask, time: 0, visits: 0, longest: 0 };
    states.set(state.levels, state);
    state.time += time;
    state.visits++;
    state.longest = Math.max(state.longest, time);
    longest = Math.max(longest, time);
  }
  return [...states.values()].filter((state) => state.longest >= Math.min(SHORTEST_TURN, longest / 8));
}

export interface Scan {
  /** The lines that are active when low. */
  activeLow: number;
  /** One segment line is active at a time, not one digit line. */
  isBySegment: boolean;
  /** The share of the time in which one line of that group is active at most. */
  orderly: number;
  /** Several digits are lit, and each line of that group has about as many turns as the others. */
  isFair: boolean;
  /** The evidence that the lit segments make characters, each counted once. */
  bits: number;
}

const isSingle = (bits: number) => (bits & (bits - 1)) === 0;

/** The polarities, and the group that takes turns, under which the lines make the most characters. */
export function readScan(lasting: State[], segments: (number | undefined)[], digits: number[]): Scan {
  const [segmentsOf, digitsOf] = [bitsOf(segments), bitsOf(digits)];
  const read = (activeLow: number, isBySegment: boolean): Scan => {
    const shown = lasting.map(({ levels, time, visits }) => ({
      lit: segmentsOf(levels ^ activeLow),
      on: digits.length ? digitsOf(levels ^ activeLow) : 1,
      time,
      visits,
    }));
    const turns = shown.filter(({ lit, on }) => isSingle(isBySegment ? lit : on));
    const patterns = isBySegment
      ? digits.map((_, digit) => allOf(turns.map(({ lit, on }) => ((on >> digit) & 1 ? lit : 0))))
      : turns.map(({ lit, on }) => (on ? lit : 0));
    const bits = sum([...new Set(patterns.map((lit) => lit & 0x7f))].map((lit) => glyphBits(lit)));
    const total = (all: typeof shown) => sum(all.map(({ time }) => time));
    // Between turns, drivers switch the segments off too.
    const rests = shown.filter(({ lit, on }) => !lit && !on).length;
    const visitsOf = new Map<number, number>();
    for (const { lit, on, visits } of turns) {
      const line = isBySegment ? lit : on;
      if (line) visitsOf.set(line, (visitsOf.get(line) ?? 0) + visits);
    }
    const litDigits = allOf(turns.map(({ lit, on }) => (lit ? on : 0)));
    const isComplete = !isSingle(litDigits) && visitsOf.size >= (isBySegment ? FEWEST_SEGMENTS : digits.length);
    const isFair = isComplete && Math.max(...visitsOf.values()) <= UNFAIR * Math.min(...visitsOf.values());
    return { activeLow, isBySegment, isFair, orderly: total(turns) / total(shown) || 0, bits: bits + rests };
  };
  const scans = [0, allOf(segments)].flatMap((low) =>
    [0, allOf(digits)].flatMap((also) => [read(low | also, false), read(low | also, true)]),
  );
  const isOrderly = ({ orderly }: Scan) => Number(orderly >= ORDERLY);
  return scans
    .filter(({ isBySegment }) => digits.length || !isBySegment)
    .sort((a, b) => isOrderly(b) - isOrderly(a) || b.bits - a.bits)[0];
}

/** A data word is the lit segments from then on, and a command word the active digits. A pin's polarity is undone. */
export class ScanDecoder extends EdgeDecoder {
  private readonly segments: (levels: number) => number;
  private readonly digits: (levels: number) => number;
  private readonly activeLow: number;

  constructor(setup: DecoderSetup) {
    super(setup);
    const { masks, prefix, events } = setup;
    const segments = SEGMENT_ROLES.map((role) => masks[role]);
    const digits = DIGIT_ROLES.flatMap((role) => masks[role] ?? []);
    const scan = readScan(lastingStates(prefix, allOf([...segments, ...digits])), segments, digits);
    [this.segments, this.digits, this.activeLow] = [bitsOf(segments), bitsOf(digits), scan.activeLow];
    events.scan = { digits: digits.length, isBySegment: scan.isBySegment };
    events.activeHigh.a = !(scan.activeLow & allOf(segments));
    if (digits.length) events.activeHigh.dig1 = !(scan.activeLow & digits[0]);
  }

  protected override begin(levels: number, time: number): void {
    this.step(~levels, levels, time);
  }

  protected step(before: number, now: number, time: number): void {
    const { sink, events } = this.setup;
    events.latches.add(time);
    if (this.digits(before ^ now)) sink.word(this.digits(now ^ this.activeLow), 0, time, time);
    if (this.segments(before ^ now)) sink.word(this.segments(now ^ this.activeLow), DATA, time, time);
  }
}

export const multiplexed = dedicatedBus({
  id: "segments",
  name: "segment and digit lines",
  required: SEGMENT_ROLES.slice(0, 7).map((role) => [role]),
  optional: ["dp", ...DIGIT_ROLES],
  create: (setup) => new ScanDecoder(setup),
});
