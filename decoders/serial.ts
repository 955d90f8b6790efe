import type { EdgeBatch } from "../src/capture/types.js";
import { NEVER, ONE_SAMPLE } from "./gauge.js";
import type { Bus, Decoder, DecoderSetup } from "./types.js";

export const CLOCK_INTERVALS: Bus["intervals"] = {
  clockCycle: [],
  clockHigh: [],
  clockLow: [],
  dataSetup: [],
  dataHold: [],
};

/** Calls `step` for each change of the levels, wherever the batches are cut. */
export abstract class EdgeWalker implements Decoder {
  private levels: number | undefined;

  protected abstract step(before: number, now: number, time: number): void;
  /** The levels at the start of the capture. */
  protected begin(_levels: number, _time: number): void {}

  push({ count, times, levels }: EdgeBatch): void {
    if (!count) return;
    if (this.levels === undefined) this.begin(levels[0], times[0]);
    let before = this.levels ?? levels[0];
    for (let i = 0; i < count; i++) {
      if (levels[i] !== before) this.step(before, levels[i], times[i]);
      before = levels[i];
    }
    this.levels = before;
  }

  finish(): void {}
}

export abstract class EdgeDecoder extends EdgeWalker {
  constructor(protected readonly setup: DecoderSetup) {
    super();
  }
}

/** Times a clock and its data, and takes the data at each rising edge. What frames the bits is left to a subclass. */
export abstract class ClockedDecoder extends EdgeDecoder {
  protected readonly clock = this.setup.masks.scl ?? this.setup.masks.wr ?? 0;
  protected lastRise = NEVER;
  private lastFall = NEVER;
  private dataChange = NEVER;
  private dataLatch = NEVER;

  constructor(
    setup: DecoderSetup,
    protected readonly data = setup.masks.sda ?? 0,
  ) {
    super(setup);
  }

  protected abstract take(levels: number, time: number): void;

  /** Data that moves in the sample of a rising edge is that bit, arriving late. */
  protected step(before: number, now: number, time: number): void {
    const { gauges, events, period } = this.setup;
    const changed = before ^ now;
    if (changed & this.data) {
      gauges.dataHold.add(this.dataLatch, time);
      this.dataLatch = NEVER;
      this.dataChange = time;
    }
    if (!(changed & this.clock)) return;
    if (time - Math.max(this.lastRise, this.lastFall) < ONE_SAMPLE * period) events.singleSamples.add(time);
    if (before & this.clock) {
      gauges.clockHigh.add(this.lastRise, time);
      this.lastFall = time;
      return;
    }
    gauges.clockCycle.add(this.lastRise, time);
    gauges.clockLow.add(this.lastFall, time);
    gauges.dataSetup.add(this.dataChange, time);
    events.latches.add(time);
    this.dataChange = NEVER;
    this.lastRise = this.dataLatch = time;
    this.take(now, time);
  }

  /** No interval reaches across this moment. */
  protected rest(): void {
    this.lastRise = this.lastFall = this.dataChange = this.dataLatch = NEVER;
  }
}
