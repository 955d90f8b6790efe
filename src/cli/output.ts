import { closeSync, openSync, realpathSync, renameSync, rmSync, statSync, writeSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { InputError } from "../base/errors.js";
import { printable } from "../base/text.js";
import { attempt, isInput } from "./files.js";

const FLUSH_AT = 1 << 16;
let buffered = "";

/** Blocks until all is written, so that a slow reader cannot make memory grow. */
function writeAll(fd: number, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length; ) {
    try {
      at += writeSync(fd, bytes, at);
    } catch (fault) {
      const { code } = fault as NodeJS.ErrnoException;
      // The reader has seen enough, as `| head` does.
      if (code === "EPIPE") process.exit(0);
      if (code !== "EAGAIN") throw fault;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

export function flush(): void {
  const text = buffered;
  buffered = "";
  attempt("write", "standard output", () => writeAll(1, Buffer.from(text)));
}

export function print(line = ""): void {
  buffered += `${line}\n`;
  if (buffered.length >= FLUSH_AT) flush();
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value, null, 2));
}

export function printError(text: string): void {
  writeAll(2, Buffer.from(text));
}

/** Refuses now what would fail after the capture has been read. */
export function checkOutputs(paths: readonly (string | undefined)[]): void {
  const given = paths.filter((path) => path !== undefined);
  for (const [i, path] of given.entries()) {
    if (isInput(path))
      throw new InputError(`${printable(path)} is an input, and would be written over. Choose another name.`);
    if (given.findIndex((other) => resolve(other) === resolve(path)) < i) {
      throw new InputError(`Two outputs are both named ${printable(path)}. Give each its own name.`);
    }
    attempt("write", path, () => statSync(dirname(resolve(path))));
  }
}

const unfinished = new Set<string>();

/** Removes the files that were begun and not finished. */
export function discardUnfinished(): void {
  for (const path of unfinished) rmSync(path, { force: true });
}

/** A file that appears whole or not at all. */
export class OutputFile {
  private readonly fd: number;
  private readonly target: string;
  private readonly draft: string;

  constructor(private readonly path: string) {
    checkOutputs([path]);
    const existing = statSync(path, { throwIfNoEntry: false });
    // A device or a pipe cannot be replaced, and a link should stay one.
    const isPlain = existing?.isFile() ?? true;
    this.target = existing && isPlain ? realpathSync(path) : path;
    this.draft = isPlain ? `${this.target}.${process.pid}.part` : path;
    this.fd = attempt("write", path, () => openSync(this.draft, "w"));
    if (isPlain) unfinished.add(this.draft);
  }

  write(bytes: Uint8Array): void {
    attempt("write", this.path, () => writeAll(this.fd, bytes));
  }

  patch(offset: number, bytes: Uint8Array): void {
    attempt("write", this.path, () => writeSync(this.fd, bytes, 0, bytes.length, offset));
  }

  finish(): void {
    closeSync(this.fd);
    if (unfinished.has(this.draft)) attempt("write", this.path, () => renameSync(this.draft, this.target));
    unfinished.delete(this.draft);
  }
}

export function writeWhole(path: string, content: Uint8Array | string): void {
  const file = new OutputFile(path);
  file.write(typeof content === "string" ? Buffer.from(content) : content);
  file.finish();
}
