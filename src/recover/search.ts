import { decides, weight } from "../base/evidence.js";
import { upTo } from "../base/numbers.js";
import { placementsOf } from "./headers.js";
import { type Layout, LONGEST_SIDE } from "./layout.js";
import { type Packing, packings } from "./packings.js";
import { Cursor, type Placed, type Placement } from "./placement.js";
import { bytesIn, type PackedWords, type Payload, payloadsOf, type Run, runsOf, usualLength } from "./runs.js";
import { cost, unpack } from "./score.js";
import { FEWEST_BYTES, isPicture } from "./verdict.js";

// Finds the layout under which the data is most like a picture.

/** Pixels, on either side. */
const SHORTEST_SIDE = 16;
/** No display is much more than this many times as long as it is wide. */
const THINNEST = 13;
/** Layouts are compared on the busiest stretch of this many bytes, and the best few again on a longer one. */
const [SAMPLE, LONG_SAMPLE] = [1536, 24576];
const FINALISTS = 3;
const FEWEST_GREYS = 16;
const LONGEST_PITCH = 1440;
const LONGEST_TILE = 64;
const PEAKS = 2;
const SHORTEST_RUN = 8;

/** How much worse a packing is rated for a bit order that is rare in its shape. */
function handicap({ shape, depth, order }: Packing): number {
  const hasUsualOrder = (shape === "pages" || shape === "rows") && depth !== 8;
  return 1 + weight("rare-bit-order", hasUsualOrder && (shape === "pages") !== (order === "lsb"));
}

/** The picture's bytes. A plain fill of whole lines or frames never overwrites, since the last picture may be blank and an earlier one tell more. */
function assemble(runs: readonly Run[], { placement, size, pitch = size }: Placed): Uint8Array {
  const picture = new Uint8Array(size);
  const usual = usualLength(runs);
  const isWritten = new Uint8Array(size);
  const cursor = new Cursor(placement, pitch, size);
  for (const run of runs) {
    const { bytes } = run;
    const isFill = bytes.length >= usual && bytes.every((byte, i) => i < 2 || byte === bytes[i - 2]);
    cursor.begin(run);
    for (const byte of bytes) {
      const at = cursor.next();
      if (at < 0 || (isFill && isWritten[at])) continue;
      picture[at] = byte;
      isWritten[at] = 1;
    }
  }
  return picture;
}

/** Where the stretch with the most changes begins. */
function busiestStretch(bytes: Uint8Array): number {
  const changes = (at: number) => Number(bytes[at] !== bytes[at + 6]);
  let [best, most, now] = [0, 0, 0];
  for (let at = 0; at + SAMPLE + 6 < bytes.length; at++) {
    now += changes(at + SAMPLE) - changes(at);
    if (now > most) [best, most] = [at + 1, now];
  }
  return best;
}

/** The index of the first highest score, which is then struck out. */
function takeHighest(scores: Int32Array): number {
  const at = scores.indexOf(Math.max(...scores));
  scores[at] = -1;
  return at;
}

/** The line lengths at which bytes repeat best, whole or only across their ends, as upright bytes do. */
function repeatingLags(sample: Uint8Array): number[] {
  const longest = Math.min(LONGEST_PITCH, sample.length >> 1);
  const marked = [...sample.subarray(0, sample.length - longest).keys()]
    .filter((at) => at > 0 && sample[at] !== sample[at - 1])
    .slice(0, 400);
  const scores = [0, 1, 2].map(() => new Int32Array(longest));
  for (const at of marked) {
    const own = sample[at];
    const turn = sample[at] ^ sample[at - 1];
    for (let lag = 4; lag < longest; lag++) {
      const below = sample[at + lag];
      const turns = below ^ sample[at + lag - 1];
      if (turns & turn & ~(below ^ own)) scores[0][lag]++;
      if ((turn >> 7) & turns & ~((own >> 7) ^ below) & 1) scores[1][lag]++;
      if (turn & (turns >> 7) & ~(own ^ (below >> 7)) & 1) scores[2][lag]++;
    }
  }
  return scores.flatMap((score) => upTo(Math.min(PEAKS, longest)).map(() => takeHighest(score)));
}

function divisorsOf(size: number): number[] {
  const divisors: number[] = [];
  for (let pitch = 2; pitch <= Math.min(LONGEST_PITCH, size / 2); pitch++) if (size % pitch === 0) divisors.push(pitch);
  return divisors;
}

interface Candidate {
  packing: Packing;
  pitch: number;
  /** Bits for each byte of the sample. */
  rate: number;
}

function isPlausible(
  { bytes, width, height }: Packing,
  pitch: number,
  size: number,
  mayBeManyFrames: boolean,
): boolean {
  const [across, down] = [(pitch / bytes) * width, Math.floor(size / pitch) * height];
  const isTooTall = !mayBeManyFrames && (down > THINNEST * across || down > LONGEST_SIDE);
  return (
    pitch % bytes === 0 &&
    Math.min(across, down) >= SHORTEST_SIDE &&
    across <= Math.min(LONGEST_SIDE, THINNEST * down) &&
    !isTooTall
  );
}

/** The whole lines in `length` bytes around `from`, or two lines if those are longer. */
function stretchOf(picture: Uint8Array, from: number, length: number, { pitch, packing }: Omit<Candidate, "rate">) {
  const all = Math.floor(picture.length / pitch);
  const lines = Math.min(all, Math.max(2, Math.round(length / pitch)));
  const first = Math.max(0, Math.min(Math.round((from - (length - SAMPLE) / 2) / pitch), all - lines)) * pitch;
  return {
    channels: unpack(picture, first, first + lines * pitch, pitch, packing),
    bytes: picture.subarray(first, first + lines * pitch),
  };
}

function rated(
  picture: Uint8Array,
  from: number,
  length: number,
  { pitch, packing }: Omit<Candidate, "rate">,
): Candidate {
  const { channels, bytes } = stretchOf(picture, from, length, { pitch, packing });
  const aspect = channels[0].width / ((picture.length / pitch) * packing.height);
  const bits = cost(channels) * handicap(packing) + weight("odd-shape", Math.abs(Math.log2(aspect / 2)));
  return { pitch, packing, rate: bits / bytes.length };
}

/** Where a window counts in 16-bit numbers or lies in registers, and a column takes several bytes, it is one colour pixel. */
function packingsFor(placement: Placement): Packing[] {
  const isWide = placement.kind === "registers" || (placement.kind === "window" && placement.numberBytes === 2);
  const colours = isWide ? packings().filter(({ depth }) => depth > 8 && depth === 8 * placement.columnBytes) : [];
  return colours.length ? colours : packings();
}

function bestPacking(
  picture: Uint8Array,
  from: number,
  pitches: number[],
  placement: Placement,
): Candidate | undefined {
  const byRate = (candidates: Omit<Candidate, "rate">[], length: number) =>
    candidates.map((each) => rated(picture, from, length, each)).sort((a, b) => a.rate - b.rate);
  const isGrey = !decides("few-greys", new Set(picture.subarray(from, from + SAMPLE)).size <= FEWEST_GREYS);
  const plausible = packingsFor(placement)
    .filter(({ depth }) => depth !== 8 || isGrey)
    .flatMap((packing) =>
      pitches
        .filter((pitch) => isPlausible(packing, pitch, picture.length, placement.kind === "stream"))
        .map((pitch) => ({ packing, pitch })),
    );
  const first = byRate(plausible, SAMPLE);
  // Only the seams tell one bit order from the other, and a short stretch of a wide picture has few.
  const isFinalist = ({ pitch, packing: { shape, depth } }: Omit<Candidate, "rate">) =>
    first
      .slice(0, FINALISTS)
      .some((each) => each.pitch === pitch && each.packing.shape === shape && each.packing.depth === depth);
  return (picture.length > SAMPLE ? byRate(plausible.filter(isFinalist), LONG_SAMPLE) : first)[0];
}

/** The fewest lines after which the stream repeats itself more closely than one line repeats the one above. */
function linesOfFrame(picture: Uint8Array, { pitch, packing }: Candidate): number {
  const lines = Math.floor(picture.length / pitch);
  /** The share of the bytes that differ, counted only until it is over `enough`. */
  const differing = (lag: number, enough = 1) => {
    const count = Math.min(picture.length - lag, 1 << 15);
    const most = Math.ceil(enough * count);
    let differ = 0;
    for (let at = 0; at < count && differ <= most; at++) if (picture[at] !== picture[at + lag]) differ++;
    return differ / count;
  };
  const near = differing(pitch);
  for (
    let frame = Math.ceil(SHORTEST_SIDE / packing.height);
    frame <= Math.min(lines / 2, LONGEST_SIDE / packing.height);
    frame++
  ) {
    if (differing(frame * pitch, near / 2) < near / 2) return frame;
  }
  return lines;
}

interface Found {
  layout: Layout;
  rate: number;
}

/** Line lengths that divide the picture evenly, and for a stream those at which it repeats. */
function pitchesOf(runs: readonly Run[], { placement, pitch, size }: Placed, sample: Uint8Array): number[] {
  const usual = usualLength(runs);
  if (pitch) return [pitch];
  if (placement.kind === "stream") return [...new Set([...divisorsOf(size), usual, ...repeatingLags(sample)])];
  // A line is made of several runs only where they are short, or the address has a digit for lines.
  const weights = placement.kind === "address" ? placement.digits.map(({ weight }) => Math.abs(weight)) : [];
  const isTiled = (each: number) => each % usual === 0 && (usual <= LONGEST_TILE || weights.includes(each));
  return divisorsOf(size).filter((each) => usual % each === 0 || isTiled(each));
}

function layoutOf(runs: readonly Run[], payload: Payload, placed: Placed): Found | undefined {
  const { placement, size } = placed;
  if (decides("short-runs", placement.kind === "stream" && usualLength(runs) < SHORTEST_RUN)) return undefined;
  if (placement.kind === "registers" && placed.pitch) {
    // Windows that the data fills at two or three bytes a pixel vouch for colour, whatever it shows.
    const [packing] = packingsFor(placement);
    return { layout: { packing, pitch: placed.pitch, lines: size / placed.pitch, payload, placement }, rate: 0 };
  }
  const picture = assemble(runs, placed);
  const from = busiestStretch(picture);
  const isStream = placement.kind === "stream";
  const best = bestPacking(
    picture,
    from,
    pitchesOf(runs, placed, picture.subarray(from, from + 2 * SAMPLE)),
    placement,
  );
  if (!best) return undefined;
  const { packing, pitch } = best;
  const framing = payload.dc === "none" ? "bare" : isStream || placement.kind === "frames" ? "marked" : "addressed";
  const lines = isStream ? linesOfFrame(picture, best) : Math.ceil(size / pitch);
  if (decides("too-small", pitch * lines < FEWEST_BYTES[framing]) || !isPlausible(packing, pitch, pitch * lines, false))
    return undefined;
  if (!isPicture(stretchOf(picture, from, 2 * SAMPLE, best), packing, framing)) return undefined;
  return { layout: { packing, pitch, lines, payload, placement }, rate: best.rate };
}

export function findLayout(decoded: PackedWords, hasDc: boolean, wordBytes: number): Layout | undefined {
  let best: Found | undefined;
  for (const payload of payloadsOf(decoded, hasDc)) {
    const runs = runsOf(decoded, payload, wordBytes);
    if (bytesIn(runs) < FEWEST_BYTES.addressed) continue;
    let found: Found | undefined;
    for (const placed of placementsOf(runs)) found ??= layoutOf(runs, payload, placed);
    if (found && hasDc) return found.layout;
    if (found && found.rate < (best?.rate ?? Infinity)) best = found;
  }
  return best?.layout;
}
