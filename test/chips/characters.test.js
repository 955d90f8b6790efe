import { expect, test } from "vitest";
import { ROMS } from "../../src/chips/character/charsets.js";
import { glyph, romGlyph } from "../../src/chips/character/font.js";
import { decode, hostFor, repeat } from "../support.js";
import { rowsOf, send } from "./character-support.js";

const run = (steps, options) =>
  decode(send(hostFor("aip31068", "spi3"), [[0x38, 0x0c], ...steps]), {
    chip: "aip31068",
    bus: "spi3",
    fromPowerOn: true,
    panel: "8x2",
    ...options,
  });
const textOf = async (steps, options) => rowsOf(await run(steps, options));

test("line two starts at 40h, and the address runs on from 27h to it", async () => {
  expect(await textOf(["ab", [0xa7], "cd"])).toEqual(["ab", "d"]);
});

test("a 20x4 module shows 00h, 40h, 14h and 54h", async () => {
  expect(await textOf([[0x80], "1", [0xc0], "2", [0x94], "3", [0xd4], "4"], { panel: "20x4" })).toEqual([
    "1",
    "2",
    "3",
    "4",
  ]);
});

test("in one-line mode the second row is not driven", async () => {
  expect(await textOf([[0x30, 0xa8], "x", [0x80], "y"], { panel: "40x2" })).toEqual(["y", ""]);
});

test("entry modes and shifts move the cursor or the display, and Home undoes a shift", async () => {
  expect(await textOf([[0x84, 0x04], "abc"])).toEqual(["  cba", ""]);
  expect(await textOf([[0x84, 0x07], "abc"])).toEqual([" abc", ""]);
  expect(await textOf(["ab", [0x10], "c", [0x1c, 0x1c]])).toEqual(["  ac", ""]);
  expect(await textOf(["ab", [0x18, 0x02]])).toEqual(["ab", ""]);
});

test("Clear empties DDRAM and sets the cursor moving right again", async () => {
  expect(await textOf(["old", [0x04, 0x01], "ab"])).toEqual(["ab", ""]);
});

test("a custom glyph is drawn from CGRAM, and the cursor on the eighth row", async () => {
  const { lit, report } = await run([[0x48], { data: [0x11, ...repeat(0, 7)] }, [0x80], { data: [1] }, [0x0e]]);
  expect([report.screen.text[0][0], lit()]).toEqual(["①", ["0,0", "4,0", "5,7", "6,7", "7,7", "8,7", "9,7"]]);
});

test("the 5x11 font makes taller cells, which a blinking cursor fills", async () => {
  const { lit, report } = await run([[0x34, 0x0d]], { panel: "8x1" });
  expect([report.screen.height, lit().length]).toEqual([11, 55]);
});

test.each([
  [undefined, [0x41, 0x5c, 0xdf, 0xb1, 0xf4, 0x10, 0x9f, 0x7e], "A¥°ｱΩ  →"],
  ["002", [0xa0, 0xa2, 0xaf, 0xb1, 0xc7, 0xe0, 0xe6, 0x80], "БЁЭЯяДщ▯"],
  ["003", [0x10, 0x1e, 0x81, 0x82, 0x91, 0xa1, 0xa2, 0x7f], "±²üéæíóΔ"],
  ["european", [0x81], "ü"],
  ["a02", [0x5c, 0x7e, 0x80, 0x9a, 0xb0, 0xdf, 0xfc], "\\~БΩ°ßü"],
])("the character set %s shows its own signs", async (charset, data, text) => {
  expect((await textOf([{ data }], { charset }))[0]).toBe(text);
});

test.each(Object.entries(ROMS))("the %s ROM has dots for every sign that it names", (_, signs) => {
  expect([...signs].length).toBe(240);
  expect([...signs].filter((sign) => sign !== "▯" && `${glyph(sign)}` === `${glyph("▯")}`)).toEqual([]);
});

test("glyphs have the dots of Hitachi's tables, with descenders in the tall font", () => {
  expect(romGlyph(0x46, "japanese")).toEqual([0b11111, 16, 16, 0b11110, 16, 16, 16, 0]);
  expect(romGlyph(0xb4, "japanese")).toEqual([0, 0b11111, 4, 4, 4, 4, 0b11111, 0]);
  expect(romGlyph(0xf1, "japanese").slice(7)).toEqual([1, 1, 1]);
  expect(romGlyph(0x4c, "a02")).toEqual([0, 16, 16, 16, 16, 16, 16, 0b11111]);
});

test("address 28h is the start of the second row, and no fault", async () => {
  const result = await run([[0xa8], "ab"]);
  expect([rowsOf(result), result.codes]).toEqual([["", "ab"], []]);
});

test("an I2C read of an AiP31068 is invalid, and does not stand in for the wait", async () => {
  const host = hostFor("aip31068", "i2c").command(0x01);
  host.start().byte(0x7d).byte(0x00, false).stop().data("A");
  const { failed, codes } = await decode(host, { chip: "aip31068", bus: "i2c" });
  expect([failed, codes.includes("invalid-read")]).toEqual([["exec-time"], true]);
});

const FULL = "x".repeat(16);

test.each([
  ["16x2", [[0x80], FULL, [0xc0], "two   ", [0xce], "ok    "]],
  ["20x2", [[0x80], `${FULL}1234`, [0xc0], "two"]],
  ["20x4", ["one", [0xc0], "two", [0x94], "three", [0xd4], "four"]],
  ["20x4", ["one", [0x96], "three"]],
  ["20x4", [`${FULL}1234`.repeat(4)]],
  ["16x4", ["one", [0xc0], "two", [0x90], "three", [0xd0], "four"]],
  ["16x4", ["one", [0x92], "three"]],
  ["24x2", [`${FULL}12345678`]],
  ["40x2", [FULL, FULL]],
  ["16x2", [FULL, FULL, [0x18]]],
  ["16x2", [[0xd0, 0x07], "scrolls"]],
  ["16x1", [[0x30], "one"]],
])("a %s module follows from the addresses %j", async (panel, steps) => {
  const { screen } = (await run(steps, { panel: undefined })).report;
  expect(`${[...screen.text[0]].length}x${screen.text.length}`).toBe(panel);
});

test.each([
  ["16x4", "20x4", ["one", [0x94], "three", [0xd4], "four"]],
  ["20x4", "16x4", ["one", [0x90], "three", [0xd0], "four"]],
  ["16x2", "20x4", ["one", [0x94], "three"]],
  ["16x1", "16x1-split", ["one", [0xc0], "two"]],
  ["16x1-split", "16x1", ["nine letters"]],
])("on a %s, the row addresses of a %s are named", async (panel, other, steps) => {
  expect((await run(steps, { panel })).finding("panel-mismatch").message).toContain(`are for a ${other} module`);
});

test.each([
  ["16x4", ["one", [0x90], "three", [0x94], "3", [0xd4], "four"]],
  ["20x4", ["one", [0x90], "1234", [0xd0], "5678"]],
  ["16x2", [`${FULL} runs over`]],
  ["16x2", ["one", [0x90], "page two", repeat(0x18, 16)]],
])("on a %s, %j suits the module", async (panel, steps) => {
  expect((await run(steps, { panel })).codes).toEqual([]);
});

test("text for row two in one-line mode is put down to Function set", async () => {
  expect((await run([[0x30], "one", [0xc0], "two"])).finding("panel-mismatch").fix).toContain("38h");
});
