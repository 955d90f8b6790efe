import { hex } from "../base/units.js";
import type { Instruction } from "./types.js";

const BURN_WARNING = "BURNS ONE-TIME MEMORY";

/** The first `most` values in hex, and how many more there are. */
export function valuesText(
  { bytes, count, digits }: Pick<Instruction, "bytes" | "count" | "digits">,
  most: number,
): string {
  const shown = bytes.slice(0, count > most ? most - 2 : most).map((value) => hex(value, digits));
  return shown.join(" ") + (count > shown.length ? ` +${count - shown.length}` : "");
}

export function meaningText({ name, detail, burns }: Instruction): string {
  return `${name}${detail ? `: ${detail}` : ""}${burns ? ` !! ${BURN_WARNING} !!` : ""}`;
}

const [TIME_WIDTH, VALUES_WIDTH] = [12, 18];
/** Where the values and the meaning begin in a line of the log. */
export const VALUES_COLUMN = TIME_WIDTH + 2;
export const MEANING_COLUMN = VALUES_COLUMN + VALUES_WIDTH + 2;

export const timedLine = (seconds: number, text: string) => `${seconds.toFixed(9).padStart(TIME_WIDTH)}  ${text}`;

export function instructionLine(instruction: Instruction): string {
  const values = valuesText(instruction, instruction.digits === 4 ? 4 : 6);
  return timedLine(instruction.start, `${values.padEnd(VALUES_WIDTH)}  ${meaningText(instruction)}`);
}
