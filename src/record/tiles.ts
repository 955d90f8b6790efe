import type { Picture } from "../render/picture.js";
import { LONGEST_COLUMN, packIntegers, packTimes, Room, unpackIntegers, unpackTimes } from "./column-packing.js";
import type { PackedPicture, Tile } from "./recording.js";

const TILE_SIZE = LONGEST_COLUMN;
/** About what a frame of a small monochrome panel takes. */
const FRAME_BUFFER_SIZE = 4096;

function isSameIn(a: Picture, b: Picture, from: number, to: number): boolean {
  for (let at = from; at < to; at++) {
    if (a.pixels[at] !== b.pixels[at] || a.writers[at] !== b.writers[at] || !Object.is(a.times?.[at], b.times?.[at]))
      return false;
  }
  return true;
}

/** Packs one picture after another. Each shares with the one before it the tiles that are the same. */
export class PicturePacker {
  private last: { picture: Picture; tiles: Tile[] } | undefined;

  pack(picture: Picture): PackedPicture {
    const { pixels, writers, times = new Float64Array(pixels.length).fill(Number.NaN), ...shape } = picture;
    const last = this.last?.picture.pixels.length === pixels.length ? this.last : undefined;
    // Frames are thinned one by one, so each has its own room.
    const room = new Room(FRAME_BUFFER_SIZE);
    const tiles = Array.from({ length: Math.ceil(pixels.length / TILE_SIZE) }, (_, at): Tile => {
      const [from, to] = [at * TILE_SIZE, Math.min(pixels.length, (at + 1) * TILE_SIZE)];
      if (last && isSameIn(last.picture, picture, from, to)) return last.tiles[at];
      return {
        pixels: packIntegers(pixels.subarray(from, to), room),
        writers: packIntegers(writers.subarray(from, to), room),
        times: packTimes(times.subarray(from, to), room),
      };
    });
    this.last = { picture, tiles };
    return { ...shape, tiles };
  }
}

export function unpackPicture({ tiles, ...shape }: PackedPicture): Picture {
  const size = shape.width * shape.height;
  const [pixels, writers, times] = [new Int32Array(size), new Int32Array(size), new Float64Array(size)];
  for (const [at, tile] of tiles.entries()) {
    pixels.set(unpackIntegers(tile.pixels), at * TILE_SIZE);
    writers.set(unpackIntegers(tile.writers), at * TILE_SIZE);
    times.set(unpackTimes(tile.times), at * TILE_SIZE);
  }
  return { ...shape, pixels, writers, times };
}
