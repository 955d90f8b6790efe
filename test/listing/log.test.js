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
  await runOn(
    host,
    { chip, ...options },
    { onInstruction: listing.instruction, onWord: listing.word, onFraming: listing.framing },
  );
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

test("the single nibbles of a 4-bit start-up are listed as nibbles", () => {
  const log = (...args) => lcdscope(["log", "captures/hd44780.sr", "--no-framing", ...args]).stdout;
  const values = untimed(log().split("\n")).map((line) => line.split(" ")[0]);
  expect(values.slice(0, 5)).toEqual(["3", "3", "3", "2", "28"]);
  expect(
    log("--format", "c")
      .match(/CMD4?\(0x\w+\)/g)
      .slice(0, 5)
      .join(" "),
  ).toBe("CMD4(0x3) CMD4(0x3) CMD4(0x3) CMD4(0x2) CMD(0x28)");
});

/** An ST7789 that is cleared before it is switched on, and then turned and drawn on. */
function tft() {
  const host = hostFor("st7789", "spi4");
  const send = (opcode, ...parameters) =>
    parameters.length ? host.command(opcode).data(parameters) : host.command(opcode);
  const draw = () => [send(0x2a, 0, 40, 0, 43), send(0x2b, 0, 53, 0, 54), send(0x2c, ...repeat(7, 16))];
  send(0x11).wait(300 * MS);
  send(0x3a, 0x55);
  send(0xb7, 0x35);
  send(0x21);
  draw();
  send(0x29).wait(20 * MS);
  send(0x36, 0x68);
  draw();
  return send(0x51, 0x80);
}

test("ESPHome gets the commands that it sends itself as options, and delays of at most 255 ms", async () => {
  const lines = (await listed(tft(), "esphome", { chip: "st7789" })).map((line) => line.replace(/ *#.*/, "").trim());
  expect(lines.filter(Boolean).join("; ")).toBe(
    "display:; - platform: mipi_spi; model: CUSTOM; dimensions:; width: 4; height: 2; offset_width: 40; offset_height: 53; " +
      "pixel_mode: 16bit; color_order: bgr; invert_colors: true; transform:; mirror_x: true; mirror_y: false; swap_xy: true; " +
      "init_sequence:; - [0x11]; - delay 255ms; - delay 45ms; - [0xB7, 0x35]; - [0x29]; - delay 20ms",
  );
});

test.skipIf(!hasCompiler)("the esp_lcd table compiles against the fields of Espressif's drivers", async () => {
  const program = join(scratchFolder(), "table");
  const input = `#include <stdint.h>
#include <stdio.h>
typedef struct { int cmd; const void *data; size_t data_bytes; unsigned int delay_ms; } st7789_lcd_init_cmd_t;
${(await listed(tft(), "esp-lcd", { chip: "st7789" })).join("\n")}
int main(void) {
  for (size_t i = 0; i < sizeof lcd_init_cmds / sizeof *lcd_init_cmds; i++) {
    const st7789_lcd_init_cmd_t *each = lcd_init_cmds + i;
    printf("%02X:%.*s:%u ", each->cmd, (int)each->data_bytes, (const char *)each->data, each->delay_ms);
  }
}\n`;
  execFileSync("cc", ["-std=c99", "-Wall", "-Werror", "-x", "c", "-", "-o", program], { input });
  expect(execFileSync(program, { encoding: "utf8" })).toBe("11::300 3A:U:0 B7:5:0 21::0 29::20 36:h:0 ");
});

test("those two formats are refused for a chip that has no DCS commands", async () => {
  await expect(listed(i2cHost(), "esphome")).rejects.toThrow("SSD1306 is not one. Use --format c");
});
