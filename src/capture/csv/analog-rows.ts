import { quoted } from "../../base/text.js";
import { Comparator, findSwings } from "../comparator.js";
import type { EdgeBuffer } from "../edge-buffer.js";
import type { CaptureFacts } from "../types.js";
import { numberIn } from "./cells.js";
import type { Layout } from "./layout.js";
import { Rows } from "./rows.js";

/** Voltages held back to find each trace's two levels. */
const HELD_VALUES = 2_000_000;

/** Rows of voltages. */
export class AnalogRows extends Rows {
  private heldTimes: number[] = [];
  private heldTraces: number[][];
  private comparators: Comparator[] | undefined;
  private readonly volts: number[];

  constructor(
    layout: Layout,
    private readonly selection: readonly number[],
    facts: CaptureFacts,
    private readonly out: EdgeBuffer,
    private readonly threshold: number | undefined,
  ) {
    super(layout, facts);
    this.heldTraces = layout.columns.map(() => []);
    this.volts = layout.columns.map(() => 0);
  }

  protected readCells(cells: string[]): void {
    const { columns, width } = this.layout;
    columns.forEach(({ index, name, scale }, trace) => {
      if (index >= cells.length) throw this.fault(`the row has ${cells.length} cells, not ${width}`);
      if (cells[index] === "") return;
      this.volts[trace] = numberIn(cells[index]) * scale;
      if (!Number.isFinite(this.volts[trace])) {
        throw this.fault(`${quoted(cells[index])} under ${quoted(name)} is not a voltage`);
      }
    });
    this.time = this.timeOf(cells);
    if (this.comparators) this.compare(this.comparators, this.time, (trace) => this.volts[trace]);
    else {
      this.heldTimes.push(this.time);
      this.heldTraces.forEach((values, trace) => void values.push(this.volts[trace]));
      if (this.heldTimes.length * columns.length >= HELD_VALUES) this.release();
    }
  }

  override finish(): void {
    if (!this.comparators) this.release();
    super.finish();
  }

  private release(): void {
    const { heldTimes, heldTraces, facts } = this;
    const comparators = findSwings(heldTraces).map((swing) => new Comparator(swing, this.threshold));
    this.comparators = comparators;
    facts.analog = comparators.map((comparator) => comparator.facts);
    if (heldTimes.length > 1 && this.time > heldTimes[0]) {
      facts.samplePeriod ??= Number(((this.time - heldTimes[0]) / (heldTimes.length - 1)).toPrecision(5));
    }
    heldTimes.forEach((time, row) => void this.compare(comparators, time, (trace) => heldTraces[trace][row]));
    this.heldTimes = [];
    this.heldTraces = [];
  }

  private compare(comparators: Comparator[], time: number, voltsOf: (trace: number) => number): void {
    let levels = 0;
    for (let bit = 0; bit < this.selection.length; bit++) {
      const comparator = comparators[this.selection[bit]];
      levels |= comparator.level(time, voltsOf(this.selection[bit])) << bit;
      this.facts.blur = Math.max(this.facts.blur, comparator.longestDoubt);
    }
    this.out.push(time, levels);
  }
}
