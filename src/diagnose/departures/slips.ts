import type { Slip } from "../../../decoders/events.js";
import type { Gauge } from "../../../decoders/gauge.js";
import { type Bus, DATA, type RawWord } from "../../../decoders/types.js";
import { reverseByte } from "../../base/numbers.js";
import { MS } from "../../base/units.js";
import type { ExtraClock } from "../../session/types.js";
import { type Evidence, hasChip } from "../evidence.js";
import { likeliestRepeat, surpriseFrom } from "./repeated-bit.js";

// Serial transfers that have a clock too many or too few, and where in them it is.

/** A host that sends spare clocks on purpose does so in at least this share of its transfers. */
const HABIT = 1 / 4;
/** No host pauses this long inside a word. */
const AT_REST = MS;
/** A word that is this much longer than most has a pause between two bytes inside it. */
const STRETCHED = 1.1;
/** An extra pulse splits a cycle, and the shorter part is at most a half. This share leaves room for jitter. */
const GLITCH = 0.6;
/** Fewer words than this do not show which values are usual. */
const FEWEST_EXAMPLES = 256;

export const wordBitsOn = (bus: Bus) => (bus.id === "spi3" ? 9 : 8);

export function slipsOf(evidence: Evidence): Slip[] {
  const { env, connection } = evidence.session;
  const { slips, spareClocks, transfers, unfinished } = env.events;
  const isHabit = spareClocks.count > 1 && spareClocks.count >= HABIT * transfers.count;
  // With no select to end it, a transfer shows its slip only by the bits that are left over when the bus rests.
  const isLeftOver = unfinished.bits > 0 && evidence.end - unfinished.end > AT_REST && hasChip(evidence);
  const all = [...slips, ...(isLeftOver && !connection.bus.carrier ? [{ ...unfinished, end: evidence.end }] : [])];
  // One clock too many or too few leaves one bit over, or all but one. Any other number that makes whole bytes is padding.
  return all.filter(({ mayBeMeant, bits }) => !(mayBeMeant && (isHabit || (bits > 1 && bits < 8))));
}

/** A pulse that is far shorter than the clock's own. */
function glitchIn({ start, end }: Slip, cycle: number, { session }: Evidence): ExtraClock | undefined {
  const { clockCycle, clockHigh, clockLow } = session.env.gauges;
  const lengthOf = ({ worstStart, worstEnd }: Gauge) => worstEnd - worstStart;
  const isInside = clockCycle.worstStart >= start && clockCycle.worstEnd <= end;
  if (!isInside || lengthOf(clockCycle) + session.sampling.period > GLITCH * cycle) return undefined;
  return { from: lengthOf(clockHigh) < lengthOf(clockLow) ? clockHigh.worstStart : clockLow.worstEnd, clock: 0 };
}

/** Where the transfer falls out of step. Undefined where nothing shows it; a guess where only the data does. */
export function locate(slip: Slip, evidence: Evidence): (ExtraClock & { isGuess?: boolean }) | undefined {
  const { buffer, connection, sampling } = evidence.session;
  const bits = wordBitsOn(connection.bus);
  const all = buffer.words();
  const isInside = ({ start }: RawWord) => start >= slip.start && start <= slip.end;
  const words = all.filter(isInside);
  if (!words.length) return undefined;
  const lengthOf = ({ start, end }: RawWord) => end - start;
  const usual = words.reduce((least, word) => Math.min(least, lengthOf(word)), Infinity);
  const typical = lengthOf(words[0]);
  const glitch = slip.bits === 1 ? glitchIn(slip, typical / (bits - 1), evidence) : undefined;
  if (glitch) return glitch;
  const lastInStep = words.findLastIndex((word) => lengthOf(word) <= STRETCHED * usual + 2 * sampling.period);
  const byPauses = lastInStep < words.length - 1 ? lastInStep : undefined;
  if (slip.bits !== 1) return byPauses === undefined ? undefined : { from: words[byPauses + 1].start, clock: 0 };
  const onWire = ({ value, flags }: RawWord) =>
    (connection.options.lsbFirst ? reverseByte(value) : value) | (bits === 9 && flags & DATA ? 256 : 0);
  const others = all.filter((word) => !isInside(word));
  const examples = others.length < FEWEST_EXAMPLES ? [...others, ...words.slice(0, words.length >> 1)] : others;
  const { word, clock } = likeliestRepeat(words.map(onWire), bits, surpriseFrom(examples.map(onWire)), byPauses);
  return { from: words[word].start, clock, isGuess: byPauses === undefined };
}
