import { type Comparison, headline } from "../core/compare.js";
import { type Report, sourceLine } from "../core/index.js";
import { badge, el } from "./dom.js";
import type { Timeline } from "./timeline.js";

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
  return banner(
    comparison.same ? "ok" : "warning",
    comparison.same ? "Same" : "Not the same",
    headline(comparison),
    shown,
    report,
  );
}
