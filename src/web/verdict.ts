import { type Comparison, describeComparison } from "../core/compare.js";
import { type Report, sourceLine } from "../core/index.js";
import { badge, type Child, el, link } from "./dom.js";

const STATUS_WORDS = { ok: "OK", warning: "Warning", fault: "Fault", inconclusive: "Inconclusive" };

function banner(
  tone: string,
  word: string,
  sentence: string,
  small: string,
  { capture }: Report,
  next?: Child,
): HTMLElement {
  return el(
    "div",
    { className: `banner ${tone}`, role: "status" },
    el("p", { className: "sentence", title: sentence }, badge(tone, word), " ", sentence, " ", next),
    el("p", { className: "caption", title: small }, small),
    ...capture.warnings.map((warning) => el("p", {}, badge("warning", "Note"), " ", warning)),
  );
}

/** The verdict's last sentence, where it advises a flag that the page has a tab for. */
const SYMPTOM_ADVICE = / [^.]*--symptom\.$/;

export function verdictBanner(report: Report, showScreenTab?: () => void): HTMLElement {
  const { status, verdict } = report;
  const next = showScreenTab && SYMPTOM_ADVICE.test(verdict) && link("Does your screen look wrong?", showScreenTab);
  const sentence = next ? verdict.replace(SYMPTOM_ADVICE, "") : verdict;
  return banner(status, STATUS_WORDS[status], sentence, sourceLine(report), report, next);
}

export function comparisonBanner(comparison: Comparison, report: Report, side: number): HTMLElement {
  const shown = `Shown below is the ${side ? "bad" : "good"} capture. ${report.verdict} ${sourceLine(report)}`;
  const [tone, word] = comparison.same ? ["ok", "Same"] : ["warning", "Not the same"];
  return banner(tone, word, describeComparison(comparison, 0).headline, shown, report);
}
