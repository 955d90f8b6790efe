import { NONE } from "../../engine/screen.js";
import type { Setting, Settings } from "../../engine/settings.js";

// From the COM lines, of which a chip has `count`, to the rows that it scans.

/** Where in the scan a COM line comes; NONE if the multiplex ratio leaves it out. */
export function placeInScan(com: number, count: number, { MUX, OFFSET, SCAN }: Settings): number {
  const offset = OFFSET.value % count;
  const place = (com + (SCAN.value ? count - offset : offset)) % count;
  if (com >= count || place > MUX.value) return NONE;
  return SCAN.value ? MUX.value - place : place;
}

/**
 * The line that the chip puts on the pad where the glass expects `com`. Half of the pads lie on each side of the chip,
 * and lines either fill one side and then the other, or alternate between them.
 */
export function lineOnPad(com: number, count: number, needs: Record<string, number>, settings: Settings): number {
  const { COMPINS: alternates, COMSWAP: swaps = 0 } = needs;
  if (alternates === undefined) return com;
  const actual = (setting: Setting | undefined, needed: number) => (setting?.known ? setting.value : needed);
  const half = count / 2;
  const unswapped = alternates ? (com >> 1) + (com & 1) * half : com;
  const pad = (unswapped + (swaps ^ actual(settings.COMSWAP, swaps)) * half) % count;
  return actual(settings.COMPINS, alternates) ? 2 * (pad % half) + Math.floor(pad / half) : pad;
}
