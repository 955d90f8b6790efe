import { InputError } from "../../base/errors.js";
import { warn } from "../facts.js";
import { enforce } from "../limits.js";
import type { CaptureFacts } from "../types.js";
import { levelIn, numberIn, packedIn, splitRow, timeIn, voltsIn } from "./cells.js";

/** The top of a CSV file, sorted into its parts. */
export interface Table {
  delimiter: string;
  /** The lines before the first row of data. */
  preamble: string[];
  /** The rows above the samples, but for the units. */
  settings: string[][];
  header?: string[];
  units?: string[];
  /** Rows of data, as far as they were looked at. */
  rows: string[][];
  /** Columns before this one hold no samples. */
  firstColumn: number;
  width: number;
}

const ROWS_LOOKED_AT = 400;
/** Settings may be numbers too, but never this many rows of them. */
const LONG_RUN = 16;
/** A spreadsheet's errors, such as #REF! or ####, are damaged cells and not comments. */
const COMMENT = /^"?\s*(;\s*[^\s;\d"-]|#(?!#|N\/A|[A-Z/0]+[!?])|\/\/)/;
/** Rigol puts these in the header, with no column beneath them. */
const STEP_FIELD = /^(start$|increment$|t0 *=|tInc *=)/i;
const UNIT = /^[([]?(|-|sequence|(milli|micro|nano)?(seconds?|volts?)|[mµμun]?(s|sec|v))[)\]]?$/i;

const isBlank = (line: string) => /^[\s,;"|]*$/.test(line);
export const isRow = (line: string) => !isBlank(line) && !COMMENT.test(line);

function filledWidth(cells: string[]): number {
  return cells.findLastIndex((cell) => cell !== "") + 1;
}

function commonest(values: number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].reduce((best, entry) => (entry[1] >= best[1] ? entry : best))[0];
}

/** The comma comes late, since it may be a decimal mark. */
function findDelimiter(lines: string[]): string {
  const bare = lines.map((line) => line.replace(/"[^"]*"/g, "").trim());
  const isUsed = (mark: string) => bare.filter((line) => line.includes(mark)).length * 2 >= lines.length;
  return ["\t", ";", "|", ",", " "].find(isUsed) ?? ",";
}

const isSample = (cell: string | undefined) =>
  cell !== undefined && (timeIn(cell) !== undefined || levelIn(cell) !== undefined || !Number.isNaN(voltsIn(cell)));

/** "X,1,2" heads a Rigol file, and "0,1,2,3" names channels by number. */
function isNumericHeader(cells: string[]): boolean {
  const counts = cells.length > 2 && cells.every((cell, i) => cell === String(Number(cells[0]) + i));
  return counts || (/^x$/i.test(cells[0]) && cells.some((cell) => levelIn(cell) === undefined));
}

function isUnits(cells: string[]): boolean {
  const isUnitOrNumber = (cell: string) => UNIT.test(cell) || !Number.isNaN(numberIn(cell));
  return cells.some((cell) => (cell.length > 1 || cell === "-") && UNIT.test(cell)) && cells.every(isUnitOrNumber);
}

/** Where the samples start: at their first long run, or at the rows between it and its header. */
function findFirstRow(rows: string[][], firstColumn: number, width: number): number {
  const isValue = (cell: string) => isSample(cell) || !Number.isNaN(packedIn(cell, 16));
  const isData = (cells: string[]) =>
    cells.length >= width &&
    isSample(cells[firstColumn]) &&
    (width === firstColumn + 1 || cells.slice(firstColumn + 1).some(isValue));
  const samplesIn = (cells: string[]) => cells.slice(0, width).filter(isSample).length;
  const isNames = (cells: string[] = []) => filledWidth(cells) === width && !isSample(cells[0]);
  const isHeader = (cells: string[] = []) => width > 1 && isNames(cells) && !samplesIn(cells);
  let [first, run] = [-1, 0];
  for (let at = 0; at < rows.length && run < LONG_RUN; at++) {
    run = isData(rows[at]) && (first >= 0 || !isNumericHeader(rows[at])) ? run + 1 : 0;
    if (run && first < 0) first = at;
    // Numbers above a header were settings, unless they had a header of their own.
    if (!run && isHeader(rows[at]) && rows[at + 1] && !isHeader(rows[first - 1])) first = -1;
  }
  if (first < 0) return rows.length;
  // Right under a header, a row with one bad cell is damaged data, to be reported with its line.
  const [header, row] = [rows[first - 2], rows[first - 1]];
  const isDamaged =
    (width > 2 ? isNames(header) : isHeader(header)) && samplesIn(row) === width - 1 && !/^(time|x)/i.test(row[0]);
  return isDamaged && !isUnits(row) ? first - 1 : first;
}

/** numpy and OWON write the header as a comment. */
function commentedHeader(preamble: string[], delimiter: string, width: number): string[] | undefined {
  const line = preamble.findLast((each) => !isBlank(each)) ?? "";
  if (!COMMENT.test(line) || line.includes(": ")) return undefined;
  const cells = splitRow(line.replace(/^("?)\s*(#(?![,;\t"])|;|\/\/)\s*/, "$1"), delimiter);
  return filledWidth(cells) === width ? cells : undefined;
}

/** Puts together again a name that was split at a delimiter inside its brackets, or just before them. */
function rejoined(cells: string[], delimiter: string): string[] {
  const names: string[] = [];
  for (const cell of cells) {
    const isOpen = /[([][^)\]]{0,80}$/.test(names.at(-1) ?? "") || (names.length > 0 && /^[([]/.test(cell));
    names.push(isOpen ? `${names.pop()}${delimiter.trim()} ${cell}` : cell);
  }
  return names;
}

/** Names cannot be matched to columns if there are more of them. The first still says what the times are. */
function fitHeader(header: string[], table: Omit<Table, "header">, facts: CaptureFacts): string[] {
  const room = table.rows.reduce((most, { length }) => Math.max(most, length), 0);
  const fits = (cells: string[]) => filledWidth(cells.filter((cell) => !STEP_FIELD.test(cell))) <= room;
  if (!table.rows.length || fits(header)) return header;
  const names = rejoined(header, table.delimiter);
  if (filledWidth(names) === table.width) return names;
  warn(
    facts,
    "The CSV's header has more cells than its rows, so the channels get numbers instead of names. Put quotes around any name that contains a comma.",
  );
  return names.slice(0, /^t/i.test(names[0]) ? 1 : 0);
}

/** Finds the table from its samples, whatever stands above them. `lines` are the file's first. */
export function findTable(lines: string[], facts: CaptureFacts): Table {
  const places = [...lines.keys()].filter((at) => isRow(lines[at])).slice(0, 2 * ROWS_LOOKED_AT);
  if (!places.length) throw new InputError("The file holds no samples. Export the capture again.");
  const delimiter = findDelimiter(places.slice(-20).map((at) => lines[at]));
  const all = places.map((at) => splitRow(lines[at], delimiter));
  const lastRows = all.slice(-20);
  const width = commonest(lastRows.map(filledWidth));
  enforce("channels", width);
  const firstColumn = Math.max(0, commonest(lastRows.map((row) => row.findIndex((cell) => cell !== ""))));
  const first = findFirstRow(all, firstColumn, width);
  const [settings, rows] = [all.slice(0, first), all.slice(first, first + ROWS_LOOKED_AT)];
  const preamble = lines.slice(0, places[first]);
  const units = settings.length && isUnits(settings[settings.length - 1]) ? settings.pop() : undefined;
  const above = settings.findLast((cells) => filledWidth(cells) > Math.min(firstColumn + 1, width - 1));
  const header = above && filledWidth(above) >= width ? above : (commentedHeader(preamble, delimiter, width) ?? above);
  const table = { delimiter, preamble, settings, units, rows, firstColumn, width };
  return { ...table, header: header && fitHeader(header, table, facts) };
}
