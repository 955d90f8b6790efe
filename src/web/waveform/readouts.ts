import { duration, exampleText, frequency, limitText, SECOND, seconds } from "../../core/index.js";
import type { Focus } from "../cursor.js";
import type { Bench } from "../desk.js";
import { el, fill, link, span } from "../dom.js";
import type { Pulse } from "../traces.js";
import { MARKER_NAMES } from "./painter.js";
import type { Probe } from "./probe.js";

const HINT = "Wheel zooms, drag pans, Shift+drag measures.";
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

function factsOf({ pulse, box }: Probe): string[][] {
  if (pulse) return pulseFacts(pulse);
  return box ? [[box.label, box.end > box.start ? duration(box.end - box.start) : ""]] : [];
}

function measurementText({ rule, example }: NonNullable<Focus["measurement"]>): string {
  const limit = rule.limitNs === null ? "No limit is known" : `${rule.symbol} must be ${limitText(rule)}`;
  return `${rule.rule}: ${exampleText(example)}. ${limit}; with ± ${duration(rule.uncertaintyNs ?? 0)} of sampling error, the verdict is ${rule.verdict}.`;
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
    private readonly bench: Bench,
    private readonly reload: (() => void) | undefined,
  ) {}

  showTip(probe: Probe | undefined, width: number, height: number): void {
    const { tip } = this;
    const facts = probe ? factsOf(probe) : [];
    tip.hidden = !facts.length;
    if (!probe) return;
    fill(tip, ...facts.flatMap(([name, value]) => [span("quiet", name), el("b", {}, value)]));
    const beside = (at: number, size: number, room: number) =>
      `${at + CLEARANCE + size < room ? at + CLEARANCE : Math.max(0, at - CLEARANCE - size)}px`;
    tip.style.left = beside(probe.point.offsetX, tip.offsetWidth, width);
    tip.style.top = beside(probe.point.offsetY, tip.offsetHeight, height);
  }

  showCaption(): void {
    const { cursor, timeline, desk } = this.bench;
    const { time, measurement } = cursor.focus;
    const isLeftOut = !timeline.traces.isWhole(time);
    const ofCursor = measurement
      ? measurementText(measurement)
      : `At ${seconds(time)} s. ${isLeftOut ? "The edges here were left out." : HINT}`;
    const text = markersText(desk.place.markers) || ofCursor;
    if (this.caption.title === text) return;
    this.caption.title = text;
    fill(this.caption, text, " ", isLeftOut && this.reload && link("Load them", this.reload));
  }
}
