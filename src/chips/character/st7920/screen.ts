import type { DotMemory } from "../../../engine/dot-screen.js";
import { lineBehind, NONE, Ram, UNKNOWN, WHITE } from "../../../engine/screen.js";
import type { Settings } from "../../../engine/settings.js";
import type { SETTINGS } from "./commands.js";
import { COLUMNS, COMMONS, FOLD } from "./glass.js";
import { TextLayer } from "./text.js";

const ROWS = 64;
const unfold = (x: number, y: number) => (y < ROWS ? x : x + FOLD);

/** GDRAM, with the text laid over it. Rows from 64 up stand for the right half of RAM, as folded glass shows it. */
export class Layers implements DotMemory {
  readonly width = COLUMNS;
  readonly height = ROWS;
  /** A byte a cell, the leftmost pixel highest. */
  readonly gdram = new Ram((COLUMNS / 8) * ROWS);
  readonly text = new TextLayer();
  /** The DDRAM word that the address counter points at, if it does. */
  cursor: number | undefined;

  constructor(private readonly settings: Settings<keyof typeof SETTINGS>) {}

  pixel(x: number, y: number): number {
    const value = this.gdram.at(this.cellAt(x, y));
    return value === undefined ? UNKNOWN : ((value >> (7 - (x & 7))) & 1) * WHITE;
  }

  /** Under graphics, text that the capture does not hold is taken as blank. */
  shown(x: number, y: number): number {
    const { G, C, B } = this.settings;
    const column = unfold(x, y);
    const row = y % ROWS;
    const pixel = G.value ? this.pixel(x, y) : 0;
    const dot = this.text.dot(column, row) ?? (G.value ? 0 : undefined);
    if (dot === undefined || pixel === UNKNOWN) return dot ? WHITE : UNKNOWN;
    const isCursor = this.text.cellAt(column, row) >> 1 === this.cursor;
    // A still picture shows a blinking cursor in its reversed phase.
    const lit = (isCursor && C.value && (row & 15) === 15 ? 1 : dot) ^ (isCursor ? B.value : 0);
    return pixel ^ ((lit ^ ((this.text.reversed >> (row >> 4)) & 1)) * WHITE);
  }

  writer(x: number, y: number): number {
    const [ram, cell] = this.sourceOf(x, y);
    return ram.writer(cell);
  }

  writtenAt(x: number, y: number): number {
    const [ram, cell] = this.sourceOf(x, y);
    return ram.time(cell);
  }

  column(seg: number): number {
    return lineBehind(seg, COLUMNS);
  }

  row(com: number): number {
    const { SR, SCROLL } = this.settings;
    const row = ((com % COMMONS) + (SR.value ? SCROLL.value : 0)) % ROWS;
    return com < COMMONS ? row : com < 2 * COMMONS ? ROWS + row : NONE;
  }

  private cellAt(x: number, y: number): number {
    return (y % ROWS) * (COLUMNS / 8) + ((unfold(x, y) % COLUMNS) >> 3);
  }

  private sourceOf(x: number, y: number): [Ram, number] {
    const column = unfold(x, y);
    const row = y % ROWS;
    const isText = !this.settings.G.value || this.text.dot(column, row);
    return isText ? [this.text.ddram, this.text.cellAt(column, row)] : [this.gdram, this.cellAt(x, y)];
  }
}
