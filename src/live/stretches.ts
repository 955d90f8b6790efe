import { EdgeBuffer } from "../capture/edge-buffer.js";
import type { Capture, EdgeBatch } from "../capture/types.js";

/** An initialisation is known for one within its first few dozen commands, and must then be read again. */
const EDGES_KEPT = 1 << 17;
/** Nanoseconds of the idle bus that a stretch opens with. */
const LEAD_IN = 1e6;
/** The edges that may lead up to a first command: a pulse on reset, or an I2C address and control byte. */
const PRELUDE = 128;

/** Cuts one stream into captures, one after another. A cut may lie a little in the past. */
export class Stretches {
  private batches: AsyncIterator<EdgeBatch> | undefined;
  private readonly recent = new EdgeBuffer();
  /** Nanoseconds: where the next stretch begins. Infinity if there is to be none. */
  private cutTime: number | undefined;
  private hasEnded = false;

  constructor(
    private readonly stream: Capture,
    /** Gets every batch once, with the channels behind its bits. */
    private readonly tap: (batch: EdgeBatch, selection: readonly number[]) => Promise<void>,
  ) {}

  get hasNext(): boolean {
    return this.cutTime !== undefined && this.cutTime !== Infinity;
  }

  get isOver(): boolean {
    return this.hasEnded || this.cutTime === Infinity;
  }

  /** Ends the present stretch after the batch in hand. The next begins in the longest silence shortly before `time`. */
  cut(time: number): void {
    if (this.cutTime !== Infinity) this.cutTime = time;
  }

  /** Lets go of edges that no cut will reach. */
  trim(): void {
    const { count, times, levels } = this.recent;
    if (count < 3 * EDGES_KEPT) return;
    times.copyWithin(0, count - EDGES_KEPT, count);
    levels.copyWithin(0, count - EDGES_KEPT, count);
    this.recent.commit(EDGES_KEPT);
  }

  /** Every stretch must be read with the same selection of channels. */
  next(): Capture {
    return { ...this.stream, edges: (selection) => this.edges(selection) };
  }

  async close(): Promise<void> {
    await this.batches?.return?.();
  }

  private async *edges(selection: readonly number[]): AsyncGenerator<EdgeBatch> {
    this.batches ??= this.stream.edges(selection)[Symbol.asyncIterator]();
    if (this.cutTime !== undefined) yield this.replay(this.cutTime);
    while (this.cutTime === undefined) {
      const { done, value } = await this.batches.next();
      this.hasEnded = done === true;
      if (done) return;
      this.recent.append(value);
      await this.tap(value, selection);
      yield value;
    }
  }

  private replay(from: number): EdgeBatch {
    const { count, times, levels } = this.recent;
    let first = count - 1;
    while (first > 0 && times[first] >= from) first--;
    const gapAfter = (at: number) => (at + 1 < count ? times[at + 1] - times[at] : Infinity);
    for (let at = first - 1, last = Math.max(0, first - PRELUDE); at >= last; at--)
      if (gapAfter(at) > gapAfter(first)) first = at;
    const batch = { count: count - first, times: times.slice(first, count), levels: levels.slice(first, count) };
    batch.times[0] = Math.max(times[first], (batch.times[1] ?? from) - LEAD_IN);
    this.recent.commit(0);
    this.recent.append(batch);
    this.cutTime = undefined;
    return batch;
  }
}
