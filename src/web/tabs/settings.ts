import { moment } from "../../base/units.js";
import { div, el, fill } from "../dom.js";
import type { Context } from "../view-state.js";

/** The chip's settings at the cursor, with those that the instruction there changed marked. */
export function settingsView({ timeline, cursor }: Context): HTMLElement {
  const { settings } = timeline.recording.report;
  const [list, when] = [el("dl", { className: "settings" }), el("p", { className: "small" })];
  cursor.watch(({ time }) => {
    const row = timeline.rows.lastBegun(time);
    const [before, now] = [timeline.settingsAfter(row - 1), timeline.settingsAfter(row)];
    when.textContent = `The settings at ${moment(time)}. Those that the instruction at this time changed are highlighted.`;
    fill(
      list,
      ...settings.map(({ key, label }, i) =>
        div(
          now[i] && now[i] !== before[i] ? "changed" : "",
          el("dt", {}, `${label} `, el("code", { className: "quiet" }, key)),
          el("dd", { className: now[i] ? "" : "quiet" }, now[i] ?? "unknown"),
        ),
      ),
    );
  });
  return div("", when, list);
}
