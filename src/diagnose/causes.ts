import { FINDING_KINDS } from "../base/finding-kinds.js";
import { type Finding, isFault } from "../base/findings.js";

const CODES = Object.keys(FINDING_KINDS);
const SEVERITIES = ["error", "warning", "info"];

/** A finding whose kind does not say all: this one puts the capture itself in doubt. */
export const aboutCapture = new WeakSet<Finding>();

export const subjectOf = (finding: Finding) =>
  aboutCapture.has(finding) ? "capture" : FINDING_KINDS[finding.code].about;

/** Seconds. A word's time is its start, so a fault inside it comes this much after what it spoils, at the most. */
const LONGEST_WORD = 1e-3;
export const isBefore = (time: number | null, fault: number | null) =>
  time !== null && fault !== null && time < fault - LONGEST_WORD;

const names = (cause: Finding, effect: Finding) => FINDING_KINDS[cause.code].explains?.includes(effect.code) ?? false;

function explains(cause: Finding, effect: Finding): boolean {
  const { explains: effects = [], midRun } = FINDING_KINDS[cause.code];
  if (!isFault(cause)) return false;
  if (effect.code === cause.code && !isFault(effect)) return true;
  if (names(cause, effect)) return SEVERITIES.indexOf(cause.severity) <= SEVERITIES.indexOf(effect.severity);
  const subject = subjectOf(effect);
  // The final state and the last picture are always later; words that came before the fault are not its doing.
  if (midRun && subject === "words" && isBefore(effect.time, cause.time)) return false;
  const isProven = cause.severity === "error" || subjectOf(cause) === "capture";
  return isProven && (effects.includes(subject) || effect.code === cause.code);
}

/** Folds each finding under one that explains it, and puts the likeliest root cause first. */
export function byCause(findings: readonly Finding[]): Finding[] {
  let left = findings.toSorted((a, b) => CODES.indexOf(a.code) - CODES.indexOf(b.code));
  const folded = new Map<Finding, Finding[]>();
  for (const cause of [...left]) {
    if (!left.includes(cause)) continue;
    const effects = left.filter((each) => each !== cause && explains(cause, each));
    left = left.filter((each) => !effects.includes(each));
    // One fault can be found by two routes, and context adds nothing to a cause.
    const worthTelling = effects.filter((each) => each.code !== cause.code && (isFault(each) || names(cause, each)));
    folded.set(
      cause,
      worthTelling.flatMap((each) => [each, ...(folded.get(each) ?? [])]),
    );
  }
  const weight = (each: Finding) =>
    subjectOf(each) === "capture" && each.severity === "warning" ? -1 : SEVERITIES.indexOf(each.severity);
  return left
    .sort((a, b) => weight(a) - weight(b))
    .map((each) => {
      const cause = { ...each, consequences: folded.get(each) ?? [] };
      if (aboutCapture.has(each)) aboutCapture.add(cause);
      return cause;
    });
}
