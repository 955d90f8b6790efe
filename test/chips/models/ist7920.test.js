import { describe, expect, test } from "vitest";
import {
  adviceOf,
  bench,
  lastLine,
  linesOf,
  panelOf,
  pattern,
  pauseAsked,
  readsOf,
  repeat,
  rowsOn,
  WHITE,
} from "./support.js";

const fresh = (options) => bench("ist7920", { panel: "direct", ...options }).reset();
const at = (page, column) => [0x01, page, 0xc0, column];
const window = (pages, columns) => [0x74, ...pages, 0x75, ...columns];
const EFUSE_MODE = repeat(0x80, 4);

describe("RAM", () => {
  const outcome = (display) => [display.data(0).setting("AY"), display.setting("AX")];
  const windowed = (page, column) => fresh().command(window([2, 3], [10, 11]), at(page, column));

  test("a byte is eight pixels of a column, with D0 on top", () => {
    const display = fresh().command(at(2, 5)).data(0x81);
    expect(display.lit("ram")).toEqual(["5,16", "5,23"]);
    expect(lastLine(display)).toBe("Write data: 1 byte at page 2, column 5");
  });

  test("the address wraps inside the windows", () => {
    expect(outcome(windowed(2, 10))).toEqual([2, 11]);
    expect(outcome(windowed(2, 11))).toEqual([3, 10]);
    expect(outcome(windowed(3, 11))).toEqual([2, 10]);
  });

  test("an address beyond the window runs on to the end of RAM", () => {
    expect(outcome(windowed(14, 126))).toEqual([14, 127]);
    expect(outcome(windowed(14, 127))).toEqual([15, 10]);
    expect(outcome(windowed(15, 127))).toEqual([2, 10]);
    expect(outcome(windowed(2, 255))).toEqual([3, 10]);
  });

  test("nothing is stored from column 128 or page 16 on", () => {
    expect(fresh().command(at(0, 128)).data(0xff).command(at(16, 0)).data(0xff).model.usage.overflow).toBe(4);
  });

  test("data that begins at the window's corner is held against its size", () => {
    const written = (page, column, count) =>
      fresh()
        .command(window([2, 5], [10, 19]), at(page, column))
        .data(pattern(count));
    expect(written(2, 10, 40).codes).toEqual([]);
    expect(written(2, 10, 44).finding("window-overrun").evidence).toContain("10x4");
    expect(written(2, 10, 44).command(0xe3).data(0).codes).toEqual(["window-overrun"]);
    expect([written(2, 11, 44).codes, written(3, 10, 44).codes]).toEqual([[], []]);
  });
});

describe("the picture", () => {
  test("COM k shows line (start + k) mod 128", () => {
    expect(rowsOn(fresh().command(0x40, 64), 0, 63, 64)).toEqual([64, 127, 0]);
  });

  test("REV inverts it, and EON outranks REV", () => {
    const pixel = (control) => fresh().command(0x3d, control).data(1).pixel(0, 0);
    expect([0x60, 0x61, 0x63].map(pixel)).toEqual([WHITE, 0, WHITE]);
  });

  test("the panel is the common module, or at a lower duty the lines in use", () => {
    const withDuty = (rows, panel) => bench("ist7920", { panel }).command(0x90, rows);
    expect(linesOf(withDuty(64))).toBe("0-127 / 0-63");
    expect([withDuty(128), withDuty(60), bench("ist7920")].map(linesOf)).toEqual(repeat("127-0 / 64-127,0-63", 3));
    expect(panelOf(withDuty(64, "96x32"))).toBe("96x32");
  });
});

describe("the temperature", () => {
  test("is twice the reading less 40, and has D7 set", () => {
    expect(lastLine(fresh().command(0xe1, 0xe4).readStatus(0xa0))).toBe("Temperature: 24 °C");
    expect(lastLine(fresh().command(0xe4).readStatus(0x80))).toBe("Temperature: -40 °C");
    expect(lastLine(fresh().command(0xe0, 0xe4).readStatus(0xa0))).toContain("the sensor is off");
    expect(readsOf(fresh().command(0xe4).readStatus(0xa0, 0x20))).toEqual([2, 1]);
  });

  test.each(["8080", "6800"])("is read once on the %s bus, and the next read is the status", (bus) => {
    expect(lastLine(fresh({ bus }).command(0xe4).readStatus(0xa0, 0x30))).toMatch(/^Read status/);
  });

  test("is not what a read of data gives", () => {
    expect(lastLine(fresh({ bus: "8080" }).command(0xe4).readData(0))).toMatch(/^Read data/);
  });
});

describe("the power-on and sleep sequences", () => {
  const pauses = (vdd, ...steps) => {
    const display = fresh({ vdd });
    return steps.map((step) => pauseAsked(display.command(step)));
  };
  const power = (value) => [0x33, value];

  test("wait 20 ms after reset, and for the efuse", () => {
    expect([fresh(), fresh().command(EFUSE_MODE, 0x20)].map(pauseAsked)).toEqual([20, 20]);
  });

  test("above 2.4 V, wait 100 ms after Power control, but not when it is repeated", () => {
    expect(pauses(2.5, power(0x20), power(0x2d), power(0x2d))).toEqual([undefined, 100, undefined]);
    expect(pauses(undefined, power(0x2c), power(0x2c), power(0x23))).toEqual([100, undefined, undefined]);
  });

  test("up to 2.4 V, wait 100, 300 and 20 ms after its three steps", () => {
    expect(pauses(2.4, power(0x20), power(0x2c), power(0x2d))).toEqual([100, 300, 20]);
    expect(pauses(2.4, power(0x21))).toEqual([undefined]);
  });

  test("start again after a hardware reset, and not after a software one", () => {
    const running = () => fresh().command(power(0x2f));
    expect(pauseAsked(running().reset().command(power(0x2f)))).toBe(100);
    expect(pauseAsked(running().command(0x76, power(0x2f)))).toBeUndefined();
  });

  test("allow the start in one step from 2.4 V", () => {
    const codes = (display) => display.command(power(0x2f)).codes;
    expect([2.3, 2.4, 2.5].map((vdd) => codes(fresh({ vdd })))).toEqual([["power-sequence"], [], []]);
    expect(codes(bench("ist7920", { vdd: 2.3 })), "it may be running already").toEqual([]);
  });

  test("wait 40 ms after a step of the running booster", () => {
    expect(pauses(3, 0xfd, power(0x2f), 0xfc, 0xfd)).toEqual([undefined, 100, undefined, 40]);
    expect(pauses(3, power(0x23), 0xfd)).toEqual([undefined, undefined]);
  });

  test("wait 200 ms after sleep, which needs a booster below x4", () => {
    expect(pauses(3, 0x39, 0x3d, 0x38)).toEqual([undefined, undefined, 200]);
    expect(fresh().command(0xfd, 0x39).codes).toEqual([]);
    expect(fresh().command(0xfe, 0x39).finding("power-sequence").message).toContain("x4");
  });

  test("need Power control, unless the supply is external", () => {
    const codes = (options) => fresh(options).command(0x3d).data(0).codes;
    expect([codes({}), codes({ externalSupply: true })]).toEqual([["power-sequence"], []]);
  });
});

describe("PVC", () => {
  const trimmed = (contrast, trim) => fresh().command(0x33, 0x2f, 0xb1, contrast, EFUSE_MODE, 0x24, trim);

  test("must be 4 to 13.5 V", () => {
    expect([trimmed(255, 0).codes, trimmed(0, 0).codes]).toEqual([[], []]);
    expect(trimmed(255, 1).finding("vlcd-out-of-range").message).toContain("above the 13.50 V");
    expect(trimmed(0, 15).finding("vlcd-out-of-range").message).toContain("below the 4.00 V");
  });

  test("is at most the booster's stage times the supply, less 0.3 V", () => {
    const codes = (contrast, ...booster) => fresh({ vdd: 3 }).command(booster, 0x33, 0x2f, 0xb1, contrast).codes;
    expect([codes(126, 0xfd), codes(127, 0xfd), codes(255)]).toEqual([[], ["vlcd-out-of-range"], []]);
  });

  test("is in the advice once it is known", () => {
    expect(adviceOf(fresh())).toContain("about 8.76 V");
    expect(adviceOf(bench("ist7920"))).toContain("4 to 13.5 V");
  });
});
