import type { Masks } from "../../decoders/types.js";
import { SECOND } from "../base/units.js";
import type { EdgeBatch } from "../capture/types.js";

export interface Throughput {
  /** Updates that changed the screen, from the first to the last; null with fewer than two. */
  framesPerSecond: number | null;
  /** The share of the capture, from 0 to 1, in which the clock or a strobe runs, for any device on the bus. */
  busLoad: number;
}

/** One phase of a running clock is at most this many times the one before; fast I2C is low twice as long as high. */
const MOST_UNEVEN = 4;

const PIECE = 512;

const tidy = (value: number) => Number(value.toPrecision(4));

/** Times are nanoseconds. */
export class ThroughputMeter {
  private readonly clocks: number;
  private level = -1;
  private lastEdge = Number.NaN;
  private lastPhase = Number.NaN;
  private busy = 0;
  private frames = 0;
  private firstFrame = 0;
  private lastFrame = 0;

  constructor({ scl = 0, wr = 0, rd = 0, e = 0, a }: Masks) {
    // Beside a pin A, E is a segment or an address line.
    this.clocks = scl | wr | rd | (a ? 0 : e);
  }

  edges({ count, times, levels }: EdgeBatch): void {
    const { clocks } = this;
    if (!count) return;
    if (this.level === -1) this.level = levels[0] & clocks;
    // In short pieces, so that it is compiled as a whole and not in mid-loop, with its numbers boxed.
    for (let at = 0; at < count; at += PIECE) this.measure(times, levels, at, Math.min(count, at + PIECE));
  }

  private measure(times: Float64Array, levels: Int32Array, from: number, to: number): void {
    const clocks = this.clocks | 0;
    let level = this.level | 0;
    let { lastEdge, lastPhase, busy } = this;
    for (let i = from; i < to; i++) {
      const now = levels[i] & clocks;
      if (now === level) continue;
      level = now;
      const time = times[i];
      const phase = time - lastEdge;
      // A pause counts for the half cycle that ends the burst before it. The first phase may be a pause too.
      if (phase <= MOST_UNEVEN * lastPhase) busy += phase;
      else if (lastPhase >= 0) busy += lastPhase;
      lastEdge = time;
      lastPhase = phase;
    }
    this.level = level;
    this.lastEdge = lastEdge;
    this.lastPhase = lastPhase;
    this.busy = busy;
  }

  frame(time: number): void {
    if (this.frames++ === 0) this.firstFrame = time;
    this.lastFrame = time;
  }

  over(length: number): Throughput {
    const span = this.lastFrame - this.firstFrame;
    return {
      framesPerSecond: span > 0 ? tidy(((this.frames - 1) * SECOND) / span) : null,
      busLoad: length > 0 ? tidy(this.busy / length) : 0,
    };
  }
}
