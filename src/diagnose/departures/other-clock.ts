import { DATA, READ, type WordColumns, type WordSink } from "../../../decoders/types.js";
import { type Finding, finding } from "../../base/findings.js";
import { plural } from "../../base/text.js";
import { duration, moment } from "../../base/units.js";
import { type Evidence, isSpi } from "../evidence.js";
import { DESELECT } from "./mid-run.js";
import type { Context } from "./types.js";

// Another device's bytes can pass for commands or pixels, and then only their clock gives them away.

/** Two hosts' clocks differ by more than this, and one's own keeps closer than that. */
const [OTHER_PACE, SAME_PACE] = [1.5, 1.1];
/** An interrupt stretches a word or two, and never evenly. */
const FEWEST_WORDS = 8;

interface Burst {
  start: number;
  pace: number;
  words: number;
}

/** Finds the first even burst at a pace that the driver had not used by its first picture data, and then leaves again. */
class PaceWatch implements WordSink {
  readonly own: number[] = [];
  found: Burst | undefined;
  private burst: Burst | undefined;
  private isLearning = true;

  constructor(
    private readonly firstData: number,
    private readonly period: number,
  ) {}

  word(_value: number, flags: number, start: number, end: number): void {
    if (flags & READ || this.found) return;
    const pace = end - start;
    const { own } = this;
    let isOwn = false;
    for (let i = 0; i < own.length && !isOwn; i++) isOwn = this.isNear(own[i], pace, OTHER_PACE);
    if (this.isLearning) {
      if (!isOwn) this.own.push(pace);
      this.isLearning = start <= this.firstData || flags === DATA;
    } else if (isOwn) {
      if (this.burst && this.burst.words >= FEWEST_WORDS) this.found = this.burst;
      this.burst = undefined;
    } else if (this.burst && this.isNear(this.burst.pace, pace, SAME_PACE)) this.burst.words++;
    else if (!this.burst || this.burst.words < FEWEST_WORDS) this.burst = { start, pace, words: 1 };
  }

  /** Data at the pace of a word of the driver's own changes nothing. */
  takeRun({ starts, ends }: WordColumns, from: number, to: number): number {
    if (this.found) return to;
    const pace = ends[from - 1] - starts[from - 1];
    const own = this.burst ? undefined : this.own.find((each) => this.isNear(each, pace, OTHER_PACE));
    let at = from;
    while (own !== undefined && at < to && this.isNear(own, ends[at] - starts[at], OTHER_PACE)) at++;
    return at;
  }

  reset(): void {
    this.burst = undefined;
  }

  private isNear(a: number, b: number, ratio: number): boolean {
    return Math.max(a, b) < ratio * Math.min(a, b) + 2 * this.period;
  }
}

export function otherClock({ session }: Evidence, { isHarmful }: Context): Finding | undefined {
  const { connection, model, sampling, buffer } = session;
  if (!isSpi(connection.bus) || connection.bus.wirings || !model.usage.dataWords) return undefined;
  const watch = new PaceWatch(model.usage.firstData, sampling.period);
  buffer.play(watch);
  if (!watch.found) return undefined;
  const { start, pace, words } = watch.found;
  return finding("foreign-traffic", isHarmful(start) ? "error" : "warning", start, {
    message: "Traffic at another clock rate arrives while the display is selected, most likely another device's.",
    evidence: `From ${moment(start)}, ${plural(words, "word")} take ${duration(pace)} each, and the display's own ${duration(watch.own[0])}.`,
    fix: DESELECT,
  });
}
