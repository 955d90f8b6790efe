// Runs ahead of each test file in the changed copy. With MUTANT set, it switches that change on and skips the tests
// that do not reach it. Without, it notes which changes each test reaches.
import { readFileSync } from "node:fs";
import { afterEach, beforeEach } from "vitest";

const active = Number(process.env.MUTANT ?? -1);
const wanted = process.env.MUTANT && new Set(JSON.parse(readFileSync("wanted.json", "utf8")));
/** Reached outside any test, as a table is when it is imported. That counts for every test of the file. */
const reachedByFile = [];
let reached = reachedByFile;
let cpuBefore;

globalThis.isMutant = (id) => {
  reached[id] = true;
  return id === active;
};

beforeEach(({ task, skip }) => {
  if (wanted && !wanted.has(task.id)) skip();
  reached = [...reachedByFile];
  cpuBefore = process.cpuUsage();
});

afterEach(({ task }) => {
  // Processor time, so that a budget means the same on a busy machine.
  const { user, system } = process.cpuUsage(cpuBefore);
  Object.assign(task.meta, {
    id: task.id,
    duration: (user + system) / 1000,
    reached: Object.keys(reached)
      .filter((id) => reached[id])
      .map(Number),
  });
  reached = reachedByFile;
});
