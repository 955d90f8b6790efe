import { sum } from "../base/numbers.js";
import type { CaptureFile } from "./types.js";

const READ_SIZE = 1 << 20;

export function blobFile(blob: Blob & { name?: string }): CaptureFile {
  return {
    name: blob.name ?? "capture",
    size: blob.size,
    async *stream(start = 0, end = blob.size) {
      for (let at = start; at < end; at += READ_SIZE) {
        yield new Uint8Array(await blob.slice(at, Math.min(end, at + READ_SIZE)).arrayBuffer());
      }
    },
  };
}

/** Tells `onProgress` the share of the files that has been read. */
export function watchProgress(files: CaptureFile[], onProgress: (share: number) => void): CaptureFile[] {
  const total = sum(files.map(({ size = Number.NaN }) => size));
  let done = 0;
  return files.map((file) => ({
    ...file,
    async *stream(start, end) {
      for await (const chunk of file.stream(start, end)) {
        done += chunk.length;
        onProgress(Math.min(1, done / total));
        yield chunk;
      }
    },
  }));
}
