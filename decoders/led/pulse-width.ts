import { mean, median, steps } from "../../src/base/numbers.js";
import { US } from "../../src/base/units.js";
import type { EdgeBatch } from "../../src/capture/types.js";
import { dedicatedBus } from "../dedicated.js";
import { highTimes, risesOf, timesOf } from "../edges.js";
import { NEVER } from "../gauge.js";
import { EdgeDecoder } from "../serial.js";
import { DATA, type DecoderSetup, SELECTS_SHIFT, STRIP_ROLES } from "../types.js";

/** A command word is a pause of the line. Its low bits count the bits that were left over from the last byte. */
export const LATCHES = 0x80;
/** WS2812 datasheet: RES. */
export const LATCH_TIME = 50 * US;
/** Seven bits at 800 kHz. No encoder leaves a gap as long between two bytes unless it is interrupted. */
export const PAUSE = 9 * US;
/** Between the 1.25 µs of 800 kHz, with its 600 ns of tolerance, and the 2.5 µs of the WS2811's slow mode. */
export const SLOW_BIT = 2 * US;
export const PULSES_STUDIED = 20_000;
export const [LED_BITS, RGBW_BITS] = [24, 32];

/** The first pulses of a line: how long each is high, and how long it is from each to the next. */
export function firstPulses(prefix: EdgeBatch, mask: number, most: number) {
  const rises = risesOf(prefix, mask, most + 1);
  const cycles = steps(timesOf(prefix, rises));
  return { highs: highTimes(prefix, mask, rises.slice(0, most)), cycles, cycle: median(cycles) ?? 1250 };
}

/** The width that parts zeros from ones: between the two clusters, or just under half a bit if there is only one. */
export function splitWidths(highs: number[], cycle: number, period: number) {
  const widths = highs.filter((width) => width < cycle + period);
  let [zero, one] = [Math.min(...widths), Math.max(...widths)];
  for (let round = 0; round < 4; round++) {
    const split = (zero + one) / 2;
    [zero, one] = [mean(widths.filter((width) => width <= split)), mean(widths.filter((width) => width > split))];
  }
  // One width is sampled as two that are a sample apart.
  const hasBoth = one - zero > Math.max(cycle / 6, 1.1 * period);
  return { split: hasBoth ? (zero + one) / 2 : 0.44 * cycle, hasBoth, zero, one };
}

class Strip {
  private readonly split: number;
  private readonly isTimed: boolean;
  /** The shortest pause that ends a frame. Where frames only ever have short pauses between them, those are meant to. */
  private readonly latchAfter: number;
  private rise = NEVER;
  private fall = NEVER;
  private bits = 0;
  private shift = 0;
  private byteStart = 0;

  constructor(
    private readonly setup: DecoderSetup,
    readonly mask: number,
    private readonly flags: number,
  ) {
    const { highs, cycles, cycle } = firstPulses(setup.prefix, mask, PULSES_STUDIED);
    this.split = splitWidths(highs, cycle, setup.period).split;
    this.isTimed = cycle < SLOW_BIT;
    const pauses = cycles.flatMap((length, bit) => (length > PAUSE ? bit : []));
    const frames = steps(pauses);
    const isRegular = frames[0] > RGBW_BITS && frames.every((bits) => bits === frames[0]);
    this.latchAfter = isRegular && pauses.every((bit) => cycles[bit] < LATCH_TIME) ? PAUSE : LATCH_TIME;
    // A capture that begins inside a frame is aligned by that frame's end.
    const firstFrame = cycles.findIndex((length) => length >= this.latchAfter) + 1;
    if (firstFrame % 8) this.bits = -(firstFrame % LED_BITS);
  }

  move(isHigh: boolean, time: number): void {
    if (isHigh) {
      this.beginBit(time);
      this.rise = time;
    } else {
      if (this.rise !== NEVER) this.takeBit(time);
      this.fall = time;
    }
  }

  private beginBit(time: number): void {
    const { rise, fall, setup } = this;
    if (fall !== NEVER && time - fall >= PAUSE) this.pause(time);
    else if (rise !== NEVER) {
      setup.gauges.clockCycle.add(rise, time);
      if (fall - rise >= PAUSE) setup.events.highBeforeFrame.add(fall);
    }
  }

  private pause(time: number): void {
    const { sink, gauges, events, period } = this.setup;
    const latches = time - this.fall + period > this.latchAfter;
    sink.word((latches ? LATCHES : 0) | Math.max(0, this.bits), this.flags, this.fall, time);
    if (!latches) return;
    gauges.latchTime.add(this.fall, time);
    events.transfers.add(time);
    this.bits = 0;
  }

  private takeBit(time: number): void {
    const { sink, gauges, events } = this.setup;
    const { rise } = this;
    const isOne = time - rise > this.split;
    events.latches.add(time);
    if (this.isTimed && time - rise < PAUSE) {
      (isOne ? gauges.oneHigh : gauges.zeroHigh).add(rise, time);
      (isOne ? gauges.longestOne : gauges.longestZero).add(rise, time);
    }
    if (this.bits === 0) this.byteStart = rise;
    this.shift = ((this.shift << 1) | Number(isOne)) & 255;
    if (++this.bits < 8) return;
    this.bits = 0;
    sink.word(this.shift, this.flags | DATA, this.byteStart, time);
  }
}

/** A word has the number of its strip in its flags, from `SELECTS_SHIFT` up. */
class Strips extends EdgeDecoder {
  private readonly strips = STRIP_ROLES.flatMap((role) => this.setup.masks[role] ?? []).map(
    (mask, index) => new Strip(this.setup, mask, index << SELECTS_SHIFT),
  );

  protected step(before: number, now: number, time: number): void {
    const { strips } = this;
    for (let i = 0; i < strips.length; i++) {
      if ((before ^ now) & strips[i].mask) strips[i].move((now & strips[i].mask) !== 0, time);
    }
  }
}

export const pulseWidth = dedicatedBus({
  id: "pulse-width",
  name: "one wire of short and long pulses",
  required: [["sda"]],
  optional: STRIP_ROLES.slice(1),
  intervals: { clockCycle: [], zeroHigh: [], longestZero: [], oneHigh: [], longestOne: [], latchTime: [] },
  create: (setup) => new Strips(setup),
});
