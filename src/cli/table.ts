import { sum } from "../base/numbers.js";
import { columns, dim, linesOf, WIDTH } from "./terminal.js";

const GAP = 2;

/** Narrows the widest columns first, but none below its longest word. Undefined if that is not enough. */
function fittedWidths(rows: string[][]): number[] | undefined {
  const measure = (parts: (cell: string) => string[]) =>
    rows[0].map((_, i) => Math.max(...rows.flatMap((row) => parts(row[i]).map((part) => part.length))));
  const [widths, least] = [measure((cell) => [cell]), measure((cell) => cell.split(" "))];
  const room = WIDTH - GAP * (widths.length - 1);
  if (sum(least) > room) return undefined;
  while (sum(widths) > room) {
    const spare = widths.map((width, i) => (width > least[i] ? width : 0));
    widths[spare.indexOf(Math.max(...spare))]--;
  }
  return widths;
}

/** A table that fits the terminal: cells wrap between words, or, on a very narrow one, each row is a paragraph. */
export function tableLines(header: string[], rows: string[][]): string[] {
  const widths = fittedWidths([header, ...rows]);
  if (!widths)
    return rows.flatMap((row) =>
      linesOf(row.filter(Boolean).join("; "), WIDTH - GAP).map((line, i) => (i ? " ".repeat(GAP) : "") + line),
    );
  const split = (row: string[]) => {
    const cells = row.map((cell, i) => linesOf(cell, widths[i]));
    const height = Math.max(...cells.map((lines) => lines.length));
    return Array.from({ length: height }, (_, line) => cells.map((lines) => lines[line] ?? ""));
  };
  const top = split(header);
  return columns([...top, ...rows.flatMap(split)]).map((line, i) => (i < top.length ? dim(line) : line));
}
