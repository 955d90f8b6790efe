import { isComplete } from "../../../decoders/pins.js";
import { isI2c, READ, type Role } from "../../../decoders/types.js";
import { type Finding, finding } from "../../base/findings.js";
import { plural } from "../../base/text.js";
import { moment } from "../../base/units.js";
import type { Suspect } from "../../identify/search.js";
import type { Wiring } from "../../session/types.js";
import { changesOf, type Evidence, hasChip, pinName } from "../evidence.js";
import type { Context } from "./types.js";

// Reset, chip select and R/W, where they keep the chip from listening.

/** One serial word, or a few parallel ones. Lines that float at power-up make fewer. */
const FEWEST_CLOCKS = 8;
/** A host may poll a status a few times, and read a few bytes back. */
const FEWEST_READS = 3;

/** As if those pins were tied to their working levels. */
function without(wiring: Wiring, ...roles: Role[]): Wiring[] {
  const masks = Object.fromEntries(Object.entries(wiring.masks).filter(([role]) => !roles.includes(role as Role)));
  return roles.some((role) => wiring.masks[role]) && isComplete(wiring.bus, masks) ? [{ ...wiring, masks }] : [];
}

export const alwaysListening = (wiring: Wiring) => without(wiring, "cs", "cs2", "rst");
export const outOfReset = ({ wiring, events }: Suspect) => (events.whileReset.count ? without(wiring, "rst") : []);
export const withoutReset = ({ meant }: Evidence) => without(meant, "rst")[0];
export const withoutSelect = ({ meant, session }: Evidence) =>
  session.words ? undefined : without(meant, "cs", "cs2")[0];

const isMostlyDeselected = ({ events }: Suspect) => events.whileDeselected.count > events.latches.count;

export function selected(suspect: Suspect): Wiring[] {
  const { wiring, events } = suspect;
  // A select that frames the words is inverted, not dead.
  return isMostlyDeselected(suspect) && events.selects.count < 2 ? without(wiring, "cs", "cs2") : [];
}

/** For a select that ends before the words do. */
export function selectIgnored({ wiring, events }: Suspect): Wiring[] {
  return events.partialWords.count > events.transfers.count / 2 ? without(wiring, "cs", "cs2") : [];
}

export function selectHigh(suspect: Suspect): Wiring[] {
  const { wiring, events } = suspect;
  const { cs, cs2, ...masks } = wiring.masks;
  const isPulsing = events.selects.count > 0;
  return cs && !cs2 && isPulsing && isMostlyDeselected(suspect) ? [{ ...wiring, masks: { ...masks, cs2: cs } }] : [];
}

export function alwaysWriting({ wiring, opening }: Suspect): Wiring[] {
  return opening.length && opening.every(({ flags }) => flags & READ) ? without(wiring, "rw") : [];
}

export function resetHeld(evidence: Evidence): Finding | undefined {
  const { env, words, connection } = evidence.session;
  const { whileReset, endsInReset, latches } = env.events;
  const [fewest, unit] = isI2c(connection.bus) ? [1, "transfer"] : [FEWEST_CLOCKS, "clock"];
  const recovers = words > 0 && whileReset.count < latches.count / 2 && !endsInReset;
  if (whileReset.count < fewest || recovers) return undefined;
  const isStill = changesOf(evidence, connection.masks.rst) === 0;
  return finding("reset-held", endsInReset ? "error" : "warning", whileReset.first, {
    message: "The display is held in reset while the firmware sends to it.",
    evidence: `${pinName(evidence, "rst")} is low during ${plural(whileReset.count, unit)} from ${moment(whileReset.first)}${endsInReset ? ", and is still low at the end" : ""}.`,
    fix: `Reset is active low: pulse it low, then drive it high before the first command.${isStill ? " If that probe is not connected, give --pins without it." : ""}`,
  });
}

/** Commands and data go on after the last word. Other devices have no D/C, and a second display would have had a turn before. */
function notSelectedAgain(evidence: Evidence): Finding | undefined {
  const { env, model, neighbours } = evidence.session;
  const { whileDeselected, idleDcChanges } = env.events;
  const goesOn = whileDeselected.first > model.end && idleDcChanges >= FEWEST_CLOCKS;
  if (!goesOn || neighbours.length || !hasChip(evidence)) return undefined;
  return finding("cs-inactive", "warning", whileDeselected.first, {
    message: "Chip select stops going active, although commands and data continue.",
    evidence: `From ${moment(whileDeselected.first)}, ${plural(whileDeselected.count, "clock")} are sent while chip select is inactive, and D/C changes ${idleDcChanges} times.`,
    fix: "Unless that traffic is for a second display, look for a loose wire, or for other code that reconfigures the chip select pin.",
  });
}

export function neverSelected(evidence: Evidence): Finding | undefined {
  const { env, words, connection, prefix } = evidence.session;
  const { whileDeselected, latches } = env.events;
  if (words > 0) return notSelectedAgain(evidence);
  if (whileDeselected.count < FEWEST_CLOCKS || latches.count > whileDeselected.count / 4) return undefined;
  const { cs, cs2 = 0 } = connection.masks;
  const isCs2Low = changesOf(evidence, cs2) === 0 && !(prefix.levels[0] & cs2);
  const [role, idle, active] =
    cs2 && (isCs2Low || !cs) ? (["cs2", "low", "high"] as const) : (["cs", "high", "low"] as const);
  return finding("cs-inactive", "error", whileDeselected.first, {
    message: "The display is never selected, so it ignores everything.",
    evidence: `${pinName(evidence, role)} is ${idle} during all ${plural(whileDeselected.count, "clock")}, from ${moment(whileDeselected.first)}.`,
    fix: `Drive it ${active} for each transfer. If it already pulses, its polarity is inverted, or the probe is on the chip select of another device.`,
  });
}

/** We read the select as active high. That is right for some chips, and for a probe ahead of an inverter. */
export function selectInverted(evidence: Evidence): Finding | undefined {
  const { session, stated, rivals, isGiven } = evidence;
  const { masks, options, bus, chip } = session.connection;
  // The framings belong to chips whose select is active high.
  if (isGiven.pins || bus.carrier || !masks.cs2 || masks.cs || options.selectsAsFlags) return undefined;
  const name = evidence.channelName(masks.cs2);
  const saysLow = /^[n/!~]_?cs|cs1?_?[#bnx]$/i.test(name);
  const needsLow = hasChip(evidence) && ![chip, ...rivals].some(({ hasHighSelect }) => hasHighSelect);
  const isWrong = saysLow || (needsLow && stated.cs === masks.cs2);
  const why = saysLow ? "its name says active low" : `the ${chip.name}'s chip select is active low`;
  return finding("cs-inactive", isWrong ? "warning" : "info", session.env.events.latches.first, {
    message: `Chip select, "${name}", is high while the firmware sends${isWrong ? `, but ${why}` : ""}.`,
    evidence:
      "It is read as active high. That is right for a CS2 pin, or if there is an inverter between the probe and the chip.",
    fix: "If it goes straight to a pin that is active low, the chip receives nothing: drive it low for each transfer.",
  });
}

export function rwHigh(evidence: Evidence, { explanation }: Context): Finding | undefined {
  const { env, model, connection, wordBits, words } = evidence.session;
  const { readsDrivenEarly, latches } = env.events;
  const { compared, differing } = model.reads;
  if (!connection.masks.rw) return undefined;
  const message = `${pinName(evidence, "rw")} stays high during writes, so the display treats them as reads.`;
  const isDrivenByHost = readsDrivenEarly.count >= FEWEST_READS;
  if (words && !wordBits.writes && (explanation || isDrivenByHost)) {
    return finding("rw-high", "error", latches.first, {
      message,
      evidence: `All ${plural(words, "strobe")} are reads, but the host has put commands and data on the bus for them.`,
      fix: "Tie R/W to ground if the firmware never reads. Otherwise drive it low for each write.",
    });
  }
  if (!isDrivenByHost || differing < Math.max(FEWEST_READS, compared / 2)) return undefined;
  return finding("rw-high", "error", readsDrivenEarly.first, {
    message,
    evidence: `In ${plural(readsDrivenEarly.count, "read strobe")} from ${moment(readsDrivenEarly.first)} the host drives the bus itself, and the value is not the one in the chip.`,
    fix: "Drive R/W low again after each busy poll.",
    count: readsDrivenEarly.count,
  });
}
