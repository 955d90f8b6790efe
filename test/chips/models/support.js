import { upTo } from "../../../src/base/numbers.js";
import { linesText } from "../../../src/engine/panel.js";

export { bench, MS, repeat, US } from "../bench.js";
export { upTo };

export const WHITE = 0xffffff;

/** Bytes that are not all alike, as those of a picture are not. */
export const pattern = (count) => upTo(count).map((i) => 1 + (i % 7));

/** The pause that the datasheet asks for after the last word, in milliseconds. */
export const pauseAsked = ({ model }) => model.waits.due && model.waits.due.length / 1e6;

/** The SEG and COM lines of the panel that the model takes. */
export const linesOf = ({ model: { panel } }) => `${linesText(panel.seg)} / ${linesText(panel.com)}`;
export const panelOf = ({ model }) => model.panel.name;

/** The row of RAM that each of these COM lines shows; -1 where it is not driven. */
export const rowsOn = ({ model }, ...coms) => coms.map((com) => model.screen.memory.row(com, model.panel));

export const severityOf = (display, code) => display.finding(code)?.severity;
export const lastLine = (display) => display.lines.at(-1);

/** From now on, collects what the model tells the frame cutter: "adjust", "wipe", or for a write its place in the sweep. */
export function watch({ cutter }) {
  const events = [];
  cutter.adjust = () => events.push("adjust");
  cutter.wipe = () => events.push("wipe");
  cutter.write = (place) => events.push(place);
  return events;
}

/** The bits of a status byte that are compared: flipping one of them in `right` gives a mismatch. */
export function checkedBits(prepare, right, read = "readStatus") {
  const differs = (value) => prepare()[read](value).model.reads.differing > 0;
  if (differs(right)) return "the right value is refused";
  return upTo(8).reduce((mask, bit) => mask | (differs(right ^ (1 << bit)) << bit), 0);
}

/** How many reads were compared with RAM or a setting, and how many of them differed. */
export const readsOf = ({ model: { reads } }) => [reads.compared, reads.differing];

export const adviceOf = ({ chip, model }) => chip.measureNext(model.settings).join("\n");

/** Sends each step: an array is commands, and a string or `{ data }` is data. */
export function typed(display, steps) {
  for (const step of steps) {
    if (Array.isArray(step)) display.command(step);
    else display.data(step.data ?? [...Buffer.from(step, "latin1")]);
  }
  return display;
}

export const rowsOf = (display) => display.picture().text.map((row) => row.trimEnd());
