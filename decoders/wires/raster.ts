import { MS, US } from "../../src/base/units.js";
import type { EdgeBatch } from "../../src/capture/types.js";
import { isMostlyHigh } from "../raster/pins.js";
import { allOf } from "../serial.js";
import type { Masks } from "../types.js";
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
    if (isSteady && pulses.filter(isSync).length > pulses.length / 2) return { line, pulses, lines: frame / period };
  }
  return undefined;
}

/** The pauses of a line's pulses that last for lines: the vertical blanking of DE, or the frame sync of a composite. */
function breaksOf({ line, period }: Beat, { prefix }: Wires): number[] {
  const rises = edgesTo(prefix, line.mask, line.mask);
  const isBreak = (edge: number, i: number) =>
    Math.abs((prefix.times[edge] - prefix.times[rises[i - 1]]) / period - 1) > 0.3;
  return rises
    .flatMap((edge, i) => (isBreak(edge, i) ? i : []))
    .filter((at, i, all) => !(at - all[i - 1] < FEWEST_LINES));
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

function search(wires: Wires): Search {
  const { prefix, lines } = wires;
  const moving = movingLines(wires);
  const beats = moving.length < 2 ? [] : moving.flatMap((line) => beatOf(line, wires));
  const busiest = lines.find((line) => isBusiest(line, wires)) as Line;
  const clocksIn = ({ rises }: Beat) => usualOf(risesBetween(prefix, busiest.mask, rises), JITTER);
  const isClocking = (beat: Beat) => clocksIn(beat).usual >= FEWEST_CLOCKS && clocksIn(beat).share >= MOSTLY;
  const beat =
    beats.find(({ line }) => line === (named(wires, "hsync") ?? named(wires, "de"))) ??
    beats.find(({ line }) => line === named(wires, "de")) ??
    steadiest(
      beats.filter((beat) => pulseShare(beat) <= LONGEST_HSYNC),
      wires,
    ) ??
    beats.filter(({ duty }) => duty > 1 / 2).sort((a, b) => b.duty - a.duty)[0];
  if (!beat) return { needsMore: false };

  const masks: Masks = {};
  const free = () => lines.filter(({ mask }) => !Object.values(masks).includes(mask) && mask !== beat.line.mask);
  const frame = findFrameSync(
    beat,
    named(wires, "vsync") ? free().filter(({ name }) => name?.role === "vsync") : free(),
    wires,
  );
  masks.vsync = (named(wires, "vsync") ?? frame?.line)?.mask;
  // Stripes can pass for a clock, but video is dark during the frame sync.
  const isClocked =
    isClocking(beat) &&
    (frame?.pulses.some((pulse) => movesIn(prefix, busiest.mask, [pulse[0], pulse[1] + 4])) ?? true);
  if (!isClocked && (beat.period > LONGEST_VIDEO_LINE || pulseShare(beat) > LONGEST_HSYNC)) return { needsMore: false };
  if (isClocked) masks.scl = busiest.mask;

  const breaks = frame ? [] : breaksOf(beat, wires);
  const isEnable =
    beat.line.name?.role === "de" ||
    (beat.line.name?.role !== "hsync" && beat.duty > 1 / 2 && !frame && breaks.length > 0);
  masks[isClocked && (isEnable || pulseShare(beat) > LONGEST_HSYNC) ? "de" : "hsync"] = beat.line.mask;
  const isNamed = beat.line.name?.role === "hsync" || beat.line.name?.role === "de";
  const hasColourNames = lines.some(({ name }) => /^[rgb]\d?$/.test(name?.role ?? ""));
  if (isClocked)
    masks.de ??= (
      named(wires, "de") ?? (hasColourNames && isNamed ? undefined : findEnable(busiest, beat, free(), wires))
    )?.mask;

  const enable = masks.de && !frame && beatOf(lines[31 - Math.clz32(masks.de)], wires)[0];
  const frameBreaks = enable ? breaksOf(enable, wires) : breaks;
  const heights = frame ? [frame.lines] : steps(frameBreaks);
  const isFramed =
    frame !== undefined ||
    (heights.length > 0 && usualOf(heights, JITTER).share >= MOSTLY && heights[0] >= 4 * FEWEST_LINES);
  const needsMore = (frame?.pulses.length ?? frameBreaks.length) < 2 && (isClocked || beat.line.changes < 8000);
  if (!isFramed && !isNamed) return { needsMore };

  const pixels = pixelPins(free(), masks, wires);
  const data = allOf(Object.values(pixels ?? {}));
  const isVideo = heights[0] >= FEWEST_VIDEO_LINES && !frame?.pulses.every((pulse) => movesIn(prefix, data, pulse));
  if (!pixels || !(isClocked || isVideo || isNamed)) return { needsMore };
  return { pinout: { bus: isClocked ? "raster" : "video", masks: { ...masks, ...pixels } }, needsMore };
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
