import { readdirSync, readFileSync, readlinkSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { orElse } from "../../base/or-else.js";
import { captureNames, capturesAmong } from "../../core/index.js";

/** A capture in the watched folder, as it is now. */
export interface Export {
  name: string;
  paths: string[];
  /** Changes whenever one of its files does. */
  stamp: string;
  modified: number;
}

/** Files come and go while we look. */
const namesIn = (folder: string) => orElse([], () => readdirSync(folder));

function exportOf(name: string, folder: string, files: string[]): Export[] {
  const paths = files.map((file) => join(folder, file));
  const stats = orElse([], () => paths.map((path) => statSync(path)));
  if (!stats.length || !stats.every((each) => each.isFile() && each.size > 0)) return [];
  const stamp = stats.map(({ ino, size, mtimeMs }) => [ino, size, mtimeMs]).join();
  return [{ name, paths, stamp, modified: Math.max(...stats.map(({ mtimeMs }) => mtimeMs)) }];
}

/** The captures in a folder, and those that each have a folder within it; the oldest first. */
export function exportsIn(folder: string): Export[] {
  const entries = readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !name.startsWith("."));
  const loose = capturesAmong(entries.filter((entry) => !entry.isDirectory()).map(({ name }) => name));
  const inFolders = entries
    .filter((entry) => entry.isDirectory())
    .flatMap(({ name }) => {
      const inner = join(folder, name);
      return exportOf(name, inner, captureNames(capturesAmong(namesIn(inner)).flat()));
    });
  const all = [...loose.flatMap((names) => exportOf(names[0], folder, names)), ...inFolders];
  return all.sort((a, b) => a.modified - b.modified);
}

/** Only Linux tells. Elsewhere, that a file has stopped growing has to do. */
export function isOpenForWriting({ paths }: Export): boolean {
  const real = paths.map((path) => orElse(path, () => realpathSync(path)));
  const writes = (pid: string, fd: string) =>
    real.includes(readlinkSync(`/proc/${pid}/fd/${fd}`)) &&
    /^flags:\s*\d*[12]$/m.test(readFileSync(`/proc/${pid}/fdinfo/${fd}`, "latin1"));
  return namesIn("/proc")
    .filter((name) => /^\d+$/.test(name))
    .some((pid) => namesIn(`/proc/${pid}/fd`).some((fd) => orElse(false, () => writes(pid, fd))));
}
