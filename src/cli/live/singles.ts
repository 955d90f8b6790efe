import { execFile } from "node:child_process";
import { InputError } from "../../base/errors.js";
import { duration, SECOND } from "../../base/units.js";
import { type Capture, type Outcome, openCapture } from "../../core/index.js";
import { NoBusError } from "../../core/live.js";
import { nodeGunzip } from "../gunzip.js";
import { atExit, onInterrupt } from "../signals.js";
import { type Analyzer, whyItEnded, withChannelsOf } from "./sigrok.js";
import type { LiveView } from "./views.js";

/** Bytes in the widest sample that is read. */
const WIDEST = 4;

export const singlesNotice = ({ depth, rate }: Analyzer) =>
  `cannot stream, so it takes one capture of ${duration((depth / rate) * SECOND)} after another, and misses the traffic between them`;

/** Takes one capture after another from an analyzer that cannot stream. Each is read alone, so nothing spans a gap. */
export class Singles {
  /** Set if the analyzer failed. */
  fault: InputError | undefined;
  private readonly stopping = new AbortController();

  constructor(private readonly analyzer: Analyzer) {
    onInterrupt(atExit(() => this.stopping.abort()));
  }

  /** Goes on until Ctrl-C, a failure or `isEnough`. Gives the last capture that had words, to be opened again. */
  async follow(
    view: LiveView,
    decode: (capture: Capture) => Promise<Outcome>,
    isEnough: (outcome: Outcome) => boolean,
  ): Promise<Capture> {
    const began = performance.now();
    let kept: Uint8Array | undefined;
    for (let samples = await this.take(); samples; samples = await this.take()) {
      const outcome = await decode(await this.open(samples)).catch((fault) => {
        if (!(fault instanceof NoBusError)) throw fault;
        if (!kept) view.onNoBus(fault.message);
      });
      view.onTime((performance.now() - began) / 1000);
      if (!outcome?.report.counts.words) continue;
      kept = samples;
      view.onState(outcome.display, outcome.report);
      if (isEnough(outcome)) break;
    }
    if (kept) return this.open(kept);
    throw this.fault ?? new InputError("No capture had traffic for a display. Make the firmware draw all the time.");
  }

  /** Undefined when there are to be no more. */
  private take(): Promise<Uint8Array | undefined> {
    const { analyzer } = this;
    const { signal } = this.stopping;
    const [program, ...args] = analyzer.singleCommand;
    return new Promise((done) => {
      const options = { encoding: "buffer", maxBuffer: Infinity, signal } as const;
      execFile(program, args, options, (failure, samples, errors) => {
        // Ctrl-C reaches the program too, perhaps first.
        const isStopped = signal.aborted || failure?.signal === "SIGINT";
        const hasFailed = !isStopped && (failure !== null || !samples.length);
        if (hasFailed) this.fault = new InputError(whyItEnded(analyzer, { fellBehind: false, errors: String(errors) }));
        done(isStopped || hasFailed ? undefined : samples);
      });
    });
  }

  private async open(samples: Uint8Array): Promise<Capture> {
    const { analyzer } = this;
    const file = {
      name: analyzer.model,
      async *stream() {
        yield samples;
      },
    };
    // Some drivers send four bytes a sample, however few channels the device has.
    const raw = samples.length >= analyzer.depth * WIDEST ? WIDEST : analyzer.unit;
    return withChannelsOf(analyzer, await openCapture([file], { raw, sampleRate: analyzer.rate, gunzip: nodeGunzip }));
  }
}
