import { InputError } from "../../base/errors.js";
import { steps } from "../../base/numbers.js";
import { quoted } from "../../base/text.js";
import { SECOND, timeUnit } from "../../base/units.js";
import { warn } from "../facts.js";
import type { CaptureFacts } from "../types.js";
import { kindOf, numberIn, timeIn } from "./cells.js";
import type { Table } from "./table.js";

/** A time cell of value v stands for (v - origin) * unit + offset nanoseconds. Without a column, v counts rows. */
export interface TimeBase {
  column?: number;
  unit: number;
  origin: number;
  offset: number;
  /** The cells count samples, so their last digit is no rounding. */
  exact: boolean;
}

const TIME_WORD = /^(timestamps?|times(?!ec)|time|elapsed|zeit|temps|tiempo|tempo|x-axis|t(?![a-z\d]))/i;
const SAMPLE_NAME = /^samples?\b/i;
/** Times beyond this many seconds are clock times, and are counted from the first row. */
const EPOCH = 1e5;

/** The nanoseconds in the unit of a label such as "Time (usec)", "t/ms", "TimeUs" or "micros". */
export function statedUnit(label: string): number | undefined {
  // A µ that did not survive a change of code page must not leave plain seconds behind.
  const words =
    label
      .replace(TIME_WORD, "")
      .replace(/[?\ufffd]+s/g, "us")
      .match(/[a-zµμ]+/gi) ?? [];
  return words.map(timeUnit).findLast(Boolean);
}

export const numbersIn = (rows: string[][], index: number) => rows.map((row) => numberIn(row[index] ?? ""));

export function isRowNumber(rows: string[][], index: number): boolean {
  return (
    rows.length > 2 && numbersIn(rows, index).every((value, i, all) => Number.isInteger(value) && value === all[0] + i)
  );
}

/** 1 if the column rises from each row to the next, -1 if it falls so, and else 0. */
function directionOf(rows: string[][], index: number): number {
  const signs = new Set(steps(numbersIn(rows, index)).map(Math.sign));
  return signs.size === 1 ? [...signs][0] || 0 : 0;
}

/** Rigol states the first time and the step: under "Start" and "Increment", or as "t0 =" and "tInc =". */
export function statedSteps({ header = [], units = [], preamble }: Table) {
  const under = (name: RegExp) => units[header.findIndex((cell) => name.test(cell))];
  const after = (key: string) => new RegExp(`\\b${key} *= *([-+\\d.,e]*\\d)`, "i").exec(preamble.at(-1) ?? "")?.[1];
  const step = numberIn(under(/^increment$/i) ?? after("tInc") ?? "") * SECOND;
  const start = numberIn(under(/^start$/i) ?? after("t0") ?? "") * SECOND || 0;
  return step > 0 && step < Infinity ? { step, start, hasColumn: after("tInc") === undefined } : undefined;
}

export function findTimeColumn(table: Table): number | undefined {
  const { header = [], rows, firstColumn } = table;
  const stated = statedSteps(table);
  if (stated) return stated.hasColumn ? firstColumn : undefined;
  const named = (isName: (name: string) => unknown) =>
    header.findIndex((name, index) => isName(name) && (/^time/i.test(name) || kindOf(rows, index) !== "level"));
  const found = [
    named((name) => (TIME_WORD.test(name) && !/delta|diff|out/i.test(name)) || timeUnit(name)),
    named((name) => SAMPLE_NAME.test(name)),
  ].find((index) => index >= 0);
  const first = found ?? firstColumn;
  if (!TIME_WORD.test(header[first] ?? "") && isRowNumber(rows, first) && directionOf(rows, first + 1) > 0)
    return first + 1;
  if (found !== undefined) return found;
  if (kindOf(rows, first) === "level") return undefined;
  const values = numbersIn(rows, first);
  const falls = values.filter((value, i) => value < values[i - 1]).length;
  const isFlat = rows.length > 10 && values.every((value) => value === values[0]);
  return (falls > 3 && falls > rows.length / 10) || (isFlat && header[first] && !statedUnit(header[first]))
    ? undefined
    : first;
}

function needsRate(why: string): InputError {
  return new InputError(
    `${why}, and the file does not state its sample rate. Give it, for example --sample-rate 2MHz.`,
  );
}

/** `producer` is the program that wrote the file, where it says. */
export function findTimeBase(
  table: Table,
  column: number | undefined,
  rate: number | undefined,
  producer: string | undefined,
  facts: CaptureFacts,
): TimeBase {
  const counting = (unit: number, offset = 0) => ({ column, unit, origin: 0, offset, exact: true });
  const stated = statedSteps(table);
  if (stated) return counting(stated.step, stated.start);
  if (column === undefined) {
    if (!rate) throw needsRate("The CSV has no time column");
    return counting(SECOND / rate);
  }
  const { header = [], units = [], rows, preamble } = table;
  const label = `${header[column] ?? ""} ${units[column] ?? ""}`.trim();
  const cells = rows.map((row) => row[column] ?? "");
  const first = timeIn(cells[0])?.whole ?? 0;
  const isWhole = cells.every((cell) => /^-?\d*$/.test(cell));
  const countsSamples = /\bsamples?\b/i.test(label);
  let unit = cells.some((cell) => timeIn(cell)?.hasUnit) ? SECOND : statedUnit(label);
  if (rate && isWhole && !countsSamples) {
    const sigrokUnit = unit ?? SECOND / 1000 ** Math.ceil(Math.log10(rate) / 3 - 1e-9);
    // libsigrok 0.5.2 starts at one step and adds a truncated step each sample, which runs 1.6% short at 24 MHz.
    const step = Math.floor(SECOND / rate / sigrokUnit + 1e-9);
    const isSigrok = producer === "sigrok" || (!unit && step > 1 && cells.every((cell) => Number(cell) % step === 0));
    if (isSigrok && step > 0 && first === step) return counting(SECOND / rate / step, -SECOND / rate);
    if (producer === "sigrok") unit = sigrokUnit;
  }
  const noUnit = `The CSV's times${label && ` under ${quoted(label)}`} have no unit`;
  const fix = 'If that is wrong, put the unit in the header, as in "Time (us)".';
  if (!unit && isWhole) {
    if (!rate) throw needsRate("The CSV's times are whole numbers with no unit, so they are read as sample numbers");
    if (!countsSamples) warn(facts, `${noUnit}, so they are read as sample numbers. ${fix}`);
    return counting(SECOND / rate);
  }
  const isKnownSeconds = producer !== undefined || preamble.some((line) => /^"?horizontal units\W+s\b/i.test(line));
  if (!unit && !isKnownSeconds && table.firstColumn < 2) warn(facts, `${noUnit}, so seconds are assumed. ${fix}`);
  unit ??= SECOND;
  if (column > 0 && isRowNumber(rows, column - 1) && directionOf(rows, column) < 0) {
    warn(
      facts,
      "The CSV's times decrease while its row numbers increase. The rows are read in the order of their numbers.",
    );
    unit = -unit;
  }
  return { column, unit, origin: Math.abs(first * unit) > EPOCH * SECOND ? first : 0, offset: 0, exact: false };
}
