import { duration, SECOND, seconds } from "../base/units.js";
import type { TimingExample, TimingResult } from "./verdicts.js";

export function limitText({ bound, limitNs }: TimingResult): string {
  return limitNs === null ? "none" : `${bound === "min" ? "≥" : "≤"} ${duration(limitNs)}`;
}

/** Verdict, rule, symbol, limit, worst value, margin, and failures out of instances. */
export function timingCells(row: TimingResult): string[] {
  const { verdict, ignored, rule, symbol, limitNs, worstNs, marginNs, failed, count } = row;
  return [
    ignored && verdict === "fail" ? "ignored" : limitNs === null && count ? "measured" : verdict,
    rule,
    symbol,
    limitText(row),
    worstNs === null ? "" : duration(worstNs),
    marginNs === null ? "" : `${marginNs > 0 ? "+" : ""}${duration(marginNs)}`,
    count ? `${failed} of ${count}` : "",
  ];
}

function exampleText({ start, measuredNs, cycles, instruction }: TimingExample): string {
  const mean = cycles > 1 ? ` (mean of ${cycles} cycles)` : "";
  return `${duration(measuredNs)}${mean} at ${seconds(start * SECOND)} s${instruction ? `, in ${instruction}` : ""}`;
}

/** A result with its figures in words. */
export interface TimingRow extends TimingResult {
  cells: string[];
  limit: string;
  examples: (TimingExample & { text: string })[];
}

/** The worst first. */
export function timingRows(timing: readonly TimingResult[]): TimingRow[] {
  return ["fail", "unresolved", "pass", "not-observable"]
    .flatMap((verdict) => timing.filter((row) => row.verdict === verdict))
    .map((row) => ({
      ...row,
      cells: timingCells(row),
      limit: limitText(row),
      examples: row.examples.map((example) => ({ ...example, text: exampleText(example) })),
    }));
}
