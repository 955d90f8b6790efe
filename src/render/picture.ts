import type { Model } from "../engine/model.js";
import { type DotScreen, NONE, type TextCell, UNKNOWN, WHITE } from "../engine/screen.js";
import type { DotPanel, Look } from "../engine/types.js";

export type View = "glass" | "ram";

/** One value a display pixel: 0xRRGGBB with white for "set", or UNKNOWN. */
export interface Picture {
  width: number;
  height: number;
  pixels: Int32Array;
  /** The instruction that wrote each pixel, or NONE. */
  writers: Int32Array;
  look: Look;
  /** For a character display: the rows of a cell, which is five pixels wide, and the text. */
  cellHeight?: number;
  text?: string[];
}

export const CELL_WIDTH = 5;

function blank(width: number, height: number, look: Look): Picture {
  const size = width * height;
  return { width, height, look, pixels: new Int32Array(size), writers: new Int32Array(size).fill(NONE) };
}

function drawCells(cells: (TextCell | undefined)[][], cellHeight: number, look: Look): Picture {
  const picture = blank(cells[0].length * CELL_WIDTH, cells.length * cellHeight, look);
  for (let at = 0; at < picture.pixels.length; at++) {
    const [x, y] = [at % picture.width, Math.floor(at / picture.width)];
    const cell = cells[Math.floor(y / cellHeight)][Math.floor(x / CELL_WIDTH)];
    if (!cell) continue;
    picture.pixels[at] = cell.dots
      ? (((cell.dots[y % cellHeight] ?? 0) >> (CELL_WIDTH - 1 - (x % CELL_WIDTH))) & 1) * WHITE
      : UNKNOWN;
    picture.writers[at] = cell.writer;
  }
  return { ...picture, cellHeight, text: cells.map((row) => row.map((cell) => cell?.char ?? " ").join("")) };
}

function drawDots(screen: DotScreen, columns: number[], rows: number[], look: Look, panel?: DotPanel): Picture {
  const picture = blank(columns.length, rows.length, look);
  const { pixels, writers } = picture;
  let at = 0;
  for (const y of rows) {
    for (const x of columns) {
      if (x !== NONE && y !== NONE) {
        pixels[at] = panel ? screen.tone(screen.shown?.(x, y) ?? screen.pixel(x, y), y, panel) : screen.pixel(x, y);
        writers[at] = screen.writer(x, y);
      }
      at++;
    }
  }
  return picture;
}

/** The RAM columns and rows that the panel shows, in its order. */
export function shownLines(screen: DotScreen, panel: DotPanel): { columns: number[]; rows: number[] } {
  return {
    columns: panel.seg.map((seg) => screen.column(seg, panel)),
    rows: panel.com.map((com) => screen.row(com, panel)),
  };
}

const upTo = (count: number) => Array.from({ length: count }, (_, i) => i);

/** Undefined where there is no chip to model. */
export function drawPicture(model: Model, view: View): Picture | undefined {
  const { screen, panel } = model;
  const { look } = model.chip;
  const dark = view === "glass" && model.visibility.isDark;
  if (screen?.kind === "text" && panel.kind === "text") {
    const glass = upTo(panel.rows).map((row) =>
      upTo(panel.columns).map((column) => (dark ? undefined : screen.cell(column, row, panel))),
    );
    return drawCells(view === "ram" ? screen.memory() : glass, screen.cellHeight, look);
  }
  if (screen?.kind !== "dots" || panel.kind !== "dots") return undefined;
  if (view === "ram") return drawDots(screen, upTo(screen.width), upTo(screen.height), look);
  if (dark) return blank(panel.seg.length, panel.com.length, look);
  const { columns, rows } = shownLines(screen, panel);
  return drawDots(screen, columns, rows, look, panel);
}

export function samePixels(a: Picture, b: Picture): boolean {
  return a.width === b.width && a.height === b.height && a.pixels.every((pixel, at) => pixel === b.pixels[at]);
}

export function unknownPixels({ pixels }: Picture): number {
  let count = 0;
  for (let at = 0; at < pixels.length; at++) if (pixels[at] === UNKNOWN) count++;
  return count;
}
