import { parse } from "csv-parse/sync";

export function splitRow(line: string, delimiter: string): string[] {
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
const ISO_TIME = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d:\d\d)(?:[.,](\d{1,30}))? ?(Z|[+-]\d\d:?\d\d)?$/i;

/** NaN unless the cell is a number, with a decimal point or comma. */
export function numberIn(cell: string): number {
  return /\d/.test(cell) && NUMBER.test(cell) ? Number(cell.replace(",", ".")) : Number.NaN;
}

export const HELD = 2;
const LEVEL_WORDS = new Map(Object.entries({ 0: 0, 1: 1, x: HELD, false: 0, true: 1, l: 0, h: 1, low: 0, high: 1 }));

/** 0, 1, HELD for a cell without data, or undefined for a cell that is no logic level. */
export function levelIn(cell: string): number | undefined {
  return LEVEL_WORDS.get(cell.toLowerCase().replace(/^([01])[.,]0+$/, "$1"));
}

/** A time kept in parts, because one double cannot hold an epoch time to the nanosecond. */
export interface TimeCell {
  whole: number;
  /** The digits after the decimal mark as a signed integer, and how many they are. */
  fraction: number;
  digits: number;
}

export const MOST_DIGITS = 15;

export function timeIn(cell: string): TimeCell | undefined {
  const iso = ISO_TIME.exec(cell);
  if (iso) {
    const whole = Date.parse(`${iso[1]}T${iso[2]}${(iso[4] ?? "Z").toUpperCase()}`) / 1000;
    const decimals = (iso[3] ?? "").slice(0, MOST_DIGITS);
    return Number.isNaN(whole) ? undefined : { whole, fraction: Number(decimals), digits: decimals.length };
  }
  const match = NUMBER.exec(cell);
  if (!match || !(match[2] || match[3])) return undefined;
  const all = match[2] + (match[3] ?? "");
  const point = match[2].length + Number(match[4] ?? 0);
  if (point > MOST_DIGITS + 4) return undefined;
  const decimals = ("0".repeat(Math.max(0, -point)) + all.slice(Math.max(0, point))).slice(0, MOST_DIGITS);
  const sign = match[1] === "-" ? -1 : 1;
  const whole = Number(all.slice(0, Math.max(0, point)).padEnd(point, "0"));
  return { whole: sign * whole, fraction: sign * Number(decimals), digits: decimals.length };
}
