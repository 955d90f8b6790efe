import { execSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, copyFileSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { GifReader } from "omggif";
import { PNG } from "pngjs";
import { expect, test, vi } from "vitest";
import { CLI, lcdscope, scratchFolder } from "../support.js";
import { oled, vcdOf } from "./captures.js";

const [THREE_FRAMES, DARK, TEXT, DIGITS] = ["ist7920.sr", "ist7920-dark.sr", "aip31068.csv", "tm1637.sr"].map((name) =>
  resolve("captures", name),
);

/** Runs the command on a pipe that stays open, and waits until its drafts are there. */
async function startPiped(args, cwd) {
  const child = spawn(process.execPath, [CLI, "-", ...args], { cwd });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name].on("data", (text) => (output[name] += text));
  // More than a pipe holds, so that the write ends only once the command is reading.
  await new Promise((done) => child.stdin.write(vcdOf(oled("spi4", 2)), done));
  await vi.waitFor(() => expect(readdirSync(cwd).length).toBeGreaterThan(0), 10_000);
  return { child, output, ended: once(child, "close") };
}

test.each([
  ["b.csv", "html", readFileSync(TEXT), "looks like a capture"],
  ["renamed.png", "png", readFileSync(TEXT), "looks like a capture"],
  ["notes.txt", "gif", "my notes", "is not a GIF"],
])("%s is not replaced by --%s", (name, flag, content, reason) => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, name), content);
  expect(lcdscope([`--${flag}`, name, TEXT], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(reason),
  });
  expect(readFileSync(join(cwd, name), "utf8")).toBe(String(content));
});

test("a second run replaces its own files, removes only its own stale frames, and says so", () => {
  const cwd = scratchFolder();
  const write = (capture) => lcdscope([capture, "--frames", "d", "--png", "shot", "--style", "plain"], { cwd }).stderr;
  expect(write(THREE_FRAMES)).toBe("lcdscope: Wrote shot and 3 frames in d.\n");
  writeFileSync(join(cwd, "d/frame-000004.png"), PNG.sync.write(new PNG({ width: 8, height: 8 }), { colorType: 2 }));
  copyFileSync(join(cwd, "d/frame-000001.png"), join(cwd, "d/frame-20240131.png"));
  expect(write(TEXT)).toContain("1 frame in d (replaced 1 and removed 2 of an earlier run)");
  expect(readdirSync(join(cwd, "d"))).toEqual(["frame-000001.png", "frame-000004.png", "frame-20240131.png"]);
});

test("a run with no picture prints its report, says why it wrote nothing, and leaves every file alone", () => {
  const cwd = scratchFolder();
  mkdirSync(join(cwd, "d"));
  writeFileSync(join(cwd, "d/frame-20240131.png"), "x");
  const args = [TEXT, "--chip", "none", "--json", "--frames", "d", "--png", "a.png", "--gif", "a.gif"];
  const { status, stdout, stderr } = lcdscope(args, { cwd });
  expect([status, JSON.parse(stdout).screen, stderr]).toEqual([2, null, expect.stringContaining("no picture")]);
  expect(readdirSync(cwd, { recursive: true })).toEqual(["d", join("d", "frame-20240131.png")]);
});

test("a frame that another program wrote is not replaced", () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "frame-000002.png"), "mine");
  expect(lcdscope([THREE_FRAMES, "--frames", "."], { cwd }).status).toBe(2);
  expect([readdirSync(cwd), readFileSync(join(cwd, "frame-000002.png"), "utf8")]).toEqual([
    ["frame-000002.png"],
    "mine",
  ]);
});

test.each([
  ["png", (bytes) => PNG.sync.read(bytes)],
  ["gif", (bytes) => new GifReader(bytes)],
])("--%s - writes to standard output, and the report moves aside", (flag, read) => {
  const cwd = scratchFolder();
  const { stdout, stderr } = lcdscope([TEXT, `--${flag}`, "-", "--style", "plain"], { cwd, encoding: "buffer" });
  expect([read(stdout).width, String(stderr).includes("all well"), readdirSync(cwd)]).toEqual([80, true, []]);
});

test("the first Ctrl-C on a pipe finishes with what was read", async () => {
  const cwd = scratchFolder();
  const { child, output, ended } = await startPiped(["--json", "--gif", "a.gif"], cwd);
  child.kill("SIGINT");
  await ended;
  expect([JSON.parse(output.stdout).chip, readdirSync(cwd)]).toEqual(["ssd1306", ["a.gif"]]);
  expect(output.stderr).toContain("Interrupted");
});

test("an interrupted run leaves no partial file", async () => {
  const cwd = scratchFolder();
  const { child, ended } = await startPiped(["--gif", "a.gif", "--frames", "d"], cwd);
  child.kill("SIGTERM");
  expect([await ended, readdirSync(cwd)]).toEqual([[null, "SIGTERM"], []]);
});

test("a listing from a pipe is printed before the pipe ends", async () => {
  const child = spawn(process.execPath, [CLI, "log", "-"]);
  child.stdin.write(vcdOf(oled("spi4", 4)));
  const [first] = await once(child.stdout, "data");
  child.stdin.end();
  await once(child, "close");
  expect(String(first)).toContain("Hardware reset");
});

test.each([[[DARK]], [["words", DARK]]])("a closed pipe does not turn the fault of %j into status 0", (args) => {
  const command = [process.execPath, CLI, ...args].map((word) => `"${word}"`).join(" ");
  expect(execSync(`exec 3>&1; (${command} 2>/dev/null; echo $? >&3) | true`, { encoding: "utf8" })).toMatch(
    /^(1|141)\n$/,
  );
});

test.each([
  ["--png", "a.png", "a.png"],
  ["--frames", "d", "d/frame-000001.png"],
])("%s keeps a private file private, and refuses a read-only one", (flag, value, name) => {
  const cwd = scratchFolder();
  const path = join(cwd, name);
  const write = (capture) => lcdscope([capture, flag, value], { cwd });
  write(DIGITS);
  chmodSync(path, 0o600);
  const first = readFileSync(path);
  write(TEXT);
  expect([statSync(path).mode & 0o777, readFileSync(path).equals(first)]).toEqual([0o600, false]);
  chmodSync(path, 0o444);
  const second = readFileSync(path);
  expect(write(DIGITS)).toMatchObject({ status: 2, stderr: expect.stringContaining("read-only") });
  expect(readFileSync(path).equals(second)).toBe(true);
});
