import { expect, test } from "vitest";
import { BUSES } from "../../decoders/index.js";
import { chipTables } from "../../src/engine/describe.js";

const CLOCK = { rule: "clock-cycle", symbol: "tC", min: [500, 250] };
const CHIP = {
  supplies: [{ label: "2 V" }, { label: "3 V" }],
  buses: {
    i2c: { limits: [CLOCK, { rule: "data-hold", symbol: "tH", max: 900 }], addresses: [0x3c, 0x3d, 0x3f] },
    spi4: { limits: [CLOCK, { rule: "cs-hold", symbol: "-", min: null }], lsbFirst: true },
    6800: { limits: [], widths: [4, 8] },
  },
  panels: { small: { seg: "0-3,8-11,16-19,24-27", com: "7-0", description: "a strip" } },
  commands: {
    normal: [
      { bits: "1010 1111", name: "Trim", extra: 2, least: 1, burns: true, rare: true },
      { bits: "1010 *1HH  LLL0 0001", name: "Contrast", fields: { H: "CT:4-3", L: "CT:2-0" } },
    ],
    test: [{ bits: "1110 0011", name: "Leave" }],
  },
};

test("a chip's tables are listed as its datasheet has them", () => {
  const [buses, panels, commands, others, timing] = chipTables(CHIP);
  expect(buses.rows.map(([id, needs, , notes]) => [id, needs, notes])).toEqual([
    ["spi4", "scl sda", "LSB first"],
    ["i2c", "scl sda", "at 3Ch-3Dh, 3Fh"],
    ["6800", "e", "4 or 8 data pins"],
  ]);
  expect(panels.rows).toEqual([["small", "0-3,8-11,16-19…", "7-0", "a strip"]]);
  expect([commands.title, others.title, timing.title]).toEqual([
    "Commands",
    "Commands in test mode",
    "Timing (2 V / 3 V)",
  ]);
  expect(commands.rows).toEqual([
    ["1010 1111  +2", "Trim (BURNS one-time memory)", "", ""],
    ["1010 *1HH  LLL0 0001", "Contrast", "H: CT[4-3], L: CT[2-0]", ""],
  ]);
  expect(timing.rows).toEqual([
    ["spi4 i2c", "clock-cycle", "tC", "≥ 500 ns / 250 ns"],
    ["spi4", "cs-hold", "-", "none known"],
    ["i2c", "data-hold", "tH", "≤ 900 ns"],
  ]);
});

test("a long list of lines is cut at 16 characters, and a chip with no panels has no table of them", () => {
  const panels = { fits: { seg: "0-3,8-11,160-191", com: "0-3,8-11,160-1910" } };
  expect(chipTables({ ...CHIP, panels })[1].rows).toEqual([["fits", "0-3,8-11,160-191", "0-3,8-11,160-1…", ""]]);
  expect(chipTables({ ...CHIP, panels: undefined })[1].title).toBe("Commands");
});

test("a bus's row gives its usual pins as needed, and runs of optional pins as ranges", () => {
  const rowOf = (id) => chipTables({ ...CHIP, buses: { [id]: { limits: [] } } })[0].rows[0];
  expect(rowOf("8080").slice(2)).toEqual([expect.stringContaining("dc cs"), "8 data pins"]);
  const [first, ...others] = BUSES.raster.required.find((group) => group.length > 1);
  expect(
    rowOf("raster")
      .slice(1, 3)
      .map((pins) => pins.split(/ |\.\./)),
  ).toEqual([expect.arrayContaining([first]), expect.arrayContaining([others[0]])]);
  expect(rowOf("segments").join(" ")).toContain("..dig16");
  expect(rowOf("raster")[2].split(/ |\.\./)).not.toContain(first);
});

test("a limit that differs between revisions names each", () => {
  const limits = [{ ...CLOCK, min: { v: 66, w: null } }];
  expect(chipTables({ ...CHIP, buses: { spi4: { limits } } }).at(-1).rows[0][3]).toBe("≥ 66 ns (v), none known (w)");
});
