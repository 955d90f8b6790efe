import { DATA, type OpenRun, type ReadPlan, type WordSink } from "../../decoders/types.js";
import { playRun } from "./word-buffer.js";

/** Enough to make the cost of a call vanish, and few enough to stay in the processor's cache. */
const WORDS_HELD = 4096;

export interface RunSink extends Required<Omit<WordSink, "framing" | "openRun">> {
  framing?: WordSink["framing"];
  /** The word that ended then was display data, and `takeRun` may take more. */
  takesRunAfter(end: number): boolean;
}

/** Holds display data back and passes it on in runs. Anything else sends the held words ahead of itself. */
export class RunCollector implements WordSink {
  openRun: OpenRun | undefined = undefined;
  private readonly held: OpenRun = {
    values: new Int32Array(WORDS_HELD),
    starts: new Float64Array(WORDS_HELD),
    ends: new Float64Array(WORDS_HELD),
    length: 0,
  };

  readonly framing: WordSink["framing"];

  constructor(private readonly next: RunSink) {
    this.framing = next.framing && ((part) => this.flush().framing?.(part));
  }

  word(value: number, flags: number, start: number, end: number): void {
    const run = this.openRun;
    if (run !== undefined && flags === DATA && run.length < WORDS_HELD) {
      run.values[run.length] = value;
      run.starts[run.length] = start;
      run.ends[run.length++] = end;
      return;
    }
    this.flush().word(value, flags, start, end);
    if (flags === DATA && this.next.takesRunAfter(end)) this.openRun = this.held;
  }

  /** Display data never turns the bus round. */
  takeReadPlan(): ReadPlan | undefined {
    return this.openRun ? undefined : this.next.takeReadPlan();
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
    const { openRun: run, next } = this;
    if (run === undefined) return next;
    // First, because the sink may ask for a flush while it takes these words.
    this.openRun = undefined;
    playRun(next, run, 0, run.length);
    run.length = 0;
    return next;
  }
}
