import type { AnalogFacts, Slope } from "./types.js";

interface Swing {
  low: number;
  high: number;
}

/** Of the swing, on each side of the threshold. */
const HYSTERESIS = 0.1;
const SLOPE_MARKS = [0.2, 0.8];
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
  /** The side on which the trace last left the middle 60% of its swing, and when it came back into that. */
  private side = -1;
  private slopeStart = 0;
  private lastShare = Number.NaN;
  private lastTime = 0;

  constructor({ low, high }: Swing, threshold = (low + high) / 2) {
    const slope = (): Slope => ({ count: 0, slowest: 0, time: 0 });
    this.facts = { low, high, threshold, rise: slope(), fall: slope() };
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
    const { lastShare, lastTime } = this;
    const side = sideOf(share);
    if (side !== sideOf(lastShare)) {
      const crossing = (mark: number) => lastTime + ((time - lastTime) * (mark - lastShare)) / (share - lastShare);
      if (sideOf(lastShare) >= 0) this.slopeStart = crossing(SLOPE_MARKS[this.side]);
      if (side >= 0 && this.side === 1 - side) {
        const slope = side ? this.facts.rise : this.facts.fall;
        const length = crossing(SLOPE_MARKS[side]) - this.slopeStart;
        slope.count++;
        if (length > slope.slowest) Object.assign(slope, { slowest: length, time: this.slopeStart });
      }
      if (side >= 0) this.side = side;
    }
    this.lastShare = share;
    this.lastTime = time;
  }
}

const sideOf = (share: number) => (share <= SLOPE_MARKS[0] ? 0 : share >= SLOPE_MARKS[1] ? 1 : -1);
