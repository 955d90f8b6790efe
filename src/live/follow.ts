import { InputError } from "../base/errors.js";
import { LOOKS } from "../base/looks.js";
import { MS, SECOND } from "../base/units.js";
import { TICK_MS } from "../capture/bytes.js";
import { TICK_BATCH } from "../capture/edge-buffer.js";
import type { Capture, EdgeBatch } from "../capture/types.js";
import { type CheckedOptions, checkOptions, type Options } from "../options/options.js";
import { combined, type Observers, type Outcome, runOpened } from "../pipeline/run.js";
import { NoBusError } from "../pipeline/study.js";
import type { Display } from "../render/picture.js";
import type { Report } from "../report/report.js";
import type { Session } from "../session/session.js";
import { Debounce } from "./debounce.js";
import { PAUSE, RestartWatch } from "./restarts.js";
import { Stretches } from "./stretches.js";

/** Seconds between reports, which take at most one part in `EFFORT` of the time. */
const [REPORT_EVERY, EFFORT] = [0.1, 8];
/** Seconds after which unbroken traffic that makes no picture is looked at afresh. */
const SECOND_LOOK = 10;

export interface Follower {
  stopsOnError: boolean;
  /** What else observes a run. The last run that finds a bus gives the result. */
  observers(): Observers;
  /** Every batch of the stream, with the channels behind its bits, and how far the stream has got in nanoseconds. */
  onBatch(batch: EdgeBatch, selection: readonly number[], time: number): Promise<void>;
  /** The display, which goes on changing, and what stands of its report so far. */
  onState(display: Display, report: Report | undefined): void;
  /** The board was reset at that many seconds. */
  onRestart(time: number): void;
  /** Much traffic has passed, and none of it was a display's bus. */
  onNoBus(why: string): void;
}

/** Decodes a stream for as long as it lasts, afresh each time that the board is reset. */
export class Live {
  private readonly stretches: Stretches;
  private readonly checked: CheckedOptions;
  /** Nanoseconds: the stream's own time, and how long it has stood still since. */
  private time = 0;
  private stalled = 0;
  private lastEdge = -Infinity;
  /** When traffic last began after a pause. */
  private resumed = -Infinity;

  constructor(
    private readonly stream: Capture,
    options: Options,
    private readonly follower: Follower,
  ) {
    if (stream.table)
      throw new InputError('live needs samples, and this is a table of decoded bytes. Leave out "live" to read it.');
    this.checked = checkOptions(options);
    this.stretches = new Stretches(stream, (batch, selection) => {
      this.advance(batch);
      return follower.onBatch(batch, selection, this.time);
    });
  }

  async follow(): Promise<Outcome> {
    const { stretches } = this;
    let outcome: Outcome | undefined;
    try {
      do {
        try {
          outcome = await runOpened(stretches.next(), this.checked, this.observers());
        } catch (fault) {
          if (!(fault instanceof NoBusError) || (stretches.isOver && !outcome)) throw fault;
          this.follower.onNoBus(fault.message);
          if (!stretches.isOver) stretches.cut(this.lastEdge + 1);
        }
      } while (stretches.hasNext || !outcome);
      return outcome;
    } finally {
      await stretches.close();
    }
  }

  private advance(batch: EdgeBatch): void {
    const { count, times } = batch;
    if (count && times[0] - this.lastEdge >= PAUSE * SECOND) this.resumed = times[0];
    if (count) this.lastEdge = times[count - 1];
    const time = Math.max(this.lastEdge, this.stream.facts.end ?? 0);
    if (batch === TICK_BATCH) this.stalled += TICK_MS * MS;
    else if (time > this.time) this.stalled = Math.max(0, this.stalled - (time - this.time));
    this.time = time;
  }

  private observers(): Observers {
    let watching: Observers = {};
    return combined(this.follower.observers(), {
      wantsAllChannels: true,
      onStart: (_chosen, session) => {
        watching = this.watching(session);
      },
      onInstruction: (instruction) => watching.onInstruction?.(instruction),
      onProgress: (display, report) => watching.onProgress?.(display, report),
    });
  }

  private watching({ model }: Session): Observers {
    const { stretches, follower } = this;
    const debounce = new Debounce();
    const restarts = new RestartWatch(
      model.chip.id !== "none",
      () => model.visibility.displaySwitch?.everSent === true,
    );
    const began = this.time;
    let latest: Report | undefined;
    let due = { time: 0, clock: 0 };
    return {
      onInstruction: (instruction) => restarts.add(instruction),
      onProgress: (display, reportNow) => {
        if (stretches.hasNext) return;
        const now = (this.time + this.stalled) / SECOND;
        const { restart } = restarts;
        restarts.restart = undefined;
        // E-paper is initialised for every refresh, and keeps the picture that a partial one adds to.
        const isWaking = LOOKS[model.chip.look].isPaper && latest?.status !== "fault" && latest?.status !== "warning";
        if (restart !== undefined && !isWaking) {
          if (follower.stopsOnError && failedBefore(reportNow(), restart)) return stretches.cut(Infinity);
          follower.onRestart(restart);
          return stretches.cut(restart * SECOND);
        }
        if (now >= due.time && performance.now() >= due.clock) {
          const started = performance.now();
          latest = debounce.of(reportNow(), now) ?? latest;
          due = { time: now + REPORT_EVERY, clock: started + EFFORT * (performance.now() - started) };
        }
        follower.onState(display, latest);
        if (follower.stopsOnError && latest?.status === "fault") return stretches.cut(Infinity);
        // With no picture to lose, new traffic gets a new look: it may be the display's at last.
        const isSettled = model.screen !== undefined || now - began / SECOND < 2 * PAUSE;
        if (!isSettled && this.resumed > this.time - PAUSE * SECOND) return stretches.cut(this.resumed);
        if (!isSettled && this.lastEdge - began > SECOND_LOOK * SECOND) return stretches.cut(this.lastEdge + 1);
        stretches.trim();
      },
    };
  }
}

/** Something is proven to have gone wrong ahead of that many seconds. */
function failedBefore({ findings, timing }: Report, time: number): boolean {
  return (
    findings.some((each) => each.severity === "error" && each.time !== null && each.time < time) ||
    timing.some(({ verdict, ignored, examples }) => verdict === "fail" && !ignored && examples[0]?.start < time)
  );
}
