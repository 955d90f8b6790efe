import { fstatSync } from "node:fs";

export const isTerminal = (fd: number) =>
  fstatSync(fd).isCharacterDevice() && Boolean(process[fd === 1 ? "stdout" : "stderr"].isTTY);

const { NO_COLOR, FORCE_COLOR, TERM, COLUMNS } = process.env;
export const hasColour = !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== "0" : isTerminal(1) && TERM !== "dumb");
const widthNow = () => Math.max(40, (isTerminal(1) && process.stdout.columns) || Number(COLUMNS) || 100);
const heightNow = () => (isTerminal(1) && process.stdout.rows) || 0;
export let [WIDTH, HEIGHT] = [widthNow(), heightNow()];
if (isTerminal(1)) {
  process.stdout.on("resize", () => {
    [WIDTH, HEIGHT] = [widthNow(), heightNow()];
  });
}
/** Someone is reading at a known width; otherwise a program may be, and a listing keeps one row a line. */
export const hasWidth = isTerminal(1) || Number(COLUMNS) > 0;
const LONGEST_LINE = 110;
const NARROWEST_TEXT = 30;

const sgr = (code: number) => (text: string) => (hasColour && text ? `\x1b[${code}m${text}\x1b[0m` : text);
export const [bold, dim, red, green, yellow, cyan] = [1, 2, 31, 32, 33, 36].map(sgr);

/** The text in lines of up to `room` characters, broken only at spaces. */
export function linesOf(text: string, room: number): string[] {
  const lines: string[] = [];
  let rest = text;
  while (rest.length > room) {
    const space = rest.lastIndexOf(" ", room) > 0 ? rest.lastIndexOf(" ", room) : rest.indexOf(" ", room);
    if (space < 0) break;
    lines.push(rest.slice(0, space).trimEnd());
    rest = rest.slice(space).trimStart();
  }
  return [...lines, rest];
}

/** Lines that fit the terminal, each after `indent`; the first after `firstIndent`, which must be as wide. */
export function wrap(text: string, indent = "", firstIndent = indent): string[] {
  return linesOf(text, Math.min(WIDTH, LONGEST_LINE) - indent.length).map(
    (line, i) => (i ? indent : firstIndent) + line,
  );
}

/** A line whose text from `column` on wraps under itself, or further left if the terminal is narrow. */
export function hanging(line: string, column: number): string[] {
  if (line.length <= WIDTH) return [line];
  if (WIDTH - column < NARROWEST_TEXT) return [line.slice(0, column).trimEnd(), ...wrap(line.slice(column), "    ")];
  return linesOf(line.slice(column), WIDTH - column).map(
    (part, i) => (i ? "" : line.slice(0, column)).padEnd(column) + part,
  );
}

export const heading = (text: string) => ["", ...wrap(text).map(bold)];

/** Rows padded into columns. Those in `right` are aligned to the right. */
export function columns(rows: readonly (readonly string[])[], right: readonly number[] = []): string[] {
  const widths = (rows[0] ?? []).map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const pad = (cell: string, column: number) =>
    right.includes(column) ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return rows.map((row) => row.map(pad).join("  ").trimEnd());
}
