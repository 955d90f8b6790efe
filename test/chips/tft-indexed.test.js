import { describe, expect, test } from "vitest";
import { decode, hostFor, MS } from "../support.js";
import { BLUE, bytes16, GREEN, RED, send, WHITE } from "./tft-support.js";

const COLOURS = [RED, GREEN, BLUE, WHITE];
const NAMES = { "255,0,0": "R", "0,255,0": "G", "0,0,255": "B", "255,255,255": "W", "0,0,0": "-" };
/** The 2x2 pixels from column 4, row 6. */
const squareOf = ({ colour }, view = "ram") =>
  [0, 1, 2, 3].map((i) => NAMES[colour(4 + (i & 1), 6 + (i >> 1), view)]).join("");
const registers = (host, ...pairs) => send(host, ...pairs.map(([index, value]) => [index, ...bytes16([value])]));

describe("the ILI9225", () => {
  const drawn = (entryMode, [column, row], ...more) => {
    const window = [
      [0x37, 4],
      [0x36, 5],
      [0x39, 6],
      [0x38, 7],
      [0x20, column],
      [0x21, row],
    ];
    const host = registers(hostFor("ili9225", "spi4").reset(), [0x03, entryMode], [0x07, 0x1017], ...window, ...more);
    return decode(send(host, [0x22, ...bytes16(COLOURS)]).wait(50 * MS), { chip: "ili9225" });
  };

  // Figure 25 of the datasheet.
  test.each([
    [0x30, [4, 6], "RGBW"],
    [0x20, [5, 6], "GRWB"],
    [0x10, [4, 7], "BWRG"],
    [0x38, [4, 6], "RBGW"],
    [0x08, [5, 7], "WGBR"],
    [0x30, [5, 6], "WRGB"],
  ])("with entry mode %i from %j fills its window as %s", async (entryMode, start, expected) => {
    expect(squareOf(await drawn(entryMode, start))).toBe(expected);
  });

  test.each([
    ["display-off", [0x07, 0x1012]],
    ["display-off", [0x07, 0x1007]],
    ["sleep", [0x10, 0x0801]],
  ])("reports %s after %j", async (code, register) => {
    expect((await drawn(0x30, [4, 6], register)).errors).toEqual([code]);
  });

  test("scrolls its area by R33h", async () => {
    expect((await drawn(0x30, [4, 6], [0x01, 0x011c], [0x33, 5])).lit()).toEqual(["4,1", "5,1", "4,2", "5,2"]);
  });
});

describe("the ILI9325", () => {
  const SET_UP = [
    [0x03, 0x1030],
    [0x07, 0x133],
    [0x50, 4],
    [0x51, 5],
    [0x52, 6],
    [0x53, 7],
    [0x20, 4],
    [0x21, 6],
  ];

  test("takes an index as two bytes on 8 data lines, and logs it once", async () => {
    const host = hostFor("ili9325", "8080").reset();
    for (const [index, value] of SET_UP) host.command(0, index).data(bytes16([value]));
    const result = await decode(host.command(0, 0x22).data(bytes16(COLOURS)), { chip: "ili9325" });
    expect([squareOf(result), result.codes, result.log.length]).toEqual(["RGBW", [], SET_UP.length + 3]);
  });

  test("takes a value as one word on 16", async () => {
    const host = send(hostFor("ili9325", "8080", 16).reset(), ...SET_UP, [0x22, ...COLOURS]);
    expect(squareOf(await decode(host, { chip: "ili9325" }))).toBe("RGBW");
  });

  test("has a write cycle of 100 ns and a reset pulse of 1 ms", async () => {
    const { rule, failed } = await decode(hostFor("ili9325", "8080").reset(0.9e6).command(7, 7), { chip: "ili9325" });
    expect([rule("tCYCW").limitNs, failed]).toEqual([100, ["reset-pulse"]]);
  });
});

describe("the HX8347", () => {
  const drawn = (...steps) => {
    const window = [0, 4, 0, 5, 0, 6, 0, 7].map((value, i) => [0x02 + i, value]);
    const host = send(hostFor("hx8347d", "spi4").reset(), [0x17, 5], [0x28, 0x3c], ...window, ...steps);
    return decode(send(host, [0x22, ...bytes16(COLOURS)]).wait(50 * MS), { chip: "hx8347" });
  };

  test("has each half of a window's edge in a register", async () => {
    expect(squareOf(await drawn())).toBe("RGBW");
  });

  test("keeps its gamma table on a page whose indexes are the window's too", async () => {
    const result = await drawn([0xff, 1], [0x03, 0x0c], [0x28, 0], [0xff, 0]);
    expect([squareOf(result), result.codes]).toEqual(["RGBW", []]);
  });

  test("is still off after the first step of switching on", async () => {
    expect((await drawn([0x28, 0x38])).errors).toEqual(["display-off"]);
  });
});
