import { describe, expect, test } from "vitest";
import { Bitmap, titleCard } from "../../captures/generator/artwork.js";
import { PulseHost } from "../../captures/generator/led-hosts.js";
import { DATA, SELECTS_SHIFT } from "../../decoders/types.js";
import { guessLayout } from "../../src/chips/strip/layout.js";
import { UNKNOWN } from "../../src/engine/screen.js";
import { seeded } from "../seeded.js";
import { bench, repeat, US } from "./bench.js";
import { play, rowsOf, said, screenCodes, upTo } from "./leds-support.js";

/** `low` is a pause of the line, which latches from 50 µs, and `frame` is bytes and a latch. */
function strip(options) {
  const b = bench("ws2812", { wordTime: 10 * US, ...options });
  b.low = (time, { spareBits = 0, wire = 0 } = {}) => {
    b.model.word((time >= 50 * US ? 0x80 : 0) | spareBits, wire << SELECTS_SHIFT, b.now, b.now + time);
    return b.wait(time);
  };
  b.frame = (bytes, wire = 0) => b.words(DATA | (wire << SELECTS_SHIFT), bytes).low(300 * US, { wire });
  b.row = (view) => rowsOf(b.picture(view))[0];
  return b;
}
const TWO_LEDS = [0x10, 0x20, 0x30, 0x01, 0x02, 0x03];
const THREE_LEDS = [...TWO_LEDS, 7, 8, 9];
const greens = (levels) => levels.flatMap((level) => [level, 0, 0]);

describe("a WS2812", () => {
  test("a width fails only if it is wrong for the WS2812, the WS2812B and the SK6812", () => {
    const { buses, supplies } = strip().chip;
    expect(buses["pulse-width"].limits.map(({ symbol, min, max }) => [symbol, min ?? -max])).toEqual([
      ["TH+TL", 1250 - 600],
      ["T0H", 300 - 150],
      ["T0H", -(400 + 150)],
      ["T1H", 600 - 150],
      ["T1H", -(800 + 150)],
      ["RES", 50 * US],
    ]);
    expect(supplies).toMatchObject([{ from: 3.5, to: 5.5 }]);
  });

  test("takes green, red and blue, unless the panel gives another order", () => {
    const b = strip().frame(TWO_LEDS);
    expect([b.row(), b.setting("LEDS"), b.lines]).toEqual([
      [0x201030, 0x020103],
      2,
      ["Write data: 6 bytes", "Latch: low for 300 µs"],
    ]);
    expect(strip({ panel: "rgb" }).frame(TWO_LEDS).row()).toEqual([0x102030, 0x010203]);
    expect(said(b.finding("panel-assumed"))).toMatch(/a strip of 2, .* GRB order/);
  });

  test("has white, which adds to each colour, if the frame's length or its pattern says so", () => {
    expect(strip().frame([0, 90, 0, 0, 1, 2, 200, 100]).row()).toEqual([0x5a0000, 0x6665ff]);
    const widthOf = (led, count) => strip().frame(repeat(led, count).flat()).picture().width;
    expect([widthOf([9, 0, 50, 0], 3), widthOf([9, 0, 50], 4), widthOf([0, 0, 0], 4)]).toEqual([3, 4, 4]);
    // A lone byte differs from one byte four away and two bytes three away; in the middle, from two of each.
    expect([8, 5].map((at) => strip().frame(repeat(0, 12).with(at, 90)).picture().width)).toEqual([3, 4]);
  });

  test("a short frame leaves the far LEDs as they were, and the strip is as long as most frames", () => {
    const b = strip().frame(THREE_LEDS).frame([0, 0, 5]);
    expect(b.row()).toEqual([5, 0x020103, 0x080709]);
    expect(b.frame([0, 0, 6]).row()).toEqual([6]);
    expect(strip().frame([0, 0, 5]).frame(THREE_LEDS).row()).toHaveLength(3);
  });

  test("a frame is shown as soon as it is whole, and one that the capture cuts short is never latched", () => {
    expect(strip().data(TWO_LEDS).row()).toEqual([0x201030, 0x020103]);
    expect(
      strip()
        .frame(TWO_LEDS)
        .data(greens([1, 2]))
        .row(),
    ).toEqual([0x100, 0x200]);
    const firstAfter = (time) => strip().frame(TWO_LEDS).data(0, 0, 5).wait(time).finish().row()[0];
    expect([firstAfter(49 * US), firstAfter(50 * US)]).toEqual([0x201030, 5]);
  });

  test("bytes that have no latch yet are logged when the capture ends", () => {
    for (const b of [strip(), bench("apa102")])
      expect(b.data(TWO_LEDS).finish().model.log.isInRun("Write data")).toBe(false);
  });

  test("a live bus that goes quiet latches", () => {
    const b = strip().frame(TWO_LEDS).data(0, 0, 5);
    b.model.pause();
    expect([b.row()[0], b.frames.length]).toEqual([5, 2]);
  });

  test("only a frame that changes an LED is an update, at the time of its last byte", () => {
    expect(strip().frame(TWO_LEDS).frame(TWO_LEDS).frame(TWO_LEDS.with(0, 1)).frames).toEqual([60 * US, 780 * US]);
  });

  test("an LED knows the instruction and the time of its last byte", () => {
    const { writers, times } = strip().frame(TWO_LEDS).frame([0, 0, 5]).model.picture("glass", true);
    expect([[...writers], [...times]]).toEqual([
      [2, 0],
      [390 * US, 60 * US],
    ]);
  });

  test("several strips are a row each", () => {
    const b = strip({ panel: "rgb" }).frame([1, 2, 3], 1).frame(TWO_LEDS);
    for (const view of ["glass", "ram"])
      expect(rowsOf(b.picture(view))).toEqual([
        [0x102030, 0x010203],
        [0x010203, 0],
      ]);
    expect([b.lines[1], b.lines[2], b.finding("panel-assumed").message]).toEqual([
      "Latch: low for 300 µs on strip 2",
      "Write data: 6 bytes for 2 strips",
      expect.stringContaining("2 strips of up to 2"),
    ]);
    expect(screenCodes(strip({ panel: "8x8" }).frame([1, 2, 3], 1).frame(TWO_LEDS))).toEqual([]);
  });

  describe("pauses", () => {
    const gap = (b) => b.findings.map(({ severity, message }) => `${severity}: ${message}`);
    const steady = () => strip().frame(THREE_LEDS).frame(THREE_LEDS);

    test("from 50 µs to 280 µs between frames suit only the older LEDs", () => {
      expect(
        [50, 279, 280].map((time) =>
          gap(
            strip()
              .data(TWO_LEDS)
              .low(time * US),
          ),
        ),
      ).toEqual([...repeat([expect.stringMatching(/^info.* newer LEDs/)], 2), []]);
    });

    test("that cut a frame in two are found by the lengths of its parts, or by bits left over", () => {
      const cut = steady()
        .data(1, 2, 3)
        .low(400 * US)
        .frame(TWO_LEDS);
      expect([gap(cut), cut.findings[0].evidence]).toEqual([
        [expect.stringMatching(/^warning.* in two/)],
        expect.stringMatching(/after 3 bytes.* 400 µs/),
      ]);
      const inByte = steady()
        .data(1, 2)
        .low(400 * US, { spareBits: 3 });
      expect(inByte.findings[0].evidence).toContain("after 2 bytes");
      expect(inByte.data(TWO_LEDS).low(400 * US, { spareBits: 5 }).findings[0].count).toBe(2);
    });

    test("are no fault in the first frame, which the capture may have cut, nor between frames of other lengths", () => {
      expect(
        gap(
          strip()
            .data(1, 2)
            .low(400 * US, { spareBits: 3 }),
        ),
      ).toEqual([]);
      expect(gap(steady().frame([1, 2, 3]).frame([4, 5, 6]))).toEqual([]);
    });

    test("too short to latch are a warning after a whole frame, and a note inside one", () => {
      expect(
        gap(
          steady()
            .data(THREE_LEDS)
            .low(20 * US),
        ),
      ).toEqual([expect.stringMatching(/^warning.* too soon/)]);
      const inside = steady()
        .data(1, 2, 3)
        .low(20 * US);
      expect([gap(inside), inside.findings[0].evidence]).toEqual([
        [expect.stringMatching(/^info.* inside a frame/)],
        expect.stringContaining("20 µs"),
      ]);
      expect(
        gap(
          steady()
            .low(20 * US)
            .low(60 * US),
        ),
      ).toEqual([]);
    });
  });

  test("bits of 2 µs or more are for a WS2811 in its slow mode", () => {
    const at = (bit) => play("ws2812", "pulse-width", new PulseHost({ bit }).data(TWO_LEDS));
    expect([at(1990).codes, at(2000).finding("wrong-chip").evidence]).toEqual([
      [],
      expect.stringMatching(/takes 2(000 ns| µs)/),
    ]);
  });
});

describe("an APA102", () => {
  const apa102 = (...frames) =>
    frames.reduce((b, bytes) => b.command(0).data(bytes.flat()).endTransfer(), bench("apa102"));
  const leds = (count) => repeat([0xff, 9, 0, 1], count);

  test("takes a brightness of five bits, then blue, green and red", () => {
    const b = apa102([
      [0xff, 1, 2, 3],
      [0xe0 | 10, 31, 62, 93],
    ]);
    expect([rowsOf(b.picture()), b.lines[0], b.frames.length]).toEqual([[[0x030201, 0x1e140a]], "Start frame: ", 1]);
    expect(b.finding("panel-assumed").message).toContain(" BGR order");
    expect(bench("apa102").command(0).data(leds(1).flat()).finish().frames).toHaveLength(1);
  });

  test.each([
    [7, "a byte of ones for each 16 LEDs", [0xff, 0, 0, 0]],
    [17, "a byte of ones for each 16 LEDs", [0xff, 0xff, 0, 0]],
    [7, "32 ones", repeat(0xff, 4)],
    [1, "32 ones", repeat(0xff, 4)],
    [18, "a byte of ones for each two LEDs", [...repeat(0xff, 9), 0, 0, 0]],
    [33, "a dark LED for each 32", repeat([0xff, 0, 0, 0], 2).flat()],
    [7, "part of a word", [0xe1, 2]],
  ])("after %i LEDs, %s is no LED", (count, _, end) => {
    expect(apa102([...leds(count), end]).setting("LEDS")).toBe(count);
  });

  test("its clock and data are measured, with no limits known, and its words are logged at their times", () => {
    const { chip, log } = apa102(leds(1));
    expect(chip.buses.apa102.limits.map(({ rule }) => rule).join()).toBe(
      "clock-cycle,clock-high,clock-low,data-setup,data-hold",
    );
    expect(log.map(({ start, end }) => [start, end])).toEqual([
      [0, 1e-6],
      [1e-6, 5e-6],
    ]);
  });

  test("white or dark LEDs before the end frame stay", () => {
    for (const led of [repeat(0xff, 4), [0xff, 0, 0, 0]])
      expect(apa102([...leds(2), led, led]).picture().width).toBe(3);
  });
});

describe("the shape", () => {
  test.each([
    [
      "3x2",
      [
        [1, 2, 3],
        [4, 5, 6],
      ],
    ],
    [
      "3x2-snake",
      [
        [1, 2, 3],
        [6, 5, 4],
      ],
    ],
    [
      "3x2-columns",
      [
        [1, 3, 5],
        [2, 4, 6],
      ],
    ],
    [
      "3x2-columns-snake-grb",
      [
        [1, 4, 5],
        [2, 3, 6],
      ],
    ],
  ])("%s has the LEDs at %j, and --view ram has them in a row", (panel, expected) => {
    const b = strip({ panel }).frame(upTo(6, 1).flatMap((led) => [0, 0, led]));
    expect([rowsOf(b.picture()), b.row("ram"), b.screenFindings]).toEqual([expected, upTo(6, 1), []]);
  });

  test("a panel of another length is pointed out, and its far LEDs are unknown", () => {
    const b = strip({ panel: "2x2" }).frame(THREE_LEDS);
    expect([b.finding("chain-length").message, b.pixel(1, 1)]).toEqual([
      expect.stringMatching(/3 LEDs in GRB .* has 4/),
      undefined,
    ]);
  });

  test("a name is up to 4096 LEDs, and each colour once", () => {
    expect(strip({ panel: "64x64" }).model.size).toEqual([64, 64]);
    for (const panel of ["4097x1", "8x8-spiral", "rrb", "0x8"])
      expect(() => strip({ panel }).picture()).toThrow("has no panel");
  });

  /** A picture's LEDs along a chain with lines of `length`. */
  function chainOf(picture, { isByColumns, snakes }, colour = 0x102030) {
    const { width, height } = picture;
    const length = isByColumns ? height : width;
    return upTo(width * height).map((led) => {
      const line = Math.floor(led / length);
      const along = snakes && line % 2 ? length - 1 - (led % length) : led % length;
      return colour * (isByColumns ? picture.at(line, along) : picture.at(along, line));
    });
  }
  const disc = (width, height) => ({
    width,
    height,
    at: (x, y) => Number(x + 2 * y < (width + 2 * height) / 2.2 && x > 0),
  });
  const nameOf = (leds) => guessLayout(leds)?.name;

  test.each([
    ["32x8-columns-snake", new Bitmap(32, 8).text("LEDs!", 0)],
    ["16x16-snake", disc(16, 16)],
    ["16x16", disc(16, 16)],
    ["8x8", disc(8, 8)],
    ["5x5", disc(5, 5)],
    ["8x4-snake", disc(8, 4)],
    ["10x8-snake", disc(10, 8)],
    ["64x32-snake", titleCard(64, 32, "Hi")],
  ])("%s is found, in any colour", (name, picture) => {
    const how = { isByColumns: name.includes("columns"), snakes: name.includes("snake") };
    expect([0xff0000, 0x00ff00, 0x0000ff].map((colour) => nameOf(chainOf(picture, how, colour)))).toEqual(
      repeat(name, 3),
    );
  });

  test.each([
    [4, 4],
    [8, 3],
    [7, 5],
    [10, 6],
  ])("%i by %i is not sold, so it stays a strip", (width, height) => {
    expect(nameOf(chainOf(disc(width, height), {}))).toBeUndefined();
  });

  test("a gradient, noise, and a pattern that only repeats stay a strip, unless that fills a square", () => {
    const random = seeded(2812);
    expect([upTo(64).map((led) => 4 * led), upTo(96).map(() => random(1 << 24))].map(nameOf)).toEqual([
      undefined,
      undefined,
    ]);
    const repeating = (count) => upTo(count).map((led) => [9, 200, 40, 0, 120, 250, 70, 160][led % 8]);
    expect([nameOf(repeating(56)), nameOf(repeating(64))]).toEqual([undefined, "8x8"]);
  });

  test("where a picture reads the same either way, a large matrix snakes and a small one does not", () => {
    const bars = (side) =>
      chainOf({ width: side, height: side, at: (x) => Number(Math.abs(x - (side - 1) / 2) < side / 4) }, {});
    expect([nameOf(bars(8)), nameOf(bars(16))]).toEqual(["8x8", "16x16-snake"]);
  });

  test("before any data there is one unknown LED", () => {
    expect(["glass", "ram"].map((view) => rowsOf(strip().picture(view)))).toEqual(repeat([[UNKNOWN]], 2));
  });

  test("the frame with the most detail decides, even after the panel is cleared", () => {
    const picture = greens(chainOf(disc(8, 8), {}, 40));
    const b = strip().frame(repeat(0, 192)).frame(picture).frame(repeat(0, 192));
    expect([b.model.panel.name, b.finding("panel-assumed").message]).toEqual([
      "8x8",
      expect.stringContaining("the matrix 8x8"),
    ]);
    expect(strip().frame(repeat(0, 192)).data(picture).model.panel.name).toBe("8x8");
  });
});
