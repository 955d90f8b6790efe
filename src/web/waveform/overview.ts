import { SECOND } from "../../base/units.js";
import type { Report } from "../../core/index.js";
import { type Focus, focusAt, focusOn } from "../cursor.js";
import { clamp, clearedPen, el, track } from "../dom.js";
import { brokenLimits } from "../tabs/timing.js";
import type { Context } from "../view-state.js";
import type { Viewport } from "./viewport.js";

/** In pixels: how near a click must be to a mark. */
const REACH = 5;
const TONES = { error: "bad", warning: "warn", info: "quiet" };
const HINT = "The whole capture: ▼ findings, ▲ broken limits, | frames. Click or drag to move the view.";

interface Mark {
  focus: Focus;
  label: string;
  colour: string;
  /** Findings hang from the top, and broken limits stand on the bottom. */
  isFinding: boolean;
}

function marksOf({ findings, timing }: Report): Mark[] {
  const ofFindings = findings.flatMap(({ time, message, severity }) =>
    time === null ? [] : { focus: focusAt(time * SECOND), label: message, colour: TONES[severity], isFinding: true },
  );
  const ofLimits = brokenLimits(timing).flatMap((rule) =>
    rule.examples.map((example) => {
      const label = `${rule.rule}: ${example.text}`;
      return { focus: focusOn({ rule, example }), label, colour: "bad", isFinding: false };
    }),
  );
  return [...ofFindings, ...ofLimits];
}

/** A strip of the whole capture, with its activity, frames, findings and broken limits, and the part in view. */
export class Overview {
  readonly canvas = el("canvas", { className: "overview", role: "img", ariaLabel: HINT });
  private readonly marks: Mark[];

  constructor(
    private readonly context: Context,
    private readonly viewport: Viewport,
  ) {
    const { canvas } = this;
    const { cursor, timeline } = context;
    this.marks = marksOf(timeline.recording.report);
    const goTo = ({ offsetX }: PointerEvent) => {
      const time = clamp(this.timeAt(offsetX), timeline.start, timeline.end);
      viewport.set(time - viewport.length / 2);
      cursor.move({ time });
    };
    canvas.onpointermove = (event) => {
      canvas.title = this.markAt(event)?.label ?? HINT;
    };
    canvas.onpointerdown = (press) => {
      const mark = this.markAt(press);
      track(press, goTo, () => (mark ? cursor.move(mark.focus) : goTo(press)));
    };
  }

  draw(): void {
    const { timeline, cursor } = this.context;
    const { clientWidth: width, clientHeight: height } = this.canvas;
    const pen = clearedPen(this.canvas);
    if (!pen) return;
    const style = getComputedStyle(this.canvas);
    const use = (colour: string, opacity = 1) =>
      Object.assign(pen, { fillStyle: style.getPropertyValue(`--${colour}`), globalAlpha: opacity });
    const isActive = (from: number, to: number) =>
      timeline.traces.times.length
        ? timeline.activityIn(from, to)
        : timeline.words.lastBegun(to) > timeline.words.lastEnded(from);
    use("trace", 0.35);
    for (let x = 0; x < width; x++)
      if (isActive(this.timeAt(x), this.timeAt(x + 1))) pen.fillRect(x, 6, 1, height - 12);
    use("trace");
    for (const x of new Set(timeline.frameTimes.map((time) => Math.floor(this.x(time)))))
      pen.fillRect(Math.min(x, width - 1), 4, 1, height - 8);
    const { from, to } = this.viewport.window;
    const [left, right] = [this.x(from), Math.max(this.x(to), this.x(from) + 1)];
    use("accent", 0.15).fillRect(left, 0, right - left, height);
    use("accent").fillRect(this.x(cursor.focus.time) - 0.5, 0, 1, height);
    for (const y of [0, height - 2]) pen.fillRect(left - 2, y, right - left + 4, 2);
    // The likeliest cause comes first, and is drawn last to lie on top.
    for (const { focus, colour, isFinding } of this.marks.toReversed()) {
      const [x, y] = [this.x(focus.time), isFinding ? 0 : height];
      use(colour).fill(new Path2D(`M${x - REACH} ${y}h${2 * REACH}l${-REACH} ${isFinding ? 9 : -9}z`));
    }
  }

  private x(time: number): number {
    const { start, end } = this.context.timeline;
    return ((time - start) / (end - start)) * this.canvas.clientWidth;
  }

  private timeAt(x: number): number {
    const { start, end } = this.context.timeline;
    return start + (x / this.canvas.clientWidth) * (end - start);
  }

  private markAt({ offsetX, offsetY }: PointerEvent): Mark | undefined {
    const near = this.marks.filter(({ focus }) => Math.abs(this.x(focus.time) - offsetX) <= REACH);
    return near.find(({ isFinding }) => isFinding === offsetY < this.canvas.clientHeight / 2) ?? near[0];
  }
}
