import { describe, expect, test } from "vitest";
import { RgbHost } from "../../captures/generator/led-hosts.js";
import { ENABLE, HSYNC, VSYNC } from "../../decoders/raster/pins.js";
import { greyOf } from "../../src/chips/raster/draw.js";
import { UNKNOWN } from "../../src/engine/screen.js";
import { bench, repeat, US } from "./bench.js";
import { play, rowsOf, said, screenCodes, upTo } from "./leds-support.js";

const W = 0xffffff;
const dotMasks = (lines) => Object.fromEntries(upTo(lines).map((line) => [`d${line}`, 8 << line]));

/** Frames of lines of words. Each line is shifted and then latched, with the frame pulse across the first line's latch. */
function stn(lines, frames, options) {
  const b = bench("raster", { masks: { hsync: 2, vsync: 4, ...dotMasks(lines) }, ...options }).command(0, HSYNC, 0);
  for (const frame of frames)
    for (const [y, words] of frame.entries()) b.data(words).command(y ? [HSYNC, 0] : [VSYNC | HSYNC, 0]);
  return b;
}
/** The same frame, with the first line of the next after it. */
const twice = (frame) => [frame, frame];
const filled = (width, height, word = 0) => repeat(repeat(word, width), height);

describe("an STN", () => {
  const FRAME = [
    [0b1000, 0b0001, 0, 0],
    [0b0110, 0, 0, 0],
    [0, 0, 0, 0],
  ];

  test("the frame pulse marks the line just shifted, and the highest data line is the leftmost", () => {
    const b = stn(4, [FRAME, FRAME, FRAME.slice(0, 2)]);
    expect([b.lit(), b.model.panel.name, b.frames]).toEqual([["0,0", "7,0", "1,1", "2,1"], "16x3", [19 * US]]);
    expect([screenCodes(b), b.model.unseen, b.model.hasText]).toEqual([[], undefined, false]);
    expect(b.lines.slice(0, 3)).toEqual([
      "Line: 4 clocks in a line before the first frame sync",
      "Frame sync: the line before is the first",
      "Line: 4 clocks in line 1",
    ]);
    expect(b.log[0].digits).toBe(2);
  });

  test("a pixel knows its line's instruction, and the time of its place in the line", () => {
    const { writers, times } = stn(4, twice(FRAME)).model.picture("glass", true);
    expect([writers[16], times[16], times[21], times[31]]).toEqual([2, 9 * US, 9 * US + (4 * US * 5) / 15, 13 * US]);
  });

  test("a Game Boy's frame pulse comes before its line, and 3 is black", () => {
    const b = bench("raster", { masks: { hsync: 2, vsync: 4, ...dotMasks(2) } }).command(0);
    for (const _ of upTo(2)) {
      b.wait(50 * US)
        .command(VSYNC, VSYNC | HSYNC)
        .data(0)
        .command(VSYNC)
        .data(1, 2, 3);
      b.command(HSYNC).data(3).command(0).data(3, 0, 0);
    }
    expect([rowsOf(b.picture()), b.picture().look]).toEqual([
      [
        [W, 0xaaaaaa, 0x555555, 0],
        [0, 0, W, W],
      ],
      "tft",
    ]);
  });

  test("a frame pulse that comes long after the last line is before the first", () => {
    const b = bench("raster", { masks: { hsync: 2, vsync: 4, ...dotMasks(1) } }).command(0);
    for (const _ of upTo(2))
      b.wait(9 * US)
        .command(VSYNC | HSYNC, 0)
        .data(1, 0)
        .command(HSYNC, 0)
        .data(0, 0);
    expect([b.lit(), b.lines[0]]).toEqual([["0,0"], "Frame sync: "]);
  });

  test("a dot that turns on and off is its mean over whole periods, and one that has only changed is not averaged", () => {
    expect([greyOf(0b000011, 6), greyOf(0b111000, 6), greyOf(0b10101, 5), greyOf(0b1001001, 7)]).toEqual([
      255, 0, 128, 85,
    ]);
    // A period needs two more frames to be seen twice.
    expect([greyOf(0b01001, 5), greyOf(0b1001, 4), greyOf(0b00100, 5)]).toEqual([85, 128, 85]);
  });

  test("up to 16 frames of one size are averaged, but --view ram has the last as it was sent", () => {
    const frames = (states) =>
      states.map((state) => [
        [state, 0, 0],
        [0, 0, 0],
      ]);
    const b = stn(1, frames([1, 0, 0, 1, 0, 0, 1, 0]));
    expect([b.pixel(0, 0), b.pixel(0, 0, "ram"), b.frames.length]).toEqual([0x555555, W, 5]);
    const firstAfter = (dark) => stn(1, frames([0, 1, ...repeat(0, dark + 1)])).pixel(0, 0);
    expect([firstAfter(14), firstAfter(15)]).toEqual([0x101010, 0]);
    for (const other of [filled(3, 3), filled(4, 2), filled(6, 1)])
      expect(stn(1, [other, ...frames([1, 0, 0])]).pixel(0, 0)).toBe(0);
  });

  test("bits that agree three apart are red, green and blue, as they always are beyond 800", () => {
    const RED = [0b10010010, 0b01001001, 0b00100100];
    expect(rowsOf(stn(8, twice([RED, RED.map((word) => word ^ 255)])).picture())).toEqual([
      repeat(0xff0000, 8),
      repeat(0x00ffff, 8),
    ]);
    const widthOf = (lines, words) => stn(lines, twice([words, words])).picture().width;
    expect([
      widthOf(8, [255, 0, 255]),
      widthOf(8, [0, 0, 0]),
      widthOf(8, [...RED, 0]),
      widthOf(1, [1, 0, 0, 1, 0, 0]),
    ]).toEqual([24, 24, 32, 6]);
    expect([widthOf(4, repeat(0, 198)), widthOf(4, repeat(0, 201))]).toEqual([792, 268]);
  });

  test("set dots are dark, unless most are set", () => {
    expect([0b0011, 0b0111].map((word) => stn(4, twice(filled(3, 2, word))).picture().look)).toEqual([
      "stn",
      "stn-negative",
    ]);
  });

  test("eight lines that make more than 800 pixels are a dual-scan panel, which is not vouched for nor blamed", () => {
    const dual = stn(8, twice(filled(160, 2)), { panel: "640x480" });
    expect([dual.model.unseen, dual.finding("panel-assumed").evidence, screenCodes(dual)]).toEqual([
      expect.stringContaining("dual-scan"),
      expect.stringContaining("1280"),
      [],
    ]);
    expect([stn(8, twice(filled(100, 2))).model.unseen, stn(4, twice(filled(320, 2))).model.unseen]).toEqual([
      undefined,
      undefined,
    ]);
  });

  test("a line of another length is pointed out, and what it lacks is unknown", () => {
    const b = stn(4, [FRAME.with(1, [15, 15]), FRAME.with(2, repeat(0, 5)), FRAME.with(1, [15]), FRAME]);
    expect(b.finding("line-length")).toMatchObject({
      count: 3,
      evidence: expect.stringMatching(/have 4 clocks.* at 0.000009.* has 2\./),
    });
    expect(rowsOf(b.picture())[1]).toEqual([...repeat(W, 4), ...repeat(UNKNOWN, 12)]);
  });

  test("a frame of another height than the one before is pointed out", () => {
    const b = stn(4, [FRAME, FRAME, FRAME.slice(1), FRAME, FRAME]);
    expect(b.finding("frame-length")).toMatchObject({
      count: 2,
      evidence: expect.stringMatching(/has 2 lines.* has 3\./),
    });
  });

  test("a size that the user gives must be the raster's", () => {
    const codesFor = (panel, frames = 2) => screenCodes(stn(4, repeat(filled(4, 10), frames), { panel }));
    expect(["16x10", "12x10", "16x12"].map((panel) => codesFor(panel))).toEqual([
      [],
      ["panel-mismatch"],
      ["panel-mismatch"],
    ]);
    expect(codesFor("16x12", 1)).toEqual([]);
    expect(stn(4, [], { panel: "4096x2048" }).model.panel.width).toBe(4096);
    for (const panel of ["4097x100", "100x2049", "wide"]) expect(() => codesFor(panel)).toThrow("has no panel");
  });
});

describe("lines and frames", () => {
  /** Lines that each begin with their sync. A line that is "V" begins a frame. */
  function synced(lines, bus = "raster") {
    const b = bench("raster", { bus, masks: { hsync: 2, vsync: 4, g: 8 } }).command(0);
    for (const line of lines) line === "V" ? b.command(VSYNC, 0) : b.command(HSYNC, 0).data(line);
    return b.command(HSYNC, 0);
  }

  test("with no whole frame the larger part is drawn, from the top unless the other is more than twice as large", () => {
    const part = (before) => synced([...filled(2, before, 1), "V", ...filled(2, 2, 2)]).finish();
    expect([part(4).pixel(0, 0), part(5).pixel(0, 0), part(5).setting("HEIGHT"), part(5).frames.length]).toEqual([
      2, 1, 5, 1,
    ]);
    expect([part(4).model.unseen, part(4).finding("raster-mode").message]).toEqual([
      "a whole frame",
      expect.stringContaining("2x2 as far as"),
    ]);
    expect([synced([]).finish().frames, rowsOf(synced([]).picture())]).toEqual([[], [[UNKNOWN]]]);
  });

  test("a frame that differs from the one before only in its first pixel is a new one", () => {
    const frames = (...firsts) => synced(firsts.flatMap((first) => ["V", [first, 0], [0, 0]])).frames.length;
    expect([frames(1, 1, 0), frames(1, 2, 0)]).toEqual([1, 2]);
  });

  test("a line that the capture ends in is logged", () => {
    expect(synced([]).data(1).finish().model.log.isInRun("Line")).toBe(false);
  });

  test("a line that the capture begins in is left out", () => {
    const b = bench("raster", { masks: { hsync: 2, g: 8 } })
      .command(HSYNC)
      .data(7)
      .command(HSYNC, 0, HSYNC)
      .data(1, 2)
      .command(0, HSYNC);
    expect([rowsOf(b.picture()), b.log[0].digits]).toEqual([[[1, 2]], 6]);
  });

  test("video frames may differ by two lines, as interlaced fields and sync separators do", () => {
    const withHeight = (height) =>
      synced(
        [9, height, 9].flatMap((lines) => ["V", ...filled(2, lines)]),
        "video",
      );
    expect([screenCodes(withHeight(7)), screenCodes(withHeight(6)), withHeight(7).lines[1]]).toEqual([
      [],
      ["frame-length"],
      "Line: 2 dots in line 0",
    ]);
  });

  /** Lines of DE that begin these microseconds apart. */
  function enabled(periods) {
    const b = bench("raster", { masks: { de: 2, g: 8 } }).command(0, ENABLE, 0);
    for (const period of periods)
      b.wait((period - 4) * US)
        .command(ENABLE)
        .data(1, 2)
        .command(0);
    return b;
  }

  test("with no frame sync, a pause of more than 1.75 lines begins a frame", () => {
    const heightWith = (pause) => enabled([100, 100, pause, 100, 100, pause]).picture().height;
    expect([heightWith(175), heightWith(176)]).toEqual([6, 3]);
  });

  test("memory is bounded: 2048 lines with no sync make no whole frame, and a line keeps 4096 words", () => {
    const endless = enabled(repeat(10, 2 * 2048 + 1));
    expect([endless.picture().height, endless.model.isHalfDrawn]).toEqual([2048, true]);
    expect(rowsOf(synced([upTo(4100), upTo(4100, 1)]).picture())).toEqual([upTo(4096), upTo(4096, 1)]);
  });
});

describe("a TFT", () => {
  const MODE = { across: [4, 7, 12, 5], down: [2, 3, 10, 4], dot: 1000 };
  /** A blue pixel at 1, 2 and a red one at 11, 9. */
  const line = (y) => upTo(12).map((x) => ({ "1,2": 1, "11,9": 4 })[`${x},${y}`] ?? 0);
  const tft = (pins, options) =>
    play(
      "raster",
      "raster",
      upTo(3).reduce((host) => host.frame(line), new RgbHost({ ...MODE, pins: pins.split(" ") })),
      options,
    );
  const ALL = "SCL DE HSYNC VSYNC R G B";
  const NO_DE = "SCL HSYNC VSYNC R G B";

  test("has its size, porches, rates and polarities reported", () => {
    const b = tft(ALL);
    const figures = (...keys) => keys.map((key) => b.setting(key));
    expect(figures("H_SYNC", "H_BACK", "WIDTH", "H_FRONT", "V_SYNC", "V_BACK", "HEIGHT", "V_FRONT")).toEqual([
      ...MODE.across,
      ...MODE.down,
    ]);
    expect(figures("CLOCK", "LINE_RATE", "FRAME_RATE", "H_TOTAL", "V_TOTAL")).toEqual([1e6, 35_700, 1880, 28, 19]);
    expect(b.finding("raster-mode")).toMatchObject({
      message: "The raster is 12x10: frame rate 1.88 kHz, line rate 35.7 kHz and dot clock 1 MHz.",
      evidence:
        "A line takes 28 clocks (sync 4, back porch 7, front porch 5). A frame takes 19 lines (sync 2, back porch 3, front porch 4). Polarities: the line sync is active low, the frame sync is active low and data is read at the rising clock edge.",
    });
    expect([b.pixel(1, 2), b.pixel(11, 9), b.frames.length, b.lines.includes("Frame sync: ")]).toEqual([
      0x0000ff,
      0xff0000,
      1,
      true,
    ]);
  });

  test("with DE alone it has no syncs to report", () => {
    const b = tft("SCL DE R G B");
    expect([b.lit(), b.finding("raster-mode").evidence]).toEqual([
      ["1,2", "11,9"],
      expect.stringMatching(/^A line takes 28 clocks\. A frame takes 19 lines\. Polarities: data/),
    ]);
  });

  test("with syncs alone the porches are drawn, until a size cuts a window from the first lit pixel", () => {
    expect(said(tft(NO_DE).finding("raster-mode"))).toMatch(
      /is 28x19:.* 11x8 pixels are lit, from column 12 and line 7\..* --panel/,
    );
    const sized = (panel) => tft(NO_DE, { panel });
    expect([sized("12x10").lit(), sized("12x10").lit("ram"), screenCodes(sized("12x10"))]).toEqual([
      ["0,0", "10,7"],
      ["12,7", "22,14"],
      [],
    ]);
    expect(sized("20x15").lit()).toEqual(["4,3", "14,10"]);
    expect(said(sized("28x10").finding("panel-mismatch"))).toMatch(/28x19.* 28x10 panel. With its porches/);
  });

  test("the line rate leaves out lines that are more than 2% off", () => {
    const b = bench("raster", { masks: { de: 2, g: 8 } }).command(0, ENABLE, 0);
    for (const period of [100, 100, 100, 102, 103, 100])
      b.wait((period - 4) * US)
        .command(ENABLE)
        .data(1, 2)
        .command(0);
    expect(b.finish().setting("LINE_RATE")).toBe(9950);
  });
});
