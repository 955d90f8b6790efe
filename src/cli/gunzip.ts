import { createGunzip, gunzipSync } from "node:zlib";
import { InflateError } from "../core/index.js";

const CHUNK_SIZE = 1 << 19;
const CHUNKS_AHEAD = 3;

/** Bytes, packed and unpacked, that take less time to inflate than to hand to a thread. */
const [SMALL_PACKED, SMALL] = [1 << 14, 1 << 20];

export async function* nodeGunzip(compressed: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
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
  else yield* inflateAhead(packed());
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

/** Inflates in zlib's own thread, a few large chunks ahead of the decoder. */
async function* inflateAhead(compressed: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const inflater = createGunzip({ chunkSize: CHUNK_SIZE });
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
      if (chunk) yield chunk;
      else if (outcome?.fault) throw outcome.fault;
      else if (outcome) return;
      else {
        // Ending a truncated stream destroys what it still holds, so that waits until it holds nothing.
        if (isFed && !inflater.readableLength && !inflater.writableEnded) inflater.end();
        await new Promise<void>((done) => {
          wake = done;
        });
      }
    }
  } finally {
    inflater.destroy();
  }
}
