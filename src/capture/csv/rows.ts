import { InputError } from "../../base/errors.js";
import { quoted } from "../../base/text.js";
import { CR, decodeText, LF } from "../text.js";
import type { CaptureFacts } from "../types.js";
import { levelIn, MOST_DIGITS, packedIn, splitRow, timeIn } from "./cells.js";
import type { Column } from "./columns.js";
import type { Layout } from "./layout.js";
import { isRow } from "./table.js";

/** Rounding is judged by groups of rows, because single rows lose their trailing zeros. */
const GROUP = 64;

/** What logic and analog rows share: lines, their times, and how finely those are printed. */
export abstract class Rows {
  /** The time of the latest row. */
  time = -Infinity;
  /** The number of the line being read, from 1. */
  protected line: number;
  protected count = 0;
  /** Nanoseconds for a unit in the last place, by the number of decimals. */
  protected readonly places: Float64Array;
  private groupDigits = 0;
  private fewestDigits = MOST_DIGITS + 1;
  private afterCr = false;
  /** A packed cell is parsed once for all of its channels. */
  private packedCell = "";
  private packedValue = Number.NaN;

  constructor(
    protected readonly layout: Layout,
    protected readonly facts: CaptureFacts,
  ) {
    this.line = layout.skippedLines + 1;
    this.places = Float64Array.from({ length: MOST_DIGITS + 1 }, (_, digits) => layout.time.unit / 10 ** digits);
  }

  protected abstract readCells(cells: string[]): void;

  /** Reads rows while they are plain, and returns where the first other one starts. */
  protected readPlain(_bytes: Uint8Array, at: number): number {
    return at;
  }

  /** `bytes` holds whole lines. */
  parse(bytes: Uint8Array): void {
    let at = this.afterCr && bytes[0] === LF ? 1 : 0;
    this.afterCr = bytes[bytes.length - 1] === CR;
    while (at < bytes.length) {
      at = this.readPlain(bytes, at);
      if (at >= bytes.length) break;
      let end = at;
      while (bytes[end] !== LF && bytes[end] !== CR) end++;
      this.readLine(decodeText(bytes.subarray(at, end)));
      at = end + (bytes[end] === CR && bytes[end + 1] === LF ? 2 : 1);
    }
    this.publishRounding();
  }

  readLine(line: string): void {
    if (isRow(line)) this.readCells(splitRow(line, this.layout.delimiter));
    this.line++;
  }

  finish(): void {
    this.publishRounding();
    if (this.count) this.facts.end = this.time;
  }

  protected cellOf(cells: string[], { index }: Column): string {
    if (index >= cells.length) throw this.fault(`the row has ${cells.length} cells, but needs ${this.layout.width}`);
    return cells[index];
  }

  /** 0, 1 or HELD. */
  protected levelOf(cells: string[], column: Column): number {
    const cell = this.cellOf(cells, column);
    const { packed, name } = column;
    if (!packed) {
      const level = levelIn(cell);
      if (level === undefined) throw this.fault(`${quoted(cell)} under ${quoted(name)} is not 0 or 1`);
      return level;
    }
    if (cell !== this.packedCell) [this.packedCell, this.packedValue] = [cell, packedIn(cell, packed.radix)];
    if (!(this.packedValue < 2 ** packed.bits))
      throw this.fault(`${quoted(cell)} is not a number of ${packed.bits} bits in base ${packed.radix}`);
    return (this.packedValue >> packed.bit) & 1;
  }

  protected timeOf(cells: string[]): number {
    const { column } = this.layout.time;
    if (column === undefined) return this.stamp(this.count, 0, 0);
    const cell = timeIn(cells[column] ?? "");
    if (!cell) throw this.fault(`${quoted(cells[column] ?? "")} is not a time`);
    return this.stamp(cell.whole, cell.fraction, cell.digits);
  }

  protected stamp(whole: number, fraction: number, digits: number): number {
    const { origin, unit, offset } = this.layout.time;
    const time = (whole - origin) * unit + fraction * this.places[digits] + offset;
    if (time < this.time) {
      throw this.fault(
        "time runs backwards",
        "If the rows were sorted or two captures were joined, use the original export",
      );
    }
    if (digits > this.groupDigits) this.groupDigits = digits;
    if (++this.count % GROUP === 0) {
      this.fewestDigits = Math.min(this.fewestDigits, this.groupDigits);
      this.groupDigits = 0;
    }
    return time;
  }

  protected fault(problem: string, fix = "Correct that line, or export the capture again"): InputError {
    return new InputError(`Line ${this.line} of the CSV: ${problem}. ${fix}.`);
  }

  private publishRounding(): void {
    if (this.layout.time.exact) return;
    const place = this.places[this.count < GROUP ? this.groupDigits : this.fewestDigits];
    this.facts.rounding = Math.max(0.001, Math.abs(place));
  }
}
