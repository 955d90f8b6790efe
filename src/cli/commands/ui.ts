import { spawn } from "node:child_process";
import { pathToFileURL } from "node:url";
import { InputError } from "../../base/errors.js";
import type { Arguments } from "../arguments.js";
import { readSmallFile } from "../files.js";
import { print, writeWhole } from "../output.js";
import { VIEWER } from "../package-files.js";

const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: "open", win32: "explorer" };

export async function ui(args: Arguments): Promise<number> {
  if (args.operands.length)
    throw new InputError(
      "ui takes no capture; drop one on its page. For a saved report, use lcdscope CAPTURE --html FILE.",
    );
  const page = readSmallFile(VIEWER);
  const copy = args.text("html");
  if (copy !== undefined) {
    writeWhole(copy, page);
    return 0;
  }
  const url = pathToFileURL(VIEWER).href;
  const browser = spawn(process.env.BROWSER || (OPENERS[process.platform] ?? "xdg-open"), [url], {
    detached: true,
    stdio: "ignore",
  });
  const hasStarted = await new Promise((done) => browser.on("spawn", () => done(true)).on("error", () => done(false)));
  print(`${hasStarted ? "Opening" : "No browser could be started. Open"} ${url}`);
  return 0;
}
