import { type Finding, finding, MAY_BE_DARK } from "../../base/findings.js";
import { plural, quoted } from "../../base/text.js";
import { duration, moment } from "../../base/units.js";
import { bytesText } from "../../engine/settings.js";
import { type Evidence, pinName } from "../evidence.js";

// Faults that begin at some moment of a run that was sound until then.

/** The kinds of command that show a driver to be this chip's, before the traffic goes wrong. */
const SOUND_START = 4;
/** A driver with a command or two of another chip is no second talker. */
const GARBAGE = 3;

/** One byte. Fewer clocks are two selects that overlap as they change. */
const SHARED_CLOCKS = 8;

export const DESELECT =
  "Deselect the display whenever its driver is not sending, also during pauses. Let only one task use the bus at a time.";

export function sharedSelect({ session }: Evidence): Finding | undefined {
  const neighbour = session.neighbours.find(({ shared, isOnSameBus }) => shared.count >= SHARED_CLOCKS && isOnSameBus);
  if (!neighbour) return undefined;
  const { first, count } = neighbour.shared;
  return finding("foreign-traffic", "error", first, {
    message: "Another device's traffic arrives while the display is selected.",
    evidence: `From ${moment(first)}, ${quoted(neighbour.name)} is low for ${plural(count, "clock")} that the display also receives.`,
    fix: DESELECT,
  });
}

export function foreignBurst({ session }: Evidence): Finding | undefined {
  const { found } = session.invalidBurst;
  if (!found || found.rowsBefore < SOUND_START) return undefined;
  const { start, end, values, count, pace, isMidRun } = found;
  const isLong = count > 2 * GARBAGE;
  const isGarbage = isLong || values.length >= GARBAGE;
  const recovers = isLong && session.model.usage.lastData > end;
  if (!pace && !(isGarbage && (isMidRun || recovers))) return undefined;
  const clock = pace
    ? ` Each takes ${duration(pace.other)} on the wire, and the display's own ${duration(pace.own)}.`
    : "";
  return finding("foreign-traffic", "error", start, {
    message: pace
      ? "Another device's traffic arrives while the display is selected."
      : "The traffic becomes invalid part-way through. Another device or task may be using the bus while the display is selected.",
    evidence: `It is valid until ${moment(start)}; then come ${plural(count, "invalid command")}, such as ${bytesText(values.slice(0, 4))}.${clock}`,
    fix: DESELECT,
    count,
  });
}

/** Traffic that stops making sense for no reason that we know. Any cause that is found takes its place. */
export function unexplained({ session, breaksOff }: Evidence): Finding | undefined {
  const { usage, chip } = session.model;
  const burst = session.invalidBurst.found;
  const isGarbled = burst && session.frameTimes[0] < burst.start && burst.rowsBefore >= SOUND_START;
  if (!isGarbled && !(breaksOff && usage.invalid > 0)) return undefined;
  const start = isGarbled ? burst.start : usage.firstInvalid;
  return finding("unexplained", "warning", start, {
    message: "The traffic becomes invalid part-way through, and the cause is not known.",
    evidence: `It is valid for the ${chip.name} until ${moment(start)}. From then on it has ${plural(usage.invalid, "invalid command")}.`,
    fix: 'Look at the waveform and at "lcdscope log" around that time. Check for noise, a loose wire, or a second task that writes to the display.',
  });
}

export const withoutLastReset = ({ session }: Evidence) => ({ ignoredReset: session.lastReset.start });

/** The settings that commands had given, and that are still at the values of the last reset. */
function lostAtReset({ session: { model } }: Evidence) {
  const sent = Object.values(model.settings).filter(({ spec, everSent }) => everSent && !spec.address && !spec.operand);
  return { sent, lost: sent.filter(({ origin }) => origin !== "command") };
}

/** The firmware goes on drawing after a reset as if there had been none. */
export function resetGlitch(evidence: Evidence): Finding | undefined {
  const { lastReset, model } = evidence.session;
  const { firstData, lastData } = model.usage;
  const { blocker, displaySwitch } = model.visibility;
  if (!(lastData > lastReset.end)) return undefined;
  const { sent, lost } = lostAtReset(evidence);
  const wasDrawing = firstData < lastReset.start;
  const isHidden = blocker && Object.keys(blocker.when).every((key) => lost.includes(model.settings[key]));
  // A driver that wakes a chip with a reset may leave some settings at their defaults, but not most.
  const isMostlyLost = lost.length >= SOUND_START && lost.length > (2 * sent.length) / 3;
  const isGlitch = isHidden ? wasDrawing || displaySwitch?.origin === "reset" : wasDrawing && isMostlyLost;
  if (!isGlitch) return undefined;
  const outcome = isHidden
    ? `the chip is left ${blocker.state}`
    : `${plural(lost.length, "setting")} are not sent again`;
  return finding("reset-glitch", isHidden ? "error" : "warning", lastReset.start, {
    message:
      "A pulse on the reset pin clears the chip's settings, and the firmware continues without a new initialisation.",
    evidence: `${pinName(evidence, "rst")} is low for ${duration(lastReset.end - lastReset.start)} at ${moment(lastReset.start)}. Display data follows, and ${outcome}.`,
    fix: "If the pulse is not intended, drive the pin high, pull it up or filter it with 100 nF, and look for other code that uses the pin. If it is intended, initialise the display again after it.",
  });
}

/** The display stops answering and comes back, and the firmware draws on it as if it had kept its settings. */
export function initLost({ session }: Evidence): Finding | undefined {
  const { model, env, connection } = session;
  const outage = connection.options.addresses?.map((address) => env.events.devices.get(address)?.outage).find(Boolean);
  const { displaySwitch, isDark } = model.visibility;
  if (!outage || !displaySwitch || isDark) return undefined;
  const isSwitchedOnAgain = displaySwitch.time > outage.start;
  if (isSwitchedOnAgain || !(model.usage.lastData > outage.end)) return undefined;
  return finding("init-lost", "warning", outage.start, {
    message: "The display stops acknowledging and later comes back, and the firmware does not initialise it again.",
    evidence: `From ${moment(outage.start)} it leaves ${plural(outage.count, "transfer")} in a row unacknowledged, as when it has no power. It answers again at ${moment(outage.end)}, and display data follows with no Display On. After a loss of power the chip is switched off.`,
    fix: "Check the result of each transfer, and run the whole initialisation when the display answers again. Then find out why it stopped: its supply, or a loose wire.",
    caveat: MAY_BE_DARK,
  });
}
