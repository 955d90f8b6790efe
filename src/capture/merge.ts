import { EdgeBuffer } from "./edge-buffer.js";
import type { CaptureFacts, EdgeBatch } from "./types.js";

/** One channel stored by itself: batches whose levels are 0 or 1, the first entry being where it starts. */
export type Track = AsyncIterable<EdgeBatch>;

/** Some channels stored together, and the bit that each takes in the merged levels. */
export interface Source {
  batches: AsyncIterable<EdgeBatch>;
  bits: readonly number[];
}

const BATCH = 1 << 15;

class Cursor {
  at = 0;
  /** The time of the next entry: Infinity after the last. */
  time = Infinity;
  batch: EdgeBatch = new EdgeBuffer();
  readonly source: AsyncIterator<EdgeBatch>;
  readonly mask: number;
  private readonly bits: readonly number[];

  constructor({ batches, bits }: Source) {
    this.source = batches[Symbol.asyncIterator]();
    this.bits = bits;
    this.mask = bits.reduce((mask, bit) => mask | (1 << bit), 0);
  }

  /** The levels of an entry, on their merged bits. */
  levelsAt(at: number): number {
    const { bits } = this;
    const own = this.batch.levels[at];
    let levels = 0;
    for (let i = 0; i < bits.length; i++) levels |= ((own >> i) & 1) << bits[i];
    return levels;
  }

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
    for (const cursor of cursors) {
      if (cursor.time !== time) continue;
      levels = (levels & ~cursor.mask) | cursor.levelsAt(cursor.at++);
      if (cursor.at < cursor.batch.count) cursor.time = cursor.batch.times[cursor.at];
      else dry = true;
    }
    out.push(time, levels);
  }
  return levels;
}

export function mergeTracks(tracks: Track[]): AsyncGenerator<EdgeBatch> {
  return mergeSources(tracks.map((batches, bit) => ({ batches, bits: [bit] })));
}

export async function* mergeSources(sources: Source[]): AsyncGenerator<EdgeBatch> {
  const cursors = sources.map((source) => new Cursor(source));
  const out = new EdgeBuffer();
  try {
    let levels = 0;
    for (const cursor of cursors) {
      await cursor.refill();
      if (cursor.time < Infinity) levels |= cursor.levelsAt(0);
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

/** Where one channel is cut off the others go on, but without it they would be misread. */
export async function* untilCut(batches: AsyncIterable<EdgeBatch>, facts: CaptureFacts): AsyncGenerator<EdgeBatch> {
  for await (const batch of batches) {
    const end = facts.cutShort ? (facts.end ?? Infinity) : Infinity;
    const beyond = batch.times[batch.count - 1] > end ? batch.times.findIndex((time) => time > end) : -1;
    yield beyond < 0 ? batch : { ...batch, count: beyond };
    if (beyond >= 0) return;
  }
}
