import { Histogram } from "../../../decoders/events.js";
import type { Role } from "../../../decoders/types.js";
import { type Finding, finding } from "../../base/findings.js";
import { sum } from "../../base/numbers.js";
import { listed, plural } from "../../base/text.js";
import { duration, moment } from "../../base/units.js";
import { type Evidence, pinName } from "../evidence.js";

/** The pulses that were removed: those of one sample, and those that `--glitch` asked for. */
export function spikes(evidence: Evidence): Finding | undefined {
  const { env, connection, sampling, lastReset } = evidence.session;
  const { glitches } = evidence;
  // Lines chatter at power-up, and the reset that follows undoes any harm.
  const found = env.events.spikes.last < lastReset.end ? new Histogram() : env.events.spikes;
  const byPin = (Object.entries(connection.masks) as [Role, number][])
    .map(([role, mask]) => ({ role, count: (found.values.get(mask) ?? 0) + (glitches?.removed(mask) ?? 0) }))
    .filter(({ count }) => count > 0);
  const total = sum(byPin.map(({ count }) => count));
  if (!total) return undefined;
  const first = Math.min(glitches?.firstTime ?? Infinity, found.count ? found.first : Infinity);
  const width = duration(Math.max(glitches?.width ?? 0, sampling.period));
  const pins = listed(byPin.map(({ role, count }) => `${count} on ${pinName(evidence, role)}`));
  return finding("glitches", "warning", first, {
    message: `${plural(total, "spike")} of ${width} or less ${total === 1 ? "was" : "were"} removed before decoding.`,
    evidence: `That is ${pins}; the first at ${moment(first)}. The chip may have seen them too, and then they may be the fault.`,
    fix: "Shorten the probe's ground lead, and capture again. If they stay, look at the line with an oscilloscope, shorten the wires, or put 33 to 100 ohms in series at the host.",
    count: total,
  });
}
