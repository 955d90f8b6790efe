import type { Finding } from "../base/findings.js";
import { listed } from "../base/text.js";
import { moment, SECOND } from "../base/units.js";
import type { Report } from "../report/report.js";
import { sourceLine } from "../report/text.js";
import type { Cursor } from "./cursor.js";
import { badge, button, card, el } from "./dom.js";
import type { Timeline } from "./timeline.js";

const STATUS_WORDS = { ok: "OK", warning: "Warning", fault: "Fault", inconclusive: "Inconclusive" };

export function verdictView({ recording: { report }, omissions }: Timeline): HTMLElement {
  const cut = `To stay small, this report keeps ${listed(omissions)}: the start, the end, and what lies around findings and timing results.`;
  return el(
    "div",
    { className: `banner ${report.status}`, role: "status" },
    el("p", { className: "sentence" }, badge(report.status, STATUS_WORDS[report.status]), " ", report.verdict),
    el("p", { className: "quiet" }, `${sourceLine(report)} ${report.detection?.reasons.join(" ") ?? ""}`),
    ...[...report.capture.warnings, ...(omissions.length ? [cut] : [])].map((warning) =>
      el("p", {}, badge("warning", "Note"), " ", warning),
    ),
  );
}

function findingView(finding: Finding, timeline: Timeline, cursor: Cursor): HTMLElement {
  const { severity, message, evidence, fix, code, count, time, consequences } = finding;
  const goThere = (at: number) => () => {
    // A few words on either side give the moment its context.
    const { times, ends } = timeline.words;
    const next = times.findIndex((_, i) => ends[i] >= at);
    const length = next < 0 ? 1e5 : Math.max(ends[next] - times[next], 1000);
    cursor.move({ time: at, span: [at - length, at + 3 * length], reveal: true });
  };
  const where = time !== null && button(`show ${moment(time * SECOND)}`, goThere(time * SECOND), { className: "link" });
  return el(
    "div",
    { className: `finding ${severity}` },
    el("p", {}, badge(severity), " ", el("strong", {}, message)),
    el("p", {}, evidence),
    el("p", {}, "→ ", fix),
    el("p", { className: "caption" }, `${code}${count > 1 ? `, ${count} times` : ""} `, where),
    consequences.length > 0 &&
      el(
        "details",
        {},
        el("summary", {}, `Following from this: ${listed(consequences.map((each) => each.code))}`),
        ...consequences.map((each) => findingView(each, timeline, cursor)),
      ),
  );
}

function nextSteps({ measureNext }: Report): HTMLElement | false {
  const steps = measureNext.map((step) => el("li", {}, step));
  return (
    steps.length > 0 &&
    el(
      "div",
      { className: "finding ok" },
      el("strong", {}, "If the display is still dark, measure what no capture shows"),
      el("ul", {}, ...steps),
    )
  );
}

export function findingsView(timeline: Timeline, cursor: Cursor): HTMLElement {
  const { report } = timeline.recording;
  const findings = report.findings.map((each) => findingView(each, timeline, cursor));
  const none = !findings.length && el("p", { className: "finding info" }, "Nothing to report in the commands.");
  return card("findings", "Findings", [], el("div", { className: "findings" }, none, ...findings, nextSteps(report)));
}
