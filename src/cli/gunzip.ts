import { createGunzip, type Gunzip, gunzipSync } from "node:zlib";
import { InflateError } from "../core/index.js";

const CHUNK_SIZE = 1 << 19;
const CHUNKS_AHEAD = 3;

/** Bytes, packed and unpacked, that take less time to inflate than to hand to a thread. */
const [SMALL_PACKED, SMALL] = [1 << 14, 1 << 20];

type Inflater = Gunzip & { _outBuffer?: Buffer };

const IS_NODE_20 = process.versions.node.startsWith("20.");
/** Output buffers whose bytes have all been used. */
const spares: Buffer[] = [];

export async function* nodeGunzip(compressed: AsyncIterable<Uint8Array>, mayReuse = false): AsyncGenerator<Uint8Array> {
  const rest = compressed[Symbol.asyncIterator]();
  const head: Uint8Array[] = [];
  let isAll = false;
  for (let size = 0; size < SMALL_PACKED && !isAll; size += head.at(-1)?.length ?? 0) {
    const { done, value } = await rest.next();
    if (done) isAll = true;
    else head.push(value);
  }
  const whole = isAll ? inflateSmall(Buffer.concat(head)) : undefined;
  async function* packed(): AsyncGenerator<Uint8Array> {
    try {
      yield* head;
      yield* { [Symbol.asyncIterator]: () => rest };
    } finally {
      await rest.return?.();
    }
  }
  if (whole) yield whole;
  else yield* inflateAhead(packed(), mayReuse && IS_NODE_20);
}

/** Undefined unless the stream is sound, and small when inflated too. */
function inflateSmall(packed: Buffer): Uint8Array | undefined {
  try {
    const size = packed.readUInt32LE(packed.length - 4);
    if (size > SMALL) return undefined;
    const { buffer, byteOffset, length } = gunzipSync(packed, { chunkSize: size + 64, maxOutputLength: SMALL });
    return new Uint8Array(buffer, byteOffset, length);
  } catch {
    return undefined;
  }
}

/**
 * Node gives zlib a new buffer whenever one is full. Touching and collecting all that memory takes up to a quarter of a run,
 * and no option turns it off, so a spare takes the new one's place. The property is private, hence the test of Node's version.
 */
function useSpares(inflater: Inflater): void {
  let current = spares.pop() ?? inflater._outBuffer;
  Object.defineProperty(inflater, "_outBuffer", {
    get: () => current,
    set: (fresh: Buffer) => {
      current = spares.pop() ?? fresh;
    },
  });
}

/** Inflates in zlib's own thread, a few large chunks ahead of the decoder. */
async function* inflateAhead(compressed: AsyncIterable<Uint8Array>, reuses: boolean): AsyncGenerator<Uint8Array> {
  const inflater: Inflater = createGunzip({ chunkSize: CHUNK_SIZE });
  if (reuses) useSpares(inflater);
  const queue: Uint8Array[] = [];
  let outcome: { fault?: unknown } | undefined;
  let isFed = false;
  let wake = () => {};
  const end = (fault?: unknown) => {
    outcome ??= { fault };
    wake();
  };
  inflater.on("data", (chunk: Buffer) => {
    if (queue.push(new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.length)) >= CHUNKS_AHEAD) inflater.pause();
    wake();
  });
  inflater.on("end", end);
  inflater.on("error", (fault: NodeJS.ErrnoException) => end(new InflateError(fault.code === "Z_BUF_ERROR")));
  const closed = new Promise((done) => inflater.on("close", done));
  const feed = async () => {
    for await (const chunk of compressed) {
      await Promise.race([closed, new Promise((done) => inflater.write(chunk, done))]);
      if (inflater.destroyed) return;
    }
    isFed = true;
    wake();
  };
  feed().catch(end);
  try {
    for (;;) {
      const chunk = queue.shift();
      inflater.resume();
      if (chunk) {
        yield chunk;
        if (reuses && chunk.byteOffset + chunk.length === CHUNK_SIZE) spares.push(Buffer.from(chunk.buffer));
      } else if (outcome?.fault) throw outcome.fault;
      else if (outcome) break;
      else {
        // Ending a truncated stream destroys what it still holds, so that waits until it holds nothing.
        if (isFed && !inflater.readableLength && !inflater.writableEnded) inflater.end();
        await new Promise<void>((done) => {
          wake = done;
        });
      }
    }
    if (reuses && inflater._outBuffer) spares.push(inflater._outBuffer);
  } finally {
    inflater.destroy();
  }
}
