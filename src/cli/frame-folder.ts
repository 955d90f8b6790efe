import { chmodSync, lstatSync, mkdirSync, mkdtempSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { InputError } from "../base/errors.js";
import { plural, printable } from "../base/text.js";
import type { Image } from "../core/pictures.js";
import { attempt, isInput } from "./files.js";
import { checkWritable, openingOf, written } from "./output-file.js";
import { encodePng, isOwnPng } from "./png.js";
import { asDraft } from "./signals.js";

const frameName = (number: number) => `frame-${String(number).padStart(6, "0")}.png`;

function nearestFolder(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats ? path : nearestFolder(dirname(path));
}

/** Numbered frames, which reach their folder only when the run is over. Until then, what is there stays as it is. */
export class FrameFolder {
  private readonly drafts: string;
  readonly discard: () => void;
  private count = 0;

  constructor(private readonly folder: string) {
    if (folder === "-")
      throw new InputError("--frames writes many files, so it needs a folder. For a pipe, use --gif -.");
    const draftIn = () => mkdtempSync(join(nearestFolder(resolve(folder)), ".lcdscope-frames-"));
    this.drafts = attempt("write", folder, draftIn);
    this.discard = asDraft(this.drafts);
  }

  add(image: Image): void {
    const name = frameName(++this.count);
    const [path, draft] = [join(this.folder, name), join(this.drafts, name)];
    const there = this.holds(this.count);
    if (there === "another file") {
      throw new InputError(
        `${printable(path)} would be replaced, but it is an input or was not written by lcdscope. Give --frames another folder.`,
      );
    }
    if (there === "a frame") checkWritable(path);
    attempt("write", this.folder, () => {
      writeFileSync(draft, encodePng(image));
      if (there === "a frame") chmodSync(draft, statSync(path).mode);
    });
  }

  /** Later frames of an earlier run would pass for this one's, so they go, unless this run did not get to its end. */
  finish(isComplete: boolean): void {
    const { folder, count } = this;
    let earlier = 0;
    while (this.holds(earlier + 1) === "a frame") earlier++;
    for (let i = count + 1; isComplete && i <= earlier; i++) checkWritable(join(folder, frameName(i)));
    attempt("write", folder, () => {
      mkdirSync(folder, { recursive: true });
      for (let i = 1; i <= count; i++) renameSync(join(this.drafts, frameName(i)), join(folder, frameName(i)));
      for (let i = count + 1; isComplete && i <= earlier; i++) rmSync(join(folder, frameName(i)));
    });
    const fate = [
      ...(Math.min(earlier, count) ? [`replaced ${Math.min(earlier, count)}`] : []),
      ...(earlier > count ? [`${isComplete ? "removed" : "left"} ${earlier - count}`] : []),
    ];
    const before = earlier ? ` (${fate.join(" and ")} of an earlier run)` : "";
    written.push(`${plural(count, "frame")} in ${printable(folder)}${before}`);
  }

  private holds(number: number): "nothing" | "a frame" | "another file" {
    const path = join(this.folder, frameName(number));
    const stats = attempt("write", path, () => lstatSync(path, { throwIfNoEntry: false }));
    if (!stats) return "nothing";
    return stats.isFile() && !isInput(path) && isOwnPng(openingOf(path)) ? "a frame" : "another file";
  }
}
