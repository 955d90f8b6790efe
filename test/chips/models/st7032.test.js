import { describe, expect, test } from "vitest";
import { bench, lastLine, MS, panelOf, pauseAsked, readsOf, rowsOf, severityOf, typed } from "./support.js";

const AT_3V3 = [0x38, 0x39, 0x14, 0x70, 0x56, 0x6c, 0x38, 0x0c, 0x01];
const run = (steps, options) =>
  typed(bench("st7032", { bus: "6800", width: 8, wordTime: 250 * MS, ...options }), steps);

test("IS selects the table in which 14h and 40h to 7Fh set up the supply", () => {
  expect(
    run([[0x39, 0x14, 0x78, 0x5e, 0x6a, 0x38, 0x14]])
      .log.map(({ name }) => name)
      .slice(1),
  ).toEqual([
    "Bias and oscillator",
    "Contrast set",
    "Power, icons, contrast",
    "Follower control",
    "Function set",
    "Cursor or display shift",
  ]);
});

describe("the supply", () => {
  test("needs 200 ms when the follower starts, and not when it is set again", () => {
    expect(
      [[0x6c], [0x6c, 0x6b], [0x64], [0x6c, 0x64, 0x6c]].map((commands) => pauseAsked(run([[0x39, ...commands]]))),
    ).toEqual([200, undefined, undefined, 200]);
  });

  test("gives a V0 of the ratio times VDD times (contrast + 36) / 100, from 2.7 to 7 V", () => {
    const found = (vdd, ...commands) =>
      run([[0x39, ...commands, 0x0c], "Hi"], { vdd }).finding("vlcd-out-of-range")?.message;
    expect([
      found(3.3, 0x7f, 0x56, 0x6c),
      found(5, 0x72, 0x56, 0x6c),
      found(5, 0x72, 0x51, 0x68),
      found(undefined, 0x7f, 0x57, 0x6f),
    ]).toEqual([undefined, undefined, undefined, undefined]);
    expect([found(5, 0x7f, 0x56, 0x6c), found(3.3, 0x70, 0x51, 0x6a)]).toEqual([
      expect.stringContaining("8.3"),
      expect.stringContaining("2.5"),
    ]);
  });

  test("reaches VDD, or twice that with the booster", () => {
    const codes = (power, follower) => run([[0x39, 0x70, power, follower, 0x0c], "Hi"], { vdd: 3.3 }).codes.length;
    expect([codes(0x56, 0x6c), codes(0x52, 0x6c), codes(0x56, 0x6d), codes(0x57, 0x6e)]).toEqual([0, 1, 0, 1]);
  });

  test("is missed where an initialisation and text come without Follower control", () => {
    const severity = (steps, options) => severityOf(run(steps, options), "lcd-power-off");
    expect([severity([[0x38, 0x0c], "Hi"]), severity([[0x38, 0x06], "Hi"])]).toEqual(["warning", "warning"]);
    expect(
      [
        severity([[0x38], "Hi"]),
        severity([[0x0c], "Hi"]),
        severity([[0x38, 0x0c]]),
        severity([AT_3V3, "Hi"]),
        severity([[0x38, 0x0c], "Hi"], { externalSupply: true }),
      ].filter(Boolean),
    ).toEqual([]);
  });

  test("counts against the chip if its table is never even selected", () => {
    expect(
      [[[0x38, 0x0c], "Hi"], [[0x39, 0x0c], "Hi"], ["Hi"]].map((steps) => run(steps).score.objections.length),
    ).toEqual([1, 0, 0]);
  });

  test("speaks for the chip in its own table", () => {
    const gain = (table) => run([[table, 0x6c]]).score.overRandom - run([[table]]).score.overRandom;
    expect(gain(0x39)).toBeGreaterThan(gain(0x38));
  });
});

describe("double height", () => {
  test("spreads one line over two rows, and no more", () => {
    const display = run([AT_3V3, [0x34], "_"], { panel: "20x4" });
    expect([rowsOf(display), [...new Set(display.lit().map((dot) => dot.split(",")[1]))]]).toEqual([
      ["_", "", "", ""],
      ["12", "13"],
    ]);
    expect(panelOf(run([AT_3V3, [0x34], "_"]))).toBe("16x2");
  });

  test("is forbidden with two lines", () => {
    expect([0x3c, 0x34, 0x38].map((mode) => run([[mode]]).codes)).toEqual([["reserved-value"], [], []]);
  });
});

describe("icon RAM", () => {
  const icons = (...steps) => run([AT_3V3, [0x39, 0x4f], ...steps]);

  test("takes the data, in either direction, and is said not to be drawn once an icon is set", () => {
    expect([
      rowsOf(icons("a")),
      severityOf(icons("a"), "not-modelled"),
      severityOf(icons({ data: [0] }), "not-modelled"),
    ]).toEqual([["", ""], "info", undefined]);
    expect([0x06, 0x04].map((mode) => lastLine(icons([mode], "a", [0x0c], "a")))).toEqual([
      expect.stringContaining("icon RAM 00h"),
      expect.stringContaining("icon RAM 0Eh"),
    ]);
    expect(readsOf(icons().readData(0))).toEqual([0, 0]);
  });

  test("is left by any other address, and by a reset", () => {
    const lines = [[0x01], [0x02], [0x80], [0x38, 0x40]].map((commands) => lastLine(icons(commands, "a")));
    expect([...lines, lastLine(icons().reset().data(0x61))].filter((line) => line.includes("icon"))).toEqual([]);
  });
});
