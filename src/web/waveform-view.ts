import { duration, seconds } from "../base/units.js";
import { exampleText, limitText } from "../timing/text.js";
import type { Cursor, Focus } from "./cursor.js";
import { button, card, el } from "./dom.js";
import { lastAtOrBefore, type Timeline } from "./timeline.js";
import { GUTTER, WaveformPainter, type Window, waveformHeight } from "./waveform-painter.js";

const HINT = "Wheel or + and − zoom; drag or ← and → pan; click or , and . move the cursor.";
const NARROWEST = 10;
const DRAG_PIXELS = 4;

function explain({ time, measurement }: Focus): string {
  if (!measurement) return `Cursor at ${seconds(time)} s. ${HINT}`;
  const { rule, example } = measurement;
  const limit = rule.limitNs === null ? "No limit is known" : `${rule.symbol} must be ${limitText(rule)}`;
  return `${rule.rule}: ${exampleText(example)}. ${limit}; with ± ${duration(rule.uncertaintyNs ?? 0)} of sampling error, the verdict is ${rule.verdict}.`;
}

/** The pins over time, with zoom and pan. */
export class WaveformView {
  readonly element: HTMLElement;
  private readonly canvas = el("canvas", {
    className: "waveform",
    tabIndex: 0,
    role: "img",
    ariaLabel: `Waveform. ${HINT}`,
  });
  private readonly caption = el("p", { className: "caption", ariaLive: "polite" });
  private window: Window;
  private isQueued = false;

  constructor(
    private readonly timeline: Timeline,
    private readonly cursor: Cursor,
  ) {
    this.window = { from: timeline.start, to: timeline.end };
    const tools = [
      button("−", () => this.zoom(2), { ariaLabel: "Zoom out" }),
      button("+", () => this.zoom(0.5), { ariaLabel: "Zoom in" }),
      button("Whole capture", () => this.showAll()),
    ];
    this.element = card("waveform", "Waveform", tools, this.canvas, this.caption);
    this.canvas.addEventListener("wheel", (event) => this.onWheel(event), { passive: false });
    this.canvas.onpointerdown = (event) => this.onPress(event);
    this.canvas.onkeydown = (event) => this.onKey(event);
    new ResizeObserver(() => this.redraw()).observe(this.canvas);
    matchMedia("(prefers-color-scheme: dark)").onchange = () => this.redraw();
    cursor.watch((focus) => this.follow(focus));
  }

  private get length(): number {
    return this.window.to - this.window.from;
  }

  private get perPixel(): number {
    return this.length / (this.canvas.clientWidth - GUTTER);
  }

  private follow(focus: Focus): void {
    const { time, span, reveal, measurement } = focus;
    this.caption.textContent = explain(focus);
    this.canvas.style.height = `${waveformHeight(this.timeline, focus)}px`;
    if (span) {
      const margin = Math.max(
        (span[1] - span[0]) * (measurement ? 2.5 : 0.3),
        this.timeline.recording.report.capture.resolutionNs * 6,
      );
      this.setWindow(span[0] - margin, span[1] - span[0] + 2 * margin);
    } else if (time < this.window.from || time > this.window.to) this.setWindow(time - this.length / 2, this.length);
    if (reveal) this.element.scrollIntoView({ block: "nearest" });
    this.redraw();
  }

  private setWindow(from: number, wanted: number): void {
    const { start, end } = this.timeline;
    const length = Math.max(NARROWEST, Math.min(wanted, end - start));
    const first = Math.max(start, Math.min(from, end - length));
    this.window = { from: first, to: first + length };
    this.redraw();
  }

  private showAll(): void {
    this.setWindow(this.timeline.start, Infinity);
  }

  private zoom(factor: number, about?: number): void {
    const { from, to } = this.window;
    const { time } = this.cursor.focus;
    const centre = about ?? (time > from && time < to ? time : (from + to) / 2);
    const length = Math.max(NARROWEST, this.length * factor);
    this.setWindow(centre - ((centre - from) * length) / this.length, length);
  }

  private timeAt(offsetX: number): number {
    return this.window.from + Math.max(0, offsetX - GUTTER) * this.perPixel;
  }

  private onWheel(event: WheelEvent): void {
    event.preventDefault();
    if (Math.abs(event.deltaX) > Math.abs(event.deltaY))
      this.setWindow(this.window.from + event.deltaX * this.perPixel, this.length);
    else
      this.zoom(
        1.004 ** Math.max(-120, Math.min(120, event.deltaY * (event.deltaMode ? 30 : 1))),
        this.timeAt(event.offsetX),
      );
  }

  private onPress(press: PointerEvent): void {
    const { canvas } = this;
    const { from } = this.window;
    let isDrag = false;
    canvas.setPointerCapture(press.pointerId);
    canvas.onpointermove = ({ clientX }) => {
      isDrag ||= Math.abs(clientX - press.clientX) > DRAG_PIXELS;
      if (isDrag) this.setWindow(from - (clientX - press.clientX) * this.perPixel, this.length);
    };
    canvas.onpointerup = canvas.onpointercancel = ({ type, offsetX }) => {
      canvas.onpointermove = null;
      if (!isDrag && type === "pointerup") this.cursor.move({ time: this.timeAt(offsetX) });
    };
  }

  private onKey(event: KeyboardEvent): void {
    const { times } = this.timeline.edges;
    const { time } = this.cursor.focus;
    const pan = (share: number) => () => this.setWindow(this.window.from + this.length * share, this.length);
    const actions: Record<string, () => void> = {
      "+": () => this.zoom(0.5),
      "=": () => this.zoom(0.5),
      "-": () => this.zoom(2),
      ArrowLeft: pan(-0.2),
      ArrowRight: pan(0.2),
      Home: () => this.showAll(),
      ",": () => this.cursor.move({ time: times[Math.max(0, lastAtOrBefore(times, time - 0.01))] }),
      ".": () => this.cursor.move({ time: times[lastAtOrBefore(times, time + 0.01) + 1] ?? time }),
    };
    if (!actions[event.key] || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    actions[event.key]();
  }

  private redraw(): void {
    if (this.isQueued) return;
    this.isQueued = true;
    requestAnimationFrame(() => {
      const { canvas } = this;
      const pen = canvas.getContext("2d");
      this.isQueued = false;
      if (!pen || canvas.clientWidth <= GUTTER) return;
      canvas.width = canvas.clientWidth * devicePixelRatio;
      canvas.height = canvas.clientHeight * devicePixelRatio;
      pen.scale(devicePixelRatio, devicePixelRatio);
      new WaveformPainter(pen, canvas.clientWidth, this.timeline, this.window, this.cursor.focus).paint();
    });
  }
}
