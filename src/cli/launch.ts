#!/usr/bin/env node
import { closeSync, existsSync, openSync, readSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";

// Starts the command from code that the build has compiled, since compiling takes longer than decoding a small capture.
// Another version of Node rejects that code and compiles the source as usual.

/**
 * Node 20 is too quick to optimise code that is never run again, to inline loops that run better alone, to grow its
 * young heap into memory that is slow to touch, and to collect the old heap.
 * Incremental marking must stay on: without it, the compiler's thread can wait for a collection while the process exits.
 */
const NODE_20_FLAGS = [
  "--interrupt-budget=500000",
  "--max-inlined-bytecode-size=150",
  "--max-inlined-bytecode-size-cumulative=400",
  "--semi-space-growth-factor=1",
  "--heap-growing-percent=200",
];

const main = join(__dirname, "main.cjs");
const compiled = `${main}.code`;
const hasCode = existsSync(compiled);
// Fresh memory is slow to touch, so both files go through one buffer.
const buffer = Buffer.allocUnsafeSlow(Math.max(statSync(main).size, hasCode ? statSync(compiled).size : 0));
const read = (path: string) => {
  const file = openSync(path, "r");
  const size = readSync(file, buffer);
  closeSync(file);
  return buffer.subarray(0, size);
};
const script = new Script(read(main).toString("latin1"), {
  filename: main,
  cachedData: hasCode ? read(compiled) : undefined,
});
// Compiled code is tied to V8's flags. So they change after loading ours and that of Node's modules which every run needs,
// and not at all while making it.
void [require("node:os"), require("node:zlib"), require("node:util").parseArgs];
if (process.env.LCDSCOPE_KEEP_CODE) process.on("exit", () => writeFileSync(compiled, script.createCachedData()));
else if (process.versions.v8.startsWith("11.")) setFlagsFromString(NODE_20_FLAGS.join(" "));
script.runInThisContext()(require, main);
