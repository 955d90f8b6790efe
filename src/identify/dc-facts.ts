import { parseLines } from "../engine/panel.js";
import { type Row, readField, tablesOf } from "../engine/table.js";
import type { Chip } from "../engine/types.js";

// What a chip's tables say about where its commands and its data begin and end.

export interface CommandFacts {
  row: Row;
  /** Its bytes, with those that the chip answers. */
  length: number;
  /** Display data follows it. */
  isWrite: boolean;
  /** It sets where data goes. */
  isAddress: boolean;
  /** The settings that it gives the first and last address of a window. */
  windows: [first: string, last: string][];
  /** The setting that it gives the colour depth. */
  format: string | undefined;
}

const WRITES = ["write", "continue-write", "write-second"];

/** Bytes a pixel, if the setting's value is a colour depth. An 18-bit pixel takes three. */
function depthAt(chip: Chip, key: string, value: number): number | undefined {
  const format = chip.settings[key].formats?.[value];
  return format && format.bits / 8;
}

function factsOf(row: Row, chip: Chip): CommandFacts {
  const { action = "", reads } = row.command;
  const keys = [...new Set(row.fields.map(({ key }) => key).filter((key) => chip.settings[key].address))];
  const answer = reads && reads.bytes < Infinity ? reads.bytes : 0;
  return {
    row,
    length: row.length + answer,
    isWrite: WRITES.includes(action),
    isAddress: keys.length > 0,
    format: row.fields.find(({ key }) => depthAt(chip, key, chip.settings[key].reset ?? 0))?.key,
    windows: keys.flatMap((key, i): [string, string][] => (i % 2 ? [[keys[i - 1], key]] : [])),
  };
}

export function commandFactsOf(chip: Chip) {
  const modes = Object.values(tablesOf(chip).modes);
  const rows = new Set(modes.flat().filter((row) => row !== undefined));
  const facts = new Map([...rows].map((row) => [row, factsOf(row, chip)]));
  const panels = Object.values(chip.panels ?? {}).map(({ seg, com }) => ({
    width: parseLines("seg", seg).length,
    height: parseLines("com", com).length,
  }));
  return {
    /** What each opcode is in any of the chip's modes; undefined if it is in none. */
    byOpcode: Array.from({ length: 256 }, (_, opcode): (CommandFacts | undefined)[] => {
      const found = modes.flatMap((table) => (table[opcode] ? [facts.get(table[opcode])] : []));
      return found.length ? found : [undefined];
    }),
    hasWrite: [...facts.values()].some(({ isWrite }) => isWrite),
    /** The bytes of a page, and of a whole monochrome picture. */
    panelRuns: new Set(
      panels.flatMap(({ width, height }) => [width, Math.ceil(width / 8) * height, (width * height) / 8]),
    ),
  };
}

const settingIn = ({ fields }: Row, key: string, bytes: readonly number[]) =>
  fields.reduce((value, field) => (field.key === key ? value | readField(field, bytes) : value), 0);

export const depthIn = (chip: Chip, { row, format }: CommandFacts, bytes: readonly number[]) =>
  format === undefined ? undefined : depthAt(chip, format, settingIn(row, format, bytes));

/** The size of each window that the command sets, by the setting of its start. Negative if it runs backwards. */
export function spansIn({ row, windows }: CommandFacts, bytes: readonly number[]): Record<string, number> {
  const spans = windows.map(([first, last]) => {
    const distance = settingIn(row, last, bytes) - settingIn(row, first, bytes);
    return [first, distance < 0 ? distance - 1 : distance + 1];
  });
  return Object.fromEntries(spans);
}
