import { median, steps } from "../../src/base/numbers.js";
import { US } from "../../src/base/units.js";
import { risesBetween, risesOf, usualOf } from "../edges.js";
import { allOf } from "../masks.js";
import { COLOUR_BITS, type Masks } from "../types.js";
import { CONCLUSIVE, isBusiest, MOSTLY } from "./direct.js";
import { named } from "./evidence.js";
import { pixelPins } from "./raster-pixels.js";
import {
  type Beat,
  breaksOf,
  FEWEST_CLOCKS,
  FEWEST_LINES,
  findFrameSync,
  findLineBeat,
  isLikeSync,
  JITTER,
  LINES_STUDIED,
  movesIn,
  movesWith,
  type Pulse,
} from "./raster-syncs.js";
import type { Line, Pinout, Recogniser, Wires } from "./types.js";

// A raster is three nested rates: dots, lines and frames.

/** Video for a monitor or a television has 15 kHz or more, and 200 lines or more. */
const [LONGEST_VIDEO_LINE, FEWEST_VIDEO_LINES] = [70 * US, 200];
/** Standard modes blank three lines in a hundred, or more. */
const LEAST_BLANK = 0.02;
/** Two frames of the largest video mode have fewer line  */
const MOST_LINES_AWAITED = 4000;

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

/**
 * The clock runs during a frame sync, and the lines around it have their usual clocks or none. Stripes in a video signal
 * stop there, and a controller's D/C comes with short transfers.
 */
function runsThrough([start, end]: Pulse, clock: Line, clocks: number, { line }: Beat, { prefix }: Wires): boolean {
  if (!movesIn(prefix, clock.mask, [start, end + 4])) return false;
  const rises = risesOf(prefix, line.mask);
  const at = rises.findIndex((rise) => rise > start);
  const near = risesBetween(prefix, clock.mask, rises.slice(Math.max(0, at - 3), at + 3));
  // A sync that moves with a clock edge may be sampled on either side of it.
  return near.length > 2 && near.every((count) => count === 0 || Math.abs(count - clocks) <= 1);
}

/** Of the lines that are high for the same number of clocks in each line, and for most of it, the one with the most. */
function findEnable(clock: Line, clocks: number, beat: Beat, free: Line[], { prefix }: Wires): Line | undefined {
  const { levels } = prefix;
  const rises = risesOf(prefix, beat.line.mask, 4 * LINES_STUDIED, beat.rises[0]);
  const found = free.flatMap((line) => {
    const counts = rises.slice(1).map((end, at) => {
      let [high, runs, last] = [0, 0, 0];
      for (let i = rises[at]; i < end && runs < 2; i++) {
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

/** The clock runs for a whole line with DE low. A controller's D/C is low for a few words at most. */
function runsInBlanking(clock: Line, clocks: number, enable: number | undefined, wires: Wires): boolean {
  const { count, levels } = wires.latches(clock.mask, "fall");
  for (let i = 0, blank = 0; enable && i < count; i++) {
    blank = levels[i] & enable ? 0 : blank + 1;
    if (blank >= clocks) return true;
  }
  return false;
}

/**
 * Video is black at every line sync, where a parallel bus has a new word at each strobe. It is also dark for some lines of
 * each frame, where a serial clock or a PWM goes on.
 */
function isBlanked(video: number, beat: Beat, wires: Wires): boolean {
  const { prefix } = wires;
  const rises = risesOf(prefix, beat.line.mask, MOST_LINES_AWAITED);
  const isBlackAtSyncs = usualOf(rises.map((rise) => prefix.levels[rise] & video)).share >= 1 - LEAST_BLANK;
  if (!isBlackAtSyncs || movesWith(beat, video, wires)) return false;
  const blank = rises.filter((rise, i) => i > 0 && !movesIn(prefix, video, [rises[i - 1], rise]));
  return blank.length >= LEAST_BLANK * rises.length;
}

interface Search {
  pinout?: Pinout;
  /** There are lines, but the start of the capture does not hold a whole frame. */
  needsMore?: boolean;
}

function search(wires: Wires): Search {
  const busiest = wires.lines.find((line) => isBusiest(line, wires));
  const beat = busiest && findLineBeat(busiest, wires);
  if (!beat) return {};
  const { usual: clocks, share: steadyShare } = usualOf(risesBetween(wires.prefix, busiest.mask, beat.rises), JITTER);
  const mayBeClocked = clocks >= FEWEST_CLOCKS && steadyShare >= MOSTLY;
  const mayBeVideo = beat.period <= LONGEST_VIDEO_LINE && isLikeSync(beat);
  if (!mayBeClocked && !mayBeVideo) return {};

  const masks: Masks = {};
  const free = () => wires.lines.filter((line) => !Object.values(masks).includes(line.mask) && line !== beat.line);
  const role = beat.line.name?.role;
  const isNamed = role === "hsync" || role === "de";
  const vsync = named(wires, "vsync");
  const frame = findFrameSync(beat, vsync ? [vsync] : free(), wires);
  masks.vsync = (vsync ?? frame?.line)?.mask;
  const runsOn = () =>
    frame
      ? frame.pulses.slice(0, 3).some((pulse) => runsThrough(pulse, busiest, clocks, beat, wires))
      : isNamed || isFreeRunning(busiest, wires);
  const clock = mayBeClocked && runsOn() ? busiest : undefined;
  if (!clock && !mayBeVideo) return {};
  masks.scl = clock?.mask;

  // A DE that is high for nearly all of each line looks like a sync that is active low, but it rests between frames.
  const rests = () => beat.duty > 1 / 2 && !frame && breaksOf(beat.line.mask, beat.period, wires).length > 0;
  const isEnable = clock !== undefined && (isNamed ? role === "de" : !isLikeSync(beat) || rests());
  masks[isEnable ? "de" : "hsync"] = beat.line.mask;
  if (clock && !isEnable) {
    const areAllNamed = isNamed && COLOUR_BITS.flat().some((colour) => named(wires, colour));
    masks.de = (named(wires, "de") ?? (areAllNamed ? undefined : findEnable(clock, clocks, beat, free(), wires)))?.mask;
  }

  const breaks = frame ? [] : breaksOf(masks.de ?? beat.line.mask, beat.period, wires);
  const height = frame?.lines ?? median(steps(breaks));
  // Pauses alone are weaker evidence than a pulse, so they must make a taller picture.
  const isBroken = usualOf(steps(breaks), JITTER).share >= MOSTLY && height >= 4 * FEWEST_LINES;
  const isFramed = frame !== undefined || (isBroken && (!clock || runsInBlanking(clock, clocks, masks.de, wires)));
  const needsMore = (frame?.pulses ?? breaks).length < 2 && beat.line.changes < 2 * MOST_LINES_AWAITED;
  const pixels = isFramed || isNamed ? pixelPins(free(), masks, wires) : undefined;
  const isRaster =
    pixels &&
    (clock || isNamed || (height >= FEWEST_VIDEO_LINES && isBlanked(allOf(Object.values(pixels)), beat, wires)));
  return {
    needsMore,
    pinout: isRaster ? { bus: clock ? "raster" : "video", masks: { ...masks, ...pixels } } : undefined,
  };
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

  needsMore: (wires) => searched(wires).needsMore === true,
};
