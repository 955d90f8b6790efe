import { NONE, UNKNOWN } from "../engine/screen.js";
import { type Image, imageOf, renderImage } from "../render/image.js";
import type { Picture } from "../render/picture.js";

export interface PixelDifference {
  count: number;
  /** Of those, how many were never written on one side. */
  unknown: number;
  /** The smallest box that holds them. */
  box: { x: number; y: number; width: number; height: number };
}

/** The plain image, but with unknown pixels transparent, so that they do not pass for clear ones. */
export function comparableImage(picture: Picture): Image {
  const image = renderImage(picture, "plain");
  for (let at = 0; at < picture.pixels.length; at++) if (picture.pixels[at] === UNKNOWN) image.rgba[at * 4 + 3] = 0;
  return image;
}

function colourAt({ width, height, rgba }: Image, x: number, y: number): number {
  if (x >= width || y >= height) return NONE;
  const at = (y * width + x) * 4;
  return rgba[at + 3] ? (rgba[at] << 16) | (rgba[at + 1] << 8) | rgba[at + 2] : UNKNOWN;
}

/** Null where the two are equal. Pixels that only one of them has differ. */
export function differingPixels(a: Image, b: Image): PixelDifference | null {
  let [count, unknown, left, top, right, bottom] = [0, 0, Infinity, Infinity, 0, 0];
  for (let y = 0; y < Math.max(a.height, b.height); y++) {
    for (let x = 0; x < Math.max(a.width, b.width); x++) {
      const [inA, inB] = [colourAt(a, x, y), colourAt(b, x, y)];
      if (inA === inB) continue;
      count++;
      if (inA === UNKNOWN || inB === UNKNOWN) unknown++;
      [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x), y];
    }
  }
  return count ? { count, unknown, box: { x: left, y: top, width: right - left + 1, height: bottom - top + 1 } } : null;
}

export function describeDifference({ count, unknown, box }: PixelDifference): string {
  const unwritten = unknown ? `; one capture never writes ${unknown === count ? "them" : `${unknown} of them`}` : "";
  return `${count} ${count === 1 ? "pixel differs" : "pixels differ"}, within ${box.width}x${box.height} from x=${box.x}, y=${box.y}${unwritten}`;
}

const [MISSING, EXTRA, UNWRITTEN] = [0xff5a3c, 0x3cb4ff, 0x9a7fc4];

/** What agrees is dimmed; orange is brighter in `expected`, blue brighter in `actual`, violet unknown in one. */
export function differenceImage(expected: Image, actual: Image): Image {
  const [width, height] = [Math.max(expected.width, actual.width), Math.max(expected.height, actual.height)];
  const scale = Math.max(1, Math.min(8, Math.floor(720 / width)));
  return imageOf(width * scale, height * scale, (column, row) => {
    const [x, y] = [Math.floor(column / scale), Math.floor(row / scale)];
    const [wanted, got] = [colourAt(expected, x, y), colourAt(actual, x, y)];
    if (wanted === got) return (Math.max(0, got) >> 2) & 0x3f3f3f;
    return wanted === UNKNOWN || got === UNKNOWN ? UNWRITTEN : wanted > got ? MISSING : EXTRA;
  });
}

export const pictureDifference = (good: Picture, bad: Picture) =>
  differenceImage(comparableImage(good), comparableImage(bad));
