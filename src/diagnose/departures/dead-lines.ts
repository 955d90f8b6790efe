import { DATA, DATA_ROLES, isI2c, type Role } from "../../../decoders/types.js";
import { STRAY_CLOCKS } from "../../../decoders/wires/control.js";
import { type Finding, finding } from "../../base/findings.js";
import { listed, plural } from "../../base/text.js";
import { moment } from "../../base/units.js";
import type { Suspect } from "../../identify/search.js";
import { INIT_COMMANDS } from "../../identify/trial.js";
import type { Wiring } from "../../session/types.js";
import { changesOf, clockRole, type Evidence, hasChip, pinName } from "../evidence.js";
import type { Context } from "./types.js";

// A clock or a data line that should move, and does not: from the start, or from some moment on, as with a loose wire.

/** The other lines change this often in two words. */
const FEWEST_CHANGES = 8;
/** An initialisation has this many words, and no line stays still through one. */
const FEWEST_WORDS = 24;
/** By the bus's width: with this many different words, a line stays still by chance about once in a hundred, or less. */
const FEWEST_VALUES: Record<number, number> = { 4: 6, 8: 14, 16: 14 };

/** An initialisation with only the standard commands, and a fill or two, has fewer. */
const MANY_VALUES = 24;
const WORDS_LOOKED_AT = 4096;
/** One or two selects with no word are a driver setting its pins up, or waking a chip. */
const FEWEST_TRANSFERS = 4;
/** Two I2C bytes. */
const FEWEST_I2C_CHANGES = 36;

const CHECK_WIRE =
  "Look for a loose wire or probe, and for other code that reconfigures the pin or switches its peripheral off.";
const CHECK_PIN =
  "Check that the probe has contact. Then look for a short or a broken wire, and check that the firmware configures the pin as an output, or for its peripheral.";

/** A select that pulses with each word still shows what the firmware meant to send. */
export function selectAsStrobe({ wiring, events }: Suspect): Wiring[] {
  const { wr, e, ...masks } = wiring.masks;
  const isDead = (wr ?? e) !== undefined && events.latches.count + events.whileDeselected.count <= STRAY_CLOCKS;
  return isDead && masks.cs ? [{ ...wiring, masks }] : [];
}

/** The select goes on pulsing after the last word, with no clocks inside it. */
function clockStops(evidence: Evidence): Finding | undefined {
  const { env, model } = evidence.session;
  const { emptySelects } = env.events;
  if (emptySelects < FEWEST_TRANSFERS || !hasChip(evidence)) return undefined;
  return finding("no-clock", "warning", model.end, {
    message: `${pinName(evidence, clockRole(evidence))} stops, so the display receives nothing more.`,
    evidence: `The last word ends at ${moment(model.end)}. After that, the display is selected ${plural(emptySelects, "time")} and receives no complete word.`,
    fix: CHECK_WIRE,
  });
}

export function deadClock(evidence: Evidence): Finding | undefined {
  const { env, words, wordBits, prefix, connection } = evidence.session;
  const { latches, whileDeselected, whileReset, cutAtStart, devices } = env.events;
  const clock = clockRole(evidence);
  const clocks = latches.count + whileDeselected.count + whileReset.count + cutAtStart.count;
  if (wordBits.writes) return clockStops(evidence);
  // Reads have a strobe of their own.
  if (devices.size || clocks - words > STRAY_CLOCKS) return undefined;
  const { [clock]: line = 0, rst: _, ...others } = connection.masks;
  const changes = changesOf(evidence, ...Object.values(others));
  if (changes < FEWEST_CHANGES || changesOf(evidence, line) >= FEWEST_CHANGES) return undefined;
  return finding("no-clock", "error", undefined, {
    message: `${pinName(evidence, clock)} never pulses, so the display receives nothing.`,
    evidence: `The other pins change ${changes} times, while it stays ${prefix.levels[prefix.count - 1] & line ? "high" : "low"}.`,
    fix: CHECK_PIN,
  });
}

function stuckI2cData(evidence: Evidence): Finding | undefined {
  const { connection, prefix } = evidence.session;
  const { scl, sda = 0 } = connection.masks;
  // A line that is held low is a stuck bus, which has other causes.
  const isHigh = (prefix.levels[prefix.count - 1] & sda) !== 0;
  if (!isHigh || changesOf(evidence, sda) > 1 || changesOf(evidence, scl) < FEWEST_I2C_CHANGES) return undefined;
  return finding("data-stuck", "error", undefined, {
    message: `${pinName(evidence, "sda")} never changes, so no device is addressed.`,
    evidence: `It stays high, while ${pinName(evidence, "scl")} changes ${changesOf(evidence, scl)} times.`,
    fix: CHECK_PIN,
  });
}

/** Commands and data go on taking turns to the end, with every bit alike. */
function serialDataStops(evidence: Evidence): Finding | undefined {
  const { value, since, turns } = evidence.session.wordBits.lastRun;
  if (turns < 2 * FEWEST_TRANSFERS || (value !== 0 && value !== 255) || !hasChip(evidence)) return undefined;
  return finding("data-stuck", "error", since, {
    message: `${pinName(evidence, "sda")} stops changing, so the display receives no more commands and no picture.`,
    evidence: `From ${moment(since)} to the end it stays ${value ? "high" : "low"}, although D/C switches between commands and data ${turns} times.`,
    fix: CHECK_WIRE,
  });
}

function stuckSerialData(evidence: Evidence): Finding | undefined {
  const { words, wordBits, connection, env } = evidence.session;
  const { sda, sdo, dc } = connection.masks;
  if (wordBits.varying & 255) return serialDataStops(evidence);
  if (words < FEWEST_WORDS || changesOf(evidence, sda) > STRAY_CLOCKS) return undefined;
  // A fill of one colour is all data, and a device that is only read answers on its own line.
  const isFill = dc !== undefined && (wordBits.alwaysSetFlags & DATA) !== 0;
  if (isFill || changesOf(evidence, sdo) >= FEWEST_CHANGES) return undefined;
  return finding("data-stuck", "error", env.events.latches.first, {
    message: `${pinName(evidence, "sda")} never changes, so the display receives no commands and no picture.`,
    evidence: `It stays ${wordBits.alwaysSet & 1 ? "high" : "low"} through ${plural(env.events.latches.count, "clock")}.`,
    fix: `${CHECK_PIN} The display's data input must be on the host's output (MOSI).`,
  });
}

function stuckBusLines(evidence: Evidence, { isHarmful }: Context): Finding | undefined {
  const { words, wordBits, connection, env, model, buffer } = evidence.session;
  // Only pixels use the upper byte of a 16-bit bus, and a picture need not use every bit.
  const roles = DATA_ROLES.filter((role) => connection.masks[role]).slice(0, 8);
  const maskOf = (role: Role) => 1 << (roles.indexOf(role) + (env.width === 4 ? 4 : 0));
  const hasCommands = !(wordBits.alwaysSetFlags & DATA);
  const firstWords = buffer.words(WORDS_LOOKED_AT);
  const values = [...new Set(firstWords.map(({ value }) => value & 255))];
  if (wordBits.writes < FEWEST_WORDS || !hasCommands || values.length < FEWEST_VALUES[env.width]) return undefined;
  const report = (lines: Role[], what: string, why: string) =>
    finding("data-stuck", "error", env.events.latches.first, {
      message: `${listed(lines.map((role) => pinName(evidence, role)))} ${what}, so the display receives wrong commands and data.`,
      evidence: why,
      fix: CHECK_PIN,
    });
  const stuck = roles.filter((role) => !(wordBits.varying & maskOf(role)));
  // Small numbers leave the top bits low. So does any amount of ASCII, and so do Clear and Home.
  const areTopAndLow = env.width > 4 && stuck.every((role) => maskOf(role) > Math.max(...values));
  const mayBeMeant = areTopAndLow && (model.screen?.hasFont ? !isHarmful() : values.length < MANY_VALUES);
  if (stuck.length && !mayBeMeant) {
    const levels = stuck.map(
      (role) => `${role.toUpperCase()} is ${wordBits.alwaysSet & maskOf(role) ? "high" : "low"}`,
    );
    const why = `${listed(levels)} in all ${plural(words, "word")}, while the other data lines change.`;
    return report(stuck, stuck.length > 1 ? "never change" : "never changes", why);
  }
  // There are many pairs, so one may agree by chance. It counts only where something is wrong. If no command is,
  // it must be a single pair, through many words and a whole initialisation, since pixels have patterns of their own.
  const areAlike = (a: Role, b: Role) =>
    !stuck.includes(a) && values.every((value) => !(value & maskOf(a)) === !(value & maskOf(b)));
  const groups = roles.map((a) => roles.filter((b) => areAlike(a, b))).filter((lines) => lines.length > 1);
  const [joined] = groups;
  const commands = new Set(firstWords.flatMap(({ value, flags }) => (flags ? [] : value)));
  const isBeyondChance = groups.length === 2 && values.length >= MANY_VALUES && commands.size >= INIT_COMMANDS;
  const goesWrong = !hasChip(evidence) || (isHarmful() && (model.usage.invalid > 0 || isBeyondChance));
  if (!joined || !goesWrong) return undefined;
  const why = `They are equal in ${values.length} different words, as they would be with a short between them.`;
  return report(joined, "are always at the same level", why);
}

export function stuckData(evidence: Evidence, context: Context): Finding | undefined {
  const { bus, masks } = evidence.session.connection;
  const { stated } = evidence;
  if (bus.parallel) return DATA_ROLES.some((role) => stated[role]) ? stuckBusLines(evidence, context) : undefined;
  if (!masks.sda || masks.sda !== stated.sda) return undefined;
  return isI2c(bus) ? stuckI2cData(evidence) : stuckSerialData(evidence);
}
