import type { Flags } from "../../base/flags.js";
import { type Recording, Timeline } from "../../core/record.js";
import { Cursor } from "../cursor.js";
import { firstWiring, pinsOf } from "../pins.js";
import type { ViewState } from "../view-state.js";
import { WaveformView } from "./view.js";

/** The channels of a capture in which no bus was found, so that the pins can be named from their lanes. */
export function rawChannelsView(
  rawChannels: Recording,
  state: ViewState,
  flags: Flags,
  change: (flags: Flags) => void,
): HTMLElement[] {
  const pins = Object.entries(pinsOf(flags));
  const channels = rawChannels.channels.map(({ name }) => ({
    name,
    roles: pins.filter(([, given]) => given === name).map(([role]) => role),
  }));
  const timeline = new Timeline({ ...rawChannels, channels });
  return new WaveformView({ timeline, cursor: new Cursor({ time: timeline.start }), state }, firstWiring(flags, change))
    .parts;
}
