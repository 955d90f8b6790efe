import { readFileSync } from "node:fs";
import { COMMANDS, FLAGS, type Flag } from "../flags.js";
import { print, printLines } from "../output.js";
import { packageFile } from "../package-files.js";
import { bold, wrap } from "../terminal.js";

const EXAMPLES = [
  "lcdscope capture.sr",
  "lcdscope digital.csv --chip ist7920 --pins scl=0,sda=1,dc=2,cs=3 --png a.png",
  "lcdscope log capture.sr --format c > init.c",
  "lcdscope log capture.vcd --from 0.6 --to 700ms",
  "lcdscope diff works.sr dead.sr",
  "lcdscope live --stop-on-error --save fault.sr",
];

function entry(name: string, does: string): void {
  const indent = " ".repeat(28);
  printLines(wrap(does, indent, `  ${name} `.padEnd(indent.length)));
}

export function help(): number {
  printLines(
    wrap(
      "lcdscope reads a logic-analyzer capture of a display's bus. It says what the firmware sent, what the screen showed, which timing limits were broken, and why the display does not work.",
    ),
  );
  print(bold("\nCommands"));
  for (const { usage, does } of Object.values(COMMANDS)) entry(`lcdscope ${usage}`, does);
  printLines([
    "",
    ...wrap(
      'A CAPTURE is a CSV, VCD, .sr, .sal, .logicdata, .dsl, .kvdat or .lac file, a folder of Saleae .bin files, or a table of decoded SPI or I2C bytes. It may be zipped or gzipped. As a CAPTURE, "-" is standard input; as a FILE to write, it is standard output.',
    ),
  ]);
  for (const [group, flags] of Object.entries(FLAGS)) {
    print(bold(`\n${group}`));
    for (const [name, { value, does }] of Object.entries<Flag>(flags))
      entry(`--${name} ${value ?? ""}`.trimEnd(), does);
  }
  print(bold("\nExamples"));
  for (const example of EXAMPLES) print(`  ${example}`);
  printLines([
    "",
    ...wrap(
      "Exit status: 0 if nothing is proven wrong, 1 with an error finding or a broken limit, 2 if the input cannot be used.",
    ),
  ]);
  return 0;
}

export function version(): number {
  print(JSON.parse(readFileSync(packageFile("package.json"), "utf8")).version);
  return 0;
}
