import { type Finding, finding } from "../../base/findings.js";
import { lowestBitOf, median } from "../../base/numbers.js";
import { duration, frequency, MS, SECOND } from "../../base/units.js";

// A scanned display lights one row at a time, and the eye sums the time for which each LED is on.

/** More bit planes than any driver has. */
const VISITS_KEPT = 16;
/** Below 50 Hz a scan is seen to flicker. */
const SLOWEST_REFRESH = 20 * MS;

/** The time for which a row was lit without a break, and of that each LED's. */
interface Visit {
  time: number;
  lit: Float32Array;
  end: number;
}

export interface Row {
  /** For each LED, the share of the row's time for which it was on. */
  shares: Float32Array;
  /** The row's time in a refresh, and how long a refresh takes. */
  time: number;
  refresh: number;
  /** When its last visit ended, and during which instruction. */
  end: number;
  writer: number;
}

export class OnTime {
  readonly rows = new Map<number, Row>();
  private readonly visits = new Map<number, Visit[]>();
  private open: (Visit & { row: number; writer: number }) | undefined;

  /** `depth` is the bits of a cell. Visits are alike if their times are within the factor `tolerance`. */
  constructor(
    private readonly depth: number,
    private readonly tolerance: number,
  ) {}

  /** The row is lit for `time` up to `end`, with an LED on for each bit of the cells. */
  light(row: number, cells: ArrayLike<number>, time: number, end: number, writer: number): void {
    const leds = cells.length * this.depth;
    if (this.open?.row !== row || this.open.lit.length !== leds) this.close();
    this.open ??= { row, time: 0, lit: new Float32Array(leds), end, writer };
    const { open, depth } = this;
    [open.time, open.end, open.writer] = [open.time + time, end, writer];
    for (let cell = 0; cell < cells.length; cell++) {
      for (let rest = cells[cell]; rest !== 0; rest &= rest - 1) open.lit[cell * depth + lowestBitOf(rest)] += time;
    }
  }

  /** A driver shows a row's bit planes in one visit, or in several of different lengths. A refresh has one of each. */
  close(): void {
    const { open, tolerance } = this;
    this.open = undefined;
    if (!open) return;
    const earlier = (this.visits.get(open.row) ?? []).filter(({ lit }) => lit.length === open.lit.length);
    const visits = [open, ...earlier].slice(0, VISITS_KEPT);
    this.visits.set(open.row, visits);
    const longest = Math.max(...visits.map(({ time }) => time));
    let total = 0;
    const repeat = visits.findIndex((visit, i) => {
      const isAlike = i > 0 && visit.time < open.time * tolerance && open.time < visit.time * tolerance;
      if (isAlike && total * tolerance >= longest) return true;
      total += visit.time;
      return false;
    });
    const known = this.rows.get(open.row);
    // A visit like no other is cut short, or the first of a new brightness.
    if (repeat < 0 && known?.refresh && known.shares.length === open.lit.length) return;
    const shares = new Float32Array(open.lit.length);
    for (const { lit } of repeat < 0 ? visits : visits.slice(0, repeat))
      for (let i = 0; i < lit.length; i++) shares[i] += lit[i] / total;
    const refresh = repeat < 0 ? 0 : open.end - visits[repeat].end;
    this.rows.set(open.row, { shares, time: total, refresh, end: open.end, writer: open.writer });
  }

  /** The median of the rows' refresh times; 0 until a row has been shown twice. */
  get refresh(): number {
    return median([...this.rows.values()].map(({ refresh }) => refresh).filter(Boolean)) ?? 0;
  }

  /** `noun` is what a row is on this display. */
  findings(noun: string): Finding[] {
    const { refresh } = this;
    const times = [...this.rows.values()].filter((row) => row.refresh).map(({ time }) => time);
    const [shortest, longest] = [Math.min(...times), Math.max(...times)];
    const slow = finding("flicker", "warning", undefined, {
      message: "The display is refreshed so slowly that it flickers.",
      evidence: `Each ${noun} is lit once in ${duration(refresh)}, which is ${frequency(SECOND / refresh)}.`,
      fix: "Refresh it at 100 Hz or more, from a timer, and keep delays out of the loop that scans.",
    });
    const uneven = finding("uneven-scan", "warning", undefined, {
      message: `One ${noun} is lit for much longer than another, so it is brighter.`,
      evidence: `In the last refresh their times run from ${duration(shortest)} to ${duration(longest)}. The picture is drawn as if they were equal.`,
      fix: `Switch the last ${noun} off before other work, or scan from a timer.`,
    });
    return [...(refresh > SLOWEST_REFRESH ? [slow] : []), ...(longest > 2 * shortest ? [uneven] : [])];
  }
}
