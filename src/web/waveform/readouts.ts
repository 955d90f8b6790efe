import { duration, frequency, SECOND, seconds } from "../../base/units.js";
import type { Measurement } from "../cursor.js";
import { el, fill, link, span } from "../dom.js";
import type { Context } from "../view-state.js";
import type { Hit, Pulse } from "./hit.js";
import { MARKER_NAMES } from "./painter.js";

const HINT = "Scroll to zoom, drag to pan, Shift+drag to measure.";
/** Pixels between the pointer and its tip. */
const CLEARANCE = 16;

const rate = (period: number) => frequency(SECOND / period);

function pulseFacts({ start, end, isHigh, cycleEnd }: Pulse): string[][] {
  const width = [isHigh ? "High" : "Low", duration(end - start)];
  if (cycleEnd === undefined) return [width];
  const period = cycleEnd - start;
  const duty = (isHigh ? end - start : cycleEnd - end) / period;
  return [width, ["Period", duration(period)], ["Frequency", rate(period)], ["Duty", `${(duty * 100).toFixed(1)} %`]];
}

function factsOf({ pulse, box, busValue }: Hit): string[][] {
  if (pulse && busValue) return [[`${busValue}h`, duration(pulse.end - pulse.start)]];
  if (pulse) return pulseFacts(pulse);
  return box ? [[box.label, box.end > box.start ? duration(box.end - box.start) : ""]] : [];
}

function measurementText({ rule, example }: Measurement): string {
  const limit = rule.limitNs === null ? "No limit is known" : `${rule.symbol} must be ${rule.limit}`;
  return `${rule.rule}: ${example.text}. ${limit}; with ± ${duration(rule.uncertaintyNs ?? 0)} of sampling error, the verdict is ${rule.verdict}.`;
}

function markersText(markers: (number | undefined)[]): string {
  const [a, b] = markers;
  const places = markers.flatMap((time, at) => (time === undefined ? [] : `${MARKER_NAMES[at]} ${seconds(time)} s`));
  const between = a === undefined || b === undefined || a === b ? [] : [`Δ ${duration(b - a)}`, rate(Math.abs(b - a))];
  return [...places, ...between].join(" · ");
}

/** The waveform's figures in words: a tip at the pointer, and a line about the cursors. */
export class Readouts {
  readonly tip = el("div", { className: "tip", hidden: true, role: "tooltip" });
  readonly caption = el("p", { className: "caption", ariaLive: "polite" });

  constructor(
    private readonly context: Context,
    private readonly reload: (() => void) | undefined,
  ) {}

  showTip(hit: Hit | undefined, width: number, height: number): void {
    const { tip } = this;
    const facts = hit ? factsOf(hit) : [];
    tip.hidden = !facts.length;
    if (!hit) return;
    fill(tip, ...facts.flatMap(([name, value]) => [span("quiet", name), el("b", {}, value)]));
    const beside = (at: number, size: number, room: number) =>
      `${at + CLEARANCE + size < room ? at + CLEARANCE : Math.max(0, at - CLEARANCE - size)}px`;
    tip.style.left = beside(hit.point.offsetX, tip.offsetWidth, width);
    tip.style.top = beside(hit.point.offsetY, tip.offsetHeight, height);
  }

  showCaption(): void {
    const { cursor, timeline, state } = this.context;
    const { time, measurement } = cursor.focus;
    const isLeftOut = !timeline.traces.isWhole(time);
    const hint = timeline.traces.times.length
      ? HINT
      : "This file holds decoded words and no edges, so it has no waveform.";
    const ofCursor = measurement
      ? measurementText(measurement)
      : `At ${seconds(time)} s. ${isLeftOut ? "The waveform here was left out, to limit the size." : hint}`;
    const text = markersText(state.place.markers) || ofCursor;
    if (this.caption.title === text) return;
    this.caption.title = text;
    fill(this.caption, text, " ", isLeftOut && this.reload && link("Load it", this.reload));
  }
}
