import { TICK } from "./bytes.js";
import type { EdgeBatch } from "./types.js";

const BACKFILL_EDGES = 4096;
const FIRST_SIZE = 8;

/** What a reader yields for a live stream's TICK, after the edges that came before it. */
export const TICK_BATCH: EdgeBatch = { count: 0, times: new Float64Array(0), levels: new Int32Array(0) };

/** A growable batch that drops entries which change nothing. */
export class EdgeBuffer implements EdgeBatch {
  count = 0;
  times = new Float64Array(FIRST_SIZE);
  levels = new Int32Array(FIRST_SIZE);
  private last = 0;
  private started = false;
  private taken = false;

  push(time: number, levels: number): void {
    if (levels === this.last && this.started) return;
    if (this.count === this.times.length) this.grow(0);
    this.times[this.count] = time;
    this.levels[this.count++] = levels;
    this.last = levels;
    this.started = true;
  }

  /** Makes room for a caller that writes `more` changes into the arrays itself, and then commits them. */
  reserve(more: number): this {
    if (this.count + more > this.times.length) this.grow(this.count + more);
    return this;
  }

  commit(count: number): void {
    this.count = count;
    if (count > 0) this.last = this.levels[count - 1];
  }

  append({ count, times, levels }: EdgeBatch): void {
    this.reserve(count).times.set(times.subarray(0, count), this.count);
    this.levels.set(levels.subarray(0, count), this.count);
    this.commit(this.count + count);
  }

  /** Gives the bits of `mask` these levels in every entry so far, unless some are already handed over. */
  holdThroughout(mask: number, levels: number): void {
    if (this.taken || this.count > BACKFILL_EDGES) return;
    for (let i = 0; i < this.count; i++) this.levels[i] = (this.levels[i] & ~mask) | (levels & mask);
    this.last = (this.last & ~mask) | (levels & mask);
  }

  /** The first entries wait, so that `holdThroughout` does not depend on where chunks split. */
  get isReady(): boolean {
    return this.count > (this.taken ? 0 : BACKFILL_EDGES);
  }

  /** Hands the entries over and starts again in the same arrays. */
  take(): EdgeBatch {
    const batch = { count: this.count, times: this.times, levels: this.levels };
    this.count = 0;
    this.taken = true;
    return batch;
  }

  private grow(least: number): void {
    const times = new Float64Array(Math.max(least, this.times.length * 2));
    const levels = new Int32Array(times.length);
    times.set(this.times.subarray(0, this.count));
    levels.set(this.levels.subarray(0, this.count));
    this.times = times;
    this.levels = levels;
  }
}

export interface ChunkParser<Chunk> {
  parse(chunk: Chunk): void;
  /** Called at the end, and after a fault, to push whatever is still held. */
  finish(): void;
  /** A live stream has stalled, so what is held for the sake of the next chunk is pushed now. */
  flush?(): void;
}

/** Parses each chunk and yields what that pushed, including what came before a fault. */
export async function* parseChunks<Chunk>(
  chunks: AsyncIterable<Chunk>,
  out: EdgeBuffer,
  parser: ChunkParser<Chunk>,
): AsyncGenerator<EdgeBatch> {
  const faults: unknown[] = [];
  let ticksInRow = 0;
  try {
    for await (const chunk of chunks) {
      ticksInRow = chunk === TICK ? ticksInRow + 1 : 0;
      if (!ticksInRow) parser.parse(chunk);
      else if (ticksInRow === 2) parser.flush?.();
      if (out.isReady || (ticksInRow && out.count)) yield out.take();
      if (ticksInRow) yield TICK_BATCH;
    }
  } catch (fault) {
    faults.push(fault);
  }
  parser.finish();
  if (out.count) yield out.take();
  if (faults.length) throw faults[0];
}
