import { deflateSync, inflateSync } from "fflate";
import type { Picture } from "../render/picture.js";
import type { PackedPicture } from "./recording.js";

export function packPicture({ pixels, writers, ...shape }: Picture): PackedPicture {
  const both = new Int32Array(pixels.length * 2);
  both.set(pixels);
  both.set(writers, pixels.length);
  return { ...shape, deflated: deflateSync(new Uint8Array(both.buffer), { level: 4 }) };
}

export function unpackPicture({ deflated, ...shape }: PackedPicture): Picture {
  const size = shape.width * shape.height;
  const both = new Int32Array(size * 2);
  inflateSync(deflated, { out: new Uint8Array(both.buffer) });
  return { ...shape, pixels: both.subarray(0, size), writers: both.subarray(size) };
}
