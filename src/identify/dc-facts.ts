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
}

const WRITES = ["write", "continue-write", "write-second"];

function factsOf(row: Row, chip: Chip): CommandFacts {
  const { action = "", reads } = row.command;
  const keys = [...new Set(row.fields.map(({ key }) => key).filter((key) => chip.settings[key].address))];
  const answer = reads && reads.bytes < Infinity ? reads.bytes : 0;
  return {
    row,
    length: row.length + answer,
    isWrite: WRITES.includes(action),
    isAddress: keys.length > 0,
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

/** The size of each window that the command sets, by the setting of its start. Negative if it runs backwards. */
export function spansIn({ row, windows }: CommandFacts, bytes: readonly number[]): Record<string, number> {
  const addressOf = (key: string) =>
    row.fields.reduce((value, field) => (field.key === key ? value | readField(field, bytes) : value), 0);
  const spans = windows.map(([first, last]) => {
    const distance = addressOf(last) - addressOf(first);
    return [first, distance < 0 ? distance - 1 : distance + 1];
  });
  return Object.fromEntries(spans);
}
