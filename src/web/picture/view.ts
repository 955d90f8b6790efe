import {
  hex,
  meaningText,
  moment,
  NONE,
  type Orientation,
  oriented,
  type Picture,
  ROTATIONS,
  resolved,
  SECOND,
  UNKNOWN,
  uprightUnless,
} from "../../core/index.js";
import { lastAtOrBefore } from "../../core/record.js";
import type { Bench } from "../desk.js";
import { badge, button, type Child, clamp, div, el, fill, iconButton, keys, segments, span, toolbar } from "../dom.js";
import { SLIVER, spanAt } from "../timeline.js";
import { Player } from "./player.js";
import { colourText, Provenance } from "./provenance.js";
import { type Pixel, Stage } from "./stage.js";

const HINT = "Click a pixel to go to its byte. Wheel zooms.";
const VIEWS = ["glass", "ram"] as const;

/** The glass or RAM at the cursor. */
export class PictureView {
  readonly parts: Child[];
  /** As the glass has it, before it is turned. */
  unturned!: Picture;
  picture!: Picture;
  frame = Number.NaN;
  private readonly caption = el("p", { className: "caption", ariaLive: "polite" });
  private readonly upright = button("Upright", () => this.turn({}), { title: "Stand it as the firmware drew it" });
  private readonly stage: Stage;
  private readonly player: Player;
  private provenance!: Provenance;
  private picked: Pixel | undefined;

  constructor(private readonly bench: Bench) {
    const { timeline, cursor, desk } = bench;
    const { report } = timeline.recording;
    const stage = new Stage(
      desk,
      (pixel) => this.describe(pixel ?? this.picked),
      (pixel) => this.pick(pixel),
    );
    this.stage = stage;
    this.player = new Player(bench);
    const { lastGoodFrame, screen } = report;
    const toLastGood = () => cursor.move({ time: (lastGoodFrame ?? 0) * SECOND });
    const lastGood =
      lastGoodFrame !== null && button("Last good frame", toLastGood, { title: "The last update before the fault" });
    const caveat = screen?.caveat ?? (lastGood && "The traffic goes wrong part-way.");
    stage.canvas.onkeydown = this.keyHandler();
    const views = segments(["Glass", "RAM"], VIEWS.indexOf(desk.view), (index) => {
      desk.view = VIEWS[index];
      this.show(this.frame);
    });
    this.parts = [
      toolbar(
        `Display ${report.panel ?? ""}`,
        this.upright,
        views,
        iconButton("Rotate", "Rotate", () => this.rotate()),
        iconButton("Mirror", "Mirror", () => this.turn({ ...this.orientation, mirror: !this.orientation.mirror })),
        iconButton("Zoom out", "Zoom the picture out", () => stage.zoom(-1)),
        iconButton("Zoom in", "Zoom the picture in", () => stage.zoom(1)),
        iconButton("Fit", "Fit the picture", () => stage.fit()),
      ),
      stage.element,
      screen?.layout
        ? div("caveat info", `Recovered, not modelled: ${screen.layout.words}.`)
        : caveat && div("caveat warning", span("", badge("warning", ""), caveat), lastGood),
      this.player.element,
      this.caption,
    ];
    cursor.watch(({ time, keepsFrame }) => {
      if (!keepsFrame) {
        const frame = this.frameAt(time);
        this.picked = undefined;
        if (frame !== this.frame) this.show(frame);
      }
      this.describe(this.picked);
    });
  }

  private get orientation(): Required<Orientation> {
    return resolved(this.unturned, uprightUnless(this.bench.desk.orientation));
  }

  /** The mirror comes after the turn, so behind it a turn must go the other way to look clockwise. */
  private rotate(): void {
    const { rotate, mirror } = this.orientation;
    this.turn({ rotate: ROTATIONS[(Number(rotate) / 90 + (mirror ? 3 : 1)) % 4], mirror });
  }

  private turn(orientation: Orientation): void {
    this.bench.desk.orientation = orientation;
    this.show(this.frame);
  }

  /** Inside a run of data, the frame that the run helps to draw; otherwise the last one finished. */
  private frameAt(time: number): number {
    const { timeline } = this.bench;
    const { frameTimes, rows } = timeline;
    const finished = lastAtOrBefore(frameTimes, time + SLIVER);
    const row = spanAt(rows, time);
    const isDrawing =
      row !== NONE && timeline.instruction(row).kind === "data" && !(time - frameTimes[finished] < SLIVER);
    return isDrawing ? Math.min(finished + 1, frameTimes.length - 1) : finished;
  }

  private show(frame: number): void {
    const { timeline, desk } = this.bench;
    this.frame = frame;
    this.picked = undefined;
    this.unturned = timeline.picture(Math.max(0, frame), desk.view);
    // In the initialisation, a faint picture of what it leads to tells more than an empty one.
    this.stage.canvas.classList.toggle("early", frame < 0);
    this.picture = oriented(this.unturned, uprightUnless(desk.orientation));
    this.provenance = new Provenance(timeline, this.picture);
    const { width, height, text } = this.picture;
    this.stage.show(this.picture);
    this.stage.canvas.ariaLabel = `The display's ${desk.view}, ${width}x${height}${text ? `: ${text.join(" / ")}` : ""}`;
    this.upright.hidden = uprightUnless(desk.orientation).rotate === "auto";
    this.player.show(frame);
    this.describe(undefined);
  }

  private keyHandler(): (event: KeyboardEvent) => void {
    const move =
      (right: number, down: number) =>
      ({ shiftKey }: KeyboardEvent) => {
        const { x, y } = this.picked ?? { x: 0, y: 0 };
        const stride = this.picked ? (shiftKey ? 8 : 1) : 0;
        this.pick({
          x: clamp(x + right * stride, 0, this.picture.width - 1),
          y: clamp(y + down * stride, 0, this.picture.height - 1),
        });
        this.stage.revealMark();
      };
    return keys({
      ArrowLeft: move(-1, 0),
      ArrowRight: move(1, 0),
      ArrowUp: move(0, -1),
      ArrowDown: move(0, 1),
      "+": () => this.stage.zoom(1),
      "=": () => this.stage.zoom(1),
      "-": () => this.stage.zoom(-1),
      Home: () => this.stage.fit(),
    });
  }

  /** With no pixel, it marks what the word at the cursor wrote. */
  private describe(pixel: Pixel | undefined): void {
    this.stage.mark(pixel ? { left: pixel.x, right: pixel.x, top: pixel.y, bottom: pixel.y } : this.areaAtCursor);
    fill(this.caption, ...(pixel ? this.pixelText(pixel) : [this.hint]));
    this.caption.title = this.caption.textContent ?? "";
  }

  /** A frame's own moment is that of its last word, which is of no interest while frames are watched. */
  private get areaAtCursor(): ReturnType<Provenance["areaAt"]> {
    const { timeline, cursor } = this.bench;
    return cursor.focus.time < timeline.frameTimes[this.frame] - SLIVER
      ? this.provenance.areaAt(cursor.focus.time)
      : undefined;
  }

  private get hint(): string {
    const { pixels } = this.picture;
    if (this.bench.desk.view === "glass" && pixels.every((pixel) => pixel === 0))
      return "The glass is blank here. The RAM view shows what was written.";
    return `${pixels.includes(UNKNOWN) ? "Hatched areas are unknown. " : ""}${HINT}`;
  }

  private pixelText({ x, y }: Pixel): Child[] {
    const { timeline } = this.bench;
    const { picture } = this;
    const at = y * picture.width + x;
    const { row, words } = this.provenance.originOf(at);
    const colour = colourText(picture, picture.pixels[at]);
    const swatch = colour.startsWith("#") && span("swatch");
    if (swatch) swatch.style.background = colour;
    const values = words
      .map((word) => hex(timeline.words.values[word] & 0xffff, timeline.recording.wordDigits))
      .join(" ");
    const writer = row === NONE ? "an instruction that this report leaves out" : meaningText(timeline.instruction(row));
    const origin = words.length > 0 && [el("b", {}, values), ` at ${moment(timeline.words.times[words[0]])} · `];
    return [
      `x ${x}, y ${y} · `,
      swatch,
      `${colour} · `,
      ...(origin || []),
      picture.writers[at] === NONE ? "not written or not driven" : writer,
    ];
  }

  private pick(pixel: Pixel): void {
    const { timeline, cursor } = this.bench;
    const { row, words } = this.provenance.originOf(pixel.y * this.picture.width + pixel.x);
    const [start, end] = words.length
      ? [timeline.words.times[words[0]], timeline.words.ends[words[words.length - 1]]]
      : [timeline.rows.times[row], timeline.rows.ends[row]];
    this.picked = pixel;
    if (start === undefined) this.describe(pixel);
    else cursor.move({ time: start, span: [start, end], keepsFrame: true, opensRow: words.length > 0 });
  }
}
