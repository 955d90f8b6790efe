import { describe, expect, test } from "vitest";
import { quietEdge } from "../../decoders/raster/clocked.js";
import { edgePlaces, findDots, LineLock, linePeriod } from "../../decoders/raster/dot-rate.js";
import { isMostlyHigh, pixelReader } from "../../decoders/raster/pins.js";
import { DATA } from "../../decoders/types.js";
import { seeded } from "../seeded.js";
import { decodeWave, edgesOf, lowPins, MS, repeat, scripted, upTo } from "./waves.js";

describe("pins", () => {
  test("dot lines are bits, from d0", () => {
    expect([8, 2, 1].map(pixelReader({ d0: 8, d1: 2, d7: 1, d8: 2 }))).toEqual([1, 2, 4]);
  });

  test("the colour lines that are probed are the top bits, and all ones are full scale", () => {
    const colourAt = pixelReader({ r: 1, g6: 2, g7: 4, b0: 8, b1: 16, b2: 32 });
    expect([1, 2, 4, 8, 32, 63].map(colourAt)).toEqual([0xff0000, 0x005500, 0x00aa00, 0x000024, 0x000092, 0xffffff]);
  });

  test("a line's usual level is the one that it has for longer, with no stretch counting for more than 1 ms", () => {
    const isHigh = (script, level = 0) => isMostlyHigh(edgesOf(scripted({ A: level }, script)), 1);
    expect([isHigh("A=1 1001 A=0"), isHigh("A=1 1000 A=0"), isHigh("", 1), isHigh("")]).toEqual([
      true,
      false,
      true,
      false,
    ]);
    expect(isHigh(`${9 * MS} A=1 ${0.6 * MS} A=0 10 A=1 ${0.6 * MS} A=0`)).toBe(true);
  });
});

describe("a raster with a clock", () => {
  /** Data changes `after` ns into the phase that begins with the clock going to `level`. */
  const changing = (level, after, count = 4) =>
    upTo(count).map((i) => `SCL=${level} ${after} D0=${1 - (i % 2)} ${100 - after} SCL=${1 - level} 100`);
  const quiet = (...scripts) =>
    quietEdge(edgesOf(scripted(lowPins("SCL D0"), "SCL=1 100 SCL=0 100", ...scripts)), 1, 2);

  test("data is read at the edge after its changes, unless they come in the last quarter before it", () => {
    expect([0, 75, 76].map((after) => quiet(changing(1, after)))).toEqual(["fall", "fall", "rise"]);
    expect(quiet("SCL=1 100", changing(0, 0))).toBe("rise");
  });

  test("most changes decide, and with none beside a clock there is no answer", () => {
    expect(quiet(changing(1, 0, 2), "SCL=1 100", changing(0, 0, 2))).toBe("fall");
    expect(quiet(changing(1, 0, 2), "SCL=1 100", changing(0, 0, 4))).toBe("rise");
    expect(quietEdge(edgesOf(scripted(lowPins("SCL D0"), "D0=1 50 SCL=1 100 SCL=0 100")), 1, 2)).toBeUndefined();
  });

  test("an STN's words are its dots at each falling edge, and its control lines at each change", () => {
    const dots = "SCL=1 D0=1 100 SCL=0 100 SCL=1 D0=0 D1=1 100 SCL=0 100";
    const host = scripted(
      lowPins("SCL HSYNC VSYNC M D0 D1"),
      dots,
      "VSYNC=1 10 HSYNC=1 10 HSYNC=0 M=1 10 VSYNC=0 2000 M=0",
    );
    const { words, events, measured } = decodeWave("raster", host);
    expect(words).toEqual(["C 00", "D 01", "D 02", "C 02", "C 03", "C 0A", "C 08", "C 00"]);
    expect([events.rasterMoves, events.latches.count, measured("clockCycle")]).toEqual([
      { hsync: 2, vsync: 2, m: 2 },
      2,
      [200, 1],
    ]);
    expect(events.activeHigh).toEqual({ scl: false, hsync: true, vsync: true });
  });

  test("a TFT's words are the colours that DE enables at the clock's edge, and a low sync is active", () => {
    const dot = (pins) => `SCL=0 ${pins} 100 SCL=1 100`;
    const script = ["HSYNC=0", "HSYNC=1 R=1", "DE=1", "DE=0 20 DE=1 R=0", "DE=0", "R=1"].map(dot);
    const { words, events } = decodeWave("raster", scripted({ SCL: 1, HSYNC: 1, DE: 0, R: 0 }, script));
    expect(words).toEqual(["C 00", "C 01", "C 00", "C 04", "D FF0000", "D 00", "C 00"]);
    expect(events.activeHigh).toEqual({ scl: true, hsync: false });
  });
});

describe("the lock on a line sync", () => {
  const follow = (times, period = 1000) => {
    const lock = new LineLock(period, 10);
    return { places: times.map((time) => lock.sync(time)), start: lock.start };
  };

  test("takes a sync within two samples, or 1/500 of a line, as on time", () => {
    expect([1020, 1021, 2980].map((time) => follow([0, time]).places)).toEqual([
      ["moved", "on time"],
      ["moved", "stray"],
      ["moved", "on time"],
    ]);
    expect([100_200, 100_201].map((time) => follow([0, time], 100_000).places[1])).toEqual(["on time", "stray"]);
  });

  test("places a line at the mean of its syncs, of which the latest has at least 1/32", () => {
    expect(follow([0, 1010]).start).toBe(1005);
    expect(follow([...upTo(50).map((line) => 1000 * line), 50_016]).start).toBe(50_000.5);
  });

  test("moves only when ten syncs in a row keep a new place", () => {
    const moved = upTo(10, 1).map((line) => 1000 * line + 500);
    expect(follow([0, ...moved, 11_510])).toEqual({
      places: ["moved", ...repeat("stray", 9), "moved", "on time"],
      start: 11_505,
    });
    expect(follow([0, ...moved.with(4, 5600), 11_500]).places).not.toContain("on time");
    expect(follow([0, ...moved.slice(0, 5), 6000, ...moved.slice(5)]).places.at(-1)).toBe("stray");
  });
});

describe("the dots of a line", () => {
  const line = (script = "", length = 10_000) =>
    `HSYNC=0 1000 HSYNC=1 1000 ${script} ${length - 2000 - (script ? 500 : 0)}`;
  const edges = (...lines) => edgesOf(scripted({ HSYNC: 1, G: 0 }, ...lines));

  test("the line period is the mean of the usual ones", () => {
    expect(
      linePeriod(edges([10_000, 10_010, 5000, 10_020, 10_010, 9000].map((length) => line("", length))), 1, 0, 10),
    ).toBe(10_010);
  });

  test("the picture's edges are placed once 32 syncs have locked, and one that is on every line counts 32 times", () => {
    const places = (lines) => edgePlaces(edges(repeat(line("G=1 500 G=0"), lines)), 1, 0, 2, new LineLock(10_000, 10));
    expect([places(32), places(33)]).toEqual([[], [0.2, 0.25]]);
    expect(places(100)).toHaveLength(64);
  });

  /** Edges between the dots, `shift` of a dot late. */
  function onGrid(dots, shift = 0) {
    const random = seeded(dots);
    return upTo(40).map(() => (random(dots) + shift) / dots);
  }

  test("are the fewest on whose grid the edges lie, and are read halfway between edges", () => {
    expect(findDots(onGrid(130, 0.25), 64_000, 100)).toMatchObject({ dots: 130, middle: expect.closeTo(0.75) });
    expect(findDots(onGrid(128), 64_000, 200).dots).toBe(128);
  });

  test("with no edges they are as many as the samples allow, from 128 to 2200", () => {
    expect([1000, 250, 10].map((sample) => findDots([], 64_000, sample).dots)).toEqual([128, 232, 2200]);
    expect(findDots([], 64_000, 250).middle).toBe(0.5);
  });

  // VESA DMT and CEA-861: the dot clock in MHz, and the dots of a whole line.
  test.each([
    ["640x480 at 60 Hz", 25.175, 800],
    ["720x400 at 70 Hz", 28.322, 900],
    ["640x480 at 75 Hz", 31.5, 840],
    ["640x480 at 72 Hz", 31.5, 832],
    ["800x600 at 56 Hz", 36, 1024],
    ["800x600 at 60 Hz", 40, 1056],
    ["800x600 at 75 Hz", 49.5, 1056],
    ["800x600 at 72 Hz", 50, 1040],
    ["1024x768 at 60 Hz", 65, 1344],
    ["1280x720 at 60 Hz", 74.25, 1650],
    ["1280x1024 at 60 Hz", 108, 1688],
    ["1920x1080 at 60 Hz", 148.5, 2200],
  ])("%s keeps its dots, though the picture doubles each", (_, clock, dots) => {
    const dot = 1000 / clock;
    expect(findDots(onGrid(dots / 2), dots * dot, dot / 1.5).dots).toBe(dots);
  });

  test("a mode is taken within 1.5% of its rate, even on too few samples, but not against the edges", () => {
    const at = (rate, places, sample) => findDots(places, 1e9 / rate, sample).dots;
    expect([at(31_100, [], 200), at(30_900, [], 200), at(31_469, onGrid(507), 30)]).toEqual([800, 147, 507]);
  });
});

describe("video with no clock", () => {
  /** A line is 128 dots of 100 ns. Its sync takes 10, and green is lit for dots 20 to 22. */
  const line = ({ sync = 1000, length = 12_800, more = "" } = {}) =>
    sync > 2000
      ? `HSYNC=0 ${sync} HSYNC=1 ${length - sync}`
      : `HSYNC=${Number(!sync)} ${sync} HSYNC=1 ${more} ${2000 - sync} G=1 300 G=0 ${length - 2300}`;
  const lines = (count, options) => repeat(line(options), count);

  /** Each line from its sync: its dots, and whether a frame sync ends inside it. */
  function decode(scripts, pins = { HSYNC: 1, G: 0 }) {
    const heard = decodeWave("video", scripted(pins, scripts.flat(), "HSYNC=0 10 HSYNC=1"), { period: 100 });
    const rows = [];
    let before = 0;
    for (const { value, flags } of heard.all) {
      if (flags === DATA) rows.at(-1).dots.push(value);
      else {
        if (value & ~before & 1) rows.push({ dots: [] });
        if (value & ~before & 2 && rows.length) rows.at(-1).isSync = true;
        before = value;
      }
    }
    const where = (holds) => rows.flatMap((row, y) => (holds(row) ? y : []));
    const firstLit = rows.map(({ dots }) => dots.indexOf(0x00ff00));
    return {
      ...heard,
      rows,
      firstLit,
      lengths: rows.map(({ dots }) => dots.length),
      syncs: where(({ isSync }) => isSync),
    };
  }

  test("has a word in the middle of each dot, and the line sync before the first", () => {
    const { rows, all, words, events } = decode(lines(3));
    expect(rows.map(({ dots }) => dots)).toEqual(
      repeat(
        upTo(128).map((x) => (x >= 20 && x <= 22 ? 0x00ff00 : 0)),
        3,
      ),
    );
    expect([words.slice(0, 3), words[12], all[2].end, events.latches.count]).toEqual([
      ["C 00", "C 01", "D 00"],
      "C 00",
      1050,
      3,
    ]);
  });

  test("a sync that is a sample late or early changes no line's length, and the lines follow a drift", () => {
    const late = decode([lines(9), line({ length: 12_900 }), line({ length: 12_700 }), lines(3)]);
    expect(late.lengths).toEqual(repeat(128, 14));
    const drifted = decode([lines(2), line({ length: 12_980 }), lines(20), line({ length: 12_620 }), lines(1)]);
    expect(drifted.firstLit[22]).toBe(20);
  });

  test("a frame sync on a wire of its own is passed on, even from the start", () => {
    const pins = { HSYNC: 1, VSYNC: 1, G: 0 };
    const { syncs, words } = decode(
      [lines(2), line({ more: "VSYNC=0" }), line({ more: "VSYNC=1" }), line({ sync: 6000 }), lines(2)],
      pins,
    );
    expect([syncs, words.filter((word) => word[0] === "C").at(-1)]).toEqual([[2], "C 00"]);
    expect(decode([line({ more: "VSYNC=1" }), lines(4)], { ...pins, VSYNC: 0 }).words[0]).toBe("C 02");
  });

  test("on a composite sync, a pulse of more than a quarter of a line is the frame sync", () => {
    const syncsWith = (sync) => decode([lines(3), line({ sync }), lines(3), line({ sync }), lines(3)]).syncs;
    expect([syncsWith(3200), syncsWith(3300)]).toEqual([[], [3, 7]]);
    expect(decode(["HSYNC=1 5000", lines(3)], { HSYNC: 0, G: 0 }).words).not.toContain("C 02");
  });

  test("the picture's edges are no ends of a composite sync", () => {
    expect(decode([repeat("HSYNC=0 1000 HSYNC=1 8000 G=1 300 G=0 3500", 4)]).syncs).toEqual([]);
  });

  test("equalising pulses begin no lines", () => {
    expect(decode([lines(4), repeat("HSYNC=0 500 HSYNC=1 5900", 4), lines(4)]).lengths).toEqual(repeat(128, 10));
  });

  test("lines go on for 16 without a sync, and then begin anew at the next one", () => {
    expect(decode([lines(4), lines(14, { sync: 0 }), lines(2)]).lengths).toEqual(repeat(128, 20));
    const { lengths, firstLit } = decode([lines(4), lines(20, { sync: 0 }), "5000", lines(2)]);
    expect([lengths, firstLit.at(-1)]).toEqual([repeat(128, 3 + 16 + 2), 20]);
  });

  test("a sync that keeps a new place cuts one line short", () => {
    const { lengths, firstLit } = decode([lines(4), line({ length: 9000 }), lines(12)]);
    expect([lengths.filter((length) => length !== 128), firstLit.at(-1)]).toEqual([[90], 20]);
  });

  test("with no line syncs there are no dots", () => {
    expect(decode(["G=1 300 G=0 300"]).data).toEqual([]);
  });
});
