import { SlopeTimer } from "./slopes.js";
import type { AnalogFacts } from "./types.js";

interface Swing {
  low: number;
  high: number;
}

/** Of the swing, on each side of the threshold. */
const HYSTERESIS = 0.1;
const SMALLEST_SWING = 0.2;
const USUAL_SWING: Swing = { low: 0, high: 3.3 };

function swingOf(trace: number[]): Swing {
  const sorted = Float64Array.from(trace).sort();
  // A few samples from each end are passed over, so that one spike does not set the scale.
  const spikes = Math.min(2, sorted.length >> 4);
  const middle = (sorted[spikes] + sorted[sorted.length - 1 - spikes]) / 2;
  const split = Math.max(
    0,
    sorted.findIndex((value) => value >= middle),
  );
  return { low: sorted[split >> 1], high: sorted[(split + sorted.length) >> 1] };
}

/** Each trace's two levels. A trace that shows only noise borrows those of the widest one. */
export function findSwings(traces: number[][]): Swing[] {
  const size = ({ low, high }: Swing) => high - low;
  const swings = traces.map(swingOf);
  const widest = swings.reduce((best, swing) => (size(swing) > size(best) ? swing : best));
  if (!(size(widest) >= SMALLEST_SWING)) return swings.map(() => USUAL_SWING);
  return swings.map((swing) => (size(swing) < size(widest) / 4 ? widest : swing));
}

/** Turns one trace into logic levels, and times its slopes. */
export class Comparator {
  readonly facts: AnalogFacts;
  /** The longest that an edge stayed between the two switching points, where its time is in doubt. */
  longestDoubt = 0;
  private state = -1;
  private readonly band: number;
  private bandEntry = Number.NaN;
  private readonly timers: SlopeTimer[];
  private lastShare = Number.NaN;
  private lastTime = 0;

  constructor({ low, high }: Swing, threshold = (low + high) / 2) {
    const slopes = { "10-90": new SlopeTimer(0.1), "20-80": new SlopeTimer(0.2), "30-70": new SlopeTimer(0.3) };
    this.timers = Object.values(slopes);
    this.facts = { low, high, threshold, slopes, rise: slopes["20-80"].rise, fall: slopes["20-80"].fall };
    const room = Math.min(Math.abs(threshold - low), Math.abs(high - threshold));
    this.band = Math.min((high - low) * HYSTERESIS, room / 2);
  }

  level(time: number, volts: number): number {
    const { low, high, threshold } = this.facts;
    this.followSlope(time, (volts - low) / (high - low));
    const state = volts > threshold ? 1 : 0;
    if (this.state < 0) this.state = state;
    if (Math.abs(volts - threshold) < this.band) {
      if (Number.isNaN(this.bandEntry)) this.bandEntry = time;
      return this.state;
    }
    if (state !== this.state && time - this.bandEntry > this.longestDoubt) this.longestDoubt = time - this.bandEntry;
    this.bandEntry = Number.NaN;
    this.state = state;
    return state;
  }

  private followSlope(time: number, share: number): void {
    for (const timer of this.timers) timer.follow(this.lastTime, this.lastShare, time, share);
    this.lastShare = share;
    this.lastTime = time;
  }
}
