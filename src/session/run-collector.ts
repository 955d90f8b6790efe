import { DATA, type ReadPlan, type WordSink } from "../../decoders/types.js";
import { WordBuffer } from "./word-buffer.js";

/** Enough to make the cost of a call vanish, and few enough to stay in the processor's cache. */
const WORDS_HELD = 4096;

export interface RunSink extends Required<Omit<WordSink, "framing">> {
  /** The word that ended then was display data, and `takeRun` may take more. */
  takesRunAfter(end: number): boolean;
}

/** Holds display data back and passes it on in runs. Anything else sends the held words ahead of itself. */
export class RunCollector implements WordSink {
  private readonly held = new WordBuffer(WORDS_HELD);
  private isCollecting = false;

  constructor(private readonly next: RunSink) {}

  word(value: number, flags: number, start: number, end: number): void {
    if (this.isCollecting && flags === DATA && this.held.length < WORDS_HELD) this.held.word(value, flags, start, end);
    else this.pass(value, flags, start, end);
  }

  /** Display data never turns the bus round. */
  takeReadPlan(): ReadPlan | undefined {
    return this.isCollecting ? undefined : this.next.takeReadPlan();
  }

  reset(time: number): void {
    this.flush().reset(time);
  }

  release(time: number): void {
    this.flush().release(time);
  }

  endTransfer(time: number): void {
    this.flush().endTransfer(time);
  }

  busyPin(isHigh: boolean, time: number): void {
    this.flush().busyPin(isHigh, time);
  }

  /** Brings the sink up to date, and returns it. */
  flush(): RunSink {
    const { held, next } = this;
    // The sink may ask for a flush while it takes these words.
    if (!this.isCollecting) return next;
    this.isCollecting = false;
    held.play(next);
    held.length = 0;
    return next;
  }

  private pass(value: number, flags: number, start: number, end: number): void {
    this.flush().word(value, flags, start, end);
    this.isCollecting = flags === DATA && this.next.takesRunAfter(end);
  }
}
