import { mean, median, steps, upTo } from "../../src/base/numbers.js";
import type { EdgeBatch } from "../../src/capture/types.js";
import { edgesTo, timesOf } from "../edges.js";

// Video has no clock, so the dots of a line are found from where the picture's edges fall between two syncs.

/** The line rate in hertz, and the dot times of a line: VESA and CEA-861 modes. */
const MODES = [
  [31_469, 800],
  [31_469, 900],
  [37_500, 840],
  [37_861, 832],
  [35_156, 1024],
  [37_879, 1056],
  [46_875, 1056],
  [48_077, 1040],
  [48_363, 1344],
  [45_000, 1650],
  [63_981, 1688],
  [67_500, 2200],
];
/** Designs round the dot clock, as 25 or 25.2 MHz for 25.175. */
const RATE_TOLERANCE = 0.015;
const [FEWEST_DOTS, MOST_DOTS] = [128, 2200];
const PLACES_STUDIED = 3000;
/** A sync is taken for the next line's if it is within this share of a line, or two samples, of its place. */
const ON_TIME = 1 / 500;
/** The mean of this many syncs places a line to a tenth of a sample, and still follows a crystal's drift. */
const SYNCS_AVERAGED = 32;
/** In lines, with its equalising pulses. */
const LONGEST_FRAME_SYNC = 9;

const toleranceOf = (period: number, sample: number) => Math.max(2 * sample, ON_TIME * period);

/** Follows the line syncs, to place each line's start more finely than a sample. */
export class LineLock {
  /** Of the line in which the last sync on time came. */
  start = Number.NaN;
  private averaged = 0;
  private stray = Number.NaN;
  private strays = 0;

  constructor(
    readonly period: number,
    private readonly sample: number,
  ) {}

  /** Syncs that are out of place belong to a composite frame sync, unless they keep their new place. */
  sync(time: number): "on time" | "stray" | "moved" {
    const { period } = this;
    const tolerance = toleranceOf(period, this.sample);
    const expected = this.start + Math.round((time - this.start) / period) * period;
    this.strays = Math.abs(time - this.stray - period) <= tolerance ? this.strays + 1 : 1;
    const hasMoved = Number.isNaN(expected) || this.strays > LONGEST_FRAME_SYNC;
    const isOnTime = Math.abs(time - expected) <= tolerance;
    this.stray = isOnTime || hasMoved ? Number.NaN : time;
    if (!isOnTime && !hasMoved) return "stray";
    this.averaged = isOnTime ? Math.min(SYNCS_AVERAGED, this.averaged + 1) : 1;
    this.start = isOnTime ? expected + (time - expected) / this.averaged : time;
    return isOnTime ? "on time" : "moved";
  }
}

/** The mean of the usual periods of a sync. `active` is its level during a pulse. */
export function linePeriod(prefix: EdgeBatch, sync: number, active: number, sample: number): number {
  const periods = steps(timesOf(prefix, edgesTo(prefix, sync, active)));
  const usual = median(periods);
  return mean(periods.filter((period) => Math.abs(period - usual) <= toleranceOf(usual, sample)));
}

/** Where in their lines the picture's edges fall, from 0 to 1. */
export function edgePlaces(prefix: EdgeBatch, sync: number, active: number, video: number, lock: LineLock): number[] {
  const { count, times, levels } = prefix;
  const places: number[] = [];
  for (let i = 1, lines = 0; i < count; i++) {
    const changed = levels[i] ^ levels[i - 1];
    if (changed & sync && (levels[i] & sync) === active && lock.sync(times[i]) !== "stray") lines++;
    if (changed & video && lines > SYNCS_AVERAGED) places.push(((times[i] - lock.start) / lock.period) % 1);
  }
  // The borders' edges come on every line, and would drown those of the detail, which alone show the dots.
  const seen = new Int32Array(MOST_DOTS + 1);
  const varied = places.filter((place) => ++seen[Math.abs(Math.round(place * MOST_DOTS))] <= SYNCS_AVERAGED);
  const step = Math.ceil(varied.length / PLACES_STUDIED);
  return varied.filter((_, i) => i % step === 0);
}

/** The dot times of a line, and the middle of a dot, as a share of one. */
export function findDots(places: number[], period: number, sample: number): { dots: number; middle: number } {
  const agreementAt = (dots: number) => {
    let [x, y] = [0, 0];
    for (const place of places) {
      x += Math.cos(2 * Math.PI * dots * place);
      y += Math.sin(2 * Math.PI * dots * place);
    }
    const middle = places.length ? (Math.atan2(y, x) / (2 * Math.PI) + 1.5) % 1 : 0.5;
    return { dots, middle, agreement: Math.hypot(x, y) };
  };
  // Dots that are shorter than about a sample cannot be told, and every edge is on a sample.
  const most = Math.max(FEWEST_DOTS, Math.min(MOST_DOTS, Math.floor(period / sample / 1.1)));
  const all = upTo(most - FEWEST_DOTS + 1, FEWEST_DOTS).map(agreementAt);
  const best = Math.max(...all.map(({ agreement }) => agreement));
  const standard = MODES.filter(([rate]) => Math.abs((rate * period) / 1e9 - 1) < RATE_TOLERANCE).map(([, dots]) =>
    agreementAt(dots),
  );
  // Multiples of the true count agree too, but less, since they magnify the sampling error.
  return (
    standard.find(({ dots, agreement }) => dots > most || agreement >= best / 2) ??
    (places.length ? all.find(({ agreement }) => agreement >= 0.95 * best) : undefined) ??
    all[all.length - 1]
  );
}
