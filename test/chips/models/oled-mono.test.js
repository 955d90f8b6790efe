import { describe, expect, test } from "vitest";
import {
  adviceOf,
  bench,
  checkedBits,
  lastLine,
  linesOf,
  panelOf,
  pattern,
  readsOf,
  rowsOn,
  severityOf,
  US,
  upTo,
  WHITE,
  watch,
} from "./support.js";

const fresh = (chip = "ssd1306", options = {}) => bench(chip, { bus: "spi4", ...options }).reset();
const upright = (options) => fresh("ssd1306", options).command(0x8d, 0x14, 0xa1, 0xc8, 0xaf);
const at = (page, column) => [0xb0 | page, column & 15, 0x10 | (column >> 4)];
const [HORIZONTAL, VERTICAL, PAGES] = [0, 1, 2].map((mode) => [0x20, mode]);

function paged(display, column, width, pages, firstPage = 0) {
  for (const page of upTo(pages)) display.command(at(firstPage + page, column)).data(pattern(width));
  return display;
}

describe("the address", () => {
  test.each([
    ["horizontal", HORIZONTAL, ["4,8", "5,9", "4,18"], [132, 133, 260]],
    ["vertical", VERTICAL, ["4,8", "5,10", "4,17"], [33, 34, 41]],
    ["page", PAGES, ["5,9", "4,10"], [132, 133, 132]],
  ])("fills a window in the order of %s mode, which is also the order of a frame", (_, mode, lit, places) => {
    const display = fresh().command(mode, 0x21, 4, 5, 0x22, 1, 2);
    const events = watch(display);
    expect([display.data(1, 2, 4).lit("ram"), events]).toEqual([lit, places]);
    expect(lastLine(display)).toContain("page 1, column 4");
  });

  test("wraps at the edge of RAM when it starts beyond the window's end", () => {
    expect(fresh().command(HORIZONTAL, 0x21, 4, 5, at(0, 127)).data(1, 1).lit("ram")).toEqual(["127,0", "4,8"]);
  });

  test("moves on to the next page if the mode is not known, on a chip that has horizontal mode", () => {
    const lit = (chip) => bench(chip).command(at(0, 127)).data(1, 1).lit("ram");
    expect([lit("ssd1306"), lit("sh1107")]).toEqual([
      ["127,0", "0,8"],
      ["0,0", "127,0"],
    ]);
  });

  test("stops after the SH1106's last column", () => {
    const display = fresh("sh1106").command(at(0, 131)).data(1, 2, 4);
    expect([display.lit("ram"), display.codes]).toEqual([["131,0"], ["address-range"]]);
  });

  test("stays in its column in the SH1107's vertical mode", () => {
    expect(fresh("sh1107").command(0x21, at(15, 3)).data(1, 1).lit("ram")).toEqual(["3,0", "3,120"]);
  });

  test("is outside RAM on a page that the chip lacks", () => {
    expect(fresh("ssd1316").command(at(5, 0)).data(1).lit("ram")).toEqual([]);
    expect([7, 8].map((page) => fresh().command(0x22, page, 7).codes)).toEqual([[], ["address-range"]]);
  });

  test("moves only with writes in read-modify-write, and End takes it back once", () => {
    const display = fresh("sh1106", { bus: "8080" }).command(at(0, 5), 0xe0).readData(0, 0).data(1, 1);
    expect(display.command(0xee).data(2).command(0xee).data(4).lit("ram")).toEqual(["5,1", "6,2"]);
    expect(fresh("sh1106").command(0xe0, 0x03).codes).toHaveLength(1);
    expect([fresh("sh1106").command(0xe0, 0xb1).codes, fresh("sh1106").command(0x03).codes]).toEqual([[], []]);
  });

  test("is saved by its page in vertical mode, and not over a reset", () => {
    expect(fresh("sh1107").command(0x21, at(2, 5), 0xe0).data(0, 0).command(0xee).data(1).lit("ram")).toEqual(["5,16"]);
    expect(fresh("sh1107").command(at(0, 5), 0xe0).reset().command(0xee).data(1).lit("ram")).toEqual(["0,0"]);
  });
});

describe("a read", () => {
  const parallel = (chip = "ssd1306") => fresh(chip, { bus: "8080" });

  test("gives RAM after one dummy, where the address is known", () => {
    expect(readsOf(parallel().data(1, 2).command(at(0, 0)).readData(9, 1, 3))).toEqual([2, 1]);
    expect(readsOf(bench("ssd1306", { bus: "8080" }).data(1, 2).command(0, 0x10).readData(9, 1, 3))).toEqual([0, 0]);
  });

  test.each([
    ["ssd1306", 0x40, 0x40],
    ["ssd1325", 0x40, 0x40],
    ["sh1106", 0x40, 0x47],
    ["sh1107", 0x47, 0x47],
    ["ssd1327", 0x00, 0x00],
  ])("of the %s's status gives %i after reset, compared in the bits %i", (chip, value, mask) => {
    expect(checkedBits(() => parallel(chip), value)).toBe(mask);
  });

  test("of the status says whether the display is on, which is compared once it is known", () => {
    expect(checkedBits(() => parallel().command(0xaf), 0)).toBe(0x40);
    expect(checkedBits(() => bench("ssd1306", { bus: "8080" }), 0)).toBe(0);
    expect([0x40, 0xbf].map((value) => lastLine(parallel().readStatus(value)))).toEqual([
      expect.stringContaining("display off"),
      expect.stringContaining("display on"),
    ]);
  });
});

describe("segment remap", () => {
  test.each([
    ["a later remap", (display) => display.command(0xa0)],
    ["the same remap again", (display) => display.command(0xa1)],
    ["a reset and the same initialisation", (display) => display.reset().command(0x8d, 0x14, 0xa1, 0xc8, 0xaf)],
  ])("acts as an SSD1306 is written, so %s leaves the picture where it is", (_, then) => {
    expect(then(upright({ panel: "128x64" }).command(at(7, 1)).data(1)).lit()).toEqual(["1,56"]);
  });

  test("turns an SSD1306's addresses round, from the first remap that is known", () => {
    expect(upright().data(1).command(0xa0).lit("ram")).toEqual(["127,0"]);
    expect(upright().data(1).reset().lit("ram")).toEqual(["127,0"]);
    expect(bench("ssd1306").command(at(0, 0)).data(1).command(0xa1).lit("ram")).toEqual(["0,0"]);
  });

  test("acts as an SH1106 is shown", () => {
    expect(fresh("sh1106", { panel: "132x64" }).command(0xaf, 0xa1, 0xc8).data(1).command(0xa0).lit()).toEqual([
      "131,0",
    ]);
  });
});

describe("the rows", () => {
  // SSD1306 tables 10-1 and 10-2: the rows of RAM on COM 0, 1, 8, 47, 55, 56 and 63.
  test.each([
    ["an offset of 8", [0xd3, 8], [8, 9, 16, 55, 63, 0, 7]],
    ["a start line of 8", [0x48], [8, 9, 16, 55, 63, 0, 7]],
    ["56 rows", [0xa8, 55], [0, 1, 8, 47, 55, -1, -1]],
    ["56 rows and an offset of 8", [0xa8, 55, 0xd3, 8], [8, 9, 16, 55, -1, 0, 7]],
    ["56 rows and a start line of 8", [0xa8, 55, 0x48], [8, 9, 16, 55, 63, -1, -1]],
    ["the scan reversed", [0xc8], [63, 62, 55, 16, 8, 7, 0]],
    ["48 rows reversed and an offset of 8", [0xc8, 0xa8, 47, 0xd3, 8], [-1, -1, 47, 8, 0, -1, -1]],
    ["zoom", [0xd6, 1], [0, 0, 4, 23, 27, 28, 31]],
  ])("follow %s", (_, commands, rows) => {
    expect(rowsOn(fresh().command(commands), 0, 1, 8, 47, 55, 56, 63)).toEqual(rows);
  });

  test("end at the chip's last COM line", () => expect(rowsOn(fresh("ssd1316"), 39)).toEqual([-1]));

  // Table 10-3, with C8h: the rows on the first two lines of each module.
  test.each([
    ["128x64", 0x12, [0, 1]],
    ["128x64", 0x02, [0, 32]],
    ["128x64", 0x32, [1, 0]],
    ["128x64", 0x22, [32, 0]],
    ["128x32", 0x02, [32, 33]],
    ["128x32", 0x12, [1, 3]],
    ["128x32", 0x22, [0, 1]],
  ])("of the %s module follow the COM pins %i", (panel, pins, rows) => {
    const top = parseInt(panel.slice(4), 10) - 1;
    expect(rowsOn(upright({ panel }).command(0xda, pins), top, top - 1)).toEqual(rows);
  });

  test("are counted ahead of the COM pins in a panel file, and while the pins are not known", () => {
    expect(rowsOn(upright({ panel: { seg: "127-0", com: "63-0" } }).command(0xda, 0x22), 63, 62)).toEqual([0, 1]);
    expect(rowsOn(bench("ssd1306", { panel: "128x32" }), 0, 1)).toEqual([0, 1]);
  });

  test("of the SH1107 run along RAM's columns", () => {
    const lit = (...commands) =>
      fresh("sh1107", { panel: "128x128" }).command(0xaf, commands, at(15, 10)).data(0x80).lit();
    expect([lit(0xdc, 4), lit(0xa1), lit(0xc8)]).toEqual([["6,127"], ["10,0"], ["117,127"]]);
  });

  test("start a new frame when a seldom used setting moves them", () => {
    const events = (...commands) => {
      const display = fresh();
      const seen = watch(display);
      display.command(commands);
      return seen.length;
    };
    expect([events(0xda, 0x02), events(0xda, 0x32), events(0xd6, 1), events(0xda, 0x12), events(0xd5, 0xf0)]).toEqual([
      1, 1, 1, 0, 0,
    ]);
  });
});

test("pixels are shown as written, inverted, or all lit", () => {
  const shown = (mode) => [0, 1].map((y) => upright({ panel: "128x64" }).data(1).command(mode).pixel(0, y));
  expect([0xa6, 0xa7, 0xa5].map(shown)).toEqual([
    [WHITE, 0],
    [0, WHITE],
    [WHITE, WHITE],
  ]);
});

describe("data is held against the addressing mode", () => {
  const fault = (display) => display.finding("addressing-mode");

  test("so that two pages' worth in page mode is a fault, with the command that mends it", () => {
    expect(fault(fresh().data(pattern(255)))).toBeUndefined();
    expect(fault(fresh().data(pattern(256)))).toMatchObject({
      severity: "warning",
      evidence: expect.stringMatching(/256 bytes.*holds 128.*is the default/),
      fix: expect.stringContaining("20h 00h"),
    });
    expect(fault(fresh().command(PAGES, 0x21, 10, 19).data(pattern(20)).command(0xe3)).evidence).toMatch(
      /holds 10 bytes\. Page mode was set/,
    );
    expect(fault(fresh("sh1106").data(pattern(264)))).toMatchObject({
      evidence: expect.stringContaining("all that the SH1106 has"),
      fix: expect.stringMatching(/^Set the page/),
    });
    expect(fault(bench("sh1107").data(pattern(256)))).toBeUndefined();
  });

  test("so that a page of data in vertical mode is a fault", () => {
    const sent = (length, ...commands) => fault(fresh().command(VERTICAL, commands).data(pattern(length)));
    expect([sent(9, 0xb0).fix, sent(128, 0xb0).severity]).toEqual([expect.stringContaining("20h 02h"), "warning"]);
    expect([sent(8, 0xb0), sent(129, 0xb0), sent(9), sent(9, 0x22, 0, 7, 0xb0)].filter(Boolean)).toEqual([]);
    expect(fault(fresh().command(VERTICAL, 0xb0).data(1).command(0).data(pattern(9)))).toBeUndefined();
    expect(fault(fresh("sh1107").command(0x21).data(pattern(17))).fix).toContain("with 20h.");
  });

  test("and against the window, along the way that the address moves", () => {
    const sent = (mode, length, ...after) =>
      fresh()
        .command(mode, 0x21, 0, 9, 0x22, 0, 3, after)
        .data(pattern(length))
        .command(0x21, 0, 9)
        .finding("window-overrun")?.evidence;
    expect([sent(HORIZONTAL, 47), sent(VERTICAL, 47)]).toEqual([
      expect.stringContaining("10x4"),
      expect.stringContaining("4x10"),
    ]);
    expect(
      [
        sent(HORIZONTAL, 80),
        sent(HORIZONTAL, 47, 0xb1),
        sent(HORIZONTAL, 47, HORIZONTAL[0], 0),
        sent(PAGES, 11),
      ].filter(Boolean),
    ).toEqual([]);
  });

  test("and against a window that ends before it starts, as if it ran to the edge of RAM", () => {
    expect(
      fresh().command(HORIZONTAL, 0x21, 118, 3, 0x22, 0, 3).data(pattern(47)).command(0xb0).finding("window-overrun")
        .evidence,
    ).toContain("10x4");
  });

  test("and against the width of RAM, where lines are a few columns too long", () => {
    const severity = (column, length, chip) => severityOf(paged(fresh(chip), column, length, 1), "window-overrun");
    expect(
      [
        [0, 128],
        [0, 131],
        [0, 132],
        [1, 128],
        [0, 133],
      ].map((line) => severity(...line)),
    ).toEqual([undefined, "info", "warning", "warning", undefined]);
    expect([severity(6, 128, "sh1106"), severityOf(fresh().data(pattern(130)), "window-overrun")]).toEqual([
      undefined,
      undefined,
    ]);
    expect(paged(fresh(), 2, 128, 1).finding("window-overrun").message).toContain("last 2 bytes");
    expect([paged(fresh(), 2, 128, 1), paged(fresh(), 0, 130, 1)].map(({ score }) => score.objections.length)).toEqual([
      1, 0,
    ]);
  });
});

describe("traffic counts against the chip", () => {
  const objections = ({ score }) => score.objections.join();

  test("if four page commands seem to take a parameter", () => {
    const sent = (count, address) =>
      upTo(count)
        .reduce((display) => display.command(address).data(1), fresh())
        .command(0xe3);
    expect(objections(sent(4, [0x11, 0, 0xb0, 1]))).toContain("takes a parameter");
    expect(
      [sent(3, [0x11, 0, 0xb0, 1]), sent(4, [0x11, 0, 0xb0]), sent(4, [0x11, 0, 1])].map(objections).join(),
    ).not.toContain("takes a parameter");
  });

  test("if its lines reach one of the SH1106's margins and not the other", () => {
    const isOff = ([column, width]) => objections(paged(fresh("sh1106"), column, width, 1)).includes("not centred");
    expect(
      [
        [2, 128],
        [0, 132],
        [1, 129],
        [2, 129],
        [0, 1],
      ].map(isOff),
    ).toEqual([false, false, true, true, false]);
    expect(objections(fresh("sh1106").data(pattern(128)))).toBe("");
  });

  test("if it has another chip's command, or starts a scroll that was never set up", () => {
    expect(objections(fresh("ssd1309").command(0x8d, 0x14))).toContain("SSD1306 charge pump");
    expect([0x2f, 0x2e].map((opcode) => objections(fresh().command(opcode)))).toEqual([
      expect.stringContaining("never set up"),
      "",
    ]);
  });
});

describe("the likely panel", () => {
  const driven = (rows, { pins = 0x12, extra = [], ...options } = {}) =>
    upright(options).command(0xa8, rows - 1, 0xda, pins, extra);

  test.each([
    ["128x64", 64, 0, 128, 0x12],
    ["128x32", 32, 0, 128, 0x02],
    ["72x40", 40, 28, 72, 0x12],
    ["64x48", 48, 32, 64, 0x12],
    ["64x32", 32, 32, 64, 0x12],
    ["96x16", 16, 0, 96, 0x02],
  ])("is the %s module for its driver", (name, rows, column, width, pins) => {
    expect(panelOf(paged(driven(rows, { pins }), column, width, rows / 8))).toBe(name);
  });

  test.each([
    ["a narrow rectangle away from the edge", 64, [40, 48, 8], "87-40 / 63-0"],
    ["a centred rectangle in a reduced scan", 48, [20, 84, 4], "107-24 / 47-16"],
    ["a centred band", 64, [0, 128, 4, 2], "127-0 / 47-16"],
  ])("is as large as %s", (_, rows, area, lines) => {
    expect(linesOf(paged(driven(rows), ...area))).toBe(lines);
  });

  test.each([
    ["lines shorter than any module's", 64, [40, 47, 8]],
    ["short lines from the edge", 64, [0, 64, 8]],
    ["a centred logo", 64, [32, 64, 4, 2]],
    ["half of the rows that are scanned", 64, [0, 128, 4]],
    ["a band off the centre", 64, [0, 128, 4, 1]],
    ["a rectangle five columns off the centre", 48, [20, 83, 4]],
    ["a centred rectangle four columns from the edge", 48, [4, 120, 4]],
  ])("is not as small as %s", (_, rows, area) => {
    expect(linesOf(paged(driven(rows), ...area))).toBe(`127-0 / ${rows - 1}-0`);
  });

  test("is not as small as a rectangle with a hole, or one from a capture that lacks the initialisation", () => {
    const holed = paged(paged(driven(64), 40, 48, 7), 40, 47, 1, 7);
    expect([linesOf(holed), linesOf(paged(bench("ssd1306"), 40, 48, 8))]).toEqual([
      "127-0 / 63-0",
      expect.stringMatching(/^(127-0|0-127) /),
    ]);
  });

  test("is what was written where an offset or a start line has placed it", () => {
    const lines = (extra) => linesOf(paged(driven(64, { extra }), 0, 128, 4));
    expect([lines([0xd3, 1]), lines([0x41])]).toEqual(["127-0 / 0,63-33", "127-0 / 0,63-33"]);
  });

  test("is the usual way round on a chip that has one, and otherwise upright", () => {
    const lines = (chip, ...commands) => linesOf(paged(fresh(chip).command(0xaf, commands), 0, 128, 8));
    expect([lines("ssd1306"), lines("ssd1309"), lines("ssd1309", 0xa1)]).toEqual([
      "127-0 / 63-0",
      "0-127 / 0-63",
      "127-0 / 0-63",
    ]);
    expect(linesOf(paged(fresh().command(0xaf, 0xa1, 0xa8, 55), 0, 128, 7))).toBe("127-0 / 0-55");
  });

  test("is as wide as the lines, unless one module is the rule", () => {
    const lines = (chip) => linesOf(paged(fresh(chip).command(0xaf, 0xa1, 0xc8), 0, 132, 8));
    expect([lines("sh1106"), lines("ssd1305")]).toEqual(["129-2 / 63-0", "131-0 / 63-0"]);
  });

  test("is no preset whose COM pins differ from those that are set", () => {
    expect(paged(driven(64, { pins: 0x02 }), 0, 128, 8).model.panel.needs).toBeUndefined();
  });

  test("of a given size lies on what is written, or else on what is driven", () => {
    const lines = (panel, ...area) => linesOf(paged(driven(48, { panel }), ...area));
    expect([lines("88x48", 20, 88, 6), lines("81x41", 20, 88, 6), lines("128x48", 20, 10, 1)]).toEqual([
      "107-20 / 47-0",
      "107-27 / 47-7",
      "127-0 / 47-0",
    ]);
    expect(lines("80x48", 20, 88, 6)).not.toBe("107-28 / 47-0");
  });

  test.each([undefined, "128x64", "64x128"])("is the FeatherWing for its driver, with a size of %s", (panel) => {
    expect(panelOf(paged(fresh("sh1107", { panel }).command(0xa8, 63, 0xd3, 0x60, 0xaf), 0, 64, 16))).toBe(
      "featherwing",
    );
  });
});

describe("a given panel", () => {
  const mismatch = (panel, commands, pages = 0, chip = "ssd1306") =>
    paged(fresh(chip, { panel }).command(0xc8, commands), 0, 128, pages).finding("panel-mismatch");

  test("needs all its rows driven", () => {
    expect(mismatch("128x64", [0xa8, 62])).toMatchObject({
      severity: "warning",
      evidence: expect.stringContaining("only 63 of its 64"),
      fix: expect.stringContaining("A8h 3Fh"),
    });
    expect([
      mismatch("128x64", [], 8),
      bench("ssd1306", { panel: "128x32" }).data(1).finding("panel-mismatch"),
    ]).toEqual([undefined, undefined]);
    expect(mismatch("featherwing", [0xa8, 31], 0, "sh1107").evidence).toContain("only 32 of its 64");
  });

  test("may have fewer rows than are scanned, until eight rows of the picture fall outside it", () => {
    const scanned = (rows, pages) => mismatch("128x32", [0xc0, 0xda, 2, 0xa8, rows - 1], pages)?.evidence;
    expect([scanned(64, 4), scanned(39, 5), scanned(64, 5)]).toEqual([
      undefined,
      undefined,
      expect.stringContaining(" 8 rows of the picture"),
    ]);
  });

  test("needs its COM pins, and is told each command that would fit", () => {
    expect(mismatch("128x32", [0xda, 0x12], 8).fix).toContain("A8h 1Fh and DAh 02h,");
    expect(mismatch("128x64", [0xda, 0x22])).toMatchObject({
      evidence: expect.stringMatching(/interleaved.*change places/),
      fix: expect.stringContaining("send DAh 12h,"),
    });
    expect(paged(fresh().command(0xda, 2), 0, 128, 8).finding("panel-mismatch")).toBeUndefined();
  });
});

describe("scrolling", () => {
  const RIGHT = [0x26, 0, 0, 7, 7, 0, 0xff];
  // A frame is 54 clocks x 64 rows at 370 kHz, and interval 7 is two frames.
  const STEP = (2 * 54 * 64 * 1e9) / 370e3;
  const scrolled = (setUp, steps) =>
    upright({ panel: "128x64" })
      .command(at(1, 5))
      .data(1)
      .command(setUp, 0x2f)
      .wait((steps + 0.5) * STEP);

  test.each([
    ["to the right", RIGHT, "15,8"],
    ["to the left, round the edge", [0x27, 0, 0, 7, 7, 0, 0xff], "123,8"],
    ["in its only page", [0x26, 0, 1, 7, 1, 0, 0xff], "15,8"],
    ["not above its pages", [0x26, 0, 2, 7, 7, 0, 0xff], "5,8"],
    ["not below its pages", [0x26, 0, 0, 7, 0, 0, 0xff], "5,8"],
    ["upwards too", [0x29, 0, 0, 7, 7, 1], "15,62"],
    ["upwards in its area", [0xa3, 8, 16, 0x2a, 0, 0, 7, 7, 1], "123,14"],
    ["not upwards above its area", [0xa3, 9, 16, 0x29, 0, 0, 7, 7, 1], "15,8"],
    ["not upwards below its area", [0xa3, 1, 7, 0x29, 0, 0, 7, 7, 1], "15,8"],
    ["level again after a horizontal set-up", [0x29, 0, 0, 7, 7, 1, ...RIGHT], "15,8"],
  ])("moves the picture %s", (_, setUp, place) => {
    expect(
      scrolled(setUp, 4)
        .command(0xe3)
        .wait(6 * STEP)
        .finish()
        .lit(),
    ).toEqual([place]);
  });

  test.each([
    ["Scroll off", (display) => display.command(0x2e)],
    ["a reset", (display) => display.command(0xe3).reset().command(0x8d, 0x14, 0xa1, 0xc8, 0xaf)],
  ])("ends with %s, which leaves RAM moved and the rows in place", (_, stop) => {
    expect(
      stop(scrolled([0x29, 0, 0, 7, 7, 1], 3))
        .wait(5 * STEP)
        .finish()
        .lit(),
    ).toEqual(["8,8"]);
  });

  test("starts a new frame with a step, and when the rows fall back", () => {
    const events = (setUp, steps) => {
      const display = scrolled(setUp, steps);
      const seen = watch(display);
      display.command(0x2e);
      return seen.length;
    };
    expect([events(RIGHT, 0), events(RIGHT, 1), events([0x29, 0, 0, 7, 7, 1], 1)]).toEqual([0, 1, 2]);
  });

  // A step is frames x divider x (phase 1 + phase 2 + drive clocks) x rows / oscillator.
  test.each([
    ["ssd1306", (i) => [0x26, 0, 0, i, 7, 0, 0xff], (54 * 64) / 370e3, [5, 64, 128, 256, 3, 4, 25, 2]],
    ["ssd1306", (i) => [0xd5, 0x82, 0xd9, 0xf1, 0xa8, 31, 0x26, 0, 0, i, 7, 0, 0xff], (3 * 66 * 32) / 370e3, [5]],
    ["ssd1305", (i) => [0x26, 1, 0, i, 7], (54 * 64) / 360e3, [6, 32, 64, 128, 3, 4, 2]],
    ["ssd1309", (i) => [0x26, 0, 0, i, 7, 0, 0, 127], (69 * 64) / 450e3, [5, 64, 128, 256, 2, 3, 4, 1]],
    ["ssd1315", (i) => [0x26, 0, 0, i, 7, 0, 127], (103 * 64) / 688e3, [6, 32, 64, 128, 3, 4, 5, 2]],
    ["ssd1316", (i) => [0x26, 0, 0, i, 4, 0, 0, 127], (2 * 54 * 39) / 425e3, [6, 32, 64, 128, 3, 4, 5, 2]],
    ["ssd1325", (i) => [0x26, 1, 80, i], (2 * 37 * 80) / 630e3, [12, 64, 128, 256]],
    ["ssd1327", (i) => [0x26, 0, 0, i, 127, 0, 63, 0], (41 * 128) / 595e3, [6, 32, 64, 256, 3, 4, 5, 2]],
  ])("on the %s steps at the pace of its oscillator and its table of intervals", (chip, setUp, frame, intervals) => {
    const frames = (interval) => {
      const { model, now } = fresh(chip).command(setUp(interval), 0x2f);
      return Math.round((100 * (model.scroller.due - now)) / (frame * 1e9)) / 100;
    };
    expect(upTo(intervals.length).map(frames)).toEqual(intervals);
  });

  test("says whether its pace is an estimate or not known", () => {
    const note = (display) => display.finding("not-modelled");
    expect(note(scrolled(RIGHT, 0))).toMatchObject({
      severity: "info",
      message: expect.stringContaining("estimate"),
      evidence: expect.stringMatching(/about 18\.\d+ ms/),
    });
    expect(note(fresh().command(0x2f)).message).toContain("before it moves");
    expect(scrolled(RIGHT, 0).score.objections).toEqual([]);
  });

  test("forbids writing RAM and setting it up anew", () => {
    expect([scrolled(RIGHT, 0).data(1), scrolled(RIGHT, 0).command(RIGHT)].map(({ codes }) => codes)).toEqual([
      ["write-while-scrolling"],
      ["write-while-scrolling"],
    ]);
    expect(scrolled(RIGHT, 0).command(0x2e, RIGHT).data(1).codes).toEqual([]);
  });

  test("by content shifts the given columns by one, in a new frame", () => {
    const display = fresh("ssd1309").data(8, 1, 0, 2, 8);
    const events = watch(display);
    expect([display.command(0x2c, 0, 0, 1, 0, 0, 1, 3).lit("ram"), events]).toEqual([
      ["2,0", "1,1", "0,3", "4,3"],
      ["adjust"],
    ]);
  });
});

test("fading is said not to be drawn", () => {
  expect([0x20, 0x10].map((mode) => severityOf(fresh().command(0x23, mode), "not-modelled"))).toEqual([
    "info",
    undefined,
  ]);
});

test("a locked chip takes neither commands nor data until it is unlocked", () => {
  const locked = () => fresh("ssd1309").command(0xfd, 0x16);
  expect(locked().command(0xb3).data(1).command(0xfd, 0x12).data(2).lit("ram")).toEqual(["0,1"]);
  expect([locked(), locked().command(0xb3), locked().data(1)].map(({ codes }) => codes)).toEqual([
    [],
    ["test-mode"],
    ["test-mode"],
  ]);
  expect(lastLine(locked().command(0xb3))).toContain("ignored");
});

describe("the charge pump", () => {
  const INITIALISED = [0x81, 0x7f, 0xa1, 0xaf];
  const note = (display) => severityOf(display, "lcd-power-off");

  test("is missed where a driver initialises the chip and never mentions it", () => {
    expect(["ssd1306", "ssd1309"].map((chip) => note(bench(chip).command(INITIALISED)))).toEqual(["info", "info"]);
  });

  test("is not missed where it is mentioned, on after reset, or not needed, or in part of an initialisation", () => {
    const displays = [
      ...["ssd1306", "ssd1309"].map((chip) => bench(chip).command(0x8d, 0x14, INITIALISED)),
      bench("sh1106").command(INITIALISED),
      bench("ssd1309", { externalSupply: true }).command(INITIALISED),
      ...[
        [0xa1, 0xaf],
        [0x81, 0x7f, 0xaf],
        [0x81, 0x7f, 0xa1],
      ].map((part) => bench("ssd1309").command(part)),
    ];
    expect(displays.map(note).filter(Boolean)).toEqual([]);
  });

  test("is not started by the SH1106's command, and the fix says so", () => {
    expect(fresh().command(0xad, 0x8b, 0xaf).model.visibility.blocker.fix).toContain("SH1106's pump command");
  });

  test("of the SH1107 decides where the advice looks for the panel supply", () => {
    expect(
      [0x8b, 0x8a].map((value) => adviceOf(fresh("sh1107").command(0xad, value)).includes("switched off")),
    ).toEqual([false, true]);
  });
});

test.each([
  ["ssd1322", 100 * US],
  ["ssd1327", 100 * US],
])("the %s's long reset pulse is asked only after power-up", (chip, low) => {
  const remark = (display, length) => {
    display.env.gauges.resetPulse.add(display.now, display.now + length);
    return severityOf(display.reset(length), "init-wait");
  };
  expect([
    remark(bench(chip), low + 1),
    remark(bench(chip), low - 1),
    remark(bench(chip).command(0xaf), low - 1),
  ]).toEqual([undefined, "info", undefined]);
});

test.each([
  ["ssd1306", { width: 256, height: 256 }, undefined],
  ["ssd1327", { width: 512, height: 256 }, { width: 2, height: 1 }],
  ["ssd1322", { width: 512, height: 256 }, { width: 4, height: 1 }],
])("a chip like the %s may have RAM of another size", (id, largest, step) => {
  const { sizing } = bench(id).chip;
  const { model } = bench(sizing.resized({ width: 160, height: 32 }));
  expect([sizing.largest, sizing.step, model.width, model.height]).toEqual([largest, step, 160, 32]);
});
