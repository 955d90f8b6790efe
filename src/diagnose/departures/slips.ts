import type { Slip } from "../../../decoders/events.js";
import type { Gauge } from "../../../decoders/gauge.js";
import { reverseByte } from "../../../decoders/spi.js";
import { type Bus, DATA, type RawWord } from "../../../decoders/types.js";
import { MS } from "../../base/units.js";
import type { ExtraClock } from "../../session/types.js";
import { type Evidence, hasChip } from "../evidence.js";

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

/** How surprising each value is after the one before, in bits, going by the examples. */
function surpriseFrom(examples: number[]): (before: number, value: number) => number {
  const counts = new Map<number, number>();
  const pair = (before: number, value: number) => ((before + 1) << 10) | value;
  const countOf = (key: number) => counts.get(key) ?? 0;
  examples.forEach((value, i) => {
    for (const key of [value, pair(examples[i - 1] ?? 0, value)]) counts.set(key, countOf(key) + 1);
  });
  return (before, value) => {
    const alone = (countOf(value) + 1 / 16) / (examples.length + 16);
    return -Math.log2((countOf(pair(before, value)) + alone) / (countOf(before) + 1));
  };
}

/** An extra clock reads one bit twice. Of the places where that could be, this is the one that leaves the likeliest words. */
function likeliestRepeat(received: number[], bits: number, examples: number[], only: number | undefined) {
  const surprise = surpriseFrom(examples);
  const longer = received.map((word, i) => (word << 1) | ((received[i + 1] ?? 0) >> (bits - 1)));
  const shifted = longer.map((word) => word & ((1 << bits) - 1));
  const after = new Float64Array(received.length + 2);
  for (let i = received.length - 2; i > 0; i--) after[i] = after[i + 1] + surprise(shifted[i - 1], shifted[i]);
  let best = { word: only ?? 0, clock: 1, cost: Infinity };
  let before = 0;
  for (let word = 0; word < received.length; word++) {
    const previous = received[word - 1] ?? 0;
    for (let clock = 1; clock <= bits && word === (only ?? word); clock++) {
      const below = bits - clock;
      if (((longer[word] >> below) ^ (longer[word] >> (below + 1))) & 1) continue;
      const mended = ((longer[word] >> (below + 1)) << below) | (longer[word] & ((1 << below) - 1));
      const next = word + 2 < received.length ? surprise(mended, shifted[word + 1]) : 0;
      const cost = before + surprise(previous, mended) + next + after[word + 2];
      if (cost < best.cost) best = { word, clock, cost };
    }
    before += surprise(previous, received[word]);
  }
  return best;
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
  const { word, clock } = likeliestRepeat(words.map(onWire), bits, examples.map(onWire), byPauses);
  return { from: words[word].start, clock, isGuess: byPauses === undefined };
}
