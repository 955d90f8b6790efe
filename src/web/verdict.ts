import { type Comparison, describeComparison } from "../core/compare.js";
import { type Report, sourceLine } from "../core/index.js";
import type { Timeline } from "../core/record.js";
import { badge, el } from "./dom.js";

const STATUS_WORDS = { ok: "OK", warning: "Warning", fault: "Fault", inconclusive: "Inconclusive" };

function banner(tone: string, word: string, sentence: string, small: string, { capture }: Report): HTMLElement {
  return el(
    "div",
    { className: `banner ${tone}`, role: "status" },
    el("p", { className: "sentence", title: sentence }, badge(tone, word), " ", sentence),
    el("p", { className: "caption", title: small }, small),
    ...capture.warnings.map((warning) => el("p", {}, badge("warning", "Note"), " ", warning)),
  );
}

export function verdictBanner({ recording: { report } }: Timeline): HTMLElement {
  return banner(report.status, STATUS_WORDS[report.status], report.verdict, sourceLine(report), report);
}

export function comparisonBanner(
  comparison: Comparison,
  { recording: { report } }: Timeline,
  side: number,
): HTMLElement {
  const shown = `Shown below is the ${side ? "bad" : "good"} capture. ${report.verdict} ${sourceLine(report)}`;
  const [tone, word] = comparison.same ? ["ok", "Same"] : ["warning", "Not the same"];
  return banner(tone, word, describeComparison(comparison, 0).headline, shown, report);
}
