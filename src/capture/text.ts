import { InputError } from "../base/errors.js";
import { ByteReader, type Bytes, concat, slices, TICK } from "./bytes.js";
import { markCutShort } from "./facts.js";
import { enforce } from "./limits.js";
import type { CaptureFacts } from "./types.js";

export const LF = 10;
export const CR = 13;
export const SPACE = 32;

export const isLineEnd = (byte: number) => byte === LF || byte === CR;

function utf16Kind(head: Uint8Array): string | undefined {
  if (head[0] === 0xff && head[1] === 0xfe) return "utf-16le";
  if (head[0] === 0xfe && head[1] === 0xff) return "utf-16be";
  const zeros = [0, 0];
  head.forEach((byte, i) => {
    if (byte === 0) zeros[i & 1]++;
  });
  const most = head.length * 0.35;
  if (zeros[1] > most && zeros[0] < 4) return "utf-16le";
  return zeros[0] > most && zeros[1] < 4 ? "utf-16be" : undefined;
}

async function* transcode(bytes: Bytes, encoding: string): AsyncGenerator<Uint8Array> {
  const [decoder, encoder] = [new TextDecoder(encoding), new TextEncoder()];
  for await (const chunk of bytes) yield encoder.encode(decoder.decode(chunk, { stream: true }));
}

/** The same text with single-byte digits and separators, and without a byte-order mark. */
export async function asByteText(reader: ByteReader): Promise<ByteReader> {
  const head = await reader.peek(512);
  const wide = utf16Kind(head);
  if (wide) return new ByteReader(transcode(reader.rest(), wide));
  if (head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf) await reader.take(3);
  return reader;
}

const strictUtf8 = new TextDecoder("utf-8", { fatal: true });

/** UTF-8 where that is valid, else the commonest legacy code page. Only names are affected. */
export function decodeText(bytes: Uint8Array): string {
  try {
    return strictUtf8.decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/** A character for each byte, for marks and identifiers that are compared whatever the encoding. */
export function rawText(bytes: Uint8Array, start = 0, end = bytes.length): string {
  let text = "";
  for (let at = start; at < end; at++) text += String.fromCharCode(bytes[at]);
  return text;
}

/** Enough lines to reach past any settings, to the samples. */
export const FEWEST_ROWS = 100;

export const hasRows = (bytes: Uint8Array) => bytes.filter((byte) => byte === LF).length > FEWEST_ROWS;

const LARGEST_CHUNK = 1 << 18;

/**
 * Re-cuts a stream so that every chunk ends on a byte for which `isEnd` holds. What follows the last such byte goes
 * to `readTail`. If that cannot read it, the file is taken to be cut off there, and not damaged.
 */
export async function* cutAfter(
  bytes: Bytes,
  isEnd: (byte: number) => boolean,
  facts: CaptureFacts,
  readTail: (tail: Uint8Array) => void,
): AsyncGenerator<Uint8Array> {
  let carried: Uint8Array[] = [];
  let carriedSize = 0;
  for await (const chunk of slices(bytes, LARGEST_CHUNK)) {
    if (chunk === TICK) yield chunk;
    let last = chunk.length;
    while (last > 0 && !isEnd(chunk[last - 1])) last--;
    let first = 0;
    if (last > 0 && carriedSize) {
      while (!isEnd(chunk[first++]));
      enforce("line", carriedSize + first);
      yield concat([...carried, chunk.subarray(0, first)]);
      carried = [];
      carriedSize = 0;
    }
    if (last > first) yield chunk.subarray(first, last);
    if (last < chunk.length) carried.push(chunk.subarray(last));
    carriedSize += chunk.length - last;
    enforce("line", carriedSize);
  }
  try {
    if (carriedSize) readTail(concat(carried));
  } catch (fault) {
    if (!(fault instanceof InputError)) throw fault;
    markCutShort(facts, "inside its last line");
  }
}
