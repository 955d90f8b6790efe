import { InputError } from "../base/errors.js";
import { EdgeBuffer, TICK_BATCH } from "../capture/edge-buffer.js";
import { GlitchFilter } from "../capture/glitch.js";
import { findGrid, type Grid, restoreTimes, uncertainty } from "../capture/resolution.js";
import type { Capture, EdgeBatch } from "../capture/types.js";

/** The edges looked at before decoding begins. A fixed number, so that results do not depend on chunk sizes. */
export const PREFIX_EDGES = 50_000;
/** If they do not settle it, more are looked at, up to one frame of a large TFT. */
export const LONGEST_PREFIX = 64 * PREFIX_EDGES;

/** In ticks of a live stream: the quiet that ends a burst of traffic, and the longest wait for a prefix. */
const [LULL, LONGEST_WAIT] = [3, 5];
/** Fewer changes do not show a sample rate that is not stated. */
const FEWEST_FOR_GRID = 64;

/** A capture's edges, with a prefix that can be studied first. A fault in the file ends them and is kept for later. */
export class EdgeSource {
  fault: InputError | undefined;
  readonly glitches: GlitchFilter | undefined;
  edges = 0;
  start = 0;
  lastTime = 0;
  grid: Grid = { period: 1, stated: false, restorable: false, origin: 0, rounding: 0 };
  /** How long a live stream has kept us waiting, in all and since its last edge. */
  ticks = 0;
  private quietTicks = 0;
  ended = false;
  /** The edges that the grid was found from. */
  private gridEdges = 0;
  private readonly held = new EdgeBuffer();
  private readonly batches: AsyncIterator<EdgeBatch>;

  protected constructor(
    readonly capture: Capture,
    selection: readonly number[],
    glitchWidth: number | undefined,
    /** The bits of the levels that are turned upside down. */
    private readonly inverted: number,
  ) {
    this.batches = capture.edges(selection)[Symbol.asyncIterator]();
    this.glitches = glitchWidth === undefined ? undefined : new GlitchFilter(glitchWidth);
  }

  static async open(
    capture: Capture,
    selection: readonly number[],
    glitchWidth?: number,
    inverted = 0,
  ): Promise<EdgeSource> {
    const source = new EdgeSource(capture, selection, glitchWidth, inverted);
    const least = capture.facts.samplePeriod ? 2 : FEWEST_FOR_GRID;
    let prefix = await source.prefix(PREFIX_EDGES);
    while (prefix.count < least && !source.ended) prefix = await source.prefix(PREFIX_EDGES);
    if (!prefix.count)
      throw source.fault ?? new InputError("The file has a header but no samples. Export the capture again.");
    source.start = prefix.times[0];
    return source;
  }

  get sampling(): { period: number; uncertainty: number } {
    // Days from zero, a double no longer holds a time to the nanosecond.
    const lastDigit = Math.floor(Math.abs(this.lastTime) * Number.EPSILON * 10) / 10;
    return { period: this.grid.period, uncertainty: uncertainty(this.grid, this.capture.facts) + lastDigit };
  }

  get end(): number {
    return Math.max(this.lastTime, this.capture.facts.end ?? -Infinity);
  }

  /** A live stream's bus has gone quiet. */
  get isQuiet(): boolean {
    return this.quietTicks >= LULL;
  }

  /** The first `size` edges; or all, if there are fewer or a live stream is slow to bring more. */
  async prefix(size: number): Promise<EdgeBatch> {
    const { held } = this;
    // Growing step by step would copy a long prefix several times. Memory that is not reached costs nothing.
    if (size > PREFIX_EDGES && !this.ended) held.reserve(1.5 * LONGEST_PREFIX - held.count);
    for (const deadline = this.ticks + LONGEST_WAIT; held.count < size && !this.ended && this.ticks < deadline; ) {
      const { ticks } = this;
      held.append(await this.next());
      if (this.isQuiet && this.ticks > ticks) break;
    }
    const gridEdges = Math.min(PREFIX_EDGES, held.count);
    if (gridEdges > this.gridEdges) {
      this.gridEdges = gridEdges;
      this.grid = findGrid(this.capture.facts, this.heldPrefix(gridEdges));
      if (this.grid.restorable) restoreTimes(held, this.grid);
    }
    return this.heldPrefix(size);
  }

  /** As much of that prefix as has come. */
  heldPrefix(size: number): EdgeBatch {
    return { count: Math.min(size, this.held.count), times: this.held.times, levels: this.held.levels };
  }

  /** Every edge from the start, the prefix included. */
  async *all(): AsyncGenerator<EdgeBatch> {
    yield this.held;
    while (!this.ended) yield await this.next();
  }

  async close(): Promise<void> {
    await this.batches.return?.();
  }

  private async next(): Promise<EdgeBatch> {
    let batch: EdgeBatch | undefined;
    try {
      batch = (await this.batches.next()).value;
    } catch (fault) {
      if (!(fault instanceof InputError)) throw fault;
      this.fault = fault;
    }
    if (batch?.count) this.quietTicks = 0;
    if (batch === TICK_BATCH) {
      this.ticks++;
      if (++this.quietTicks === LULL && this.glitches) batch = this.glitches.flush();
    } else if (!batch) {
      this.ended = true;
      batch = this.glitches?.flush() ?? new EdgeBuffer();
    } else if (this.glitches) batch = this.glitches.filter(batch);
    if (this.grid.restorable) restoreTimes(batch, this.grid);
    if (this.inverted) for (let i = 0; i < batch.count; i++) batch.levels[i] ^= this.inverted;
    if (batch.count) this.lastTime = batch.times[batch.count - 1];
    this.edges += batch.count;
    return batch;
  }
}
