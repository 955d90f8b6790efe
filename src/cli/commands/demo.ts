import { readFileSync } from "node:fs";
import { InputError } from "../../base/errors.js";
import { listed, quoted } from "../../base/text.js";
import type { Arguments } from "../arguments.js";
import { print } from "../output.js";
import { packageFile } from "../package-files.js";
import { dim, wrap } from "../terminal.js";
import { summary } from "./summary.js";

export async function demo(args: Arguments): Promise<number> {
  const examples: { name: string; file: string }[] = JSON.parse(
    readFileSync(packageFile("captures/index.json"), "utf8"),
  );
  const names = examples.map(({ name }) => name);
  const [name = names[0]] = args.operands;
  const example = examples.find((each) => each.name === name);
  if (!example) throw new InputError(`There is no example ${quoted(name)}. Choose ${listed(names, "or")}.`);
  const status = await summary(args, [packageFile(`captures/${example.file}`)]);
  if (!args.has("json"))
    print(
      `\n${dim(
        wrap(
          `For another example, run "lcdscope demo NAME" with ${listed(
            names.filter((each) => each !== name),
            "or",
          )}.`,
        ),
      )}`,
    );
  return status;
}
