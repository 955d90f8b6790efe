import { NOT_FOUND, SLIVER } from "../../base/search.js";
import { parseDuration, SECOND } from "../../base/units.js";
import {
  button,
  clamp,
  clearedPen,
  div,
  el,
  iconButton,
  keys,
  switchButton,
  toolbar,
  track,
  wheelPixels,
} from "../dom.js";
import type { Rewiring } from "../pins.js";
import type { Context } from "../view-state.js";
import { axisOf } from "./axis.js";
import { Gutter } from "./gutter.js";
import { Hit, type Point } from "./hit.js";
import { boxLanes, channelLanes, LaneLayout } from "./lanes.js";
import { Overview } from "./overview.js";
import { WaveformPainter } from "./painter.js";
import { Readouts } from "./readouts.js";
import { Viewport } from "./viewport.js";

function timeEntry({ cursor, timeline }: Context): HTMLElement {
  const entry = el("input", {
    type: "text",
    placeholder: "Go to time",
    ariaLabel: "Go to time",
    title: "Such as 0.25 or 250ms",
  });
  entry.onchange = () => {
    const time = parseDuration(entry.value, SECOND);
    entry.ariaInvalid = String(time === undefined && entry.value !== "");
    if (time !== undefined) cursor.move({ time: clamp(time, timeline.start, timeline.end) });
  };
  return entry;
}

/** The channels over time, with zoom, pan and measurements. */
export class WaveformView {
  readonly parts: HTMLElement[];
  private readonly canvas = el("canvas", { className: "traces", tabIndex: 0, role: "img", ariaLabel: "Waveform" });
  private readonly markersButton = button("Cursors", () => this.toggleMarkers(), {
    title: "Two cursors that snap to edges (C)",
  });
  private readonly gutter: Gutter;
  private readonly viewport: Viewport;
  private readonly overview: Overview;
  private readonly readouts: Readouts;
  private layout!: LaneLayout;
  private pointer: Point | undefined;
  private isQueued = false;

  /** `reload` decodes again a capture that is too long to keep whole, and keeps the edges around the cursor. */
  constructor(
    private readonly context: Context,
    rewiring: Rewiring,
    reload?: () => void,
  ) {
    const { timeline, cursor, state } = context;
    const { canvas } = this;
    this.viewport = new Viewport(timeline, state.place, () => this.redraw());
    this.gutter = new Gutter(
      rewiring,
      state,
      () => this.showLanes(),
      () => this.redraw(),
    );
    this.overview = new Overview(context, this.viewport);
    this.readouts = new Readouts(context, reload);
    const allChannels = switchButton(
      "All channels",
      "Also show the channels that are not pins of the display",
      state.showsAllChannels,
      (isOn) => {
        state.showsAllChannels = isOn;
        this.showLanes();
      },
    );
    this.parts = [
      toolbar(
        timeline.traces.times.length ? "Waveform" : "Words",
        timeEntry(context),
        timeline.recording.channels.some(({ roles }) => !roles.length) && allChannels,
        this.markersButton,
        iconButton("Zoom out", "Zoom out", () => this.zoom(2)),
        iconButton("Zoom in", "Zoom in", () => this.zoom(0.5)),
        iconButton("Fit", "Whole capture", () => this.viewport.showAll()),
      ),
      this.overview.canvas,
      div("scope stretching", this.gutter.element, div("screen", canvas, this.readouts.tip)),
      this.readouts.caption,
    ];
    canvas.addEventListener("wheel", (event) => this.onWheel(event), { passive: false });
    canvas.onpointerdown = (event) => event.button === 0 && this.onPress(event);
    canvas.onpointermove = ({ offsetX, offsetY, buttons }) => this.point(buttons ? undefined : { offsetX, offsetY });
    canvas.onpointerleave = () => this.point(undefined);
    canvas.ondblclick = (event) => this.zoomTo(this.hitAt(event));
    canvas.onkeydown = this.keyHandler();
    this.showLanes();
    new ResizeObserver(() => this.draw()).observe(canvas);
    const first = cursor.focus;
    cursor.watch((focus) => {
      if (focus !== first) this.viewport.follow(focus);
      this.redraw();
    });
  }

  private get markers(): (number | undefined)[] {
    return this.context.state.place.markers;
  }

  private set markers(markers: (number | undefined)[]) {
    this.context.state.place.markers = markers;
    this.redraw();
  }

  private get pointed(): Hit | undefined {
    return this.pointer && this.hitAt(this.pointer);
  }

  private hitAt(point: Point): Hit {
    return new Hit(point, this.context.timeline.traces, this.layout, this.viewport.window, this.canvas.clientWidth);
  }

  private showLanes(): void {
    const { timeline, state } = this.context;
    this.layout = new LaneLayout(channelLanes(timeline, state), boxLanes(timeline), 0);
    this.gutter.show(this.layout);
    this.redraw();
  }

  private zoom(factor: number): void {
    this.viewport.zoom(factor, this.context.cursor.focus.time);
  }

  private zoomTo({ box, time }: Hit): void {
    if (box) this.context.cursor.move({ time: box.start, span: [box.start, box.end] });
    else this.viewport.zoom(0.25, time);
  }

  private setMarker(which: number, time: number): void {
    this.markers = [0, 1].map((each) => (each === which ? time : this.markers[each]));
  }

  private toggleMarkers(): void {
    const { window, length } = this.viewport;
    const thirds = this.markers.length ? [] : [1, 2].map((each) => window.from + (length * each) / 3);
    this.markers = thirds.map(
      (time) => this.context.timeline.traces.nearestEdge(time, this.layout.mask, length / 7) ?? time,
    );
  }

  private point(pointer: Point | undefined): void {
    this.pointer = pointer;
    this.canvas.style.cursor = (this.pointed?.markerOf(this.markers) ?? NOT_FOUND) === NOT_FOUND ? "" : "ew-resize";
    this.redraw();
  }

  private onWheel(event: WheelEvent): void {
    event.preventDefault();
    const isSideways = Math.abs(event.deltaX) > Math.abs(event.deltaY);
    const pixels = wheelPixels(isSideways ? event.deltaX : event.deltaY, event);
    if (isSideways || event.shiftKey) this.viewport.pan(pixels / this.canvas.clientWidth);
    else this.viewport.zoom(1.004 ** pixels, this.hitAt(event).time);
  }

  private onPress(press: PointerEvent): void {
    const { viewport } = this;
    const { from } = viewport.window;
    const hit = this.hitAt(press);
    const { snapped, box } = hit;
    const marker = press.shiftKey ? 1 : hit.markerOf(this.markers);
    const onDrag = (event: PointerEvent) => {
      if (press.shiftKey) this.setMarker(0, snapped);
      if (marker !== NOT_FOUND) this.setMarker(marker, this.hitAt(event).snapped);
      else viewport.set(from - ((event.clientX - press.clientX) * viewport.length) / this.canvas.clientWidth);
    };
    track(press, onDrag, () => {
      if (press.shiftKey) this.setMarker(this.markers[0] === undefined ? 0 : 1, snapped);
      else this.context.cursor.move({ time: box && viewport.holds(box.start) ? box.start : snapped });
    });
  }

  private keyHandler(): (event: KeyboardEvent) => void {
    const { cursor, timeline } = this.context;
    const { traces } = timeline;
    const mask = () => this.pointed?.lane?.mask ?? this.layout.mask;
    const goTo = (time = cursor.focus.time) => cursor.move({ time });
    const mark = (which: number) => () => this.setMarker(which, this.pointed?.snapped ?? cursor.focus.time);
    return keys({
      "+": () => this.zoom(0.5),
      "=": () => this.zoom(0.5),
      "-": () => this.zoom(2),
      ArrowLeft: () => this.viewport.pan(-0.2),
      ArrowRight: () => this.viewport.pan(0.2),
      Home: () => this.viewport.showAll(),
      ",": () => goTo(traces.edgeUpTo(cursor.focus.time - SLIVER, mask())),
      ".": () => goTo(traces.edgeAfter(cursor.focus.time + SLIVER, mask())),
      a: mark(0),
      b: mark(1),
      c: () => this.toggleMarkers(),
      Escape: () => this.markers.length && this.toggleMarkers(),
    });
  }

  private redraw(): void {
    if (this.isQueued) return;
    this.isQueued = true;
    requestAnimationFrame(() => {
      this.isQueued = false;
      this.draw();
    });
  }

  private draw(): void {
    const { canvas, markers } = this;
    const { clientWidth: width, clientHeight: height } = canvas;
    const pen = clearedPen(canvas);
    if (!pen || !width) return;
    const { timeline, cursor } = this.context;
    const { window } = this.viewport;
    const layout = new LaneLayout(this.layout.channels, this.layout.boxes, height, cursor.focus.measurement ? 2 : 1);
    this.gutter.resize(layout);
    this.layout = layout;
    const [axis, pointed] = [axisOf(window, width), this.pointed];
    this.gutter.origin.textContent = axis.origin;
    this.overview.draw();
    new WaveformPainter(pen, width, {
      timeline,
      window,
      axis,
      layout,
      focus: cursor.focus,
      markers,
      pointed,
    }).paint();
    this.markersButton.ariaPressed = String(markers.length > 0);
    this.readouts.showTip(pointed, width, height);
    this.readouts.showCaption();
  }
}
