import { type Image, imageOf } from "../render/image.js";

export interface PixelDifference {
  count: number;
  /** The smallest box that holds them. */
  box: { x: number; y: number; width: number; height: number };
}

const colourAt = ({ width, height, rgba }: Image, x: number, y: number) =>
  x < width && y < height
    ? (rgba[(y * width + x) * 4] << 16) | (rgba[(y * width + x) * 4 + 1] << 8) | rgba[(y * width + x) * 4 + 2]
    : -1;

/** Null where the two are equal. Pixels that only one of them has differ. */
export function differingPixels(a: Image, b: Image): PixelDifference | null {
  let [count, left, top, right, bottom] = [0, Infinity, Infinity, 0, 0];
  for (let y = 0; y < Math.max(a.height, b.height); y++) {
    for (let x = 0; x < Math.max(a.width, b.width); x++) {
      if (colourAt(a, x, y) === colourAt(b, x, y)) continue;
      count++;
      [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x), y];
    }
  }
  return count ? { count, box: { x: left, y: top, width: right - left + 1, height: bottom - top + 1 } } : null;
}

export function describeDifference({ count, box }: PixelDifference): string {
  return `${count} ${count === 1 ? "pixel differs" : "pixels differ"}, within ${box.width}x${box.height} from x=${box.x}, y=${box.y}`;
}

const [MISSING, EXTRA] = [0xff5a3c, 0x3cb4ff];

/** What agrees is dimmed; orange is brighter in `expected`, blue brighter in `actual`. */
export function differenceImage(expected: Image, actual: Image): Image {
  const [width, height] = [Math.max(expected.width, actual.width), Math.max(expected.height, actual.height)];
  const scale = Math.max(1, Math.min(8, Math.floor(720 / width)));
  return imageOf(width * scale, height * scale, (column, row) => {
    const [x, y] = [Math.floor(column / scale), Math.floor(row / scale)];
    const [wanted, got] = [colourAt(expected, x, y), colourAt(actual, x, y)];
    return wanted === got ? (Math.max(0, got) >> 2) & 0x3f3f3f : wanted > got ? MISSING : EXTRA;
  });
}
