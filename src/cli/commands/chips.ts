import { describeChips } from "../../core/index.js";
import type { Arguments } from "../arguments.js";
import { printJson, printLines } from "../output.js";
import { tableLines } from "../table.js";
import { bold, heading, wrap } from "../terminal.js";

type Chip = ReturnType<typeof describeChips>[number];

function overview(all: Chip[]): string[] {
  const rows = [...new Set(all.map(({ family }) => family.name))].map((name) => {
    const members = all.filter(({ family }) => family.name === name);
    return [name, members.map(({ id }) => id).join(" "), [...new Set(members.flatMap(({ buses }) => buses))].join(" ")];
  });
  return [
    ...tableLines(["family", "chips", "buses"], rows),
    "",
    ...wrap('"lcdscope chips CHIP" lists its pins, panels, commands and limits.'),
  ];
}

function chipLines({ name, summary, details }: Chip): string[] {
  const { facts, tables, assumptions } = details();
  return [
    ...wrap(`${name}: ${summary}`).map(bold),
    ...facts.flatMap((fact) => wrap(fact)),
    ...tables.flatMap(({ title, header, rows }) => [...heading(title), ...tableLines(header, rows)]),
    ...(assumptions.length ? heading("What the datasheet does not say, and what lcdscope assumes") : []),
    ...assumptions.flatMap((assumption) => wrap(assumption, "  ", "- ")),
  ];
}

export function chips(args: Arguments): number {
  const all = describeChips(args.operands);
  if (args.has("json")) printJson({ schema: 1, chips: all.map((chip) => ({ ...chip, family: chip.family.id })) });
  else printLines(args.operands.length ? all.flatMap(chipLines) : overview(all));
  return 0;
}
