import { InflateError } from "../capture/bytes.js";
import type { Gunzip } from "../capture/types.js";

const CHUNK_SIZE = 1 << 20;
const CHUNKS_AHEAD = 3;

/** Inflates in zlib's own thread, a few large chunks ahead of the decoder. */
export const nodeGunzip: Gunzip = async function* (compressed) {
  const { createGunzip } = await import("node:zlib");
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
};
