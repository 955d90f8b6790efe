import {
  type Comparison,
  comparisonTables,
  headline,
  INSTRUCTIONS_COMPARED,
  type InstructionChange,
  type SideNames,
} from "../core/compare.js";
import { type Instruction, instructionLine, MEANING_COLUMN } from "../core/index.js";
import { describeDifference } from "../core/pictures.js";
import { tableLines } from "./table.js";
import { bold, dim, green, hanging, heading, red, wrap } from "./terminal.js";

const CHANGES_SHOWN = 4;
const LEAD = "both ".length;

function changeLines({ after, good, bad, goodCount, badCount }: InstructionChange, names: SideNames): string[] {
  const row = (lead: string, each: Instruction) => hanging(lead + instructionLine(each), lead.length + MEANING_COLUMN);
  const side = (lead: string, shown: Instruction[], count: number) => [
    ...shown.flatMap((each) => row(lead, each)),
    ...(count === 0
      ? [`${lead}nothing here`]
      : count > shown.length
        ? [`${lead}and ${count - shown.length} more`]
        : []),
  ];
  return [
    ...(after ? row("both ", after).map(dim) : []),
    ...side(names[0].padEnd(LEAD), good, goodCount).map(green),
    ...side(names[1].padEnd(LEAD), bad, badCount).map(red),
  ];
}

export function comparisonLines(comparison: Comparison, names: SideNames): string[] {
  const { instructions, instructionsCapped, pixels, good, bad } = comparison;
  const unshown = instructions.length - CHANGES_SHOWN;
  const picture = pixels
    ? `${describeDifference(pixels)}.`
    : bad.screen
      ? "No pixel differs."
      : `The ${names[1]} capture makes none.`;
  return [
    ...wrap(headline(comparison)).map(bold),
    ...(instructionsCapped ? wrap(`Only the first ${INSTRUCTIONS_COMPARED} instructions are aligned.`) : []),
    ...[good, bad].flatMap(({ verdict }, i) => wrap(verdict, " ".repeat(LEAD + 1), `${names[i]}:`.padEnd(LEAD + 1))),
    ...instructions
      .slice(0, CHANGES_SHOWN)
      .flatMap((change, i) => [...heading(i ? "Then" : "First difference"), ...changeLines(change, names)]),
    ...(unshown > 0 ? [dim(`${unshown} more are in "lcdscope diff --json".`)] : []),
    ...comparisonTables(comparison, names).flatMap(({ title, header, rows }) => [
      ...heading(title),
      ...tableLines(header, rows),
    ]),
    ...(good.screen ? [...heading("The last picture"), ...wrap(picture)] : []),
  ];
}
