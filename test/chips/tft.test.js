import { describe, expect, test } from "vitest";
import { SpiHost } from "../../captures/generator/buses.js";
import { decode, hostFor, MS, repeat } from "../support.js";
import { BLUE, bytes16, GREEN, RED, started, write } from "./tft-support.js";

const ramp = (count) => Array.from({ length: count }, (_, i) => i * 33);

test("a window from 52,40 on an ST7789 is the 135x240 module", async () => {
  const { report, lit } = await decode(write(started("st7789"), [52, 40, 1, 1], bytes16([RED])), { chip: "st7789" });
  expect([report.screen.width, report.screen.height, lit()]).toEqual([135, 240, ["0,0"]]);
});

test("the BGR bit is taken to suit the glass, unless a preset says otherwise", async () => {
  const host = write(started("st7735", 0xc8), [0, 0, 1, 1], bytes16([RED]));
  expect((await decode(host, { chip: "st7735" })).colour(0, 0)).toEqual([255, 0, 0]);
  expect((await decode(host, { chip: "st7735", panel: "128x160" })).colour(0, 0)).toEqual([0, 0, 255]);
});

test("data beyond its window goes on at the window's own first row", async () => {
  const host = write(started("st7789"), [3, 5, 1, 2], bytes16([RED, GREEN, BLUE]));
  const { colour, lit } = await decode(host, { chip: "st7789" });
  expect([lit("ram"), colour(3, 5, "ram")]).toEqual([
    ["3,5", "3,6"],
    [0, 0, 255],
  ]);
});

test.each([
  [239, 319, ["239,319"]],
  [240, 0, []],
  [0, 320, []],
])("a pixel for %i,%i of the ILI9341's 240x320 RAM lands at %j", async (x, y, pixels) => {
  const { lit } = await decode(write(started("ili9341"), [x, y, 1, 1], bytes16([RED])), { chip: "ili9341" });
  expect(lit("ram")).toEqual(pixels);
});

test.each([
  [102, "pass"],
  [98, "fail"],
])("the ILI9341 writes at 10 MHz at most, so a cycle of %i ns gets %s", async (cycle, verdict) => {
  const host = new SpiHost({ half: cycle / 2 }).command(0x11, 0x29);
  const { rule } = await decode(host, { chip: "ili9341", sampleRate: 1e9 });
  expect(rule("clock-cycle")).toMatchObject({ limitNs: 100, verdict });
});

test("a 16-bit bus carries a pixel in each word", async () => {
  const { colour } = await decode(write(started("ili9341", 0x48, "8080", 16), [0, 0, 2, 1], [RED, GREEN]), {
    chip: "ili9341",
  });
  expect([...colour(0, 0), ...colour(1, 0)]).toEqual([255, 0, 0, 0, 255, 0]);
});

test("mid-run, a window that fits only on its side exchanges rows and columns", async () => {
  const host = write(write(hostFor("st7789", "spi4"), [5, 0, 1, 1], bytes16([RED])), [300, 0, 1, 1], bytes16([RED]));
  const { lit, codes } = await decode(host, { chip: "st7789" });
  expect(lit("ram")).toEqual(["239,5", "239,300"]);
  expect(codes).not.toContain("address-range");
});

test("mid-run, three bytes a pixel prove the 18-bit format", async () => {
  const host = write(hostFor("ili9488", "spi4"), [0, 0, 4, 4], repeat([0xfc, 0, 0], 16).flat());
  const { colour, lit } = await decode(host, { chip: "ili9488" });
  expect([colour(3, 3), lit().length]).toEqual([[255, 0, 0], 16]);
});

test("pixels for a window one larger each way are an overrun that names the size", async () => {
  const { finding } = await decode(write(started("st7789"), [0, 0, 7, 7], bytes16(ramp(64))), { chip: "st7789" });
  expect(finding("window-overrun").fix).toContain("8x8");
});

test.each([
  ["a window left unfilled", ramp(37)],
  ["frame after frame in one window", ramp(192)],
  ["a fill of one colour that runs over", repeat(RED, 100)],
])("%s is no fault", async (_, pixels) => {
  const { finding } = await decode(write(started("st7789"), [0, 0, 8, 8], bytes16(pixels)), { chip: "st7789" });
  expect([finding("window-overrun"), finding("pixel-format")]).toEqual([undefined, undefined]);
});

test("16-bit pixels at the 18-bit format ask for COLMOD 55h", async () => {
  const host = write(started("ili9341").command(0x3a).data([0x66]), [0, 0, 8, 8], bytes16(ramp(64)));
  expect((await decode(host, { chip: "ili9341" })).finding("pixel-format").fix).toContain("55h");
});

test("pure colours sent low byte first are a warning, and sent high byte first are not", async () => {
  const bytes = bytes16([RED, GREEN, BLUE]);
  const finding = async (data) =>
    (await decode(write(started("st7789"), [0, 0, 3, 1], data), { chip: "st7789" })).finding("pixel-byte-order");
  expect(await finding(bytes)).toBeUndefined();
  expect((await finding(bytes.reverse())).severity).toBe("warning");
});

test("the ST7735's frame-rate and power fields are logged in plain units", async () => {
  const host = started("st7735").command(0xb1).data([5, 0x3c, 0x3c]).command(0xc0).data([0xa2, 2, 0x84]);
  const log = (await decode(host, { chip: "st7735" })).lines.join("\n");
  expect(log).toMatch(/frame rate 60(\.\d+)? Hz/);
  expect(log).toMatch(/AVDD 5\.00 V, GVDD 4\.60 V, GVCL -4\.60 V/);
});

test("the SSD1331 draws a filled rectangle, copies it and clears a window", async () => {
  const host = hostFor("ssd1331", "spi4").reset().command(0xa0, 0x72, 0xaf, 0x26, 1);
  host.command(0x22, 0, 0, 2, 2, 62, 0, 0, 0, 63, 0, 0x23, 0, 0, 2, 2, 10, 10, 0x25, 0, 0, 2, 2);
  const { colour, lit } = await decode(host, { chip: "ssd1331" });
  expect([colour(10, 10), colour(11, 11), lit().length]).toEqual([[255, 0, 0], [0, 255, 0], 9]);
});

test("an SSD1351 that is written on 96 rows has the 128x96 glass", async () => {
  const host = hostFor("ssd1351", "spi4")
    .reset()
    .command(0xa0)
    .data([0x74])
    .command(0xa2)
    .data([0])
    .command(0xa1)
    .data([96])
    .command(0xaf);
  for (const [x, y] of [
    [0, 0],
    [127, 95],
  ])
    host
      .command(0x15)
      .data([x, x])
      .command(0x75)
      .data([y, y])
      .command(0x5c)
      .data(bytes16([RED]));
  const { report, lit } = await decode(host, { chip: "ssd1351" });
  expect([report.screen.height, lit()]).toEqual([96, ["0,0", "127,95"]]);
});

describe("ST7735", () => {
  const run = (host, options) => decode(host, { chip: "st7735", bus: "spi4", ...options });
  const awake = (madctl = 0xc0, format = 5) =>
    hostFor("st7735", "spi4").reset().command(0x11, 0x29, 0x36).data([madctl]).command(0x3a).data([format]);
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
    const { colour } = await run(at(awake(0xc0, format), 0, 0).data(bytes));
    expect([colour(0, 0), colour(1, 0)]).toEqual([first, [0, 0, 255]]);
  });

  test.each([
    [0xc0, "5,9"],
    [0x00, "122,150"],
    [0xa0, "118,5"],
  ])("MADCTL %i puts column 5, row 9 at %s", async (madctl, place) => {
    expect((await run(at(awake(madctl), 5, 9).data([0xff, 0xff]))).lit()).toEqual([place]);
  });

  test("firmware that draws with MY alone has mirrored glass, so its picture is not mirrored", async () => {
    expect((await run(at(awake(0x80), 5, 9).data([0xff, 0xff]))).lit()).toEqual(["5,9"]);
  });

  test.each([
    [2, 1, "128x160-offset"],
    [2, 3, "128x128"],
  ])("a first window at %i,%i is the corner of the %s module", async (x, y, panel) => {
    const { report, colour } = await run(at(awake(0xc8), x, y).data([0xf8, 0]));
    expect([report.panel, colour(0, 0)]).toEqual([panel, [255, 0, 0]]);
  });

  test("the 80x160 module needs inversion on", async () => {
    const { report, colour } = await run(at(awake(0xc8).command(0x21), 26, 1).data([0xf8, 0]));
    expect([report.panel, colour(0, 0)]).toEqual(["80x160", [255, 0, 0]]);
  });

  test("scrolling moves the rows between the fixed areas", async () => {
    const host = at(awake(0), 0, 20)
      .data([0xff, 0xff])
      .command(0x33)
      .data([0, 10, 0, 140, 0, 10])
      .command(0x37)
      .data([0, 15]);
    expect((await run(host, { panel: { seg: "0-127", com: "0-159" } })).lit()).toEqual(["0,15"]);
  });
});

test.each([
  ["st7789", 0xb7, [0x35], "VGH 13.26 V, VGL -10.43 V"],
  ["st7789", 0xc3, [0x15], "GVDD 4.60 V above VCOM"],
  ["st7789", 0xc4, [0x21], "VDV 0.03 V"],
  ["st7789", 0xd0, [0xa4, 0xa1], "AVDD 6.80 V, AVCL -4.80 V"],
  ["st7796", 0xc0, [0x80, 0x25], "AVDD 6.60 V, AVCL -4.40 V, VGH 13.26 V, VGL -10.43 V"],
  ["st7796", 0xc5, [0x1c], "VCOM 1.00 V"],
])("the %s logs command %i with %j as %s", async (chip, opcode, parameters, detail) => {
  expect((await decode(started(chip).command(opcode).data(parameters), { chip })).log.at(-1).detail).toBe(detail);
});

test("a capture that ends just after Display On does not prove that nothing is ever written", async () => {
  const severityAfter = async (wait) =>
    (await decode(started("st7789").wait(wait), { chip: "st7789" })).finding("ram-unwritten").severity;
  expect([await severityAfter(20 * MS), await severityAfter(700 * MS)]).toEqual(["warning", "error"]);
});
