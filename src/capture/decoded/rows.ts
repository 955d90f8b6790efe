import { InputError } from "../../base/errors.js";
import { quoted } from "../../base/text.js";
import { US } from "../../base/units.js";
import type { DecodedTable, TableRow } from "../types.js";
import { type Radix, valueIn } from "./values.js";

/** One program's way to write a table. */
export interface Dialect extends Omit<DecodedTable, "rows"> {
  format: string;
  /** It has no rows for I2C STOPs, so its last transfer is taken to have one, like the others. */
  lacksStops?: boolean;
  /** Adds the rows that a line stands for. */
  read(line: string, out: Rows): void;
}

/** On SPI, nine bits are a byte with D/C ahead of it. */
const NINE_BITS = 0x1ff;

/** Collects the rows of a table, and holds them to what a bus can carry. Times are nanoseconds. */
export class Rows {
  /** The number of the line being read, from 1. */
  line = 0;
  private rows: TableRow[] = [];
  private bytes = 0;
  private start = -Infinity;
  private end = -Infinity;
  /** The address or byte before, which is held back because a later line may add to it. */
  private last: TableRow | undefined;

  constructor(private readonly dialect: Dialect) {}

  /** Sets the time of the rows that follow. */
  at(start: number, length = 0): void {
    if (start < this.start)
      throw this.fault("the time runs backwards", "If the rows were sorted or joined, use the original export");
    this.start = start;
    this.end = start + length;
  }

  value(cell: string, radix: Radix | undefined): number {
    const value = valueIn(cell, radix);
    if (Number.isNaN(value))
      throw this.fault(`${quoted(cell)} is not a byte`, "Set the analyzer's radix to hexadecimal, and export again");
    if (value > (this.dialect.bus === "spi" ? NINE_BITS : 0xff))
      throw this.fault(`${quoted(cell)} is wider than a byte`, "Set the analyzer to 8 bits a word, and export again");
    return value;
  }

  add(kind: TableRow["kind"], value = 0, rest?: Partial<TableRow>): void {
    const hasValue = kind === "byte" || kind === "address";
    if (!this.dialect.hasTimes) this.start = this.end = (hasValue ? ++this.bytes : this.bytes) * US;
    // The end of a transfer comes after its last byte, also where the table gives it no time of its own.
    const start = kind === "stop" ? this.end : this.start;
    const row = { kind, start, end: this.end, value, miso: undefined, isRead: false, isAcknowledged: true, ...rest };
    this.rows.push(row);
    this.last = hasValue ? row : undefined;
  }

  /** Adds to the address or byte before. */
  amend(rest: Partial<TableRow>): void {
    if (this.last) Object.assign(this.last, rest);
  }

  take(isFinal: boolean): TableRow[] {
    const { rows } = this;
    this.rows = this.last && !isFinal ? rows.splice(-1) : [];
    return rows;
  }

  fault(problem: string, fix = "Correct that line, or export the table again"): InputError {
    return new InputError(`Line ${this.line} of the table: ${problem}. ${fix}.`);
  }
}
