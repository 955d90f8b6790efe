// Times whole processes side by side: npm run bench -- [--only GROUP,GROUP] [--keep DIR] [--against OTHER/dist/cli/lcdscope.cjs]
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, statSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";

const text = { type: "string" } as const;
const { values: options } = parseArgs({ options: { only: text, keep: text, against: text } });
const folder = options.keep ?? mkdtempSync(join(tmpdir(), "lcdscope-bench-"));
mkdirSync(folder, { recursive: true });

const CLI = "dist/cli/lcdscope.cjs";
const SPI = ["--chip", "ist7920", "--bus", "spi4", "--pins", "scl=SCL,sda=SDA,dc=DC,cs=CS,rst=RST"];
const RATE = 24e6;
// A child's maxRSS starts from its parent's, so the peak is read from Linux's own account.
const PEAK_MEMORY = `data:text/javascript,import fs from "node:fs";process.on("exit",()=>fs.writeSync(2,"peak "+/VmHWM:\\s*(\\d+)/.exec(fs.readFileSync("/proc/self/status","utf8"))[1]))`;

function once([command, ...args]: string[]) {
  const start = performance.now();
  // Some variables, such as NODE_EXTRA_CA_CERTS, slow the start of every Node process.
  const env = { PATH: process.env.PATH };
  const { status, stdout, stderr, error } = spawnSync(command, args, { maxBuffer: 1 << 28, env });
  if (error || (status ?? 2) > 1 || (status && !stdout.length))
    throw new Error(`${command} failed: ${error ?? stderr}`);
  return { seconds: (performance.now() - start) / 1000, stdout, stderr };
}

const node = (...args: string[]) => [process.execPath, ...args];

/** Made by another process, so that this one stays small and quiet while it measures. */
function workload(name: string, ...formats: string[]): string[] {
  once(node(...process.execArgv, "test/bench/workloads.ts", folder, name, ...formats));
  return formats.map((format) => join(folder, `${name}.${format}`));
}

const median = (values: number[]) => values.sort((a, b) => a - b)[values.length >> 1];

/**
 * The first command's median time, and the others' by their median ratio to it. They take turns and are compared round by
 * round, because the machine's speed changes in steps, and two separate medians may lie on either side of one.
 */
function race(runs: number, ...commands: string[][]): number[] {
  const rounds = Array.from({ length: runs }, () => commands.map((command) => once(command).seconds));
  const seconds = median(rounds.map(([first]) => first));
  return commands.map((_, i) => seconds * median(rounds.map((round) => round[i] / round[0])));
}

function factsOf(args: string[]) {
  const { stdout, stderr } = once(node("--import", PEAK_MEMORY, CLI, ...args, "--json"));
  return { ...JSON.parse(stdout.toString()), megabytes: Number(/peak (\d+)/.exec(stderr.toString())?.[1]) / 1024 };
}

/** Also checks that both do the same work. */
function peer(path: string, runs: number): number {
  const command = ["sigrok-cli", "-i", path, "-P", "spi:clk=SCL:mosi=SDA:cs=CS", "-B", "spi=mosi"];
  const results = Array.from({ length: runs }, () => once(command));
  const [theirs, ours] = [results[0].stdout.length, factsOf([path]).counts.words];
  if (theirs !== ours) throw new Error(`sigrok-cli decoded ${theirs} bytes, and lcdscope ${ours}`);
  return median(results.map(({ seconds }) => seconds));
}

interface Row {
  input: string;
  args: string[];
  runs?: number;
  /** What it is held against: a command that runs in turn with it, or a time. */
  yardstick?: [name: string, string[] | number];
  /** The most times as long as the yardstick that it may take, or the fewest times as fast that it must be. */
  most?: number;
  fewest?: number;
  megabytes?: number;
  /** The build given with --against can do it too. */
  isCompared?: boolean;
}

function row({ input, args, runs = 15, yardstick, most, fewest, megabytes, isCompared }: Row): number {
  const facts = factsOf(args);
  const [name, measure] = yardstick ?? [];
  const others = [
    ...(Array.isArray(measure) ? [measure] : []),
    ...(options.against && isCompared ? [node(options.against, ...args)] : []),
  ];
  const [seconds, ...theirs] = race(runs, node(CLI, ...args), ...others);
  const base = (Array.isArray(measure) ? theirs.shift() : measure) ?? seconds;
  const ratio = (fewest ? base / seconds : seconds / base).toPrecision(3);
  const result = name
    ? `${ratio}× ${name} (${base.toFixed(base < 1 ? 2 : 1)} s)`
    : `${(facts.capture.edges / seconds / 1e6).toFixed(1)} M edges/s`;
  const target = [
    ...(most ? [`at most ${most}×`] : []),
    ...(fewest ? [`at least ${fewest}×`] : []),
    ...(megabytes ? [`${megabytes} MB`] : []),
  ];
  const isMissed =
    seconds > base * (most ?? Infinity) || seconds * (fewest ?? 0) > base || facts.megabytes > (megabytes ?? Infinity);
  if (isMissed) process.exitCode = 1;
  const cells = [
    input,
    `${(facts.capture.edges / 1e6).toFixed(2)} M`,
    `${seconds.toFixed(2)} s`,
    `${facts.megabytes.toFixed(0)} MB`,
    result,
  ];
  const other = theirs.map((time) => ` ${time.toFixed(2)} s in the other build`).join("");
  console.log(`| ${cells.join(" | ")} | ${target.join(", ")}${isMissed ? ": missed" : ""} |${other}`);
  return seconds;
}

const inflating = (path: string): Row["yardstick"] => ["inflating alone", node("test/bench/inflate-only.mjs", path)];

function videoRows(): void {
  const [video] = workload("video", "sr");
  row({ input: "50 ST7735 frames, sr", args: [video], yardstick: inflating(video), most: 2 });
  for (const flag of ["frames", "gif", "html"]) {
    const args = [video, `--${flag}`, join(folder, `video.${flag}`)];
    row({
      input: `the same with \`--${flag}\``,
      args,
      yardstick: ["the plain run", node(CLI, video)],
      most: 2,
      megabytes: 250,
    });
  }
  const [bursts] = workload("bursts", "raw");
  const args = ["live", "-", "--raw", "1", "--sample-rate", String(RATE)];
  const [seconds] = race(3, ["sh", "-c", 'cat "$0" | "$@"', bursts, ...node(CLI, ...args)]);
  const speed = statSync(bursts).size / RATE / seconds;
  if (speed < 1) process.exitCode = 1;
  console.log(
    `| \`live -\`, 24 MHz, ST7735 busy a third of the time | | ${seconds.toFixed(2)} s | | ${speed.toFixed(1)}× as fast as it arrives | at least 1×${speed < 1 ? ": missed" : ""} |`,
  );
}

function smallRows(): void {
  const [[known], [unknown]] = [workload("known", "sr"), workload("unknown", "sr")];
  if (factsOf([known]).status !== "ok" || !factsOf([unknown]).screen?.layout)
    throw new Error("A small capture is misread");
  row({
    input: "one SSD1306 frame, sr",
    args: [known],
    runs: 31,
    yardstick: ["`node -e 0`", node("-e", "0")],
    most: 3.5,
  });
  row({
    input: "one frame of an unknown chip, sr",
    args: [unknown],
    yardstick: ["the row above", node(CLI, known)],
    most: 2.5,
  });
}

function ist7920Rows(): void {
  const formats = ["sr", "csv", "vcd"];
  const [short, long] = [workload("spi", ...formats), workload("long", ...formats)];
  row({
    input: "900 IST7920 frames, sr",
    args: [long[0]],
    yardstick: ["sigrok-cli's speed", peer(long[0], 1)],
    fewest: 100,
    isCompared: true,
  });
  const yardstick: Row["yardstick"] = ["sigrok-cli's speed", peer(short[0], 3)];
  for (const [i, format] of formats.entries()) {
    const time = row({
      input: `90 frames, ${format}, chip and pins given`,
      args: [short[i], ...SPI],
      yardstick,
      fewest: i ? 12 : 20,
      isCompared: true,
    });
    row({
      input: `900 frames, ${format}, chip and pins given`,
      args: [long[i], ...SPI],
      runs: 3,
      yardstick: ["90 frames", time],
      most: 11,
      megabytes: 200,
      isCompared: true,
    });
  }
  row({
    input: "90 frames, sr",
    args: [short[0]],
    yardstick: ["with chip and pins given", node(CLI, short[0], ...SPI)],
    most: 1.3,
    isCompared: true,
  });
}

function otherRows(): void {
  const [idle] = workload("idle", "sr");
  const args = [idle, ...factsOf([idle]).flags];
  row({
    input: "mostly idle ST7735, sr, chip and pins given",
    args,
    yardstick: inflating(idle),
    most: 2,
    isCompared: true,
  });
  row({ input: "a limit broken on every edge, sr", args: workload("broken", "sr"), isCompared: true });
}

/** Each has about 30 million edges, so twice the time is half the edges a second. */
function busRows(): void {
  const yardstick: Row["yardstick"] = ["900 IST7920 frames on SPI", node(CLI, ...workload("long", "sr"))];
  for (const [name, input] of Object.entries({ i2c: "I2C", parallel: "16-bit 8080" }))
    row({ input: `${input}, sr`, args: workload(name, "sr"), runs: 7, yardstick, most: 2, isCompared: true });
}

function searchRows(): void {
  const [hurried] = workload("hurried", "sr");
  const given = node(CLI, hurried, ...factsOf([hurried]).flags);
  row({
    input: "90 IST7920 frames with no reset, waits or select",
    args: [hurried],
    yardstick: ["with chip and pins given", given],
    most: 1.3,
  });
  const faults = {
    spi: "SPI with its bits reversed",
    i2c: "I2C with no answer",
    8080: "8080 with two data lines crossed",
  };
  for (const [bus, input] of Object.entries(faults)) {
    const twin = node(CLI, ...workload(`${bus}-working`, "sr"));
    row({ input, args: workload(`${bus}-faulty`, "sr"), yardstick: ["its working twin", twin], most: 1.5 });
  }
  const known = node(CLI, ...workload("known-tft", "sr"));
  row({
    input: "one frame of an unknown colour TFT",
    args: workload("unknown-tft", "sr"),
    yardstick: ["a known one", known],
    most: 1.5,
  });
}

function viewerRows(): void {
  console.log("\nThe viewer in Chromium, with 53 ILI9341 frames (130 M edges):\n");
  if (spawnSync(process.execPath, ["test/bench/viewer.js", folder], { stdio: "inherit" }).status) process.exitCode = 1;
}

const GROUPS = {
  video: videoRows,
  small: smallRows,
  search: searchRows,
  ist7920: ist7920Rows,
  buses: busRows,
  other: otherRows,
  viewer: viewerRows,
};

try {
  const sigrok = once(["sigrok-cli", "--version"]).stdout.toString().split("\n")[0];
  console.log(`${cpus().length} cores of ${cpus()[0].model.trim()}, Node ${process.versions.node}, ${sigrok}\n`);
  console.log("| Input | Edges | Time | Memory | Result | Target |\n| --- | --- | --- | --- | --- | --- |");
  for (const [name, rows] of Object.entries(GROUPS)) if (options.only?.split(",").includes(name) ?? true) rows();
} finally {
  if (!options.keep) rmSync(folder, { recursive: true });
}
