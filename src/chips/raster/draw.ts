import type { Look } from "../../base/looks.js";
import { areaWhere, blankPicture, type Picture, partOf } from "../../engine/picture.js";
import { UNKNOWN } from "../../engine/screen.js";
import type { Frame } from "./frame.js";

/** No STN that is scanned in one piece is wider. */
const WIDEST_STN = 800;
export const GAME_BOY_LINES = 2;

/** Four of a dual-scan panel's eight lines carry its upper half, and four its lower. As one bus they make lines twice as long. */
export const isDualScan = (lines: number, width: number) => lines === 8 && width > WIDEST_STN;

/** What a word holds: a colour, a Game Boy's shade, a dot on each line, or a dot's red, green or blue on each. */
export type Packing = "rgb" | "shade" | "mono" | "stripes";

const bitAt = ({ words }: Frame, first: number, lines: number, x: number) =>
  (words[first + Math.floor(x / lines)] >> (lines - 1 - (x % lines))) & 1;

/** `lines` is the number of dot lines. Colour stripes show as bits that agree better three apart than side by side. */
export function packingOf(frame: Frame, lines: number): Packing {
  if (lines === 0 || lines === GAME_BOY_LINES) return lines ? "shade" : "rgb";
  const bits = frame.width * lines;
  if (bits % 3 !== 0 || lines === 1) return "mono";
  if (bits > WIDEST_STN) return "stripes";
  let margin = 0;
  for (const { first, length } of frame.lines) {
    for (let x = 3; x < length * lines; x++) {
      const bit = bitAt(frame, first, lines, x);
      margin += (bit ^ bitAt(frame, first, lines, x - 1)) - (bit ^ bitAt(frame, first, lines, x - 3));
    }
  }
  return margin > 0 ? "stripes" : "mono";
}

/**
 * The grey of a dot that had these states, the latest in bit 0. One that has turned on and off again is dithered, and is
 * its mean over whole periods. One that has changed once has simply changed.
 */
export function greyOf(states: number, frames: number): number {
  const ones = (bits: number, count: number) => (bits & (2 ** count - 1)).toString(2).replaceAll("0", "").length;
  if (ones(states ^ (states >> 1), frames - 1) < 2) return 255 * (states & 1);
  let period = 2;
  while (period < frames && ones(states ^ (states >> period), frames - period) > 0) period++;
  const span = period <= frames - 2 ? period : frames;
  return Math.round((255 * ones(states, span)) / span);
}

export function widthOf(frame: Frame, lines: number, packing: Packing): number {
  const bits = frame.width * lines;
  return Math.max(1, packing === "mono" ? bits : packing === "stripes" ? bits / 3 : frame.width);
}

/** `frames` are of one size, the latest first. A short line leaves the rest of its row unknown. */
export function drawFrames(frames: Frame[], lines: number, withTimes?: boolean): Picture {
  const [frame] = frames;
  const packing = packingOf(frame, lines);
  const width = widthOf(frame, lines, packing);
  const picture = blankPicture(width, Math.max(1, frame.lines.length), "tft", withTimes);
  const greys = new Map<number, number>();
  const level = (y: number, x: number) => {
    let states = 0;
    for (let i = 0; i < frames.length; i++) states |= bitAt(frames[i], frames[i].lines[y].first, lines, x) << i;
    return greys.get(states) ?? (greys.set(states, greyOf(states, frames.length)).get(states) as number);
  };
  const pixelAt: Record<Packing, (y: number, x: number) => number> = {
    rgb: (y, x) => frame.words[frame.lines[y].first + x],
    shade: (y, x) => (3 - frame.words[frame.lines[y].first + x]) * 0x555555,
    mono: (y, x) => level(y, x) * 0x010101,
    stripes: (y, x) => (level(y, 3 * x) << 16) | (level(y, 3 * x + 1) << 8) | level(y, 3 * x + 2),
  };
  picture.pixels.fill(UNKNOWN);
  let light = 0;
  for (const [y, { length, start, end, writer }] of frame.lines.entries()) {
    const known = Math.min(width, Math.floor((width * length) / frame.width));
    for (let x = 0, at = y * width; x < known; x++, at++) {
      picture.pixels[at] = pixelAt[packing](y, x);
      picture.writers[at] = writer;
      light += picture.pixels[at] & 255;
      if (picture.times) picture.times[at] = start + ((end - start) * x) / Math.max(1, known - 1);
    }
  }
  // Whether a set dot is dark depends on the panel. Most pictures have a light ground.
  const look: Look = packing !== "mono" ? "tft" : light > 128 * picture.pixels.length ? "stn-negative" : "stn";
  return { ...picture, look };
}

/** The smallest box that holds every pixel that is not black. */
export const litBox = (picture: Picture) => areaWhere(picture, (pixel) => pixel !== 0 && pixel !== UNKNOWN);

/** A window of this size, from the first pixel that is lit. */
export function cropped(whole: Picture, width: number, height: number): Picture {
  const box = litBox(whole);
  const left = Math.max(0, Math.min(box?.left ?? 0, whole.width - width));
  const top = Math.max(0, Math.min(box?.top ?? 0, whole.height - height));
  return partOf(whole, left, top, { width, height });
}
