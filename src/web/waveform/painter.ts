import { SLIVER } from "../../base/search.js";
import { duration, SECOND } from "../../base/units.js";
import type { Timeline } from "../../core/record.js";
import type { Focus, Measurement } from "../cursor.js";
import { clamp } from "../dom.js";
import type { Window } from "../view-state.js";
import type { Axis } from "./axis.js";
import type { Hit, Pulse } from "./hit.js";
import { AXIS, BOX_LANE, type BoxLane, type ChannelLane, type LaneLayout, RULER, TAG } from "./lanes.js";

const LEFT_OUT = "waveform left out";
export const MARKER_NAMES = ["A", "B"];
const NARROWEST_BOX = 3;
const LOWEST_VALUE = 13;
/** So many things in the narrowest box are drawn as one crowd. */
const CROWD = 100;

export interface Scene {
  timeline: Timeline;
  window: Window;
  axis: Axis;
  layout: LaneLayout;
  focus: Focus;
  markers: (number | undefined)[];
  pointed?: Hit;
}

/** Draws one window of the timeline. Colours are named as in the style sheet. */
export class WaveformPainter {
  private readonly style: CSSStyleDeclaration;
  private readonly colours = new Map<string, string>();
  private readonly perPixel: number;
  private readonly letter: number;

  constructor(
    private readonly pen: CanvasRenderingContext2D,
    private readonly width: number,
    private readonly scene: Scene,
  ) {
    this.style = getComputedStyle(pen.canvas);
    this.perPixel = (scene.window.to - scene.window.from) / width;
    pen.font = `11px ${this.style.getPropertyValue("--mono")}`;
    pen.textBaseline = "middle";
    this.letter = pen.measureText("0").width;
  }

  paint(): void {
    const { pen } = this;
    const { timeline, axis, layout, focus, pointed } = this.scene;
    for (const { time, label } of axis.ticks) {
      const x = Math.round(this.x(time));
      this.fill("grid", x, 4, 1, layout.bottom - 4);
      this.text(label, x + 5, AXIS / 2 + 1, "quiet");
    }
    this.fill("line", 0, AXIS, this.width, 1);
    pen.save();
    pen.beginPath();
    pen.rect(0, layout.top, this.width, layout.middle - layout.top);
    pen.clip();
    this.traces();
    for (const gap of timeline.traces.gaps) this.gap(gap);
    if (pointed?.lane && pointed.pulse) this.pulse(pointed.lane, pointed.pulse);
    pen.restore();
    for (const [at, lane] of layout.boxes.entries()) this.boxes(lane, layout.middle + at * BOX_LANE);
    if (focus.measurement) this.measurement(focus.measurement);
    else this.fill("accent", this.x(focus.time) - 0.75, AXIS, 1.5, layout.bottom - AXIS);
    this.markers();
  }

  /** Held near the canvas, since far-off coordinates lose precision. */
  private x(time: number): number {
    return clamp((time - this.scene.window.from) / this.perPixel, -1e4, this.width + 1e4);
  }

  private timeAt(x: number): number {
    return this.scene.window.from + x * this.perPixel;
  }

  private use(colour: string): void {
    if (!this.colours.has(colour)) this.colours.set(colour, this.style.getPropertyValue(`--${colour}`));
    this.pen.fillStyle = this.colours.get(colour) as string;
  }

  private fill(colour: string, x: number, y: number, width: number, height: number, opacity = 1): void {
    this.use(colour);
    this.pen.globalAlpha = opacity;
    this.pen.fillRect(x, y, width, height);
    this.pen.globalAlpha = 1;
  }

  private text(text: string, x: number, y: number, colour: string, room = Infinity): void {
    const fits = Math.floor(room / this.letter);
    if (text.length > fits && fits < 5) return;
    this.use(colour);
    this.pen.fillText(text.length > fits ? `${text.slice(0, fits - 1)}…` : text, x, y);
  }

  /** A line with a stop at each end. */
  private ruler(colour: string, from: number, to: number, y: number): void {
    this.fill(colour, from, y - 0.75, to - from, 1.5);
    for (const x of [from, to]) this.fill(colour, x - 0.75, y - 4, 1.5, 8);
  }

  /** Text on a ground of its own, kept on the canvas. */
  private label(text: string, x: number, y: number, colour: string): void {
    const width = text.length * this.letter + 8;
    const left = clamp(x, 0, this.width - width);
    this.fill("sunken", left, y - 7, width, 14);
    this.text(text, left + 4, y, colour);
  }

  /** Column by column, so that the cost does not grow with the edges in view. */
  private traces(): void {
    const { pen } = this;
    const { timeline, layout, window } = this.scene;
    const { traces } = timeline;
    const [left, right] = [Math.max(0, Math.floor(this.x(timeline.start))), Math.min(this.width, this.x(timeline.end))];
    const [changes, levels]: number[][] = [[], []];
    for (let x = left, before = traces.at(window.from, this.perPixel); x < right; x++) {
      const now = traces.at(this.timeAt(x + 1), this.perPixel);
      changes.push(traces.changesBetween(before, now));
      levels.push(traces.levels.at(now));
      before = now;
    }

    for (const lane of layout.channels) {
      const swing = Math.max(lane.valueText ? LOWEST_VALUE : 0, Math.round(layout.laneHeight * 0.6));
      const top = layout.topOf(lane) + ((layout.laneHeight - swing) >> 1);
      const colour = lane.roles.length ? "trace" : "quiet";
      for (let from = 0, to = 1; from < changes.length; from = to++) {
        const isHigh = levels[from] & lane.mask;
        if (changes[from] & lane.mask) {
          this.use(colour);
          pen.fillRect(left + from, top, 1, swing + 1);
          continue;
        }
        while (to < changes.length && !(changes[to] & lane.mask)) to++;
        const [x, width, value] = [left + from, to - from, lane.valueText?.(levels[from])];
        if (value || isHigh) this.fill(colour, x, top, width, swing + 1, 0.1);
        if (value || isHigh) this.fill(colour, x, top, width, 1);
        if (value || !isHigh) this.fill(colour, x, top + swing, width, 1);
        if (value) this.text(value, x + (width - value.length * this.letter) / 2, top + swing / 2 + 1, "ink", width);
      }
    }
  }

  private boxes({ spans, describe, crowdedTone }: BoxLane, top: number): void {
    const { window } = this.scene;
    const { times } = spans;
    const narrowest = NARROWEST_BOX * this.perPixel;
    for (let at = Math.max(0, spans.lastBegun(window.from)); times.at(at) < window.to; ) {
      const [start, end] = spans.spanOf(at);
      const next = times.lastAtOrBefore(start + narrowest, narrowest);
      const { labels, tone } = crowdedTone && next - at > CROWD ? { labels: [""], tone: crowdedTone } : describe(at);
      const tag = end - start < SLIVER && next - at <= CROWD ? this.tagWidth(spans, at) : 0;
      const left = this.x(start) - Math.max(0, tag) / 2;
      const right = Math.max(this.x(end), left + Math.max(tag, NARROWEST_BOX));
      this.fill(tone, left, top + 2, right - left - (right - left > 2 * NARROWEST_BOX ? 1 : 0), BOX_LANE - 4);
      const [from, to] = [Math.max(left, 0), Math.min(right, this.width)];
      const label = labels.find(({ length }) => length * this.letter <= to - from - 2) ?? labels[labels.length - 1];
      const x = Math.max(from + 1, (from + to - label.length * this.letter) / 2);
      this.text(label, x, top + BOX_LANE / 2 + 1, "ink", to - from - 2);
      at = Math.max(at + 1, next);
    }
  }

  /** What takes no time gets a tag, as far as its neighbours leave room. */
  private tagWidth({ times, ends }: BoxLane["spans"], at: number): number {
    const gaps = [times.at(at + 1) - times.at(at), times.at(at) - ends.at(at - 1)].filter((gap) => !Number.isNaN(gap));
    return Math.min(TAG, (2 * Math.min(...gaps)) / this.perPixel - 2);
  }

  private gap([from, to]: [number, number]): void {
    const { layout, timeline } = this.scene;
    const { top, middle, laneHeight } = layout;
    const [left, right] = [Math.max(0, this.x(from)), Math.min(this.width, this.x(to))];
    if (right <= left) return;
    this.fill("grid", left, top, right - left, middle - top);
    // A slot that is wider than this would show activity where there may be none.
    const isCoarse = (timeline.recording.activity?.step ?? Infinity) > NARROWEST_BOX * this.perPixel;
    for (let x = left; x < right && !isCoarse; x++) {
      const changes = timeline.activityIn(this.timeAt(x), this.timeAt(x + 1));
      for (const lane of layout.channels)
        if (changes & lane.mask)
          this.fill("trace", x, layout.topOf(lane) + laneHeight * 0.2, 1, laneHeight * 0.6, 0.35);
    }
    if (right - left > LEFT_OUT.length * this.letter + 16) this.label(LEFT_OUT, left + 4, (top + middle) / 2, "quiet");
  }

  private pulse(lane: ChannelLane, { start, end, cycleEnd }: Pulse): void {
    const { layout } = this.scene;
    const top = layout.topOf(lane);
    this.ruler("ink", this.x(start), this.x(end), top + layout.laneHeight / 2);
    if (cycleEnd !== undefined) this.fill("ink", this.x(start), top + 1, this.x(cycleEnd) - this.x(start), 1, 0.6);
  }

  private markers(): void {
    const { markers, layout } = this.scene;
    const [a, b] = markers;
    if (a !== undefined && b !== undefined) {
      const [left, right] = [this.x(Math.min(a, b)), this.x(Math.max(a, b))];
      const [text, y] = [duration(Math.abs(b - a)), layout.top - RULER / 2];
      const [from, to, width] = [Math.max(0, left), Math.min(this.width, right), text.length * this.letter + 8];
      this.fill("marker", left, AXIS, right - left, layout.bottom - AXIS, 0.08);
      this.ruler("marker", left, right, y);
      if (to >= from) this.label(text, to - from > width + 8 ? (from + to - width) / 2 : to + 4, y, "marker");
    }
    for (const [at, time] of markers.entries()) {
      if (time === undefined) continue;
      const x = this.x(time);
      // Each flag points away from the other, so that both can be read when they are close.
      const flag = time < (markers[1 - at] ?? -Infinity) ? x - TAG : x;
      this.fill("marker", x - 0.5, AXIS, 1, layout.bottom - AXIS);
      this.fill("marker", flag, AXIS - TAG, TAG, TAG);
      this.text(MARKER_NAMES[at], flag + (TAG - this.letter) / 2, AXIS + 1 - TAG / 2, "card");
    }
  }

  private measurement({ rule, example }: Measurement): void {
    const { top, middle } = this.scene.layout;
    const colour = rule.verdict === "fail" ? "bad" : rule.verdict === "pass" ? "good" : "warn";
    const [start, end] = [this.x(example.start * SECOND), this.x(example.end * SECOND)];
    const limit = this.x(example.start * SECOND + (rule.limitNs ?? 0) * example.cycles);
    const [upper, lower, right] = [AXIS + RULER / 2 + 1, top - RULER / 2, Math.max(start, end, limit)];
    const times = example.cycles > 1 ? `${example.cycles} × ` : "";
    if (right < 0 || Math.min(start, end) > this.width) return;
    this.fill(colour, start, top, end - start, middle - top, 0.12);
    for (const x of [start, end]) this.fill(colour, x - 0.75, upper, 1.5, middle - upper);
    this.ruler(colour, start, end, upper);
    this.label(`measured ${times}${duration(example.measuredNs)}`, right + 4, upper, colour);
    if (rule.limitNs === null) return;
    this.ruler("ink", start, limit, lower);
    this.label(`${rule.symbol} ${times}${rule.limit}`, right + 4, lower, "ink");
    for (let y = lower + 8; y < middle; y += 7) this.fill("ink", limit - 0.5, y, 1, 3);
  }
}
