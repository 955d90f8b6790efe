import { quoted } from "../../base/text.js";
import { Digitiser } from "../analog/digitiser.js";
import type { EdgeBuffer } from "../edge-buffer.js";
import type { CaptureFacts } from "../types.js";
import { HELD, levelIn, voltsIn } from "./cells.js";
import type { Column } from "./columns.js";
import type { Layout } from "./layout.js";
import { Rows } from "./rows.js";

/** Rows of voltages, perhaps with logic levels beside them. */
export class AnalogRows extends Rows {
  private readonly columns: Column[];
  private readonly digitiser: Digitiser;
  private readonly volts: Float64Array;

  constructor(
    layout: Layout,
    selection: readonly number[],
    facts: CaptureFacts,
    out: EdgeBuffer,
    threshold: number | undefined,
  ) {
    super(layout, facts);
    const names = layout.columns.map(({ name }) => name);
    this.columns = selection.map((index) => layout.columns[index]);
    this.digitiser = new Digitiser(names, selection, threshold, facts, out);
    this.volts = new Float64Array(selection.length).fill(Number.NaN);
  }

  protected readCells(cells: string[]): void {
    const { columns, volts } = this;
    for (let bit = 0; bit < columns.length; bit++) volts[bit] = this.voltsOf(cells, columns[bit]) ?? volts[bit];
    this.time = this.timeOf(cells);
    this.digitiser.push(this.time, volts);
  }

  /** Undefined for a cell without data. */
  private voltsOf(cells: string[], column: Column): number | undefined {
    const cell = this.cellOf(cells, column);
    if (cell === "" || cell === "NaN" || cell === "nan") return undefined;
    if (column.packed) return this.levelOf(cells, column);
    const volts = voltsIn(cell, column.scale);
    if (!Number.isNaN(volts)) return volts;
    const level = levelIn(cell);
    if (level === undefined) throw this.fault(`${quoted(cell)} under ${quoted(column.name)} is not a voltage`);
    return level === HELD ? undefined : level;
  }

  override finish(): void {
    super.finish();
    this.digitiser.finish();
  }
}
