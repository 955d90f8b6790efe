import { hex } from "../../base/units.js";
import type { Timeline } from "../../core/record.js";
import type { Tone } from "./lanes.js";

type Framing = ReturnType<Timeline["part"]>;

const CONDITIONS: Partial<Record<Framing["kind"], string[]>> = {
  start: ["START", "S"],
  "repeated start": ["repeated START", "Sr"],
  stop: ["STOP", "P"],
};

/** For the I2C lane, from the fullest label to the shortest. */
export function framingLabels({ kind, value = 0, acknowledged, isOurs }: Framing): { labels: string[]; tone: Tone } {
  const condition = CONDITIONS[kind];
  if (condition) return { labels: condition, tone: "foreign" };
  const answer = acknowledged ? "ACK" : "NACK";
  // A reader ends what it reads with a NACK, so only an address or the display's own byte is refused.
  const isRefused = !acknowledged && (kind === "address" || isOurs);
  const tone = isRefused ? "refused" : !isOurs ? "foreign" : kind === "payload" ? "data" : "command";
  const short = kind === "address" ? `${hex(value >> 1)} ${value & 1 ? "R" : "W"}` : hex(value);
  const full = kind === "address" ? `address ${hex(value >> 1)}h ${value & 1 ? "read" : "write"}` : `${kind} ${short}`;
  return { labels: [`${full}, ${answer}`, `${short} ${answer}`, short], tone };
}
