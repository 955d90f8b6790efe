import { GifWriter } from "omggif";
import { MS } from "../base/units.js";
import type { Image } from "../render/image.js";
import { OutputFile } from "./output.js";

const TICK = 10 * MS;
/** Browsers stretch anything shorter than two ticks to ten. */
const SHORTEST = 2;
const LONGEST = 0xffff;
const LAST_FRAME = 100;

/** Exact where a frame has up to 256 colours; otherwise 3-3-2 bits. */
function toIndexed({ width, height, rgba }: Image, size: Image): { indexes: Uint8Array; palette: number[] } {
  const view = new DataView(rgba.buffer, rgba.byteOffset);
  const indexes = new Uint8Array(size.width * size.height);
  for (const mask of [0xffffff, 0xe0e0c0]) {
    const colours = new Map<number, number>();
    for (let at = 0; at < indexes.length && colours.size <= 256; at++) {
      const [x, y] = [Math.min(at % size.width, width - 1), Math.min(Math.floor(at / size.width), height - 1)];
      const colour = (view.getUint32((y * width + x) * 4) >>> 8) & mask;
      if (!colours.has(colour)) colours.set(colour, colours.size);
      indexes[at] = colours.get(colour) ?? 0;
    }
    if (colours.size > 256) continue;
    const palette = [...colours.keys()].map((colour) =>
      mask === 0xffffff ? colour : colour | ((colour >> 3) & 0x1c1c18),
    );
    while (palette.length < 2 || palette.length & (palette.length - 1)) palette.push(0);
    return { indexes, palette };
  }
  throw new RangeError("3-3-2 bits give at most 256 colours");
}

/** Writes frames as they come. A frame's length is known only when the next one arrives. */
export class Animation {
  private open: { file: OutputFile; writer: GifWriter; buffer: Uint8Array; size: Image } | undefined;
  private waiting: { image: Image; tick: number } | undefined;

  constructor(private readonly path: string) {}

  add(image: Image, time: number): void {
    const tick = Math.round(time / TICK);
    const { waiting } = this;
    const isBrief = waiting !== undefined && tick - waiting.tick < SHORTEST;
    if (waiting && !isBrief) this.write(waiting.image, tick - waiting.tick);
    this.waiting = { image, tick: isBrief ? waiting.tick : tick };
  }

  /** `last` stands in if no frame came. */
  finish(last: Image, end: number): void {
    const { image = last, tick = end / TICK } = this.waiting ?? {};
    this.write(image, Math.max(LAST_FRAME, Math.round(end / TICK - tick)));
    this.open?.file.write(this.open.buffer.subarray(0, this.open.writer.end()));
    this.open?.file.finish();
  }

  private write(image: Image, ticks: number): void {
    if (!this.open) {
      const buffer = new Uint8Array(image.width * image.height * 2 + 4096);
      this.open = {
        file: new OutputFile(this.path),
        writer: new GifWriter(buffer, image.width, image.height, { loop: 0 }),
        buffer,
        size: image,
      };
    }
    const { file, writer, buffer, size } = this.open;
    const { indexes, palette } = toIndexed(image, size);
    // The typings ask for an array; any indexable list works.
    file.write(
      buffer.subarray(
        0,
        writer.addFrame(0, 0, size.width, size.height, indexes as unknown as number[], {
          palette,
          delay: Math.min(ticks, LONGEST),
        }),
      ),
    );
    writer.setOutputBufferPosition(0);
  }
}
