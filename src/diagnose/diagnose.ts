import { FINDING_KINDS } from "../base/finding-kinds.js";
import { type Finding, isFault } from "../base/findings.js";
import { SECOND } from "../base/units.js";
import type { Report } from "../report/report.js";
import { dependingOnChip, type TimingResult, withdrawn } from "../timing/verdicts.js";
import * as board from "./board.js";
import { brokenOnLikelyChips, failures, isSlight, timingFindings } from "./broken-limits.js";
import { byCause, isBefore, subjectOf } from "./causes.js";
import { capturePartial, noTraffic } from "./coverage.js";
import { DEPARTURES } from "./departures/index.js";
import type { Context } from "./departures/types.js";
import { downgradeForLikelyChip, downgradeForRivals, downgradeWithoutDisplay, UNSURE_OF_CHIP } from "./downgrade.js";
import { type Evidence, hasChip } from "./evidence.js";
import { glassFindings } from "./glass.js";
import * as signal from "./signal.js";
import { testMode } from "./state.js";
import { dcInferred } from "./table.js";
import { weigh } from "./verdict.js";

type Check = (evidence: Evidence) => Finding | undefined;

const OF_CAPTURE: Check[] = [
  signal.dcMissing,
  dcInferred,
  signal.recoveredEdges,
  board.backlightOff,
  board.backlightAsleep,
  board.clockIdlesLow,
  noTraffic,
  capturePartial,
];
/** These may come out otherwise on another chip that fits. */
const OF_CHIP: Check[] = [testMode, board.selectedInReset, board.supplyRange, board.logicLevel];

const found = (findings: (Finding | undefined)[]) => findings.filter((each) => each !== undefined);
const run = (checks: Check[], evidence: Evidence) => found(checks.map((check) => check(evidence)));

function departureFindings(ofChip: boolean, evidence: Evidence, isHarmful: Context["isHarmful"]): Finding[] {
  const { isDedicated } = evidence.session.connection.bus;
  const possible = DEPARTURES.filter(({ onDedicatedBus }) => onDedicatedBus || !isDedicated);
  return possible
    .filter(({ dependsOnChip = false }) => dependsOnChip === ofChip)
    .flatMap(({ search, find }) => {
      const explanation = evidence.explanation?.hypothesis === search ? evidence.explanation : undefined;
      const findings = found([find?.(evidence, { explanation, isHarmful })]);
      return explanation ? downgradeForLikelyChip(findings, evidence) : findings;
    });
}

function chipFindings(evidence: Evidence): Finding[] {
  const notes = evidence.session.model.assess(evidence.end).findings;
  // Nothing is judged from a recovered picture.
  if (!hasChip(evidence)) return notes;
  const departures = departureFindings(true, evidence, () => false);
  return [...departures, ...run(OF_CHIP, evidence), ...notes, ...found(glassFindings(evidence, notes))];
}

function timingInDoubt(evidence: Evidence, isCoarse: boolean): TimingResult[] {
  return evidence.timing.map((row) => {
    if (!evidence.isChipSure) return dependingOnChip(row, `It fails. ${UNSURE_OF_CHIP}`);
    // Lost clocks only lengthen what is measured of the clock, but they pair other edges up wrongly.
    const isAliased = isCoarse && !row.rule.startsWith("clock-");
    return isAliased ? withdrawn(row, "The sample rate is too low to be sure of the order of the edges.") : row;
  });
}

/** The last finished update before a fault that began mid-run. */
function lastGoodFrame({ session }: Evidence, cause: Finding | undefined): number | null {
  if (!cause || cause.time === null || !isFault(cause) || !FINDING_KINDS[cause.code].midRun) return null;
  const began = cause.time * SECOND;
  const time = session.frameTimes.findLast((each) => each < began);
  return time === undefined ? null : time / SECOND;
}

export interface Diagnosis extends Pick<Report, "status" | "verdict" | "findings" | "timing" | "lastGoodFrame"> {
  ignored: Finding[];
  caveat: string | undefined;
}

export function diagnose(gathered: Evidence, ignore: readonly string[]): Diagnosis {
  const coarse = signal.undersampled(gathered);
  const evidence = { ...gathered, timing: timingInDoubt(gathered, coarse !== undefined) };
  const ofChip = downgradeForRivals(evidence, chipFindings);
  const isHarmful = (since = -Infinity) =>
    ofChip.findings.some(
      (each) => isFault(each) && subjectOf(each) !== "board" && !isBefore(each.time, since / SECOND),
    );
  const all = downgradeWithoutDisplay(
    [
      ...found([coarse ?? brokenOnLikelyChips(gathered)]),
      ...timingFindings(evidence),
      ...departureFindings(false, evidence, isHarmful),
      ...run(OF_CAPTURE, evidence),
      ...downgradeForLikelyChip(ofChip.findings, evidence),
    ],
    evidence,
  );
  const findings = byCause(all.filter(({ code }) => !ignore.includes(code)));
  return {
    ...weigh(findings, evidence, ofChip.rightFor),
    findings,
    timing: evidence.timing,
    ignored: all.filter(({ code }) => ignore.includes(code)),
    caveat: findings.map(caveatOf).find(Boolean) ?? otherCaveat(evidence),
    lastGoodFrame: lastGoodFrame(evidence, findings[0]),
  };
}

/** Mere information casts no doubt on the picture, unless it tells of a guess or says so itself. */
function caveatOf({ caveat, code, severity }: Finding): string | undefined {
  const isGuess = ["recovered-picture", "dc-inferred", "pins-guessed"].includes(code);
  return caveat ?? (severity !== "info" || isGuess ? FINDING_KINDS[code].caveat : undefined);
}

function otherCaveat({ timing, isChipSure }: Evidence): string | undefined {
  if (!isChipSure)
    return "The chip was guessed from only a few commands. Another chip would show this data differently.";
  const isBroken = !failures(timing).every(isSlight);
  return isBroken ? "A timing limit is broken, so the chip may not have latched what this shows." : undefined;
}
