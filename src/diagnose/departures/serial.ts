import { allOf } from "../../../decoders/masks.js";
import { DATA_ROLES, isI2c } from "../../../decoders/types.js";
import { type Finding, finding } from "../../base/findings.js";
import { plural } from "../../base/text.js";
import { moment, US } from "../../base/units.js";
import type { Suspect } from "../../identify/search.js";
import type { Wiring } from "../../session/types.js";
import { type Evidence, firstWords, isSpi, openingText, pinName } from "../evidence.js";
import { hiddenPicture } from "../state.js";
import { locate, slipsOf, wordBitsOn } from "./slips.js";
import type { Context } from "./types.js";

// Faults in how bits become words.

/** Fewer changes than this can all fall in the clock's sample by chance. */
const FEWEST_CHANGES = 32;

export const clockInverted = ({ session }: Evidence) => ({ inverted: session.connection.masks.scl });

export function onFallingEdge({ wiring, events }: Suspect): Wiring[] {
  const isLate = events.dataWhileClockHigh.count + events.dataAtLatch.count > events.dataChanges.count / 2;
  return isLate ? [{ ...wiring, inverted: wiring.masks.scl }] : [];
}

export const bitsReversed = ({ wiring }: Suspect): Wiring[] =>
  isSpi(wiring.bus) ? [{ ...wiring, reversesBits: true }] : [];

/** The data, or a parallel bus's strobe. An inverted serial clock is another SPI mode. */
export function linesInverted({ wiring }: Suspect): Wiring[] {
  const { masks } = wiring;
  const data = isSpi(wiring.bus) ? masks.sda : allOf(DATA_ROLES.map((role) => masks[role]));
  return [data, masks.wr ?? masks.e].flatMap((inverted) => (inverted ? { ...wiring, inverted } : []));
}

export function changesAtLatch({ session: { env, sampling } }: Evidence): boolean {
  const { dataAtLatch, dataChanges, singleSamples, latches } = env.events;
  // With a slow analyzer, a bit-banged set-up of a microsecond also lands in the clock's sample.
  if (dataAtLatch.count < FEWEST_CHANGES || sampling.period > US) return false;
  const isFinelySampled = singleSamples.count < latches.count / 5;
  return dataAtLatch.count / dataChanges.count >= (isFinelySampled ? 0.9 : 0.999);
}

export function spiMode(evidence: Evidence, { explanation }: Context): Finding | undefined {
  const { dataAtLatch, dataChanges, dataWhileClockHigh } = evidence.session.env.events;
  const isAtLatch = changesAtLatch(evidence);
  if (!isAtLatch && !explanation) return undefined;
  const { first } = isAtLatch || !dataWhileClockHigh.count ? dataAtLatch : dataWhileClockHigh;
  return finding("spi-mode", "error", first, {
    message: "Data changes on the rising clock edge, which is when the display reads it.",
    evidence: isAtLatch
      ? `${dataAtLatch.count} of ${plural(dataChanges.count, "change")} within words fall in the same sample as that edge, from ${moment(first)}.`
      : `From ${moment(first)} it changes just after that edge, and the commands make sense only when read on the falling one.`,
    fix: "Use SPI mode 0 or 3, in which data changes on the falling edge.",
  });
}

export function bitOrder(evidence: Evidence, { explanation }: Context): Finding | undefined {
  if (!explanation) return undefined;
  const { trials, session, table } = evidence;
  const { chip, options } = session.connection;
  const [asRead, meant] = [firstWords(evidence), trials.opening({ ...session.connection, reversesBits: true })];
  const orTheAnalyzer = table
    ? " If the analyzer that made this table was set to LSB first, set it to MSB first instead."
    : "";
  return finding("bit-order", table ? "warning" : "error", asRead[0]?.start, {
    message: "The bits of every byte are in reverse order.",
    evidence: `The chip reads ${openingText(asRead)}. Reversed, that is ${openingText(meant)}, and the rest makes sense too.`,
    fix: `Send the ${options.lsbFirst ? "least" : "most"} significant bit first, as the ${chip.name} requires.${orTheAnalyzer}`,
  });
}

export function invertedLine(evidence: Evidence, { explanation }: Context): Finding | undefined {
  if (!explanation) return undefined;
  const { suspect, undone } = explanation;
  const role = (["sda", "wr", "e"] as const).find((each) => undone.masks[each] === undone.inverted);
  return finding("line-inverted", "error", suspect.opening[0]?.start, {
    message: `${role ? `${pinName(evidence, role)} is` : "The data lines are"} inverted.`,
    evidence: `The chip reads ${openingText(suspect.opening)}. Without the inversion it would read ${openingText(evidence.trials.opening(undone))}, and the rest makes sense too.`,
    fix: 'Look for a level shifter that inverts, such as a single transistor. If the probe is on the input of an inverter that should be there, put "!" before its channel in --pins.',
  });
}

/** A byte that is mistaken for a read command makes the model count a dummy clock that the host never meant. */
function isFromStrayRead({ session: { model, env } }: Evidence): boolean {
  const { slips } = env.events;
  return model.usage.invalid > 0 && slips.length > 0 && slips.every(({ isFromRead }) => isFromRead);
}

/** Many transfers end inside a word, so it is the firmware's or the hardware's habit. */
function endsEarly(evidence: Evidence, severity: Finding["severity"]): Finding {
  const { env, connection } = evidence.session;
  const { partialWords, transfers } = env.events;
  const [[bits]] = partialWords.ranked();
  const onI2c = isI2c(connection.bus);
  const serialFix =
    bits === 8
      ? "This bus takes 9-bit words, with the D/C bit first. Send nine bits, or set the chip's interface pins to 4-line SPI."
      : "Release chip select only when the SPI peripheral is idle, not as soon as its transmit buffer is empty.";
  return finding("partial-word", severity, partialWords.first, {
    message: `${onI2c ? "A START or STOP comes" : "Chip select ends"} in the middle of a word, so the display drops that word.`,
    evidence: `${partialWords.count} of ${plural(transfers.count, "transfer")} end early, most often after ${plural(bits, "bit")}; the first at ${moment(partialWords.first)}.`,
    fix: onI2c
      ? "Look for noise on SDA while SCL is high, or a second master. For probe noise, try --glitch."
      : serialFix,
    count: partialWords.count,
  });
}

export function partialWord(evidence: Evidence, { isHarmful }: Context): Finding | undefined {
  const { env, connection } = evidence.session;
  const { partialWords, transfers } = env.events;
  const slips = slipsOf(evidence);
  if (!(partialWords.count || slips.length) || isFromStrayRead(evidence)) return undefined;
  const share = partialWords.count / transfers.count;
  const isCommon = (partialWords.count >= 3 && share >= 0.02) || (share >= 0.25 && transfers.count > 2);
  if (isCommon) return endsEarly(evidence, "error");
  const wordBits = wordBitsOn(connection.bus);
  const byOneClock = slips.find(({ bits }) => bits === 1 || bits === wordBits - 1);
  // The word that is lost may be the one that would have undone an earlier Display Off, or the reset's.
  const isLeftDark = hiddenPicture(evidence)?.severity === "error";
  const severityOf = (time: number) => (isHarmful(isLeftDark ? undefined : time) ? "error" : "warning");
  if (!byOneClock && partialWords.count) return endsEarly(evidence, severityOf(partialWords.first));
  const slip = byOneClock ?? slips[0];
  const { bits, start } = slip;
  const place = locate(slip, evidence);
  const clocks =
    2 * bits <= wordBits ? `${plural(bits, "clock")} too many` : `${plural(wordBits - bits, "clock")} too few`;
  const where = place
    ? ` The words lose their bit alignment ${place.isGuess ? "probably " : ""}at ${moment(place.from)}.`
    : "";
  return finding("partial-word", severityOf(start), place?.from ?? start, {
    message: `A transfer has ${clocks}, so the rest of its words are shifted.`,
    evidence: `It begins at ${moment(start)}, and ends with ${plural(bits, "bit")} left over.${where}`,
    fix: `Look for ringing, crosstalk or slow edges on ${pinName(evidence, "scl")}: shorten the wires, or put 33 to 100 ohms in series at the host. If the display looks right, only the analyzer saw it.`,
    count: slips.length,
  });
}

export function withoutExtraClocks(evidence: Evidence): Partial<Wiring> | undefined {
  const extraClocks = slipsOf(evidence).flatMap((slip) => (slip.bits === 1 && locate(slip, evidence)) || []);
  return extraClocks.length ? { extraClocks } : undefined;
}
