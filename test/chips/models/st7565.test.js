import { describe, expect, test } from "vitest";
import {
  adviceOf,
  bench,
  checkedBits,
  lastLine,
  linesOf,
  panelOf,
  pattern,
  repeat,
  rowsOn,
  severityOf,
  upTo,
} from "./support.js";

const fresh = (chip = "st7565", options = {}) => bench(chip, options).reset();
const at = (page, column) => [0xb0 | page, 0x10 | (column >> 4), column & 15];

function filled(display, pages, bytes, column = 0) {
  for (const page of pages) display.command(at(page, column)).data(bytes);
  return display;
}

describe("the scan", () => {
  test("starts at the start line, may be reversed, and leaves the icon line last", () => {
    const whole = () => fresh("st7565", { panel: "132x65" });
    expect(rowsOn(whole().command(0x48), 0, 56, 64, 65)).toEqual([8, 0, 64, -1]);
    expect(rowsOn(whole().command(0xc8), 0, 63, 64)).toEqual([63, 0, 64]);
    expect(whole().picture("ram")).toMatchObject({ width: 132, height: 65 });
  });

  test("is reversed over 32 lines on the 128x32 module", () => {
    expect(rowsOn(fresh("st7565", { panel: "128x32" }).command(0xc8), 0, 31)).toEqual([31, 0]);
  });
});

describe("the end of a line", () => {
  test("may be padded to column 135, and beyond that is outside RAM", () => {
    expect([136, 137].map((count) => fresh().data(repeat(1, count)).codes)).toEqual([[], ["address-range"]]);
    expect(fresh().command(at(0, 131)).data(1, 1).lit("ram")).toEqual(["131,0"]);
  });

  test("wraps the UC1701's column and page as FAh says, but not in read-modify-write", () => {
    const outcome = (page, ...commands) => {
      const display = fresh("uc1701").command(at(page, 131), commands).data(0);
      return [display.setting("PAGE"), display.setting("COLUMN")];
    };
    expect([outcome(0), outcome(0, 0xfa, 0x92), outcome(0, 0xfa, 0x93), outcome(7, 0xfa, 0x93)]).toEqual([
      [0, 132],
      [0, 0],
      [1, 0],
      [0, 0],
    ]);
    expect(outcome(0, 0xfa, 0x93, 0xe0)).toEqual([0, 132]);
  });
});

describe("the panel", () => {
  const drawn = (commands, ...block) => filled(fresh().command(commands), ...block);

  test("is the preset on which the picture stands upright", () => {
    expect(panelOf(drawn([0xc8], upTo(8), pattern(128)))).toBe("128x64");
    expect(panelOf(drawn([0xa1], upTo(8), pattern(128)))).toBe("128x64-flipped");
    expect(panelOf(drawn([], upTo(4), pattern(128)))).toBe("128x32");
    expect(linesOf(drawn([0xc8], upTo(4, 4), pattern(128)))).toBe("0-127 / 31-0");
    expect(linesOf(drawn([0xc8], [], []))).toBe("0-127 / 63-0");
  });

  test("is the block that was written, from 64x32 on, if it has no gap", () => {
    expect(linesOf(drawn([], upTo(4), pattern(64), 8))).toBe("8-71 / 0-31");
    expect(linesOf(drawn([], upTo(8), pattern(128), 2))).toBe("2-129 / 0-63");
    for (const block of [
      [upTo(4), pattern(63)],
      [upTo(3), pattern(64)],
      [[0, 1, 3], pattern(64)],
    ])
      expect(linesOf(drawn([], ...block))).toBe("0-127 / 0-63");
  });

  test("in RAM that was cleared whole, is the first usual place that holds all that is drawn", () => {
    const inkedAt = (...columns) => {
      const display = drawn([], upTo(8), repeat(0, 132));
      for (const column of columns) display.command(at(7, column)).data(0x80);
      return linesOf(display);
    };
    expect([inkedAt(0, 127), inkedAt(4, 128), inkedAt(3, 131)]).toEqual([
      "0-127 / 0-63",
      "4-131 / 0-63",
      "0-131 / 0-63",
    ]);
    expect(linesOf(drawn([], [0, 8], pattern(10)))).toBe("0-127 / 0-64");
  });

  test("begins at the middle COM line if the start line is 32 before the first data", () => {
    expect(linesOf(drawn([0x60], upTo(8), pattern(128)))).toBe("0-127 / 32-63,0-31");
    expect(linesOf(drawn([], upTo(8), pattern(128)).command(0x60).data(0))).toBe("0-127 / 0-63");
  });

  test("of a given size starts where the writes do, and stays inside RAM", () => {
    const sized = (panel, column) => filled(fresh("st7565", { panel }), upTo(4), pattern(64), column);
    expect([linesOf(sized("102x40", 8)), linesOf(sized("102x40", 60))]).toEqual(["8-109 / 0-39", "30-131 / 0-39"]);
    expect(linesOf(sized("132x65", 0))).toBe("0-131 / 0-64");
    for (const panel of ["133x64", "128x66"]) expect(() => sized(panel, 0).model.panel).toThrow(/132x65/);
  });

  test.each([
    ["st7567", 132, 128],
    ["uc1701", 132, 128],
    ["s1d15300", 132, 128],
    ["ist3020", 256, 192],
  ])("of the %s, which has %i columns, is usually %i wide", (chip, columns, width) => {
    expect([fresh(chip).picture("ram").width, fresh(chip).picture().width]).toEqual([columns, width]);
  });

  test("follows the width that a chip file gives RAM", () => {
    const { sizing } = bench("st7565").chip;
    expect(sizing).toMatchObject({ ram: { width: 132, height: 65 }, largest: { width: 256 }, step: { width: 1 } });
    const display = bench(sizing.resized({ width: 160, height: 65 }))
      .command(at(0, 159))
      .data(1);
    expect([display.lit("ram"), display.codes, display.picture().width]).toEqual([["159,0"], [], 160]);
  });
});

describe("the status", () => {
  test.each([
    ["st7565", 0x60, 0x00],
    ["st7567", 0x20, 0x40],
    ["uc1701", 0x00, 0x60],
  ])("of the %s is %i after reset, and %i when on and mirrored", (chip, afterReset, mirrored) => {
    const parallel = () => fresh(chip, { bus: "8080" });
    expect(checkedBits(parallel, afterReset)).toBe(0x6f);
    expect(checkedBits(() => parallel().command(0xaf, 0xa1), mirrored)).toBe(0x6f);
    expect(lastLine(parallel().readStatus(afterReset))).toBe("Read status: ready, display off");
    expect(lastLine(parallel().readStatus(mirrored | 0x90))).toBe("Read status: busy, display on, resetting");
  });

  test("is not compared in its ID bits on SPI, in unknown settings, or without a datasheet", () => {
    expect(checkedBits(() => bench("st7567", { bus: "spi4" }).reset(), 0x20)).toBe(0x60);
    expect(checkedBits(() => bench("st7565", { bus: "8080" }), 0)).toBe(0x0f);
    expect(checkedBits(() => fresh("ist3020"), 0)).toBe(0);
  });
});

describe("the supply", () => {
  const powered = (chip, ratio, volume, options) => fresh(chip, options).command(0x20 | ratio, 0x81, volume, 0x2f);

  test.each([
    ["st7565", 7, "13.50", "4.00"],
    ["st7567", 7, "13.00", "4.00"],
    ["uc1701", 7, "11.51", undefined],
  ])("of the %s is too high at ratio %i and full volume: %s V is the most", (chip, ratio, most, least) => {
    const bound = (...settings) =>
      /the ([\d.]+) V/.exec(powered(chip, ...settings).finding("vlcd-out-of-range")?.message)?.[1];
    expect([bound(ratio, 63), bound(0, 0)]).toEqual([most, least]);
  });

  test("does no harm while the regulator is off, or in power save", () => {
    const codes = (...commands) => powered("st7565", 7, 63).command(commands).codes;
    expect([codes(0x2d), codes(0xa5), codes(0xaf, 0xa5)]).toEqual([[], [], ["vlcd-out-of-range"]]);
  });

  test("is too low under 8 V at the highest volume, on a panel of more than 32 rows", () => {
    expect(powered("st7565", 1, 63).codes).toEqual(["vlcd-low"]);
    for (const display of [
      powered("st7565", 2, 63),
      powered("st7565", 1, 62),
      powered("st7565", 1, 63, { panel: "128x32" }),
      powered("st7565", 1, 63).command(0x2d),
    ])
      expect(display.codes).toEqual([]);
  });

  test("needs Power control in an initialisation, unless it is external", () => {
    const codes = (commands, options) => bench("st7565", options).command(commands).codes;
    const setUp = [0xa2, 0xa0, 0xc8, 0xaf];
    expect(codes(setUp)).toEqual(["lcd-power-off"]);
    expect([codes([...setUp, 0x2f]), codes(setUp.slice(1)), codes(setUp, { externalSupply: true })]).toEqual([
      [],
      [],
      [],
    ]);
  });

  test("needs a resistor ratio, and 1xh in its place is a likely slip", () => {
    const unset = (...commands) => fresh().command(commands, 0x81, 30, 0x2f);
    expect(unset(0x16).finding("resistor-ratio-unset")).toMatchObject({
      severity: "warning",
      evidence: expect.stringContaining("16h"),
    });
    expect(
      [unset(), unset(0x10), unset(0xb0, 0x16), unset(0x25)].map((each) => severityOf(each, "resistor-ratio-unset")),
    ).toEqual(["info", "info", "info", undefined]);
    expect(fresh().command(0x2f).findings).toEqual([]);
  });

  test("is in the advice once it is known", () => {
    expect(adviceOf(powered("st7565", 4, 63))).toMatch(/VDD: 1.8 to 3.3 V[\s\S]*about 10.50 V/);
    expect(adviceOf(bench("st7565"))).toContain("about 9 V");
  });
});

test.each([
  ["st7565", [0xc8], [0xc9]],
  ["st7565", [0xa2, 0x2f], [0x2f]],
  ["s1d15300", [0x82], [0x81]],
  ["ist3020", [0xab, 0xa2, 0x2f], [0xa2, 0x2f]],
  ["ist3020", [0xa2], [0xc4]],
])("the %s's drivers send %j, and %j speaks against it", (chip, usual, odd) => {
  expect([usual, odd].map((commands) => bench(chip).command(commands).score.objections.length)).toEqual([0, 1]);
});
