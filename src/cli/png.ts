import { constants, inflateSync } from "node:zlib";
import { PNG } from "pngjs";
import { InputError } from "../base/errors.js";
import { orElse } from "../base/or-else.js";
import { printable } from "../base/text.js";
import type { Image } from "../core/pictures.js";
import { readSmallFile } from "./files.js";

const [RGB, UP_FILTER] = [2, 2] as const;
const MOST_PIXELS = 1 << 24;
/** Offsets in a PNG file whose data follows its header at once. */
const [COLOUR_TYPE_AT, SECOND_CHUNK_AT, DATA_AT] = [25, 37, 41];

export function encodePng({ width, height, rgba }: Image): Buffer {
  // pngjs takes several times as long to drop the alpha itself.
  const data = Buffer.allocUnsafe(width * height * 3);
  for (let from = 0, to = 0; to < data.length; from += 4, to += 3) {
    data[to] = rgba[from];
    data[to + 1] = rgba[from + 1];
    data[to + 2] = rgba[from + 2];
  }
  const colours = { colorType: RGB, inputColorType: RGB, inputHasAlpha: false };
  return PNG.sync.write({ width, height, data } as PNG, {
    ...colours,
    filterType: UP_FILTER,
    deflateStrategy: 0,
    deflateLevel: 6,
  });
}

/** `encodePng` writes no metadata, and filters even the top row against the row above, as other programs do not. */
export function isOwnPng(opening: Buffer): boolean {
  if (opening[COLOUR_TYPE_AT] !== RGB || opening.toString("latin1", SECOND_CHUNK_AT, DATA_AT) !== "IDAT") return false;
  const data = opening.subarray(DATA_AT);
  return orElse(false, () => inflateSync(data, { finishFlush: constants.Z_SYNC_FLUSH })[0] === UP_FILTER);
}

/** Transparency is dropped. */
export function readPng(path: string): Image {
  const bytes = readSmallFile(path);
  try {
    if (bytes.readUInt32BE(16) * bytes.readUInt32BE(20) > MOST_PIXELS) throw new RangeError("too large");
    const { width, height, data } = PNG.sync.read(bytes);
    return { width, height, rgba: data.map((byte, at) => (at % 4 === 3 ? 255 : byte)) };
  } catch {
    throw new InputError(
      `${printable(path)} is not a PNG of a display. Make one from a good capture, with --png FILE --style plain.`,
    );
  }
}
