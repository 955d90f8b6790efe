import { execSync } from "node:child_process";
import { copyFileSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { parse } from "csv-parse/sync";
import { GifReader } from "omggif";
import { PNG } from "pngjs";
import { expect, test } from "vitest";
import { FIRMWARE, runFirmware, slowly } from "../../captures/generator/firmware/index.js";
import { toSaleaeExport, toVcd } from "../../captures/generator/formats.js";
import { Arguments } from "../../src/cli/arguments.js";
import { analyze, InputError } from "../../src/index.js";
import { bytesOf, CLI, hostFor, lcdscope, scratchFolder } from "../support.js";

const [GOOD, DARK, TEXT] = ["captures/ist7920.sr", "captures/ist7920-dark.sr", "captures/aip31068.csv"];

test("the summary opens with the verdict, and the exit status follows it", () => {
  expect(lcdscope([TEXT])).toMatchObject({ status: 0, stdout: expect.stringMatching(/^The traffic is valid for/) });
  expect(lcdscope([DARK])).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^The display is never switched on/),
  });
  expect(lcdscope([DARK, "--ignore", "display-off,clock-cycle", "--ignore", "clock-high"]).status).toBe(0);
});

test("the screen and the timing table fit the terminal, and colour is only for terminals that want it", () => {
  const { stdout } = lcdscope([DARK], { env: { COLUMNS: "60" } });
  expect(stdout.split("\n").filter((line) => line.length > 60 && !line.includes("--pins"))).toEqual([]);
  const coloured = [{ FORCE_COLOR: "1" }, { FORCE_COLOR: "1", NO_COLOR: "1" }].map((env) => lcdscope([TEXT], { env }));
  expect([{ stdout }, ...coloured].map((run) => run.stdout.includes("\x1b["))).toEqual([false, true, false]);
});

test("the flags that detection prints give the same report", () => {
  const detected = JSON.parse(lcdscope([TEXT, "--json"]).stdout);
  expect(JSON.parse(lcdscope([TEXT, ...detected.flags, "--json"]).stdout)).toEqual({ ...detected, detection: null });
});

test("words go alone to standard output, and a closed pipe ends quietly", () => {
  expect(
    lcdscope(["words", TEXT])
      .stdout.trimEnd()
      .split("\n")
      .filter((line) => !/^\d\.\d{9} [CD] W [0-9A-F]{2}$/.test(line)),
  ).toEqual([]);
  expect(
    execSync(`"${process.execPath}" "${CLI}" words captures/st7735.sr 2>&1 | head -1`, { encoding: "utf8" }),
  ).toMatch(/^\S+ C W 11\n$/);
});

test("the log comes as text, CSV and JSON Lines, within a time range", () => {
  const log = (...args) => lcdscope(["log", GOOD, "--from", "200ms", "--to", "0.3", ...args]).stdout;
  expect(log()).toMatch(/^ 0\.290\d+ {2}FE +Select booster: booster stage x4\n$/);
  expect(parse(log("--format", "csv"), { columns: true })).toMatchObject([{ bytes: "FE", name: "Select booster" }]);
  expect(JSON.parse(log("--format", "jsonl"))).toMatchObject({ bytes: [0xfe], kind: "command" });
});

test("a capture can be piped in, gzipped and cut off, or be a folder of binary files", () => {
  const folder = scratchFolder();
  const capture = runFirmware(FIRMWARE.ssd1306, hostFor("ssd1306", "i2c")).wave.sampled(4e6);
  const packed = gzipSync(bytesOf(toVcd(capture)));
  for (const [i, bytes] of toSaleaeExport(capture).entries()) writeFileSync(join(folder, `digital_${i}.bin`), bytes);
  const read = (path, input) => JSON.parse(lcdscope([path, "--json"], { input }).stdout);
  const reports = [
    read(folder),
    read("-", packed),
    read("-", packed.subarray(0, packed.length >> 1)),
    read("-", readFileSync("captures/ssd1306.sr")),
  ];
  expect(reports.map(({ chip, capture }) => [chip, capture.warnings.length])).toEqual([
    ["ssd1306", 0],
    ["ssd1306", 0],
    ["ssd1306", 1],
    ["ssd1306", 0],
  ]);
});

test("pictures, frames and the animation are written, the last at the capture's pace", () => {
  const folder = scratchFolder();
  lcdscope([
    GOOD,
    "--style",
    "plain",
    "--png",
    join(folder, "a.png"),
    "--frames",
    join(folder, "frames"),
    "--gif",
    join(folder, "a.gif"),
  ]);
  const { width, data } = PNG.sync.read(readFileSync(join(folder, "a.png")));
  expect([width, data[0], data[(128 * 3 + 3) * 4]]).toEqual([128, 255, 0]);
  expect(readdirSync(join(folder, "frames"))).toEqual(["frame-000001.png", "frame-000002.png", "frame-000003.png"]);
  const gif = new GifReader(readFileSync(join(folder, "a.gif")));
  const last = new Uint8Array(data.length);
  gif.decodeAndBlitFrameRGBA(2, last);
  expect([gif.frameInfo(0).delay, Buffer.compare(last, data)]).toEqual([26, 0]);
});

test("expectations decide the exit status, and a difference can be drawn", () => {
  const [expected, difference] = ["expected.png", "difference.png"].map((name) => join(scratchFolder(), name));
  lcdscope([DARK, "--png", expected, "--style", "plain", "--view", "ram"]);
  expect(lcdscope([GOOD, "--expect-png", expected]).status).toBe(0);
  expect(lcdscope(["captures/ssd1306.sr", "--expect-png", expected, "--diff-png", difference])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("128x64, not 128x128"),
  });
  expect(PNG.sync.read(readFileSync(difference)).width).toBe(640);
  expect(lcdscope([TEXT, "--expect-text", "lcdscope on I2C\\n21.2°C  all well"]).status).toBe(0);
  expect(lcdscope([TEXT, "--expect-text", "lcdscope on I2C"])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("Row 2 reads"),
  });
});

test("diff shows the first difference, the settings, the timing and the pixels", () => {
  const { status, stdout } = lcdscope(["diff", GOOD, DARK]);
  expect(status).toBe(1);
  for (const part of [
    /First difference/,
    /good .* 3D +Display on\/off/,
    /display \(DON\) +on +off/,
    /clock-high tWHS .*pass.*fail/,
    /\d+ pixels differ/,
  ])
    expect(stdout).toMatch(part);
  expect(lcdscope(["diff", TEXT, TEXT]).status).toBe(0);
});

test("names and display text cannot inject terminal escapes or formulas", () => {
  const capture = slowly(
    slowly(hostFor("aip31068", "i2c"), false, [0x38, 0x0c, 0x01]),
    true,
    "=cmd()\x1b[2J",
  ).wave.sampled(4e6);
  const input = bytesOf(toVcd({ ...capture, names: ["\u009b2J\x7f", "=1+1"] }));
  for (const args of [["-"], ["info", "-"], ["log", "-"]]) {
    const { stdout, stderr } = lcdscope(args, { input });
    expect(stdout.length).toBeGreaterThan(100);
    expect((stdout + stderr).replaceAll("\n", "")).not.toMatch(/\p{Cc}/u);
  }
  const cells = parse(lcdscope(["log", "-", "--format", "csv"], { input }).stdout).flat();
  expect([cells.some((cell) => cell.includes("=cmd()")), cells.filter((cell) => /^[=+\-@]/.test(cell))]).toEqual([
    true,
    [],
  ]);
});

test("no output is written over an input, and none is left half written", () => {
  const folder = scratchFolder();
  const [capture, link] = [join(folder, "capture.sr"), join(folder, "link.png")];
  copyFileSync(GOOD, capture);
  symlinkSync(capture, link);
  expect(lcdscope([capture, "--png", link])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("is an input"),
  });
  expect(lcdscope([capture, "--gif", join(folder, "a.gif"), "--html", join(folder, "none", "a.html")]).status).toBe(2);
  expect([readdirSync(folder), readFileSync(capture).equals(readFileSync(GOOD))]).toEqual([
    ["capture.sr", "link.png"],
    true,
  ]);
});

test("a file that is damaged part-way still gets its report, with status 2", () => {
  const { status, stdout, stderr } = lcdscope(["-"], { input: `${readFileSync(TEXT, "utf8")}0.001,1,1\n` });
  expect([status, stdout.includes("lcdscope on I2C"), /Line \d+ of the CSV: time runs backwards/.test(stderr)]).toEqual(
    [2, true, true],
  );
});

test.each([
  [["--chip", "z80"], "no chip"],
  [["--chip", "ist3088", "--bus", "i2c"], "has no i2c bus"],
  [["--vdd"], "needs a value"],
  [["--address", "0xf0"], "8-bit form"],
  [["--ignore", "everything"], "no finding or timing rule"],
  [["words", "--png", "a.png"], "cannot be used with"],
])("%j is refused before any file is read", (args, advice) => {
  expect(() => new Arguments(args)).toThrow(advice);
});

test.each([
  [{ pins: { tick: "SCL" } }, "is not a pin"],
  [{ pins: { scl: "SCL", sda: "SCL" } }, "Give each pin its own"],
  [{ chip: "ist7920", panel: "16x2" }, "has no panel"],
])("%j is refused once the capture is open", async (options, advice) => {
  const refusal = await analyze(readFileSync(GOOD), options).catch((fault) => fault);
  expect([refusal instanceof InputError, refusal.message]).toEqual([true, expect.stringContaining(advice)]);
});

test.each([
  [["nothing.sr"], "no such file"],
  [[GOOD, "--chips", "x"], "Did you mean --chip?"],
  [["diff", GOOD], "two captures"],
  [[GOOD, DARK], "lcdscope diff captures/"],
  [[GOOD, "--png", "-", "--json"], "both write to standard output"],
  [["text", GOOD], "for character displays"],
])("%j is refused in one line that says what to do", (args, advice) => {
  expect(lcdscope(args)).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(new RegExp(`^lcdscope: .*${advice.replace("?", "\\?")}.*\n$`)),
  });
});

test.each([[["log", "--help"]], [["help", "log"]]])("%j lists only the options of that command", (args) => {
  const { stdout } = lcdscope(args);
  expect(["--format", "--chip", "--png", "--driver"].filter((flag) => stdout.includes(`  ${flag} `))).toEqual([
    "--format",
    "--chip",
  ]);
});

test("help has examples, and chips lists a chip's commands and limits", () => {
  expect(lcdscope(["--help"]).stdout).toContain("lcdscope diff works.sr dead.sr");
  expect(lcdscope(["chips", "ist7920"]).stdout).toMatch(/0110 SAER +Driver display control[\s\S]*tWHS +≥ 130 ns/);
});
