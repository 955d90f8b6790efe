import { fstatSync } from "node:fs";

export const isTerminal = (fd: number) =>
  fstatSync(fd).isCharacterDevice() && Boolean(process[fd === 1 ? "stdout" : "stderr"].isTTY);

const { NO_COLOR, FORCE_COLOR, TERM, COLUMNS } = process.env;
export const hasColour = !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== "0" : isTerminal(1) && TERM !== "dumb");
export const WIDTH = Math.max(40, (isTerminal(1) && process.stdout.columns) || Number(COLUMNS) || 100);
const LONGEST_LINE = 110;

const sgr = (code: number) => (text: string) => (hasColour && text ? `\x1b[${code}m${text}\x1b[0m` : text);
export const [bold, dim, red, green, yellow, cyan] = [1, 2, 31, 32, 33, 36].map(sgr);

/** Lines that fit the terminal, each after `indent`; the first after `lead`, which must be as wide. */
export function wrap(text: string, indent = "", lead = indent): string {
  const room = Math.min(WIDTH, LONGEST_LINE) - indent.length;
  const lines = [""];
  for (const word of text.split(" ")) {
    const line = lines[lines.length - 1];
    if (line && line.length + 1 + word.length > room) lines.push(word);
    else lines[lines.length - 1] = line ? `${line} ${word}` : word;
  }
  return lead + lines.join(`\n${indent}`);
}

/** Rows padded into columns. Those in `right` are aligned to the right. */
export function columns(rows: readonly (readonly string[])[], right: readonly number[] = []): string[] {
  const widths = (rows[0] ?? []).map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const pad = (cell: string, column: number) =>
    right.includes(column) ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return rows.map((row) => row.map(pad).join("  ").trimEnd());
}
