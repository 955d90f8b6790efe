import { describe, expect, test } from "vitest";
import { adviceOf, bench, lastLine, panelOf, pattern, readsOf, repeat, severityOf, upTo, watch } from "./support.js";

const fresh = (chip = "ssd1327", options = {}) => bench(chip, { bus: "spi4", ...options }).reset();
const WRITE = 0x5c;

/** A chip that is on, whose panel is these SEG lines of COM 0. */
const strip = (chip, seg) => fresh(chip, { panel: { seg, com: "0" } }).command(0xaf);
const greys = (display) => [...display.picture().pixels].map((pixel) => pixel / 0x111111);

describe("the remaps", () => {
  // SSD1327 tables 7-6 and 7-8.
  test.each([
    [0x00, "0-1", [12, 3]],
    [0x02, "0-1", [3, 12]],
    [0x01, "126-127", [12, 3]],
    [0x03, "126-127", [3, 12]],
  ])("of the SSD1327 at %i put a first byte of 3Ch on SEG %s", (remap, seg, shown) => {
    expect(greys(strip("ssd1327", seg).command(0xa0, remap).data(0x3c))).toEqual(shown);
  });

  test.each([
    [0x04, "4-7", [1, 2, 3, 4]],
    [0x00, "4-7", [4, 3, 2, 1]],
    [0x06, "472-475", [4, 3, 2, 1]],
  ])("of the SSD1322 at %i put the four pixels of column 1 on SEG %s", (remap, seg, shown) => {
    expect(greys(strip("ssd1322", seg).send([0xa0, remap, 0x11], [0x15, 1, 2], [WRITE, 0x12, 0x34]))).toEqual(shown);
  });

  test("leave the first nibble on the left where they are not known, or the SEG sides are swapped", () => {
    const left = (display) => display.data(0x3c).ram(0, 0) / 0x111111;
    expect([left(bench("ssd1327")), left(fresh("ssd1362").command(0xa0, 0x80)), left(fresh("ssd1362"))]).toEqual([
      3, 3, 12,
    ]);
  });

  test("must have the module's odd/even split, and the fix keeps the rest", () => {
    expect(fresh("ssd1327", { panel: "128x128" }).command(0xa0, 0x11).finding("panel-mismatch").fix).toContain(
      "A0h 51h",
    );
  });
});

describe("the display modes", () => {
  test.each([
    [0xa4, [1, 14]],
    [0xa5, [15, 15]],
    [0xa6, [0, 0]],
    [0xa7, [14, 1]],
  ])("show greys 1 and 14 after %i as %j", (mode, shown) => {
    expect(greys(strip("ssd1327", "0-1").command(0xa0, 2, mode).data(0x1e))).toEqual(shown);
  });

  test("that hide the picture name the chip's own command for normal display", () => {
    const fix = (chip, mode) => fresh(chip).command(0xaf, mode).model.visibility.blocker.fix;
    expect([fix("ssd1327", 0xa6), fix("ssd1322", 0xa4)]).toEqual([
      expect.stringContaining("A4h"),
      expect.stringContaining("A6h"),
    ]);
  });

  test("darken the rows outside a partial display, in a new frame", () => {
    const display = fresh("ssd1322", { panel: { seg: "0", com: "0-3" } }).send(
      [0xaf],
      [0x15, 0, 0],
      [WRITE, ...repeat(255, 8)],
    );
    const events = watch(display);
    expect([display.send([0xa8, 1, 2]).lit(), events]).toEqual([["0,1", "0,2"], repeat("adjust", 3)]);
    expect(display.send([0xa9]).lit()).toHaveLength(4);
  });

  test("of one bit a pixel are said not to be drawn", () => {
    expect([0x10, 0].map((remap) => severityOf(fresh("ssd1326").command(0xa0, remap), "not-modelled"))).toEqual([
      "info",
      undefined,
    ]);
  });
});

describe("the address", () => {
  test.each([
    ["horizontal", 0x02, ["2,4", "4,4", "2,5", "4,5"], [257, 258, 321, 322]],
    ["vertical", 0x06, ["2,4", "4,4", "2,5", "2,6"], [132, 133, 134, 260]],
  ])("fills a window in %s order, which is also the order of a frame", (_, remap, lit, places) => {
    const display = fresh().command(0xa0, remap, 0x15, 1, 2, 0x75, 4, 6);
    const events = watch(display);
    expect([display.data(repeat(0xf0, 4)).lit("ram"), events]).toEqual([lit, places]);
    expect(lastLine(display)).toContain("row 4, column 1");
  });

  test("of the SSD1322 moves after two bytes, counted afresh after a window command or a reset", () => {
    const display = fresh("ssd1322").send([0xa0, 0x05, 0x11], [WRITE, 0], [0x15, 1, 2], [0x75, 4, 5]);
    const events = watch(display);
    expect([display.send([WRITE, 0xf0, 0xf0, 0xf0]).lit("ram"), events]).toEqual([
      ["4,4", "6,4", "4,5"],
      [264, 265, 266],
    ]);
    expect(fresh("ssd1322").send([WRITE, 0]).reset().send([0xa0, 4, 0x11], [WRITE, 0xf0]).lit("ram")).toEqual(["0,0"]);
  });

  test("may lie outside RAM, and rows beyond it count against the chip", () => {
    const written = (window) => fresh("ssd1322").send(window, [WRITE, 255]);
    expect([written([0x15, 120, 121]).lit("ram"), fresh("ssd1325").command(0x75, 80, 81).data(255).lit("ram")]).toEqual(
      [[], []],
    );
    expect(
      [79, 80].map((last) => fresh("ssd1325").command(0x75, 0, last).score.objections.join().includes("more rows")),
    ).toEqual([false, true]);
  });

  test("is read back after one dummy, where it is known", () => {
    expect(readsOf(fresh("ssd1327", { bus: "8080" }).data(1, 2).command(0x15, 0, 63).readData(9, 1, 3))).toEqual([
      2, 1,
    ]);
    expect(readsOf(bench("ssd1327", { bus: "8080" }).data(1, 2).command(0x15, 0, 63).readData(9, 1, 3))).toEqual([
      0, 0,
    ]);
  });

  test("gives a window that the data is held against", () => {
    const sent = (remap, length) =>
      fresh("ssd1322")
        .send([0xa0, remap, 0x11], [0x15, 0, 9], [0x75, 0, 3], [WRITE, ...pattern(length)], [0x15, 0, 9])
        .finding("window-overrun")?.evidence;
    expect([sent(0, 80), sent(0, 94), sent(1, 94)]).toEqual([
      undefined,
      expect.stringContaining("10x4"),
      expect.stringContaining("4x10"),
    ]);
  });
});

describe("the SSD1322's data", () => {
  test("is dropped without Write RAM before it, which is reported once a run", () => {
    const display = fresh("ssd1322").send([WRITE], [0xaf, 255, 255]);
    expect([display.lit("ram"), display.finding("addressing-mode").fix]).toEqual([[], expect.stringContaining("5Ch")]);
    expect(display.score.objections.join()).toContain("AFh is followed by data");
    expect(display.score.against).toBe(fresh("ssd1322").send([WRITE], [0xaf, 255]).score.against);
    expect(fresh("ssd1322").send([WRITE]).reset().data(255).lit("ram")).toEqual([]);
  });

  test("is no fault at the start of a capture", () => expect(bench("ssd1322").data(255).codes).toEqual([]));
});

describe("the SSD1325's drawing commands", () => {
  const drawn = (...commands) => fresh("ssd1325").command(0xa0, 2, commands).lit("ram");
  const dot = (x, y, greys = 0xf0) => [0x24, x, y, x, y, greys];

  test("fill a rectangle with two greys, or outline it", () => {
    expect(drawn(0x24, 1, 0, 2, 1, 0xf0)).toEqual(["2,0", "4,0", "2,1", "4,1"]);
    expect([drawn(0x24, 0, 0, 2, 2, 0xf0).length, drawn(0x23, 0, 0x24, 0, 0, 2, 2, 0xf0)]).toEqual([
      9,
      ["0,0", "2,0", "4,0", "0,1", "4,1", "0,2", "2,2", "4,2"],
    ]);
  });

  test("copy what is written, reading the source before overwriting it", () => {
    expect(drawn(...dot(1, 0, 0), ...dot(0, 0), 0x25, 0, 0, 1, 0, 1, 0)).toEqual(["0,0", "2,0"]);
    expect(drawn(...dot(2, 3), ...dot(10, 20), 0x25, 1, 2, 2, 3, 10, 20)).toEqual(["4,3", "20,20", "22,21"]);
  });

  test("invert a copy, and wrap it at the edge, if asked", () => {
    const copied = (options) => drawn(0x23, options, 0x24, 0, 0, 1, 0, 0xf0, 0x25, 0, 0, 1, 0, 63, 5).slice(2);
    expect([0x01, 0x03, 0x11].map(copied)).toEqual([["126,5"], ["0,5", "126,5"], ["127,5"]]);
  });

  test("stop at the last row", () => expect(drawn(0x24, 0, 79, 0, 80, 0xf0)).toEqual(["0,79"]));
});

test("the SSD1325 scrolls as many rows as it is told, by as many columns", () => {
  const display = fresh("ssd1325").command(0xa0, 2, 0x24, 0, 1, 0, 2, 0xf0, 0x26, 3, 2, 0, 0x2f);
  expect(
    display
      .wait(display.model.scroller.due - display.now)
      .finish()
      .lit("ram"),
  ).toEqual(["6,1", "0,2"]);
});

test("the SSD1325 must be told of its external panel supply", () => {
  const codes = (value) => fresh("ssd1325").command(0xad, value, 0xaf).data(1).codes;
  expect([codes(2), codes(3)]).toEqual([[], ["power-sequence"]]);
});

test("a narrow rectangle is taken for the panel where a preset has just those lines", () => {
  const written = (rows) =>
    fresh()
      .command(0xaf, 0xa0, 0x51, 0x15, 8, 55, 0x75, 0, rows - 1)
      .data(pattern(48 * rows));
  expect([96, 95].map((rows) => panelOf(written(rows)))).toEqual(["grove-96x96", "128x128"]);
});

test("the advice gives the supplies, and the core supply where its regulator is off", () => {
  const advice = upTo(2).map((regulator) => adviceOf(fresh().command(0xab, regulator)));
  expect(advice.map((text) => text.includes("core supply"))).toEqual([true, false]);
  expect(advice[1]).toMatch(/1\.65 to 3\.5 V.*8 to 18 V/s);
});
