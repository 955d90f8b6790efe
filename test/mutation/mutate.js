// Puts one-line bugs into a copy of the last commit, and says which of them the tests miss:
//   npm run mutate -- [--seed 1] [--count 60] [--only REGEX] [--budget CPU_SECONDS] [TEST_FILE...]
// A budget for each change, or a list of test files, leaves tests out, so the share that is caught is then a lower bound.
import { execSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative, resolve } from "node:path";
import { parseArgs } from "node:util";
import { seeded } from "../seeded.js";
import { sample } from "./changes.js";

/** A run has hung, which a test would show, once it takes this many times as long as the whole suite did. */
const HUNG = 2;

const { values: options, positionals: testFiles } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: "string", default: "1" },
    count: { type: "string", default: "60" },
    budget: { type: "string", default: "Infinity" },
    only: { type: "string", default: "" },
  },
});

/** All changes go in at once, each behind a switch, so that the source is compiled only once. */
function plant(changes) {
  for (const { id, file, start, end, from, to } of changes.toSorted((a, b) => b.start - a.start)) {
    const text = readFileSync(file, "utf8");
    writeFileSync(file, `${text.slice(0, start)}(globalThis.isMutant(${id}) ? (${to}) : (${from}))${text.slice(end)}`);
  }
}

/** One result a file, or nothing if the run hung or crashed. */
function vitest(args, env, timeout) {
  const fixed = [
    "run",
    "--config=test/mutation/vitest.config.js",
    "--root=.",
    "--reporter=json",
    "--outputFile=run.json",
  ];
  writeFileSync("run.json", "{}");
  spawnSync(process.execPath, ["node_modules/vitest/vitest.mjs", ...fixed, ...args], {
    env: { ...process.env, ...env },
    stdio: "ignore",
    timeout,
    killSignal: "SIGKILL",
  });
  return JSON.parse(readFileSync("run.json", "utf8")).testResults;
}

/** The tests that pass with no change switched on, with the changes that each reaches. */
function coverage() {
  return vitest(testFiles).flatMap(({ name, assertionResults }) =>
    assertionResults
      .filter(({ status }) => status === "passed")
      .map(({ meta }) => ({ ...meta, file: relative(".", name) })),
  );
}

/** The tests that reach a change, as many as fit the budget: first those named after its folders, then the quickest. */
function testsFor(change, tests) {
  const folders = change.file.split("/").slice(0, -1);
  const nearness = ({ file }) => folders.filter((folder) => file.includes(`/${folder}`)).length;
  const reaching = tests
    .filter(({ reached }) => reached.includes(change.id))
    .sort((a, b) => nearness(b) - nearness(a) || a.duration - b.duration);
  const chosen = [];
  let left = Number(options.budget) * 1000;
  for (const test of reaching) {
    if (test.duration > left) continue;
    chosen.push(test);
    left -= test.duration;
  }
  return chosen;
}

/** The name of the first test that fails. */
function catcher(change, tests, timeout) {
  if (!tests.length) return undefined;
  const files = new Set(tests.map(({ file }) => file));
  writeFileSync("wanted.json", JSON.stringify(tests.map(({ id }) => id)));
  const results = vitest(["--bail=1", ...files], { MUTANT: change.id }, timeout);
  if (!results) return "a hang or a crash";
  const failed = results.find(({ status }) => status === "failed");
  const test = failed?.assertionResults.find(({ status }) => status === "failed");
  return failed && `${relative(".", failed.name)}: ${test?.title ?? failed.message}`;
}

const commit = execSync("git rev-parse --short HEAD", { encoding: "utf8" }).trim();
const copy = mkdtempSync(join(tmpdir(), "lcdscope-mutants-"));
try {
  execSync(`git archive ${commit} | tar -x -C "${copy}"`);
  symlinkSync(resolve("node_modules"), join(copy, "node_modules"));
  process.chdir(copy);
  const changes = sample(Number(options.count), seeded(Number(options.seed) * 7919))
    .filter(({ file, line }) => new RegExp(options.only).test(`${file}:${line}`))
    .map((change, id) => ({ ...change, id }));
  plant(changes);
  const start = Date.now();
  const tests = coverage();
  const timeout = HUNG * (Date.now() - start);
  console.log(`${tests.length} tests pass at ${commit}`);
  let caught = 0;
  for (const change of changes) {
    const by = catcher(change, testsFor(change, tests), timeout);
    console.log(`${by ? "caught" : "MISSED"} ${change.file}:${change.line}  ${change.from}  ->  ${change.to}`);
    if (by) console.log(`       by ${by}`);
    if (by) caught++;
  }
  console.log(`${caught} of ${changes.length} caught, with seed ${options.seed} at ${commit}`);
} finally {
  rmSync(copy, { recursive: true });
}
