import { MS, moment } from "../base/units.js";
import { NONE, UNKNOWN } from "../engine/screen.js";
import { unpackPicture } from "../record/packing.js";
import { type Image, lcdImage, lcdLayout, renderImage } from "../render/image.js";
import type { Picture, View } from "../render/picture.js";
import type { Cursor } from "./cursor.js";
import { button, card, download, el } from "./dom.js";
import { lastAtOrBefore, type Timeline } from "./timeline.js";

const HINT = "Point at a pixel to see which instruction wrote it.";
const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
/** Playback keeps the capture's pace, within what an eye can follow and will wait for. */
const [SHORTEST_MS, LONGEST_MS] = [30, 1000];

/** The room for the picture, in CSS pixels. */
const STAGE = { width: 570, height: 330 };

function paint(canvas: HTMLCanvasElement, { width, height, rgba }: Image): HTMLCanvasElement {
  Object.assign(canvas, { width, height });
  canvas.getContext("2d")?.putImageData(new ImageData(new Uint8ClampedArray(rgba), width, height), 0, 0);
  return canvas;
}

/** The glass or RAM at the cursor, with the frame scrubber. */
export class DisplayView {
  readonly element: HTMLElement;
  private readonly canvas = el("canvas", { className: "glass", tabIndex: 0, role: "img" });
  private readonly caption = el("p", { className: "caption", ariaLive: "polite" });
  private readonly position = el("span", { className: "quiet", id: "frame-position" });
  private readonly scrubber = el("input", { type: "range", min: "0", ariaLabel: "Frame" });
  private readonly play = button("Play", () => this.togglePlay());
  private readonly viewButtons = (["glass", "ram"] as const).map((view) =>
    button(view === "glass" ? "Glass" : "RAM", () => this.show(this.frame, view), { value: view }),
  );
  private readonly times: number[];
  private view: View = "glass";
  private frame = Number.NaN;
  private picture!: Picture;
  private layout!: { columns: number[]; rows: number[] };
  private pointed = { x: 0, y: 0 };
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly timeline: Timeline,
    private readonly cursor: Cursor,
  ) {
    const { frames, report } = timeline.recording;
    this.times = frames.map(({ time }) => time);
    this.scrubber.max = String(frames.length - 1);
    this.scrubber.disabled = this.play.disabled = frames.length < 2;
    this.scrubber.oninput = () => this.goTo(this.scrubber.valueAsNumber);
    this.canvas.onpointermove = (event) => this.pointAt(event);
    this.canvas.onpointerleave = () => this.showHint();
    this.canvas.onclick = () => this.followWriter();
    this.canvas.onkeydown = (event) => this.onKey(event);
    this.element = card(
      "display",
      `Display (${report.panel} panel)`,
      [...this.viewButtons, button("Save PNG", () => this.savePng())],
      el("div", { className: "stage" }, this.canvas),
      el("div", { className: "bar" }, this.play, this.scrubber, this.position),
      this.caption,
    );
    cursor.watch(({ time, reveal }) => {
      // Following a finding into the initialisation shows the picture that it leads to, not an empty one.
      const frame = Math.max(reveal ? 0 : -1, this.frameAt(time));
      if (frame !== this.frame) this.show(frame, this.view);
    });
  }

  /** Inside a run of data, the frame that the run helps to draw; otherwise the last one finished. */
  private frameAt(time: number): number {
    const finished = lastAtOrBefore(this.times, time + 0.5);
    const row = this.timeline.rowAt(time);
    const run = row < 0 ? undefined : this.timeline.row(row);
    const isDrawing = run?.kind === "data" && time < run.end - 0.5 && !(time - this.times[finished] < 1);
    return isDrawing ? Math.min(finished + 1, this.times.length - 1) : finished;
  }

  private show(frame: number, view: View): void {
    const { frames } = this.timeline.recording;
    this.frame = frame;
    this.view = view;
    this.picture = unpackPicture(frames[Math.max(0, frame)][view]);
    if (frame < 0) {
      this.picture.pixels.fill(UNKNOWN);
      this.picture.writers.fill(NONE);
    }
    // A whole number of screen pixels for each of the display's keeps the grid free of moiré.
    const { width, height, text } = this.picture;
    const fit = Math.min(
      STAGE.width / (width * (text ? 1.2 : 1) + 4),
      STAGE.height / (height * (text ? 1.13 : 1) + 4),
      8,
    );
    const scale = Math.max(1, Math.floor(fit * devicePixelRatio));
    this.layout = lcdLayout(this.picture, scale);
    paint(this.canvas, lcdImage(this.picture, scale));
    this.canvas.style.width = `${this.canvas.width / devicePixelRatio}px`;
    this.canvas.ariaLabel = `The display's ${view}${frame >= 0 && text ? `: ${text.join(" / ")}` : ""}`;
    for (const each of this.viewButtons) each.ariaPressed = String(each.value === view);
    this.scrubber.value = String(frame);
    this.position.textContent =
      frame < 0 ? "before the first frame" : `frame ${frame + 1} of ${frames.length}, ${moment(this.times[frame])}`;
    this.showHint();
  }

  private showHint(): void {
    const { pixels } = this.picture;
    const isBlank = this.view === "glass" && pixels.every((pixel) => pixel === 0);
    this.caption.textContent = isBlank
      ? "The glass is blank here. The RAM view shows what was written."
      : `${pixels.includes(UNKNOWN) ? "Hatched areas are unknown. " : ""}${HINT}`;
  }

  private goTo(frame: number): void {
    this.cursor.move({ time: this.times[frame] });
  }

  private togglePlay(): void {
    const stop = () => {
      clearTimeout(this.timer);
      this.timer = undefined;
      this.play.textContent = "Play";
    };
    const step = (frame: number) => {
      this.goTo(frame);
      if (frame === this.times.length - 1 || !this.element.isConnected) return stop();
      const wait = (this.times[frame + 1] - this.times[frame]) / MS;
      this.timer = setTimeout(step, Math.min(LONGEST_MS, Math.max(SHORTEST_MS, wait)), frame + 1);
    };
    if (this.timer) stop();
    else {
      this.play.textContent = "Pause";
      step((this.frame + 1) % this.times.length);
    }
  }

  private pointAt({ offsetX, offsetY }: PointerEvent): void {
    const scale = this.canvas.width / this.canvas.clientWidth;
    // The thin line between two pixels belongs to the one before it.
    const lineAt = (lines: number[], at: number) =>
      Math.max(lines[Math.floor(at * scale)] ?? -1, lines[Math.floor(at * scale) - 1] ?? -1);
    const [x, y] = [lineAt(this.layout.columns, offsetX), lineAt(this.layout.rows, offsetY)];
    if (x >= 0 && y >= 0) this.describe(x, y);
  }

  private onKey(event: KeyboardEvent): void {
    if (event.key === "Enter") this.followWriter();
    const [right, down] = ARROWS[event.key] ?? [];
    if (right === undefined) return;
    event.preventDefault();
    const within = (value: number, size: number) => Math.max(0, Math.min(size - 1, value));
    const stride = event.shiftKey ? 8 : 1;
    this.describe(
      within(this.pointed.x + right * stride, this.picture.width),
      within(this.pointed.y + down * stride, this.picture.height),
    );
  }

  private get writer(): number {
    return this.picture.writers[this.pointed.y * this.picture.width + this.pointed.x] ?? NONE;
  }

  private describe(x: number, y: number): void {
    this.pointed = { x, y };
    const row = this.timeline.rowOfInstruction(this.writer);
    const { start = 0, meaning = "an instruction that this report leaves out" } =
      row === undefined ? {} : this.timeline.row(row);
    const origin =
      this.writer === NONE
        ? "not written or not driven"
        : `${meaning}${row === undefined ? "" : `, at ${moment(start)}`}`;
    this.caption.textContent = `x ${x}, y ${y}: ${origin}`;
  }

  private followWriter(): void {
    const row = this.timeline.rowOfInstruction(this.writer);
    if (row === undefined) return;
    const { start, end } = this.timeline.row(row);
    this.cursor.move({ time: start, span: [start, end] });
  }

  private savePng(): void {
    paint(el("canvas"), renderImage(this.picture, "lcd")).toBlob(
      (png) => png && download(`${this.timeline.recording.name}-frame-${this.frame + 1}.png`, png),
    );
  }
}
