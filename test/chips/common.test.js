import { describe, expect, test } from "vitest";
import { decode, hostFor } from "../support.js";

const fresh = (chip) => hostFor(chip, "spi4").reset();
const run = (chip, host, options) => decode(host, { chip, bus: "spi4", ...options });

describe("SSD1306", () => {
  const upright = () => fresh("ssd1306").command(0x8d, 0x14, 0xa1, 0xc8, 0xaf);

  test.each([
    ["horizontal", 0, ["4,8", "5,9", "4,18"]],
    ["vertical", 1, ["4,8", "5,10", "4,17"]],
    ["page", 2, ["5,9", "4,10"]],
  ])("%s addressing fills its window in that order", async (_, mode, lit) => {
    expect((await run("ssd1306", upright().command(0x20, mode, 0x21, 4, 5, 0x22, 1, 2).data([1, 2, 4]))).lit()).toEqual(
      lit,
    );
  });

  test("with 48 rows and an offset of 8, row 0 is on COM 56, or on COM 55 when the scan is reversed", async () => {
    const on = async (scan) =>
      (
        await run("ssd1306", fresh("ssd1306").command(0xaf, 0xa8, 47, 0xd3, 8, scan).data([1]), {
          panel: { seg: "0-127", com: "0-63" },
        })
      ).lit();
    expect([await on(0xc0), await on(0xc8)]).toEqual([["0,56"], ["0,55"]]);
  });

  test("a later remap does not move what is already written", async () => {
    expect((await run("ssd1306", upright().data([1]).command(0xa0))).lit()).toEqual(["0,0"]);
  });

  test("a scroll set-up takes its six parameters", async () => {
    const { lines } = await run("ssd1306", upright().command(0x27, 0, 1, 7, 3, 0, 0xff, 0x2f));
    expect(lines.at(-2)).toBe("Horizontal scroll set-up: to the left, from page 1, a step every 2 frames, to page 3");
  });
});

test("the SH1106's glass starts at column 2, and SSD1306 opcodes do it no harm", async () => {
  const { lit, codes } = await run(
    "sh1106",
    fresh("sh1106").command(0x8d, 0x14, 0x20, 0x00, 0x2e, 0xa1, 0xc8, 0xaf, 0xb0, 0x10, 0x02).data([1]),
  );
  expect([lit(), codes]).toEqual([["0,0"], ["ram-unwritten"]]);
});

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
