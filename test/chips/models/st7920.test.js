import { describe, expect, test } from "vitest";
import {
  bench,
  lastLine,
  linesOf,
  MS,
  readsOf,
  repeat,
  rowsOn,
  severityOf,
  typed,
  upTo,
  WHITE,
  watch,
} from "./support.js";

const midRun = (steps, options) =>
  typed(bench("st7920", { bus: "6800", width: 8, wordTime: 2 * MS, ...options }), steps);
const run = (steps, options) => midRun([[0x30, 0x0c, 0x01], ...steps], { panel: "128x64", ...options });
const bytes = (...data) => ({ data });
/** The top left corners of the cells that show an underscore. */
const underscores = (display) => {
  const dots = display.lit().map((dot) => dot.split(",").map(Number));
  return dots.filter(([x, y]) => x % 8 === 1 && y % 16 === 13).map(([x, y]) => `${x - 1},${y - 13}`);
};

describe("graphics", () => {
  test("are addressed by row and then word, and wrap within the row", () => {
    const display = run([[0x36, 0xa1, 0x8f], bytes(0x80, 0x01, 0x40, 0x00)]);
    expect([display.lit("ram"), lastLine(display)]).toEqual([
      ["1,33", "240,33", "255,33"],
      expect.stringContaining("GDRAM row 33, column 240"),
    ]);
  });

  test("in the right half of RAM are the lower half of the panel, and scroll with it once that is allowed", () => {
    expect(run([[0x36, 0x82, 0x88], bytes(0x80, 0)]).lit()).toEqual(["0,34"]);
    expect(
      [
        [0x03, 0x61],
        [0x03, 0x61, 0x02],
      ].map((commands) => rowsOn(run([[0x36, ...commands]]), 0, 31, 32, 63, 64)),
    ).toEqual([
      [33, 0, 97, 64, -1],
      [0, 31, 64, 95, -1],
    ]);
  });

  test("sweep the left half of 32 rows, and then the right", () => {
    const display = run([[0x36]]);
    const events = watch(display);
    for (const address of [
      [0x80, 0x87],
      [0x9f, 0x80],
      [0x80, 0x88],
      [0xa0, 0x80],
    ])
      display.command(address).data(1);
    expect(events).toEqual([14, 496, 512, 1024]);
  });

  test("are combined with text by exclusive or, and each dot names its own writer", () => {
    const display = run(["_", [0x36, 0x8d, 0x80], bytes(0xc0, 0)]);
    const { writers, times } = display.model.screen.picture("glass", true);
    const [text, pixels] = [3, 6];
    expect(upTo(3).map((x) => display.pixel(x, 13))).toEqual([WHITE, 0, WHITE]);
    expect([writers[13 * 128], writers[13 * 128 + 2], times[13 * 128]]).toEqual([pixels, text, display.now - 2 * MS]);
    expect([display.pixel(1, 14), display.pixel(0, 14)], "text shows over unwritten graphics").toEqual([
      WHITE,
      undefined,
    ]);
  });

  test("that are never switched on are reported, once a pixel is set", () => {
    const severity = (mode, value) => severityOf(run([[mode, 0x80, 0x80], bytes(value, 0), [0x34]]), "picture-hidden");
    expect([severity(0x34, 1), severity(0x34, 0), severity(0x36, 1)]).toEqual(["error", undefined, undefined]);
    expect(run([[0x34, 0x80, 0x80], bytes(1, 0)]).lit()).toEqual([]);
  });

  test("are recognised in mid-run by their pairs of addresses", () => {
    const display = midRun([[0x81, 0x88], bytes(0x80, 0)], { panel: "128x64" });
    expect([display.lit(), display.pixel(1, 33), display.codes]).toEqual([["0,33"], 0, []]);
    expect(
      [midRun([[0x81, 0x90], "a"]), midRun([[0x81], "a", [0x88], "a"]), run([[0x81, 0x88], "a"])]
        .map(lastLine)
        .filter((line) => !line.includes("DDRAM")),
    ).toEqual([]);
  });

  test("lose an address whose second byte is another command", () => {
    expect(lastLine(run([[0x36, 0x80, 0x30]]))).toContain("Function set");
  });
});

describe("text", () => {
  test.each([
    [
      "has rows that begin at 80h, 90h, 88h and 98h",
      [[0x80], "_", [0x91], "_", [0x8a], "_", [0x9b], " _"],
      ["0,0", "16,16", "32,32", "56,48"],
    ],
    ["runs on by words, and from the last to the first", [[0xbf], "  _ _"], ["0,0", "16,0"]],
    [
      "runs leftwards by words after 04h, until Clear",
      [[0x04, 0x01], "   _", [0x04, 0x84], "_ _ "],
      ["24,0", "48,0", "64,0"],
    ],
    ["follows shifts of the cursor", [[0x14, 0x14, 0x14, 0x10], "_"], ["32,0"]],
    ["follows shifts of the display", ["_", [0x1c, 0x1c, 0x1c, 0x18]], ["32,0"]],
    ["is back in place after Home", ["  _", [0x18, 0x02], "_"], ["0,0", "16,0"]],
    ["moves left with each word after 07h", [[0x07, 0x84], "_ _"], ["48,0", "64,0"]],
    ["moves right with each word after 05h", [[0x05, 0x84], "_ "], ["80,0"]],
    ["is gone after Clear, which undoes a shift", ["  _", [0x1c, 0x01], "_"], ["0,0"]],
  ])("%s", (_, steps, cells) => expect(underscores(run(steps))).toEqual(cells));

  test("is the 5x8 font at twice its height", () => {
    expect(run(["_"]).lit()).toEqual([13, 14].flatMap((y) => upTo(5).map((x) => `${x + 1},${y}`)));
  });

  test("shows a 16x16 glyph of CGRAM for the words 0 to 15", () => {
    const display = run([[0x51], bytes(0x80, 0x01), [0x81], bytes(0x00, 0x02, 0x00, 0x0b)]);
    expect([display.lit(), display.pixel(16, 0), lastLine(display)]).toEqual([
      ["16,1", "31,1", "32,1", "47,1"],
      undefined,
      expect.stringContaining('"①①" at DDRAM 01h'),
    ]);
  });

  test("is logged with its signs, and Chinese as GB 2312", () => {
    expect(lastLine(run([bytes(0xd6, 0xd0, 0xa1, 0xa3, 0x4f, 0x7f, 0x00, 0x10, 0x03, 0x80)]))).toContain(
      '"中。O⌂ ▶♥▯"',
    );
    expect([lastLine(run(["x".repeat(5000)])), lastLine(midRun(["x"]))]).toEqual([
      expect.stringContaining('x…"'),
      expect.stringContaining("an unknown address"),
    ]);
  });

  test("in Chinese is a dotted box, and that is said", () => {
    const display = run([bytes(0xa1, 0x41)]);
    expect([
      display.lit().length,
      display.lit().slice(0, 2),
      display.lit().at(-1),
      severityOf(display, "not-modelled"),
    ]).toEqual([26, ["1,1", "3,1"], "14,14", "info"]);
    expect(severityOf(run([bytes(0xa0, 0xa1)]), "not-modelled")).toBeUndefined();
  });

  test("has a cursor under its word, which reverses the word when it blinks", () => {
    expect(run([[0x91, 0x0e]]).lit()).toEqual(upTo(16).map((x) => `${16 + x},31`));
    expect([run([[0x0d]]), run([[0x0f, 0x40]])].map((display) => display.lit().length)).toEqual([256, 0]);
  });

  test("is reversed by the line, until the same command or a reset", () => {
    const reversed = () => run([[0x34, 0x05]], { panel: "128x32" });
    expect([reversed().lit().length, reversed().lit()[0]]).toEqual([128 * 16, "0,16"]);
    expect([reversed().command(0x05).lit(), reversed().data(0x5f).reset().command(0x0c).lit()]).toEqual([[], []]);
  });

  test("starts a frame when it is cleared or moved", () => {
    const display = run([]);
    const events = watch(display);
    typed(display, [[0x01, 0x18, 0x00, 0x06, 0x81], "a"]);
    expect(events).toEqual(["wipe", "adjust", 2]);
  });
});

test("01h in the extended set is Standby, until the next write", () => {
  const asleep = () => run([[0x34, 0x01]]);
  expect([asleep().blocker, asleep().readStatus(0).blocker, asleep().command(0x30).blocker]).toEqual([
    "sleep",
    "sleep",
    undefined,
  ]);
});

test("a read of RAM needs a dummy read after each address, and the status is not compared", () => {
  expect(
    readsOf(
      run(["AB", [0x80]])
        .readData(0xff, 0x41, 0x43)
        .command(0x80)
        .readData(0xff, 0x41)
        .readStatus(9),
    ),
  ).toEqual([3, 1]);
});

test("only Clear is slow, and a reset ends it", () => {
  const { gauges } = midRun([[0x02, 0x01], "a"])
    .command(0x01)
    .reset(1, 1)
    .data(0x61).env;
  expect(["execCommand", "execClear", "execData"].map((name) => gauges[name].worstEnd / MS)).toEqual([4, 6, 8]);
});

describe("the likely panel", () => {
  const drawn = (steps, panel) => linesOf(run([[0x36], ...steps], { panel }));
  const words = (count) => bytes(...repeat(0, 2 * count));

  test.each([
    ["128x64 until anything is drawn", [], "0-127 / 0-63"],
    ["128x32 for the left half of RAM", [[0x80, 0x80], words(8)], "0-127 / 0-31"],
    ["128x64 if text lies in the right half", [[0x80, 0x80], words(8), [0x30, 0x88], "a"], "0-127 / 0-63"],
    ["128x32 if only spaces do", [[0x80, 0x80], words(8), [0x30, 0x87], "ab "], "0-127 / 0-31"],
    ["as wide as rows that run past the middle", [[0x80, 0x80], words(12)], "0-191 / 0-31"],
    ["as wide as such rows of no usual size", [[0x80, 0x80], words(11)], "0-175 / 0-31"],
    ["128x64 if a run also begins in the middle", [[0x80, 0x80], words(12), [0x80, 0x88], words(1)], "0-127 / 0-63"],
  ])("is %s", (_, steps, lines) => expect(drawn(steps)).toBe(lines));

  test.each([
    ["0-255 / 0-31", (y) => repeat(y % 31 ? 0 : 0xff, 32)],
    ["0-127 / 0-63", () => [0x80, ...repeat(0, 14), 0x01, 0x80, ...repeat(0, 14), 0x01]],
    ["0-127 / 0-63", () => repeat(0, 32)],
  ])("is %s for whole rows whose picture joins that way", (lines, row) => {
    expect(drawn(upTo(32).flatMap((y) => [[0x80 | y, 0x80], bytes(...row(y))]))).toBe(lines);
  });

  test("of a given size is at most 256x32 or 128x64", () => {
    expect([drawn([], "256x31"), drawn([], "127x64"), drawn([], "128x33")]).toEqual([
      "0-255 / 0-30",
      "0-126 / 0-63",
      "0-127 / 0-32",
    ]);
    for (const panel of ["257x32", "129x33", "128x65"]) expect(() => drawn([], panel)).toThrow("at most");
  });
});

test("each table's usual commands speak for the chip", () => {
  const gain = (table, ...steps) =>
    Math.sign(midRun([[table], ...steps]).score.overRandom - midRun([[table]]).score.overRandom);
  expect([
    gain(0x30, [0x06]),
    gain(0x34, [0x06]),
    gain(0x34, [0x81, 0x80], bytes(0x90)),
    gain(0x30, [0xb0], bytes(0x90)),
  ]).toEqual([1, -1, 1, -1]);
});
