import { NOT_FOUND } from "../../base/search.js";
import type { Timeline } from "../../core/record.js";
import { clamp } from "../dom.js";
import type { Window } from "../view-state.js";
import { type ChannelLane, type LaneLayout, TAG } from "./lanes.js";

/** In pixels: how near an edge draws a cursor to it, and the least width of a pulse that is measured. */
const [SNAP, NARROWEST_PULSE] = [8, 2];

export type Pulse = NonNullable<ReturnType<Timeline["traces"]["pulseAt"]>>;

export interface Point {
  offsetX: number;
  offsetY: number;
}

/** What lies under a point of the waveform. */
export class Hit {
  readonly time: number;
  readonly lane: ChannelLane | undefined;
  private readonly perPixel: number;

  constructor(
    readonly point: Point,
    private readonly traces: Timeline["traces"],
    private readonly layout: LaneLayout,
    { from, to }: Window,
    width: number,
  ) {
    this.perPixel = (to - from) / width;
    this.time = from + clamp(point.offsetX, 0, width) * this.perPixel;
    this.lane = layout.channelAt(point.offsetY);
  }

  /** To an edge of its own lane if one is near, else to an edge of any lane. */
  get snapped(): number {
    const near = (mask = 0) => this.traces.nearestEdge(this.time, mask, SNAP * this.perPixel);
    return near(this.lane?.mask) ?? near(this.layout.mask) ?? this.time;
  }

  get pulse(): Pulse | undefined {
    const pulse = this.lane && this.traces.pulseAt(this.time, this.lane.mask);
    return pulse && pulse.end - pulse.start >= NARROWEST_PULSE * this.perPixel ? pulse : undefined;
  }

  /** On the lane of a parallel bus, the value there. */
  get busValue(): string | undefined {
    return this.pulse && this.lane?.valueText?.(this.traces.levels.at(this.traces.at(this.time)));
  }

  get box(): { start: number; end: number; label: string } | undefined {
    const lane = this.layout.boxesAt(this.point.offsetY);
    if (!lane) return undefined;
    const { times, ends } = lane.spans;
    const [begun, reach] = [lane.spans.lastBegun(this.time), (TAG / 2) * this.perPixel];
    const at = [begun, begun + 1].find(
      (each) => this.time >= times.at(each) - reach && this.time <= ends.at(each) + reach,
    );
    return at === undefined ? undefined : { start: times.at(at), end: ends.at(at), label: lane.describe(at).labels[0] };
  }

  /** The cursor whose line or flag is there, or NOT_FOUND. */
  markerOf(markers: (number | undefined)[]): number {
    const reach = (this.point.offsetY < this.layout.top ? TAG : SNAP / 2) * this.perPixel;
    const distances = markers.map((time = Infinity) => Math.abs(time - this.time));
    return Math.min(...distances) <= reach ? distances.indexOf(Math.min(...distances)) : NOT_FOUND;
  }
}
