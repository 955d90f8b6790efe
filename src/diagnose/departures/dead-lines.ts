import { DATA, isI2c, type Role } from "../../../decoders/types.js";
import { STRAY_CLOCKS } from "../../../decoders/wires/control.js";
import { type Finding, finding } from "../../base/findings.js";
import { plural } from "../../base/text.js";
import { moment } from "../../base/units.js";
import type { Suspect } from "../../identify/search.js";
import type { Wiring } from "../../session/types.js";
import { changesOf, type Evidence, endsHigh, hasChip, pinName } from "../evidence.js";

// A clock or a serial data line that should move, and does not: from the start, or from some moment on, as with a loose wire.

/** The other lines change this often in two words. */
const FEWEST_CHANGES = 8;
/** An initialisation has this many words, and no line stays still through one. */
export const FEWEST_WORDS = 24;
/** One or two selects with no word are a driver setting its pins up, or waking a chip. */
const FEWEST_TRANSFERS = 4;
/** Two I2C bytes. */
const FEWEST_I2C_CHANGES = 36;

const CHECK_WIRE =
  "Look for a loose wire or probe, and for other code that reconfigures the pin or switches its peripheral off.";
export const CHECK_PIN =
  "Check that the probe has contact. Then look for a short or a broken wire, and check that the firmware configures the pin as an output, or for its peripheral.";

function clockRole({ session }: Evidence): Role {
  const { masks } = session.connection;
  return (["scl", "wr", "e", "cs"] as const).find((role) => masks[role]) ?? "scl";
}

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
  const { env, words, wordBits, connection } = evidence.session;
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
    evidence: `The other pins change ${changes} times, while it stays ${endsHigh(evidence, line) ? "high" : "low"}.`,
    fix: CHECK_PIN,
  });
}

function stuckI2cData(evidence: Evidence, sda: number): Finding | undefined {
  const clocks = changesOf(evidence, evidence.session.connection.masks.scl);
  // A line that is held low is a stuck bus, which has other causes.
  if (!endsHigh(evidence, sda) || changesOf(evidence, sda) > 1 || clocks < FEWEST_I2C_CHANGES) return undefined;
  return finding("data-stuck", "error", undefined, {
    message: `${pinName(evidence, "sda")} never changes, so no device is addressed.`,
    evidence: `It stays high, while ${pinName(evidence, "scl")} changes ${clocks} times.`,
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

export function deadSerialData(evidence: Evidence): Finding | undefined {
  const { bus, masks } = evidence.session.connection;
  if (!masks.sda || masks.sda !== evidence.stated.sda) return undefined;
  return isI2c(bus) ? stuckI2cData(evidence, masks.sda) : stuckSerialData(evidence);
}
