import type { Look } from "../base/looks.js";
import { sizeOf } from "./addressing.js";
import { type Area, type Axes, NONE, UNKNOWN } from "./screen.js";
import type { Size } from "./types.js";

export type View = "glass" | "ram";

/** One value a display pixel: 0xRRGGBB with white for "set", or UNKNOWN. */
export interface Picture extends Size {
  pixels: Int32Array;
  /** The instruction that wrote each pixel, or NONE. */
  writers: Int32Array;
  /** When each pixel's word was latched, in nanoseconds, or NaN. Only there if asked for. */
  times?: Float64Array;
  /** How the firmware's own x and y lie in this picture, where the traffic tells that they are not the picture's. */
  upright?: Axes;
  look: Look;
  /** For a character display: the rows of a cell, which is five pixels wide. */
  cellHeight?: number;
  text?: string[];
  /** For segment digits: their strokes in rows of characters, for a terminal. */
  sketch?: string[];
}

export const CELL_WIDTH = 5;

export function blankPicture(width: number, height: number, look: Look, withTimes = false): Picture {
  const size = width * height;
  const times = withTimes ? new Float64Array(size).fill(Number.NaN) : undefined;
  return { width, height, look, pixels: new Int32Array(size), writers: new Int32Array(size).fill(NONE), times };
}

export function samePixels(a: Picture, b: Picture): boolean {
  return a.width === b.width && a.height === b.height && a.pixels.every((pixel, at) => pixel === b.pixels[at]);
}

export function unknownPixels({ pixels }: Picture): number {
  let count = 0;
  for (let at = 0; at < pixels.length; at++) if (pixels[at] === UNKNOWN) count++;
  return count;
}

/** The smallest area that holds every such pixel; undefined if there is none. */
export function areaWhere({ width, height, pixels }: Picture, holds: (pixel: number) => boolean): Area | undefined {
  const area = { left: width, top: height, right: 0, bottom: 0 };
  for (let at = 0; at < pixels.length; at++) {
    if (!holds(pixels[at])) continue;
    area.left = Math.min(area.left, at % width);
    area.right = Math.max(area.right, at % width);
    area.bottom = Math.floor(at / width);
    area.top = Math.min(area.top, area.bottom);
  }
  return area.top < height ? area : undefined;
}

/** The smallest area that holds every known pixel; the whole picture if there is none. */
export function writtenArea(picture: Picture): Area {
  const whole = { left: 0, top: 0, right: picture.width - 1, bottom: picture.height - 1 };
  return areaWhere(picture, (pixel) => pixel !== UNKNOWN) ?? whole;
}

/** The known pixels fill a rectangle. */
export function isOneBlock(picture: Picture): boolean {
  const { width, height } = sizeOf(writtenArea(picture));
  return picture.pixels.length - unknownPixels(picture) === width * height;
}

/** A window from that corner. What the picture is too small to fill is unknown. */
export function partOf(picture: Picture, left: number, top: number, { width, height }: Size): Picture {
  const part = blankPicture(width, height, picture.look, picture.times !== undefined);
  part.pixels.fill(UNKNOWN);
  for (let y = 0; y < Math.min(height, picture.height); y++) {
    const from = (top + y) * picture.width + left;
    for (const plane of ["pixels", "writers", "times"] as const)
      part[plane]?.set(picture[plane]?.subarray(from, from + Math.min(width, picture.width)) ?? [], y * width);
  }
  return part;
}

export function writtenPart(picture: Picture): Picture {
  const area = writtenArea(picture);
  return partOf(picture, area.left, area.top, sizeOf(area));
}

/** All the pixels that are known are alike. */
export function isUniform({ pixels }: Picture): boolean {
  let seen = UNKNOWN;
  for (let at = 0; at < pixels.length; at++) {
    if (seen === UNKNOWN) seen = pixels[at];
    else if (pixels[at] !== seen && pixels[at] !== UNKNOWN) return false;
  }
  return true;
}
