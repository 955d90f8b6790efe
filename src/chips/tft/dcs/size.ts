import { sizeOf } from "../../../engine/addressing.js";
import type { Area } from "../../../engine/screen.js";
import type { Size } from "../../../engine/types.js";
import { SMALLEST_GLASS } from "../glass.js";

/** No controller with a RAM of its own has more than 864 lines. */
export const LARGEST_RAM: Size = { width: 1024, height: 1024 };

/** The RAM of common controllers, for firmware that relies on the window that a reset leaves. */
// biome-ignore format: a list
const COMMON_SIZES = [[128, 128], [128, 160], [132, 132], [132, 162], [176, 220], [240, 240], [240, 320], [240, 400], [360, 360], [320, 480], [480, 800]];

/** The RAM that holds exactly this many pixels. */
export function ramHolding(pixels: number): Size | undefined {
  const [width, height] = COMMON_SIZES.find(([columns, rows]) => columns * rows === pixels) ?? [];
  return width && height ? { width, height } : undefined;
}

/** `size`, grown to hold the area. An area that no RAM holds is a fault, and changes nothing. */
export function sizeHolding(size: Size | undefined, { right, bottom }: Area): Size {
  const { width, height } = size ?? { width: 1, height: 1 };
  if (right >= LARGEST_RAM.width || bottom >= LARGEST_RAM.height) return { width, height };
  return { width: Math.max(width, right + 1), height: Math.max(height, bottom + 1) };
}

/** The panel of firmware that draws on this area. A module's offset is no more than twice its width, or its height. */
export function panelAround(drawn: Area = { left: 0, top: 0, right: 0, bottom: 0 }, given?: Size): Area {
  const { width, height } = sizeOf(drawn);
  const isModule = Math.min(width, height) >= SMALLEST_GLASS && drawn.left <= 2 * width && drawn.top <= height;
  const least = SMALLEST_GLASS - 1;
  const area = isModule
    ? drawn
    : { left: 0, top: 0, right: Math.max(drawn.right, least), bottom: Math.max(drawn.bottom, least) };
  if (!given) return area;
  // A size may be given as the firmware sees it, lying on its side.
  const isTurned = (width > given.width || height > given.height) && width <= given.height && height <= given.width;
  const [columns, rows] = isTurned ? [given.height, given.width] : [given.width, given.height];
  const [left, top] = [drawn.right < columns ? 0 : area.left, drawn.bottom < rows ? 0 : area.top];
  return { left, top, right: left + columns - 1, bottom: top + rows - 1 };
}
