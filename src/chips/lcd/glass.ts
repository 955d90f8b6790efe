import { upTo } from "../../base/numbers.js";
import { sizeOf, union } from "../../engine/addressing.js";
import type { DotMemory } from "../../engine/dot-screen.js";
import { linesText } from "../../engine/panel.js";
import { refuseLarger } from "../../engine/panel-guess.js";
import { type Area, UNKNOWN } from "../../engine/screen.js";
import type { Chip, DotPanelSpec, Size } from "../../engine/types.js";

// Which part of RAM a module shows. These chips are not told the size of their glass, so only the writes can say.

/** No module is smaller; a smaller block of writes is a partial update. */
const SMALLEST = { width: 64, height: 32 };

/** Drivers that work in tiles of 8 by 8 pixels round the size of the glass up. */
export const inWholeTiles = (pixels: number) => Math.ceil(pixels / 8) * 8;

export const areaOf = ({ width, height }: Size, left = 0, top = 0): Area => ({
  left,
  top,
  right: left + width - 1,
  bottom: top + height - 1,
});

function some({ left, top, right, bottom }: Area, holds: (x: number, y: number) => boolean): boolean {
  for (let y = top; y <= bottom; y++) for (let x = left; x <= right; x++) if (holds(x, y)) return true;
  return false;
}

const isWritten = (screen: DotMemory, area: Area) => !some(area, (x, y) => screen.pixel(x, y) === UNKNOWN);

/** Pixels outside `inner` differ from one another, as those that were only cleared do not. */
function isDrawnOutside(screen: DotMemory, written: Area, inner: Area): boolean {
  let background = UNKNOWN;
  return some(written, (x, y) => {
    if (x >= inner.left && x <= inner.right && y >= inner.top && y <= inner.bottom) return false;
    const pixel = screen.pixel(x, y);
    if (background === UNKNOWN) background = pixel;
    return pixel !== UNKNOWN && pixel !== background;
  });
}

/** The first of the usual areas that holds all that is drawn, unless the writes fill a module of another shape. */
export function shownArea(screen: DotMemory, written: Area | undefined, ...usualAreas: Area[]): Area {
  const [usual] = usualAreas;
  if (!written) return usual;
  const { width, height } = sizeOf(written);
  const isSameSize = width === sizeOf(usual).width && height === sizeOf(usual).height;
  const isModule = width >= SMALLEST.width && height >= SMALLEST.height && isWritten(screen, written);
  if (isModule && (isSameSize || !isWritten(screen, usual))) return written;
  const holding = usualAreas.find((area) => !isDrawnOutside(screen, written, area));
  return holding ?? union(usual, written);
}

/** The lines that show RAM from `first` on, in the order of RAM. */
function linesShowing(behind: (line: number) => number, total: number, first: number, count: number): string {
  const from = Math.min(first, total - count);
  const lines = upTo(total).filter((line) => behind(line) >= from && behind(line) < from + count);
  return linesText(lines.sort((a, b) => behind(a) - behind(b)));
}

/** Glass on which the area stands upright: a preset's name if one has those lines. A given size starts at its corner. */
export function uprightGlass(
  screen: DotMemory,
  chip: Chip,
  area: Area,
  size: Size | undefined,
  rowBehind = (com: number) => screen.row(com),
): string | DotPanelSpec {
  refuseLarger(chip.name, screen, size);
  const { width, height } = size ?? sizeOf(area);
  const seg = linesShowing((line) => screen.column(line), screen.width, area.left, width);
  const com = linesShowing(rowBehind, screen.height, area.top, height);
  const presets = Object.entries(chip.panels ?? {});
  return presets.find(([, preset]) => preset.seg === seg && preset.com === com)?.[0] ?? { seg, com };
}

/** A preset whose lines run in the chip's own order. */
export function plainGlass({ width, height }: Size, description: string): Record<string, DotPanelSpec> {
  return { [`${width}x${height}`]: { description, seg: `0-${width - 1}`, com: `0-${height - 1}` } };
}
