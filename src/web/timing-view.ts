import { duration, SECOND } from "../base/units.js";
import type { Report } from "../report/report.js";
import { timingCells, worstFirst } from "../timing/text.js";
import type { TimingExample, TimingResult } from "../timing/verdicts.js";
import type { Cursor } from "./cursor.js";
import { badge, button, card, el } from "./dom.js";

/** The worst value as a bar, with the limit at the middle mark. */
function meter({ limitNs, worstNs, verdict }: TimingResult): HTMLElement | false {
  if (!limitNs || worstNs === null) return false;
  const bar = el("span");
  bar.style.width = `${Math.max(2, Math.min(100, (worstNs / limitNs) * 50))}%`;
  return el("div", { className: `meter ${verdict}`, ariaHidden: "true" }, bar);
}

function rowView(rule: TimingResult, cursor: Cursor): HTMLElement {
  const [verdict, name, symbol, ...numbers] = timingCells(rule);
  const show = (example: TimingExample) => () => {
    const [start, end] = [example.start * SECOND, example.end * SECOND];
    const limitEnd = start + (rule.limitNs ?? 0) * example.cycles;
    cursor.move({
      time: start,
      span: [Math.min(start, end), Math.max(start, end, limitEnd)],
      measurement: { rule, example },
      reveal: true,
    });
  };
  const [first, ...more] = rule.examples;
  const others = more.flatMap((example, i) => [
    " ",
    button(String(i + 2), show(example), { className: "link", ariaLabel: `Show ${name}, instance ${i + 2}` }),
  ]);
  return el(
    "tr",
    {},
    el("td", {}, badge(verdict, verdict.replace("-", " "))),
    el("td", {}, first ? button(name, show(first), { className: "link", title: "Show these edges" }) : name, ...others),
    el("td", {}, symbol),
    ...numbers.map((text) => el("td", { className: "number" }, text)),
    el("td", {}, meter(rule)),
    el("td", { className: "quiet" }, rule.note),
  );
}

export function timingView({ timing, capture }: Report, cursor: Cursor): HTMLElement {
  const titles = ["Verdict", "Rule", "Symbol", "Limit", "Worst", "Margin", "Failed", "", "Note"];
  const header = el(
    "tr",
    {},
    ...titles.map((title, i) => el("th", { className: i > 2 && i < 7 ? "number" : "" }, title)),
  );
  const table = el(
    "table",
    {},
    el("thead", {}, header),
    el("tbody", {}, ...worstFirst(timing).map((rule) => rowView(rule, cursor))),
  );
  const hint = el(
    "span",
    { className: "quiet" },
    `Each interval is ± ${duration(capture.uncertaintyNs)}. Click a rule to see its edges.`,
  );
  return card("timing", "Timing", [hint], el("div", { className: "scrolls" }, table));
}
