import { moment } from "../../base/units.js";
import type { ModelContext } from "../../engine/context.js";
import { addressText } from "./commands.js";
import { SECOND_LINE } from "./memory.js";

// Legal instructions that put text where it was not meant to go.

/** Working firmware reaches the second row by 28h. */
export function noteBetweenLines(model: ModelContext, address: number): void {
  model.note("address-range", address < SECOND_LINE ? "info" : "warning", () => ({
    message: "Text is written at an address that the datasheet does not define.",
    evidence: `The first is DDRAM ${addressText(address)}, at ${moment(model.start)}. In the picture it continues on the next line.`,
    fix: "Keep to 00h-27h and 40h-67h with two lines, and to 00h-4Fh with one.",
  }));
}

export function noteBackwards(model: ModelContext): void {
  const { time } = model.settings.S;
  model.noteAt(time, "display-shift", "warning", () => ({
    message: "Text is written backwards while the display shifts under it.",
    evidence: `Entry mode 05h (cursor left, shift on) is set at ${moment(time)}. That is what 06h becomes when its two bits are swapped.`,
    fix: "For ordinary left-to-right text, send Entry mode 06h (cursor right, no shift).",
  }));
}

export function noteOneLine(model: ModelContext, time: number): void {
  model.noteAt(time, "panel-mismatch", "warning", () => ({
    message: "Text is addressed to the second row, but the chip is set to drive one line.",
    evidence: `Text goes to the second row from ${moment(time)}, but one-line mode is set from ${moment(model.settings.N.time)}.`,
    fix: `Send Function set with N=1 (${model.env.width === 4 ? "28h" : "38h"}), or give the driver the module's number of rows.`,
  }));
}
