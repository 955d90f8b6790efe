import { type Gauge, type Gauges, type Interval, type Span, TIE } from "../../decoders/gauge.js";
import type { Bus, Masks, Role } from "../../decoders/types.js";
import { sum } from "../base/numbers.js";
import { listed } from "../base/text.js";
import { duration, frequency, SECOND } from "../base/units.js";
import type { AnalogFacts, Slope } from "../capture/types.js";
import { intervalOf, type ResetLimit, type SlopeLimit } from "../engine/limits.js";
import { boundsOf } from "../engine/parts.js";
import type { Command, Limit, Supply } from "../engine/types.js";

export type Verdict = "pass" | "fail" | "unresolved" | "not-observable";

export interface TimingExample {
  /** Seconds: the two edges. */
  start: number;
  end: number;
  /** Their distance, divided by `cycles`. */
  measuredNs: number;
  /** More than 1 where a run of cycles proves what no single one can. */
  cycles: number;
  instruction: string | null;
}

export interface TimingResult {
  rule: string;
  symbol: string;
  verdict: Verdict;
  bound: "min" | "max";
  limitNs: number | null;
  worstNs: number | null;
  uncertaintyNs: number | null;
  /** Negative where the limit is broken. */
  marginNs: number | null;
  count: number;
  failed: number;
  /** The first few failures; otherwise the worst instance. */
  examples: TimingExample[];
  note: string | null;
  /** Accepted with `--ignore`. */
  ignored: boolean;
  /** It is unresolved because the chip is not sure, and a finer capture would not settle it. */
  dependsOnChip?: true;
}

export interface TimingContext {
  bus: Bus;
  masks: Masks;
  gauges: Gauges;
  supplies: readonly Supply[];
  vdd: number | undefined;
  period: number;
  uncertainty: number;
  /** False for a table of decoded bytes. */
  hasEdges: boolean;
  /** Where voltages were captured. */
  analog?: Partial<Record<Role, AnalogFacts>>;
}

/** One of a limit's figures, with the supply and the revision that it is for, where those matter. */
interface Figure {
  figure: number;
  supply?: Supply;
  revision?: string;
}

/** Stands for a revision that has no such limit, and so can never fail it. */
const unlimited = ({ max }: Limit) => (max === undefined ? 0 : Infinity);

/** Tells each gauge which limits to count against, and which of the chip's commands do nothing. */
export function armGauges(
  limits: readonly ResetLimit[],
  gauges: Gauges,
  supplies: readonly Supply[],
  vdd: number | undefined,
  commands: readonly Command[] = [],
): void {
  for (const limit of limits) {
    const gauge = gauges[intervalOf(limit) as Interval] as Gauge | undefined;
    if (!gauge || limit.hidden) continue;
    for (const { figure } of applicable(limit, supplies, vdd)) gauge.tally(figure);
    gauge.unnoticedBelow ||= limit.unnoticedBelow ?? 0;
  }
  gauges.resetRecovery.noOperations = commands
    .filter(({ action }) => action === "nop")
    .map(({ bits }) => Number.parseInt(bits.replaceAll(" ", "").replaceAll("*", "0"), 2));
}

function figuresAt(bound: number | readonly number[], supplies: readonly Supply[], vdd: number | undefined): Figure[] {
  if (typeof bound === "number") return [{ figure: bound }];
  const figures = bound.map((figure, i) => ({ figure, supply: supplies[i] }));
  if (vdd === undefined) return figures;
  const distance = ({ from, to }: Supply) => Math.max(from - vdd, vdd - to, 0);
  const nearest = figures.reduce((best, each) => (distance(each.supply) < distance(best.supply) ? each : best));
  return [{ figure: nearest.figure }];
}

/** The figures that may apply, the most lenient first. */
function applicable(limit: Limit, supplies: readonly Supply[], vdd: number | undefined): Figure[] {
  const bounds = boundsOf(limit);
  if (bounds.every(([, bound]) => bound === null)) return [];
  return bounds
    .flatMap(([revision, bound]) =>
      figuresAt(bound ?? unlimited(limit), supplies, vdd).map((figure) => ({ ...figure, revision })),
    )
    .sort((a, b) => (limit.max === undefined ? a.figure - b.figure : b.figure - a.figure));
}

/** "at 3.3 V (50 ns)", "on the ST7789V (66 ns)". */
function whereText(figures: Figure[]): string {
  const labels = figures.map(({ figure, supply, revision }) => {
    const label = [revision?.toUpperCase(), supply?.label].filter(Boolean).join(" at ");
    return `${label} (${duration(figure)})`;
  });
  return `${figures[0].revision ? "on the" : "at"} ${listed(labels)}`;
}

function flagsToChoose(figures: Figure[]): string {
  const flags = figures.flatMap(({ supply, revision }) => [
    revision && "--chip with the full part number",
    supply && "--vdd",
  ]);
  return listed([...new Set(flags)].filter((flag) => typeof flag === "string"));
}

const tidy = (ns: number) => Math.round(ns * 100) / 100 + 0;

function exampleOf({ start, end, cycles, during }: Span): TimingExample {
  const seconds = (ns: number) => Math.round(ns * 100) / (100 * SECOND);
  return {
    start: seconds(start),
    end: seconds(end),
    measuredNs: tidy((end - start) / cycles),
    cycles,
    instruction: during ?? null,
  };
}

/** The round rate at which a margin like this one would be decided. */
function settlingRate(margin: number, limit: number, period: number): string {
  const wanted = SECOND / Math.min(period / 2, Math.max(Math.abs(margin) / 2, limit / 20) || period / 4);
  const decade = 10 ** Math.floor(Math.log10(wanted));
  return frequency(([1, 2, 5, 10].find((step) => step * decade >= wanted * 0.999) ?? 10) * decade);
}

function whyUnmeasured(interval: Interval, { bus, masks, hasEdges }: TimingContext): string {
  if (!hasEdges) return "A table of decoded bytes does not show it; the raw capture does.";
  const pins = bus.intervals[interval] ?? [];
  if (pins.length && pins.every((pin) => !masks[pin])) return `The ${pins[0]} pin was not captured.`;
  return "It does not occur in this capture.";
}

/** The AC tables time the edges of the bus's inputs. */
const UNTIMED_EDGES: readonly Role[] = ["rst", "sdo", "busy"];

function slowestEdge(
  kind: "rise" | "fall",
  { marks = "20-80", pins }: SlopeLimit,
  { analog = {} }: TimingContext,
): Slope | undefined {
  const roles = pins ?? (Object.keys(analog) as Role[]).filter((role) => !UNTIMED_EDGES.includes(role));
  const slopes = roles.flatMap((role) => analog[role]?.slopes[marks][kind] ?? []);
  if (!slopes.length) return undefined;
  const worst = slopes.reduce((a, b) => (b.slowest > a.slowest ? b : a));
  return { ...worst, count: sum(slopes.map(({ count }) => count)) };
}

function judgeSlope(
  result: TimingResult,
  kind: "rise" | "fall",
  limit: SlopeLimit,
  context: TimingContext,
): TimingResult {
  const { period } = context;
  const slope = slowestEdge(kind, limit, context);
  if (!slope?.count || result.limitNs === null)
    return { ...result, note: "A logic analyzer does not show rise and fall times; an oscilloscope does." };
  const worst = slope.slowest;
  const margin = result.limitNs - worst;
  const verdict = margin + period <= TIE ? "fail" : margin - period >= -TIE ? "pass" : "unresolved";
  return {
    ...result,
    verdict,
    worstNs: tidy(worst),
    uncertaintyNs: tidy(period),
    marginNs: tidy(margin),
    count: slope.count,
    failed: Number(verdict === "fail"),
    examples: [exampleOf({ start: slope.time, end: slope.time + slope.slowest, cycles: 1 })],
    note:
      verdict === "unresolved"
        ? `Sample at ${settlingRate(margin, result.limitNs, period)} or more to get a clear result.`
        : `From ${(limit.marks ?? "20-80").replace("-", "% to ")}% of the voltage swing; only the slowest edge is checked.`,
  };
}

export function judge(limit: Limit, context: TimingContext): TimingResult {
  const figures = applicable(limit, context.supplies, context.vdd);
  const interval = intervalOf(limit);
  const blank: TimingResult = {
    rule: limit.rule,
    symbol: limit.symbol,
    verdict: "not-observable",
    bound: limit.max === undefined ? "min" : "max",
    limitNs: boundsOf(limit).some(([, bound]) => bound === null) ? null : figures[0].figure,
    worstNs: null,
    uncertaintyNs: null,
    marginNs: null,
    count: 0,
    failed: 0,
    examples: [],
    note: limit.hidden ?? null,
    ignored: false,
  };
  if (limit.hidden) return blank;
  if (interval === "rise" || interval === "fall") return judgeSlope(blank, interval, limit, context);
  const gauge = context.gauges[interval];
  if (interval === "longestHold" && !gauge.count && context.gauges.dataHold.count) {
    return {
      ...blank,
      verdict: "pass",
      count: context.gauges.dataHold.count,
      note: "No hold time is so long that the data set-up time becomes too short.",
    };
  }
  if (!gauge.count) return { ...blank, note: whyUnmeasured(interval, context) };
  return judgeGauge(blank, gauge, figures, context);
}

function judgeGauge(
  blank: TimingResult,
  gauge: Gauge,
  figures: Figure[],
  { uncertainty, period }: TimingContext,
): TimingResult {
  const single: Span = { start: gauge.worstStart, end: gauge.worstEnd, cycles: 1 };
  const lengthOf = (span: Span) => (span.end - span.start) / span.cycles;
  const marginOf = (span: Span, figure: number) => (lengthOf(span) - figure) * gauge.sign;
  // The uncertainty may have grown since the gauge counted, so each proof is checked again.
  const proofOf = (figure: number) =>
    [gauge.tally(figure).bestRun, single].findLast(
      (span) => span && marginOf(span, figure) + uncertainty / span.cycles <= TIE,
    );
  const describe = (span: Span) => ({
    worstNs: tidy(lengthOf(span)),
    uncertaintyNs: tidy(uncertainty / span.cycles),
    count: gauge.count,
  });
  const measured = { ...blank, ...describe(single), examples: [exampleOf(single)] };
  if (!figures.length)
    return { ...measured, verdict: "unresolved", note: "No limit is known, so this is only a measurement." };

  const lenient = figures[0].figure;
  const proof = proofOf(lenient);
  if (proof) {
    const { failed, examples } = gauge.tally(lenient);
    const note = proof.cycles > 1 ? `Proven by the mean of ${proof.cycles} consecutive cycles.` : null;
    return {
      ...blank,
      ...describe(proof),
      verdict: "fail",
      marginNs: tidy(marginOf(proof, lenient)),
      failed,
      examples: examples.map(exampleOf),
      note,
    };
  }
  const margin = marginOf(single, lenient);
  const open = figures.filter(({ figure }) => marginOf(single, figure) - uncertainty < -TIE);
  const result = { ...measured, marginNs: blank.limitNs === null ? null : tidy(margin) };
  if (!open.length) return { ...result, verdict: "pass" };
  const failing = open.filter(({ figure }) => proofOf(figure));
  const notes = [
    failing.length ? `It would fail ${whereText(failing)}; give ${flagsToChoose(failing)}.` : "",
    open.length < figures.length && !failing.length ? `The sample rate is too low to decide ${whereText(open)}.` : "",
    open.length === figures.length
      ? `Sample at ${settlingRate(margin, lenient, period)} or more to get a clear result.`
      : "",
  ];
  return { ...result, verdict: "unresolved", note: notes.filter(Boolean).join(" ") };
}

/** For a failure that rests on something in doubt. */
export function withdrawn(result: TimingResult, why: string): TimingResult {
  return result.verdict === "fail" ? { ...result, verdict: "unresolved", failed: 0, note: why } : result;
}

export function dependingOnChip(result: TimingResult, why: string): TimingResult {
  return result.verdict === "fail" ? { ...withdrawn(result, why), dependsOnChip: true } : result;
}
