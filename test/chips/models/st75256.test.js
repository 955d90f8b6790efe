import { describe, expect, test } from "vitest";
import {
  adviceOf,
  bench,
  checkedBits,
  lastLine,
  linesOf,
  pattern,
  readsOf,
  repeat,
  rowsOn,
  severityOf,
  upTo,
  WHITE,
  watch,
} from "./support.js";

const fresh = (...steps) =>
  bench("st75256", { panel: "256x162" })
    .reset()
    .send(...steps);
const window = (pages, columns) => [
  [0x75, ...pages],
  [0x15, ...columns],
];
const WHOLE = window([0, 40], [0, 255]);
const [WRITE, READ, GREYS, D0_ON_TOP] = [0x5c, 0x5d, [0xf0, 0x11], [0x0c]];

describe("RAM", () => {
  test("D7 is on top after reset and D0 after 0Ch, and reversed pages turn that round", () => {
    const top = (...steps) => fresh(...steps, [WRITE, 0x01]).lit("ram");
    expect([top(), top(D0_ON_TOP), top([0xbc, 1])]).toEqual([["0,7"], ["0,0"], ["0,0"]]);
  });

  test("in grey mode a byte is four rows", () => {
    const levels = (...steps) => {
      const display = fresh(GREYS, ...steps, ...window([1, 1], [0, 0]), [WRITE, 0b00_01_10_11]);
      return upTo(4, 4).map((y) => (display.ram(0, y) * 3) / WHITE);
    };
    expect([levels(), levels(D0_ON_TOP)]).toEqual([
      [0, 1, 2, 3],
      [3, 2, 1, 0],
    ]);
    expect(fresh(GREYS, [WRITE, 0xff]).lit("ram")).toHaveLength(4);
  });

  test("the address moves along the window, or with MV down it, and is swept in that order", () => {
    const swept = (direction) => {
      const display = fresh([0xbc, direction], ...window([1, 2], [3, 4]));
      const places = watch(display);
      display.send([WRITE, ...repeat(0, 5)]);
      return places;
    };
    expect(swept(0)).toEqual([259, 260, 515, 516, 259]);
    expect(swept(4)).toEqual([3 * 41 + 1, 3 * 41 + 2, 4 * 41 + 1, 4 * 41 + 2, 3 * 41 + 1]);
    expect(lastLine(fresh(...window([1, 2], [3, 4]), [WRITE, 0]))).toBe("Write data: 1 byte at page 1, column 3");
  });

  test("monochrome RAM ends at page 20, and a picture beyond it is one of greys", () => {
    const written = (page, bytes, ...steps) => fresh(...steps, ...window([page, 40], [0, 9]), [WRITE, ...bytes]);
    expect(written(20, [0x80]).lit("ram")).toEqual(["0,160"]);
    expect(written(21, [1, 2]).finding("pixel-format").evidence).toMatch(/Page 21.*page 20.*has 41/);
    expect([written(21, [0, 0]).codes, written(40, [1, 2], GREYS).codes]).toEqual([[], []]);
    expect(written(40, [0xc0], GREYS).lit("ram")).toEqual(["0,160"]);
  });

  test("icon data stays out of it", () => {
    expect(fresh([0x77], [WRITE, 0xff]).lit("ram")).toEqual([]);
  });

  test("reads run one behind the address", () => {
    const written = () => fresh(...WHOLE, [WRITE, 1, 2]).command(READ);
    expect([readsOf(written().readData(9, 1, 2, 9)), readsOf(written().readData(9, 2))]).toEqual([
      [2, 0],
      [1, 1],
    ]);
    expect(written().data(0xff).lit("ram")).toHaveLength(2);
  });

  test("in read-modify-write only writes move the column, and End takes it back", () => {
    const display = fresh(...window([0, 1], [5, 9]))
      .command(0xe0)
      .readData(0, 0)
      .data(0x80, 0x80);
    expect(display.lit("ram")).toEqual(["5,0", "6,0"]);
    expect(lastLine(display.command(0xee).readData(0))).toContain("column 5");
  });

  test("data is held against the window, along the way that the address moves", () => {
    const written = (count, direction) =>
      fresh([0xbc, direction], ...window([2, 5], [10, 19]), [WRITE, ...pattern(count)]);
    expect(written(40, 0).codes).toEqual([]);
    expect(written(47, 0).send([WRITE]).finding("window-overrun").evidence).toContain("10x4 bytes, which takes 40");
    expect(written(47, 4).send([WRITE]).finding("window-overrun").evidence).toContain("4x10");
  });

  test("eight bytes with no Write data before them are lost pixels, and fewer are surplus parameters", () => {
    const strays = (count) => fresh([0xaf]).data(repeat(1, count));
    expect([strays(7).codes, strays(8).codes]).toEqual([[], ["command-cut-short"]]);
    expect(strays(20).lines.filter((line) => line.startsWith("Surplus"))).toHaveLength(8);
    expect(strays(7).command(0xaf).data(1).codes).toEqual([]);
    expect(bench("st75256").data(repeat(1, 9)).lines).toEqual([]);
    expect(fresh([WRITE]).reset().data(0xff).lit("ram")).toEqual([]);
  });
});

describe("the picture", () => {
  test("partial display drives only its lines", () => {
    expect(rowsOn(fresh([0xa8, 8, 15]), 7, 8, 15, 16)).toEqual([-1, 8, 15, -1]);
    expect(rowsOn(fresh(), 167, 168)).toEqual([167, -1]);
  });

  test.each([
    ["centre", 0, [9, 12, 19, 10, 11, 20]],
    ["top", 1, [1, 2, 9, 10, 11, 20]],
    ["bottom", 2, [9, 12, 19, 20, 21, 22]],
    ["whole-screen", 3, [21, 22, 29, 30, 31, 32]],
  ])("%s scrolling with lines 10 to 19 and a start line of 12", (_, mode, rows) => {
    expect(rowsOn(fresh([0xaa, 10, 19, 19, mode], [0xab, 12]), 9, 10, 17, 18, 19, 20)).toEqual(rows);
  });

  test("whole-screen scrolling wraps after line 161", () => {
    expect(rowsOn(fresh([0xab, 1]), 160, 161)).toEqual([161, 0]);
  });

  test("MY turns round 21 pages of 8 rows, or 41 of 4", () => {
    expect(rowsOn(fresh([0xbc, 1]), 0, 167)).toEqual([167, 0]);
    expect(rowsOn(fresh([0xbc, 1], GREYS), 0, 163, 164)).toEqual([163, 0, 164]);
  });

  test("the panel has the lines of the duty, and stands upright", () => {
    const guessed = (...steps) =>
      linesOf(
        bench("st75256")
          .reset()
          .send(...steps),
      );
    expect([guessed(), guessed([0xca, 0, 63, 0])]).toEqual(["0-255 / 0-161", "0-255 / 0-63"]);
    expect(guessed([0xca, 0, 63, 0], [0xbc, 3])).toBe("255-0 / 63-0");
  });
});

test("the status has a bit for five settings, and after 7Ch is part of Vop until No operation", () => {
  expect(checkedBits(fresh, 0x02)).toBe(0x3b);
  expect(checkedBits(() => fresh([0xaf], [0xa7], [0xbc, 4]), 0x18)).toBe(0x3b);
  expect(checkedBits(() => bench("st75256").command(0xaf), 0x08)).toBe(0x08);
  expect([checkedBits(() => fresh([0x7c]), 0), checkedBits(() => fresh([0x7c], [0x25]), 0x02)]).toEqual([0, 0x3b]);
  expect([8, 2].map((value) => lastLine(fresh().readStatus(value)))).toEqual([
    "Read status: display on",
    "Read status: display off",
  ]);
});

test("V0 is rated for 7 to 18 V, and beyond 19 V is an error, while the chip makes it", () => {
  const asked = (vop, ...steps) => fresh([0x81, vop & 63, vop >> 6], [0x94], [0x20, 0x0b], ...steps);
  const severity = (...args) => severityOf(asked(...args), "vlcd-out-of-range");
  expect([84, 85, 360, 361, 385, 386].map((vop) => severity(vop))).toEqual([
    "error",
    undefined,
    undefined,
    "info",
    "info",
    "error",
  ]);
  expect([severity(400, [0x95]), severity(400, [0x20, 0x0a]), severity(400, [0x31], [0x41])]).toEqual(
    repeat(undefined, 3),
  );
  expect(adviceOf(asked(310))).toContain("about 16.00 V");
});
