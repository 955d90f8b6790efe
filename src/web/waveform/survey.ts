import type { Flags, Recording } from "../../core/record.js";
import { Cursor } from "../cursor.js";
import type { Desk } from "../desk.js";
import { firstWiring, pinsOf } from "../pins.js";
import { Timeline } from "../timeline.js";
import { WaveformView } from "./view.js";

/** The channels of a capture in which no bus was found, so that the pins can be named from their lanes. */
export function surveyView(survey: Recording, desk: Desk, flags: Flags, change: (flags: Flags) => void): HTMLElement[] {
  const pins = Object.entries(pinsOf(flags));
  const channels = survey.channels.map(({ name }) => ({
    name,
    roles: pins.filter(([, given]) => given === name).map(([role]) => role),
  }));
  const timeline = new Timeline({ ...survey, channels });
  return new WaveformView({ timeline, cursor: new Cursor({ time: timeline.start }), desk }, firstWiring(flags, change))
    .parts;
}
