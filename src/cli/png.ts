import { PNG } from "pngjs";
import { InputError } from "../base/errors.js";
import { printable } from "../base/text.js";
import type { Image } from "../render/image.js";
import { readSmallFile } from "./files.js";
import { writeWhole } from "./output.js";

const [RGB, UP_FILTER] = [2, 2] as const;
const MOST_PIXELS = 1 << 24;

export function writePng(path: string, { width, height, rgba }: Image): void {
  const png = { width, height, data: Buffer.from(rgba.buffer, rgba.byteOffset, rgba.length) } as PNG;
  writeWhole(path, PNG.sync.write(png, { colorType: RGB, filterType: UP_FILTER, deflateStrategy: 0, deflateLevel: 6 }));
}

export function readPng(path: string): Image {
  const bytes = readSmallFile(path);
  try {
    if (bytes.readUInt32BE(16) * bytes.readUInt32BE(20) > MOST_PIXELS) throw new RangeError("too large");
    const { width, height, data } = PNG.sync.read(bytes);
    return { width, height, rgba: data };
  } catch {
    throw new InputError(
      `${printable(path)} is not a PNG of a display. Make one from a good capture, with --png FILE --style plain.`,
    );
  }
}
