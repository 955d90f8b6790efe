import { div, el, fill, span } from "../dom.js";
import type { Rewiring } from "../pins.js";
import { AXIS, BOX_LANE, type ChannelLane, type LaneLayout } from "./lanes.js";

const INVERT = "invert";

/** The lanes' names, each with the pin that it is read as. */
export class Gutter {
  readonly element = div("gutter");
  readonly origin = div("origin");
  private readonly channels = div("channels");

  constructor(
    private readonly rewiring: Rewiring,
    onScroll: (top: number) => void,
  ) {
    this.origin.title = "The axis counts from this time";
    this.origin.style.lineHeight = `${AXIS}px`;
    this.channels.onscroll = () => onScroll(this.channels.scrollTop);
  }

  show({ channels, boxes }: LaneLayout): void {
    fill(this.channels, ...channels.map((lane) => this.laneView(lane)));
    const decoded = boxes.map(({ name }) => div("lane quiet", name));
    for (const lane of decoded) lane.style.height = `${BOX_LANE}px`;
    fill(this.element, this.origin, this.channels, ...decoded);
  }

  /** Gives how far the channels are scrolled. */
  resize({ top, middle, laneHeight }: LaneLayout): number {
    this.origin.style.height = `${top}px`;
    this.channels.style.height = `${middle - top}px`;
    this.channels.style.setProperty("--lane", `${laneHeight}px`);
    return this.channels.scrollTop;
  }

  private laneView({ name, roles: [role = ""] }: ChannelLane): HTMLElement {
    const { roles, assign, invert, isInverted } = this.rewiring;
    const option = (value: string, label: string) => el("option", { value, selected: value === role }, label);
    const select = el(
      "select",
      { ariaLabel: `Pin of ${name}`, title: "The pin that this channel is read as", disabled: !assign },
      option("", "–"),
      ...roles.map((each) => option(each, (each === role && isInverted(each) ? "!" : "") + each.toUpperCase())),
      role && invert && option(INVERT, isInverted(role) ? "Do not invert" : "Invert"),
    );
    select.onchange = () => {
      if (select.value === INVERT) invert?.(role);
      else assign?.(select.value || role, select.value ? name : undefined);
      // If the change is refused, the lane must still say how the open report was read.
      select.value = role;
    };
    return el("div", { className: role ? "lane" : "lane unused", title: name }, span("name", name), select);
  }
}
