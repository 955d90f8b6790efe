import { deflateSync, inflateSync, strFromU8, strToU8 } from "fflate";
import type { Recording } from "./recording.js";
import { frameBytes, halveFrames, momentsOf, thinBlocks } from "./thinning.js";

// A saved report is the viewer's page with a recording in it, so it needs nothing else to open, ever.

const SLOT = /(<script id="recording" type="text\/plain">)[^<]*/;
/** Before base64, which adds a third. */
const MOST_BYTES = 6_500_000;
const MOST_FRAME_BYTES = 2_500_000;
const MOST_BLOCKS = { edges: 512, words: 256, instructions: 512 };

function toBase64(bytes: Uint8Array): string {
  return btoa(strFromU8(bytes, true));
}

export function fromBase64(text: string): Uint8Array {
  return strToU8(atob(text), true);
}

/** Times become whole picoseconds after the one before, which deflate well. */
function encode(_key: string, value: unknown): unknown {
  if (value instanceof Uint8Array) return { base64: toBase64(value) };
  if (value instanceof Int32Array) return { integers: [...value] };
  if (!(value instanceof Float64Array)) return value;
  const since = (i: number) => Math.round((value[i] - value[0]) * 1000);
  return { first: value[0], steps: Array.from(value, (_, i) => (i ? since(i) - since(i - 1) : 0)) };
}

function decode(
  _key: string,
  value: { base64?: string; integers?: number[]; first: number; steps?: number[] } | null,
): unknown {
  if (value?.base64 !== undefined) return fromBase64(value.base64);
  if (value?.integers) return Int32Array.from(value.integers);
  if (!value?.steps) return value;
  let since = 0;
  return Float64Array.from(value.steps, (step) => {
    since += step;
    return value.first + since / 1000;
  });
}

export function savedPage(page: string, recording: Recording): string {
  const moments = momentsOf(recording.report);
  let { frames } = recording;
  while (frameBytes(frames) > MOST_FRAME_BYTES && frames.length > 2) frames = halveFrames(frames);
  for (let share = 1; ; share /= 3) {
    const most = (key: keyof typeof MOST_BLOCKS) => Math.max(4, Math.floor(MOST_BLOCKS[key] * share));
    const thinned: Recording = {
      ...recording,
      frames,
      edges: thinBlocks(recording.edges, most("edges"), moments),
      words: thinBlocks(recording.words, most("words"), moments),
      instructions: thinBlocks(recording.instructions, most("instructions"), moments),
    };
    const bytes = deflateSync(strToU8(JSON.stringify(thinned, encode)), { level: 4 });
    if (bytes.length <= MOST_BYTES || most("edges") === 4) return page.replace(SLOT, (_, tag) => tag + toBase64(bytes));
  }
}

export function openSaved(slot: string): Recording {
  return JSON.parse(strFromU8(inflateSync(fromBase64(slot))), decode);
}
