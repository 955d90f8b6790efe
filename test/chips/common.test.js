import { describe, expect, test } from "vitest";
import { decode, hostFor } from "../support.js";

const fresh = (chip) => hostFor(chip, "spi4").reset();
const run = (chip, host, options) => decode(host, { chip, bus: "spi4", ...options });

test("the ST7565's V0 is ratio x (1 - (63 - volume) / 162) x 2.1 V", async () => {
  expect((await run("st7565", fresh("st7565").command(0x24, 0x81, 63))).lines.at(-1)).toBe(
    "Electronic volume: volume 63 (V0 10.50 V)",
  );
});

describe("ST7735", () => {
  const awake = (madctl = 0xc0, format = 5) =>
    fresh("st7735").command(0x11, 0x29, 0x36).data([madctl]).command(0x3a).data([format]);
  const at = (host, x, y) =>
    host
      .command(0x2a)
      .data([0, x, 0, x + 1])
      .command(0x2b)
      .data([0, y, 0, y + 1])
      .command(0x2c);

  test.each([
    [12, 3, [0xf8, 0x00, 0x0f], [255, 136, 0]],
    [16, 5, [0xfc, 0x00, 0x00, 0x1f], [255, 130, 0]],
    [18, 6, [0xfc, 0x80, 0x00, 0, 0, 0xfc], [255, 130, 0]],
  ])("pixels of %i bits are unpacked", async (_, format, bytes, first) => {
    const { colour } = await run("st7735", at(awake(0xc0, format), 0, 0).data(bytes));
    expect([colour(0, 0), colour(1, 0)]).toEqual([first, [0, 0, 255]]);
  });

  test.each([
    [0xc0, "5,9"],
    [0x00, "122,150"],
    [0x80, "122,9"],
    [0xa0, "118,5"],
  ])("MADCTL %i puts column 5, row 9 at %s", async (madctl, place) => {
    expect((await run("st7735", at(awake(madctl), 5, 9).data([0xff, 0xff]))).lit()).toEqual([place]);
  });

  test.each([
    [2, 1, "128x160-offset"],
    [2, 3, "128x128"],
  ])("a first window at %i,%i is the corner of the %s module", async (x, y, panel) => {
    const { report, colour } = await run("st7735", at(awake(0xc8), x, y).data([0xf8, 0]));
    expect([report.panel, colour(0, 0)]).toEqual([panel, [255, 0, 0]]);
  });

  test("the 80x160 module needs inversion on", async () => {
    const { report, colour } = await run("st7735", at(awake(0xc8).command(0x21), 26, 1).data([0xf8, 0]));
    expect([report.panel, colour(0, 0)]).toEqual(["80x160", [255, 0, 0]]);
  });

  test("scrolling moves the rows between the fixed areas", async () => {
    const host = at(awake(0), 0, 20)
      .data([0xff, 0xff])
      .command(0x33)
      .data([0, 10, 0, 140, 0, 10])
      .command(0x37)
      .data([0, 15]);
    expect((await run("st7735", host, { panel: { seg: "0-127", com: "0-159" } })).lit()).toEqual(["0,15"]);
  });
});
