import { describe, expect, test } from "vitest";
import { adviceOf, bench, checkedBits, lastLine, panelOf, rowsOn, severityOf } from "./support.js";

const fresh = (options) => bench("a31w33128", options).powerOn();
const lit = () => fresh().command(0x25, 0xaf);
const ICON_PAGE = [0xb8, 0x10, 0x00];

describe("the picture", () => {
  test("the start line wraps at 64, and COM 32 is the icon line", () => {
    expect(rowsOn(fresh().command(0x70), 0, 15, 16, 31, 32, 33)).toEqual([48, 63, 0, 15, 64, -1]);
  });

  test("at 1/17 duty COM n and COM n+16 show the same line, on a panel of 17 rows", () => {
    expect(rowsOn(fresh().command(0xa8), 0, 15, 16, 31)).toEqual([0, 15, 0, 15]);
    expect([0xa8, 0xa9].map((duty) => panelOf(fresh().command(duty)))).toEqual(["128x17", "128x33"]);
    expect(panelOf(fresh({ panel: "96x16" }).command(0xa8))).toBe("96x16");
  });

  test("the icon line has D0 only, and is never reversed", () => {
    const display = lit().command(0xa7).data(0xfd).command(ICON_PAGE).data(0xfe, 0x01);
    expect(display.lit()).toEqual(["0,1", "1,32"]);
    expect(display.picture("ram").height).toBe(65);
  });

  test("icon-only display drives no other line", () => {
    expect(rowsOn(fresh().command(0xc4), 0, 32)).toEqual([-1, 64]);
  });
});

describe("the status", () => {
  test("has ADC=1 for normal, and a bit for each state", () => {
    expect(checkedBits(() => fresh().command(0xae), 0x60)).toBe(0x7f);
    expect(checkedBits(() => fresh().command(0xaf, 0xa1, 0xa7, 0xc4, 0xa5), 0x07)).toBe(0x7f);
    expect(checkedBits(() => fresh().command(0xa5), 0x69)).toBe(0x7f);
    expect(lastLine(lit().readStatus(0x86))).toBe("Read status: busy, icons only, inverted");
    expect(lastLine(lit().readStatus(0))).toBe("Read status: ready");
  });

  test("is compared only in the bits that are known", () => {
    expect(checkedBits(() => bench("a31w33128").command(0xaf), 0x40)).toBe(0x30);
  });

  test("may be FFh until the first command after a reset", () => {
    expect([fresh(), lit().command(0xe2)].map((display) => display.readStatus(0xff).codes)).toEqual([[], []]);
    expect(lit().readStatus(0xff).codes).toEqual(["read-mismatch"]);
    expect(fresh().readStatus(0x00).codes).toEqual(["read-mismatch"]);
  });
});

describe("findings", () => {
  test("a picture under icon-only display is an error if no icon is set", () => {
    const hidden = (display) => severityOf(display.command(0xc4), "picture-hidden");
    expect(hidden(lit().data(1))).toBe("error");
    expect(hidden(lit().data(1).command(ICON_PAGE).data(1))).toBe("info");
    expect([hidden(lit().data(0)), hidden(fresh().data(1))]).toEqual([undefined, undefined]);
    expect(lit().data(1).findings).toEqual([]);
  });

  test("the display must be off before the supply is", () => {
    expect(lit().command(0x24).finding("power-sequence").fix).toContain("AEh");
    expect(lit().command(0xae, 0x24).codes).toEqual([]);
  });

  test("the least V5 in the advice follows the bias", () => {
    const least = (display) => /([\d.]+) to 11 V/.exec(adviceOf(display))[1];
    expect([0x28, 0x29, 0x2a, 0x2b].map((bias) => least(fresh().command(bias)))).toEqual(["5.5", "4.5", "4", "4"]);
    expect(least(bench("a31w33128"))).toBe("4");
  });
});
