import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { PNG } from "pngjs";
import { expect, test } from "vitest";
import { FIRMWARE, runFirmware, slowly } from "../../captures/generator/firmware/index.js";
import { openSaved } from "../../src/record/saved.js";
import { hostFor, lcdscope, MS, scratchFolder } from "../support.js";
import { oled, vcdOf } from "./captures.js";

const NARROW = { env: { COLUMNS: "80" } };
const linesOf = (args) => lcdscope(args, NARROW).stdout.trimEnd().split("\n");
const tooWide = (lines) => lines.filter((line) => line.length > 80);

/** Shows "first", and 300 ms later "second". */
function twoTexts() {
  const host = runFirmware({ ...FIRMWARE.aip31068, draw() {} }, hostFor("aip31068", "i2c"));
  slowly(slowly(host.wait(300 * MS), false, [0x80]), true, "first");
  return { input: vcdOf(slowly(slowly(host.wait(300 * MS), false, [0x80]), true, "second")) };
}

test.each(["ist7920", "ist7920-dark", "ist3088"])(
  "demo %s fits 80 by 45, and ends as it begins, with the verdict",
  (name) => {
    const lines = linesOf(["demo", name]);
    expect(lines.length).toBeLessThanOrEqual(45);
    const verdict = lines.slice(0, lines.indexOf(""));
    expect([tooWide(lines), lines.slice(-verdict.length)]).toEqual([[], verdict]);
  },
);

test("limits that are met and the causes by symptom are folded unless asked for", () => {
  const [brief, verbose] = [[], ["--verbose"]].map((flags) => linesOf(["demo", "ssd1306", ...flags]).join("\n"));
  expect(brief).toMatch(/^Timing: \d+ limits met/m);
  expect([brief, verbose].map((text) => [/^pass +clock-cycle/m.test(text), /^Dark:/m.test(text)])).toEqual([
    [false, false],
    [true, true],
  ]);
});

test.each([
  [["log", "captures/st7735.sr"], "horizontal refresh normal"],
  [["diff", "captures/ist7920.sr", "captures/ist7920-dark.sr"], "Write data: 128 bytes at page 15, column 0"],
  [["chips", "st7735"], "Memory access control"],
  [["chips"], "ssd1306"],
  [["--help"], "to decode only the bus"],
])("%j wraps between words at 80 columns", (args, phrase) => {
  const lines = linesOf(args);
  expect([tooWide(lines), lines.join(" ").replace(/ +/g, " ")]).toEqual([[], expect.stringContaining(phrase)]);
});

test("--at gives the text of that moment to the report and to expectations", () => {
  const { status, stdout } = lcdscope(["-", "--at", "500ms", "--expect-text", "first", "--json"], twoTexts());
  expect([status, JSON.parse(stdout).screen.text[0]]).toEqual([0, "first".padEnd(16)]);
});

test("an earlier frame meets an expectation only with --any-frame, which is then suggested", () => {
  expect(lcdscope(["-", "--expect-text", "first"], twoTexts())).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("--any-frame"),
  });
  expect(lcdscope(["-", "--expect-text", "first", "--any-frame"], twoTexts()).status).toBe(0);
});

test("a character display's text is listed over time", () => {
  const rows = lcdscope(["text", "-", "--json"], twoTexts()).stdout.trim().split("\n").map(JSON.parse);
  expect(rows.map(({ text }) => text[0].trim())).toEqual(["first", "second"]);
  expect(rows[1].time - rows[0].time).toBeCloseTo(0.3, 1);
});

test("--strict fails an inconclusive result", () => {
  const status = (...flags) => lcdscope(["captures/aip31068.csv", ...flags]).status;
  expect([status("--chip", "none"), status("--chip", "none", "--strict"), status("--strict")]).toEqual([0, 1, 0]);
});

test("the terminal stands a flipped picture upright, while a PNG stays as the glass is unless it is turned", () => {
  const host = hostFor("ssd1306", "spi4");
  FIRMWARE.ssd1306.init(host).command(0xa0, 0xc0, 0xaf);
  FIRMWARE.ssd1306.draw(host, 2);
  const shot = (input, ...flags) => {
    const { stdout, stderr } = lcdscope(["-", "--png", "-", "--style", "plain", ...flags], {
      input,
      encoding: "buffer",
    });
    return { png: PNG.sync.read(stdout).data.toString("hex"), drawn: String(stderr).match(/^│.*/gm) };
  };
  const [plain, flipped, turned] = [shot(vcdOf(oled())), shot(vcdOf(host)), shot(vcdOf(host), "--rotate", "180")];
  expect([flipped.drawn, flipped.png === plain.png, turned.png === plain.png]).toEqual([plain.drawn, false, true]);
});

test("diff --html and ui CAPTURE hand the viewer a page with the captures in it", () => {
  const folder = scratchFolder();
  const text = "captures/aip31068.csv";
  expect(lcdscope(["diff", text, text, "--html", join(folder, "a.html")]).stderr).toMatch(/Wrote .*a\.html/);
  const { stdout } = lcdscope(["ui", text], { env: { BROWSER: "true", TMPDIR: folder } });
  const pages = [join(folder, "a.html"), fileURLToPath(stdout.match(/file:\S+/)[0])];
  const [compared, handed] = pages.map((path) => openSaved(readFileSync(path, "utf8")));
  expect([compared.recordings.length, compared.comparison.same]).toEqual([2, true]);
  expect(Buffer.from(handed.captures[0][0].bytes)).toEqual(readFileSync(text));
});
