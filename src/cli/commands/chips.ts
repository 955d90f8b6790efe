import { grouped } from "../../base/grouped.js";
import { describeChips } from "../../core/index.js";
import { type Arguments, isPath, readChip } from "../arguments.js";
import { print, printLines } from "../output.js";
import { tableLines } from "../table.js";
import { bold, heading, wrap } from "../terminal.js";

type Chip = ReturnType<typeof describeChips>[number];

function overview(all: Chip[]): string[] {
  const rows = [...grouped(all, ({ family }) => family.name)].map(([name, members]) => {
    const buses = new Set(members.flatMap((chip) => chip.buses));
    return [name, members.map(({ id }) => id).join(" "), [...buses].join(" ")];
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

/** JSON in which each row of a limit table has one line, to be held against the datasheet. */
const aRowALine = (value: object) => JSON.stringify(value, null, 2).replace(/\n {8,}|\n {6}(?=[}\]])/g, " ");

export function chips(args: Arguments): number {
  const all = describeChips(args.operands.map((name) => (isPath(name) ? readChip(name) : name)));
  const listing = all.map((chip) => ({ ...chip, family: chip.family.id }));
  const file = args.operands.length === 1 ? all[0].startingPoint() : undefined;
  if (args.has("json")) print(aRowALine({ schema: 1, ...file, chips: listing }));
  else printLines(args.operands.length ? all.flatMap(chipLines) : overview(all));
  return 0;
}
