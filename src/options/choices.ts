import { BUS_IDS, BUSES } from "../../decoders/index.js";
import { usesRole } from "../../decoders/pins.js";
import { CONTROL_ROLES, DATA_ROLES, ROLES } from "../../decoders/types.js";
import { isFileText } from "../base/flags.js";
import { grouped } from "../base/grouped.js";
import { CHARSETS } from "../chips/character/charsets.js";
import { CHIPS } from "../chips/registry.js";
import { busesOf, chipTables } from "../engine/describe.js";
import { panelNames } from "../engine/panel.js";
import type { Chip } from "../engine/types.js";
import { parseChipFile } from "./chip-file/parse.js";
import { startingPoint } from "./chip-file/starting-point.js";
import { findChip } from "./options.js";

/** The values that an option takes. For `pins` they are the roles in their usual order: `bus`'s, or a controller's. */
export function choicesOf(option: "bus" | "charset" | "pins", bus?: string): readonly string[] {
  if (option !== "pins") return option === "bus" ? BUS_IDS : CHARSETS;
  const id = BUS_IDS.find((each) => each === bus);
  return id ? ROLES.filter((role) => usesRole(BUSES[id], role)) : [...CONTROL_ROLES, ...DATA_ROLES];
}

function factsOf(chip: Chip): string[] {
  const { aliases, compatibles, source, charsets } = chip;
  return [
    ...(aliases?.length ? [`Also: ${aliases.join(", ")}.`] : []),
    ...(compatibles
      ? [`These chips take the same commands, but their timing limits are not known: ${compatibles.join(", ")}.`]
      : []),
    ...(source ? [`Source: ${source}.`] : []),
    ...(charsets
      ? [`Panels: ${panelNames(chip).join(", ")}, or any other size. Character sets: ${charsets.join(", ")}.`]
      : []),
  ];
}

/** The bundled examples, by the name of their chips' family. An example's name begins with its chip's id. */
export const examplesByFamily = <Example extends { name: string }>(examples: Example[]) => [
  ...grouped(examples, ({ name }) => findChip(name.split("-")[0]).family.name),
];

/** What a user can look up about the chips that are named, or given as the text of a chip file; with no names, about all. */
export function describeChips(names: readonly string[] = []) {
  const named = names.map((name) => findChip(isFileText(name) ? parseChipFile(name) : name));
  return (names.length ? named : CHIPS).map((chip) => ({
    id: chip.id,
    name: chip.name,
    family: chip.family,
    summary: chip.summary,
    buses: busesOf(chip),
    panels: panelNames(chip),
    details: () => ({ facts: factsOf(chip), tables: chipTables(chip), assumptions: chip.assumptions }),
    startingPoint: () => startingPoint(chip),
  }));
}
