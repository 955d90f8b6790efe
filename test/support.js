import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { expect, onTestFinished } from "vitest";
import { toVcd } from "../captures/generator/formats.js";
import { analyze, readEdges } from "../src/index.js";

export { hostFor } from "../captures/generator/firmware/index.js";
export { seeded } from "./seeded.js";

export const [US, MS] = [1e3, 1e6];
export const bytesOf = (text) => new TextEncoder().encode(typeof text === "string" ? text : [...text].join(""));
export const repeat = (value, count) => new Array(count).fill(value);

/** What a slip in the code leaves in text for users. */
const MALFORMED = /NaN|Infinity|\[object/;

/** Decodes what a host sent, sampled at `rate`, with the pins given by their names unless `pins` says otherwise. */
export async function decode(host, { rate = 1e9, ...options } = {}) {
  const [words, log, frames] = [[], [], []];
  const pins = Object.fromEntries(host.wave.names.map((name) => [name.toLowerCase(), name]));
  const analysis = await analyze(bytesOf(toVcd(host.wave.sampled(rate))), {
    pins,
    onWord: ({ isData, isRead, value }) =>
      words.push(`${isData ? "D" : "C"}${isRead ? "R" : ""} ${value.toString(16).toUpperCase().padStart(2, "0")}`),
    onInstruction: (instruction) => log.push(instruction),
    onFrame: (frame) => frames.push(frame.image({ view: "ram", style: "plain" })),
    ...options,
  });
  const { report } = analysis;
  const said = report.findings.flatMap(({ message, evidence, fix }) => [message, evidence, fix]);
  expect([report.verdict, ...said, ...log.map(({ detail }) => detail)].join("\n")).not.toMatch(MALFORMED);
  const at = (view) => {
    const image = analysis.image({ view, style: "plain" });
    return (x, y) => [...image.rgba.subarray((y * image.width + x) * 4, (y * image.width + x) * 4 + 3)];
  };
  return {
    ...analysis,
    words,
    log,
    frames,
    lines: log.map(({ name, detail }) => `${name}: ${detail}`),
    codes: report.findings.filter(({ severity }) => severity !== "info").map(({ code }) => code),
    errors: report.findings.filter(({ severity }) => severity === "error").map(({ code }) => code),
    failed: [...new Set(report.timing.filter(({ verdict }) => verdict === "fail").map(({ rule }) => rule))].sort(),
    finding: (code) => report.findings.find((each) => each.code === code),
    rule: (id) => report.timing.find(({ rule, symbol }) => rule === id || symbol === id),
    setting: (key) => report.settings.find((each) => each.key === key).value,
    colour: (x, y, view = "glass") => at(view)(x, y),
    /** The pixels that are not black, as "x,y". */
    lit(view = "glass") {
      const { width, rgba } = analysis.image({ view, style: "plain" });
      return Array.from({ length: rgba.length / 4 }, (_, i) => i)
        .filter((i) => rgba[i * 4] || rgba[i * 4 + 1] || rgba[i * 4 + 2])
        .map((i) => `${i % width},${Math.floor(i / width)}`);
    },
  };
}

/** Every edge of a file as [nanoseconds, levels]. */
export async function edgesOf(input, options) {
  const capture = await readEdges(typeof input === "string" ? bytesOf(input) : input, options);
  const edges = [];
  for await (const { count, times, levels } of capture.edges(capture.channels.map((_, i) => i))) {
    for (let i = 0; i < count; i++) edges.push([Math.round(times[i] * 1000) / 1000 + 0, levels[i]]);
  }
  return { ...capture, edges };
}

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "lcdscope-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

export const CLI = resolve("dist/cli/lcdscope.cjs");

export function lcdscope(args, { env, ...options } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    encoding: "utf8",
    maxBuffer: 1 << 26,
    env: { PATH: process.env.PATH, ...env },
    ...options,
  });
  return { status, stdout, stderr };
}
