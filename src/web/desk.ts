import { type Orientation, parseDuration, ROTATIONS, SECOND, type View } from "../core/index.js";
import type { Flags } from "../core/record.js";
import type { Cursor } from "./cursor.js";
import type { Timeline } from "./timeline.js";

// Views are built afresh for each decode. What the user has set up lives here, and outlasts them.

export interface Window {
  from: number;
  to: number;
}

/** Where the user is in one capture. */
export interface Place {
  time?: number;
  window?: Window;
  /** The two measuring cursors. */
  markers: (number | undefined)[];
}

export class Desk {
  /** One for each capture of a comparison. */
  readonly places: Place[] = [{ markers: [] }, { markers: [] }];
  side = 0;
  tab: string | undefined;
  view: View;
  /** As the user set it; left empty, the picture stands upright. */
  orientation: Orientation;
  /** Screen pixels for each of the display's; undefined fits the pane. */
  zoom: number | undefined;
  showsAllChannels = true;
  search = "";
  logs = { data: true, framing: true };

  /** From the flags that the page was made with. */
  constructor({ rotate, mirror, view, at }: Flags = {}) {
    this.orientation = {
      rotate: [...ROTATIONS, "auto" as const].find((each) => String(each) === rotate),
      mirror: mirror !== undefined,
    };
    this.view = view === "ram" ? view : "glass";
    this.place.time = parseDuration(at ?? "", SECOND);
  }

  get place(): Place {
    return this.places[this.side];
  }
}

/** What every view works with. */
export interface Bench {
  timeline: Timeline;
  cursor: Cursor;
  desk: Desk;
}
