import { readFileSync } from "node:fs";
import type { Arguments } from "../arguments.js";
import { COMMANDS, type CommandName, FLAGS, type Flag, isCommand } from "../flags.js";
import { print, printLines } from "../output.js";
import { packageFile } from "../package-files.js";
import { heading, wrap } from "../terminal.js";

const ABOUT =
  "lcdscope reads a logic-analyzer capture of a display's bus. It says what the firmware sent, what the screen showed, which timing limits were broken, and why the display does not work.";
const FILES =
  'A CAPTURE is a CSV, VCD, .sr, .sal, .logicdata, .dsl, .kvdat or .lac file, a folder of Saleae .bin files, or a table of decoded SPI or I2C bytes. It may be zipped or gzipped. As a CAPTURE, "-" is standard input; as a FILE to write, it is standard output.';
const EXIT_STATUS =
  "Exit status: 0 if nothing is proven wrong, 1 with an error finding or a broken limit, 2 if the input cannot be used.";
const EXAMPLES = [
  "capture.sr",
  "digital.csv --chip ist7920 --pins scl=0,sda=1,dc=2,cs=3 --png a.png",
  "log capture.sr --format c > init.c",
  "log capture.vcd --from 0.6 --to 700ms",
  "diff works.sr dead.sr",
  "live --stop-on-error --save fault.sr",
];
const INDENT = " ".repeat(28);

const entry = (name: string, does: string) => wrap(does, INDENT, `  ${name} `.padEnd(INDENT.length));
const section = (title: string, lines: string[]) => (lines.length ? [...heading(title), ...lines] : []);

/** The options and examples of one command, or of all. */
function optionLines(command?: CommandName): string[] {
  const groups = Object.entries(FLAGS).flatMap(([group, flags]) => {
    const taken = Object.entries<Flag>(flags).filter(([, { commands }]) => !command || commands.includes(command));
    const lines = taken.flatMap(([name, { value, does }]) => entry(value ? `--${name} ${value}` : `--${name}`, does));
    return section(group, lines);
  });
  const examples = EXAMPLES.filter((example) => !command || example.startsWith(`${command} `));
  const exampleLines = examples.map((example) => `  lcdscope ${example}`);
  return [...groups, ...section("Examples", exampleLines)];
}

function generalHelp(): string[] {
  const commands = Object.values(COMMANDS).flatMap(({ usage, does }) => entry(`lcdscope ${usage}`, does));
  return [
    ...wrap(ABOUT),
    ...section("Commands", [...commands, ...entry("lcdscope help COMMAND", "the options of one command")]),
    "",
    ...wrap(FILES),
    ...optionLines(),
    "",
    ...wrap(EXIT_STATUS),
  ];
}

function commandHelp(command: CommandName): string[] {
  const { usage, does } = COMMANDS[command];
  return [...wrap(`lcdscope ${usage}: ${does}.`), ...optionLines(command)];
}

export function help({ operands: [topic] }: Arguments): number {
  printLines(isCommand(topic) ? commandHelp(topic) : generalHelp());
  return 0;
}

export function version(): number {
  print(JSON.parse(readFileSync(packageFile("package.json"), "utf8")).version);
  return 0;
}
