import { duration, moment, SECOND } from "../../base/units.js";
import { type Report, type TimingRow, timingRows } from "../../core/index.js";
import { type Cursor, focusOn, type Measurement } from "../cursor.js";
import { badge, type Child, clamp, div, el, link, span, table } from "../dom.js";
import type { Context } from "../view-state.js";

/** The worst value as a bar, with the limit at the middle mark. */
function meter({ limitNs, worstNs, verdict }: TimingRow): Child {
  if (!limitNs || worstNs === null) return false;
  const bar = el("span");
  bar.style.width = `${clamp((worstNs / limitNs) * 50, 2, 100)}%`;
  return el("div", { className: `meter ${verdict}`, ariaHidden: "true" }, bar);
}

function rowsOf(rule: TimingRow, cursor: Cursor): HTMLElement[] {
  const [verdict, name, ...rest] = rule.cells;
  const show = (example: Measurement["example"]) => () => cursor.move(focusOn({ rule, example }));
  const [first] = rule.examples;
  const row = el(
    "tr",
    {},
    el("td", {}, badge(verdict, verdict.replace("-", " "))),
    el("td", {}, first ? link(name, show(first)) : name),
    ...rest.map((text) => el("td", {}, text)),
    el("td", {}, meter(rule)),
  );
  const links =
    rule.verdict === "fail" &&
    rule.examples.map((example) =>
      link(`${duration(example.measuredNs)} at ${moment(example.start * SECOND)}`, show(example)),
    );
  const notes = [links && span("examples wrapping", "Show:", ...links), rule.note].filter(Boolean);
  return [
    row,
    ...notes.map((note) =>
      el("tr", { className: "note small" }, el("td"), el("td", { colSpan: row.cells.length - 1 }, note)),
    ),
  ];
}

export const brokenLimits = (timing: Report["timing"]) =>
  timingRows(timing).filter(({ verdict, ignored }) => verdict === "fail" && !ignored);

export function timingView({ timeline, cursor }: Context): HTMLElement {
  const { timing, capture } = timeline.recording.report;
  const rows = timingRows(timing).flatMap((rule) => rowsOf(rule, cursor));
  return div(
    "timing",
    table(["Verdict", "Rule", "Symbol", "Limit", "Worst", "Margin", "Failed", ""], rows),
    el(
      "p",
      { className: "small" },
      `Each interval is measured to ± ${duration(capture.uncertaintyNs)}. Click a rule to see the edges of its worst case.`,
    ),
  );
}
