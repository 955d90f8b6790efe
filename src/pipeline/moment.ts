import { moment as momentText, SECOND } from "../base/units.js";
import type { EdgeBatch } from "../capture/types.js";
import type { Display, Picture, ShownView, View } from "../render/picture.js";
import type { Report } from "../report/report.js";
import { summarisePicture } from "./summarise.js";

/** Times are printed to the nanosecond, and one copied from a listing must include its own word. */
const ROUNDING = 0.5;

/** Keeps the pictures as they stand when the decoding passes one moment, in nanoseconds. */
export class Moment implements Display {
  private kept: Record<View, Picture | undefined> | undefined;
  /** A word latched by the moment was handed on after it, as an I2C byte is at its acknowledge. */
  private isBehind = false;

  constructor(
    readonly time: number,
    private readonly live: Display,
  ) {}

  picture(view: ShownView, withTimes?: boolean): Picture | undefined {
    return this.kept && !this.isBehind
      ? this.kept[view === "ram" ? view : "glass"]
      : this.live.picture(view, withTimes);
  }

  /** Hands the batch on, in two parts if the moment lies within it. */
  feed(batch: EdgeBatch, push: (part: EdgeBatch) => void): void {
    const { count, times, levels } = batch;
    if (this.kept || !count || times[count - 1] <= this.time + ROUNDING) {
      push(batch);
      return;
    }
    const before = times.findIndex((time) => time > this.time + ROUNDING);
    if (before) push({ count: before, times, levels });
    this.keep();
    push({ count: count - before, times: times.subarray(before), levels: levels.subarray(before) });
  }

  /** Called before a table's row that ends then is taken. */
  beforeRow(end: number): void {
    if (!this.kept && end > this.time + ROUNDING) this.keep();
  }

  /** Called before the chip takes a word that was latched at `end`. */
  beforeWord(end: number): void {
    if (end <= this.time + ROUNDING) this.isBehind = this.kept !== undefined;
    else if (this.isBehind) this.keep();
  }

  private keep(): void {
    this.kept = { glass: this.live.picture("glass", true), ram: this.live.picture("ram", true) };
    this.isBehind = false;
  }
}

/** The report with the screen of that moment. All else in it is about the whole capture. */
export function reportAt(moment: Moment, report: Report): Report {
  const { capture, screen } = report;
  const [start, end] = [capture.start * SECOND, capture.end * SECOND];
  const isOutside = moment.time < start - ROUNDING || moment.time > end + ROUNDING;
  const outside = `--at ${momentText(moment.time)} is outside the capture, which runs from ${momentText(start)} to ${momentText(end)}. A bare number is seconds.`;
  const glass = moment.picture("glass");
  return {
    ...report,
    capture: { ...capture, warnings: [...(isOutside ? [outside] : []), ...capture.warnings] },
    screen: glass ? { ...screen, ...summarisePicture(glass) } : null,
  };
}
