// Times whole processes side by side: npm run bench -- [--keep DIR] [--idle FILE.sr]
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";

const { values: options } = parseArgs({ options: { keep: { type: "string" }, idle: { type: "string" } } });
const folder = options.keep ?? mkdtempSync(join(tmpdir(), "lcdscope-bench-"));
mkdirSync(folder, { recursive: true });

const SPI = ["--chip", "ist7920", "--bus", "spi4", "--pins", "scl=SCL,sda=SDA,dc=DC,cs=CS,rst=RST"];
// A child's maxRSS starts from its parent's, so the peak is read from Linux's own account.
const PEAK_MEMORY = `data:text/javascript,import fs from "node:fs";process.on("exit",()=>fs.writeSync(2,/VmHWM:\\s*(\\d+)/.exec(fs.readFileSync("/proc/self/status","utf8"))[1]))`;

function once(command: string, args: string[]) {
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync(command, args, { maxBuffer: 1 << 28 });
  if (error || (status ?? 2) > 1 || (status && !stdout.length))
    throw new Error(`${command} failed: ${error ?? stderr}`);
  return { seconds: (performance.now() - start) / 1000, stdout, stderr };
}

/** Made by another process, so that this one stays small and quiet while it measures. */
function workload(name: string, formats: readonly string[]): string[] {
  once(process.execPath, [...process.execArgv, "test/bench/workloads.ts", folder, name, ...formats]);
  return formats.map((format) => join(folder, `${name}.${format}`));
}

const median = (values: number[]) => values.sort((a, b) => a - b)[values.length >> 1];
const timed = (runs: number, command: string, args: string[]) =>
  median(Array.from({ length: runs }, () => once(command, args).seconds));

function ours(path: string, flags: string[], runs: number) {
  const args = ["dist/cli/lcdscope.cjs", path, ...flags, "--json"];
  const { stdout, stderr } = once(process.execPath, ["--import", PEAK_MEMORY, ...args]);
  const { counts, capture } = JSON.parse(stdout.toString());
  return {
    seconds: timed(runs, process.execPath, args),
    megabytes: Number(stderr) / 1024,
    words: counts.words,
    edges: capture.edges,
  };
}

/** Also checks that both did the same work. */
function peer(path: string, runs: number, words: number): number {
  const results = Array.from({ length: runs }, () =>
    once("sigrok-cli", ["-i", path, "-P", "spi:clk=SCL:mosi=SDA:cs=CS", "-B", "spi=mosi"]),
  );
  if (results[0].stdout.length !== words)
    throw new Error(`sigrok-cli decoded ${results[0].stdout.length} bytes, and lcdscope ${words}`);
  return median(results.map(({ seconds }) => seconds));
}

let misses = 0;

function row(
  input: string,
  { seconds, megabytes, edges }: ReturnType<typeof ours>,
  result: string,
  target = "",
  isMet = true,
): void {
  if (!isMet) misses++;
  console.log(
    `| ${input} | ${(edges / 1e6).toFixed(1)} M | ${seconds.toFixed(2)} s | ${megabytes.toFixed(0)} MB | ${result} | ${target}${isMet ? "" : " MISSED"} |`,
  );
}

try {
  const formats = ["sr", "csv", "vcd"] as const;
  const [shortFiles, longFiles] = [workload("spi", formats), workload("long", formats)];
  console.log(
    `${cpus().length} cores of ${cpus()[0].model.trim()}, Node ${process.versions.node}, ${once("sigrok-cli", ["--version"]).stdout.toString().split("\n")[0]}\n`,
  );
  console.log("| Input | Edges | Time | Memory | Result | Target |\n|---|---|---|---|---|---|");

  const short = shortFiles.map((path) => ours(path, SPI, 9));
  const peerShort = peer(shortFiles[0], 3, short[0].words);
  short.forEach((run, i) => {
    const [speed, target] = [peerShort / run.seconds, i ? 12 : 20];
    row(
      `90 frames, ${formats[i]}`,
      run,
      `${speed.toFixed(0)}× sigrok-cli's ${peerShort.toFixed(1)} s`,
      `${target}×`,
      speed >= target,
    );
  });

  const long = longFiles.map((path) => ours(path, SPI, 3));
  const peerLong = peer(longFiles[0], 1, long[0].words);
  row(
    "900 frames, sr",
    long[0],
    `${(peerLong / long[0].seconds).toFixed(0)}× sigrok-cli's ${peerLong.toFixed(0)} s`,
    "50×",
    peerLong / long[0].seconds >= 50,
  );
  long.forEach((run, i) => {
    const growth = run.seconds / short[i].seconds;
    row(
      `900 frames, ${formats[i]}`,
      run,
      `${growth.toFixed(1)}× the time of 90`,
      "11×, 200 MB",
      growth <= 11 && run.megabytes <= 200,
    );
  });

  const [given, detected] = [ours(shortFiles[0], SPI, 11), ours(shortFiles[0], [], 11)];
  const overhead = detected.seconds / given.seconds - 1;
  row("90 frames, sr, no flags", detected, `detection adds ${(overhead * 100).toFixed(0)}%`, "30%", overhead <= 0.3);

  const idlePath = options.idle ?? workload("idle", ["sr"])[0];
  const idle = ours(
    idlePath,
    JSON.parse(once(process.execPath, ["dist/cli/lcdscope.cjs", idlePath, "--json"]).stdout.toString()).flags,
    11,
  );
  const inflating = timed(11, process.execPath, ["test/bench/inflate-only.mjs", idlePath]);
  row(
    "mostly idle ST7735, sr",
    idle,
    `${(idle.seconds / inflating).toFixed(1)}× inflating alone (${inflating.toFixed(2)} s)`,
    "2×",
    idle.seconds <= 2 * inflating,
  );

  for (const [name, input] of [
    ["i2c", "I2C"],
    ["parallel", "16-bit 8080"],
    ["broken", "a limit broken on every edge"],
  ] as const) {
    const run = ours(workload(name, ["sr"])[0], [], 5);
    row(`${input}, sr, no flags`, run, `${(run.edges / run.seconds / 1e6).toFixed(1)} M edges/s`);
  }
} finally {
  if (!options.keep) rmSync(folder, { recursive: true });
}
process.exitCode = misses ? 1 : 0;
