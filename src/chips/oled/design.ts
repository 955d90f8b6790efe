import type { Command } from "../../engine/types.js";

/** What the model of an OLED controller needs to know of its chip, beyond the tables. */
export interface Design {
  /** Pixels of RAM. */
  width: number;
  height: number;
  /** The lowest multiplex ratio, where that is not 16. */
  fewestRows?: number;
  /** The COM lines run along RAM's columns, and the SEG lines along its rows. */
  isTurned?: boolean;
  /** Nearly every module has its glass the way round of the first preset, so a picture may come out upside down. */
  hasUsualMounting?: boolean;
  /** The status bits that never change. Left out where the chip has no status to read. */
  status?: { mask: number; value: number };
  /** The reset pulse that the power-on flow asks, in nanoseconds, where the AC table asks less or nothing. */
  powerOnReset?: number;
  /** For chips that scroll: the typical oscillator in hertz, and the clocks that a row takes besides its two phases. */
  clock?: { hertz: number; drive: number };
  /** The frames between two steps of scrolling, for each value of the interval field. */
  scrollFrames?: readonly number[];
}

export const OLED_ADDRESSES = [0x3c, 0x3d];

/** A similar chip's command that shared drivers send, and that does no harm. */
export function foreign(bits: string, name: string): Command {
  return { bits, name: `${name} (no effect)`, action: "foreign", rare: true };
}
