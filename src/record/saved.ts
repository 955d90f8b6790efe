import { deflateSync, inflateSync } from "fflate";
import { InputError } from "../base/errors.js";
import type { Flags } from "../base/flags.js";
import type { Comparison } from "../compare/compare.js";
import { thinBlocks } from "./block-list.js";
import { fromFirstFormat } from "./first-format.js";
import { frameBytes, halveFrames } from "./frame-list.js";
import { momentsOf } from "./moments.js";
import { LISTS, SAVING_LIMITS } from "./recorder.js";
import type { Block, Recording } from "./recording.js";
import { fromSecondFormat, type SecondRecording } from "./second-format.js";
import { fromBase64, fromBytes, toBase64, toBytes } from "./serial.js";

// A saved report is the viewer's page with a recording in it, so it needs nothing else to open, ever.

/** One capture's recording, or a good one's and a bad one's with their comparison. */
export interface Decoded {
  recordings: Recording[];
  comparison?: Comparison;
  flags?: Flags;
}

/** One or two captures, each as its files, for the page to decode as if they had been dropped on it. */
export interface Undecoded {
  captures: { name: string; bytes: Uint8Array }[][];
  flags?: Flags;
}

export type Content = Decoded | Undecoded;

const SLOT = /(<script id="recording" type="text\/plain">)([^<]*)/;
const EXAMPLES = /(<script id="example-files" type="application\/json">)[^<]*/;
const FORMAT = 3;
/** What a page has room for, at the most. */
const MOST_BLOCKS = { edges: 512, words: 256, framing: 64, instructions: 128 };
/** Before base64, which adds a third. */
const MOST_BYTES = 6_500_000;
const FEWEST_BLOCKS = 4;
/** At this share of the limits, every list is down to its fewest blocks. */
const LEAST_SHARE = 1 / 128;

export function thinned(recording: Recording, share: number): Recording {
  const wanted = { moments: momentsOf(recording.report) };
  const most = (blocks: number) => Math.max(FEWEST_BLOCKS, Math.floor(blocks * share));
  const lists = LISTS.map((key) => [key, thinBlocks<Block>(recording[key], most(MOST_BLOCKS[key]), wanted)]);
  let { frames } = recording;
  const isTooMuch = () => frames.length > SAVING_LIMITS.frames || frameBytes(frames) > SAVING_LIMITS.frameBytes * share;
  while (frames.length > 2 && isTooMuch()) frames = halveFrames(frames);
  return { ...recording, ...Object.fromEntries(lists), frames };
}

/** A platform's own are much faster than the ones used by default. `deflate` makes a raw stream. */
export interface Codecs {
  deflate(bytes: Uint8Array): Uint8Array;
  base64(bytes: Uint8Array): string;
}

export function savedPage(
  page: string,
  content: Content,
  { deflate, base64 }: Codecs = { deflate: (bytes) => deflateSync(bytes, { level: 3 }), base64: toBase64 },
): string {
  const filled = (bytes: Uint8Array) =>
    page.replace(EXAMPLES, "$1").replace(SLOT, (_, tag) => `${tag}${FORMAT}:${base64(bytes)}`);
  if ("captures" in content) return filled(deflate(toBytes(content)));
  for (let share = 1; ; share /= 2) {
    const bytes = deflate(toBytes({ ...content, recordings: content.recordings.map((each) => thinned(each, share)) }));
    if (bytes.length <= MOST_BYTES || share <= LEAST_SHARE) return filled(bytes);
  }
}

/** What a page holds, in whichever format it was saved; undefined if it holds nothing. */
export function openSaved(page: string): Content | undefined {
  const slot = SLOT.exec(page)?.[2];
  if (!slot) return undefined;
  const [mark = "", format = "1"] = /^(\d+):/.exec(slot) ?? [];
  if (Number(format) > FORMAT)
    throw new InputError("This report was saved by a newer version of lcdscope. Open the file directly in a browser.");
  try {
    const bytes = inflateSync(fromBase64(slot.slice(mark.length)));
    const content = (mark ? fromBytes(bytes) : { recordings: [fromFirstFormat(bytes)] }) as Content;
    if (Number(format) === FORMAT || "captures" in content) return content;
    return { ...content, recordings: (content.recordings as unknown as SecondRecording[]).map(fromSecondFormat) };
  } catch {
    throw new InputError("This report is damaged, or was cut short. Save it again from the capture.");
  }
}
