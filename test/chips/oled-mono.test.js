import { describe, expect, test } from "vitest";
import { decode, hostFor, repeat } from "../support.js";

const fresh = (bus = "spi4") => hostFor("ssd1306", bus).reset();
const run = (chip, host, options) => decode(host, { chip, bus: "spi4", ...options });
const ramp = (count) => Array.from({ length: count }, (_, i) => i % 251);

function paged(host, column, width, pages) {
  for (let page = 0; page < pages; page++)
    host.command(0xb0 | page, column & 15, 0x10 | (column >> 4)).data(ramp(width));
  return host;
}

/** The SSD1306 application note's flow, for glass of that many rows. */
const initialised = (rows, pins = 0x12, pump = [0x8d, 0x14]) =>
  fresh().command(
    0xae,
    0xa8,
    rows - 1,
    0xd3,
    0,
    0x40,
    0xa1,
    0xc8,
    0xda,
    pins,
    0x81,
    0x7f,
    0xa4,
    0xa6,
    0xd5,
    0x80,
    ...pump,
    0xaf,
  );

describe("SH1106 and SH1107", () => {
  test("an SH1106 that is driven as an SSD1306 is the wrong chip", async () => {
    expect((await run("sh1106", initialised(64).command(0x20, 0).data(ramp(1024)))).codes[0]).toBe("wrong-chip");
  });
});

describe("telling the chips apart", () => {
  const named = async (host) => (await decode(host)).report;

  test.each([
    ["ssd1306", 0],
    ["sh1106", 2],
  ])("an SSD1306's initialisation is for an %s when lines start at column %i", async (chip, column) => {
    expect((await named(paged(initialised(64), column, 128, 8))).chip).toBe(chip);
  });

  test("firmware that never starts a pump is warned that an SSD1306 would stay dark", async () => {
    const { findings } = await named(paged(initialised(64, 0x12, []), 0, 128, 8));
    expect(findings.find(({ code }) => code === "lcd-power-off").fix).toContain("8Dh 14h");
  });

  test("firmware that switches the pump off is not excused by a chip that has none", async () => {
    expect((await named(paged(initialised(64, 0x12, [0x8d, 0x10]), 0, 128, 8))).status).not.toBe("ok");
  });

  test("a page command that takes a parameter is another family's", async () => {
    const host = initialised(64);
    for (let page = 0; page < 10; page++) host.command(0x11, 0, 0xb0, page).data(repeat(page, 96));
    expect((await named(host)).chip).toBe("none");
  });
});
