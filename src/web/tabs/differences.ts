import { SECOND } from "../../base/units.js";
import { type Comparison, describeComparison } from "../../core/compare.js";
import { asShown, oriented } from "../../core/index.js";
import { lcdImage, pictureDifference } from "../../core/pictures.js";
import type { Timeline } from "../../core/record.js";
import type { Focus } from "../cursor.js";
import { type Child, div, el, span, table } from "../dom.js";
import { paint } from "../picture/canvas.js";
import type { ViewState } from "../view-state.js";

const CHANGES_SHOWN = 100;
/** Too small for a grid between pixels, which would shimmer when the browser scales it. */
const SCALE = 3;
/** Each side's name and tone. What both captures send is shown as the good one has it. */
const SIDES = { good: "ok", bad: "fault", both: "info" };

const LEGEND = "Orange is brighter in the good capture, and blue in the bad one.";

type GoTo = (side: number, focus: Focus) => void;

function changeView(
  { title, rows }: ReturnType<typeof describeComparison>["changes"][number],
  goTo: GoTo,
): HTMLElement {
  const lines = rows.map(({ side, cells, instruction }) => {
    const [start, end] = [instruction?.start ?? 0, instruction?.end ?? 0].map((time) => time * SECOND);
    const onclick = instruction && (() => goTo(Number(side === "bad"), { time: start, span: [start, end] }));
    const properties = { className: `side ${SIDES[side]}`, title: cells.at(-1), onclick };
    return el(onclick ? "button" : "div", properties, ...[side, ...cells].map((text) => span("", text)));
  });
  return div("", el("h3", {}, title), ...lines);
}

function picturesView(title: string, timelines: Timeline[], state: ViewState): Child {
  if (timelines.some(({ frameTimes }) => !frameTimes.length)) return false;
  const last = timelines.map((timeline) => timeline.picture(timeline.frameTimes.length - 1, "glass"));
  // Both are turned as the good one is, so that a flip that differs stays in sight.
  const good = asShown(last[0], state.orientation);
  const bad = oriented(last[1], good.turn);
  const figures = Object.entries({
    good: lcdImage(good, SCALE),
    bad: lcdImage(bad, SCALE),
    difference: pictureDifference(good, bad),
  }).map(([caption, image]) => el("figure", {}, paint(image), el("figcaption", { className: "small" }, caption)));
  const about = el("p", { className: "small" }, `In the last picture, ${title}.\n${LEGEND}`);
  return div("figures", ...figures, about);
}

export function differencesView(
  comparison: Comparison,
  timelines: Timeline[],
  state: ViewState,
  goTo: GoTo,
): HTMLElement {
  const { changes, unshown, tables, notes, picture } = describeComparison(comparison, CHANGES_SHOWN);
  const [first, ...later] = changes.map((change) => changeView(change, goTo));
  const rowView = (cells: string[]) => el("tr", {}, ...cells.map((text) => el("td", {}, text)));
  const note = (text: string) => el("p", { className: "quiet" }, text);
  return div(
    "differences",
    comparison.same && note("No instruction, setting or pixel differs."),
    comparison.pixels && picturesView(picture, timelines, state),
    first,
    ...tables.map(({ title, header, rows }) => div("", el("h3", {}, title), table(header, rows.map(rowView)))),
    ...later,
    unshown > 0 && note(`${unshown} more differences are in the exported JSON.`),
    ...notes.map(note),
  );
}
