import { hex } from "../../base/units.js";
import { choicesOf } from "../../core/index.js";
import type { Timeline } from "../../core/record.js";
import { clamp } from "../dom.js";
import type { ViewState } from "../view-state.js";
import { framingLabels } from "./framing.js";

/** In CSS pixels. Under the axis is room for one ruler, or for two where a limit is shown. */
export const [AXIS, RULER, BOX_LANE] = [20, 16, 22];
/** The width of a cursor's flag, and of START and STOP, which take no time. */
export const TAG = 14;
const [LOWEST_LANE, TALLEST_LANE] = [16, 96];

const NARROWEST_BUS = 4;

export type Tone = "command" | "data" | "read" | "foreign" | "refused";

export interface ChannelLane {
  name: string;
  roles: string[];
  mask: number;
  /** Of the lane that stands for all the data lines of a parallel bus: their value, in hex. */
  valueText?(levels: number): string;
}

/** A lane of decoded things. */
export interface BoxLane {
  name: string;
  spans: Timeline["rows"];
  /** The tone of boxes too narrow to tell apart, where their own is costly to find. */
  crowdedTone?: Tone;
  /** Labels from the fullest to the shortest. */
  describe(at: number): { labels: string[]; tone: Tone };
}

/** The bus and the bit of a data line, such as d5 or a raster's g3. */
function lineOf({ roles }: ChannelLane): { bus?: string; bit: number } {
  const [, bus, bit] = /^([drgb])(\d+)$/.exec(roles[0]) ?? [];
  return { bus: bus?.toUpperCase(), bit: Number(bit) };
}

function busLane(lines: ChannelLane[]): ChannelLane {
  const bits = lines.map((line) => lineOf(line).bit);
  const { bus } = lineOf(lines[0]);
  const highest = bits[bits.length - 1];
  const value = (levels: number) => lines.reduce((sum, { mask }, at) => (levels & mask ? sum + 2 ** bits[at] : sum), 0);
  return {
    name: `${bus}${bits[0]}–${bus}${highest}`,
    roles: lines.flatMap(({ roles }) => roles),
    mask: lines.reduce((all, { mask }) => all | mask, 0),
    valueText: (levels) => hex(value(levels), highest < 8 ? 2 : 4),
  };
}

/** The pins in their usual order, then the other channels. Data lines are folded into one lane, unless it is open. */
export function channelLanes({ recording }: Timeline, { showsAllChannels, isBusOpen }: ViewState): ChannelLane[] {
  const order = choicesOf("pins", recording.report.bus);
  const rank = ({ roles }: ChannelLane) => (roles.length ? order.indexOf(roles[0]) : order.length);
  const lanes = recording.channels
    .map((channel, bit) => ({ ...channel, mask: 1 << bit }))
    .filter(({ roles }) => showsAllChannels || roles.length)
    .sort((a, b) => rank(a) - rank(b));
  return lanes.flatMap((lane) => {
    const { bus } = lineOf(lane);
    const lines = lanes.filter((each) => bus && lineOf(each).bus === bus);
    if (lines.length < NARROWEST_BUS) return lane;
    return [...(lane === lines[0] ? [busLane(lines)] : []), ...(isBusOpen ? [lane] : [])];
  });
}

export function boxLanes(timeline: Timeline): BoxLane[] {
  const framing: BoxLane = {
    name: "I2C",
    spans: timeline.framing,
    describe: (at) => framingLabels(timeline.part(at)),
  };
  const words: BoxLane = {
    name: "words",
    spans: timeline.words,
    describe(at) {
      const { text, kind } = timeline.word(at);
      return { labels: [`${kind} ${text}`, text], tone: kind };
    },
  };
  const instructions: BoxLane = {
    name: "instructions",
    spans: timeline.rows,
    crowdedTone: "foreign",
    describe(at) {
      const { kind, meaning } = timeline.instruction(at);
      const tone = kind === "unknown" ? "refused" : kind === "reset" ? "foreign" : kind;
      return { labels: [meaning], tone };
    },
  };
  return [framing, words, instructions].filter(({ spans }) => spans.length > 0);
}

/** Where the lanes lie. The channels scroll if they must; the decoded lanes under them stay in sight. */
export class LaneLayout {
  readonly top: number;
  readonly laneHeight: number;
  /** Where the channels end and the decoded lanes begin. */
  readonly middle: number;
  readonly bottom: number;
  scroll = 0;

  constructor(
    readonly channels: ChannelLane[],
    readonly boxes: BoxLane[],
    height: number,
    rulers = 1,
  ) {
    this.top = AXIS + rulers * RULER;
    const room = Math.max(LOWEST_LANE, height - this.top - boxes.length * BOX_LANE - 2);
    this.laneHeight = clamp(Math.floor(room / channels.length), LOWEST_LANE, TALLEST_LANE);
    this.middle = this.top + this.laneHeight * Math.min(Math.floor(room / this.laneHeight), channels.length);
    this.bottom = this.middle + boxes.length * BOX_LANE;
  }

  get mask(): number {
    return this.channels.reduce((all, { mask }) => all | mask, 0);
  }

  /** How many lanes are scrolled out of sight, above and below. */
  get hidden(): { above: number; below: number } {
    const above = Math.round(this.scroll / this.laneHeight);
    return { above, below: this.channels.length - above - (this.middle - this.top) / this.laneHeight };
  }

  topOf(lane: ChannelLane): number {
    return this.top + this.channels.indexOf(lane) * this.laneHeight - this.scroll;
  }

  channelAt(y: number): ChannelLane | undefined {
    if (y < this.top || y >= this.middle) return undefined;
    return this.channels[Math.floor((y - this.top + this.scroll) / this.laneHeight)];
  }

  boxesAt(y: number): BoxLane | undefined {
    return this.boxes[Math.floor((y - this.middle) / BOX_LANE)];
  }
}
