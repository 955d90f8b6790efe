import { InputError } from "../../base/errors.js";
import { enforce } from "../limits.js";
import { levelIn, numberIn, splitRow, timeIn } from "./cells.js";

/** The top of a CSV file, sorted into its parts. */
export interface Table {
  delimiter: string;
  /** The lines before the first row of data. */
  preamble: string[];
  header?: string[];
  units?: string[];
  /** Rows of data, as far as they were looked at. */
  rows: string[][];
  /** Columns before this one hold no samples. */
  firstColumn: number;
  width: number;
}

const ROWS_LOOKED_AT = 400;
/** A spreadsheet's errors, such as #REF! or ####, are damaged cells and not comments. */
const COMMENT = /^"?\s*(;\s*[^\s;\d"-]|#(?!#|N\/A|[A-Z/0]+[!?])|\/\/)/;
const UNIT = /^[([]?(|-|sequence|seconds?|volts?|[mµμun]?[sv])[)\]]?$/i;

export const isBlank = (line: string) => /^[\s,;"|]*$/.test(line);
export const isComment = (line: string) => COMMENT.test(line);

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
  cell !== undefined && (timeIn(cell) !== undefined || levelIn(cell) !== undefined);

/** "X,1,2" heads a Rigol file, and "0,1,2,3" names channels by number. */
function isNumericHeader(cells: string[]): boolean {
  const counts = cells.length > 2 && cells.every((cell, i) => cell === String(Number(cells[0]) + i));
  return counts || (/^x$/i.test(cells[0]) && cells.some((cell) => levelIn(cell) === undefined));
}

function isUnits(cells: string[]): boolean {
  const isUnitOrNumber = (cell: string) => UNIT.test(cell) || !Number.isNaN(numberIn(cell));
  return cells.some((cell) => (cell.length > 1 || cell === "-") && UNIT.test(cell)) && cells.every(isUnitOrNumber);
}

export function findTable(lines: string[]): Table {
  const lastLines = lines.filter((line) => !isBlank(line) && !isComment(line)).slice(-20);
  if (!lastLines.length) throw new InputError("The file holds no samples. Export the capture again.");
  const delimiter = findDelimiter(lastLines);
  const lastRows = lastLines.map((line) => splitRow(line, delimiter));
  const width = commonest(lastRows.map(filledWidth));
  enforce("channels", width);
  const firstColumn = Math.max(0, commonest(lastRows.map((row) => row.findIndex((cell) => cell !== ""))));
  const above: string[][] = [];
  const rows: string[][] = [];
  let firstLine = lines.length;
  for (const [index, line] of lines.entries()) {
    if (isBlank(line) || isComment(line)) continue;
    const cells = splitRow(line, delimiter);
    const hasSamples = isSample(cells[firstColumn]) && cells.slice(firstColumn + 1).some(isSample);
    const isData = (hasSamples || (width === firstColumn + 1 && isSample(cells[firstColumn]))) && cells.length >= width;
    // Under a full header, a row with one bad cell is damaged data, to be reported with its line.
    const isUnderHeader = width > 2 && filledWidth(above.at(-1) ?? []) === width && !isUnits(above[above.length - 1]);
    const isDamaged = isUnderHeader && cells.slice(0, width).filter(isSample).length === width - 1;
    if (!rows.length && ((!isData && !isDamaged) || isNumericHeader(cells))) {
      above.push(cells);
      continue;
    }
    firstLine = Math.min(firstLine, index);
    if (rows.push(cells) === ROWS_LOOKED_AT) break;
  }
  const units = above.length && isUnits(above[above.length - 1]) ? above.pop() : undefined;
  const header = above.findLast((cells) => filledWidth(cells) > Math.min(firstColumn + 1, width - 1));
  return { delimiter, preamble: lines.slice(0, firstLine), header, units, rows, firstColumn, width };
}
