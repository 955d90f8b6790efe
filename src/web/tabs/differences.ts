import { type Comparison, comparisonTables, type InstructionChange } from "../../core/compare.js";
import {
  type Instruction,
  meaningText,
  oriented,
  SECOND,
  seconds,
  uprightUnless,
  valuesText,
} from "../../core/index.js";
import { comparableImage, describeDifference, differenceImage, lcdImage } from "../../core/pictures.js";
import type { Focus } from "../cursor.js";
import type { Desk } from "../desk.js";
import { type Child, div, el, span, table } from "../dom.js";
import { paint } from "../picture/canvas.js";
import type { Timeline } from "../timeline.js";

const CHANGES_SHOWN = 100;
const VALUES_SHOWN = 6;
/** Too small for a grid between pixels, which would shimmer when the browser scales it. */
const SCALE = 3;
/** Each side's name and tone. What both captures send is shown as the good one has it. */
const SIDES = { good: "ok", bad: "fault", both: "info" };

type GoTo = (side: number, focus: Focus) => void;

function line(side: keyof typeof SIDES, cells: string[], onclick?: () => void): HTMLElement {
  const properties = { className: `side ${SIDES[side]}`, title: cells.at(-1), onclick };
  return el(onclick ? "button" : "div", properties, ...[side, ...cells].map((text) => span("", text)));
}

function changeView(change: InstructionChange, at: number, goTo: GoTo): HTMLElement {
  const instructionLine = (side: keyof typeof SIDES) => (instruction: Instruction) => {
    const [start, end] = [instruction.start * SECOND, instruction.end * SECOND];
    const cells = [seconds(start), valuesText(instruction, VALUES_SHOWN), meaningText(instruction)];
    return line(side, cells, () => goTo(Number(side === "bad"), { time: start, span: [start, end] }));
  };
  const linesOf = (side: "good" | "bad"): Child[] => {
    const [shown, count] = [change[side], change[`${side}Count`]];
    const rest =
      (count > shown.length || !count) &&
      line(side, ["", "", count ? `and ${count - shown.length} more` : "nothing here"]);
    return [...shown.map(instructionLine(side)), rest];
  };
  const title = el("h3", {}, at ? "Then" : "First difference");
  return div("", title, change.after && instructionLine("both")(change.after), ...linesOf("good"), ...linesOf("bad"));
}

function picturesView({ pixels }: Comparison, timelines: Timeline[], desk: Desk): Child {
  if (!pixels || timelines.some(({ frameTimes }) => !frameTimes.length)) return false;
  const last = timelines.map((timeline) => timeline.picture(timeline.frameTimes.length - 1, "glass"));
  // Both are turned as the good one is, so that a flip that differs stays in sight.
  const [good, bad] = last.map((picture) =>
    oriented({ ...picture, upright: last[0].upright }, uprightUnless(desk.orientation)),
  );
  const figures = Object.entries({
    good: lcdImage(good, SCALE),
    bad: lcdImage(bad, SCALE),
    "orange: brighter in good; blue: in bad": differenceImage(comparableImage(good), comparableImage(bad)),
  }).map(([caption, image]) => el("figure", {}, paint(image), el("figcaption", { className: "small" }, caption)));
  return div("", el("h3", {}, `The last picture: ${describeDifference(pixels)}`), div("figures", ...figures));
}

export function differencesView(comparison: Comparison, timelines: Timeline[], desk: Desk, goTo: GoTo): HTMLElement {
  const { instructions, instructionsCapped, same } = comparison;
  const [first, ...later] = instructions.slice(0, CHANGES_SHOWN).map((change, at) => changeView(change, at, goTo));
  const tables = comparisonTables(comparison).map(({ title, header, rows }) =>
    div(
      "",
      el("h3", {}, title),
      table(
        header,
        rows.map((cells) => el("tr", {}, ...cells.map((text) => el("td", {}, text)))),
      ),
    ),
  );
  const note = (text: string) => el("p", { className: "quiet" }, text);
  return div(
    "differences",
    same && note("No instruction, setting or pixel differs."),
    first,
    picturesView(comparison, timelines, desk),
    ...tables,
    ...later,
    instructions.length > CHANGES_SHOWN &&
      note(`${instructions.length - CHANGES_SHOWN} more differences are in the exported JSON.`),
    instructionsCapped && note("The captures are long, and only their first instructions are aligned."),
  );
}
