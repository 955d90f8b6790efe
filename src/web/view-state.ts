import type { Flags } from "../base/flags.js";
import { parseDuration, SECOND } from "../base/units.js";
import { type Drawing, drawingFromText } from "../core/index.js";
import type { Timeline } from "../core/record.js";
import type { Cursor } from "./cursor.js";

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

export class ViewState {
  /** One for each capture of a comparison. */
  readonly places: Place[] = [{ markers: [] }, { markers: [] }];
  side = 0;
  /** The tab that the user chose. */
  tab: string | undefined;
  view: Drawing["view"];
  /** As the user set it; left empty, the picture stands upright. */
  orientation: Drawing["orientation"];
  /** Screen pixels for each of the display's; undefined fits the pane. */
  zoom: number | undefined;
  showsAllChannels = true;
  /** A parallel bus shows its data lines one by one. */
  isBusOpen = false;
  search = "";
  logs = { data: true, framing: true };

  /** From the flags that the page was made with. */
  constructor(flags: Flags = {}) {
    ({ view: this.view, orientation: this.orientation } = drawingFromText(flags));
    this.place.time = parseDuration(flags.at ?? "", SECOND);
  }

  get place(): Place {
    return this.places[this.side];
  }
}

/** What every view works with. */
export interface Context {
  timeline: Timeline;
  cursor: Cursor;
  state: ViewState;
}
