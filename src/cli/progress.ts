import { type CaptureFile, watchProgress } from "../core/index.js";
import { printError, STDERR } from "./output.js";
import { isTerminal } from "./terminal.js";

const QUIET_MS = 600;
const REDRAW_MS = 100;
const BAR = 30;

/** Runs `job` on the files, with a bar on standard error if that is a terminal and the job is long. */
export async function withProgress<T>(files: CaptureFile[], job: (files: CaptureFile[]) => Promise<T>): Promise<T> {
  if (!isTerminal(STDERR) || process.env.TERM === "dumb") return job(files);
  const started = Date.now();
  let drawn = 0;
  const draw = (share: number) => {
    const now = Date.now();
    if (now - started < QUIET_MS || now - drawn < REDRAW_MS) return;
    drawn = now;
    // A pipe has no known length.
    const bar = Number.isNaN(share)
      ? `${Math.round((now - started) / 1000)} s`
      : `${"█".repeat(share * BAR).padEnd(BAR, "░")} ${Math.floor(share * 100)}%`;
    printError(`\rDecoding ${bar}`);
  };
  try {
    return await job(watchProgress(files, draw));
  } finally {
    if (drawn) printError("\r\x1b[K");
  }
}
