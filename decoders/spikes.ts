import { EdgeBuffer } from "../src/capture/edge-buffer.js";
import type { EdgeBatch } from "../src/capture/types.js";
import { ONE_SAMPLE } from "./gauge.js";
import { type Bus, type Decoder, type DecoderSetup, isI2c } from "./types.js";

// A pulse of one sample is a spike only where the bus is sampled finely enough that it cannot be meant.

/** In samples: a clock phase beside which one sample is no part of the protocol. */
const LONG_PHASE = 3.5;
/** Nanoseconds. With longer samples, firmware can make a pulse of one sample on purpose. */
const LONGEST_SPIKE = 100;
/** The clock's last phases that must all be long, since a driver may speed up after its initialisation. */
const PHASES_REMEMBERED = 4;
/** Enough edges to hold the next two clock phases. */
const LOOKAHEAD = 64;
const PHASES_SURVEYED = 2000;

/** Even if every edge rings, a third of the high phases and of the low ones are long. */
function isFinelySampled({ count, times, levels }: EdgeBatch, clock: number, period: number): boolean {
  const long = [0, 0];
  let phases = 0;
  for (let i = 1, last = times[0]; i < count && phases < PHASES_SURVEYED; i++) {
    if (!((levels[i] ^ levels[i - 1]) & clock)) continue;
    if (times[i] - last >= LONG_PHASE * period) long[phases & 1]++;
    phases++;
    last = times[i];
  }
  return phases > 0 && Math.min(...long) >= phases / 8;
}

/** The first edge from `from` on that the next follows within `gap`; or else the last edge. */
function nextBriefEdge({ count, times }: EdgeBatch, from: number, gap: number): number {
  let at = from;
  for (let time = times[at]; at + 1 < count; at++) {
    const next = times[at + 1];
    if (next - time < gap) break;
    time = next;
  }
  return at;
}

/** Hides from a decoder the pulses of one sample that ringing and crosstalk make, and counts them. */
class SpikeFilter implements Decoder {
  /** The edges that wait for those after them. */
  private readonly held = new EdgeBuffer();
  private readonly oneSample: number;
  private levels: number | undefined;
  private lastClockEdge = -Infinity;
  /** When SDA last fell on an I2C bus that had been at rest. */
  private lastStart = -Infinity;
  private lastPhases = [Infinity, Infinity];
  private longPhases = PHASES_REMEMBERED;

  constructor(
    private readonly setup: DecoderSetup,
    private readonly decoder: Decoder,
    private readonly clock: number,
    private readonly watched: number,
    private readonly i2cData: number,
  ) {
    this.oneSample = ONE_SAMPLE * setup.period;
  }

  push(batch: EdgeBatch): void {
    this.held.append(batch);
    this.pass(false);
  }

  flush(): void {
    this.pass(true);
  }

  finish(): void {
    this.flush();
    this.decoder.finish();
  }

  private pass(isLast: boolean): void {
    const { held, clock, watched, oneSample, i2cData } = this;
    const { count, times, levels } = held;
    let before = this.levels ?? levels[0];
    let i = 0;
    for (let brief = -1; i < (isLast ? count : count - 1); before = levels[i++]) {
      if (i > brief) {
        brief = nextBriefEdge(held, i, oneSample);
        const first = this.firstPhaseBefore(brief, i);
        if (first > i) before = levels[first - 1];
        i = first;
      }
      if (before & ~levels[i] & i2cData && before & clock) this.noteStart(times[i]);
      const isBrief = i === brief && i + 1 < count;
      const pulses = isBrief ? (levels[i] ^ before) & (levels[i] ^ levels[i + 1]) & watched : 0;
      if (pulses !== 0 && this.longPhases >= PHASES_REMEMBERED) {
        if (!isLast && i + LOOKAHEAD > count) break;
        this.removeSpikes(i, pulses, before);
      }
      if ((levels[i] ^ before) & clock) this.endPhase(times[i]);
    }
    if (i === 0) return;
    this.levels = before;
    this.decoder.push({ count: i, times, levels });
    times.copyWithin(0, i, count);
    levels.copyWithin(0, i, count);
    held.commit(count - i);
  }

  /** Only the clock's last phases are remembered, so the edges between `from` and those can be skipped. */
  private firstPhaseBefore(end: number, from: number): number {
    const { levels } = this.held;
    for (let at = end - 1, clockEdges = 0; at > from; at--)
      if ((levels[at] ^ levels[at - 1]) & this.clock && ++clockEdges > PHASES_REMEMBERED) return at;
    return from;
  }

  private noteStart(time: number): void {
    if (!(time - this.lastClockEdge < 2 * this.lastPhases[1])) this.lastStart = time;
  }

  private endPhase(time: number): void {
    const phase = time - this.lastClockEdge;
    this.longPhases = phase >= LONG_PHASE * this.setup.period ? this.longPhases + 1 : 0;
    this.lastPhases[0] = this.lastPhases[1];
    this.lastPhases[1] = phase;
    this.lastClockEdge = time;
  }

  private removeSpikes(at: number, pulses: number, before: number): void {
    const { times, levels } = this.held;
    for (let rest = pulses; rest !== 0; rest &= rest - 1) {
      const line = rest & -rest;
      if (!(line === this.clock ? this.isClockSpike(at) : this.isSpike(line, at, before))) continue;
      levels[at] ^= line;
      this.setup.events.spikes.addValue(times[at], line);
    }
  }

  /** The times of the clock's next four edges after entry `at`; Infinity for those that are not in sight. */
  private clockEdgesAfter(at: number): number[] {
    const { count, times, levels } = this.held;
    const edges: number[] = [];
    for (let i = at + 1; i < Math.min(count, at + LOOKAHEAD - 1) && edges.length < 4; i++) {
      if ((levels[i] ^ levels[i - 1]) & this.clock) edges.push(times[i]);
    }
    return [...edges, Infinity, Infinity, Infinity, Infinity];
  }

  /** The clock goes on at its slow pace afterwards, though its next edge may ring too. */
  private isClockSpike(at: number): boolean {
    const { times } = this.held;
    const { period } = this.setup;
    // The I2C decoder knows the dip that a START can cause, and that one is harmless.
    if (times[at] - this.lastStart < this.oneSample) return false;
    const [next, second, third, fourth] = this.clockEdgesAfter(at + 1);
    const isRinging = times[at] - this.lastClockEdge < this.oneSample;
    const nextRings = third - next < 2.5 * period && fourth - next >= (LONG_PHASE + 1) * period;
    const isNextShort = second - next < LONG_PHASE * period && !nextRings;
    return (isRinging || period <= LONGEST_SPIKE) && next - times[at + 1] >= this.oneSample && !isNextShort;
  }

  private isSpike(line: number, at: number, before: number): boolean {
    const { times, levels } = this.held;
    const { rst, sda } = this.setup.masks;
    // Ahead of all traffic, a pulse on reset was meant as the reset.
    if (line === rst) return this.lastClockEdge > -Infinity || ((levels[at] ^ before) & this.clock) !== 0;
    // While the clock is low, serial data may do as it likes.
    if (line === sda) return (levels[at] & levels[at + 1] & this.clock) !== 0;
    // Firmware may pulse a select or D/C between words, but not while the clock runs.
    const [next] = this.clockEdgesAfter(at);
    const isAtEdge = ((levels[at] ^ before) & this.clock) !== 0 || times[at] - this.lastClockEdge < this.oneSample;
    return isAtEdge || next - this.lastClockEdge <= 1.25 * Math.min(...this.lastPhases) + this.setup.period;
  }
}

/** The bus's decoder, behind a filter for spikes where the capture is fine enough to tell them. */
export function decoderFor(bus: Bus, setup: DecoderSetup): Decoder {
  const { masks, prefix, period, gauges } = setup;
  const { sda = 0, dc = 0, cs = 0, cs2 = 0, rst = 0, rw = 0 } = masks;
  const clock = masks.scl ?? masks.wr ?? masks.e;
  const decoder = bus.create(setup);
  if (!clock || !isFinelySampled(prefix, clock, period)) return decoder;
  // A framing may latch with a brief pulse on its select. A chip that is rated to ignore spikes on reset has its own filter.
  const others = sda | dc | rw | (bus.carrier ? 0 : cs | cs2) | (gauges.resetPulse.unnoticedBelow ? 0 : rst);
  return new SpikeFilter(setup, decoder, clock, period <= LONGEST_SPIKE ? clock | others : clock, isI2c(bus) ? sda : 0);
}
