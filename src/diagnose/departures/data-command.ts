import { DATA, isI2c } from "../../../decoders/types.js";
import { type Finding, finding } from "../../base/findings.js";
import { plural } from "../../base/text.js";
import { moment } from "../../base/units.js";
import type { Suspect } from "../../identify/search.js";
import { INIT_COMMANDS, MANY_COMMANDS } from "../../identify/trial.js";
import { hasDc } from "../../session/environment.js";
import type { Wiring } from "../../session/types.js";
import { type Evidence, firstWords, hasChip, openingText, pinName } from "../evidence.js";
import { slipsOf } from "./slips.js";
import type { Context } from "./types.js";

// Faults of what tells commands from data: the D/C line, the ninth bit, or I2C's control byte.

/** An initialisation and a line of pixels. */
const [FEWEST_TRANSFERS, FEWEST_WORDS] = [3, 64];
/** Letters that run as commands set the glyph address over and over. A word of text does so this often. */
const LETTERS_AS_COMMANDS = 6;
/** Pixels that run as commands soon hit this many gaps in any chip's table. */
const PIXELS_AS_COMMANDS = 3;

const isAllData = ({ opening }: Suspect) => opening.every(({ flags }) => flags === DATA);

export const inverted = ({ wiring, opening }: Suspect): Wiring[] =>
  hasDc(wiring) && opening.length ? [{ ...wiring, invertsDc: true }] : [];

export const asCommands = (suspect: Suspect): Wiring[] => (isAllData(suspect) ? inverted(suspect) : []);

export function readAtFirstBit({ session }: Evidence): Partial<Wiring> {
  return { options: { ...session.connection.options, dcAtFirstBit: true } };
}

export function atFirstBit({ wiring, events }: Suspect): Wiring[] {
  return events.dcInsideWords.count ? [{ ...wiring, options: { ...wiring.options, dcAtFirstBit: true } }] : [];
}

function report(evidence: Evidence, state: "high" | "low" | "inverted", why: string): Finding {
  const { connection } = evidence.session;
  const time = firstWords(evidence)[0]?.start;
  if (isI2c(connection.bus) && !connection.bus.wirings) {
    const message = {
      high: "Commands are sent with the I2C control byte for data.",
      low: "Display data is sent with the I2C control byte for commands.",
      inverted: "The I2C control bytes for commands and data are swapped.",
    }[state];
    const fix = "Send the control byte 00h before commands, and 40h before display data.";
    return finding("i2c-control-byte", "error", time, { message, evidence: why, fix });
  }
  const line = connection.masks.dc ? pinName(evidence, "dc") : "The D/C bit";
  return finding("dc-stuck", "error", time, {
    message: `${line} is ${state === "inverted" ? "inverted" : `stuck ${state}`}, so the display cannot tell commands from data.`,
    evidence: why,
    fix: "Check its wiring, its level for commands and for display data, and that the firmware configures the pin as an output.",
  });
}

/** More commands than an initialisation has, and not of a kind that firmware repeats, like a fade or a scroll. */
function isDataRunAsCommands({ session }: Evidence): boolean {
  const { usage, score, screen } = session.model;
  const setsGlyphAddress = [...score.rows].some(({ command }) => command.action === "cgram");
  if (screen?.hasFont) return setsGlyphAddress && usage.churn >= LETTERS_AS_COMMANDS;
  if (usage.commands < FEWEST_WORDS) return false;
  return usage.invalid >= PIXELS_AS_COMMANDS || (usage.commands >= MANY_COMMANDS && score.rows.size >= INIT_COMMANDS);
}

/** With no chip, all that shows is a stated line that stays still through more than one long run of pixels. */
function isStatedAndStill({ session, stated }: Evidence, isHigh: boolean): boolean {
  const { connection, env, words, lastReset } = session;
  const isVaried = !isHigh || env.events.transfers.count >= FEWEST_TRANSFERS || lastReset.end > 0;
  const isStated = stated.dc !== undefined && stated.dc === connection.masks.dc;
  return isStated && words >= FEWEST_WORDS && isVaried && !env.events.partialWords.count;
}

export function dcStuck(evidence: Evidence, { explanation }: Context): Finding | undefined {
  const { wordBits, words, model, connection } = evidence.session;
  if (!wordBits.writes || wordBits.varyingFlags & DATA) return undefined;
  const isHigh = (wordBits.alwaysSetFlags & DATA) !== 0;
  const showsOnChip = isHigh ? explanation !== undefined || model.usage.resets > 0 : isDataRunAsCommands(evidence);
  if (!hasDc(connection) || !(hasChip(evidence) ? showsOnChip : isStatedAndStill(evidence, isHigh))) return undefined;
  const all = `All ${plural(words, "word")} arrive as`;
  return isHigh
    ? report(evidence, "high", `${all} display data, even the first ones (${openingText(firstWords(evidence))}).`)
    : report(evidence, "low", `${all} commands, and none as display data.`);
}

export function dcInverted(evidence: Evidence, { explanation }: Context): Finding | undefined {
  if (!explanation || !(evidence.session.wordBits.varyingFlags & DATA)) return undefined;
  const { name } = explanation.fits[0].chip;
  return report(evidence, "inverted", `With commands and data swapped, the words are a valid ${name} sequence.`);
}

export function dcEarly(evidence: Evidence, { explanation, isHarmful }: Context): Finding | undefined {
  const { events, gauges } = evidence.session.env;
  const { dcInsideWords } = events;
  const { count, first } = dcInsideWords;
  // After a lost or extra clock D/C moves on time, and it is the words that are out of step.
  const isOutOfStep = !explanation && slipsOf(evidence).some(({ start, end }) => start <= first && first <= end);
  if (!count || isOutOfStep) return undefined;
  const severity = explanation || isHarmful(first) ? "error" : "warning";
  // D/C counts only at a word's last clock, so some drivers set it late on purpose; but then they do so both ways.
  if (severity === "warning" && count > gauges.dcHold.count * 0.75) return undefined;
  const [[bits]] = dcInsideWords.ranked();
  return finding("dc-early", severity, first, {
    message: `${pinName(evidence, "dc")} changes in the middle of a byte, so the display reads data as commands, or commands as data.`,
    evidence: `It first happens at ${moment(first)}, and ${plural(count, "time")} in total, most often after ${plural(bits, "bit")}.`,
    fix: "Change D/C only when the SPI peripheral is idle, not as soon as DMA ends or its transmit buffer is empty.",
    count,
  });
}
