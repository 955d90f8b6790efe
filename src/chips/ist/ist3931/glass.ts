import { upTo } from "../../../base/numbers.js";
import { linesText, parseLines } from "../../../engine/panel.js";
import { glassAround } from "../../../engine/panel-guess.js";
import { type Area, NONE } from "../../../engine/screen.js";
import type { Setting } from "../../../engine/settings.js";
import type { DotPanelSpec, PanelGuess } from "../../../engine/types.js";
import type { Ist3931 } from "./model.js";

// With MAP_MODE=1 the first half of the lines drive every second pad, and the second half those between.

export function padOfLine(line: number, duty: number): number {
  const half = duty >> 1;
  return line < half ? 2 * line : line < 2 * half ? 2 * (line - half) + 1 : line;
}

export function lineOnPad(pad: number, duty: number): number {
  const half = duty >> 1;
  return pad < 2 * half ? (pad >> 1) + (pad & 1) * half : pad;
}

const [MODULE_COLUMNS, MODULE_ROWS] = [64, 32];
const MODULE_LINES = upTo(MODULE_ROWS).map((y) => lineOnPad(MODULE_ROWS - 1 - y, MODULE_ROWS));

export const INTERLACED_MODULE: DotPanelSpec = {
  description: "the module whose rows alternate between the chip's sides, so that MAP_MODE moves them",
  seg: `0-${MODULE_COLUMNS - 1}`,
  com: MODULE_LINES.join(),
  needs: { DUTY: MODULE_ROWS },
};

/** Less than this is a corner of a picture, and not a whole glass. */
export const SMALLEST_GLASS = { width: 32, height: 16 };

/** How many pixels differ from the one above, with the lines in this order. */
function roughness(chip: Ist3931, lines: number[]): number {
  const rows = lines.map((line) => chip.row(line));
  let differing = 0;
  for (let y = 1; y < rows.length; y++)
    for (let x = 0; x < chip.width; x++) if (chip.pixel(x, rows[y]) !== chip.pixel(x, rows[y - 1])) differing++;
  return differing;
}

function isWholeGlass(chip: Ist3931, { left, top, right, bottom }: Area): boolean {
  if (right - left + 1 < SMALLEST_GLASS.width || bottom - top + 1 < SMALLEST_GLASS.height) return false;
  for (let y = top; y <= bottom; y++)
    for (let x = left; x <= right; x += 8) if (chip.writer(x, y) === NONE) return false;
  return true;
}

/** The glass that the traffic suits. Only an initialisation in the capture shows that what was written is all there is. */
export function glassFor(chip: Ist3931): PanelGuess {
  const { DUTY, MAP_MODE, ADC, SHL } = chip.settings;
  const { written } = chip;
  if (!DUTY.known) return undefined;
  if (DUTY.value === MODULE_ROWS && (!written || written.right - written.left < MODULE_COLUMNS)) {
    const inOrder = upTo(MODULE_ROWS);
    if (!MAP_MODE.value || roughness(chip, MODULE_LINES) <= roughness(chip, inOrder)) return "64x32";
  }
  if (!written || !isWholeGlass(chip, written)) return undefined;
  const isSmaller = written.right - written.left + 1 < chip.width || written.bottom - written.top + 1 < chip.height;
  if (!isSmaller) return undefined;
  // Firmware that reverses a direction does so to suit its glass.
  const { seg, com } = glassAround(chip, chip.chip, written);
  const facing = (lines: string, mirror: Setting) =>
    mirror.value ? linesText(parseLines("", lines).reverse()) : lines;
  return { seg: facing(seg, ADC), com: facing(com, SHL) };
}
