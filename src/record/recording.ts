import type { Framing } from "../../decoders/types.js";
import type { Instruction } from "../engine/types.js";
import type { Picture, View } from "../render/picture.js";
import type { Report } from "../report/report.js";

// What the viewer shows. Times are nanoseconds. Long lists come in blocks, so that parts can be left out.

export const BLOCK_SIZE = 2048;

export interface Block {
  /** Counts from 0 within its list; a jump means that blocks were left out. */
  serial: number;
  times: Float64Array;
}

export interface EdgeBlock extends Block {
  /** Bit i is the i-th of `Recording.channels`. */
  levels: Int32Array;
}

export interface ValueBlock extends Block {
  ends: Float64Array;
  /** A word with its flags from bit 16, or a part of an I2C transfer as `framingCode` gives it. */
  values: Int32Array;
}

export interface InstructionBlock extends Block {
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

/** What instructions of one sort have in common, as a string of their block. */
export type Heading = Pick<Instruction, "kind" | "digits" | "burns" | "name">;

export const headingText = ({ kind, digits, burns, name }: Heading) => `${kind}\n${digits}\n${burns}\n${name}`;

export function headingOf(text: string): Heading {
  const [kind, digits, burns, name] = text.split("\n");
  return { kind: kind as Heading["kind"], digits: Number(digits), burns: burns === "true", name };
}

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

/** Each plane is as `pack` gives it. */
export interface PackedPicture extends Omit<Picture, "pixels" | "writers" | "times"> {
  pixels: Uint8Array;
  writers: Uint8Array;
  /** The number of the word that completed each pixel, or NONE. Unlike its time, that steps evenly, and packs well. */
  words: Uint8Array;
}

export interface Frame extends Record<View, PackedPicture> {
  time: number;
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
  edges: EdgeBlock[];
  words: ValueBlock[];
  framing: ValueBlock[];
  instructions: InstructionBlock[];
  frames: Frame[];
  /** How many there were, before any were left out. */
  totals: { edges: number; frames: number };
}
