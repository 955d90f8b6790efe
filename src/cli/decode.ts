import { InputError } from "../base/errors.js";
import { printable, shellWords } from "../base/text.js";
import { type CaptureFile, combined, type Observers, type Outcome, type Report, run } from "../core/index.js";
import type { Arguments } from "./arguments.js";
import { nodeGunzip } from "./gunzip.js";
import { flush, remark } from "./output.js";
import { withProgress } from "./progress.js";
import { endingOnInterrupt } from "./signals.js";

/** The files, with each pipe among them ending on Ctrl-C, and with what is printed so far shown before it is awaited. */
export function interruptible(files: CaptureFile[]): CaptureFile[] {
  const onStop = () => remark("Interrupted. The report covers the input so far.");
  return files.map((file) => (file.size === undefined ? endingOnInterrupt(file, flush, onStop) : file));
}

/** Runs the whole job on the files. A listing on the terminal shows its own progress. */
export async function decode(
  args: Arguments,
  files: CaptureFile[],
  observers: Observers,
  hasBar = true,
): Promise<Outcome> {
  const { options, operands } = args;
  let isOpen = false;
  const watching = combined(observers, { onOpen: () => (isOpen = true) });
  const job = (watched: CaptureFile[]) => run(watched, options, nodeGunzip, watching);
  try {
    return await (hasBar ? withProgress(files, job) : job(files));
  } catch (fault) {
    if (!(fault instanceof InputError) || isOpen || operands.length !== 2) throw fault;
    throw new InputError(
      `${fault.message} To compare two captures, run: lcdscope diff ${printable(shellWords(operands))}`,
    );
  }
}

export function exitStatus(args: Arguments, { status, expectations = [] }: Report): number {
  const isFaulty = status === "fault" || expectations.some(({ met }) => !met);
  return Number(isFaulty || (args.has("strict") && status !== "ok"));
}
