import { frequency, SECOND } from "../base/units.js";
import type { CaptureFacts } from "./types.js";

export function newFacts(): CaptureFacts {
  return { rounding: 0, timesCollide: false, cutShort: false, warnings: [] };
}

export function periodOf(hertz: number | undefined): number | undefined {
  return hertz ? SECOND / hertz : undefined;
}

export function warn(facts: CaptureFacts, warning: string): void {
  if (!facts.warnings.includes(warning)) facts.warnings.push(warning);
}

export function markCutShort(facts: CaptureFacts, where: string): void {
  if (!facts.cutShort) warn(facts, `The file is cut off ${where}. Everything before that point is decoded.`);
  facts.cutShort = true;
}

/** Rates and periods are printed with few digits, so a hundredth apart is the same. */
export const ratesDiffer = (a: number, b: number) => Math.abs(a / b - 1) > 0.01;

/** The user's rate comes before the file's, but never in silence. */
export function settleRate<Stated extends number | undefined>(
  stated: Stated,
  given: number | undefined,
  facts: CaptureFacts,
): number | Stated {
  if (stated && given && ratesDiffer(stated, given)) {
    warn(
      facts,
      `The file states a sample rate of ${frequency(stated)}, but --sample-rate overrides it with ${frequency(given)}. ` +
        "All timing results depend on this rate, so use the option only if the file is wrong.",
    );
  }
  return given ?? stated;
}
