import type { BusEvents, Histogram } from "../../decoders/events.js";
import { isI2c } from "../../decoders/types.js";
import { type Finding, type FindingText, finding } from "../base/findings.js";
import { plural } from "../base/text.js";
import { frequency, SECOND } from "../base/units.js";
import { aboutCapture } from "./causes.js";
import type { Evidence } from "./evidence.js";
import { DC_NOT_EXPORTED } from "./table.js";

// What the capture shows of itself and of the signals' quality.

/** Pulses of one sample are a sign only if there are this many, and one for every five clocks. */
const FEWEST_SHORT_PULSES = 8;
/** Fewer transfers than this give little proof of the framing, either way. */
const FEWEST_TRANSFERS = 3;

/** Of a clock's two phases, more than one lasts a single sample, so a pulse can fall between two samples. */
const SHORT_PHASES_A_CYCLE = 1.2;
/** Data changes in one phase of the clock. A share this large in each is no jitter. */
const BOTH_PHASES = 0.15;

/** A clock near the sample rate looks like a slow one, and the data then changes in any phase of it. */
function isAliased({ dataChanges, dataWhileClockHigh, dataAtLatch }: BusEvents): boolean {
  const whileHigh = dataWhileClockHigh.count - dataAtLatch.count;
  const whileLow = dataChanges.count - dataWhileClockHigh.count;
  return Math.min(whileHigh, whileLow) > BOTH_PHASES * dataChanges.count;
}

/** Lost clocks leave any number of bits over. A host that ends its words early does so alike each time. */
function showsLostClocks({ session: { env, model } }: Evidence): boolean {
  const { singleSamples, latches, dcInsideWords, partialWords, spareClocks, transfers } = env.events;
  const isRagged = (ends: Histogram) => ends.count > transfers.count / 20 && ends.ranked()[0][1] < ends.count * 0.9;
  if (isRagged(partialWords) || (isRagged(dcInsideWords) && dcInsideWords.values.size > 3)) return true;
  if (partialWords.count + spareClocks.count > 0 && isAliased(env.events)) return true;
  const isAtLimit = singleSamples.count > SHORT_PHASES_A_CYCLE * latches.count;
  const isGarbled = model.usage.invalid > Math.max(2, model.usage.commands / 20);
  if (partialWords.count) return partialWords.count < FEWEST_TRANSFERS && (isGarbled || isAtLimit);
  return transfers.count < FEWEST_TRANSFERS && isAtLimit && isGarbled;
}

export function undersampled(evidence: Evidence): Finding | undefined {
  const { env, sampling, connection } = evidence.session;
  const { singleSamples, latches, partialWords, transfers } = env.events;
  const isCoarse = singleSamples.count >= Math.max(FEWEST_SHORT_PULSES, latches.count / 5);
  if (connection.bus.parallel || !isCoarse || !showsLostClocks(evidence)) return undefined;
  const rate = SECOND / sampling.period;
  const lost = partialWords.count
    ? `, and ${partialWords.count} of ${plural(transfers.count, "transfer")} end in the middle of a word`
    : ", and many words are invalid";
  return finding("undersampled", "warning", singleSamples.first, {
    message: "The sample rate is too low for this clock, so the decoded words cannot be trusted.",
    evidence: `At ${frequency(rate)}, ${plural(singleSamples.count, "pulse")} last a single sample${lost}. Clock pulses are being missed.`,
    fix: `Capture again at ${frequency(rate * 4)} or more, or slow the bus down while you debug.`,
  });
}

const DC_NOT_PROBED: FindingText = {
  message: "No D/C pin (also called A0 or RS) was found or given, so every word is read as a command.",
  evidence: "Either the line was not captured, or it never changes and so could not be recognised.",
  fix: "Probe it too, and name it with --pins dc=CHANNEL.",
};

export function dcMissing({ session: { connection, words }, table }: Evidence): Finding | undefined {
  if (!words || connection.masks.dc || !connection.bus.optional.includes("dc")) return undefined;
  const missing = finding("dc-stuck", "warning", undefined, table ? DC_NOT_EXPORTED : DC_NOT_PROBED);
  aboutCapture.add(missing);
  return missing;
}

export function recoveredEdges(evidence: Evidence): Finding | undefined {
  const { sameSample, clockDips, dataDips, resetSpikes } = evidence.session.env.events;
  // On I2C, data moving in the same sample as the falling clock is the rule at any rate.
  const together = isI2c(evidence.session.connection.bus) ? [] : [sameSample];
  const said = new Map([
    [clockDips, `At ${plural(clockDips.count, "START")} SCL dips for one sample, which was not read as a clock pulse.`],
    [
      dataDips,
      `A data line dips for one sample as the clock changes, ${plural(dataDips.count, "time")}: this is read as crosstalk, not as a change of data.`,
    ],
    [resetSpikes, `Reset has ${plural(resetSpikes.count, "spike")} that the chip is rated to ignore.`],
    [
      sameSample,
      `${plural(sameSample.count, "sample")} ${sameSample.count === 1 ? "holds" : "hold"} edges of two lines.`,
    ],
  ]);
  const seen = [clockDips, dataDips, resetSpikes, ...together].filter(({ count }) => count > 0);
  if (!seen.length) return undefined;
  return finding("recovered-edges", "info", seen[0].first, {
    message:
      "Some pulses were very short, or edges fell in the same sample. They were read in the way that the protocol requires.",
    evidence: seen.map((counter) => said.get(counter)).join(" "),
    fix: "No change is needed if the words look right. To be sure, use a higher sample rate and a short ground lead.",
    count: seen[0].count,
  });
}
