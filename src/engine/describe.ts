import { BUS_IDS, BUSES } from "../../decoders/index.js";
import { duration, hex } from "../base/units.js";
import { boundsOf } from "./parts.js";
import type { Chip, Limit } from "./types.js";

// A chip's tables as rows of text, for the command line and the docs alike.

export interface TextTable {
  title: string;
  header: string[];
  rows: string[][];
}

export const busesOf = (chip: Chip) => BUS_IDS.filter((id) => chip.buses[id]);

function limitText(limit: Limit): string {
  const texts = boundsOf(limit).map(([revision, bound]) => {
    const sign = limit.max === undefined ? "≥" : "≤";
    const text = bound === null ? "none known" : `${sign} ${[bound].flat().map(duration).join(" / ")}`;
    return revision ? `${text} (${revision})` : text;
  });
  return texts.join(", ");
}

function addressText(addresses: readonly number[] = []): string {
  const starts = addresses.filter((address) => !addresses.includes(address - 1));
  const ends = addresses.filter((address) => !addresses.includes(address + 1));
  return starts
    .map((start, i) => (start === ends[i] ? `${hex(start)}h` : `${hex(start)}h-${hex(ends[i])}h`))
    .join(", ");
}

/** With "d0 d1 d2 d3" as "d0..d3". */
const pinsText = (roles: string[]) => roles.join(" ").replace(/\b(([a-z]+)\d+)(?: \2\d+){2,} (\2\d+)\b/g, "$1..$3");

function busTable(chip: Chip): TextTable {
  const rows = busesOf(chip).map((id) => {
    const { required, optional, parallel, isDedicated } = BUSES[id];
    const { widths = [8], addresses, lsbFirst } = chip.buses[id] ?? {};
    const notes = [
      parallel && `${widths.join(" or ")} data pins`,
      addresses && `at ${addressText(addresses)}`,
      lsbFirst && "LSB first",
    ];
    const needed = required.map(([first]) => first);
    const alternatives = isDedicated ? required.flatMap((group) => group.slice(1)) : [];
    return [id, needed.join(" "), pinsText([...alternatives, ...optional]), notes.filter(Boolean).join(", ")];
  });
  return { title: "Buses", header: ["Bus", "Needs", "May have", "Notes"], rows };
}

function commandTables(chip: Chip): TextTable[] {
  return Object.entries(chip.commands).map(([mode, commands]) => ({
    title: mode === "normal" ? "Commands" : `Commands in ${mode} mode`,
    header: ["Bits", "Command", "Fields", "Action"],
    rows: commands.map(({ bits, name, fields = {}, action = "", extra, burns }) => [
      bits.replace(/(\w)\1{15}/g, "$1×16") + (extra ? `  +${extra}` : ""),
      name + (burns ? " (BURNS one-time memory)" : ""),
      Object.entries(fields)
        .map(([letter, key]) => `${letter}: ${key.replace(/:(.*)/, "[$1]")}`)
        .join(", "),
      action,
    ]),
  }));
}

/** Buses that share a row are listed on it together. */
function limitTable(chip: Chip): TextTable {
  const rows = new Map<string, string[]>();
  const cellsOf = (limit: Limit) => [limit.rule, limit.symbol, limitText(limit)];
  for (const id of busesOf(chip)) {
    for (const cells of chip.buses[id]?.limits.map(cellsOf) ?? []) {
      const known = rows.get(cells.join());
      rows.set(cells.join(), [known ? `${known[0]} ${id}` : id, ...cells]);
    }
  }
  const supplies = chip.supplies.map(({ label }) => label).join(" / ");
  return { title: `Timing (${supplies})`, header: ["Bus", "Rule", "Symbol", "Limit"], rows: [...rows.values()] };
}

export function chipTables(chip: Chip): TextTable[] {
  const short = (lines: string) => (lines.length > 16 ? `${lines.slice(0, 14)}…` : lines);
  const panels = Object.entries(chip.panels ?? {}).map(([name, { seg, com, description = "" }]) => [
    name,
    short(seg),
    short(com),
    description,
  ]);
  return [
    busTable(chip),
    ...(panels.length
      ? [{ title: "Panels (the first is the default)", header: ["Panel", "SEG", "COM", "Notes"], rows: panels }]
      : []),
    ...commandTables(chip),
    limitTable(chip),
  ].filter(({ rows }) => rows.length);
}
