import { median, steps } from "../../src/base/numbers.js";
import { MS, US } from "../../src/base/units.js";
import type { EdgeBatch } from "../../src/capture/types.js";
import { edgesTo, highTimes, risesBetween, risesOf, timesOf, usualOf } from "../edges.js";
import { ONE_SAMPLE } from "../gauge.js";
import { isMostlyHigh } from "../raster/pins.js";
import { MOSTLY, movingLines } from "./direct.js";
import { named } from "./evidence.js";
import type { Line, Wires } from "./types.js";

// Which wires mark the lines and the frames of a raster.

/** From 1080 lines at 120 Hz to 32 lines at 30 Hz. */
const [SHORTEST_LINE, LONGEST_LINE] = [7 * US, 1.1 * MS];
/** The smallest panels: 80 dots on four lines, and 16 rows. */
export const [FEWEST_CLOCKS, FEWEST_LINES] = [20, 16];
export const LINES_STUDIED = 24;
/** A line pulse that firmware makes is late by an interrupt's latency. */
export const JITTER = 0.04;
/** The most of its period that a line sync takes, and a frame sync. */
const [LONGEST_HSYNC, LONGEST_VSYNC] = [0.22, 1 / 12];
/** An equalising pulse comes half a line early, and DE rests for a line or more. */
const BREAK = 0.3;

/** A wire that pulses at a steady rate which could be that of a picture's lines. */
export interface Beat {
  line: Line;
  period: number;
  /** The share of the period for which it is high. */
  duty: number;
  /** Some of the edges at which it rises. */
  rises: number[];
}

/** Its first and last edge. */
export type Pulse = [start: number, end: number];

export interface FrameSync {
  line: Line;
  pulses: Pulse[];
  /** In a frame; infinite if there is only one pulse. */
  lines: number;
}

const pulseShare = ({ duty }: Beat) => Math.min(duty, 1 - duty);
export const isLikeSync = (beat: Beat) => pulseShare(beat) <= LONGEST_HSYNC;

export const movesIn = ({ levels }: EdgeBatch, mask: number, [start, end]: Pulse) =>
  levels.subarray(start, end).some((each) => (each ^ levels[start]) & mask);

/** Video is dark around each line sync. A serial clock, or the other wire of a differential pair, moves with it. */
export function movesWith({ rises }: Beat, mask: number, { prefix: { times, levels }, period }: Wires): boolean {
  const movesAt = (edge: number) =>
    [edge - 1, edge, edge + 1].some(
      (i) => (levels[i] ^ levels[i - 1]) & mask && Math.abs(times[i] - times[edge]) < ONE_SAMPLE * period,
    );
  return rises.filter(movesAt).length > rises.length / 2;
}

function beatOf(line: Line, { prefix }: Wires): Beat[] {
  if (line.changes < 2 * FEWEST_LINES) return [];
  // The first quarter may be start-up.
  const rises = risesOf(prefix, line.mask, LINES_STUDIED, Math.max(1, prefix.count >> 2));
  const { usual: period, share } = usualOf(steps(timesOf(prefix, rises)), JITTER);
  if (rises.length < FEWEST_LINES / 2 || share < MOSTLY || period < SHORTEST_LINE || period > LONGEST_LINE) return [];
  return [{ line, period, duty: median(highTimes(prefix, line.mask, rises)) / period, rises }];
}

/** A border or a plain colour beats too, but not on the lines where the picture has detail, nor in the blanking. */
function steadiest(beats: Beat[], { prefix }: Wires): Beat | undefined {
  if (beats.length < 2) return beats[0];
  const onTime = beats.map(({ line, period }) => {
    const periods = steps(timesOf(prefix, risesOf(prefix, line.mask)));
    return periods.filter((each) => Math.abs(each / period - 1) <= JITTER).length * period;
  });
  return beats
    .filter((_, i) => onTime[i] >= 0.99 * Math.max(...onTime))
    .sort((a, b) => pulseShare(a) - pulseShare(b))[0];
}

/** The line sync, or DE where there is none. */
export function findLineBeat(busiest: Line, wires: Wires): Beat | undefined {
  const moving = movingLines(wires);
  const isController =
    ["scl", "wr"].includes(busiest.name?.role ?? "") && moving.some(({ name }) => name?.role === "dc");
  if (moving.length < 2 || isController) return undefined;
  // A fill of one colour on a serial bus beats too, but with a word's few clocks.
  const isSerialWord = (beat: Beat) =>
    beat.line !== busiest &&
    movesWith(beat, busiest.mask, wires) &&
    median(risesBetween(wires.prefix, busiest.mask, beat.rises)) < FEWEST_CLOCKS;
  const beats = moving.flatMap((line) => beatOf(line, wires)).filter((beat) => !isSerialWord(beat));
  const byName = (role: "hsync" | "de") => beats.find(({ line }) => line === named(wires, role));
  const [widest] = beats.filter(({ duty }) => duty > 1 / 2).sort((a, b) => b.duty - a.duty);
  return byName("hsync") ?? byName("de") ?? steadiest(beats.filter(isLikeSync), wires) ?? widest;
}

/** The first pulses of a line, the rarer level being the pulse. */
function pulsesOf(prefix: EdgeBatch, mask: number): Pulse[] {
  const active = isMostlyHigh(prefix, mask) ? 0 : mask;
  const starts = edgesTo(prefix, mask, active, LINES_STUDIED);
  return starts.flatMap((start) => edgesTo(prefix, mask, active ^ mask, 1, start).map((end): Pulse => [start, end]));
}

/** A short pulse across a line pulse, once in the same number of lines. */
export function findFrameSync({ line: hsync, period }: Beat, free: Line[], { prefix }: Wires): FrameSync | undefined {
  const { times } = prefix;
  const candidates = free.filter(({ changes }) => changes > 1 && changes <= hsync.changes / (FEWEST_LINES / 2));
  const isLone = ({ changes }: Line) => Number(changes < 4);
  for (const line of candidates.sort((a, b) => isLone(a) - isLone(b) || a.changes - b.changes)) {
    const pulses = pulsesOf(prefix, line.mask);
    const { usual: frame = Infinity, share } = usualOf(steps(pulses.map(([start]) => times[start])), JITTER);
    const lines = frame / period;
    const longest = Math.min(frame * LONGEST_VSYNC, 2 * LINES_STUDIED * period);
    const isSync = ([start, end]: Pulse) =>
      times[end] - times[start] <= longest && movesIn(prefix, hsync.mask, [start - 1, end + 1]);
    const isSteady = share >= 1 / 2 && lines >= FEWEST_LINES * (1 - JITTER);
    // The line pulse must go on through the frames, and not only for a moment of each.
    const isFilled = hsync.changes / 2 >= MOSTLY * (pulses.length - 1) * lines;
    const recurs = pulses.length === 1 || (isSteady && isFilled);
    if (recurs && pulses.filter(isSync).length > pulses.length / 2) return { line, pulses, lines };
  }
  return undefined;
}

/** The numbers of the lines at which a beat breaks: the vertical blanking of DE, or the frame sync of a composite sync. */
export function breaksOf(mask: number, period: number, { prefix }: Wires): number[] {
  // A DE that is gated with the clock rises at every dot, so only a rise after a rest begins a line.
  const rises = timesOf(prefix, risesOf(prefix, mask));
  const starts = rises.filter((time, i) => !(time - rises[i - 1] < period / FEWEST_CLOCKS));
  return steps(starts)
    .flatMap((step, line) => (Math.abs(step / period - 1) > BREAK ? line : []))
    .filter((line, i, all) => !(line - all[i - 1] < FEWEST_LINES));
}
