import type { Row } from "./rows.js";

const VALUE = /^(?:0x([\da-f]{1,4})|\$([\da-f]{1,4})|([\da-f]{1,4})h|([\da-f]{2}|[\da-f]{4}))$/;

/** "AE", "0xAE", "AEh" or several of them; undefined for other text. On a byte-wide bus, F800 is two bytes. */
function parseValues(text: string, digits: number): number[] | undefined {
  const values: number[] = [];
  for (const token of text.split(/[\s,]+/).filter(Boolean)) {
    const figures = VALUE.exec(token)?.slice(1).find(Boolean);
    if (!figures) return undefined;
    const value = Number.parseInt(figures, 16);
    values.push(...(figures.length > digits ? [value >> 8, value & 0xff] : [value]));
  }
  return values.length ? values : undefined;
}

/** What the user looks for: values in hex, or words. */
export class Search {
  private readonly text: string;
  /** By the digits of a row's values. */
  private readonly wanted: Record<number, number[] | undefined>;
  private readonly wholeWord: RegExp | undefined;

  constructor(typed: string) {
    this.text = typed.trim().toLowerCase();
    this.wanted = { 2: parseValues(this.text, 2), 4: parseValues(this.text, 4) };
    // "64" and "fade" are hex too; but "ad" is not meant to find every "address".
    this.wholeWord = /^\w+$/.test(this.text) ? new RegExp(`\\b${this.text}\\b`) : undefined;
  }

  /** How many values make a match. */
  lengthIn({ digits }: Row): number {
    return this.wanted[digits]?.length ?? 0;
  }

  /** Where the wanted values first stand among a row's, from place `from` on; -1 if they do not. */
  find({ digits }: Row, values: ArrayLike<number>, from = 0, to = values.length): number {
    const wanted = this.wanted[digits] ?? [];
    for (let at = Math.max(0, from); wanted.length && at < to; at++)
      if (values[at] === wanted[0] && wanted.every((value, i) => values[at + i] === value)) return at;
    return -1;
  }

  matches(row: Row, values: () => ArrayLike<number>): boolean {
    const meaning = row.meaning.toLowerCase();
    if (!this.lengthIn(row)) return meaning.includes(this.text);
    return this.wholeWord?.test(meaning) || this.find(row, values()) >= 0;
  }
}
