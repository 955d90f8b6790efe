import type { Framing } from "../../decoders/types.js";
import type { Instruction } from "../engine/types.js";
import type { Picture } from "../render/picture.js";
import type { Report } from "../report/report.js";

// What the viewer shows. Times are nanoseconds. Long lists come in blocks, which are packed, and can be left out.

export const BLOCK_SIZE = 2048;

export interface Columns {
  times: Float64Array;
  levels?: Int32Array;
}

export interface EdgeColumns extends Columns {
  /** Bit i is the i-th of `Recording.channels`. */
  levels: Int32Array;
}

export interface ValueColumns extends Columns {
  ends: Float64Array;
  /** A word as `wordCode` gives it, or a part of an I2C transfer as `framingCode` does. */
  values: Int32Array;
}

export interface InstructionColumns extends Columns {
  ends: Float64Array;
  counts: Int32Array;
  /** The rest are places in `strings`. */
  headings: Int32Array;
  details: Int32Array;
  /** The first values, one code unit each. */
  bytes: Int32Array;
  /** The settings after it, as JSON: the text of each of `Report.settings`, or null. */
  states: Int32Array;
  strings: string[];
}

export interface Block {
  /** Counts from 0 within its list; a jump means that blocks were left out. */
  serial: number;
  times: Uint8Array;
  /** Of edges: the channels that change within the block. */
  changes?: number;
}

/** Numbers are as column-packing.ts gives them, and strings are deflated JSON. */
export type Packed<C extends Columns> = Block &
  Record<Exclude<keyof C, C extends EdgeColumns ? never : "levels">, Uint8Array>;

/** The channels that change in each `step` from `start` on. It covers edges that were left out too. */
export interface Activity {
  start: number;
  step: number;
  changes: Int32Array;
}

/** What instructions of one sort have in common, as a string of their block. */
export type Heading = Pick<Instruction, "kind" | "digits" | "burns" | "name">;

export const headingText = ({ kind, digits, burns, name }: Heading) => `${kind}\n${digits}\n${burns}\n${name}`;

export function headingOf(text: string): Heading {
  const [kind, digits, burns, name] = text.split("\n");
  return { kind: kind as Heading["kind"], digits: Number(digits), burns: burns === "true", name };
}

export const wordCode = (value: number, flags: number) => (value & 0xffffff) | (flags << 24);

export const wordOf = (code: number) => ({ value: code & 0xffffff, flags: code >> 24 });

const FRAMING_KINDS = ["start", "repeated start", "stop", "address", "control", "payload", "other"] as const;
const [ACKNOWLEDGED, OURS] = [1 << 12, 1 << 13];

export function framingCode({ kind, value = 0, acknowledged, isOurs }: Framing): number {
  return value | (FRAMING_KINDS.indexOf(kind) << 8) | (acknowledged ? ACKNOWLEDGED : 0) | (isOurs ? OURS : 0);
}

export function framingOf(code: number, start: number, end: number): Framing {
  const kind = FRAMING_KINDS[(code >> 8) & 7];
  const isOurs = (code & OURS) !== 0;
  if (kind === "start" || kind === "repeated start") return { kind, start, end };
  if (kind === "stop") return { kind, start, end, isOurs };
  return { kind, start, end, isOurs, value: code & 0xff, acknowledged: (code & ACKNOWLEDGED) !== 0 };
}

/** A run of a picture's pixels, packed. Frames share the tiles that did not change between them. */
export type Tile = Record<"pixels" | "writers" | "times", Uint8Array>;

export interface PackedPicture extends Omit<Picture, keyof Tile> {
  tiles: Tile[];
}

export interface Frame {
  time: number;
  glass: PackedPicture;
  ram: PackedPicture;
}

export interface RecordedChannel {
  name: string;
  /** The pins that it was read as. */
  roles: string[];
  /** The user said so, and its levels are recorded as they were read. */
  isInverted?: boolean;
}

export interface Recording {
  name: string;
  report: Report;
  channels: RecordedChannel[];
  wordDigits: number;
  edges: Packed<EdgeColumns>[];
  words: Packed<ValueColumns>[];
  framing: Packed<ValueColumns>[];
  instructions: Packed<InstructionColumns>[];
  frames: Frame[];
  /** The last picture with the faults undone, if that is another picture. */
  intended?: PackedPicture;
  /** Absent in pages of formats 1 and 2. */
  activity?: Activity;
  /** How many there were, before any were left out. */
  totals: { edges: number; frames: number };
}
