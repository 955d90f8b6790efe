import type { AnalogFacts } from "../types.js";
import { SlopeTimer } from "./slopes.js";
import type { Swing } from "./swing.js";

/** Of the swing, on each side of the threshold. */
const HYSTERESIS = 0.1;

/** Turns one trace into logic levels, and times its slopes. */
export class Comparator {
  readonly facts: AnalogFacts;
  private state = -1;
  private readonly band: number;
  private bandEntry = Number.NaN;
  private readonly timers: SlopeTimer[];
  private lastShare = Number.NaN;
  private lastTime = 0;

  constructor({ low, high }: Swing, threshold = (low + high) / 2) {
    const slopes = { "10-90": new SlopeTimer(0.1), "20-80": new SlopeTimer(0.2), "30-70": new SlopeTimer(0.3) };
    this.timers = Object.values(slopes);
    this.facts = { low, high, threshold, blur: 0, slopes };
    const room = Math.min(Math.abs(threshold - low), Math.abs(high - threshold));
    this.band = Math.min((high - low) * HYSTERESIS, room / 2);
  }

  level(time: number, sample: number): number {
    const { low, high, threshold } = this.facts;
    const volts = Number.isFinite(sample) ? sample : sample > 0 ? high : low;
    this.followSlope(time, (volts - low) / (high - low));
    const state = volts > threshold ? 1 : 0;
    if (this.state < 0) this.state = state;
    if (Math.abs(volts - threshold) < this.band) {
      if (Number.isNaN(this.bandEntry)) this.bandEntry = time;
      return this.state;
    }
    if (state !== this.state && time - this.bandEntry > this.facts.blur) this.facts.blur = time - this.bandEntry;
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
