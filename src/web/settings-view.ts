import { moment } from "../base/units.js";
import type { Cursor } from "./cursor.js";
import { card, el } from "./dom.js";
import type { Timeline } from "./timeline.js";

/** The chip's settings at the cursor, with those that the instruction there changed marked. */
export function settingsView(timeline: Timeline, cursor: Cursor): HTMLElement {
  const { settings } = timeline.recording.report;
  const body = el("tbody");
  const when = el("span", { className: "quiet" });
  const stateAt = (row: number): (string | null)[] => (row < 0 ? [] : JSON.parse(timeline.row(row).state));
  cursor.watch(({ time }) => {
    const row = timeline.rowAt(time);
    const [before, now] = [stateAt(row - 1), stateAt(row)];
    when.textContent = `at ${moment(time)}`;
    body.replaceChildren(
      ...settings.map(({ key, label }, i) =>
        el(
          "tr",
          { className: now[i] && now[i] !== before[i] ? "changed" : "" },
          el("td", {}, `${label} `, el("code", { className: "quiet" }, key)),
          el("td", { className: now[i] ? "" : "quiet" }, now[i] ?? "unknown"),
        ),
      ),
    );
  });
  return card("settings", "Settings", [when], el("div", { className: "scrolls", tabIndex: 0 }, el("table", {}, body)));
}
