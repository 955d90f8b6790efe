#!/usr/bin/env node
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { Script } from "node:vm";

// Starts the command from code that the build has compiled, since compiling takes longer than decoding a small capture.
// Another version of Node rejects that code and compiles the source as usual.

const main = fileURLToPath(new URL("main.cjs", import.meta.url));
const compiled = `${main}.code`;
const script = new Script(readFileSync(main, "latin1"), {
  filename: main,
  cachedData: existsSync(compiled) ? readFileSync(compiled) : undefined,
});
if (process.env.LCDSCOPE_KEEP_CODE) process.on("exit", () => writeFileSync(compiled, script.createCachedData()));
script.runInThisContext()(createRequire(main), main);
