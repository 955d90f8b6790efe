import { weight } from "../../src/base/evidence.js";
import { bitOf } from "../../src/base/numbers.js";
import type { EdgeBatch } from "../../src/capture/types.js";
import { PAUSE_RATIO } from "../gauge.js";
import { CERTAIN, foreseen } from "./evidence.js";

/** Runs of latching edges between two moves of a line. */
export class Stretches {
  count = 0;
  /** Those that hold whole words of eight bits, and of nine. */
  bytes = 0;
  nines = 0;

  add(clocks: number): void {
    this.count++;
    if (clocks % 8 === 0) this.bytes++;
    if (clocks % 9 === 0) this.nines++;
  }
}

/** How a line behaves against the latching edges of a clock. */
export class LineStats {
  /** Cycles in which it moves; of those, in which it moves as a faster clock would, and in which it comes back. */
  moves = 0;
  fastMoves = 0;
  pulses = 0;
  /** Moves that are not in a pause of the clock; of those, the ones before the clock has left its latching level. */
  prompt = 0;
  early = 0;
  /** By the level that it has at them. */
  readonly latches = [0, 0];
  readonly stretches = [new Stretches(), new Stretches()];
  /** Of those, the ones that end after whole bytes, counted from their own start or from the select's. */
  betweenBytes = 0;
  /** From one fall to the next. */
  readonly periods = new Stretches();
  /** The latching edges before its last move. */
  settledAfter = 0;
  lastFall = -1;

  get varies(): boolean {
    return this.latches[0] > 0 && this.latches[1] > 0;
  }

  get isMostlyFast(): boolean {
    return this.fastMoves > this.moves / 2;
  }

  /** It could be data: it changes, and once a cycle at most. */
  get isClocked(): boolean {
    return this.varies && !this.isMostlyFast;
  }

  /** It moves between bytes, as D/C and selects do and data does not. */
  get framesBytes(): number {
    return foreseen(this.betweenBytes, this.stretches[0].count + this.stretches[1].count, 1 / 8);
  }
}

/** A clock's latching edges, and what every line did between each and the one before. */
export class Latches {
  count = 0;
  /** The levels just before each edge. */
  readonly levels: Int32Array;
  /** Lines that moved; one more entry holds the moves after the last edge. */
  readonly moved: Int32Array;
  /** Lines that moved while the clock stood at its latching level. */
  readonly movedAtRest: Int32Array;
  /** From one pause of the clock to the next. */
  readonly bursts = new Stretches();
  /** The share of the capture's time that is not in a pause. */
  readonly busyShare: number;
  private readonly movedEarly: Int32Array;
  private readonly movedFast: Int32Array;
  private readonly isPause: Uint8Array;
  private readonly surveys = new Map<string, LineStats[]>();

  constructor(
    { count, times, levels }: EdgeBatch,
    clock: number,
    latchLevel: number,
    clockChanges: number,
    private readonly channels: number,
  ) {
    const column = () => new Int32Array((clockChanges >> 1) + 2);
    [this.levels, this.moved, this.movedAtRest] = [column(), column(), column()];
    [this.movedEarly, this.movedFast] = [column(), column()];
    const latchTimes = new Float64Array(this.levels.length);
    let n = 0;
    // Of the cycle in hand.
    let moved = 0;
    let twice = 0;
    let fast = 0;
    let early = 0;
    let atRest = 0;
    for (let i = 1, before = levels[0]; i <= count; i++) {
      const now = i < count ? levels[i] : before;
      const changed = now ^ before;
      const isLatched = (now & clock) === latchLevel;
      if (i === count || (isLatched && changed & clock)) {
        this.moved[n] = moved;
        this.movedFast[n] = fast;
        this.movedEarly[n] = early;
        this.movedAtRest[n] = atRest;
        if (i === count) break;
        latchTimes[n] = times[i];
        this.levels[n++] = before;
        moved = twice = fast = early = atRest = 0;
      }
      before = now;
      const others = changed & ~clock;
      if (others === 0) continue;
      fast |= twice & others;
      twice |= moved & others;
      moved |= others;
      if (isLatched) early |= others;
      if (isLatched && changed === others) atRest |= others;
    }
    this.count = n;
    this.isPause = new Uint8Array(n + 1);
    this.busyShare = this.findPauses(latchTimes) / (times[count - 1] - times[0]);
  }

  /** Each line's statistics at the edges where the lines in `select` have the levels in `active`. */
  stats(mask: number, select = 0, active = 0): LineStats {
    const key = `${select} ${active}`;
    const survey = this.surveys.get(key) ?? this.survey(select, active);
    this.surveys.set(key, survey);
    return survey[bitOf(mask)];
  }

  /** At any of the edges where the lines in `select` have the levels in `active`. */
  isEverLow(mask: number, select: number, active: number): boolean {
    for (let i = 0; i < this.count; i++) if ((this.levels[i] & (select | mask)) === active) return true;
    return false;
  }

  /** What a data line claims: that it moves with the clock, in one phase of it. */
  carriesData({ isClocked, moves, prompt, early }: LineStats): number {
    const inPhase = foreseen(Math.max(early, prompt - early), prompt, 1 / 2);
    return weight("data-in-phase", isClocked ? Math.max(inPhase, foreseen(prompt, moves, this.busyShare)) : -CERTAIN);
  }

  /** Gives the time that is not in a pause. */
  private findPauses(times: Float64Array): number {
    let busy = 0;
    this.isPause[0] = this.isPause[this.count] = 1;
    for (let i = 1, last = -1, before = 0; i < this.count; i++) {
      const cycle = times[i] - times[i - 1];
      const isLong = cycle > PAUSE_RATIO * before;
      before = cycle;
      if (isLong && (i + 1 === this.count || cycle > PAUSE_RATIO * (times[i + 1] - times[i]))) {
        this.isPause[i] = 1;
        if (last >= 0) this.bursts.add(i - last);
        last = i;
      } else busy += cycle;
    }
    return busy;
  }

  private survey(select: number, active: number): LineStats[] {
    const all = Array.from({ length: this.channels }, () => new LineStats());
    let seen = 0;
    let before = 0;
    let pending = 0;
    let selectedAt = 0;
    for (let i = 0; i <= this.count; i++) {
      const isEnd = i === this.count;
      pending |= this.moved[i];
      if (!isEnd && (this.levels[i] & select) !== active) continue;
      if (pending & select) selectedAt = seen;
      const now = isEnd ? ~before : this.levels[i];
      for (; pending !== 0; pending &= pending - 1) {
        const mask = pending & -pending;
        const stats = all[bitOf(mask)];
        const level = before & mask ? 1 : 0;
        const clocks = seen - stats.settledAfter;
        stats.latches[level] += clocks;
        const isBetweenBytes = clocks % 8 === 0 || (select !== 0 && (seen - selectedAt) % 8 === 0);
        // The capture may begin inside a word, so a first stretch can speak for the line but not against it.
        if (clocks > 0 && (stats.moves > 0 || isBetweenBytes)) {
          stats.stretches[level].add(clocks);
          if (isBetweenBytes) stats.betweenBytes++;
        }
        if (seen > 0 && !((now ^ before) & mask)) stats.pulses++;
        if (this.movedFast[i] & mask) stats.fastMoves++;
        if (!this.isPause[i] && this.moved[i] & mask) {
          stats.prompt++;
          if (this.movedEarly[i] & mask) stats.early++;
        }
        if (!(now & mask) && !isEnd) {
          if (stats.lastFall >= 0) stats.periods.add(seen - stats.lastFall);
          stats.lastFall = seen;
        }
        stats.moves++;
        stats.settledAfter = seen;
      }
      if (isEnd) break;
      seen++;
      before = now;
    }
    for (const [bit, stats] of all.entries()) stats.latches[(before >> bit) & 1] += seen - stats.settledAfter;
    return all;
  }
}
