import { moment } from "../base/units.js";

/** A window of RAM, in the cells that its addresses count. */
export interface Window {
  /** Along the direction in which the address moves first, and across it. */
  columns: number;
  rows: number;
  /** What one cell takes on the bus. */
  bits: number;
}

/** Another colour depth that the chip has. */
export interface Depth {
  bits: number;
  /** "16-bit pixels" */
  name: string;
  /** How to select it: "Send COLMOD (3Ah) 05h". */
  fix: string;
  /** The settings that select it. */
  settings: Record<string, number>;
}

export interface WindowTerms {
  /** What a window counts: "pixels" or "bytes". */
  cells: string;
  /** The commands that set it: "CASET (2Ah) and RASET (2Bh)". */
  setBy: string;
  /** False while the chip ignores data beyond a full window. */
  wraps?(): boolean;
  /** Every depth that the chip could be set to; none while the one in force is only assumed. */
  depths?(): readonly Depth[];
  /** No command sets it: it is all of RAM, so nothing says that a write should fill it. */
  isImplied?: boolean;
}

export interface Write extends Window {
  bytes: number;
  time: number;
}

export const bytesFor = (cells: number, bits: number) => Math.ceil((cells * bits) / 8);

export function arrival({ columns, rows, bits, bytes, time }: Write, { cells }: WindowTerms): string {
  return `From ${moment(time)}, ${bytes} bytes go into a window of ${columns}x${rows} ${cells}, which takes ${bytesFor(columns * rows, bits)}.`;
}
