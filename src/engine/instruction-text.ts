import { hex } from "../base/units.js";
import type { Instruction } from "./types.js";

const BURN_WARNING = "BURNS ONE-TIME MEMORY";

/** The first `most` values in hex, and how many more there are. */
export function valuesText({ bytes, count, digits }: Instruction, most: number): string {
  const shown = bytes.slice(0, count > most ? most - 2 : most).map((value) => hex(value, digits));
  return shown.join(" ") + (count > shown.length ? ` +${count - shown.length}` : "");
}

export function meaningText({ name, detail, burns }: Instruction): string {
  return `${name}${detail ? `: ${detail}` : ""}${burns ? ` !! ${BURN_WARNING} !!` : ""}`;
}

export function instructionLine(instruction: Instruction): string {
  const values = valuesText(instruction, instruction.digits === 2 ? 6 : 4);
  return `${instruction.start.toFixed(9).padStart(12)}  ${values.padEnd(18)}  ${meaningText(instruction)}`;
}
