import { readFileSync } from "node:fs";
import { unknownWord } from "../../base/suggest.js";
import { examplesByFamily } from "../../core/index.js";
import type { Arguments } from "../arguments.js";
import { printLines } from "../output.js";
import { packageFile } from "../package-files.js";
import { tableLines } from "../table.js";
import { summary } from "./summary.js";

interface Example {
  name: string;
  file: string;
  about: string;
}

export async function demo(args: Arguments): Promise<number> {
  const examples: Example[] = JSON.parse(readFileSync(packageFile("captures/index.json"), "utf8"));
  const [name = examples[0].name] = args.operands;
  if (name === "list") {
    const rows = examplesByFamily(examples).flatMap(([family, members]) =>
      members.map((each, i) => [i ? "" : family, each.name, each.about]),
    );
    printLines(tableLines(["family", "example", "shows"], rows));
    return 0;
  }
  const example = examples.find((each) => each.name === name.toLowerCase());
  const names = examples.map((each) => each.name);
  if (!example) throw unknownWord("example", name, names, '"lcdscope demo list" lists the examples.');
  return summary(args, [packageFile(`captures/${example.file}`)], '"lcdscope demo list" lists the other examples.');
}
