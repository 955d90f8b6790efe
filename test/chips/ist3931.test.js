import { expect, test } from "vitest";
import { decode, hostFor, repeat } from "../support.js";

const fresh = () => hostFor("ist3931", "spi4").reset().command(0x3d, 0x91, 0xa4);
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
