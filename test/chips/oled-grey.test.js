import { describe, expect, test } from "vitest";
import { decode, hostFor } from "../support.js";

const fresh = () => hostFor("ssd1327", "spi4").reset().wait(1e6);
const run = (chip, host, options) => decode(host, { chip, bus: "spi4", ...options });

/** The grey on each of these SEG lines, in the row on COM 0. */
async function greysOn(chip, host, seg) {
  const { colour, report } = await run(chip, host, { panel: { seg, com: "0" } });
  return Array.from({ length: report.screen.width }, (_, x) => colour(x, 0)[0] / 17);
}

describe("SSD1327", () => {
  // Tables 7-6 and 7-8: a byte of 3Ch at column 0.
  test.each([
    [0x00, "0-1", [12, 3]],
    [0x02, "0-1", [3, 12]],
    [0x01, "126-127", [12, 3]],
    [0x03, "126-127", [3, 12]],
  ])("remap %i puts the first byte on SEG %s", async (remap, seg, greys) => {
    expect(await greysOn("ssd1327", fresh().command(0xaf, 0xa0, remap).data([0x3c]), seg)).toEqual(greys);
  });

  test.each([
    ["horizontal", 0x02, ["2,4", "4,4", "2,5"]],
    ["vertical", 0x06, ["2,4", "2,5", "2,6"]],
  ])("%s increment fills its window in that order", async (_, remap, lit) => {
    const host = fresh().command(0xaf, 0xa0, remap, 0x15, 1, 2, 0x75, 4, 6).data([0xf0, 0xf0, 0xf0]);
    expect((await run("ssd1327", host)).lit("ram")).toEqual(lit);
  });

  test("with the scan reversed and a start line of 78h, row 0 is on COM 119", async () => {
    const host = fresh().command(0xaf, 0xa0, 0x12, 0xa1, 0x78).data([0xf0]);
    expect((await run("ssd1327", host, { panel: { seg: "0", com: "0-127" } })).lit()).toEqual(["0,119"]);
  });

  test("inverse display turns grey n into 15 - n", async () => {
    expect(await greysOn("ssd1327", fresh().command(0xaf, 0xa0, 2, 0xa7).data([0x1e]), "0-1")).toEqual([14, 1]);
  });

  test("A6h, which is normal display on other chips, hides the picture", async () => {
    const { finding, lit } = await run("ssd1327", fresh().command(0xaf, 0xa6).data([0xff]));
    expect([finding("picture-hidden").fix.includes("A4h"), lit()]).toEqual([true, []]);
  });

  test("the module's odd/even split is asked for, with the rest of the remap kept", async () => {
    const { finding } = await run("ssd1327", fresh().command(0xaf, 0xa0, 0x11).data([0xff]), { panel: "128x128" });
    expect(finding("panel-mismatch").fix).toContain("A0h 51h");
  });
});

describe("SSD1325", () => {
  const drawn = async (...commands) => (await run("ssd1325", fresh().command(0xaf, 0xa0, 2, ...commands))).lit("ram");

  test("a rectangle is filled with its two greys", async () => {
    expect(await drawn(0x24, 1, 0, 2, 1, 0xf0)).toEqual(["2,0", "4,0", "2,1", "4,1"]);
  });

  test("with filling off, a rectangle is an outline", async () => {
    const lit = await drawn(0x23, 0, 0x24, 0, 0, 2, 2, 0xf0);
    expect([lit.length, lit.includes("2,1")]).toEqual([8, false]);
  });

  test("a copy reads its source before it overwrites it", async () => {
    expect(await drawn(0x24, 0, 0, 1, 0, 0, 0x24, 0, 0, 0, 0, 0xf0, 0x25, 0, 0, 1, 0, 1, 0)).toEqual(["0,0", "2,0"]);
  });
});

describe("SSD1322", () => {
  const at = (remap) => fresh().command(0xaf, 0xa0).data([remap, 0x11]).command(0x15).data([1, 2]);

  test.each([
    [0x04, "4-7", [1, 2, 3, 4]],
    [0x00, "4-7", [4, 3, 2, 1]],
    [0x06, "472-475", [4, 3, 2, 1]],
  ])("remap %i puts the four pixels of column 1 on SEG %s", async (remap, seg, greys) => {
    expect(await greysOn("ssd1322", at(remap).command(0x5c).data([0x12, 0x34]), seg)).toEqual(greys);
  });

  test("data with no Write RAM before it is dropped, and reported", async () => {
    const { lit, finding } = await run("ssd1322", at(4).data([0xff, 0xff]));
    expect([lit("ram"), finding("addressing-mode").fix.includes("5Ch")]).toEqual([[], true]);
  });

  test("partial display darkens the other rows", async () => {
    const host = at(4).command(0x5c).data([0xf0, 0, 0, 0, 0xf0, 0]).command(0xa8).data([1, 1]);
    expect((await run("ssd1322", host, { panel: { seg: "4", com: "0-1" } })).lit()).toEqual(["0,1"]);
  });
});
