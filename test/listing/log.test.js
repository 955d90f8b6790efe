import { execFileSync, spawnSync } from "node:child_process";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { slowly } from "../../captures/generator/firmware/index.js";
import { logListing } from "../../src/listing/log.js";
import { LogRows } from "../../src/listing/rows.js";
import { textListing } from "../../src/listing/screen-text.js";
import { i2cHost, runOn } from "../cli/captures.js";
import { hostFor, lcdscope, MS, repeat, scratchFolder } from "../support.js";

async function listed(host, format, { framing, chip = "ssd1306", ...options } = {}) {
  const lines = [];
  const listing = logListing(format, { chip, framing }, (line) => lines.push(line));
  await runOn(host, { chip, ...options }, { onInstruction: listing.instruction, onFraming: listing.framing });
  listing.finish();
  return lines;
}

const untimed = (lines) => lines.map((line) => line.slice(14).replace(/ {2,}/g, " "));

test("transfers stand before the instructions that they carry, and like ones are folded", async () => {
  const host = i2cHost().command(0xae).command(0xaf).data(repeat(1, 16)).data(repeat(2, 16));
  expect(untimed(await listed(host, "text"))).toEqual([
    "I2C x2: START, 3Ch write ACK, control 00h, 2 bytes ACK, STOP",
    expect.stringMatching(/^AE /),
    expect.stringMatching(/^AF /),
    "I2C x2: START, 3Ch write ACK, control 40h, 32 bytes ACK, STOP",
    expect.stringMatching(/^01 01 01 01 \+28 Write data/),
  ]);
});

test("another device's register read, an unanswered address and a refused byte each get their row", async () => {
  const host = i2cHost().command(0xaf);
  host.start().byte(0xd0).byte(0x02).start().byte(0xd1).byte(0x25).byte(0x23, false).stop();
  host.start().byte(0x7a, false).stop();
  host.start().byte(0x78).byte(0x00).byte(0xa6, false).stop();
  expect(untimed(await listed(host, "text", { address: 0x3c })).slice(2, 6)).toEqual([
    "I2C other: START, 68h write ACK, 1 byte (02) ACK, no STOP",
    "I2C other: repeated START, 68h read ACK, 2 bytes (25 23) ended by NACK, STOP",
    "I2C other: START, 3Dh write NACK, STOP",
    "I2C: START, 3Ch write ACK, control 00h, 1 byte with 1 NACK, STOP",
  ]);
});

test("JSON Lines and CSV have transfers only when asked, and instructions keep their indexes", async () => {
  const host = i2cHost().command(0xae, 0xaf);
  const records = async (framing) => (await listed(host, "jsonl", { framing })).map((line) => JSON.parse(line));
  const [plain, [transfer, ...rest]] = [await records(), await records(true)];
  expect([plain.map(({ index }) => index), rest]).toEqual([[0, 1], plain]);
  expect(transfer).toMatchObject({ kind: "i2c", bytes: [0x78, 0x00] });
  const rows = parse((await listed(host, "csv", { framing: true })).join("\n"), { columns: true });
  expect(rows.map(({ kind }) => kind)).toEqual(["i2c", "command", "command"]);
});

test("instructions do not pile up behind a transfer that never ends", () => {
  let count = 0;
  const rows = new LogRows(() => count++);
  rows.framing({ kind: "start", start: 0, end: 0 });
  for (let i = 1; i <= 5000; i++) rows.instruction({ start: i });
  expect(count).toBeGreaterThanOrEqual(4000);
});

const hasCompiler = spawnSync("cc", ["--version"]).status === 0;

/** Compiles the table with a program that prints its steps. */
function stepsOf(lines) {
  const program = join(scratchFolder(), "steps");
  const main = `#include <stdio.h>
int main(void) {
  for (const uint32_t *s = lcd_steps; LCD_KIND(*s) != LCD_END; s++)
    printf(LCD_KIND(*s) > LCD_DATA ? "%c%u " : "%c%02X ", " CDWR"[LCD_KIND(*s)], (unsigned)LCD_VALUE(*s));
}\n`;
  const flags = ["-std=c99", "-Wall", "-Wextra", "-pedantic", "-Werror", "-x", "c", "-", "-o", program];
  execFileSync("cc", flags, { input: `${lines.join("\n")}\n${main}` });
  return execFileSync(program, { encoding: "utf8" }).trim();
}

test.skipIf(!hasCompiler)("the C table replays reset, commands, parameters and waits, without the pixels", async () => {
  const host = hostFor("st7735", "spi4")
    .reset(10 * MS, 5 * MS)
    .command(0x11)
    .wait(120 * MS);
  host.command(0x3a).data([0x05]).command(0x2c).data(repeat(0, 32)).command(0x29);
  expect(stepsOf(await listed(host, "c", { chip: "st7735" }))).toMatch(/^R10000 W500\d C11 W12000\d C3A D05 C2C C29$/);
});

test.skipIf(!hasCompiler)("text on the display cannot get out of its comment", async () => {
  const lines = await listed(slowly(hostFor("aip31068", "i2c"), true, "*/x/*/??/"), "c", { chip: "aip31068" });
  expect(stepsOf(lines)).toBe("D2A D2F D78 D2F D2A D2F D3F D3F D2F");
});

test("a command that burns one-time memory is only a comment in the C table", () => {
  const lines = [];
  const burn = {
    start: 0,
    end: 0,
    kind: "command",
    bytes: [0xec],
    count: 1,
    digits: 2,
    name: "Program",
    detail: "",
    burns: true,
  };
  logListing("c", { chip: "ist7920" }, (line) => lines.push(line)).instruction(burn);
  expect(lines.at(-1)).toMatch(/^ {2}\/\* Left out: CMD\(0xEC\).*BURNS.* \*\/$/);
});

test("text over time skips repeats, and as CSV cannot pass for a formula", () => {
  const lines = [];
  const add = textListing("csv", (line) => lines.push(line));
  for (const [time, row] of ["=1+1", "=1+1", 'a "b"'].entries()) add(time, [row, "x"]);
  expect(parse(lines.join("\n")).slice(1)).toEqual([
    ["0.000000000", "'=1+1", "x", "", ""],
    ["2.000000000", 'a "b"', "x", "", ""],
  ]);
});

test("the C table has a T6963's words in the order and at the levels that they were sent", () => {
  const { stdout } = lcdscope(["log", "captures/t6963.sr", "--format", "c"]);
  expect(stdout).toMatch(/CMD\(0x\w\w\), CMD\(0x00\), DAT\(0x43\), +\/\* Set graphic area/);
});
