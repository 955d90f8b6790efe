import type { Image } from "../../core/pictures.js";
import { el } from "../dom.js";

export function paint({ width, height, rgba }: Image, canvas = el("canvas")): HTMLCanvasElement {
  Object.assign(canvas, { width, height });
  canvas.getContext("2d")?.putImageData(new ImageData(new Uint8ClampedArray(rgba), width, height), 0, 0);
  return canvas;
}
