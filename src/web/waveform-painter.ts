import { DATA, READ } from "../../decoders/types.js";
import { duration, hex, SECOND } from "../base/units.js";
import { limitText } from "../timing/text.js";
import type { Focus } from "./cursor.js";
import { lastAtOrBefore, type Timeline } from "./timeline.js";

export const GUTTER = 120;
const [AXIS, MEASURE, LANE] = [22, 46, 26];
const NARROWEST_BOX = 3;
const COLOURS = [
  "ink",
  "quiet",
  "line",
  "trace",
  "accent",
  "command",
  "data",
  "read",
  "good",
  "warn",
  "bad",
  "sunken",
  "mono",
] as const;

export interface Window {
  from: number;
  to: number;
}

const pinHeight = ({ recording }: Timeline) => (recording.pins.length > 8 ? 16 : 28);

export function waveformHeight(timeline: Timeline, { measurement }: Focus): number {
  return AXIS + (measurement ? MEASURE : 0) + timeline.recording.pins.length * pinHeight(timeline) + 2 * LANE + 10;
}

/** Draws one window of the timeline: the axis, the pins, words and instructions, and a measurement if there is one. */
export class WaveformPainter {
  private readonly style: Record<(typeof COLOURS)[number], string>;
  private readonly height: number;
  private readonly pinsTop: number;
  private readonly perPixel: number;

  constructor(
    private readonly pen: CanvasRenderingContext2D,
    private readonly width: number,
    private readonly timeline: Timeline,
    private readonly window: Window,
    private readonly focus: Focus,
  ) {
    const computed = getComputedStyle(pen.canvas);
    this.style = Object.fromEntries(
      COLOURS.map((name) => [name, computed.getPropertyValue(`--${name}`)]),
    ) as typeof this.style;
    this.height = waveformHeight(timeline, focus);
    this.pinsTop = AXIS + (focus.measurement ? MEASURE : 0);
    this.perPixel = (window.to - window.from) / (width - GUTTER);
  }

  paint(): void {
    const { pen, timeline, style } = this;
    const { pins, report, wordDigits } = timeline.recording;
    const lanesTop = this.pinsTop + pins.length * pinHeight(timeline) + 6;
    pen.font = `11px ${style.mono}`;
    pen.textBaseline = "middle";
    pins.forEach((role, pin) => {
      const name = report.pins[role].toLowerCase() === role ? "" : ` ${report.pins[role]}`;
      this.text(role.toUpperCase() + name, 8, this.pinsTop + (pin + 0.5) * pinHeight(timeline), style.ink, GUTTER - 12);
    });
    this.text("words", 8, lanesTop + LANE / 2, style.quiet);
    this.text("instructions", 8, lanesTop + LANE * 1.5, style.quiet);
    pen.beginPath();
    pen.rect(GUTTER, 0, this.width, this.height);
    pen.clip();
    this.axis();
    this.traces();
    this.boxes(timeline.words, lanesTop, (at) => {
      const flags = timeline.words.values[at] >> 16;
      return [
        hex(timeline.words.values[at] & 0xffff, wordDigits),
        flags & READ ? style.read : flags & DATA ? style.data : style.command,
      ];
    });
    this.boxes(timeline.rows, lanesTop + LANE, (at) => {
      const { meaning, kind } = timeline.row(at);
      return [meaning, kind === "read" ? style.read : kind === "data" ? style.data : style.command];
    });
    for (const gap of timeline.gaps) this.gap(gap);
    if (this.focus.measurement) this.measurement(this.focus.measurement, lanesTop);
    else this.fill(style.accent, this.x(this.focus.time) - 0.75, AXIS - 4, 1.5, this.height);
  }

  /** Held near the canvas, since far-off coordinates lose precision. */
  private x(time: number): number {
    return Math.max(-1e4, Math.min(this.width + 1e4, GUTTER + (time - this.window.from) / this.perPixel));
  }

  private timeAt(x: number): number {
    return this.window.from + (x - GUTTER) * this.perPixel;
  }

  private fill(colour: string, x: number, y: number, width: number, height: number): void {
    this.pen.fillStyle = colour;
    this.pen.fillRect(x, y, width, height);
  }

  private text(text: string, x: number, y: number, colour: string, room = Infinity): void {
    const fits = Math.floor(room / this.pen.measureText("0").width);
    if (text.length > fits && fits < 5) return;
    this.pen.fillStyle = colour;
    this.pen.fillText(text.length > fits ? `${text.slice(0, fits - 1)}…` : text, x, y);
  }

  private axis(): void {
    const decade = 10 ** Math.floor(Math.log10(this.perPixel * 130));
    const step = ([1, 2, 5].find((each) => each * decade >= this.perPixel * 130) ?? 10) * decade;
    const decimals = Math.max(0, Math.min(12, 9 - Math.floor(Math.log10(step))));
    for (let tick = Math.floor(this.window.from / step); tick * step < this.window.to; tick++) {
      const x = Math.round(this.x(tick * step));
      this.fill(this.style.line, x, 4, 1, this.height);
      this.text(`${((tick * step) / SECOND).toFixed(decimals)} s`, x + 5, 11, this.style.quiet);
    }
  }

  /** Column by column, so that the cost does not grow with the edges in view. */
  private traces(): void {
    const { timeline, pen } = this;
    const { times, levels } = timeline.edges;
    const row = pinHeight(timeline);
    const swing = row - (row > 20 ? 11 : 6);
    let before = Math.max(0, lastAtOrBefore(times, this.window.from));
    pen.fillStyle = this.style.trace;
    for (
      let x = Math.max(GUTTER, Math.floor(this.x(timeline.start)));
      x < Math.min(this.width, this.x(timeline.end));
      x++
    ) {
      const now = Math.max(0, lastAtOrBefore(times, this.timeAt(x + 1)));
      const changed = timeline.changesBetween(before, now);
      for (let pin = 0; pin < timeline.recording.pins.length; pin++) {
        const top = this.pinsTop + pin * row + ((row - swing) >> 1);
        if ((changed >> pin) & 1) pen.fillRect(x, top, 1, swing + 1.5);
        else pen.fillRect(x, top + ((levels[now] >> pin) & 1 ? 0 : swing), 1, 1.5);
      }
      before = now;
    }
  }

  private boxes(
    { times, ends }: { times: Float64Array; ends: Float64Array },
    top: number,
    describe: (at: number) => [string, string],
  ): void {
    for (
      let at = Math.max(0, lastAtOrBefore(times, this.window.from));
      at < times.length && times[at] < this.window.to;
    ) {
      const left = this.x(times[at]);
      const right = Math.max(this.x(ends[at]), left + NARROWEST_BOX);
      const [label, colour] = describe(at);
      const textLeft = Math.max(left, GUTTER) + 3;
      this.fill(colour, left, top + 2, right - left, LANE - 4);
      this.text(label, textLeft, top + LANE / 2, this.style.ink, Math.min(right, this.width) - textLeft);
      at = Math.max(at + 1, lastAtOrBefore(times, this.timeAt(left + NARROWEST_BOX)));
    }
  }

  private gap([from, to]: [number, number]): void {
    const [left, right] = [Math.max(GUTTER, this.x(from)), Math.min(this.width, this.x(to))];
    if (right <= left) return;
    this.fill(this.style.sunken, left, AXIS, right - left, this.height);
    this.text("left out of this report", left + 8, (AXIS + this.height) / 2, this.style.quiet, right - left - 16);
  }

  private measurement({ rule, example }: NonNullable<Focus["measurement"]>, bottom: number): void {
    const { pen, style } = this;
    const colour = rule.verdict === "fail" ? style.bad : rule.verdict === "pass" ? style.good : style.warn;
    const [start, end] = [this.x(example.start * SECOND), this.x(example.end * SECOND)];
    const limit = this.x(example.start * SECOND + (rule.limitNs ?? 0) * example.cycles);
    const times = example.cycles > 1 ? `${example.cycles} × ` : "";
    const labelsLeft = Math.min(Math.max(start, end, limit) + 8, this.width - 260);
    const bar = (to: number, y: number, tone: string, label: string) => {
      this.fill(tone, start, y - 1, to - start, 2);
      for (const x of [start, to]) this.fill(tone, x - 1, y - 5, 2, 10);
      this.fill(style.sunken, labelsLeft - 2, y - 8, pen.measureText(label).width + 4, 16);
      this.text(label, labelsLeft, y, tone);
    };
    pen.globalAlpha = 0.12;
    this.fill(colour, start, this.pinsTop, end - start, bottom - this.pinsTop);
    pen.globalAlpha = 1;
    for (const x of [start, end]) this.fill(colour, x - 0.75, AXIS + 12, 1.5, bottom - AXIS - 12);
    pen.font = `bold 12px ${style.mono}`;
    bar(end, AXIS + 12, colour, `measured ${times}${duration(example.measuredNs)}`);
    if (rule.limitNs === null) return;
    bar(limit, AXIS + 32, style.ink, `${rule.symbol} ${times}${limitText(rule)}`);
    for (let y = AXIS + 40; y < bottom; y += 7) this.fill(style.ink, limit - 0.5, y, 1, 3);
  }
}
