import { rmSync } from "node:fs";
import type { CaptureFile } from "../capture/types.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;

const drafts = new Set<string>();
/** Ends the pipes. One that has ended stays listed, since the Ctrl-C that killed its writer can arrive after its end. */
const stoppers = new Set<() => void>();
let isListening = false;

function discardDrafts(): void {
  for (const path of drafts) rmSync(path, { force: true, recursive: true });
}

function onSignal(signal: NodeJS.Signals): void {
  if (signal === "SIGINT" && stoppers.size) {
    for (const stop of stoppers) stop();
    stoppers.clear();
    return;
  }
  discardDrafts();
  // Dying of the signal itself lets a calling shell stop its loop too.
  process.off(signal, onSignal).kill(process.pid, signal);
}

/** A handler runs only between pieces of input, so there is none until it has something to do. */
function listen(): void {
  if (isListening) return;
  isListening = true;
  process.on("exit", discardDrafts);
  for (const signal of SIGNALS) process.on(signal, onSignal);
}

/** The file or folder is removed when the process ends, however it ends. Renaming it keeps it. */
export function asDraft(path: string): string {
  listen();
  drafts.add(path);
  return path;
}

/** A pipe has no end of its own, so the first Ctrl-C gives it one. `onWait` is called before each wait for input. */
export function endingOnInterrupt(pipe: CaptureFile, onWait: () => void, onStop: () => void): CaptureFile {
  async function* stream(): AsyncGenerator<Uint8Array> {
    const pieces = pipe.stream()[Symbol.asyncIterator]();
    let isStopped = false;
    let wake = () => {};
    const stop = () => {
      isStopped = true;
      wake();
    };
    listen();
    stoppers.add(stop);
    while (!isStopped) {
      onWait();
      // Not Promise.race with one promise of the signal, which would hold on to every piece.
      const piece = await new Promise<Uint8Array | undefined>((resolve, reject) => {
        wake = () => resolve(undefined);
        pieces.next().then(({ value }) => resolve(value), reject);
      });
      if (!piece) break;
      yield piece;
    }
    if (isStopped) onStop();
  }
  return { ...pipe, stream };
}
