import { describe, expect, test } from "vitest";
import { bench } from "./bench.js";
import {
  byOpcode,
  chipOf,
  figures,
  keysWith,
  opcodesWhere,
  parameters,
  resetValues,
  supplyOf,
  zeros,
} from "./restated.js";
import { BLUE, bytes16, GREEN, linesOf, RED } from "./tft-support.js";

const ssd1331 = (...steps) =>
  bench("ssd1331")
    .reset()
    .send([0xad, 0x8e], [0xa0, 0x40], ...steps);
const ssd1351 = (...steps) =>
  bench("ssd1351")
    .reset()
    .send(...steps);
const pixels = (...colours) => [0x5c, ...bytes16(colours)];
const ramp = (count) => Array.from({ length: count }, (_, i) => i);
const dot = (x, y) => [[0x15, x, x], [0x75, y, y], pixels(RED)];

describe("the datasheets' tables", () => {
  const BOTH = "15:2 75:2 A0-A2:1 A4-A7 AE-AF B1:1 B3:1 B9 BB:1 BE:1 E3 FD:1";

  test.each([
    [
      "ssd1331",
      "00 21:7 22:10 23:6 24-25:4 26:1 27:5 2E-2F 81-83:1 87:1 8A-8C:1 A8:1 AB:5 AC AD:1 B0:1 B8:32 BC-BD",
      "00 24 27 AB AC B8 BC BD E3",
    ],
    ["ssd1351", "5C-5D 96:5 9E-9F AB:1 AD B0 B2:3 B4:3 B5-B6:1 B8:63 C1:3 C7:1 CA:1 D1", "5D 96 9E 9F AD B0 B8 D1 E3"],
  ])("the %s has these commands, of which few drivers send some", (chip, own, rareOnes) => {
    expect([parameters(chip), opcodesWhere(chip, ({ rare }) => rare)]).toEqual([byOpcode(BOTH, own), rareOnes]);
  });

  const RESET = {
    ...zeros("DON ALL_ON ALL_OFF INVERT XS YS START SCAN BGR REMAP VERTICAL SCROLLING LOCK"),
    FORMAT: 1,
    MASTER: 15,
    FOSC: 13,
  };

  test("the SSD1331's reset values", () => {
    expect(resetValues("ssd1331")).toEqual({
      ...{ ...RESET, ...zeros("OFFSET SPLIT DIVIDER FILL REVERSE"), XE: 95, YE: 63, MUX: 63, SUPPLY: 1 },
      ...{ CONTRAST_A: 0x80, CONTRAST_B: 0x80, CONTRAST_C: 0x80, PHASE1: 4, PHASE2: 7, PRECHARGE: 31, VCOMH: 31 },
    });
  });

  test("the SSD1351's reset values", () => {
    expect(resetValues("ssd1351")).toEqual({
      ...{ ...RESET, XE: 127, YE: 127, MUX: 127, OFFSET: 0x60, SPLIT: 1, DIVIDER: 1, REGULATOR: 1 },
      ...{
        CONTRAST_A: 0x8a,
        CONTRAST_B: 0x51,
        CONTRAST_C: 0x8a,
        PHASE1: 2,
        PHASE2: 8,
        PHASE3: 8,
        PRECHARGE: 0x17,
        VCOMH: 5,
      },
    });
  });

  test.each(["ssd1331", "ssd1351"])("these settings of the %s change the screen at once", (chip) => {
    expect(keysWith(chip, "visible")).toBe("ALL_OFF ALL_ON BGR DON INVERT MUX OFFSET SCAN START");
  });

  test("these are set twice in a row by working drivers, and the corners of a drawing are no state", () => {
    expect(keysWith("ssd1331", "stepped")).toBe(
      "ALL_OFF ALL_ON BGR CONTRAST_A CONTRAST_B CONTRAST_C DON FILL FORMAT LOCK MASTER REMAP REVERSE SCAN SPLIT START VERTICAL XE XS YE YS",
    );
    expect([keysWith("ssd1331", "operand"), keysWith("ssd1331", "contrast")]).toEqual(["X0 X1 X2 Y0 Y1 Y2", "MASTER"]);
  });

  test.each([
    [
      "ssd1331",
      "spi4",
      {
        tcycle: 150,
        tAS: 40,
        tAH: 40,
        tCSS: 75,
        tCSH: 60,
        tDSW: 40,
        tDHW: 40,
        tCLKL: 75,
        tCLKH: 75,
        tRES: 3000,
        tR: 15,
      },
    ],
    ["ssd1331", "8080", { "tcycle write": 130, tDHW: 10, tPWLR: 150 }],
    [
      "ssd1331",
      "6800",
      { "tcycle write": 130, "tcycle read": 200, tAS: 0, tAH: 10, tDHW: 10, "PWCSL read": 100, "PWCSH read": 100 },
    ],
    ["ssd1351", "spi4", { tcycle: 220, tAH: 42, tDHW: 20, tRES: 2000, tR: 15 }],
    ["ssd1351", "spi3", { tcycle: 220, tCSH: 44, tDHW: 20 }],
    ["ssd1351", "8080", { tOH: 46, tPWLR: 150 }],
    ["ssd1351", "6800", { tAS: 24, "tcycle read": 320 }],
  ])("the %s's limits on %s", (chip, bus, table) => {
    expect(figures(chip, bus)).toMatchObject(table);
  });

  test("the supplies", () => {
    expect(["ssd1331", "ssd1351"].map(supplyOf)).toEqual([
      [2.4, 3.5],
      [1.65, 3.5],
    ]);
  });

  test.each([
    ["ssd1331", [0x87, 6], "current 7/16"],
    ["ssd1331", [0xa8, 31], "rows 32"],
    ["ssd1331", [0xb3, 0xf1], "oscillator level 15, divided by 2"],
    ["ssd1331", [0xbb, 0x3e], "pre-charge about 0.50 VCC"],
    ["ssd1331", [0xbe, 0x20], "VCOMH about 0.64 VCC"],
    ["ssd1351", [0xb1, 0x32], "phase 1 5 clocks, phase 2 3 clocks"],
    ["ssd1351", [0xb3, 0xf3], "oscillator level 15, divided by 8"],
    ["ssd1351", [0xbb, 0x1f], "pre-charge about 0.60 VCC"],
    ["ssd1351", [0xbe, 5], "VCOMH about 0.82 VCC"],
  ])("the %s logs %j in plain units", (chip, step, detail) => {
    expect(bench(chip).send(step).log[0].detail).toBe(detail);
  });

  test("a multiplex ratio under 16 is reserved", () => {
    expect([ssd1331([0xa8, 15]).codes, ssd1331([0xa8, 14]).codes]).toEqual([[], ["reserved-value"]]);
  });
});

describe("display data", () => {
  test.each([
    [0x00, [0xe0]],
    [0x40, [0xf8, 0]],
    [0x80, [0x3f, 0, 0]],
  ])("of the SSD1331 with remap %i is red as %j", (remap, bytes) => {
    expect(ssd1331([0xa0, remap]).data(bytes).ram(0, 0)).toBe(0xff0000);
  });

  test.each([
    [0x00, "4,6 5,6 4,7", 5, 6],
    [0x01, "4,6 5,6 4,7", 4, 7],
    [0x02, "122,6 123,6 123,7", 122, 6],
  ])("with remap %i fills its window, and goes on there after another command", (remap, lit, x, y) => {
    const oled = ssd1351([0xa0, remap], [0x15, 4, 5], [0x75, 6, 7], pixels(RED), [0xaf], pixels(GREEN, BLUE));
    expect([oled.lit("ram").join(" "), oled.ram(x, y)]).toEqual([lit, 0x00ff00]);
  });

  test("goes on from the same pixel after a command, when it runs down the columns", () => {
    expect(ssd1331([0xa0, 0x41], [0x15, 4, 5], [0x75, 6, 8]).data(0xf8, 0).send([0xaf]).data(0, 0x1f).ram(4, 7)).toBe(
      0x0000ff,
    );
  });

  test("starts at the first pixel after a reset", () => {
    const oled = ssd1331([0x15, 5, 9], [0x75, 5, 9]).reset().data(0xff, 0xff);
    expect([oled.lit("ram"), oled.lines.at(-1)]).toEqual([["0,0"], "Write data: 2 bytes at column 0, row 0"]);
  });

  test("is ignored by the SSD1351 without Write RAM, which is an objection once a command has come", () => {
    const oled = ssd1351([0xaf, 0xff, 0xff]);
    expect([oled.lit("ram"), oled.lines.at(-1), oled.score.objections.length]).toEqual([
      [],
      expect.stringMatching(/^Ignored/),
      1,
    ]);
    expect(bench("ssd1351").data(1).score.objections).toEqual([]);
  });

  test("is not held to a window of which only one side is known", () => {
    const codesOf = (...window) =>
      bench("ssd1351").send([0xa0, 0x74], ...window, pixels(...ramp(129 * 2 + 9)), [0xaf]).codes;
    expect(
      [codesOf([0x75, 0, 1]), codesOf([0x15, 0, 127], [0x75, 0, 1])].map((codes) => codes.includes("window-overrun")),
    ).toEqual([false, true]);
  });

  test("of another depth is told which bits select it", () => {
    const bytes = Array.from({ length: 3 * 16 }, (_, i) => i);
    expect(ssd1351([0x15, 0, 3], [0x75, 0, 3], [0x5c, ...bytes], [0xaf]).finding("pixel-format").fix).toContain(
      "with 10 in",
    );
  });

  test.each([
    [0x74, false],
    [0x75, false],
    [0x77, true],
    [0x65, true],
  ])("with remap %i is a picture on its side: %s", (remap, isTurned) => {
    expect(ssd1351([0xa0, remap], pixels(RED)).model.axes.transposed).toBe(isTurned);
  });
});

describe("the screen", () => {
  test("scans its rows from the start line and the offset, in either direction", () => {
    const rows = (remap) =>
      [0, 31, 32].map((com) => ssd1331([0xa0, remap], [0xa8, 31], [0xa1, 40], [0xa2, 2]).model.row(com));
    expect([rows(0x40), rows(0x50)]).toEqual([
      [42, 9, -1],
      [9, 42, -1],
    ]);
  });

  test.each([
    ["ssd1331", 0xa4, 0xff0000, undefined],
    ["ssd1331", 0xa5, 0xffffff, "all-pixels-on"],
    ["ssd1331", 0xa6, 0x000000, "picture-hidden"],
    ["ssd1331", 0xa7, 0x00ffff, undefined],
    ["ssd1331", 0xae, 0xff0000, "display-off"],
    ["ssd1351", 0xa4, 0x000000, "picture-hidden"],
    ["ssd1351", 0xa6, 0xff0000, undefined],
  ])("of the %s after %i shows red as %i", (chip, opcode, colour, blocker) => {
    const oled = bench(chip).reset().command(0xaf, opcode);
    expect([oled.model.tone(0xff0000, 0, {}), oled.blocker]).toEqual([colour, blocker]);
  });

  test("is switched on by ACh too", () => {
    expect(ssd1331([0xac]).blocker).toBeUndefined();
  });

  test("swaps red and blue where the colour order is not the panel's", () => {
    const [bgr, rgb] = [{ bgr: true }, {}].map((panel) => ssd1351([0xa0, 0x74]).model.tone(0xff0000, 0, panel));
    expect([bgr, rgb, bench("ssd1351").model.tone(0xff0000, 0, { bgr: true })]).toEqual([0xff0000, 0x0000ff, 0xff0000]);
  });

  test("has the colour order that the firmware sets, and the usual panel's if it sets none", () => {
    const orders = [[[0xa0, 0x74]], [[0xa0, 0x70]], []].map((steps) => ssd1351(...steps).model.panel.bgr);
    expect([...orders, chipOf("ssd1351").panels["128x96"].bgr]).toEqual([true, false, true, true]);
  });

  test("is 128x96 if just that is written after a reset, and otherwise has the rows that are scanned", () => {
    const heightOf = (oled, bottom) =>
      oled.send([0xa0, 0x74], [0xa2, 0], ...dot(0, 0), ...dot(127, bottom)).model.panel.com.length;
    expect([
      heightOf(ssd1351(), 95),
      heightOf(ssd1351(), 90),
      heightOf(bench("ssd1351"), 95),
      heightOf(ssd1351([0xca, 63]), 9),
    ]).toEqual([96, 128, 128, 64]);
  });

  test.each(["ssd1331", "ssd1351"])(
    "of the %s is assumed to be on and upright in a capture that starts late",
    (chip) => {
      const oled = bench(chip).send([0x15, 1, 1], [0x75, 2, 2]);
      const drawn = chip === "ssd1351" ? oled.send(pixels(RED)) : oled.data(0xf8, 0);
      expect([drawn.lit(), drawn.blocker, linesOf(drawn).split(" ")[1]]).toEqual([
        ["1,2"],
        undefined,
        `${drawn.model.height - 1}-0`,
      ]);
    },
  );

  test("of the SSD1351 is assumed to have its odd and even rows split, as after a reset", () => {
    expect([bench("ssd1351"), bench("ssd1331")].map(({ model }) => model.settings.SPLIT.value)).toEqual([1, 1]);
  });

  test("does not show the chip's own scrolling, and the report says so", () => {
    expect([0x2e, 0x2f].map((opcode) => ssd1331([opcode]).finding("not-modelled")?.severity)).toEqual([
      undefined,
      "info",
    ]);
  });
});

describe("the SSD1331", () => {
  const WHITE = [0x3e, 0x3f, 0x3e];

  test("ignores the top two bits of a row", () => {
    expect(ssd1331([0x15, 3, 3], [0x75, 0x45, 0x45]).data(0xff, 0xff).lit("ram")).toEqual(["3,5"]);
  });

  test("draws a line through both of its ends, in three 6-bit components", () => {
    const oled = ssd1331([0x21, 5, 1, 2, 2, 0x20, 0x10, 0x02]);
    expect([oled.lit("ram"), oled.ram(2, 2)]).toEqual([["4,1", "5,1", "2,2", "3,2"], 0x844108]);
    expect(ssd1331([0x21, 7, 7, 7, 7, ...WHITE]).lit("ram")).toEqual(["7,7"]);
  });

  test("draws a rectangle's outline, and fills it while filling is on", () => {
    const rectangle = [0x22, 1, 1, 3, 3, ...WHITE, 0, 0x3f, 0];
    expect(ssd1331(rectangle).lit("ram")).toEqual(["1,1", "2,1", "3,1", "1,2", "3,2", "1,3", "2,3", "3,3"]);
    expect(ssd1331([0x26, 1], rectangle).ram(2, 2)).toBe(0x00ff00);
  });

  test("copies what is written, inverted if it is told to, and clips at the edge", () => {
    const copied = (mode, x) => ssd1331([0x21, 1, 2, 2, 2, 0x3e, 0, 0], [0x26, mode], [0x23, 1, 1, 2, 2, x, 20]);
    expect([copied(0, 10).ram(10, 20), copied(0, 10).ram(11, 21), copied(0x10, 10).ram(10, 21)]).toEqual([
      undefined,
      0xff0000,
      0x00ffff,
    ]);
    expect([copied(0, 95).lit("ram"), copied(0, 95).codes]).toEqual([["1,2", "2,2", "95,21"], []]);
  });

  test("dims a window to a quarter, but leaves its darkest levels and unwritten pixels alone", () => {
    const oled = ssd1331([0x21, 0, 0, 0, 0, 0x3e, 0x0f, 0x20], [0x24, 0, 0, 1, 1]);
    expect([oled.ram(0, 0), oled.ram(1, 1)]).toEqual([0x3f3c21, undefined]);
  });

  test("clears a window, which counts as display data", () => {
    const oled = ssd1331([0x25, 0, 0, 1, 1]);
    expect([oled.ram(1, 1), oled.model.usage]).toMatchObject([
      0,
      { dataWords: 1, firstData: oled.now - 1000, lastData: oled.now },
    ]);
  });

  test("must be told to use the external supply, and an initialisation that never does speaks against it", () => {
    const started = (...steps) =>
      bench("ssd1331")
        .reset()
        .send([0xa8, 63], ...steps, [0xaf])
        .data(0, 0);
    expect([started([0xad, 0x8e]).codes, started([0xad, 0x8f]).codes]).toEqual([[], ["power-sequence"]]);
    expect(
      [started([0xad, 0x8e]), started(), bench("ssd1331").command(0xaf)].map(({ score }) => score.objections.length),
    ).toEqual([0, 1, 0]);
  });
});

describe("an SSD1351 whose parameters come with D/C low", () => {
  const sent = (...bytes) => ssd1351().command(bytes);

  test("keeps its values, logs each byte, and says so", () => {
    const oled = sent(0xa2, 0x00, 0xaf);
    expect([oled.setting("OFFSET"), oled.finding("command-cut-short").severity, oled.codes]).toEqual([
      0x60,
      "info",
      [],
    ]);
    expect(oled.lines.slice(1, 3)).toEqual(["Display offset: no effect", "Parameter: sent with D/C low"]);
    expect([oled.score.objections.length, oled.score.rows.size]).toEqual([1, 2]);
  });

  test("is warned of a window that is lost, also at the end of the capture", () => {
    expect([sent(0x15, 8, 9).finish().codes, sent(0x15, 0, 127).finish().codes]).toEqual([["command-cut-short"], []]);
  });

  test("obeys a byte that is a whole command", () => {
    expect(sent(0xa1, 0xaf).setting("DON")).toBe(1);
  });

  test("takes a byte for a command if data follows it, or if too few come", () => {
    expect(sent(0xa1, 0xa2).data(7).setting("OFFSET")).toBe(7);
    expect(sent(0x15, 0x99, 0xaf).codes).toContain("unknown-command");
  });

  test("forgets them at a reset", () => {
    expect(sent(0x15, 0x99).reset().command(0xaf).codes).toEqual([]);
  });
});
