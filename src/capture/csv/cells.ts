import { parse } from "csv-parse/sync";
import { parseVolts, SECOND, timeUnit } from "../../base/units.js";

/** Typeset minus signs and the full-width brackets of East Asian keyboards become plain ones. */
const PLAIN: Record<string, string> = { "−": "-", "（": "(", "）": ")", "［": "[", "］": "]" };

export function splitRow(typed: string, delimiter: string): string[] {
  const line = typed.replace(/[−（）［］]/g, (char) => PLAIN[char]);
  if (!line.includes('"')) {
    return (delimiter === " " ? line.trim().split(/ +/) : line.split(delimiter)).map((cell) => cell.trim());
  }
  try {
    return parse(line, { delimiter, trim: true, relax_quotes: true })[0]?.map((cell) => cell.trim()) ?? [];
  } catch {
    // An unbalanced quote: the caller reports the cell that it cannot read.
    return splitRow(line.replaceAll('"', "'"), delimiter);
  }
}

const NUMBER = /^([+-]?)(\d{0,30})(?:[.,](\d{0,30}))?(?:e([+-]?\d{1,3}))?$/i;
/** "4.860 530 ms" */
const WITH_UNIT = /^([-+\d.,\se]{0,60}\d)\s?([a-zµμ]{1,12})$/i;
const ISO_TIME = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d:\d\d)(?:[.,](\d{1,30}))? ?(Z|[+-]\d\d:?\d\d)?$/i;

/** NaN unless the cell is a number, with a decimal point or comma. */
export function numberIn(cell: string): number {
  return /\d/.test(cell) && NUMBER.test(cell) ? Number(cell.replace(",", ".")) : Number.NaN;
}

/** Scopes write a sample beyond their range as an infinity, or as 9.9e37. */
const OVER_RANGE = /^([+-]?)(∞|inf|infinity|9[.,]90*e\+?37)$/i;

/** NaN unless the cell is a voltage. `scale` is for one without a unit of its own. */
export function voltsIn(cell: string, scale = 1): number {
  const number = numberIn(cell);
  if (Math.abs(number) < 1e30) return number * scale;
  const sign = OVER_RANGE.exec(cell)?.[1];
  return sign === undefined ? (parseVolts(cell) ?? Number.NaN) : Number(`${sign}Infinity`);
}

const DIGITS: Record<number, RegExp> = { 2: /^(?:0b)?([01]+)$/i, 10: /^(\d+)$/, 16: /^(?:0x)?([\da-f]+)$/i };

/** NaN unless the cell is a whole number in that radix. */
export function packedIn(cell: string, radix: number): number {
  return Number.parseInt(DIGITS[radix].exec(cell.replaceAll(" ", ""))?.[1] ?? "", radix);
}

export const HELD = 2;
const LEVEL_WORDS = new Map(Object.entries({ 0: 0, 1: 1, x: HELD, false: 0, true: 1, l: 0, h: 1, low: 0, high: 1 }));

/** 0, 1, HELD for a cell without data, or undefined for a cell that is no logic level. */
export function levelIn(cell: string): number | undefined {
  return LEVEL_WORDS.get(cell.toLowerCase().replace(/^([01])[.,]0+(e[+-]?0+)?$/, "$1"));
}

/** "zeros" is nothing but 0.00, which may be a quiet trace as well as a low pin. */
export type Kind = "level" | "zeros" | "volts" | "integer" | "text";

export function kindOf(rows: string[][], index: number): Kind {
  const cells = rows.map((row) => row[index] ?? "").filter((cell) => cell !== "");
  const share = (holds: (cell: string) => boolean) => cells.filter(holds).length / cells.length;
  // A stray cell must not change the kind: it is reported with its line when the row is read.
  const most = cells.length > 10 ? 0.9 : 1;
  const isFraction = (cell: string) => /[.,]/.test(cell) && !Number.isNaN(voltsIn(cell));
  // A trace that rests on 0.00 is known by the few samples in which it does not.
  const isTrace = share(isFraction) >= most && cells.some((cell) => isFraction(cell) && levelIn(cell) === undefined);
  if (isTrace) return "volts";
  if (share((cell) => isFraction(cell) && numberIn(cell) === 0) === 1) return "zeros";
  if (share((cell) => levelIn(cell) !== undefined) >= most) return "level";
  if (share((cell) => /^\d+$/.test(cell)) >= most) return "integer";
  return share((cell) => !Number.isNaN(voltsIn(cell))) >= most ? "volts" : "text";
}

/** A time kept in parts, because one double cannot hold an epoch time to the nanosecond. */
export interface TimeCell {
  whole: number;
  /** The digits after the decimal mark as a signed integer, and how many they are. */
  fraction: number;
  digits: number;
  /** The cell names its own unit, or is a date; the parts are then seconds. */
  hasUnit: boolean;
}

export const MOST_DIGITS = 15;

export function timeIn(cell: string): TimeCell | undefined {
  const iso = ISO_TIME.exec(cell);
  if (iso) {
    const whole = Date.parse(`${iso[1]}T${iso[2]}${(iso[4] ?? "Z").toUpperCase()}`) / 1000;
    const decimals = (iso[3] ?? "").slice(0, MOST_DIGITS);
    return Number.isNaN(whole)
      ? undefined
      : { whole, fraction: Number(decimals), digits: decimals.length, hasUnit: true };
  }
  const [, number = cell, symbol] = WITH_UNIT.exec(cell) ?? [];
  const unit = symbol ? timeUnit(symbol) : SECOND;
  const match = unit && NUMBER.exec(symbol ? number.replace(/\s/g, "") : number);
  if (!match || !(match[2] || match[3])) return undefined;
  const all = match[2] + (match[3] ?? "");
  const point = match[2].length + Number(match[4] ?? 0) + (symbol ? Math.round(Math.log10(unit / SECOND)) : 0);
  if (point > MOST_DIGITS + 4) return undefined;
  const decimals = ("0".repeat(Math.max(0, -point)) + all.slice(Math.max(0, point))).slice(0, MOST_DIGITS);
  const sign = match[1] === "-" ? -1 : 1;
  const whole = Number(all.slice(0, Math.max(0, point)).padEnd(point, "0"));
  return { whole: sign * whole, fraction: sign * Number(decimals), digits: decimals.length, hasUnit: !!symbol };
}
