import {
  closeSync,
  createReadStream,
  openSync,
  read,
  readdirSync,
  readFileSync,
  readSync,
  type Stats,
  statSync,
} from "node:fs";
import { join } from "node:path";
import { InputError } from "../base/errors.js";
import { printable } from "../base/text.js";
import { type CaptureFile, captureNames } from "../core/index.js";

const READ_SIZE = 1 << 20;
const LARGEST_SMALL_FILE = 64 << 20;

const NO_PERMISSION = "permission is denied. Check who owns the file and its folder";
const REASONS: Record<string, string> = {
  ENOENT: "there is no such file or folder. Check the path",
  EACCES: NO_PERMISSION,
  EPERM: NO_PERMISSION,
  EISDIR: "it is a folder. Name a file",
  ENOTDIR: "part of the path is not a folder. Check the path",
  ELOOP: "its symbolic links form a loop. Check the path",
  ENAMETOOLONG: "the name is too long. Choose a shorter one",
  EEXIST: "a file of that name already exists. Choose another name",
  ENOSPC: "the disk is full. Free some space, or write to another disk",
  EDQUOT: "your disk quota is used up. Free some space, or write to another disk",
  EFBIG: "it is larger than this system allows. Write to another disk",
  EROFS: "the disk is read-only. Write to another disk",
  EMFILE: "too many files are open. Give fewer files",
};

/** Turns the system's refusals into messages. */
export function attempt<T>(verb: "read" | "write", path: string, action: () => T): T {
  try {
    return action();
  } catch (fault) {
    const { code, syscall } = fault as NodeJS.ErrnoException;
    if (!code || !syscall) throw fault;
    throw new InputError(
      `Cannot ${verb} ${printable(path)}: ${REASONS[code] ?? `the system reports the error ${code}`}.`,
    );
  }
}

/** Every file that has been read, so that none is written over. */
const inputs: Stats[] = [];

export function isInput(path: string): boolean {
  const stats = attempt("write", path, () => statSync(path, { throwIfNoEntry: false }));
  return stats !== undefined && inputs.some(({ dev, ino }) => dev === stats.dev && ino === stats.ino);
}

function statInput(path: string): Stats {
  const stats = attempt("read", path, () => statSync(path));
  inputs.push(stats);
  return stats;
}

export function readSmallFile(path: string): Buffer {
  if (statInput(path).size > LARGEST_SMALL_FILE)
    throw new InputError(
      `${printable(path)} is too large to be a panel file, a chip file or a picture. Check the path.`,
    );
  return attempt("read", path, () => readFileSync(path));
}

/** The next piece is read by another thread while this one is parsed. */
async function* readRange(path: string, start: number, end: number): AsyncGenerator<Uint8Array> {
  const fd = attempt("read", path, () => openSync(path, "r"));
  const bufferAt = (at: number) =>
    new Uint8Array(Buffer.allocUnsafeSlow(Math.max(0, Math.min(READ_SIZE, end - at))).buffer);
  let ahead: Promise<Uint8Array | Error> | undefined;
  try {
    const first = bufferAt(start);
    let piece: Uint8Array = first.subarray(
      0,
      attempt("read", path, () => readSync(fd, first, 0, first.length, start)),
    );
    for (let at = start + piece.length; piece.length > 0; at += piece.length) {
      const buffer = bufferAt(at);
      ahead =
        at < end
          ? new Promise((done) =>
              read(fd, buffer, 0, buffer.length, at, (fault, size) => done(fault ?? buffer.subarray(0, size))),
            )
          : undefined;
      yield piece;
      const next = (await ahead) ?? buffer;
      if (next instanceof Error)
        throw new InputError(`Reading ${printable(path)} failed at offset ${at}. Check the disk, or copy the file.`);
      piece = next;
    }
  } finally {
    await ahead;
    closeSync(fd);
  }
}

function filesAt(path: string): CaptureFile[] {
  if (path === "-") {
    if (process.stdin.isTTY)
      throw new InputError(
        '"-" reads a capture from a pipe, but standard input is the terminal. Pipe a capture in, or name a file.',
      );
    // So that `- < capture.csv --png capture.csv` is caught too.
    if (process.platform !== "win32") inputs.push(...[statSync("/dev/stdin", { throwIfNoEntry: false }) ?? []].flat());
    return [{ name: "standard input", stream: () => process.stdin }];
  }
  const stats = statInput(path);
  if (stats.isFile())
    return [{ name: path, size: stats.size, stream: (start = 0, end = stats.size) => readRange(path, start, end) }];
  if (!stats.isDirectory()) return [{ name: path, stream: () => createReadStream(path) }];
  const parts = captureNames(attempt("read", path, () => readdirSync(path)));
  if (!parts.length) {
    throw new InputError(
      `The folder ${printable(path)} does not hold exactly one capture. Name the capture file itself. A folder works if it holds one capture file, a Saleae export (digital_N.bin or digital.csv), or one CSV for each channel.`,
    );
  }
  return parts.flatMap((name) => filesAt(join(path, name)));
}

export function captureFiles(paths: readonly string[]): CaptureFile[] {
  if (!paths.length)
    throw new InputError('Name a capture file, or "-" for standard input. To see an example, run "lcdscope demo".');
  return paths.flatMap(filesAt);
}
