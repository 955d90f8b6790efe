import { expect, test } from "vitest";
import { decode, hostFor, MS, repeat } from "../support.js";

const fresh = (bus = "spi4") => hostFor("ist3931", bus).reset().command(0x2f, 0x91, 0xa4, 0x3d);
const run = (host, options) => decode(host, { chip: "ist3931", bus: "spi4", ...options });

test("RAM is rows with D7 leftmost, AX runs to 11h, and ADC resets to 1", async () => {
  const { lit } = await run(fresh().data([0x80, ...repeat(0, 17), 0x01]));
  expect([lit("ram"), lit()]).toEqual([
    ["0,0", "7,1"],
    ["131,0", "124,1"],
  ]);
});

test("V0 is (0.7 + CT x 0.005) / bias, and the frame rate 3 MHz / (LN + 1) / duty", async () => {
  const { lines } = await run(fresh().command(0x32, 0xb1, 60, 0xb2, 0x80, 0x02));
  expect(lines.slice(-2)).toEqual(["Set contrast: contrast 60 (V0 8.00 V)", "Frame control: frame rate 72 Hz"]);
});

test("the start line wraps at 65, and SHL reverses the lines in use", async () => {
  expect((await run(fresh().command(0x60).data([0x80]).command(0x41))).lit()).toEqual(["0,64"]);
  expect((await run(fresh().command(0x68, 0x90, 0xa1).data([0x80]))).lit()).toEqual(["0,15"]);
});

test("61h is COM mapping inside IST mode and REV outside", async () => {
  const { lines, setting } = await run(fresh().command(0x88, 0x88, 0x88, 0x88, 0x60, 0xe3, 0x61));
  expect([setting("MAP_MODE"), setting("REV"), lines.at(-3)]).toEqual([
    0,
    1,
    "COM mapping: COM pads alternating sides",
  ]);
});

test("the MTP offset is signed, and the software reset keeps the contrast", async () => {
  const { lines, setting } = await run(fresh().command(0x80, 0x80, 0x80, 0x80, 0x26, 0x1e, 0xe3, 0xb1, 62, 0x76));
  expect([lines.at(-2), setting("CT")]).toEqual(["Set contrast: contrast 62 (V0 9.00 V)", 62]);
});

test("a duty of 32 chooses the interlaced 64x32 module", async () => {
  const { report, lit } = await run(
    fresh().command(0x90, 0xa2, 0x68).data([0x80]).command(0x00, 0x11, 0xc0).data([0x40]),
  );
  expect([report.panel, lit()]).toEqual(["64x32", ["0,0", "1,1"]]);
});

const mapMode = (mode) => [0x88, 0x88, 0x88, 0x88, 0x60 | mode, 0xe3];

test.each([
  [1, "0,2"],
  [0, "0,1"],
])("on the 64x32 module, MAP_MODE=%d puts the second row of RAM at %s", async (mode, place) => {
  const host = fresh()
    .command(...mapMode(mode), 0x90, 0xa2, 0x68, 0x01)
    .data([0x80]);
  expect((await run(host, { panel: "64x32" })).lit()).toEqual([place]);
  expect((await run(host, { panel: { seg: "0-63", com: "31-0" } })).lit()).toEqual(["0,1"]);
});

test("rows written in plain order at a duty of 32 are not taken for the interlaced module", async () => {
  const host = fresh().command(0x90, 0xa2, 0x60);
  for (let y = 0; y < 32; y++) host.command(y & 15, 0x10 | (y >> 4), 0xc0).data([y < 2 ? 0x80 : 0, ...repeat(0, 7)]);
  const { lit, report } = await run(host);
  expect([lit(), report.screen.width, report.screen.height]).toEqual([["0,0", "0,1"], 64, 32]);
});

test.each([
  [2000, "The settings ask for V0 = 21.73 V for 2 s, above the 13.50 V maximum."],
  [1, undefined],
])("too high a V0 that is lowered after %d ms is reported only if the supply can follow", async (ms, message) => {
  const host = fresh()
    .command(0x35, 0xb1, 255)
    .wait(ms * MS)
    .command(0xb1, 60, 0x30);
  expect((await run(host)).finding("vlcd-out-of-range")?.message).toBe(message);
});

test("too high a V0 does no harm while the chip sleeps", async () => {
  const host = fresh()
    .command(0x39, 0x35, 0xb1, 255)
    .wait(200 * MS)
    .command(0xb1, 60, 0x30, 0x38);
  expect((await run(host)).codes).not.toContain("vlcd-out-of-range");
});

test("Power control never sent after a reset is reported, unless the supply is external", async () => {
  const host = hostFor("ist3931", "spi4").reset().command(0x91, 0xa4, 0x3d).data([1]);
  expect((await run(host)).finding("power-sequence").message).toContain("Power control is never sent");
  expect((await run(host, { externalSupply: true })).codes).not.toContain("power-sequence");
});

test("with every circuit off, the finding points to --external-supply", async () => {
  const host = hostFor("ist3931", "spi4").reset().command(0x2c, 0x91, 0xa4, 0x3d).data([1]);
  expect((await run(host)).finding("lcd-power-off").fix).toContain("--external-supply");
});

test.each([
  [0x50, false],
  [0x5f, true],
  [0x40, true],
])("status %d is a mismatch: %s, since the low bits are 0 and the reset is long over", async (status, isWrong) => {
  const { codes } = await run(fresh("8080").read(false, status), { bus: "8080" });
  expect(codes.includes("read-mismatch")).toBe(isWrong);
});

test("the byte read after 8Ch in MTP mode is the stored offset", async () => {
  const host = fresh("8080").command(0x80, 0x80, 0x80, 0x80, 0xa2, 0x1e, 0x8c).read(false, 0x1d).command(0xe3);
  const { lines, codes } = await run(host, { bus: "8080" });
  expect([lines.at(-2), codes.includes("read-mismatch")]).toEqual(["Read MTP: stored contrast offset -3", false]);
});

const readI2c = (host, value) =>
  host
    .start()
    .byte((host.address << 1) | 1)
    .byte(value, false)
    .stop();

test("on I2C, what is read after 77h is RAM, in every transfer until the next word", async () => {
  const host = fresh("i2c").data([0x12]).command(0xc0, 0x77);
  readI2c(readI2c(host, 0), 0x12).data([0x80]);
  const { words, lit, codes } = await run(host, { bus: "i2c" });
  expect([words.slice(-3), lit("ram").at(-1)]).toEqual([["DR 00", "DR 12", "D 80"], "16,0"]);
  expect(codes).not.toContain("read-mismatch");
});

test("an I2C read that nothing asked for is not blamed on the wiring", async () => {
  const { codes, finding } = await run(readI2c(fresh("i2c"), 0xff), { bus: "i2c" });
  expect([codes.includes("read-mismatch"), finding("invalid-read").severity]).toEqual([false, "info"]);
});

test("setting AX before AY is noted", async () => {
  expect((await run(fresh().command(0xc1, 0x02, 0x10).data([1]))).finding("addressing-mode").severity).toBe("info");
  expect((await run(fresh().command(0x02, 0x10, 0xc1).data([1]))).finding("addressing-mode")).toBeUndefined();
});

test.each([
  [17, "addressing-mode"],
  [18, undefined],
])("a frame of %d bytes a row in one run gives the error %s", async (bytes, code) => {
  const host = fresh()
    .command(0x90, 0xa1)
    .data([1, ...repeat(0, bytes * 16 - 1)]);
  expect((await run(host)).errors[0]).toBe(code);
});

test("an initialisation and a few bytes are enough to name the chip", async () => {
  const host = fresh().command(0xb1, 60, 0x30, 0x60, 0xb2, 0x80, 0x02, 0x40, 0x50, 0x00, 0x10, 0xc0).data([1, 2]);
  expect((await decode(host)).report.chip).toBe("ist3931");
});
