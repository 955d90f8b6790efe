import { MS, US } from "../../src/base/units.js";
import type { EdgeBatch } from "../../src/capture/types.js";
import { isMostlyHigh } from "../raster/pins.js";
import { allOf } from "../serial.js";
import { COLOUR_BITS, type Masks } from "../types.js";
import { CONCLUSIVE, edgesTo, isBusiest, MOSTLY, movingLines, risesBetween, steps, usualOf } from "./direct.js";
import { named } from "./evidence.js";
import { pixelPins } from "./raster-pixels.js";
import type { Line, Pinout, Recogniser, Wires } from "./types.js";

// A raster is three nested rates: dots, lines and frames.

/** From 1080 lines at 120 Hz to 32 lines at 30 Hz. */
const [SHORTEST_LINE, LONGEST_LINE] = [7 * US, 1.1 * MS];
/** Video for a monitor or a television has 15 kHz or more, and 200 lines or more. */
const [LONGEST_VIDEO_LINE, FEWEST_VIDEO_LINES] = [70 * US, 200];
/** The smallest panels: 80 dots on four lines, and 16 rows. */
const [FEWEST_CLOCKS, FEWEST_LINES] = [20, 16];
const LINES_STUDIED = 24;
/** A line pulse that firmware makes is late by an interrupt's latency. */
const JITTER = 0.04;
/** The most of its period that a line sync takes, and a frame sync. */
const [LONGEST_HSYNC, LONGEST_VSYNC] = [0.22, 1 / 12];
/** Standard modes blank three lines in a hundred, or more. */
const LEAST_BLANK = 0.02;
/** An equalising pulse comes half a line early, and DE rests for a line or more. */
const BREAK = 0.3;
/** Two frames of the largest video mode have fewer line syncs. */
const MOST_LINES_AWAITED = 4000;

/** A line that pulses at a steady rate which could be that of a picture's lines. */
interface Beat {
  line: Line;
  period: number;
  /** The share of the period for which it is high. */
  duty: number;
  /** The edges at which it rises. */
  rises: number[];
}

function beatOf(line: Line, { prefix }: Wires): Beat[] {
  const { times, count } = prefix;
  if (line.changes < 2 * FEWEST_LINES) return [];
  const rises = edgesTo(prefix, line.mask, line.mask, LINES_STUDIED, Math.max(1, count >> 2));
  const { usual: period, share } = usualOf(steps(rises.map((i) => times[i])), JITTER);
  if (rises.length < FEWEST_LINES / 2 || share < MOSTLY || period < SHORTEST_LINE || period > LONGEST_LINE) return [];
  const highs = rises.slice(0, -1).map((i) => times[edgesTo(prefix, line.mask, 0, 1, i)[0]] - times[i]);
  return [{ line, period, duty: usualOf(highs).usual / period, rises }];
}

const pulseShare = ({ duty }: Beat) => Math.min(duty, 1 - duty);

/** A border or a plain colour beats too, but not on the lines where the picture has detail, nor in the blanking. */
function steadiest(beats: Beat[], { prefix }: Wires): Beat | undefined {
  if (beats.length < 2) return beats[0];
  const onTime = beats.map(({ line, period }) => {
    const rises = edgesTo(prefix, line.mask, line.mask).map((i) => prefix.times[i]);
    return steps(rises).filter((step) => Math.abs(step / period - 1) <= JITTER).length * period;
  });
  return beats
    .filter((_, i) => onTime[i] >= 0.99 * Math.max(...onTime))
    .sort((a, b) => pulseShare(a) - pulseShare(b))[0];
}

/** The first and last edge of each pulse, the rarer level being the pulse. */
function pulsesOf(prefix: EdgeBatch, mask: number): [number, number][] {
  const active = isMostlyHigh(prefix, mask) ? 0 : mask;
  const starts = edgesTo(prefix, mask, active, LINES_STUDIED);
  return starts.flatMap((start) =>
    edgesTo(prefix, mask, active ^ mask, 1, start).map((end): [number, number] => [start, end]),
  );
}

const movesIn = ({ levels }: EdgeBatch, mask: number, [start, end]: [number, number]) =>
  levels.subarray(start, end).some((each) => (each ^ levels[start]) & mask);

/** A short pulse across a line pulse, once in the same number of lines. */
function findFrameSync({ line: hsync, period }: Beat, free: Line[], { prefix }: Wires) {
  const { times } = prefix;
  const candidates = free.filter(({ changes }) => changes > 1 && changes <= hsync.changes / (FEWEST_LINES / 2));
  const isLone = ({ changes }: Line) => Number(changes < 4);
  for (const line of candidates.sort((a, b) => isLone(a) - isLone(b) || a.changes - b.changes)) {
    const pulses = pulsesOf(prefix, line.mask);
    const { usual: frame = Infinity, share } = usualOf(steps(pulses.map(([start]) => times[start])), JITTER);
    const longest = Math.min(frame * LONGEST_VSYNC, 2 * LINES_STUDIED * period);
    const isSync = ([start, end]: [number, number]) =>
      times[end] - times[start] <= longest && movesIn(prefix, hsync.mask, [start - 1, end + 1]);
    const isSteady = pulses.length === 1 || (share >= 1 / 2 && frame >= FEWEST_LINES * period * (1 - JITTER));
    // The line pulse must go on through the frames, and not only for a moment of each.
    const isFilled = pulses.length === 1 || hsync.changes / 2 >= (MOSTLY * (pulses.length - 1) * frame) / period;
    if (isSteady && isFilled && pulses.filter(isSync).length > pulses.length / 2)
      return { line, pulses, lines: frame / period };
  }
  return undefined;
}

/** The lines between the breaks in a beat: the vertical blanking of DE, or the frame sync of a composite sync. */
function breaksOf(mask: number, period: number, { prefix }: Wires): number[] {
  // A DE that is gated with the clock rises at every dot, so only a rise after a rest begins a line.
  const rises = edgesTo(prefix, mask, mask).map((i) => prefix.times[i]);
  const starts = rises.filter((time, i) => !(time - rises[i - 1] < period / FEWEST_CLOCKS));
  return steps(starts)
    .flatMap((step, line) => (Math.abs(step / period - 1) > BREAK ? line : []))
    .filter((line, i, all) => !(line - all[i - 1] < FEWEST_LINES));
}

/** Lines go on as before on both sides of a frame sync. A controller's D/C comes with short transfers instead. */
function keepsStep(beat: Beat, clock: Line, [start]: [number, number], { prefix }: Wires): boolean {
  const counts = risesBetween(prefix, clock.mask, beat.rises);
  const { usual } = usualOf(counts);
  // A sync that moves with a clock edge may be sampled on either side of it.
  const steady = [0, ...counts.filter((clocks) => Math.abs(clocks - usual) <= 1)];
  const rises = edgesTo(prefix, beat.line.mask, beat.line.mask);
  const at = rises.findIndex((rise) => rise > start);
  const near = risesBetween(prefix, clock.mask, rises.slice(Math.max(0, at - 3), at + 3));
  return near.length > 2 && near.every((clocks) => steady.includes(clocks));
}

/** Of the lines that are high for the same number of clocks in each line, and for most of it, the one with the most. */
function findEnable(clock: Line, beat: Beat, free: Line[], wires: Wires): Line | undefined {
  const { levels } = wires.prefix;
  const rises = edgesTo(wires.prefix, beat.line.mask, beat.line.mask, 4 * LINES_STUDIED, beat.rises[0]);
  const clocks = usualOf(risesBetween(wires.prefix, clock.mask, rises)).usual;
  const found = free.flatMap((line) => {
    const counts = rises.slice(1).map((end, at) => {
      let [high, runs, last] = [0, 0, 0];
      for (let i = rises[at]; i < end; i++) {
        if (!(levels[i - 1] & ~levels[i] & clock.mask)) continue;
        const level = levels[i - 1] & line.mask ? 1 : 0;
        [high, runs, last] = [high + level, runs + (level & ~last), level];
      }
      return runs > 1 ? -1 : high;
    });
    const { usual, share } = usualOf(counts.filter((count) => count !== 0));
    return share >= MOSTLY && usual > clocks / 2 && usual < clocks - 1 ? { line, usual } : [];
  });
  return found.sort((a, b) => b.usual - a.usual)[0]?.line;
}

interface Search {
  pinout?: Pinout;
  /** There are lines, but the start of the capture does not hold a whole frame. */
  needsMore: boolean;
}

/** Video is dark for some lines of each frame, where a serial clock or a PWM goes on. */
function hasBlankLines({ line }: Beat, video: number, { prefix }: Wires): boolean {
  const rises = edgesTo(prefix, line.mask, line.mask, MOST_LINES_AWAITED);
  const blank = rises.filter((rise, i) => i > 0 && !movesIn(prefix, video, [rises[i - 1], rise]));
  return blank.length >= LEAST_BLANK * rises.length;
}

/** The clock runs for a whole line with DE low. A controller's D/C is low for a few words at most. */
function runsInBlanking(clock: Line, enable: number, { rises }: Beat, wires: Wires): boolean {
  const { count, levels } = wires.latches(clock.mask, "fall");
  const { usual } = usualOf(risesBetween(wires.prefix, clock.mask, rises));
  for (let i = 0, blank = 0; enable && i < count; i++) {
    blank = levels[i] & enable ? 0 : blank + 1;
    if (blank >= usual) return true;
  }
  return false;
}

/** Video has the same level, black, at every line sync. A parallel bus has a new word at each strobe. */
function isDarkAtSyncs({ line }: Beat, video: number, { prefix }: Wires): boolean {
  const levels = edgesTo(prefix, line.mask, line.mask, MOST_LINES_AWAITED).map((rise) => prefix.levels[rise] & video);
  const { usual } = usualOf(levels);
  return levels.filter((each) => each !== usual).length <= LEAST_BLANK * levels.length;
}

/** The line sync, or DE where there is none. */
function findLineBeat(wires: Wires): Beat | undefined {
  const moving = movingLines(wires);
  const busiest = moving.find((line) => isBusiest(line, wires));
  if (!busiest || moving.length < 2) return undefined;
  // A fill of one colour on a serial bus beats too, but with a word's few clocks.
  const isSerialWord = (beat: Beat) =>
    beat.line !== busiest &&
    movesWith(beat, busiest.mask, wires) &&
    usualOf(risesBetween(wires.prefix, busiest.mask, beat.rises)).usual < FEWEST_CLOCKS;
  const beats = moving.flatMap((line) => beatOf(line, wires)).filter((beat) => !isSerialWord(beat));
  const byName = (role: "hsync" | "de") => beats.find(({ line }) => line === named(wires, role));
  const syncs = beats.filter((beat) => pulseShare(beat) <= LONGEST_HSYNC);
  const [widest] = beats.filter(({ duty }) => duty > 1 / 2).sort((a, b) => b.duty - a.duty);
  return byName("hsync") ?? byName("de") ?? steadiest(syncs, wires) ?? widest;
}

type FrameSync = ReturnType<typeof findFrameSync>;

const isNamedBeat = ({ line }: Beat) => line.name?.role === "hsync" || line.name?.role === "de";

/** It never pauses, as a TFT's clock does not. A serial clock pauses whenever its select does. */
function isFreeRunning(clock: Line, { prefix, period }: Wires): boolean {
  const { count, times, levels } = prefix;
  let [last, shortest, longest] = [Number.NaN, Infinity, 0];
  for (let i = 1; i < count; i++) {
    if (!(levels[i] & ~levels[i - 1] & clock.mask)) continue;
    if (!Number.isNaN(last))
      [shortest, longest] = [Math.min(shortest, times[i] - last), Math.max(longest, times[i] - last)];
    if (longest - shortest > Math.max(shortest / 8, 2.1 * period)) return false;
    last = times[i];
  }
  return true;
}

/** It has the same number of pulses in each line. Stripes in a video signal do too, but not during the frame sync. */
function isDotClock(line: Line, beat: Beat, frame: FrameSync, wires: Wires): boolean {
  const { usual, share } = usualOf(risesBetween(wires.prefix, line.mask, beat.rises), JITTER);
  const runsThrough = (pulse: [number, number]) =>
    movesIn(wires.prefix, line.mask, [pulse[0], pulse[1] + 4]) && keepsStep(beat, line, pulse, wires);
  return (
    usual >= FEWEST_CLOCKS &&
    share >= MOSTLY &&
    (frame ? frame.pulses.slice(0, 3).some(runsThrough) : isFreeRunning(line, wires) || isNamedBeat(beat))
  );
}

/** Video is dark around each line sync. A serial clock, or the other wire of a differential pair, moves with it. */
function movesWith({ rises }: Beat, mask: number, { prefix: { times, levels }, period }: Wires): boolean {
  const movesAt = (edge: number) =>
    [edge - 1, edge, edge + 1].some(
      (i) => (levels[i] ^ levels[i - 1]) & mask && Math.abs(times[i] - times[edge]) < 1.5 * period,
    );
  return rises.filter(movesAt).length > rises.length / 2;
}

function search(wires: Wires): Search {
  const { lines } = wires;
  const beat = findLineBeat(wires);
  if (!beat) return { needsMore: false };
  const masks: Masks = {};
  const free = () => lines.filter(({ mask }) => !Object.values(masks).includes(mask) && mask !== beat.line.mask);
  const vsync = named(wires, "vsync");
  const frame = findFrameSync(beat, vsync ? [vsync] : free(), wires);
  masks.vsync = (vsync ?? frame?.line)?.mask;

  const clock = lines.find((line) => isBusiest(line, wires) && isDotClock(line, beat, frame, wires));
  const isSync = pulseShare(beat) <= LONGEST_HSYNC;
  if (!clock && (beat.period > LONGEST_VIDEO_LINE || !isSync)) return { needsMore: false };
  masks.scl = clock?.mask;

  // A DE that is high for nearly all of each line looks like a sync that is active low, but it rests between frames.
  const role = beat.line.name?.role;
  const isNamed = isNamedBeat(beat);
  const rests = () => beat.duty > 1 / 2 && !frame && breaksOf(beat.line.mask, beat.period, wires).length > 0;
  const isEnable = clock !== undefined && (isNamed ? role === "de" : !isSync || rests());
  masks[isEnable ? "de" : "hsync"] = beat.line.mask;
  const areAllNamed = isNamed && COLOUR_BITS.flat().some((colour) => named(wires, colour));
  if (clock && !isEnable)
    masks.de = (named(wires, "de") ?? (areAllNamed ? undefined : findEnable(clock, beat, free(), wires)))?.mask;

  const breaks = frame ? [] : breaksOf(masks.de ?? beat.line.mask, beat.period, wires);
  const { usual: height, share } = frame ? { usual: frame.lines, share: 1 } : usualOf(steps(breaks), JITTER);
  // Pauses alone are weaker evidence than a pulse, so they must make a taller picture.
  const isBroken = share >= MOSTLY && height >= 4 * FEWEST_LINES;
  const isFramed = frame !== undefined || (isBroken && (!clock || runsInBlanking(clock, masks.de ?? 0, beat, wires)));
  const needsMore = (frame?.pulses ?? breaks).length < 2 && beat.line.changes < 2 * MOST_LINES_AWAITED;
  const pixels = isFramed || isNamed ? pixelPins(free(), masks, wires) : undefined;
  if (!pixels) return { needsMore };

  const video = allOf(Object.values(pixels));
  const isVideo = () =>
    height >= FEWEST_VIDEO_LINES &&
    isDarkAtSyncs(beat, video, wires) &&
    !movesWith(beat, video, wires) &&
    hasBlankLines(beat, video, wires);
  if (!clock && !isNamed && !isVideo()) return { needsMore };
  return { pinout: { bus: clock ? "raster" : "video", masks: { ...masks, ...pixels } }, needsMore };
}

const searches = new WeakMap<Wires, Search>();
const searched = (wires: Wires) => searches.get(wires) ?? (searches.set(wires, search(wires)).get(wires) as Search);

export const rasterWires: Recogniser = {
  ...CONCLUSIVE,
  buses: ["raster", "video"],

  *propose(_busiest, wires) {
    const { pinout } = searched(wires);
    if (pinout) yield pinout;
  },

  needsMore: (wires) => searched(wires).needsMore,
};
