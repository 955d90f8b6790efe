import { describe, expect, test } from "vitest";
import { adviceOf, bench, lastLine, panelOf, pattern, repeat, severityOf, upTo, WHITE, watch } from "./support.js";

const fresh = (chip = "pcd8544") => bench(chip).reset().command(0x20, 0x0c);
const at = (bank, column) => [0x40 | bank, 0x80 | column];
const VERTICAL = 0x22;

function lines(display, length, banks = [0, 1]) {
  for (const bank of banks) display.command(at(bank, 0)).data(repeat(1, length));
  return display;
}

describe("the address", () => {
  const outcome = (mode, bank, column) => {
    const display = fresh().command(mode, at(bank, column)).data(0);
    return [display.setting("Y"), display.setting("X")];
  };

  test("runs along a bank, into the next, and from the last to the first", () => {
    expect([outcome(0x20, 0, 82), outcome(0x20, 0, 83), outcome(0x20, 5, 83)]).toEqual([
      [0, 83],
      [1, 0],
      [0, 0],
    ]);
    const display = fresh().command(at(2, 5)).data(0x81);
    expect([display.lit("ram"), lastLine(display)]).toEqual([
      ["5,16", "5,23"],
      "Write data: 1 byte at bank 2, column 5",
    ]);
  });

  test("with V set runs down a column, and is swept in that order", () => {
    expect([outcome(VERTICAL, 4, 7), outcome(VERTICAL, 5, 7), outcome(VERTICAL, 5, 83)]).toEqual([
      [5, 7],
      [0, 8],
      [0, 0],
    ]);
    const display = fresh().command(VERTICAL, at(5, 1));
    const places = watch(display);
    display.data(0, 0);
    expect(places).toEqual([11, 12]);
  });

  test("stores nothing from column 84 or bank 6 on", () => {
    const display = fresh().command(at(0, 84)).data(0xff).command(at(6, 0)).data(0xff);
    expect([display.lit("ram"), display.model.usage.overflow]).toEqual([[], 4]);
  });
});

test("D and E give the normal picture, its inverse, or all pixels on", () => {
  const pixels = (control) => {
    const display = fresh().command(0x21, 0xc0, 0x20, control).data(1);
    return [display.pixel(0, 0), display.pixel(0, 1)];
  };
  expect([0x0c, 0x0d, 0x09].map(pixels)).toEqual([
    [WHITE, 0],
    [0, WHITE],
    [WHITE, WHITE],
  ]);
});

test("the panel has the whole banks of RAM", () => {
  expect([panelOf(fresh()), panelOf(fresh("pcf8812"))]).toEqual(["84x48", "102x64"]);
});

describe("lines, each addressed to the bank below the last", () => {
  test("may be padded to 88 bytes, and from 168 are two lines at once", () => {
    expect([88, 89, 167, 168].map((length) => lines(fresh(), length).codes.length)).toEqual([0, 1, 1, 0]);
    expect(lines(fresh(), 96).finding("window-overrun").evidence).toContain("96 bytes");
    expect(lines(fresh(), 96, [0, 2]).codes).toEqual([]);
    expect(fresh().command(at(0, 1)).data(repeat(1, 96)).command(at(1, 0)).data(1).codes).toEqual([]);
  });

  test("do not suit vertical addressing", () => {
    expect([84, 83].map((length) => lines(fresh().command(VERTICAL), length).codes)).toEqual([["addressing-mode"], []]);
  });

  test("speak for the chip three times, if they are as wide as RAM", () => {
    const bonus = (length, banks) => lines(fresh(), length, upTo(banks)).score.beyondTable;
    expect([bonus(84, 2), bonus(88, 2), bonus(80, 2)]).toEqual([4, 4, 0]);
    expect(bonus(84, 6) - bonus(80, 6)).toBe(12);
  });
});

test("a picture from the first address must not be larger than RAM", () => {
  const written = (count, ...address) => fresh().command(address).data(pattern(count));
  expect([written(504).codes, written(600, 0x81).codes]).toEqual([[], []]);
  expect(written(600).command(0x80).finding("window-overrun").evidence).toContain("84x6 bytes, which takes 504");
  expect(written(100).command(0x80, 0x40).wait(1e9).data(0).codes, "a short write is no fault").toEqual([]);
  expect(written(5, 0x81).reset().data(pattern(600)).command(0x80).codes).toEqual(["window-overrun"]);
});

test("a basic command in the extended set is lost, and that is said", () => {
  const display = fresh().command(0x21, 0x0d);
  expect([display.codes, display.setting("E"), display.log.at(-1).kind]).toEqual([["test-mode"], 0, "unknown"]);
  expect(fresh().command(0x10).codes).toEqual(["unknown-command"]);
});

test("VLCD is rated for 6 to 8.5 V, and beyond 10 V is an error, while the generator runs", () => {
  const asked = (vop, chip, mode = 0x21) => fresh(chip).command(mode, 0x80 | vop);
  const severity = (...args) => severityOf(asked(...args), "vlcd-out-of-range");
  expect([1, 48, 49, 90, 91, 115, 116].map((vop) => severity(vop))).toEqual([
    "warning",
    "info",
    undefined,
    undefined,
    "info",
    "info",
    "error",
  ]);
  expect([severity(0), severity(127, "pcd8544", 0x25), severity(127, "pcf8812")]).toEqual(repeat(undefined, 3));
  expect(adviceOf(asked(64))).toContain("about 6.90 V");
});

test("a PCF8812 is likely only if more than six banks are written", () => {
  const objections = (chip, bank) => fresh(chip).command(at(bank, 0)).data(1).score.objections.length;
  expect([objections("pcf8812", 5), objections("pcf8812", 6), objections("pcd8544", 5)]).toEqual([1, 0, 0]);
});
