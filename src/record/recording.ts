import type { Look } from "../engine/types.js";
import type { View } from "../render/picture.js";
import type { Report } from "../report/report.js";

// What the viewer shows. Times are nanoseconds. Long lists come in blocks, so that parts can be left out.

export interface Block {
  /** Counts from 0 within its list; a jump means that blocks were left out. */
  serial: number;
  times: Float64Array;
}

export interface EdgeBlock extends Block {
  /** Bit i is the i-th of `Recording.pins`. */
  levels: Int32Array;
}

export interface WordBlock extends Block {
  ends: Float64Array;
  /** The value, with the flags from bit 16. */
  values: Int32Array;
}

export interface InstructionBlock extends Block {
  ends: Float64Array;
  /** Places in `strings`. */
  kinds: Int32Array;
  values: Int32Array;
  meanings: Int32Array;
  /** The settings after it, as JSON: the text of each of `Report.settings`, or null. */
  states: Int32Array;
  strings: string[];
}

export interface PackedPicture {
  width: number;
  height: number;
  look: Look;
  cellHeight?: number;
  text?: string[];
  /** The pixels and then their writers, deflated. */
  deflated: Uint8Array;
}

export interface Frame extends Record<View, PackedPicture> {
  time: number;
}

export interface Recording {
  name: string;
  report: Report;
  pins: string[];
  wordDigits: number;
  edges: EdgeBlock[];
  words: WordBlock[];
  instructions: InstructionBlock[];
  frames: Frame[];
  /** How many there were, before any were left out. */
  totals: { edges: number; frames: number };
}

export const BLOCK_SIZE = 2048;
