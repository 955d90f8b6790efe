import { EdgeBuffer } from "../../src/capture/edge-buffer.js";

/** Logic levels over time, drawn pin by pin. Times are nanoseconds. */
export class Waveform {
  time = 0;
  private levels = 0;
  private readonly masks = new Map<string, number>();
  readonly edges = new EdgeBuffer();

  /** Channel names with their starting levels. */
  constructor(start: Record<string, number>) {
    for (const [bit, [name, level]] of Object.entries(start).entries()) {
      this.masks.set(name, 1 << bit);
      this.levels |= level << bit;
    }
    this.wait(1000);
  }

  get names(): string[] {
    return [...this.masks.keys()];
  }

  /** A pin that the waveform does not have is not probed, so setting it does nothing. */
  set(name: string, level: number | boolean): this {
    const mask = this.masks.get(name) ?? 0;
    this.levels = level ? this.levels | mask : this.levels & ~mask;
    return this;
  }

  wait(ns: number): this {
    if (ns > 0) this.edges.push(this.time, this.levels);
    this.time += ns;
    return this;
  }

  /** As an analyzer would see it: each change at the next sample. With `rate` in hertz. */
  sampled(rate: number): Sampled {
    const period = 1e9 / rate;
    const { count, times, levels } = this.wait(1000).edges;
    const sampleOf = (time: number) => Math.ceil(time / period - 1e-6);
    const seen = new EdgeBuffer();
    for (let i = 0; i < count; i++) {
      if (i === count - 1 || sampleOf(times[i + 1]) > sampleOf(times[i])) seen.push(sampleOf(times[i]), levels[i]);
    }
    return {
      names: this.names,
      rate,
      count: seen.count,
      samples: seen.times,
      levels: seen.levels,
      length: sampleOf(this.time) + 1,
    };
  }
}

export interface Sampled {
  names: string[];
  rate: number;
  /** Changes: the number of the sample, and the levels from then on. */
  count: number;
  samples: Float64Array;
  levels: Int32Array;
  /** Samples in all. */
  length: number;
}
