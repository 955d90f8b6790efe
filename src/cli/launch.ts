#!/usr/bin/env node
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import "node:util";
import "node:zlib";

// Starts the command from code that the build has compiled, since compiling takes longer than decoding a small capture.
// Another version of Node rejects that code and compiles the source as usual.

const main = fileURLToPath(new URL("main.cjs", import.meta.url));
const compiled = `${main}.code`;
const script = new Script(readFileSync(main, "utf8"), {
  filename: main,
  cachedData: existsSync(compiled) ? readFileSync(compiled) : undefined,
});
if (process.env.LCDSCOPE_KEEP_CODE) process.on("exit", () => writeFileSync(compiled, script.createCachedData()));
// Node 20 optimises so eagerly that a small capture waits for code that it will never run. Compiled code is tied to
// the flags, so this comes after loading ours and that of the modules above, and not at all while making it.
else if (process.versions.v8.startsWith("11.")) setFlagsFromString("--interrupt-budget=270000");
script.runInThisContext()(createRequire(main), main);
