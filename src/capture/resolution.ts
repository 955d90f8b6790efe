import { duration, frequency, SECOND } from "../base/units.js";
import { warn } from "./facts.js";
import type { CaptureFacts, EdgeBatch } from "./types.js";

/** The step between the instants at which the capture can show a change. */
export interface Grid {
  period: number;
  stated: boolean;
  /** The timestamps were rounded, but each can be put back on its sample, counting from `origin`. */
  restorable: boolean;
  origin: number;
  /** The rounding that the grid already allows for. */
  rounding: number;
}

const PICOSECOND = 1e-3;
const EDGES_TRIED = 4000;
/** With fewer distinct gaps than this, some grid would fit by chance. */
const FEWEST_GAPS = 6;
/** Gaps longer than this many periods say nothing: a rate that is off by parts per million would slip. */
const LONGEST_GAP = 1e6;

/** Of a period. Changes that are closer than this belie the rate, whatever jitter the timestamps have. */
const SHORTEST_STEP = 0.6;

function gcd(a: number, b: number): number {
  return b < 0.5 ? a : gcd(b, a % b);
}

function offGrid(span: number, period: number): number {
  return Math.abs(span - Math.round(span / period) * period);
}

function fits(gaps: number[], period: number, rounding: number): boolean {
  return gaps.every((gap) => gap > period * LONGEST_GAP || offGrid(gap, period) <= rounding + 2 * PICOSECOND);
}

/** Analyzers run at round rates: the slowest one of three digits that explains every gap to within the rounding. */
function roundRatePeriod(gaps: number[], rounding: number): number | undefined {
  const shortest = gaps[0] + rounding;
  for (let scale = 1; scale <= 1e7; scale *= 10) {
    for (let digits = 100; digits < 1000; digits++) {
      const period = SECOND / (digits * scale);
      if (period < 2.5 * rounding) return undefined;
      if (period <= shortest && fits(gaps, period, rounding)) return period;
    }
  }
  return undefined;
}

/** `prefix` is the start of the capture. Its first entry is no change, and may lie off the grid. */
export function findGrid(facts: CaptureFacts, prefix: EdgeBatch): Grid {
  const { rounding, samplePeriod } = facts;
  const times = prefix.times.subarray(1, prefix.count);
  const distinct = new Set<number>();
  // Times that are whole samples by construction have nothing to add.
  for (let i = 1; !facts.isSampled && i < times.length && distinct.size < EDGES_TRIED; i++) {
    const gap = times[i] - times[i - 1];
    if (gap > 0) distinct.add(Math.round(gap / PICOSECOND));
  }
  const gaps = [...distinct].sort((a, b) => a - b).map((gap) => gap * PICOSECOND);
  const grid = (period: number, stated: boolean): Grid => {
    const exact = fits(gaps, period, 0) && (rounding <= period || !gaps.length);
    const restorable = rounding > 0 && period >= 2.5 * rounding && fits(gaps, period, rounding);
    const allowed = (exact || restorable) && !facts.timesCollide;
    return { period, stated, restorable, origin: times[0] ?? 0, rounding: allowed || !stated ? rounding : 0 };
  };
  if (samplePeriod && gaps[0] + rounding < samplePeriod * SHORTEST_STEP) {
    const rate = frequency(SECOND / samplePeriod);
    warn(
      facts,
      `Some changes are ${duration(gaps[0])} apart, which is closer than samples at ${rate} can be. Check the sample rate.`,
    );
  }
  if (samplePeriod) return grid(samplePeriod, true);
  const step = Math.max(rounding, PICOSECOND);
  const common = gaps.length ? gaps.map((gap) => Math.round(gap / step)).reduce(gcd) * step : step;
  const isRoundingAlone = Math.abs(Math.log10(common) % 1) < 1e-9 || common < 2.5 * step;
  // Floating-point noise and clock times jitter by a unit in the last place, on top of the rounding.
  const round =
    isRoundingAlone && gaps.length >= FEWEST_GAPS && !facts.timesCollide
      ? roundRatePeriod(gaps, common > 2.5 * step ? common : step)
      : undefined;
  if (!round) return grid(Math.max(common, step), false);
  return { period: round, stated: false, restorable: true, origin: times[0], rounding: Math.max(common, step) };
}

/** How far a measured interval may be from the true one. It can grow as more of the file is read. */
export function uncertainty(grid: Grid, facts: CaptureFacts): number {
  const unexplained = facts.timesCollide || facts.rounding > grid.rounding ? facts.rounding : 0;
  const traces = facts.pins?.map((channel) => facts.analog?.[channel]) ?? facts.analog ?? [];
  const blur = traces.reduce((most, trace) => Math.max(most, trace?.blur ?? 0), 0);
  return Math.max(grid.period, grid.stated ? 0 : unexplained) + unexplained + blur;
}

/** Undoes the rounding of timestamps, so that one waveform measures the same in every format. */
export function restoreTimes({ times, count }: EdgeBatch, { period, origin, rounding }: Grid): void {
  const rate = 1 / period;
  const onSample = offGrid(origin, period) <= rounding ? Math.round(origin * rate) * period : origin;
  const reach = rounding + 2 * PICOSECOND;
  for (let i = 0; i < count; i++) {
    const restored = Math.floor((times[i] - onSample) * rate + 0.5) * period + onSample;
    if (Math.abs(restored - times[i]) <= reach) times[i] = restored;
  }
}
