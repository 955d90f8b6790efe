import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  mkdtempSync,
  openSync,
  readSync,
  realpathSync,
  renameSync,
  statSync,
  writeSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { InputError } from "../base/errors.js";
import { printable } from "../base/text.js";
import type { Arguments } from "./arguments.js";
import { attempt, isInput } from "./files.js";
import { STDOUT, writeAll, yieldStandardOutput } from "./output.js";
import { asDraft } from "./signals.js";
import { isTerminal } from "./terminal.js";

const PNG = { name: "a PNG", ending: /\.png$/i, opening: /^\x89PNG/ };
const KINDS = {
  png: PNG,
  "diff-png": PNG,
  gif: { name: "a GIF", ending: /\.gif$/i, opening: /^GIF8/ },
  html: { name: "a web page", ending: /\.html?$/i, opening: /^\s*<(!doctype html|html)/i },
  save: { name: "a sigrok session" },
};
const CAPTURE_ENDING = /\.(csv|tsv|vcd|sr|sal|dsl|bin|raw|kvdat|lac|logicdata|gz|zip)$/i;
/** An archive, a Saleae export, a VCD, or two rows of a table. */
const CAPTURE_OPENING = /^(PK|.\x8b|<SALEAE>|\s*\$\w+\s)|^([-\d.e+]+[,;\t].*\r?\n){2}/m;
const OPENING_SIZE = 1024;
const COPY_SIZE = 1 << 16;
const [ANYONE_WRITES, PERMISSIONS] = [0o222, 0o777];

const isStandardOutput = (path: string) => path === "-" || path === "/dev/stdout";
const statOf = (path: string) => attempt("write", path, () => statSync(path, { throwIfNoEntry: false }));

export const temporaryFolder = () => attempt("write", tmpdir(), () => mkdtempSync(join(tmpdir(), "lcdscope-")));

export function openingOf(path: string): Buffer {
  const fd = attempt("read", path, () => openSync(path, "r"));
  const bytes = Buffer.alloc(OPENING_SIZE);
  try {
    return bytes.subarray(
      0,
      attempt("read", path, () => readSync(fd, bytes)),
    );
  } finally {
    closeSync(fd);
  }
}

/** Renaming a new file over it would work, but whoever made it read-only wants to keep it. */
export function checkWritable(path: string): void {
  if (!((statOf(path)?.mode ?? 0) & ANYONE_WRITES))
    throw new InputError(
      `${printable(path)} is read-only, so it is not replaced. Choose another name, or make it writable.`,
    );
  attempt("write", path, () => accessSync(path, constants.W_OK));
}

/** Only a file of the output's own kind is replaced: `--html *.csv` names a capture by accident. */
function checkReplaceable(flag: keyof typeof KINDS, path: string): void {
  const shown = printable(path);
  if (isInput(path)) throw new InputError(`${shown} is an input, and would be overwritten. Choose another name.`);
  attempt("write", path, () => statSync(dirname(resolve(path))));
  const existing = statOf(path);
  if (existing?.isDirectory()) throw new InputError(`${shown} is a folder. Give --${flag} the name of a file.`);
  if (existing?.isFile()) checkWritable(path);
  if (!existing?.isFile() || !existing.size) return;
  if (flag === "save")
    throw new InputError(`${shown} exists, and a recording never replaces a file. Choose another name.`);
  const { name, ending, opening } = KINDS[flag];
  const [target, text] = [realpathSync(path), openingOf(path).toString("latin1")];
  const isCapture = CAPTURE_ENDING.test(target) || (!opening.test(text) && CAPTURE_OPENING.test(text));
  if (isCapture || !(opening.test(text) || ending.test(target))) {
    throw new InputError(
      `--${flag} would replace ${shown}, which ${isCapture ? "looks like a capture" : `is not ${name}`}. Put the name of the file to write right after --${flag}.`,
    );
  }
}

/** Refuses now what would fail, or do harm, after the capture has been read. Call it once the inputs are named. */
export function checkOutputs(args: Arguments): void {
  const taken = new Map<string, string>(args.has("json") ? [["standard output", "json"]] : []);
  for (const flag of Object.keys(KINDS) as (keyof typeof KINDS)[]) {
    const path = args.text(flag);
    if (path === undefined) continue;
    const place = isStandardOutput(path)
      ? "standard output"
      : statOf(path)?.isFile()
        ? realpathSync(path)
        : resolve(path);
    if (taken.has(place))
      throw new InputError(
        `--${taken.get(place)} and --${flag} both write to ${printable(place)}. Give each a different file.`,
      );
    taken.set(place, flag);
    if (!isStandardOutput(path)) checkReplaceable(flag, path);
    else if (isTerminal(STDOUT))
      throw new InputError(`--${flag} - would print ${KINDS[flag].name} on the terminal. Redirect it, or name a file.`);
    else yieldStandardOutput();
  }
}

/** What has been written, to be said last. */
export const written: string[] = [];

/** A file that appears whole or not at all. */
export class OutputFile {
  private readonly fd: number;
  private readonly draft: string;
  private readonly removeDraft: () => void;
  /** Undefined for standard output, a device or a pipe, which cannot be replaced and get a copy. */
  private readonly target: string | undefined;

  constructor(private readonly path: string) {
    const existing = isStandardOutput(path) ? undefined : statOf(path);
    // A link should stay one.
    if (!isStandardOutput(path)) this.target = !existing ? path : existing.isFile() ? realpathSync(path) : undefined;
    const folder = this.target ? undefined : temporaryFolder();
    this.draft = folder ? join(folder, "draft") : `${this.target}.${process.pid}.part`;
    this.removeDraft = asDraft(folder ?? this.draft);
    // The file that is replaced may be private, so its mode holds from the first byte. The umask must not change it.
    const mode = this.target && existing ? existing.mode & PERMISSIONS : undefined;
    this.fd = attempt("write", path, () => openSync(this.draft, "w+", mode));
    if (mode !== undefined) attempt("write", path, () => fchmodSync(this.fd, mode));
  }

  discard(): void {
    closeSync(this.fd);
    this.removeDraft();
  }

  write(bytes: Uint8Array): void {
    attempt("write", this.path, () => writeAll(this.fd, bytes));
  }

  patch(offset: number, bytes: Uint8Array): void {
    attempt("write", this.path, () => writeSync(this.fd, bytes, 0, bytes.length, offset));
  }

  finish(): void {
    const { path, target } = this;
    attempt("write", path, () => {
      if (!target) this.copyTo(isStandardOutput(path) ? STDOUT : openSync(path, "w"));
      closeSync(this.fd);
      if (target) renameSync(this.draft, target);
    });
    if (!isStandardOutput(path)) written.push(printable(path));
  }

  private copyTo(fd: number): void {
    const piece = Buffer.alloc(COPY_SIZE);
    for (let at = 0; ; at += COPY_SIZE) {
      const size = readSync(this.fd, piece, 0, COPY_SIZE, at);
      if (!size || !writeAll(fd, piece.subarray(0, size))) return;
    }
  }
}

export function writeWhole(path: string, content: Uint8Array | string): void {
  const file = new OutputFile(path);
  file.write(typeof content === "string" ? Buffer.from(content) : content);
  file.finish();
}
