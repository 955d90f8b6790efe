import { MS, moment } from "../../base/units.js";
import { clamp, div, el, fill, icon, iconButton } from "../dom.js";
import type { Context } from "../view-state.js";

/** Playback keeps the capture's pace, within what an eye can follow and will wait for. */
const [SHORTEST_MS, LONGEST_MS] = [30, 1000];

/** Steps and plays through the frames, by moving the cursor. */
export class Player {
  readonly element: HTMLElement;
  private readonly position = el("span", { className: "quiet", id: "frame-position" });
  private readonly scrubber = el("input", { type: "range", min: "0", ariaLabel: "Frame" });
  private readonly play = iconButton("Play", "Play", () => this.toggle());
  private readonly times: number[];
  private readonly isThinned: boolean;
  private frame = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly context: Context) {
    this.times = context.timeline.frameTimes;
    this.isThinned = this.times.length < context.timeline.recording.totals.frames;
    const previous = iconButton("Previous", "Previous frame", () => this.goTo(this.frame - 1));
    const next = iconButton("Next", "Next frame", () => this.goTo(this.frame + 1));
    this.scrubber.max = String(this.times.length - 1);
    this.scrubber.oninput = () => this.goTo(this.scrubber.valueAsNumber);
    this.scrubber.disabled = this.play.disabled = previous.disabled = this.times.length < 2;
    this.element = div("player", this.play, previous, next, this.scrubber, this.position);
  }

  show(frame: number): void {
    this.frame = frame;
    this.scrubber.value = String(frame);
    this.position.textContent =
      frame < 0
        ? `before frame 1, at ${moment(this.times[0])}`
        : `frame ${frame + 1} of ${this.times.length}${this.isThinned ? " kept" : ""}, ${moment(this.times[frame])}`;
  }

  private goTo(frame: number): void {
    this.context.cursor.move({ time: this.times[clamp(frame, 0, this.times.length - 1)] });
  }

  private label(name: "Play" | "Pause"): void {
    fill(Object.assign(this.play, { ariaLabel: name, title: name }), icon(name));
  }

  private stop(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.label("Play");
  }

  private step(frame: number): void {
    const wait = (this.times[frame + 1] - this.times[frame]) / MS;
    if (this.element.isConnected) this.goTo(frame);
    if (frame === this.times.length - 1 || !this.element.isConnected) this.stop();
    else this.timer = setTimeout(() => this.step(frame + 1), clamp(wait, SHORTEST_MS, LONGEST_MS));
  }

  private toggle(): void {
    if (this.timer) this.stop();
    else {
      this.label("Pause");
      this.step((this.frame + 1) % this.times.length);
    }
  }
}
