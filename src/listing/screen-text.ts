import { csvText } from "./csv.js";

type TextFormat = "text" | "csv" | "jsonl";

/** No character controller drives more. CSV always has this many, since the panel may be known only later. */
const ROWS = [0, 1, 2, 3];

const LINES: Record<TextFormat, (time: number, rows: string[]) => string[]> = {
  text: (time, rows) => rows.map((row, i) => `${(i ? "" : time.toFixed(9)).padStart(12)}  |${row}|`),
  csv: (time, rows) => [[time.toFixed(9), ...ROWS.map((i) => (i in rows ? csvText(rows[i]) : ""))].join()],
  jsonl: (time, text) => [JSON.stringify({ time, text })],
};

/** Lists a character display's rows each time that they read differently. Times are seconds. */
export function textListing(format: TextFormat, write: (line: string) => void): (time: number, rows: string[]) => void {
  let last = "";
  if (format === "csv") write(["time", ...ROWS.map((i) => `row${i + 1}`)].join());
  return (time, rows) => {
    const text = rows
      .map((row) => row.trimEnd())
      .join("\n")
      .trimEnd();
    if (text !== last) for (const line of LINES[format](time, rows)) write(line);
    last = text;
  };
}
