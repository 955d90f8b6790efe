import type { EdgeBatch } from "../src/capture/types.js";
import type { Decoder, DecoderSetup } from "./types.js";

function firstLow(levels: Int32Array, mask: number, from: number, count: number): number {
  let at = from;
  // Reset is high nearly always, so eight entries are looked at together.
  for (; at + 8 <= count; at += 8) {
    const half = levels[at] & levels[at + 1] & levels[at + 2] & levels[at + 3];
    if ((half & levels[at + 4] & levels[at + 5] & levels[at + 6] & levels[at + 7] & mask) === 0) break;
  }
  while (at < count && (levels[at] & mask) !== 0) at++;
  return at;
}

/** Hides from a decoder the pulses on reset that are too short for the chip to notice. */
class ResetSpikeFilter implements Decoder {
  /** The edges since reset fell, while it may yet turn out to be a spike. */
  private times: number[] = [];
  private levels: number[] = [];
  private wasHigh = false;

  constructor(
    private readonly setup: DecoderSetup,
    private readonly decoder: Decoder,
    private readonly rst: number,
  ) {}

  push(batch: EdgeBatch): void {
    const { count, times, levels } = batch;
    const { rst } = this;
    let from = 0;
    for (let i = 0; i < count; i++) {
      if (this.wasHigh) i = firstLow(levels, rst, i, count);
      if (i === count) break;
      const isHigh = (levels[i] & rst) !== 0;
      if (this.wasHigh) this.pass(batch, from, i);
      else if (!this.times.length) {
        this.wasHigh = isHigh;
        continue;
      }
      this.wasHigh = isHigh;
      from = i;
      if (times[i] - this.times[0] >= this.setup.gauges.resetPulse.unnoticedBelow) this.release(0);
      else if (isHigh) this.dropSpike(times[i]);
      else {
        this.times.push(times[i]);
        this.levels.push(levels[i]);
        from++;
      }
    }
    this.pass(batch, from, count);
  }

  finish(): void {
    this.release(0);
    this.decoder.finish();
  }

  private dropSpike(end: number): void {
    const { gauges, events } = this.setup;
    // Ahead of all traffic it was meant as the reset, and is too short to be one.
    if (events.latches.count === 0 && gauges.resetPulse.count === 0) gauges.resetPulse.add(this.times[0], end);
    else events.resetSpikes.add(this.times[0]);
    this.release(this.rst);
  }

  private release(raised: number): void {
    const levels = Int32Array.from(this.levels, (each) => each | raised);
    this.decoder.push({ count: levels.length, times: Float64Array.from(this.times), levels });
    this.times = [];
    this.levels = [];
  }

  private pass({ times, levels }: EdgeBatch, from: number, to: number): void {
    this.decoder.push({ count: to - from, times: times.subarray(from, to), levels: levels.subarray(from, to) });
  }
}

export function withoutResetSpikes(setup: DecoderSetup, decoder: Decoder): Decoder {
  const { rst } = setup.masks;
  return rst && setup.gauges.resetPulse.unnoticedBelow ? new ResetSpikeFilter(setup, decoder, rst) : decoder;
}
