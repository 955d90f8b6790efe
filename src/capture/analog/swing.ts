/** A trace's two levels, in volts. */
export interface Swing {
  low: number;
  high: number;
}

/** What a stretch of one trace looks like. */
export interface Shape extends Swing {
  /** Where it mostly lies. */
  median: number;
  /** The wider interquartile range of its two levels, as a share of the swing. */
  spread: number;
  /** Passages from one level to the other, and the sample at which the first one ends. */
  passages: number;
  firstPassage: number;
  /** The mean length in samples of a stay at the rarer level. */
  dwell: number;
  /** Nothing but exact 0s and 1s: a logic channel. */
  isLogic: boolean;
}

/** 1.8 V logic through a probe factor that is ten times too small still passes. */
const SMALLEST_SWING = 0.15;
/** Logic swings at least this share of its distance from ground; ripple on a resting level does not. */
const SMALLEST_SHARE = 0.25;
/** Noise has a spread of 0.5 to 0.6, and a clock rounded to a sine has 0.38. */
const NOISE_SPREAD = 0.45;
/** Volts. However ragged, a swing as large as this is no noise. */
const ABOVE_NOISE = 1;
/** A trace under this share of the bus's swing is crosstalk, unless it has flat levels and stays on them. */
const CROSSTALK = { share: 0.25, spread: 0.15, dwell: 2.5 };
/** A supply comes and goes no more often than this. */
const RAIL_PASSAGES = 4;
/** Volts. No display's logic is higher, so a slow trace above both this and the bus is a drive voltage. */
const HIGHEST_LOGIC = 6.5;
const RAIL_NAME =
  /^\+?(v(dd|cc|ci|lcd|ee|out|bat|bus|in|pp|gh|gl|com|[0-5])\w{0,3}|avdd|iovcc|\dv\d?|\d\.\dv|supply)$/i;
/** Samples at each extreme that are passed over, so that one spike does not set the scale. */
const SPIKES = 2;

export const amplitudeOf = ({ low, high }: Swing) => high - low;

export function shapeOf(trace: Float64Array): Shape {
  const all = trace.slice().sort();
  const sorted = all.subarray(
    Math.max(0, all.findIndex(Number.isFinite)),
    all.findLastIndex(Number.isFinite) + 1 || undefined,
  );
  const count = sorted.length;
  const spikes = Math.min(SPIKES, count >> 4);
  const middle = (sorted[spikes] + sorted[count - 1 - spikes]) / 2;
  const split = Math.max(
    0,
    sorted.findIndex((value) => value >= middle),
  );
  const lower = (share: number) => sorted[Math.floor(split * share)];
  const upper = (share: number) => sorted[split + Math.floor((count - split) * share)];
  const [low, high] = [lower(0.5), upper(0.5)];
  const { passages, firstPassage } = countPassages(trace, low, high);
  return {
    low,
    high,
    median: sorted[count >> 1],
    spread: Math.max(lower(0.75) - lower(0.25), upper(0.75) - upper(0.25)) / (high - low),
    passages,
    firstPassage,
    dwell: Math.min(split, count - split) / Math.ceil(passages / 2),
    isLogic: sorted[count - 1] === 1 && sorted.every((value) => value === 0 || value === 1),
  };
}

function countPassages(trace: Float64Array, low: number, high: number): Pick<Shape, "passages" | "firstPassage"> {
  const margin = (high - low) / 4;
  let [side, passages, firstPassage] = [-1, 0, Infinity];
  for (let i = 0; i < trace.length; i++) {
    const now = trace[i] < low + margin ? 0 : trace[i] > high - margin ? 1 : side;
    if (now !== side && side >= 0 && passages++ === 0) firstPassage = i;
    side = now;
  }
  return { passages, firstPassage };
}

/** It goes between two levels, as noise and ripple do not. */
export function moves(shape: Shape): boolean {
  const size = amplitudeOf(shape);
  const fromGround = Math.min(Math.abs(shape.low), Math.abs(shape.high));
  return (
    size >= Math.max(SMALLEST_SWING, fromGround * SMALLEST_SHARE) &&
    (shape.spread < NOISE_SPREAD || size >= ABOVE_NOISE)
  );
}

export const isBusy = (shape: Shape) => !shape.isLogic && moves(shape) && shape.passages > RAIL_PASSAGES;

/** `bus` is the widest swing of the busy traces. */
export function isCrosstalk(shape: Shape, bus: Swing | undefined): boolean {
  const isSquare = shape.spread < CROSSTALK.spread && shape.dwell >= CROSSTALK.dwell;
  return bus !== undefined && amplitudeOf(shape) < amplitudeOf(bus) * CROSSTALK.share && !isSquare;
}

export function isRail(name: string, shape: Shape, bus: Swing | undefined): boolean {
  const peak = Math.max(shape.high, -shape.low);
  const isAboveLogic = peak > Math.max(HIGHEST_LOGIC, 1.5 * (bus?.high ?? Infinity));
  return shape.passages <= RAIL_PASSAGES && (isAboveLogic || RAIL_NAME.test(name));
}
