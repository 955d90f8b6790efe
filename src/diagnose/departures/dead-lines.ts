import { DATA, DATA_ROLES, isI2c, type Role } from "../../../decoders/types.js";
import { type Finding, finding } from "../../base/findings.js";
import { listed, plural } from "../../base/text.js";
import type { Suspect } from "../../identify/search.js";
import type { Wiring } from "../../session/types.js";
import { changesOf, clockRole, type Evidence, pinName } from "../evidence.js";
import type { Context } from "./types.js";

// A clock or a data line that should move, and does not.

/** Lines float at power-up, which can look like this many clocks. */
const STRAY_CLOCKS = 2;
/** The other lines change this often in two words. */
const FEWEST_CHANGES = 8;
/** An initialisation has this many words, and no line stays still through one. */
const FEWEST_WORDS = 24;
/** By the bus's width: with this many different words, a line stays still by chance about once in a hundred, or less. */
const FEWEST_VALUES: Record<number, number> = { 4: 6, 8: 14, 16: 14 };

const CHECK_PIN =
  "Check that the probe has contact. Then look for a short or a broken wire, and check that the firmware sets the pin up as an output or for its peripheral.";

/** A select that pulses with each word still shows what the firmware meant to send. */
export function selectAsStrobe({ wiring, events }: Suspect): Wiring[] {
  const { wr, e, ...masks } = wiring.masks;
  const isDead = (wr ?? e) !== undefined && events.latches.count + events.whileDeselected.count <= STRAY_CLOCKS;
  return isDead && masks.cs ? [{ ...wiring, masks }] : [];
}

export function deadClock(evidence: Evidence): Finding | undefined {
  const { env, words, prefix, connection } = evidence.session;
  const { latches, whileDeselected, whileReset, cutAtStart, devices } = env.events;
  const clock = clockRole(evidence);
  const clocks = latches.count + whileDeselected.count + whileReset.count + cutAtStart.count;
  if (words || devices.size || clocks > STRAY_CLOCKS) return undefined;
  const { [clock]: line = 0, rst: _, ...others } = connection.masks;
  const changes = changesOf(evidence, ...Object.values(others));
  if (changes < FEWEST_CHANGES || changesOf(evidence, line) >= FEWEST_CHANGES) return undefined;
  return finding("no-clock", "error", undefined, {
    message: `${pinName(evidence, clock)} never pulses, so the display receives nothing.`,
    evidence: `The other pins change ${changes} times, while it stays ${prefix.levels[prefix.count - 1] & line ? "high" : "low"}.`,
    fix: CHECK_PIN,
  });
}

function stuckSerialData(evidence: Evidence): Finding | undefined {
  const { words, wordBits, connection, env } = evidence.session;
  const { sda, sdo, dc } = connection.masks;
  if (words < FEWEST_WORDS || wordBits.varying & 255 || changesOf(evidence, sda) > STRAY_CLOCKS) return undefined;
  // A fill of one colour is all data, and a device that is only read answers on its own line.
  const isFill = dc !== undefined && (wordBits.alwaysSetFlags & DATA) !== 0;
  if (isFill || changesOf(evidence, sdo) >= FEWEST_CHANGES) return undefined;
  return finding("data-stuck", "error", env.events.latches.first, {
    message: `${pinName(evidence, "sda")} never moves, so the display receives no commands and no picture.`,
    evidence: `It stays ${wordBits.alwaysSet & 1 ? "high" : "low"} through ${plural(env.events.latches.count, "clock")}.`,
    fix: `${CHECK_PIN} The display's data input must be on the host's output (MOSI).`,
  });
}

function stuckBusLines(evidence: Evidence, { isHarmful }: Context): Finding | undefined {
  const { words, wordBits, connection, env, model, buffer } = evidence.session;
  const roles = DATA_ROLES.filter((role) => connection.masks[role]);
  const maskOf = (role: Role) => 1 << (roles.indexOf(role) + (env.width === 4 ? 4 : 0));
  // Only pixels use the upper byte of a 16-bit bus, and a picture need not use every bit.
  const stuck = roles.slice(0, 8).filter((role) => !(wordBits.varying & maskOf(role)));
  const hasCommands = !(wordBits.alwaysSetFlags & DATA);
  if (!stuck.length || words < FEWEST_WORDS || !hasCommands) return undefined;
  if (new Set(buffer.words(4096).map(({ value }) => value)).size < FEWEST_VALUES[env.width]) return undefined;
  // ASCII leaves the top bit low, and so do Clear and Home.
  const isPlainText = model.screen?.hasFont && env.width === 8 && stuck.join() === "d7" && !(wordBits.alwaysSet & 128);
  if (isPlainText && !isHarmful()) return undefined;
  const levels = stuck.map((role) => `${role.toUpperCase()} is ${wordBits.alwaysSet & maskOf(role) ? "high" : "low"}`);
  return finding("data-stuck", "error", env.events.latches.first, {
    message: `${listed(stuck.map((role) => pinName(evidence, role)))} never ${stuck.length > 1 ? "move" : "moves"}, so the display receives wrong commands and data.`,
    evidence: `${listed(levels)} in all ${plural(words, "word")}, while the other data lines change.`,
    fix: CHECK_PIN,
  });
}

export function stuckData(evidence: Evidence, context: Context): Finding | undefined {
  const { bus, masks } = evidence.session.connection;
  const { stated } = evidence;
  if (bus.parallel) return DATA_ROLES.some((role) => stated[role]) ? stuckBusLines(evidence, context) : undefined;
  return !isI2c(bus) && masks.sda && masks.sda === stated.sda ? stuckSerialData(evidence) : undefined;
}
