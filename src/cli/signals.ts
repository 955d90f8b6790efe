import { rmSync } from "node:fs";
import type { CaptureFile } from "../core/index.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;

/** What must be undone however the process ends. */
const cleanups = new Set<() => void>();
/** Ends the pipes. One that has ended stays listed, since the Ctrl-C that killed its writer can arrive after its end. */
const stoppers = new Set<() => void>();
let isListening = false;

function cleanUp(): void {
  for (const cleanup of cleanups) cleanup();
}

function onSignal(signal: NodeJS.Signals): void {
  if (signal === "SIGINT" && stoppers.size) {
    for (const stop of stoppers) stop();
    stoppers.clear();
    return;
  }
  cleanUp();
  // Dying of the signal itself lets a calling shell stop its loop too.
  process.off(signal, onSignal).kill(process.pid, signal);
}

/** A handler runs only between pieces of input, so there is none until it has something to do. */
function listen(): void {
  if (isListening) return;
  isListening = true;
  process.on("exit", cleanUp);
  for (const signal of SIGNALS) process.on(signal, onSignal);
}

/** Runs `cleanup` when the process ends, however it ends; or earlier, and only then, by the function returned. */
export function atExit(cleanup: () => void): () => void {
  listen();
  cleanups.add(cleanup);
  return () => {
    if (cleanups.delete(cleanup)) cleanup();
  };
}

/** The file or folder is removed when the process ends, or by the function returned. Renaming it keeps it. */
export const asDraft = (path: string) => atExit(() => rmSync(path, { force: true, recursive: true }));

/** The first Ctrl-C calls `stop` in place of ending the process. */
export function onInterrupt(stop: () => void): void {
  listen();
  stoppers.add(stop);
}

/** A pipe has no end of its own, so the first Ctrl-C gives it one. `onWait` is called before each wait for input. */
export function endingOnInterrupt(pipe: CaptureFile, onWait: () => void, onStop: () => void): CaptureFile {
  async function* stream(): AsyncGenerator<Uint8Array> {
    const pieces = pipe.stream()[Symbol.asyncIterator]();
    let isStopped = false;
    let wake = () => {};
    onInterrupt(() => {
      isStopped = true;
      wake();
    });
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
