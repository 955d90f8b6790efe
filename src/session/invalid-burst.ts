import { DATA } from "../../decoders/types.js";
import type { Model } from "../engine/model.js";

/** Invalid commands this few words apart have one cause. */
const NEAR = 64;
/** A gap of this many words' lengths parts one burst from the next. */
const GAP = 10;
/** Two hosts' clocks differ by more than this; one host's jitter does not. */
const OTHER_PACE = 1.5;

/** A burst of invalid commands in traffic that made sense before. */
export interface InvalidBurst {
  start: number;
  end: number;
  /** The first few invalid bytes, each once. */
  values: number[];
  count: number;
  /** The kinds of command before it, and whether display data came before it too. */
  rowsBefore: number;
  isMidRun: boolean;
  /** How long its words take and the display's own do, where all of them differ. */
  pace: { own: number; other: number } | undefined;
}

/** Finds the first moment at which the traffic stops making sense, however late it comes. */
export class InvalidBurstWatch {
  private latest: InvalidBurst | undefined;
  private isFinal = false;
  private invalid = 0;
  private wordsSince = 0;
  private burstStart = 0;
  private lastEnd = -Infinity;
  private lastFlags = 0;
  private firstPace = Number.NaN;
  private dataPace = Number.NaN;

  constructor(
    private readonly model: Model,
    private readonly period: number,
  ) {}

  /** One stray command, even if it is repeated, is a driver's habit. */
  get found(): InvalidBurst | undefined {
    return this.latest && this.latest.values.length > 1 ? this.latest : undefined;
  }

  /** Called after the model has had the word. */
  word(value: number, flags: number, start: number, end: number): void {
    if (flags === DATA) this.dataPace = end - start;
    else if (this.lastFlags === DATA || start - this.lastEnd > GAP * (end - start)) this.burstStart = start;
    this.lastEnd = end;
    this.lastFlags = flags;
    this.wordsSince++;
    if (flags !== DATA && Number.isNaN(this.firstPace)) this.firstPace = end - start;
    if (this.model.usage.invalid !== this.invalid) this.add(value, end - start);
  }

  /** More words of data have followed one, and the last of them took this time. */
  run(count: number, start: number, end: number): void {
    this.dataPace = end - start;
    this.lastEnd = end;
    this.wordsSince += count;
  }

  private add(value: number, pace: number): void {
    const { usage, score } = this.model;
    const isNear = this.wordsSince <= NEAR;
    this.invalid = usage.invalid;
    this.wordsSince = 0;
    this.isFinal ||= !isNear && this.found !== undefined;
    if (this.isFinal) return;
    const differs = (own: number) => !(Math.max(own, pace) < OTHER_PACE * Math.min(own, pace) + 2 * this.period);
    const isOther = differs(this.firstPace) && differs(this.dataPace);
    if (!isNear || !this.latest) {
      this.latest = {
        start: this.burstStart,
        end: 0,
        values: [],
        count: 0,
        rowsBefore: score.rows.size,
        isMidRun: usage.dataWords > 0,
        pace: { own: this.firstPace, other: pace },
      };
    }
    const { latest } = this;
    if (!isOther) latest.pace = undefined;
    if (latest.values.length < 8 && !latest.values.includes(value)) latest.values.push(value);
    latest.count++;
    latest.end = this.lastEnd;
  }
}
