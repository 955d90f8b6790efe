import { plural } from "../../base/text.js";
import { button, div, el, fill, link, option, span } from "../dom.js";
import type { Rewiring } from "../pins.js";
import type { ViewState } from "../view-state.js";
import { AXIS, BOX_LANE, type ChannelLane, type LaneLayout } from "./lanes.js";

const INVERT = "invert";

/** The lanes' names, each with the pin that it is. */
export class Gutter {
  readonly element = div("gutter");
  readonly origin = div("origin");
  private readonly more = link("", () => this.turnPage());
  private readonly head = div("head quiet", this.origin, this.more);
  private readonly channels = div("channels");

  constructor(
    private readonly rewiring: Rewiring,
    private readonly state: ViewState,
    private readonly onFold: () => void,
    onScroll: (top: number) => void,
  ) {
    this.origin.title = "The axis counts from this time";
    this.origin.style.lineHeight = `${AXIS}px`;
    this.channels.onscroll = () => onScroll(this.channels.scrollTop);
  }

  show({ channels, boxes }: LaneLayout): void {
    fill(this.channels, ...channels.map((lane) => (lane.valueText ? this.busView(lane) : this.laneView(lane))));
    const decoded = boxes.map(({ name }) => div("lane quiet", name));
    for (const lane of decoded) lane.style.height = `${BOX_LANE}px`;
    fill(this.element, this.head, this.channels, ...decoded);
  }

  /** Also tells the layout how far the channels are scrolled. */
  resize(layout: LaneLayout): void {
    const { top, middle, laneHeight } = layout;
    this.head.style.height = `${top}px`;
    this.channels.style.height = `${middle - top}px`;
    this.channels.style.setProperty("--lane", `${laneHeight}px`);
    layout.scroll = this.channels.scrollTop;
    const { above, below } = layout.hidden;
    this.more.hidden = above + below <= 0;
    this.more.textContent = below > 0 ? `↓ ${plural(below, "more lane")}` : `↑ ${plural(above, "more lane")}`;
  }

  /** To the next lanes, and from the last back to the first. */
  private turnPage(): void {
    const { channels } = this;
    const { scrollTop } = channels;
    channels.scrollTop += channels.clientHeight;
    if (channels.scrollTop === scrollTop) channels.scrollTop = 0;
  }

  private busView({ name }: ChannelLane): HTMLElement {
    const { state } = this;
    const fold = () => {
      state.isBusOpen = !state.isBusOpen;
      this.onFold();
    };
    const title = state.isBusOpen ? "Hide the data lines" : "Show each data line";
    const properties = { className: "lane bus", title, ariaExpanded: String(state.isBusOpen) };
    return button(`${state.isBusOpen ? "▾" : "▸"} ${name}`, fold, properties);
  }

  private laneView({ name, roles: [role = ""] }: ChannelLane): HTMLElement {
    const { roles, assign, invert, isInverted } = this.rewiring;
    const select = el(
      "select",
      { ariaLabel: `Pin of ${name}`, title: "The display pin that this channel is connected to", disabled: !assign },
      option("", "–"),
      ...roles.map((each) => option(each, (each === role && isInverted(each) ? "!" : "") + each.toUpperCase())),
      role && invert && option(INVERT, isInverted(role) ? "Do not invert" : "Invert"),
    );
    select.value = role;
    select.onchange = () => {
      if (select.value === INVERT) invert?.(role);
      else assign?.(select.value || role, select.value ? name : undefined);
      // If the change is refused, the lane must still say how the open report was read.
      select.value = role;
    };
    return el("div", { className: role ? "lane" : "lane unused quiet", title: name }, span("name", name), select);
  }
}
