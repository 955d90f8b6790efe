import { writeSync } from "node:fs";
import { attempt } from "./files.js";

const FLUSH_AT = 1 << 16;
export const [STDOUT, STDERR] = [1, 2];
/** What a shell reports for a command that a closed pipe ended. */
const CLOSED_PIPE_STATUS = 141;

let buffered = "";
let textFd = STDOUT;
let hasReader = true;

/** Blocks the thread, for code that cannot await. */
export const sleep = (ms: number) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);

/** Blocks until all is written, so that a slow reader cannot make memory grow. False if the reader has gone. */
export function writeAll(fd: number, bytes: Uint8Array): boolean {
  for (let at = 0; at < bytes.length; ) {
    try {
      at += writeSync(fd, bytes, at);
    } catch (fault) {
      const { code } = fault as NodeJS.ErrnoException;
      if (code === "EPIPE") return false;
      if (code !== "EAGAIN") throw fault;
      sleep(2);
    }
  }
  return true;
}

/** A file is to go to standard output, so text goes to standard error. */
export function yieldStandardOutput(): void {
  textFd = STDERR;
}

export function flush(): void {
  const text = buffered;
  buffered = "";
  hasReader &&= attempt("write", "standard output", () => writeAll(textFd, Buffer.from(text)));
}

/** For a listing under way, whose reader has seen enough, as `| head` does. The verdict is not known, so 0 would lie. */
export function stopIfUnread(): void {
  if (!hasReader) process.exit(CLOSED_PIPE_STATUS);
}

export function print(line = ""): void {
  buffered += `${line}\n`;
  if (buffered.length >= FLUSH_AT) flush();
}

export function printLines(lines: readonly string[]): void {
  for (const line of lines) print(line);
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value, null, 2));
}

export function printError(text: string): void {
  writeAll(STDERR, Buffer.from(text));
}

/** A remark beside the output proper, after what has been printed so far. */
export function remark(text: string): void {
  flush();
  printError(`lcdscope: ${text}\n`);
}
