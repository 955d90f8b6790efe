import { MS } from "../../src/base/units.js";
import type { EdgeBatch } from "../../src/capture/types.js";
import { bitsOf, gatherer } from "../masks.js";
import { COLOUR_BITS, DATA_ROLES, type DecoderSetup, type Masks, type Role } from "../types.js";

/** A command word holds the control lines from then on, each as 1 where it is active. */
export const [HSYNC, VSYNC, ENABLE, ALTERNATION] = [1, 2, 4, 8];

export const DOT_ROLES = DATA_ROLES.slice(0, 8);
export const PIXEL_ROLES: Role[] = [...DOT_ROLES, ...COLOUR_BITS.flat()];

/** The lines that each carry a dot of their own, as on an STN panel, the lowest first. */
export const dotLines = (masks: Masks) => DOT_ROLES.flatMap((role) => masks[role] ?? []);

/** Reads the dot lines as bits, or the colour lines as 0xRRGGBB. The lines that were probed are a colour's top bits. */
export function pixelReader(masks: Masks): (levels: number) => number {
  const dots = dotLines(masks);
  if (dots.length) return bitsOf(dots);
  return gatherer(
    COLOUR_BITS.flatMap((roles, colour) =>
      roles
        .flatMap((role) => masks[role] ?? [])
        .reverse()
        .map((mask, place, { length }): [number, number] => {
          // The bits repeat down the byte, so that all ones are full scale.
          let weight = 0;
          for (let bit = 7 - place; bit >= 0; bit -= length) weight |= 1 << bit;
          return [mask, weight << (16 - 8 * colour)];
        }),
    ),
  );
}

/** No stretch counts for more than this, so that a rest at either end of the capture does not sway the vote. */
const LONGEST_COUNTED = MS;

export function isMostlyHigh({ count, times, levels }: EdgeBatch, mask: number): boolean {
  let margin = 0;
  for (let i = 1; i < count; i++)
    margin += Math.min(LONGEST_COUNTED, times[i] - times[i - 1]) * (levels[i - 1] & mask ? 1 : -1);
  return count > 1 ? margin > 0 : (levels[0] & mask) !== 0;
}

/** Finds the syncs' polarities, the rarer level being the active one, and gives the lines that are active low. */
export function activeLowSyncs({ masks, prefix, events }: DecoderSetup): number {
  let activeLow = 0;
  for (const role of ["hsync", "vsync"] as const) {
    const mask = masks[role];
    if (!mask) continue;
    events.activeHigh[role] = !isMostlyHigh(prefix, mask);
    if (!events.activeHigh[role]) activeLow |= mask;
  }
  return activeLow;
}
