import { spawn } from "node:child_process";
import { basename, join } from "node:path";
import { buffer } from "node:stream/consumers";
import { pathToFileURL } from "node:url";
import { InputError } from "../../base/errors.js";
import { sum } from "../../base/numbers.js";
import type { CaptureFile } from "../../core/index.js";
import type { Content } from "../../core/record.js";
import type { Arguments } from "../arguments.js";
import { decode, interruptible } from "../decode.js";
import { captureFiles, readSmallFile } from "../files.js";
import { print } from "../output.js";
import { checkOutputs, temporaryFolder, writeWhole } from "../output-file.js";
import { VIEWER } from "../package-files.js";
import { Recorder, writePage } from "../pages.js";

/** Captures above this size make a page that is slow to load. */
const MOST_EMBEDDED_BYTES = 64 << 20;
const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: "open", win32: "explorer" };

async function open(path: string): Promise<void> {
  const url = pathToFileURL(path).href;
  const browser = spawn(process.env.BROWSER || (OPENERS[process.platform] ?? "xdg-open"), [url], {
    detached: true,
    stdio: "ignore",
  });
  const hasStarted = await new Promise((done) => browser.on("spawn", () => done(true)).on("error", () => done(false)));
  print(`${hasStarted ? "Opening" : "No browser could be started. Open"} ${url}`);
}

/** The captures themselves, so that the page can read them again with other options; or, if too large, the result. */
async function contentOf(args: Arguments, captures: CaptureFile[][]): Promise<Content> {
  if (sum(captures.flat().map(({ size = Infinity }) => size)) <= MOST_EMBEDDED_BYTES) {
    const whole = async (file: CaptureFile) => ({ name: basename(file.name), bytes: await buffer(file.stream()) });
    return { captures: await Promise.all(captures.map((files) => Promise.all(files.map(whole)))) };
  }
  if (captures.length > 1) {
    throw new InputError(
      'These captures are piped in, or too large to put inside a page. Run "lcdscope ui" and drop the files on the page, or use lcdscope diff GOOD BAD --html FILE.',
    );
  }
  const recorder = new Recorder();
  const outcome = await decode(args, interruptible(captures[0]), { ...recorder.observers, wantsIntended: true });
  return { recordings: [recorder.finish(outcome, captures[0][0].name)] };
}

export async function ui(args: Arguments): Promise<number> {
  const { operands } = args;
  const copy = args.text("html");
  const captures = (operands.length === 2 ? operands.map((path) => [path]) : [operands])
    .filter((paths) => paths.length)
    .map(captureFiles);
  checkOutputs(args);
  if (!captures.length) {
    if (copy === undefined) await open(VIEWER);
    else writeWhole(copy, readSmallFile(VIEWER));
    return 0;
  }
  const content = await contentOf(args, captures);
  // The browser reads the page after this command has ended, so it has to stay.
  const path = copy ?? join(temporaryFolder(), "capture.html");
  writePage(path, args, content);
  if (copy === undefined) await open(path);
  return 0;
}
