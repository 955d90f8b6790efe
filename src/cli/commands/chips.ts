import { busesOf, CHIPS, type Chip, chipTables, findChip, panelNames } from "../../core/index.js";
import type { Arguments } from "../arguments.js";
import { printJson, printLines } from "../output.js";
import { tableLines } from "../table.js";
import { bold, heading, wrap } from "../terminal.js";

function overview(): string[] {
  const rows = [...new Set(CHIPS.map(({ family }) => family.name))].map((name) => {
    const members = CHIPS.filter(({ family }) => family.name === name);
    return [name, members.map(({ id }) => id).join(" "), [...new Set(members.flatMap(busesOf))].join(" ")];
  });
  return [
    ...tableLines(["family", "chips", "buses"], rows),
    "",
    ...wrap('"lcdscope chips CHIP" lists its pins, panels, commands and limits.'),
  ];
}

function details(chip: Chip): string[] {
  const { name, summary, aliases, source, charsets, assumptions } = chip;
  const facts = [
    ...(aliases?.length ? [`Also: ${aliases.join(", ")}.`] : []),
    ...(source ? [`Source: ${source}.`] : []),
    ...(charsets
      ? [`Panels: ${panelNames(chip).join(", ")}, or any such size. Character sets: ${charsets.join(", ")}.`]
      : []),
  ];
  return [
    ...wrap(`${name}: ${summary}`).map(bold),
    ...facts.flatMap((fact) => wrap(fact)),
    ...chipTables(chip).flatMap(({ title, header, rows }) => [...heading(title), ...tableLines(header, rows)]),
    ...(assumptions.length ? heading("Where the sources are silent") : []),
    ...assumptions.flatMap((assumption) => wrap(assumption, "  ", "- ")),
  ];
}

export function chips(args: Arguments): number {
  const chosen = args.operands.map((id) => findChip(id));
  if (args.has("json")) {
    const all = (chosen.length ? chosen : CHIPS).map((chip) => ({
      id: chip.id,
      name: chip.name,
      family: chip.family.id,
      summary: chip.summary,
      buses: busesOf(chip),
      panels: panelNames(chip),
    }));
    printJson({ schema: 1, chips: all });
  } else printLines(chosen.length ? chosen.flatMap(details) : overview());
  return 0;
}
