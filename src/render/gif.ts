import { MS } from "../base/units.js";
import type { Image } from "./image.js";
import { imageData } from "./lzw.js";

const TICK = 10 * MS;
/** Browsers stretch anything shorter than two ticks to ten. */
const SHORTEST = 2;
const LONGEST = 0xffff;
const LAST_FRAME = 100;
/** Where a GIF states its canvas, as two 16-bit numbers. */
const CANVAS_AT = 6;
/** Ways to leave a frame: under the next one, or cleared so that a smaller one shows none of it. */
const [KEEP, CLEAR] = [1, 2];

const ascii = (text: string) => [...text].map((char) => char.charCodeAt(0));
const word = (value: number) => [value & 255, value >> 8];
/** With no canvas yet and no palette, and set to loop for ever. */
const HEADER = [...ascii("GIF89a"), 0, 0, 0, 0, 0, 0, 0, 0x21, 0xff, 11, ...ascii("NETSCAPE2.0"), 3, 1, 0, 0, 0];
const [CONTROL, IMAGE, OWN_PALETTE, TRAILER] = [[0x21, 0xf9, 4], 0x2c, 0x80, 0x3b];

export interface GifSink {
  /** The bytes are the sink's to keep. */
  write(bytes: Uint8Array): void;
  /** Called once, last: the canvas is known only when the largest frame has been seen. */
  patch(offset: number, bytes: Uint8Array): void;
}

/** Exact where a frame has up to 256 colours; otherwise 3-3-2 bits. */
function toIndexed({ width, height, rgba }: Image): { indexes: Uint8Array; palette: number[] } {
  const view = new DataView(rgba.buffer, rgba.byteOffset);
  const indexes = new Uint8Array(width * height);
  for (const mask of [0xffffff, 0xe0e0c0]) {
    const colours = new Map<number, number>();
    for (let at = 0, last = -1, index = 0; at < indexes.length; at++) {
      const colour = (view.getUint32(at * 4) >>> 8) & mask;
      // An enlarged picture mostly repeats the pixel to the left or the one above.
      if (colour === last) indexes[at] = index;
      else {
        const isAsAbove = at >= width && colour === ((view.getUint32((at - width) * 4) >>> 8) & mask);
        if (!isAsAbove && !colours.has(colour) && colours.set(colour, colours.size).size > 256) break;
        indexes[at] = index = isAsAbove ? indexes[at - width] : (colours.get(colour) ?? 0);
        last = colour;
      }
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

/** Writes frames as they come. A frame's length is known only when the next one arrives. Times are nanoseconds. */
export class Animation {
  private waiting: { image: Image; tick: number } | undefined;
  private width = 0;
  private height = 0;

  constructor(private readonly sink: GifSink) {}

  add(image: Image, time: number): void {
    const tick = Math.round(time / TICK);
    const { waiting } = this;
    const isBrief = waiting !== undefined && tick - waiting.tick < SHORTEST;
    if (waiting && !isBrief) this.write(waiting.image, tick - waiting.tick, image);
    this.waiting = { image, tick: isBrief ? waiting.tick : tick };
  }

  /** `last` stands in if no frame came. */
  finish(last: Image, end: number): void {
    const { image = last, tick = end / TICK } = this.waiting ?? {};
    this.write(image, Math.max(LAST_FRAME, Math.round(end / TICK - tick)));
    const { width, height } = this;
    this.sink.patch(CANVAS_AT, Uint8Array.of(...word(width), ...word(height)));
  }

  private write(image: Image, ticks: number, next?: Image): void {
    const { width, height } = image;
    const { indexes, palette } = toIndexed(image);
    const depth = Math.log2(palette.length);
    const disposal = next && (next.width < width || next.height < height) ? CLEAR : KEEP;
    this.sink.write(
      Uint8Array.from([
        ...(this.width ? [] : HEADER),
        ...[...CONTROL, disposal << 2, ...word(Math.min(ticks, LONGEST)), 0, 0],
        ...[IMAGE, ...[0, 0, width, height].flatMap(word), OWN_PALETTE | (depth - 1)],
        ...palette.flatMap((colour) => [colour >> 16, colour >> 8, colour]),
      ]),
    );
    this.sink.write(imageData(indexes, depth));
    if (!next) this.sink.write(Uint8Array.of(TRAILER));
    this.width = Math.max(this.width, width);
    this.height = Math.max(this.height, height);
  }
}
