import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { memoryFile, streamGunzip } from "../../src/capture/bytes.js";
import { openCapture } from "../../src/capture/open.js";
import type { Capture, EdgeBatch } from "../../src/capture/types.js";

/** A capture that can be read again and again, though its file is parsed once. */
export interface Specimen {
  name: string;
  open(): Promise<Capture>;
}

/** Keeps the batches that have been asked for. Identification asks only for the first ones. */
function replayable(capture: Capture): Capture {
  const held: EdgeBatch[] = [];
  const copy = ({ count, times, levels }: EdgeBatch) => ({
    count,
    times: times.slice(0, count),
    levels: levels.slice(0, count),
  });
  let batches: AsyncIterator<EdgeBatch> | undefined;
  return {
    ...capture,
    async *edges(selection) {
      batches ??= capture.edges(selection)[Symbol.asyncIterator]();
      for (let at = 0; ; at++) {
        const next = at < held.length ? undefined : await batches.next();
        if (next?.done) return;
        if (next) held.push(copy(next.value));
        yield copy(held[at]);
      }
    },
  };
}

export function specimen(name: string, bytes: Uint8Array): Specimen {
  let capture: Promise<Capture> | undefined;
  const open = () => (capture ??= openCapture([memoryFile(name, bytes)], { gunzip: streamGunzip }).then(replayable));
  return { name, open };
}

/** The files in a folder and below it. Of a case folder, only the capture that its case.json names. */
export function specimensIn(path: string): (() => Specimen)[] {
  if (!statSync(path).isDirectory()) return [() => specimen(basename(path), readFileSync(path))];
  const description = join(path, "case.json");
  if (!existsSync(description)) return readdirSync(path).flatMap((name) => specimensIn(join(path, name)));
  const file = join(path, JSON.parse(readFileSync(description, "utf8")).capture);
  return statSync(file).isDirectory() ? [] : [() => specimen(basename(path), readFileSync(file))];
}
