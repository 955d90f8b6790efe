import { InputError } from "../base/errors.js";
import { listed, printable } from "../base/text.js";
import { Arguments } from "./arguments.js";
import { flush, printError, remark } from "./output.js";
import { written } from "./output-file.js";

// Each command is loaded only when it is run.
const COMMANDS: Record<Arguments["command"], () => Promise<(args: Arguments) => number | Promise<number>>> = {
  summary: async () => (await import("./commands/summary.js")).summary,
  log: async () => (await import("./commands/listings.js")).log,
  words: async () => (await import("./commands/listings.js")).words,
  text: async () => (await import("./commands/listings.js")).text,
  info: async () => (await import("./commands/info.js")).info,
  diff: async () => (await import("./commands/diff.js")).diff,
  live: async () => (await import("./commands/live.js")).live,
  watch: async () => (await import("./commands/watch.js")).watch,
  chips: async () => (await import("./commands/chips.js")).chips,
  ui: async () => (await import("./commands/ui.js")).ui,
  demo: async () => (await import("./commands/demo.js")).demo,
  help: async () => (await import("./commands/help.js")).help,
  version: async () => (await import("./commands/help.js")).version,
};

async function main(): Promise<number> {
  try {
    const args = new Arguments(process.argv.slice(2));
    try {
      return await (await COMMANDS[args.command]())(args);
    } finally {
      flush();
      if (written.length) remark(`Wrote ${listed(written)}.`);
    }
  } catch (fault) {
    const bug = `This is a bug in lcdscope; please report it with the capture. ${process.env.LCDSCOPE_DEBUG ? (fault as Error).stack : printable(String(fault))}`;
    printError(`lcdscope: ${fault instanceof InputError ? fault.message : bug}\n`);
    return 2;
  }
}

// Exiting outright also lets go of a pipe that is still being fed.
main().then((status) => process.exit(status));
