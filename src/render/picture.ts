import type { Model } from "../engine/model.js";
import { type Axes, type DotScreen, NONE, type TextCell, UNKNOWN, WHITE } from "../engine/screen.js";
import type { DotPanel, Look } from "../engine/types.js";

export type View = "glass" | "ram";

/** One value a display pixel: 0xRRGGBB with white for "set", or UNKNOWN. */
export interface Picture {
  width: number;
  height: number;
  pixels: Int32Array;
  /** The instruction that wrote each pixel, or NONE. */
  writers: Int32Array;
  /** When each pixel's word was latched, in nanoseconds, or NaN. Only there if asked for. */
  times?: Float64Array;
  /** How the firmware's own x and y lie in this picture, where the traffic tells that they are not the picture's. */
  upright?: Axes;
  look: Look;
  /** For a character display: the rows of a cell, which is five pixels wide, and the text. */
  cellHeight?: number;
  text?: string[];
}

/** A screen, as a front end sees it. */
export interface Display {
  /** Undefined where there is no picture. */
  picture(view: View, withTimes?: boolean): Picture | undefined;
}

export const CELL_WIDTH = 5;

/** What every picture of one drawing shares. */
interface Manner {
  look: Look;
  withTimes: boolean;
}

function blank(width: number, height: number, { look, withTimes }: Manner): Picture {
  const size = width * height;
  const times = withTimes ? new Float64Array(size).fill(Number.NaN) : undefined;
  return { width, height, look, pixels: new Int32Array(size), writers: new Int32Array(size).fill(NONE), times };
}

function drawCells(cells: (TextCell | undefined)[][], cellHeight: number, manner: Manner): Picture {
  const picture = blank(cells[0].length * CELL_WIDTH, cells.length * cellHeight, manner);
  for (let at = 0; at < picture.pixels.length; at++) {
    const [x, y] = [at % picture.width, Math.floor(at / picture.width)];
    const cell = cells[Math.floor(y / cellHeight)][Math.floor(x / CELL_WIDTH)];
    if (!cell) continue;
    picture.pixels[at] = cell.dots
      ? (((cell.dots[y % cellHeight] ?? 0) >> (CELL_WIDTH - 1 - (x % CELL_WIDTH))) & 1) * WHITE
      : UNKNOWN;
    picture.writers[at] = cell.writer;
    if (picture.times) picture.times[at] = cell.writtenAt;
  }
  return { ...picture, cellHeight, text: cells.map((row) => row.map((cell) => cell?.char ?? " ").join("")) };
}

function drawDots(screen: DotScreen, columns: number[], rows: number[], manner: Manner, panel?: DotPanel): Picture {
  const picture = blank(columns.length, rows.length, manner);
  const { pixels, writers, times } = picture;
  for (const [row, y] of rows.entries()) {
    for (let column = 0, at = row * columns.length; column < columns.length && y !== NONE; column++, at++) {
      const x = columns[column];
      if (x === NONE) continue;
      pixels[at] = panel ? screen.tone(screen.shown?.(x, y) ?? screen.pixel(x, y), y, panel) : screen.pixel(x, y);
      writers[at] = screen.writer(x, y);
      if (times) times[at] = screen.writtenAt(x, y);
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

/** By most steps, since a scrolled picture wraps round once. */
function runsBackwards(lines: number[]): boolean {
  const driven = lines.filter((line) => line !== NONE);
  return driven.slice(1).reduce((lead, line, i) => lead + Math.sign(line - driven[i]), 0) < 0;
}

function firmwareAxes({ axes }: DotScreen, columns: number[], rows: number[], isPanelGiven: boolean): Axes | undefined {
  const { transposed = false, flipX = false, flipY = false } = axes ?? {};
  const lie = { transposed, flipX: flipX !== runsBackwards(columns), flipY: flipY !== runsBackwards(rows) };
  const changes = Object.values(lie).filter(Boolean).length;
  // A module can be held any way up, but on the user's own glass a mirror image is a fault that must stay in sight.
  return changes === 0 || (isPanelGiven && changes % 2 === 1) ? undefined : lie;
}

const upTo = (count: number) => Array.from({ length: count }, (_, i) => i);

/** Undefined where there is no chip to model. */
export function drawPicture(model: Model, view: View, withTimes = false, panel = model.panel): Picture | undefined {
  const { screen } = model;
  const manner = { look: model.chip.look, withTimes };
  const dark = view === "glass" && model.visibility.isDark;
  if (screen?.kind === "text" && panel.kind === "text") {
    const glass = upTo(panel.rows).map((row) =>
      upTo(panel.columns).map((column) => (dark ? undefined : screen.cell(column, row, panel))),
    );
    return drawCells(view === "ram" ? screen.memory() : glass, screen.cellHeight, manner);
  }
  if (screen?.kind !== "dots" || panel.kind !== "dots") return undefined;
  if (view === "ram") return drawDots(screen, upTo(screen.width), upTo(screen.height), manner);
  const { columns, rows } = shownLines(screen, panel);
  const picture = dark ? blank(columns.length, rows.length, manner) : drawDots(screen, columns, rows, manner, panel);
  return { ...picture, upright: firmwareAxes(screen, columns, rows, model.env.isPanelGiven) };
}

export function samePixels(a: Picture, b: Picture): boolean {
  return a.width === b.width && a.height === b.height && a.pixels.every((pixel, at) => pixel === b.pixels[at]);
}

export function unknownPixels({ pixels }: Picture): number {
  let count = 0;
  for (let at = 0; at < pixels.length; at++) if (pixels[at] === UNKNOWN) count++;
  return count;
}
