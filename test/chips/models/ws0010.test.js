import { describe, expect, test } from "vitest";
import { bench, lastLine, MS, panelOf, readsOf, repeat, rowsOf, typed, watch } from "./support.js";

const chip = (options) => bench("ws0010", { bus: "6800", width: 8, wordTime: 7 * MS, ...options });
const text = (steps, options) => typed(chip(options), [[0x38, 0x0c, 0x06, 0x17, 0x80], ...steps]);
const graphic = (steps, options) => text([[0x1f], ...steps], options);
const bytes = (...data) => ({ data });

describe("character mode", () => {
  test("is 17h, which does not move the cursor as on an HD44780, and 13h switches the power off", () => {
    expect([rowsOf(text([[0x17], "Hi"]))[0], text([[0x13]]).blocker]).toEqual(["Hi", "lcd-power-off"]);
  });

  test("draws the font table that Function set selects, unless a character set is given", () => {
    const sign = (mode, charset) => rowsOf(text([[mode], bytes(0xb1)], { charset }))[0];
    expect([0x38, 0x39, 0x3a, 0x3b].map((mode) => sign(mode))).toEqual(["ｱ", "¨", "Я", "¨"]);
    expect(sign(0x38, "cyrillic")).toBe("Я");
  });

  test.each(["6800", "8080"])("can be read on the %s bus", (bus) => {
    expect(
      readsOf(
        text(["a", [0x80]], { bus })
          .readData(0x61)
          .readStatus(9),
      ),
    ).toEqual([2, 1]);
  });

  test("is told of text that the panel does not show", () => {
    expect(text([[0x30, 0x90], "lost"], { panel: "8x1" }).finding("off-panel")).toBeDefined();
  });
});

describe("graphic mode", () => {
  test("takes the column from 80h and the page from 40h, with D0 on top", () => {
    const display = graphic([[0x80 | 98, 0x41]], { panel: "100x16" });
    const events = watch(display);
    const { width, height, text, writers, times } = display.data(0x01, 0x80).model.screen.picture("glass", true);
    expect([display.lit(), events, width, height, text]).toEqual([["98,8", "99,15"], [198, 199], 100, 16, undefined]);
    expect([writers.at(-1), times.at(-1), display.pixel(0, 0), lastLine(display)]).toEqual([
      display.log.length - 1,
      display.now,
      undefined,
      expect.stringContaining("page 1, column 98"),
    ]);
  });

  test("drops pixels beyond either edge", () => {
    expect(
      [graphic([[0x80 | 99], bytes(1, 1)]), graphic([[0x04, 0x81, 0x41], bytes(1, 1, 1)])].map((display) => [
        display.lit("ram"),
        display.codes,
      ]),
    ).toEqual([
      [["99,0"], ["address-range"]],
      [["0,8", "1,8"], ["address-range"]],
    ]);
  });

  test("goes back to the first address with Home, and is wiped by Clear", () => {
    expect(
      [0x02, 0x01, 0x0c].map((command) => graphic([[0x85, 0x41], bytes(1), [command], bytes(1)]).lit("ram")),
    ).toEqual([["0,0", "5,8"], ["0,0"], ["5,8", "6,8"]]);
  });

  test("shows nothing while the display is off", () => {
    const display = graphic([bytes(1), [0x08]]);
    expect([display.lit(), display.lit("ram")]).toEqual([[], ["0,0"]]);
  });

  test("is not compared with what is read", () =>
    expect(
      readsOf(
        text(["a", [0x80, 0x1f]])
          .readData(0)
          .readStatus(9),
      ),
    ).toEqual([0, 0]));

  test("suggests a module as wide as the pixels, if those are whole pairs of cells, eight or more", () => {
    const panel = (columns, mode = 0x38) => panelOf(graphic([[mode], bytes(...repeat(1, columns))]));
    expect([panel(40), panel(80, 0x30), panel(30), panel(45), panel(0)]).toEqual([
      "8x2",
      "16x1",
      "20x2",
      "20x2",
      "20x2",
    ]);
    expect(
      ["50x16", "80x8", "40x2"]
        .map((name) => graphic([], { panel: name }).picture())
        .map(({ width, height }) => `${width}x${height}`),
    ).toEqual(["50x16", "80x8", "100x16"]);
  });
});

test.each([0, 1])("five nibbles of zero put a 4-bit bus in step, after %i stray ones", (strays) => {
  const display = chip({ width: 4 }).command(
    [3, 3, 3, 2, ...repeat(8, strays), 0, 0, 0, 0, 0, 2, 2, 8, 0, 12, 8, 0].map((nibble) => nibble << 4),
  );
  expect(rowsOf(display.data(0x40, 0x10))[0]).toBe("A");
});

test("zeros on eight wires leave the bus as it is", () => expect(rowsOf(text([repeat(0, 5), "A"]))[0]).toBe("A"));

test("only Clear takes time", () => {
  const { gauges } = chip().command(0x38, 0x02, 0x01, 0x0c).env;
  expect([gauges.execClear.worstEnd, gauges.execCommand.worstEnd || undefined]).toEqual([28 * MS, undefined]);
});

test("traffic without Mode and power counts against the chip", () => {
  expect([[0x39], [0x39, 0x17]].map((commands) => chip().command(commands).score.objections.length)).toEqual([1, 0]);
});
