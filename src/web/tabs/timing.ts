import { duration, SECOND } from "../../base/units.js";
import { type TimingRow, timingRows } from "../../core/index.js";
import type { Cursor, Focus, Measurement } from "../cursor.js";
import { badge, button, type Child, clamp, div, el, link, table } from "../dom.js";
import type { Context } from "../view-state.js";

/** The worst value as a bar, with the limit at the middle mark. */
function meter({ limitNs, worstNs, verdict }: TimingRow): Child {
  if (!limitNs || worstNs === null) return false;
  const bar = el("span");
  bar.style.width = `${clamp((worstNs / limitNs) * 50, 2, 100)}%`;
  return el("div", { className: `meter ${verdict}`, ariaHidden: "true" }, bar);
}

/** The edges of one measured interval, with its limit in view. */
function focusOn({ rule, example }: Measurement): Focus {
  const [start, end] = [example.start * SECOND, example.end * SECOND];
  const limitEnd = start + (rule.limitNs ?? 0) * example.cycles;
  return {
    time: start,
    span: [Math.min(start, end), Math.max(start, end, limitEnd)],
    measurement: { rule, example },
  };
}

function rowsOf(rule: TimingRow, cursor: Cursor): HTMLElement[] {
  const [verdict, name, ...rest] = rule.cells;
  const show = (example: Measurement["example"]) => () => cursor.move(focusOn({ rule, example }));
  const [first, ...more] = rule.examples;
  const others = more.flatMap((example, i) => [
    " ",
    button(String(i + 2), show(example), { className: "link", ariaLabel: `Show ${name}, instance ${i + 2}` }),
  ]);
  const row = el(
    "tr",
    {},
    el("td", {}, badge(verdict, verdict.replace("-", " "))),
    el("td", {}, first ? link(name, show(first)) : name, ...others),
    ...rest.map((text) => el("td", {}, text)),
    el("td", {}, meter(rule)),
  );
  const note = el("tr", { className: "note" }, el("td"), el("td", { colSpan: row.cells.length - 1 }, rule.note));
  return rule.note ? [row, note] : [row];
}

export function timingView({ timeline, cursor }: Context): HTMLElement {
  const { timing, capture } = timeline.recording.report;
  const rows = timingRows(timing).flatMap((rule) => rowsOf(rule, cursor));
  return div(
    "timing",
    table(["Verdict", "Rule", "Symbol", "Limit", "Worst", "Margin", "Failed", ""], rows),
    el(
      "p",
      { className: "small" },
      `Each interval is ± ${duration(capture.uncertaintyNs)}. Click a rule to see its edges.`,
    ),
  );
}
