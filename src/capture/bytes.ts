import type { Parser } from "binary-parser";
import { InputError } from "../base/errors.js";
import { sum } from "../base/numbers.js";
import { markCutShort } from "./facts.js";
import { Budget, type Limit } from "./limits.js";
import type { CaptureFacts, CaptureFile, Gunzip } from "./types.js";

export type Bytes = AsyncIterable<Uint8Array>;

/** A live stream sends this very chunk for each tenth of a second that it keeps its reader waiting. */
export const TICK = new Uint8Array(0);
export const TICK_MS = 100;

export function concat(parts: readonly Uint8Array[]): Uint8Array {
  if (parts.length === 1) return parts[0];
  const whole = new Uint8Array(sum(parts.map(({ length }) => length)));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

export async function collect(bytes: Bytes, limit: Limit | Budget): Promise<Uint8Array> {
  const budget = limit instanceof Budget ? limit : new Budget(limit);
  const parts: Uint8Array[] = [];
  for await (const part of bytes) {
    budget.spend(part.length);
    parts.push(part);
  }
  return concat(parts);
}

export function startsWith(bytes: Uint8Array, magic: string, at = 0): boolean {
  return [...magic].every((char, i) => bytes[at + i] === char.charCodeAt(0));
}

/** The same bytes, in chunks of at most `size`. */
export async function* slices(bytes: Bytes, size: number): AsyncGenerator<Uint8Array> {
  for await (const chunk of bytes) {
    if (chunk === TICK) yield chunk;
    for (let at = 0; at < chunk.length; at += size) yield chunk.subarray(at, at + size);
  }
}

const SLICE = 1 << 18;

export function memoryFile(name: string, content: Uint8Array): CaptureFile {
  return {
    name,
    size: content.length,
    async *stream(start = 0, end = content.length) {
      const stop = Math.min(end, content.length);
      for (let at = start; at < stop; at += SLICE) yield content.subarray(at, Math.min(stop, at + SLICE));
    },
  };
}

/** A stream whose front can be looked at, or taken in exact amounts, before the rest is passed on. */
export class ByteReader {
  /** The most bytes that it has held at once. */
  mostHeld = 0;
  private held: Uint8Array = new Uint8Array(0);
  private readonly source: AsyncIterator<Uint8Array>;

  constructor(bytes: Bytes) {
    this.source = bytes[Symbol.asyncIterator]();
  }

  /** The next `size` bytes, left in the stream. Fewer at the end, or if a live stream stalls and they will do. */
  async peek(size: number, willDo?: (bytes: Uint8Array) => boolean): Promise<Uint8Array> {
    const parts = this.held.length ? [this.held] : [];
    for (let have = this.held.length; have < size; ) {
      const { done, value } = await this.source.next();
      if (done || (value === TICK && willDo?.(concat(parts)))) break;
      if (value.length) parts.push(value);
      have += value.length;
    }
    this.held = concat(parts);
    this.mostHeld = Math.max(this.mostHeld, this.held.length);
    return this.held.subarray(0, size);
  }

  async take(size: number): Promise<Uint8Array> {
    const taken = await this.peek(size);
    this.held = this.held.subarray(taken.length);
    return taken;
  }

  async *rest(): AsyncGenerator<Uint8Array> {
    try {
      if (this.held.length) yield this.held;
      for (let next = await this.source.next(); !next.done; next = await this.source.next()) yield next.value;
    } finally {
      await this.close();
    }
  }

  async close(): Promise<void> {
    await this.source.return?.();
  }
}

/** Undefined if the stream ends first. */
export async function takeRecord<T>(reader: ByteReader, size: number, parser: Parser): Promise<T | undefined> {
  const bytes = await reader.take(size);
  return bytes.length === size ? parser.parse(new Uint8Array(bytes)) : undefined;
}

/** The compressed stream stopped early or is damaged. */
export class InflateError extends InputError {
  constructor(readonly truncated: boolean) {
    super("The compressed data is damaged. Copy or export the capture again.");
  }
}

export async function* upToTheCut(bytes: Bytes, facts: CaptureFacts): AsyncGenerator<Uint8Array> {
  try {
    yield* bytes;
  } catch (fault) {
    if (!(fault instanceof InflateError && fault.truncated)) throw fault;
    markCutShort(facts, "inside its compressed data");
  }
}

/** Inflation by the platform's DecompressionStream. Node's own zlib is faster, so the command passes that in. */
export const streamGunzip: Gunzip = async function* (compressed) {
  const { readable, writable } = new DecompressionStream("gzip");
  const [writer, reader] = [writable.getWriter(), readable.getReader()];
  let closing = false;
  let sourceFault: unknown;
  const feeding = (async () => {
    try {
      for await (const chunk of compressed) await writer.write(chunk.slice());
      closing = true;
      await writer.close();
    } catch (fault) {
      if (fault instanceof InputError) sourceFault = fault;
      await writer.abort(fault).catch(() => {});
    }
  })();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } catch (fault) {
    await feeding;
    throw sourceFault ?? new InflateError(closing && /truncated|unexpected end/i.test(describeFault(fault)));
  } finally {
    await reader.cancel().catch(() => {});
  }
};

function describeFault(fault: unknown): string {
  return fault instanceof Error ? `${fault.message} ${describeFault(fault.cause)}` : "";
}
