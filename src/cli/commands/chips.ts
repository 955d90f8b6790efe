import { CHIPS } from "../../chips/registry.js";
import { busesOf, chipTables } from "../../engine/describe.js";
import { panelNames } from "../../engine/panel.js";
import { findChip } from "../../options/options.js";
import type { Arguments } from "../arguments.js";
import { print, printJson } from "../output.js";
import { heading, printTable } from "../print-report.js";
import { bold, wrap } from "../terminal.js";

export function chips(args: Arguments): number {
  const chosen = args.operands.map(findChip);
  if (args.has("json")) {
    const all = (chosen.length ? chosen : CHIPS).map((chip) => ({
      id: chip.id,
      name: chip.name,
      summary: chip.summary,
      buses: busesOf(chip),
      panels: panelNames(chip),
    }));
    printJson({ schema: 1, chips: all });
    return 0;
  }
  if (!chosen.length) {
    printTable(
      ["chip", "display", "buses"],
      CHIPS.map((chip) => [chip.id, chip.summary, busesOf(chip).join(" ")]),
    );
    print();
    print('"lcdscope chips CHIP" lists its pins, panels, commands and limits.');
  }
  for (const chip of chosen) {
    print(bold(`${chip.name}: ${chip.summary}`));
    if (chip.source) print(wrap(`Source: ${chip.source}.`));
    if (chip.charsets)
      print(
        wrap(`Panels: ${panelNames(chip).join(", ")}, or any such size. Character sets: ${chip.charsets.join(", ")}.`),
      );
    for (const { title, header, rows } of chipTables(chip)) {
      heading(title);
      printTable(header, rows);
    }
    if (chip.readings.length) heading("Where the sources are silent");
    for (const reading of chip.readings) print(wrap(reading, "  ", "- "));
  }
  return 0;
}
