import { listed } from "../src/base/text.js";
import { duration } from "../src/base/units.js";
import { CHIPS } from "../src/chips/registry.js";
import { busesOf } from "../src/engine/describe.js";
import { panelNames } from "../src/engine/panel.js";
import { boundsOf } from "../src/engine/parts.js";
import type { Chip } from "../src/engine/types.js";
import { code, table } from "./markdown.js";

// The table of all chips, and a page for each family.

const CHECKED = { hardware: "a recording of hardware", driver: "a public driver", datasheet: "its datasheet alone" };
const FAMILIES = [...new Map(CHIPS.map(({ family }) => [family.id, family])).values()];

export function chipTable(): string {
  const isSourced = ({ buses }: Chip) => Object.values(buses).some(({ limits }) => limits.some(({ min }) => min));
  return table(
    ["Chip", "What it drives", "Family", "Checked against", "Timing limits"],
    CHIPS.map((chip) => [
      chip.name,
      chip.summary,
      `[${chip.family.name}](chips/${chip.family.id}.md)`,
      CHECKED[chip.checkedAgainst],
      isSourced(chip) ? "yes" : "not found",
    ]),
  );
}

function busText(chip: Chip): string {
  return busesOf(chip)
    .map((id) => {
      const cycle = chip.buses[id]?.limits.find(({ rule }) => rule === "clock-cycle" || rule === "write-cycle");
      const figures = cycle ? boundsOf(cycle).flatMap(([, bound]) => bound ?? []) : [];
      return code(id) + (figures.length ? ` (${duration(Math.min(...figures))})` : "");
    })
    .join(", ");
}

/** What several chips share is said once. */
function byText(chips: Chip[], textsOf: (chip: Chip) => readonly string[]): string {
  const owners = new Map<string, string[]>();
  for (const chip of chips)
    for (const text of textsOf(chip)) owners.set(text, [...(owners.get(text) ?? []), chip.name]);
  return [...owners]
    .map(([text, names]) => `- ${names.length === chips.length ? "" : `${listed(names)}: `}${text}`)
    .join("\n");
}

function familyPage(chips: Chip[]): string {
  const rows = chips.map((chip) => [
    [chip.id, ...(chip.aliases ?? [])].map(code).join(", ") +
      (chip.compatibles ? `; with no timing limits: ${chip.compatibles.map(code).join(", ")}` : ""),
    busText(chip),
    panelNames(chip).join(", "),
  ]);
  const charsets = byText(chips, ({ charsets }) => (charsets ? [charsets.map(code).join(", ")] : []));
  return [
    `${code(`lcdscope chips ${chips[0].id}`)} prints a chip's pins, panels, commands and limits in full.`,
    table(["`--chip`", "Buses (shortest cycle)", "Panel presets"], rows),
    ...(charsets ? ["## Character sets", charsets] : []),
    "## Sources",
    byText(chips, ({ source }) => [source]),
    "## Assumptions",
    "Where the sources say nothing or disagree, the model makes these assumptions:",
    byText(chips, ({ assumptions }) => assumptions),
  ].join("\n\n");
}

export const FAMILY_PAGES = FAMILIES.map(({ id, name }) => ({
  path: `chips/${id}.md`,
  title: name,
  body: () => familyPage(CHIPS.filter(({ family }) => family.id === id)),
}));
