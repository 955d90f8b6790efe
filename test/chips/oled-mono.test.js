import { describe, expect, test } from "vitest";
import { decode, hostFor, MS, repeat } from "../support.js";

const fresh = (bus = "spi4") => hostFor("ssd1306", bus).reset();
const upright = () => fresh().command(0x8d, 0x14, 0xa1, 0xc8, 0xaf);
const run = (chip, host, options) => decode(host, { chip, bus: "spi4", ...options });
const ramp = (count) => Array.from({ length: count }, (_, i) => i % 251);
const ALL_LINES = { seg: "127-0", com: "63-0" };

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

describe("SSD1306 addressing", () => {
  test.each([
    ["horizontal", 0, ["4,8", "5,9", "4,18"]],
    ["vertical", 1, ["4,8", "5,10", "4,17"]],
    ["page", 2, ["5,9", "4,10"]],
  ])("%s addressing fills its window in that order", async (_, mode, lit) => {
    const host = upright().command(0x20, mode, 0x21, 4, 5, 0x22, 1, 2).data([1, 2, 4]);
    expect((await run("ssd1306", host)).lit()).toEqual(lit);
  });

  test("a later remap does not move what is already written", async () => {
    expect((await run("ssd1306", upright().data([1]).command(0xa0))).lit()).toEqual(["0,0"]);
  });

  test("a reset and the same initialisation leave the picture where it was", async () => {
    const host = upright().data([1]).reset().command(0x8d, 0x14, 0xa1, 0xc8, 0xaf);
    expect((await run("ssd1306", host)).lit()).toEqual(["0,0"]);
  });

  test("a frame sent in page mode is blamed on the mode, with the command that mends it", async () => {
    const { codes, finding } = await run("ssd1306", upright().data(ramp(1024)));
    expect(codes[0]).toBe("addressing-mode");
    expect(finding("addressing-mode").fix).toContain("20h 00h");
  });

  test("pages sent in vertical mode are blamed on the mode", async () => {
    const { finding } = await run("ssd1306", paged(upright().command(0x20, 1), 0, 128, 2));
    expect(finding("addressing-mode").fix).toContain("20h 02h");
  });

  test("a window whose end is given as a size is overrun", async () => {
    const host = upright().command(0x20, 0, 0x21, 0, 14, 0x22, 0, 2).data(ramp(48)).command(0xe3);
    expect((await run("ssd1306", host)).codes).toContain("window-overrun");
  });

  test("frame after frame in one window is no fault", async () => {
    const host = upright().command(0x20, 0, 0x21, 0, 127, 0x22, 0, 7).data(ramp(2048));
    expect((await run("ssd1306", host)).codes).toEqual([]);
  });

  test("an SH1106's lines, from column 2, wrap round", async () => {
    const { finding } = await run("ssd1306", paged(upright(), 2, 128, 1));
    expect(finding("window-overrun").message).toContain("last 2 bytes");
  });
});

describe("SSD1306 rows", () => {
  test("with 48 rows and an offset of 8, row 0 is on COM 56, or on COM 55 when the scan is reversed", async () => {
    const panel = { seg: "0-127", com: "0-63" };
    const on = async (scan) =>
      (await run("ssd1306", fresh().command(0xaf, 0xa8, 47, 0xd3, 8, scan).data([1]), { panel })).lit();
    expect([await on(0xc0), await on(0xc8)]).toEqual([["0,56"], ["0,55"]]);
  });

  // Table 10-3 with C8h: rows 0 and 1 are on COM63 and COM31 (12h), COM63 and COM62 (02h), or COM31 and COM63 (32h).
  test.each([
    [0x12, "0,1"],
    [0x02, "0,2"],
    [0x32, "0,0"],
  ])("with DAh %i, row 1 is at %s of the 128x64 module", async (pins, place) => {
    expect((await run("ssd1306", upright().command(0xda, pins).data([2]), { panel: "128x64" })).lit()).toEqual([place]);
  });

  test("a panel file counts lines ahead of the COM pins", async () => {
    expect((await run("ssd1306", upright().command(0xda, 2).data([2]), { panel: ALL_LINES })).lit()).toEqual(["0,1"]);
  });

  test("a 128x64 driver on the 128x32 panel is told both commands that would fit", async () => {
    const { finding } = await run("ssd1306", paged(initialised(64), 0, 128, 8), { panel: "128x32" });
    expect(finding("panel-mismatch").fix).toContain("A8h 1Fh and DAh 02h");
  });

  test("with no panel given, sequential COM pins are taken to suit the glass", async () => {
    expect((await run("ssd1306", paged(initialised(64, 0x02), 0, 128, 8))).codes).toEqual([]);
  });

  test("zoom shows each row twice", async () => {
    expect((await run("ssd1306", upright().command(0xd6, 1).data([2]))).lit()).toEqual(["0,2", "0,3"]);
  });
});

describe("the glass follows from the traffic", () => {
  test.each([
    ["72x40", 40, 28, 72],
    ["64x32", 32, 32, 64],
    ["96x16", 16, 0, 96],
    ["88x48", 48, 20, 88],
    ["48x64", 64, 40, 48],
  ])("a driver for %s gets that glass, guessed or given", async (size, rows, column, width) => {
    const host = paged(initialised(rows, rows === 16 ? 2 : 0x12), column, width, rows / 8);
    for (const panel of [undefined, size]) {
      const { report } = await run("ssd1306", host, { panel });
      expect([`${report.screen.width}x${report.screen.height}`, report.status]).toEqual([size, "ok"]);
    }
  });

  test.each([
    ["lines cut short by a buffer", 0, 31, 8],
    ["the pixels of a centred logo", 32, 64, 4],
    ["half of the rows that are scanned", 0, 128, 4],
  ])("%s are not taken for small glass", async (_, column, width, pages) => {
    const { report } = await run(
      "ssd1306",
      paged(initialised(64), column, width, pages)
        .command(0xe3)
        .wait(50 * MS),
    );
    expect([report.panel, report.status === "ok"]).toEqual(["128x64", false]);
  });
});

describe("scrolling", () => {
  // A frame is 54 clocks x 64 rows at 370 kHz, and interval 7 is two frames.
  const STEP = (2 * 54 * 64 * 1e9) / 370e3;
  const scrolled = (setUp, steps) =>
    upright()
      .command(0xb1, 0x05)
      .data([1])
      .command(...setUp, 0x2f)
      .wait((steps + 0.5) * STEP);

  test.each([
    ["to the right", [0x26, 0, 0, 7, 7, 0, 0xff], "15,8"],
    ["to the left, round the edge", [0x27, 0, 0, 7, 7, 0, 0xff], "123,8"],
    ["only in its pages", [0x26, 0, 2, 7, 7, 0, 0xff], "5,8"],
    ["upwards too", [0x29, 0, 0, 7, 7, 1], "15,62"],
  ])("ten steps move the picture %s", async (_, setUp, place) => {
    expect((await run("ssd1306", scrolled(setUp, 10).command(0xe3))).lit()).toEqual([place]);
  });

  test("RAM stays moved once it stops", async () => {
    const host = scrolled([0x26, 0, 0, 7, 7, 0, 0xff], 3)
      .command(0x2e)
      .wait(5 * STEP)
      .command(0xe3);
    expect((await run("ssd1306", host)).lit("ram")).toEqual(["8,8"]);
  });

  test("writing meanwhile is reported", async () => {
    expect((await run("ssd1306", scrolled([0x26, 0, 0, 7, 7, 0, 0xff], 0).data([1]))).codes).toContain(
      "write-while-scrolling",
    );
  });

  test.each([
    ["ssd1306", [0x27, 0, 1, 7, 3, 0, 0xff], "2 frames"],
    ["ssd1305", [0x27, 1, 1, 0, 3], "6 frames"],
    ["ssd1309", [0x27, 0, 1, 7, 3, 0, 0, 127], "1 frames"],
    ["ssd1315", [0x27, 0, 1, 6, 3, 0, 127], "5 frames"],
  ])("the %s's set-up has its own length and intervals", async (chip, setUp, interval) => {
    const { lines } = await run(chip, fresh().command(...setUp, 0xaf));
    expect(lines.at(-2)).toContain(`to the left, from page 1, a step every ${interval}, to page 3`);
  });

  test("the SSD1309's content scroll shifts its columns by one", async () => {
    const host = fresh().command(0xaf).data([1, 0, 2]).command(0x2c, 0, 0, 1, 0, 0, 0, 2);
    expect((await run("ssd1309", host)).lit("ram")).toEqual(["1,0", "0,1"]);
  });
});

describe("values and supplies", () => {
  test("a pre-charge phase of no clocks is reserved", async () => {
    expect((await run("ssd1306", upright().command(0xd9, 0x20))).codes).toContain("reserved-value");
  });

  test("an SSD1306 that is sent ADh 8Bh is told whose pump command that is", async () => {
    const { finding } = await run("ssd1306", paged(initialised(64, 0x12, [0xad, 0x8b]), 0, 128, 8));
    expect(finding("lcd-power-off").fix).toContain("SH1106's pump command");
  });

  test("a locked SSD1309 takes neither commands nor data until FDh 12h", async () => {
    const host = fresh().command(0xaf, 0xfd, 0x16, 0xb3).data([1]).command(0xfd, 0x12).data([2]);
    const { lit, codes } = await run("ssd1309", host);
    expect([lit("ram"), codes.includes("test-mode")]).toEqual([["0,1"], true]);
  });

  test.each([
    ["sh1106", 0x40, false],
    ["sh1106", 0x47, true],
    ["sh1107", 0x47, false],
    ["sh1107", 0x40, true],
    ["ssd1306", 0x43, false],
    ["ssd1306", 0x03, true],
  ])("after reset, the %s's status %i differs from the datasheet's: %s", async (chip, status, differs) => {
    const { codes } = await run(chip, fresh("8080").read(false, [status]), { bus: "8080" });
    expect(codes.includes("read-mismatch")).toBe(differs);
  });
});

describe("SH1106 and SH1107", () => {
  test("the SH1106's glass starts at column 2, and SSD1306 opcodes do it no harm", async () => {
    const host = fresh().command(0x8d, 0x14, 0x20, 0x00, 0x2e, 0xa1, 0xc8, 0xaf, 0xb0, 0x10, 0x02).data([1]);
    const { lit, codes } = await run("sh1106", host);
    expect([lit(), codes.filter((code) => code !== "ram-unwritten")]).toEqual([["0,0"], []]);
  });

  test("an SH1106 that is driven as an SSD1306 is the wrong chip", async () => {
    expect((await run("sh1106", initialised(64).command(0x20, 0).data(ramp(1024)))).codes[0]).toBe("wrong-chip");
  });

  test("the SH1107's start line moves columns", async () => {
    const host = fresh().command(0xaf, 0xdc, 4, 0xbf, 0x0a).data([0x80]);
    expect((await run("sh1107", host, { panel: "128x128" })).lit()).toEqual(["6,127"]);
  });

  test("in vertical mode the SH1107 wraps in its column", async () => {
    const host = fresh().command(0xaf, 0x21, 0xbf, 0x03).data([1, 1]);
    expect((await run("sh1107", host)).lit("ram")).toEqual(["3,0", "3,120"]);
  });

  test("the FeatherWing is taken as 128x64 or as 64x128", async () => {
    const host = paged(fresh().command(0xae, 0xa8, 63, 0xd3, 0x60, 0xaf), 0, 64, 16);
    for (const panel of [undefined, "128x64", "64x128"])
      expect((await run("sh1107", host, { panel })).report).toMatchObject({ panel: "featherwing", status: "ok" });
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
