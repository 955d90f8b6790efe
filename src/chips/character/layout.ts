import type { FindingText } from "../../base/findings.js";
import { moment } from "../../base/units.js";
import { addressText } from "./commands.js";
import { DDRAM_SIZE, LINE_LENGTH, SECOND_LINE, type TextPanel } from "./memory.js";

/** Text that was written from one place onwards. */
interface Run {
  line: number;
  first: number;
  /** The furthest column that holds more than a space; -1 if none does. */
  last: number;
  time: number;
}

/** Rows three and four continue lines one and two, from the column that is the module's width. */
const [NARROW, WIDE] = [16, 20];

/** Where in the two lines of DDRAM the firmware puts its text, and which module that suits. */
export class Layout {
  /** The display has been shifted, so text beyond the glass may be waiting to scroll in. */
  isScrolled = false;
  /** By the cell at which they begin. */
  private readonly runs = new Map<number, Run>();
  /** When each cell first held more than a space. */
  private readonly inkedAt = new Map<number, number>();
  private run: Run | undefined;
  private length = 0;
  /** One run fills all of DDRAM, and so shows nothing of where rows end. */
  private isStreamed = false;

  /** The address is set. */
  move(): void {
    this.run = undefined;
    this.length = 0;
  }

  write(cell: number, isInked: boolean, time: number): void {
    const [line, column] = [Math.floor(cell / LINE_LENGTH), cell % LINE_LENGTH];
    if (this.run?.line !== line) {
      this.run = this.runs.get(cell) ?? { line, first: column, last: -1, time };
      this.runs.set(cell, this.run);
    }
    if (isInked) this.run.last = Math.max(this.run.last, column);
    if (isInked && !this.inkedAt.has(cell)) this.inkedAt.set(cell, time);
    if (++this.length === DDRAM_SIZE) this.isStreamed = true;
  }

  /** What was written from then on was garbled, and says nothing of the module. */
  forgetFrom(time: number): void {
    for (const [cell, at] of this.inkedAt) if (at >= time) this.inkedAt.delete(cell);
    for (const [cell, run] of this.runs) {
      while (run.last >= 0 && !this.inkedAt.has(run.line * LINE_LENGTH + run.last)) run.last--;
      if (run.time >= time) this.runs.delete(cell);
    }
  }

  /** The commonest module that shows all of the text, with no row broken in two. */
  get likely(): string {
    const runs = [...this.runs.values()];
    const width = Math.max(0, ...runs.map(({ last }) => last + 1));
    const hasWideRows = this.linesBegunAt(WIDE) > 0;
    if (this.isScrolled || width <= NARROW) return this.linesBegunAt(WIDE) === 2 ? "20x4" : "16x2";
    const fitsNarrow = width <= 2 * NARROW && !this.crossing(NARROW);
    if (width <= WIDE && !hasWideRows) return fitsNarrow && this.linesBegunAt(NARROW) === 2 ? "16x4" : "20x2";
    if (fitsNarrow && (this.crossing(WIDE) || (this.linesBegunAt(NARROW) && !hasWideRows))) return "16x4";
    if (hasWideRows || !this.crossing(WIDE) || (this.isStreamed && width > 24)) return "20x4";
    return width <= 24 ? "24x2" : "40x2";
  }

  /** The first text whose address suits another module than this one. */
  misfit(panel: TextPanel): { text: FindingText; time: number } | undefined {
    const run = this.isScrolled ? undefined : (this.offGlass(panel) ?? this.onOtherRows(panel));
    if (!run) return undefined;
    const isInHalves = panel.rows === 1 && this.inked.every(({ last }) => last < NARROW / 2);
    const isOneLine = panel.split && this.inked.every(({ line }) => line === 0);
    const suits = isInHalves ? "16x1-split" : isOneLine ? "16x1" : this.likely;
    const starts = panel.rows > 2 ? [0, SECOND_LINE, panel.columns, SECOND_LINE + panel.columns] : [0, SECOND_LINE];
    const rows = panel.split
      ? "Its two halves begin at 00h and 40h"
      : `Its ${panel.rows > 1 ? "rows begin" : "row begins"} at ${starts.slice(0, panel.rows).map(addressText).join(", ")}`;
    const text = {
      message: `The row addresses are for a ${suits} module, not the ${panel.name}.`,
      evidence: `From ${moment(run.time)}, text is written at ${addressText(run.line * SECOND_LINE + run.first)} to ${addressText(run.line * SECOND_LINE + run.last)}. ${rows}.`,
      fix: `Give the driver this module's size, and check its table of row addresses. --panel ${suits} shows what it means to draw.`,
    };
    return { text, time: run.time };
  }

  /** Text that merely runs over the end of a row is addressed rightly, unless the row is in two halves. */
  private offGlass({ columns, rows, split }: TextPanel): Run | undefined {
    const shown = split ? columns / 2 : columns * Math.ceil(rows / 2);
    return this.inked.find(({ line, first, last }) => (split ? last >= shown : first >= shown || line >= rows));
  }

  /** An indented row can begin where another module's does, but then not on both lines, nor run over the row's end. */
  private onOtherRows({ columns, rows }: TextPanel): Run | undefined {
    if (rows !== 4 || (columns !== NARROW && columns !== WIDE) || this.linesBegunAt(columns)) return undefined;
    if (columns === WIDE) return this.likely === "16x4" ? this.crossing(WIDE) : undefined;
    const first = this.linesBegunAt(WIDE) === 2 ? this.inked.find((run) => run.first === WIDE) : undefined;
    return first ?? this.inked.find((run) => run.first >= WIDE && run.last >= 2 * NARROW);
  }

  private get inked(): Run[] {
    return [...this.runs.values()].filter(({ last }) => last >= 0);
  }

  private linesBegunAt(column: number): number {
    return Number(this.runs.has(column)) + Number(this.runs.has(LINE_LENGTH + column));
  }

  private crossing(column: number): Run | undefined {
    return this.inked.find(({ first, last }) => first < column && last >= column);
  }
}
