import { expect, test } from "vitest";
import { register } from "../../captures/generator/firmware/index.js";
import { decode, hostFor, repeat } from "../support.js";

function run(writes, after = (host) => host, options = {}) {
  const host = hostFor("ist3088", "8080", 16).reset();
  for (const [index, ...words] of [[0x01, 0], [0x03, 0x70], [0x07, 1], ...writes]) register(host, index, ...words);
  return decode(after(host), { chip: "ist3088", bus: "8080", ...options });
}

test("a grey word is four pixels, D15-12 leftmost, and a mono word sixteen", async () => {
  const { colour } = await run([[0x09, 0x05af]]);
  expect([0, 1, 2, 3].map((x) => colour(x, 0)[0])).toEqual([0, 85, 170, 255]);
  expect(
    (
      await run([
        [0x23, 4],
        [0x08, 0x0001],
        [0x09, 0x8001],
      ])
    ).lit(),
  ).toEqual(["16,0", "31,0"]);
});

test.each([
  [0, "4,3"],
  [1, "12,3"],
  [2, "4,3"],
  [3, "12,3"],
  [4, "8,2"],
  [5, "8,2"],
  [6, "8,4"],
  [7, "8,4"],
])("entry mode %i puts the second word at %s", async (mode, place) => {
  expect(
    (
      await run([
        [0x06, mode],
        [0x08, 0x0302],
        [0x09, 0, 0xf000],
      ])
    ).lit(),
  ).toEqual([place]);
});

test("the address wraps to the window's opposite corner", async () => {
  expect(
    (
      await run([
        [0x0d, 0x0302],
        [0x0e, 0x0605],
        [0x08, 0x0603],
        [0x09, 0, 0xf000],
      ])
    ).lit(),
  ).toEqual(["8,5"]);
});

test.each([
  ["SGS", [0x01, 0x10], "319,0"],
  ["SHL at 1/128 duty", [0x01, 0x21], "0,127"],
  ["scrolling", [0x0a, 1], "0,239"],
])("%s moves the first pixel", async (_, write, place) => {
  expect((await run([[0x09, 0xf000], write])).lit()).toEqual([place]);
});

test("V0, bias, booster and frame rate are given in plain units", async () => {
  const { lines } = await run([
    [0x04, 0x0461],
    [0x05, 106],
    [0x28, 0x0008],
  ]);
  expect(lines.slice(-3).join()).toMatch(
    /bias 1\/13, booster stage x10.*V0 19\.17 V.*1\.8 MHz \(frame rate 78\.1 Hz\)/,
  );
});

test("registers read back, and RAM reads after a dummy word", async () => {
  const reads = (contrast) => (host) =>
    register(register(host, 0x08, 0), 0x09)
      .read(true, 0, 0x1234)
      .command(0x05)
      .read(true, contrast);
  expect(
    (
      await run(
        [
          [0x05, 106],
          [0x09, 0x1234],
        ],
        reads(106),
      )
    ).codes,
  ).not.toContain("read-mismatch");
  expect(
    (
      await run(
        [
          [0x05, 106],
          [0x09, 0x1234],
        ],
        reads(7),
      )
    ).finding("read-mismatch").count,
  ).toBe(1);
});

test("OTP programming is marked", async () => {
  expect(
    (
      await run([
        [0x30, 1],
        [0x31, 1],
      ])
    ).log.at(-1).burns,
  ).toBe(true);
});

test("CTN chooses the oscillator and CSEL the divider: R28h = 0048h is 2.7 MHz and 117 Hz", async () => {
  expect((await run([[0x28, 0x0048]])).lines.at(-1)).toContain(
    "clock divider 1.5, oscillator 2.7 MHz (frame rate 117 Hz)",
  );
});

test("R31h programs nothing while PGM is clear", async () => {
  const { log, codes } = await run([[0x31, 0]]);
  expect([log.at(-1).burns, codes.includes("burns-memory")]).toEqual([false, false]);
});

test.each([
  ["a test bit of R24h", [0x24, 1], "reserved-value"],
  ["a test bit of R2Ah", [0x2a, 2], "reserved-value"],
  ["R28h without its fixed 1", [0x28, 0x0040], "reserved-value"],
  ["a fixed 0 of R36h", [0x36, 0x0080], "reserved-value"],
  ["R00h", [0x00, 0], "unknown-command"],
  ["a change of mode with the display on", [0x23, 4], "power-sequence"],
])("%s is reported", async (_, write, code) => {
  expect((await run([write])).codes).toContain(code);
});

test.each([
  [0x0061, 3.3, "VOUT2 = 33.00 V, above the 32.00 V maximum"],
  [0x0021, 3.6, "VOUT1 = 7.20 V, above the 7.00 V maximum"],
])("with R04h = %d at %d V the booster makes %s", async (power, vdd, text) => {
  const { finding } = await decode(register(register(hostFor("ist3088", "spi4").reset(), 0x04, power), 0x03, 0x70), {
    chip: "ist3088",
    bus: "spi4",
    vdd,
  });
  expect(finding("vlcd-out-of-range").message).toContain(text);
});

test("the regulator without the booster needs 3 V", async () => {
  expect((await run([[0x03, 0x30]], undefined, { vdd: 2.8 })).finding("supply-range").message).toContain("3 V or more");
});

test("a write-only register cannot be read", async () => {
  const { codes } = await run([[0x30]], (host) => host.read(true, 0xffff));
  expect([codes.includes("invalid-read"), codes.includes("read-mismatch")]).toEqual([true, false]);
});

test("the duty chooses the panel", async () => {
  expect(
    (
      await run([
        [0x01, 2],
        [0x09, 1],
      ])
    ).report.panel,
  ).toBe("320x160");
});

const rows = (count, words) =>
  Array.from({ length: count }, (_, y) => [
    [0x08, y << 8],
    [0x09, ...repeat(y % 2 ? y : 0xffff - y, words)],
  ]).flat();

test.each([
  ["mono rows in grey mode", [[0x01, 1], ...rows(128, 20)], ["pixel-format"]],
  ["grey rows in mono mode", [[0x23, 4], ...rows(20, 80)], ["pixel-format"]],
  ["rows with AM=1", [[0x06, 7], ...rows(20, 8)], ["addressing-mode"]],
  [
    "a window one word too narrow",
    [
      [0x0d, 0x0200],
      [0x0e, 0x0200],
      [0x09, 1, ...repeat(0, 11)],
    ],
    ["window-overrun"],
  ],
  ["a part of the glass in grey mode", rows(20, 20), []],
])("the layout of %s is judged", async (_, writes, errors) => {
  expect((await run(writes)).errors).toEqual(errors);
});
