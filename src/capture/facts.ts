import { SECOND } from "../base/units.js";
import type { CaptureFacts } from "./types.js";

export function newFacts(): CaptureFacts {
  return { rounding: 0, blur: 0, timesCollide: false, cutShort: false, warnings: [] };
}

export function periodOf(hertz: number | undefined): number | undefined {
  return hertz ? SECOND / hertz : undefined;
}

export function warn(facts: CaptureFacts, warning: string): void {
  if (!facts.warnings.includes(warning)) facts.warnings.push(warning);
}

export function markCutShort(facts: CaptureFacts, where: string): void {
  if (!facts.cutShort) warn(facts, `The file is cut off ${where}; it is decoded up to the cut.`);
  facts.cutShort = true;
}
