import { EdgeBuffer } from "./edge-buffer.js";
import type { EdgeBatch } from "./types.js";

/** One channel stored by itself: batches whose levels are 0 or 1, the first entry being where it starts. */
export type Track = AsyncIterable<EdgeBatch>;

const BATCH = 1 << 15;

class Cursor {
  at = 0;
  /** The time of the next entry: Infinity after the last. */
  time = Infinity;
  batch: EdgeBatch = new EdgeBuffer();

  constructor(readonly source: AsyncIterator<EdgeBatch>) {}

  async refill(): Promise<void> {
    this.at = 0;
    this.time = Infinity;
    for (let next = await this.source.next(); !next.done; next = await this.source.next()) {
      if (!next.value.count) continue;
      this.batch = next.value;
      this.time = next.value.times[0];
      return;
    }
  }
}

/** Merges until the batch is full or a cursor runs dry, and returns the levels reached. */
function mergeSome(cursors: Cursor[], startLevels: number, out: EdgeBuffer): number {
  let levels = startLevels;
  for (let dry = false; !dry && out.count < BATCH; ) {
    let time = Infinity;
    for (const cursor of cursors) if (cursor.time < time) time = cursor.time;
    for (let bit = 0; bit < cursors.length; bit++) {
      const cursor = cursors[bit];
      if (cursor.time !== time) continue;
      levels = (levels & ~(1 << bit)) | (cursor.batch.levels[cursor.at++] << bit);
      if (cursor.at < cursor.batch.count) cursor.time = cursor.batch.times[cursor.at];
      else dry = true;
    }
    out.push(time, levels);
  }
  return levels;
}

export async function* mergeTracks(tracks: Track[]): AsyncGenerator<EdgeBatch> {
  const cursors = tracks.map((track) => new Cursor(track[Symbol.asyncIterator]()));
  const out = new EdgeBuffer();
  try {
    let levels = 0;
    for (const [bit, cursor] of cursors.entries()) {
      await cursor.refill();
      if (cursor.time < Infinity) levels |= cursor.batch.levels[0] << bit;
    }
    while (cursors.some((cursor) => cursor.time < Infinity)) {
      levels = mergeSome(cursors, levels, out);
      if (out.count) yield out.take();
      for (const cursor of cursors) if (cursor.at === cursor.batch.count) await cursor.refill();
    }
  } finally {
    for (const cursor of cursors) await cursor.source.return?.();
  }
}
