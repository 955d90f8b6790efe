import { isI2c } from "../../decoders/types.js";
import { type Finding, isFault } from "../base/findings.js";
import { listed } from "../base/text.js";
import type { Chip } from "../engine/types.js";
import { dependingOnChip, type TimingResult } from "../timing/verdicts.js";
import { type Evidence, hasChip } from "./evidence.js";

// What we inferred is not fact. A finding or a failed limit stands only if it holds for all that still fits.

const names = (chips: readonly Chip[]) => listed([...new Set(chips.map(({ name }) => name))].slice(0, 4), "or");
export const UNSURE_OF_CHIP = "This is true only if the chip was guessed correctly. Give --chip to be sure.";

/** A chip with no sourced limit has no say. */
export function downgradeLimitForRivals(
  row: TimingResult,
  chip: Chip,
  others: { chip: Chip; result: TimingResult }[],
): TimingResult {
  const { worstNs, uncertaintyNs, bound } = row;
  if (worstNs === null || uncertaintyNs === null) return row;
  const allows = ({ limitNs }: TimingResult) =>
    limitNs !== null && (bound === "min" ? worstNs + uncertaintyNs > limitNs : worstNs - uncertaintyNs < limitNs);
  const lenient = others.filter(({ result }) => allows(result)).map((each) => each.chip);
  if (!lenient.length) return row;
  return dependingOnChip(
    row,
    `It fails on the ${chip.name}, but not on the ${names(lenient)}, which it could also be. Give --chip to be sure.`,
  );
}

function softened(finding: Finding, severity: Finding["severity"], why: string): Finding {
  return { ...finding, severity, evidence: `${finding.evidence} ${why}` };
}

/** `check` finds what a model has against the traffic. Gives the findings as they stand, and the chips that have none. */
export function downgradeForRivals(
  evidence: Evidence,
  check: (evidence: Evidence) => Finding[],
): { findings: Finding[]; rightFor: Chip[] } {
  const { session, rivals, end } = evidence;
  const { chip } = session.connection;
  const own = check(evidence);
  if (!own.some(isFault)) return { findings: own, rightFor: [chip] };
  const verdicts = rivals.map((rival) => {
    const other = session.replayOn(rival, end);
    return {
      rival,
      findings: check({ ...evidence, session: other, glass: other.glass }).filter(isFault),
    };
  });
  const findings = own.map((each) => {
    if (!isFault(each)) return each;
    const same = verdicts.map(({ findings }) => findings.find(({ code }) => code === each.code));
    const spared = rivals.filter((_, i) => !same[i]);
    if (!spared.length)
      return same.some((other) => other?.severity === "warning") ? { ...each, severity: "warning" as const } : each;
    const holds = `This is true for the ${chip.name}, but`;
    // Where only the first words were kept, the same fault may come later on the rival.
    return session.buffer.isCut
      ? softened(each, "warning", `${holds} the chip may be the ${names(spared)}. Give --chip to be sure.`)
      : softened(
          each,
          "info",
          `${holds} not for the ${names(spared)}, which it could also be. Give --chip to be sure.`,
        );
  });
  return { findings, rightFor: verdicts.filter(({ findings }) => !findings.length).map(({ rival }) => rival) };
}

/** Whether the capture holds a display at all. A D/C line or a picture points to one that has no model. */
export function presenceOf(evidence: Evidence): "known" | "possible" | "absent" {
  const { session, isGiven, glass } = evidence;
  if (hasChip(evidence) || isGiven.pins) return "known";
  // A line that was only guessed to be D/C shows nothing unless it behaves like one throughout.
  const { dcInsideWords, partialWords } = session.env.events;
  const isTidy = session.words > 0 && dcInsideWords.count + partialWords.count === 0;
  const { dc, rst } = session.connection.masks;
  const hasDisplayPins = evidence.arePinsNamed ? dc || rst : dc && isTidy;
  return glass || hasDisplayPins ? "possible" : "absent";
}

/** These are faults of the bus, whatever is on it. */
const WHATEVER_IS_THERE = ["i2c-nack", "bus-stuck", "undersampled", "glitches", "recovered-edges"];

/** Leaves out, or softens, what rests on there being a display. */
export function downgradeWithoutDisplay(findings: Finding[], evidence: Evidence): Finding[] {
  const presence = presenceOf(evidence);
  return findings.flatMap((each) => {
    const isAsked = each.code === "no-traffic" && evidence.isGiven.address;
    const isOfI2c = each.code === "pins-swapped" && isI2c(evidence.session.connection.bus);
    if (presence === "known" || WHATEVER_IS_THERE.includes(each.code) || isAsked || isOfI2c) return each;
    const isOfNamedLine = evidence.arePinsNamed && (each.code === "no-clock" || each.code === "data-stuck");
    if (presence === "absent") return isOfNamedLine ? { ...each, severity: "warning" } : [];
    const rests = each.severity === "error" && !isOfNamedLine;
    return rests
      ? softened(each, "warning", "This is true only if the pins were guessed correctly. Give --pins to be sure.")
      : each;
  });
}

/** Softens what rests on a chip that is only likely. */
export function downgradeForLikelyChip(findings: Finding[], { isChipSure }: Evidence): Finding[] {
  return findings.map((each) =>
    each.severity === "error" && !isChipSure ? softened(each, "warning", UNSURE_OF_CHIP) : each,
  );
}
