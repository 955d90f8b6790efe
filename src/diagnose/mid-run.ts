import { type Finding, finding } from "../base/findings.js";
import { plural, quoted } from "../base/text.js";
import { duration, moment } from "../base/units.js";
import { bytesText } from "../engine/settings.js";
import { type Evidence, pinName } from "./evidence.js";

// Faults that begin at some moment of a run that was sound until then.

/** The kinds of command that show a driver to be this chip's, before the traffic goes wrong. */
const SOUND_START = 4;
/** A driver with a command or two of another chip is no second talker. */
const GARBAGE = 3;

/** `isHarmful`: something is wrong with the words from then on, or with what they leave. */
export function dcEarly(evidence: Evidence, isHarmful: (since: number) => boolean): Finding | undefined {
  const { events, gauges } = evidence.session.env;
  const { dcInsideWords } = events;
  if (!dcInsideWords.count) return undefined;
  const severity = isHarmful(dcInsideWords.first) ? "error" : "warning";
  // D/C counts only at a word's last clock, so some drivers set it late on purpose; but then they do so both ways.
  if (severity === "warning" && dcInsideWords.count > gauges.dcHold.count * 0.75) return undefined;
  const [[bits]] = dcInsideWords.ranked();
  return finding(
    "dc-early",
    severity,
    dcInsideWords.first,
    {
      message: `${pinName(evidence, "dc")} moves while a byte is being shifted out, so data runs as commands or commands as data.`,
      evidence: `It first does so at ${moment(dcInsideWords.first)}, and ${plural(dcInsideWords.count, "time")} in all, most after ${plural(bits, "bit")}.`,
      fix: "Move D/C only when the SPI peripheral is idle, not as soon as DMA ends or its transmit buffer is empty.",
    },
    dcInsideWords.count,
  );
}

export const DESELECT =
  "Deselect the display whenever its driver is not talking, pauses included, and let one task at a time use the bus.";

export function sharedSelect({ session }: Evidence): Finding | undefined {
  const neighbour = session.neighbours.find(({ shared, apart }) => shared.count >= 8 && apart > 0);
  if (!neighbour) return undefined;
  const { first, count } = neighbour.shared;
  return finding("foreign-traffic", "error", first, {
    message: "Another device's traffic arrives while the display is selected.",
    evidence: `From ${moment(first)}, ${quoted(neighbour.name)} is low for ${plural(count, "clock")} that the display listens to as well.`,
    fix: DESELECT,
  });
}

export function derailed({ session }: Evidence): Finding | undefined {
  const { found } = session.invalidBurst;
  if (!found || found.rowsBefore < SOUND_START) return undefined;
  const { start, end, values, count, pace, isMidRun } = found;
  const { usage } = session.model;
  const recovers = usage.lastData > end && count > 2 * GARBAGE;
  if (!pace && ((values.length < GARBAGE && count <= 2 * GARBAGE) || !(isMidRun || recovers))) return undefined;
  const clock = pace
    ? ` Each takes ${duration(pace.other)} on the wire, and the display's own ${duration(pace.own)}.`
    : "";
  return finding(
    "foreign-traffic",
    "error",
    start,
    {
      message: pace
        ? "Another device's traffic arrives while the display is selected."
        : "The traffic stops making sense part-way, as when another device or task talks while the display is selected.",
      evidence: `It is sound until ${moment(start)}; then come ${plural(count, "invalid command")}, such as ${bytesText(values.slice(0, 4))}.${clock}`,
      fix: DESELECT,
    },
    count,
  );
}

/** The firmware goes on drawing after a reset as if there had been none. */
export function resetGlitch(evidence: Evidence): Finding | undefined {
  const { lastReset, model } = evidence.session;
  const { firstData, lastData } = model.usage;
  const { blocker } = model.visibility;
  const isFromReset = Object.keys(blocker?.when ?? {}).every((key) => {
    const { origin, time, everSent } = model.settings[key];
    return origin === "reset" && time >= lastReset.start && everSent;
  });
  if (!blocker || !isFromReset || !(lastData > lastReset.end)) return undefined;
  const wasDrawing = firstData < lastReset.start;
  if (!wasDrawing && model.visibility.displaySwitch?.origin !== "reset") return undefined;
  return finding("reset-glitch", "error", lastReset.start, {
    message: "A pulse on reset wipes the chip's settings, and the firmware carries on without a new initialisation.",
    evidence: `${pinName(evidence, "rst")} is low for ${duration(lastReset.end - lastReset.start)} at ${moment(lastReset.start)}. Display data follows, and the chip is left ${blocker.state}.`,
    fix: "If the firmware does not mean it, drive the pin, pull it up or filter it with 100 nF; look for another user of the pin. If it does, initialise again after it.",
  });
}
