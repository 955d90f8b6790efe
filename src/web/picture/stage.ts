import type { Picture } from "../../core/index.js";
import { lcdImage, lcdLayout } from "../../core/pictures.js";
import { clamp, div, el, track, wheelPixels } from "../dom.js";
import type { ViewState } from "../view-state.js";
import { paint } from "./canvas.js";

/** In screen pixels for each of the display's. */
const ZOOMS = [1, 2, 3, 4, 6, 8, 12, 16, 24, 32];
/** A whole number of screen pixels keeps the grid free of moiré, and is worth this much of the pane. */
const SMALLEST_SHARE_TO_BE_CRISP = 0.75;
/** Beyond this many pixels, the browser does the rest of the enlarging. */
const MOST_PAINTED = 3e6;
const PADDING = 12;
/** The travel of a wheel for one step of zoom. */
const NOTCH = 50;

export type Area = Record<"left" | "right" | "top" | "bottom", number>;

export interface Pixel {
  x: number;
  y: number;
}

/** A picture that zooms and pans, and knows which of its pixels the pointer is on. */
export class Stage {
  readonly canvas = el("canvas", { className: "glass", tabIndex: 0, role: "img" });
  private readonly outline = el("div", { className: "outline", hidden: true });
  readonly element = div("stage stretching", div("mount", this.canvas, this.outline));
  private picture: Picture | undefined;
  private layout = { columns: [0], rows: [0] };
  private marked: Area | undefined;
  private scale = 1;
  private turned = 0;

  constructor(
    private readonly state: ViewState,
    onPoint: (pixel: Pixel | undefined) => void,
    onPick: (pixel: Pixel) => void,
  ) {
    const { canvas, element } = this;
    canvas.onpointermove = (event) => event.buttons || onPoint(this.pixelAt(event));
    canvas.onpointerleave = () => onPoint(undefined);
    canvas.onpointerdown = (press) => {
      const [pixel, left, top] = [
        this.pixelAt(press),
        element.scrollLeft + press.clientX,
        element.scrollTop + press.clientY,
      ];
      track(
        press,
        ({ clientX, clientY }) => element.scrollTo(left - clientX, top - clientY),
        () => pixel && onPick(pixel),
      );
    };
    element.addEventListener("wheel", (event) => this.onWheel(event), { passive: false });
    new ResizeObserver(() => this.draw()).observe(element, { box: "border-box" });
  }

  show(picture: Picture): void {
    this.picture = picture;
    this.draw();
  }

  mark(area: Area | undefined): void {
    const { columns, rows } = this.layout;
    this.marked = area;
    this.outline.hidden = !area;
    if (!area) return;
    const share = (at: number, { length }: number[]) => `${(100 * at) / length}%`;
    const rest = (lines: number[], last: number) => share(lines.length - 1 - lines.lastIndexOf(last), lines);
    const [top, left] = [share(rows.indexOf(area.top), rows), share(columns.indexOf(area.left), columns)];
    this.outline.style.inset = `${top} ${rest(columns, area.right)} ${rest(rows, area.bottom)} ${left}`;
  }

  revealMark(): void {
    this.outline.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  fit(): void {
    this.state.zoom = undefined;
    this.draw();
  }

  /** What is under `about`, or in the middle, stays there. Zooming out ends where the picture fits. */
  zoom(step: 1 | -1, about?: { clientX: number; clientY: number }): void {
    const { element, canvas, scale } = this;
    const [pane, before] = [element.getBoundingClientRect(), canvas.getBoundingClientRect()];
    const { clientX = pane.x + pane.width / 2, clientY = pane.y + pane.height / 2 } = about ?? {};
    const next = step > 0 ? (ZOOMS.find((each) => each > scale) ?? scale) : ZOOMS.findLast((each) => each < scale);
    this.state.zoom = next && next > this.fitting ? next : undefined;
    this.draw();
    const after = canvas.getBoundingClientRect();
    const grown = after.width / before.width;
    element.scrollBy(
      after.x + (clientX - before.x) * grown - clientX,
      after.y + (clientY - before.y) * grown - clientY,
    );
  }

  private get fitting(): number {
    const { columns, rows } = lcdLayout(this.picture as Picture, 1);
    const { offsetWidth, offsetHeight } = this.element;
    const fit =
      Math.min((offsetWidth - PADDING) / columns.length, (offsetHeight - PADDING) / rows.length) * devicePixelRatio;
    return Math.floor(fit) >= fit * SMALLEST_SHARE_TO_BE_CRISP ? Math.floor(fit) : fit;
  }

  private draw(): void {
    const { picture, canvas } = this;
    if (!picture || this.element.offsetHeight <= PADDING || this.element.offsetWidth <= PADDING) return;
    this.scale = this.state.zoom ?? this.fitting;
    const painted = clamp(Math.ceil(this.scale), 1, Math.floor(Math.sqrt(MOST_PAINTED / picture.pixels.length)));
    this.layout = lcdLayout(picture, painted);
    paint(lcdImage(picture, painted), canvas);
    canvas.style.width = `${(canvas.width * this.scale) / painted / devicePixelRatio}px`;
    canvas.style.imageRendering = this.scale >= painted ? "pixelated" : "auto";
    this.mark(this.marked);
  }

  private onWheel(event: WheelEvent): void {
    event.preventDefault();
    this.turned += wheelPixels(event.deltaY, event);
    if (Math.abs(this.turned) < NOTCH) return;
    this.zoom(this.turned < 0 ? 1 : -1, event);
    this.turned = 0;
  }

  private pixelAt({ offsetX, offsetY }: PointerEvent): Pixel | undefined {
    const scale = this.canvas.width / this.canvas.getBoundingClientRect().width;
    // The thin line between two pixels belongs to the one before it.
    const lineAt = (lines: number[], at: number) =>
      Math.max(lines[Math.floor(at * scale)] ?? -1, lines[Math.floor(at * scale) - 1] ?? -1);
    const [x, y] = [lineAt(this.layout.columns, offsetX), lineAt(this.layout.rows, offsetY)];
    return x >= 0 && y >= 0 ? { x, y } : undefined;
  }
}
