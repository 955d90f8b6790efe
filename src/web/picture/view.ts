import { lastAtOrBefore, NOT_FOUND, SLIVER } from "../../base/search.js";
import { moment, SECOND } from "../../base/units.js";
import { asShown, type Drawing, type Picture, UNKNOWN } from "../../core/index.js";
import { badge, button, type Child, clamp, div, el, fill, iconButton, keys, segments, span, toolbar } from "../dom.js";
import type { Context } from "../view-state.js";
import { colourText, PixelOrigins } from "./origins.js";
import { Player } from "./player.js";
import { type Pixel, Stage } from "./stage.js";

const HINT = "Click a pixel to go to its byte. Scroll to zoom.";
const VIEWS = { glass: "Screen", intended: "Intended", ram: "RAM" };
const LABELS = { glass: "The screen", intended: "The intended picture", ram: "Display RAM" };
const INTENDED_HINT = "The last picture without the faults. If it looks right, the findings explain your problem.";

/** The screen or RAM at the cursor, or the intended picture. */
export class PictureView {
  readonly parts: Child[];
  /** As the panel has it, before it is turned. */
  unturned!: Picture;
  picture!: ReturnType<typeof asShown>;
  frame = Number.NaN;
  private readonly caption = el("p", { className: "caption", ariaLive: "polite" });
  private readonly upright = button("Upright", () => this.turn({}), {
    title: "Turn the picture the way the firmware drew it",
  });
  private readonly stage: Stage;
  private readonly player: Player;
  private origins!: PixelOrigins;
  private picked: Pixel | undefined;

  constructor(private readonly context: Context) {
    const { timeline, cursor, state } = context;
    const { report } = timeline.recording;
    const stage = new Stage(
      state,
      (pixel) => this.describe(pixel ?? this.picked),
      (pixel) => this.pick(pixel),
    );
    this.stage = stage;
    this.player = new Player(context);
    const { lastGoodFrame, screen } = report;
    const toLastGood = () => cursor.move({ time: (lastGoodFrame ?? 0) * SECOND });
    const lastGood =
      lastGoodFrame !== null && button("Last good frame", toLastGood, { title: "The last update before the fault" });
    const caveat = screen?.caveat ?? (lastGood && "A fault begins during the capture.");
    stage.canvas.onkeydown = this.keyHandler();
    const offered = (["glass", "intended", "ram"] as const).filter(
      (view) => view !== "intended" || timeline.recording.intended,
    );
    if (!offered.includes(state.view)) state.view = "glass";
    const views = segments(
      offered.map((view) => VIEWS[view]),
      offered.indexOf(state.view),
      (index) => {
        state.view = offered[index];
        this.show(this.frame);
      },
    );
    this.parts = [
      toolbar(
        `Display ${report.panel ?? ""}`,
        views,
        span(
          "tools",
          this.upright,
          iconButton("Rotate", "Rotate", () => this.rotate()),
          iconButton("Mirror", "Mirror", () => this.turn({ ...this.picture.turn, mirror: !this.picture.turn.mirror })),
          iconButton("Zoom out", "Zoom the picture out", () => stage.zoom(-1)),
          iconButton("Zoom in", "Zoom the picture in", () => stage.zoom(1)),
          iconButton("Fit", "Fit the picture", () => stage.fit()),
        ),
      ),
      stage.element,
      screen?.layout
        ? div("caveat info", `The chip is unknown, so the layout is a guess: ${screen.layout.words}.`)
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

  /** The mirror comes after the turn, so behind it a turn must go the other way to look clockwise. */
  private rotate(): void {
    const { rotate, mirror } = this.picture.turn;
    this.turn({ rotate: ([0, 90, 180, 270] as const)[(Number(rotate) / 90 + (mirror ? 3 : 1)) % 4], mirror });
  }

  private turn(orientation: Drawing["orientation"]): void {
    this.context.state.orientation = orientation;
    this.show(this.frame);
  }

  /** Inside a run of data, the frame that the run helps to draw; otherwise the last one finished. */
  private frameAt(time: number): number {
    const { timeline } = this.context;
    const { frameTimes, rows } = timeline;
    const finished = lastAtOrBefore(frameTimes, time + SLIVER);
    const row = rows.holding(time);
    const isDrawing =
      row !== NOT_FOUND && timeline.instruction(row).kind === "data" && !(time - frameTimes[finished] < SLIVER);
    return isDrawing ? Math.min(finished + 1, frameTimes.length - 1) : finished;
  }

  private show(frame: number): void {
    const { timeline, state } = this.context;
    this.frame = frame;
    this.picked = undefined;
    this.unturned = timeline.picture(Math.max(0, frame), state.view);
    // In the initialisation, a faint picture of what it leads to tells more than an empty one.
    this.stage.canvas.classList.toggle("early", frame < 0 && state.view !== "intended");
    this.picture = asShown(this.unturned, state.orientation);
    this.origins = new PixelOrigins(timeline, this.picture);
    const { width, height, text } = this.picture;
    this.stage.show(this.picture);
    this.stage.canvas.ariaLabel = `${LABELS[state.view]}, ${width}x${height}${text ? `: ${text.join(" / ")}` : ""}`;
    this.upright.hidden = this.picture.isUpright;
    this.player.show(frame);
    this.player.element.hidden = state.view === "intended";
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
  private get areaAtCursor(): ReturnType<PixelOrigins["areaAt"]> {
    const { timeline, cursor } = this.context;
    return cursor.focus.time < timeline.frameTimes[this.frame] - SLIVER
      ? this.origins.areaAt(cursor.focus.time)
      : undefined;
  }

  private get hint(): string {
    const { pixels } = this.picture;
    if (this.context.state.view === "intended") return INTENDED_HINT;
    if (this.context.state.view === "glass" && pixels.every((pixel) => pixel === 0))
      return "The screen is blank at this time. The RAM view shows what was written.";
    return `${pixels.includes(UNKNOWN) ? "Hatched areas are unknown. " : ""}${HINT}`;
  }

  private pixelText({ x, y }: Pixel): Child[] {
    const { timeline } = this.context;
    const { picture } = this;
    const at = y * picture.width + x;
    const { row, words } = this.origins.originOf(at);
    const colour = colourText(picture, picture.pixels[at]);
    const swatch = colour.startsWith("#") && span("swatch");
    if (swatch) swatch.style.background = colour;
    const values = words.map((word) => timeline.word(word).text).join(" ");
    const writer =
      row === NOT_FOUND ? "an instruction that was left out of this page" : timeline.instruction(row).meaning;
    const origin = words.length > 0 && [" · ", el("b", {}, values), ` at ${moment(timeline.words.times.at(words[0]))}`];
    return [
      `x ${x}, y ${y} · `,
      swatch,
      colour,
      ...(origin || []),
      this.context.state.view !== "intended" &&
        ` · ${picture.writers[at] === NOT_FOUND ? "not written or not driven" : writer}`,
    ];
  }

  private pick(pixel: Pixel): void {
    const { timeline, cursor } = this.context;
    const { row, words } = this.origins.originOf(pixel.y * this.picture.width + pixel.x);
    const [start, end] = words.length ? timeline.words.spanOf(words[0], words.at(-1)) : timeline.rows.spanOf(row);
    this.picked = pixel;
    if (Number.isNaN(start)) this.describe(pixel);
    else cursor.move({ time: start, span: [start, end], keepsFrame: true, opensRow: words.length > 0 });
  }
}
