import type { BusEvents } from "../../decoders/events.js";
import { newGauges } from "../../decoders/gauge.js";
import type { WordSink } from "../../decoders/types.js";
import { InputError } from "../base/errors.js";
import { SECOND } from "../base/units.js";
import { EdgeBuffer } from "../capture/edge-buffer.js";
import { warn } from "../capture/facts.js";
import type { Capture, DecodedTable, TableRow } from "../capture/types.js";
import { decoderOn } from "./edge-edits.js";
import { EdgeSource } from "./edge-source.js";
import type { Wiring } from "./types.js";
import type { Prefix } from "./word-store.js";

/** The rows that are studied before decoding begins: one frame of a 240x320 TFT and more. */
const PREFIX_ROWS = 1 << 18;
const ROWS_AT_A_TIME = 256;
/** Longer than any wait that a datasheet asks for, so that none is judged. */
const UNTIMED = 1000 * SECOND;
const BITS_A_BYTE = 8;

const NO_TIMES =
  "The table has no times, so waits are not checked. In place of a time, the n-th byte is shown at n microseconds.";
const ROUNDED_TIMES =
  "Several bytes in the table have the same time, so its times were rounded, perhaps by a spreadsheet. Waits are not checked.";

/** A table, as it is read. */
export interface ChosenTable {
  hasTimes: boolean;
  /** How it is read, in sentences. */
  reasons: string[];
  /** Undefined unless D/C is inferred; else the places so far at which that took a guess. */
  dcGuesses(): number | undefined;
  /** With 7-bit addresses, and with D/C as MISO. */
  rows(): AsyncIterable<TableRow[]>;
}

/** The source of a table of decoded bytes. It has rows, and no edges. */
export class TableSource extends EdgeSource {
  first: TableRow[] = [];
  bytes = 0;
  /** `ended` is that of the edges, of which there are none. */
  private hasMoreRows = true;
  private uncertainty = UNTIMED;
  private readonly unread: AsyncIterator<TableRow[]>;

  private constructor(
    capture: Capture,
    readonly table: DecodedTable,
  ) {
    super({ ...capture, edges: async function* () {} }, [], undefined, 0);
    this.unread = table.rows()[Symbol.asyncIterator]();
    // As in any capture, the first entry is the starting levels and no edge.
    this.edges = 1;
  }

  static async of(capture: Capture, table: DecodedTable): Promise<TableSource> {
    const source = new TableSource(capture, table);
    while (source.first.length < PREFIX_ROWS && source.hasMoreRows)
      for (const row of await source.nextRows()) source.first.push(row);
    if (!source.first.length) throw source.fault ?? new InputError("The table has no bytes. Export it again.");
    source.start = source.first[0].start;
    source.measure();
    return source;
  }

  /** It has times that are good enough to judge waits by. */
  get hasTimes(): boolean {
    return this.uncertainty < UNTIMED;
  }

  override get sampling(): { period: number; uncertainty: number } {
    return { period: this.grid.period, uncertainty: this.uncertainty };
  }

  /** Every row from the start, the first ones included. */
  async *rows(): AsyncGenerator<TableRow[]> {
    yield this.first;
    while (this.hasMoreRows) yield await this.nextRows();
  }

  override async close(): Promise<void> {
    await this.unread.return?.();
  }

  private async nextRows(): Promise<TableRow[]> {
    let rows: TableRow[] | undefined;
    try {
      rows = (await this.unread.next()).value;
    } catch (fault) {
      if (!(fault instanceof InputError)) throw fault;
      this.fault = fault;
    }
    this.hasMoreRows = rows !== undefined;
    for (const { kind, end } of rows ?? []) {
      if (kind === "byte") this.bytes++;
      this.lastTime = end;
    }
    return rows ?? [];
  }

  /** A table does not say at which edge a byte was taken, so a time is known only to about one byte. */
  private measure(): void {
    const bytes = this.first.filter(({ kind }) => kind === "byte");
    const gap = bytes.reduce(
      (least, { start }, i) => (i ? Math.min(least, start - bytes[i - 1].start) : least),
      UNTIMED,
    );
    const length = bytes.reduce((least, { start, end }) => Math.min(least, end - start), UNTIMED);
    this.grid.period = (length || gap || 1) / BITS_A_BYTE;
    if (this.table.hasTimes && gap) this.uncertainty = length ? this.grid.period : gap;
    else warn(this.capture.facts, this.table.hasTimes ? ROUNDED_TIMES : NO_TIMES);
  }
}

/** The first rows of a table, which can be read as any wiring of its bus. */
export class TablePrefix implements Prefix {
  readonly edges = new EdgeBuffer();

  constructor(
    private readonly rows: readonly TableRow[],
    readonly period: number,
  ) {}

  read(wiring: Wiring, sink: WordSink, events: BusEvents): () => boolean {
    const { edges: prefix, period, rows } = this;
    const decoder = decoderOn(wiring, { period, prefix, sink, gauges: newGauges(0), events });
    let next = 0;
    return () => {
      const some = rows.slice(next, next + ROWS_AT_A_TIME);
      for (const row of some) decoder.takeRow?.(row);
      next += some.length;
      return some.length > 0;
    };
  }
}
