import { InputError } from "../base/errors.js";
import type { CaptureFile } from "./types.js";

/** Several seconds of a busy bus, packed. More would make every stream costly for the sake of a rare second reading. */
const MOST_KEPT_MB = 32;

/** A file that can be read again. A pipe's bytes are kept as they pass. */
export function replayable(file: CaptureFile): CaptureFile {
  if (file.size !== undefined) return file;
  let chunks: Uint8Array[] | undefined;
  let size = 0;
  const isKept = () => size <= MOST_KEPT_MB << 20;
  return {
    name: file.name,
    async *stream() {
      if (chunks && !isKept()) throw new TooLongToReplay();
      if (chunks) return yield* chunks;
      chunks = [];
      for await (const chunk of file.stream()) {
        size += chunk.length;
        if (!isKept()) chunks.length = 0;
        else if (chunk.length) chunks.push(new Uint8Array(chunk));
        yield chunk;
      }
    },
  };
}

export class TooLongToReplay extends InputError {
  constructor() {
    super(
      `For the intended picture, lcdscope must read the capture twice. A stream larger than ${MOST_KEPT_MB} MB is not kept for that. Give the capture as a file.`,
    );
  }
}
