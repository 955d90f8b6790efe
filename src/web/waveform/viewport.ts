import type { Timeline } from "../../core/record.js";
import type { Focus } from "../cursor.js";
import { clamp } from "../dom.js";
import type { Place, Window } from "../view-state.js";

/** Nanoseconds. */
const NARROWEST = 10;

/** The stretch of time that is in view. */
export class Viewport {
  constructor(
    private readonly timeline: Timeline,
    private readonly place: Place,
    private readonly onChange: () => void,
  ) {}

  get window(): Window {
    return this.place.window ?? { from: this.timeline.start, to: this.timeline.end };
  }

  get length(): number {
    return this.window.to - this.window.from;
  }

  holds(time: number): boolean {
    return time >= this.window.from && time <= this.window.to;
  }

  set(wantedFrom: number, wantedLength = this.length): void {
    const { start, end } = this.timeline;
    const length = clamp(wantedLength, NARROWEST, end - start);
    const from = clamp(wantedFrom, start, end - length);
    this.place.window = { from, to: from + length };
    this.onChange();
  }

  showAll(): void {
    this.set(this.timeline.start, Infinity);
  }

  pan(share: number): void {
    this.set(this.window.from + this.length * share);
  }

  /** `about` stays where it is on the screen. */
  zoom(factor: number, about: number): void {
    const { from, to } = this.window;
    const centre = about > from && about < to ? about : (from + to) / 2;
    const length = Math.max(NARROWEST, this.length * factor);
    this.set(centre - ((centre - from) * length) / this.length, length);
  }

  follow({ time, span, measurement }: Focus): void {
    if (span) {
      const [from, to] = span[1] > span[0] || measurement ? span : this.timeline.around(time);
      const sixSamples = this.timeline.recording.report.capture.resolutionNs * 6;
      const margin = Math.max((to - from) * (measurement ? 2.5 : 0.3), sixSamples);
      this.set(from - margin, to - from + 2 * margin);
    } else if (!this.holds(time)) this.set(time - this.length / 2);
  }
}
