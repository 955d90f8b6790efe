// The e-paper controllers that take UltraChip's commands.
import { describe, expect, test } from "vitest";
import { bench, MS, repeat } from "./bench.js";
import {
  afterReset,
  BLACK,
  BLUE,
  DARK,
  GREEN,
  guessOf,
  LIGHT,
  ORANGE,
  padded,
  RED,
  row,
  WHITE,
  YELLOW,
} from "./epaper-support.js";
import { chipOf } from "./restated.js";
import { bytes16 } from "./tft-support.js";

const [POWER_ON, REFRESH] = [[0x04], [0x12]];
/** Panel Setting, with the module's waveform or the firmware's. */
const [KW, KWR, OWN_KW, OWN_KWR] = [0x9f, 0x8f, 0xbf, 0xaf].map((bits) => [0x00, bits]);
const uc8151 = (...steps) => afterReset("uc8151", POWER_ON, ...steps);
const resolution = (width, height) => [0x61, ...bytes16([width, height])];

describe("two planes", () => {
  test.each([
    [0x57, [RED, WHITE, BLACK]],
    [0x47, [RED, BLACK, WHITE]],
    [0x77, [WHITE, RED, RED]],
  ])("with the data polarity %i show as %j", (polarity, colours) => {
    expect(row(uc8151(KWR, [0x50, polarity], [0x10, 0xc0], [0x13, 0x80], REFRESH), 3)).toEqual(colours);
  });

  test.each([
    [0x80, 0x00, 0x00],
    [0x7f, 0xff, 0xff],
    [0x80, 0x00, 0xff],
  ])("with no polarity, the rarer bit of %i, %i, %i is red", (...second) => {
    expect(row(uc8151(KWR, [0x10, 0xc0], [0x13, ...second], REFRESH), 2)).toEqual([RED, WHITE]);
  });

  test("in black and white show the second, which remembers its writer", () => {
    const paper = uc8151(KW, [0x10, 0x40], [0x13, 0x80], REFRESH);
    expect([row(paper, 2), paper.log[paper.model.writer(0, 0)].bytes]).toEqual([[WHITE, BLACK], [0x80]]);
  });

  test("in three colours show nothing until both are written", () => {
    expect([uc8151(KWR, [0x10, 0x80]).ram(0, 0), uc8151(KWR, [0x13, 0x80]).ram(0, 0)]).toEqual([undefined, undefined]);
  });

  test("with no Panel Setting in the capture show the second alone, and nothing if both are written", () => {
    const late = (...planes) => bench("uc8176").send(resolution(400, 300), ...planes, REFRESH);
    expect([row(late([0x13, 0x80]), 2), late([0x10, 0], [0x13, 0x80]).ram(0, 0)]).toEqual([[WHITE, BLACK], undefined]);
  });

  test("leave the screen up to date if only the old picture is written again", () => {
    const stale = (mode) => uc8151(mode, [0x10, 1], [0x13, 1], REFRESH, [0x10, 2]).finding("no-refresh") !== undefined;
    expect([stale(KW), stale(KWR)]).toEqual([false, true]);
  });
});

describe("a waveform", () => {
  /** Four phases of 40, 3, 6 and 30 frames, for the tables 21h to 24h. Level 1 drives to black, 2 to white, 3 to red. */
  const tables = (...levels) => levels.map((byte, i) => [0x21 + i, byte, 40, 3, 6, 30, 1]);
  const CODES = [[0x10, 0x30], [0x13, 0x50], REFRESH];
  const GREYS = tables(0x80, 0x94, 0x90, 0x95);
  const drawn = (...steps) => {
    const paper = uc8151(...steps, ...CODES);
    return [row(paper, 4), guessOf(paper)];
  };
  const MONO = [BLACK, WHITE, BLACK, WHITE];

  test("for black to white and white to black makes two greys", () => {
    expect(drawn(OWN_KW, ...GREYS)).toEqual([[BLACK, DARK, LIGHT, WHITE], "info"]);
  });

  test("in groups of seven bytes does so too", () => {
    const sevens = [
      [0, 0],
      [0x49, 0],
      [0x43, 0],
      [0x68, 0],
    ].map((phases, i) => [0x21 + i, 1, 0xa8, ...phases, 0, 1, 1]);
    expect(drawn(OWN_KW, ...sevens)).toEqual([[BLACK, DARK, LIGHT, WHITE], "info"]);
  });

  test.each([
    ["that is not selected", [KW, ...GREYS]],
    ["from before a soft reset", [...GREYS, [0x00, 0x0e], POWER_ON, OWN_KW]],
    ["that lacks a table", [OWN_KW, ...GREYS.slice(1)]],
    ["from before the last refresh's", [OWN_KW, ...GREYS, ...CODES, KW]],
    ["that follows the new picture", [OWN_KW, ...tables(0x80, 0x80, 0x40, 0x40)]],
    ["that moves only what changes", [OWN_KW, ...tables(0x00, 0x80, 0x40, 0x00)]],
    ["for the mode with no old picture", [OWN_KW, [0x50, 0x37], ...tables(0xc0, 0x80, 0x40, 0xc0)]],
  ])("%s leaves black and white", (_, steps) => {
    expect(drawn(...steps)).toEqual([MONO, undefined]);
  });

  test("that is not understood is a warning, unless the two planes are alike", () => {
    const odd = [OWN_KW, ...tables(0x80, 0xc0, 0x40, 0x40)];
    expect([drawn(...odd)[1], guessOf(uc8151(...odd, [0x10, 0x50], [0x13, 0x50], REFRESH))]).toEqual([
      "warning",
      undefined,
    ]);
  });

  test("in the mode for red makes red, or whatever tones it leaves", () => {
    const inRedMode = (red) => drawn(OWN_KWR, [0x50, 0x57], ...tables(0, red, 0x80, 0x40));
    expect(inRedMode(0xc0)).toEqual([[BLACK, RED, WHITE, RED], undefined]);
    expect(inRedMode(0x80)).toEqual([[BLACK, WHITE, WHITE, WHITE], undefined]);
  });

  test.each([
    [2, 95, [BLACK, LIGHT, DARK, WHITE], "warning"],
    [2, 90, MONO, undefined],
    [0, 95, MONO, undefined],
  ])("of the module's, with cascade setting %i and %i °C, gives %j", (cascade, degrees, colours, guess) => {
    expect(drawn(KW, [0xe0, cascade], [0xe5, degrees])).toEqual([colours, guess]);
  });
});

describe("inks", () => {
  const coloured = (chip, bytes, { panel, steps = [] } = {}) =>
    bench(chip, { panel })
      .reset()
      .send(resolution(600, 1), POWER_ON, ...steps, [0x10, ...bytes], REFRESH)
      .command(0x71);

  test.each([
    ["jd79661", [0x1b], [BLACK, WHITE, YELLOW, RED]],
    ["spectra3100", [0x1b], [BLACK, WHITE, YELLOW, RED]],
    ["uc8159", [0x03, 0x4b], [BLACK, WHITE, RED, WHITE]],
    ["uc8159", [0x01, 0x23, 0x45, 0x67], [BLACK, WHITE, GREEN, BLUE, RED, YELLOW, ORANGE, WHITE]],
    ["spectra6", [0x01, 0x10], [BLACK, WHITE, WHITE, BLACK]],
  ])("of the %s follow the codes %j", (chip, bytes, colours) => {
    const paper = coloured(chip, bytes);
    expect([row(paper, colours.length), guessOf(paper)]).toEqual([colours, undefined]);
  });

  test("of the UC8159 swap black and white with the data polarity", () => {
    expect(row(coloured("uc8159", [0x03], { steps: [[0x50, 0x07]] }), 2)).toEqual([WHITE, BLACK]);
  });

  test("that six and seven colours share are a guess until the panel is named", () => {
    const [guessed, named] = [undefined, "800x480-7colour"].map((panel) =>
      coloured("spectra6", [0x12, 0x35, 0x61], { panel }),
    );
    expect(row(guessed, 5)).toEqual([WHITE, YELLOW, RED, BLUE, GREEN]);
    expect(row(named, 5)).toEqual([WHITE, GREEN, BLUE, YELLOW, ORANGE]);
    const { message, evidence, fix } = guessed.finding("picture-guessed");
    expect(`${message} ${evidence} ${fix}`).toMatch(/with 6 colours.* with 7 .*800x480-6colour or 800x480-7colour/);
    expect(guessOf(named)).toBeUndefined();
  });

  test("of the IL0376F are two bits of grey and a plane of red, in which 0 is red", () => {
    const drawn = (...steps) =>
      afterReset(
        "il0376f",
        [0x61, 16, 0, 1],
        POWER_ON,
        ...steps,
        [0x10, 0x1b, 0xff, 0xff, 0xff],
        [0x13, 0xf7, 0x7f],
        REFRESH,
      );
    expect(row(drawn(), 10)).toEqual([BLACK, DARK, LIGHT, WHITE, RED, WHITE, WHITE, WHITE, RED, WHITE]);
    expect(row(drawn([0x50, 0x07]), 5)).toEqual([RED, RED, RED, RED, BLACK]);
  });

  test("are written again only with a refresh", () => {
    expect(coloured("jd79661", [0]).send([0x10, 1]).finding("no-refresh")).toBeDefined();
  });
});

describe("where data goes", () => {
  test("rows are as long as the resolution says, or else Panel Setting", () => {
    const paper = uc8151(KW, [0x61, 128, 0, 2], [0x13, ...padded([], 16), 0x80]);
    expect([paper.ram(0, 1), paper.lines.at(-1)]).toEqual([WHITE, "Write data: 17 bytes at byte 0 of row 0"]);
    expect(uc8151([0x00, 0x5f], [0x13, ...padded([], 12), 0x80]).ram(0, 1)).toBe(WHITE);
  });

  test("a picture that is too long starts again at the top, and speaks against a resolution that no command set", () => {
    const long = (...steps) => afterReset("uc8175", [0x00, 0xcf], ...steps, [0x13, ...padded([], 8 * 96), 0x80]);
    expect([long().ram(0, 0), long().score.objections.length, long([0x61, 64, 96]).score.objections]).toEqual([
      WHITE,
      1,
      [],
    ]);
  });

  test("a partial window takes the data and the refresh, to the end of its last byte, until Partial Out", () => {
    const paper = uc8151(
      KW,
      [0x13, 0x80, 0, 0, 0x80],
      [0x91],
      [0x90, 8, 16, 0, 0, 0, 1, 1],
      [0x13, 0x80, 0x01, 0x40],
      REFRESH,
    );
    expect(paper.lit()).toEqual(["8,0", "23,0", "9,1"]);
    expect(paper.send([0x92], REFRESH).lit()).toContain("24,0");
  });

  test("a partial window from before the capture places nothing", () => {
    const paper = bench("uc8151").send([0x91], [0x13, ...repeat(0xff, 13 * 212)], REFRESH);
    expect([paper.ram(0, 0), paper.lines[2]]).toEqual([undefined, expect.stringContaining("unknown")]);
  });

  test("data must fill its window", () => {
    const codesOf = (count) =>
      uc8151(KW, [0x91], [0x90, 8, 47, 0, 1, 0, 5, 1], [0x13, 1, ...repeat(2, count - 1)], REFRESH).codes;
    expect([codesOf(16), codesOf(25)]).toEqual([["window-overrun"], []]);
  });

  test("the IL91874's partial commands carry their window, and a bare one is no refresh", () => {
    const window = bytes16([8, 2, 16, 2]);
    const paper = afterReset("il91874", KW, POWER_ON, [0x15, ...window, 0x80, 0x01, 0x40, 0, 0x20], [0x16, 0], [0x71]);
    expect(paper.frames).toEqual([]);
    expect(paper.send([0x16, ...window]).lit()).toEqual(["10,2", "23,2", "9,3"]);
  });

  test("two controllers each take half of the panel, with their rows alternately from the top and the bottom", () => {
    const half = (controller) => [
      [0xa2, controller],
      [0x10, 0x40, 0x80, 0xc0],
    ];
    const { model } = afterReset(
      "jd79661",
      [0x00, 0x03, 0],
      resolution(4, 4),
      POWER_ON,
      ...half(2),
      ...half(1),
      [0x12, 0],
    );
    const column = (x) => [0, 3, 1].map((y) => model.shown(x, y));
    expect([column(0), column(4), model.column(0), model.row(0)]).toEqual([
      [WHITE, YELLOW, RED],
      [WHITE, YELLOW, RED],
      0,
      0,
    ]);
  });

  test("the first controller has the right half", () => {
    const paper = afterReset("jd79661", resolution(4, 4), [0xa2, 1], [0x10, 0x40]);
    expect([paper.ram(0, 0), paper.ram(4, 0)]).toEqual([undefined, WHITE]);
  });

  test.each([
    [0x9f, 0, 0],
    [0x9b, 127, 0],
    [0x97, 0, 295],
  ])("with Panel Setting %i, the first source shows column %i and the first gate row %i", (bits, column, gate) => {
    const { model } = uc8151([0x00, bits], REFRESH);
    expect([model.column(0), model.row(0)]).toEqual([column, gate]);
  });

  describe("with no resolution", () => {
    const drawn = (paper, length) => paper.send(KW, POWER_ON, [0x13, ...repeat(0xf0, length)], REFRESH);

    test("the data's length finds the module, or the given panel", () => {
      expect(drawn(afterReset("il91874"), 22 * 264).model.panel.name).toBe("176x264");
      expect(drawn(bench("il91874", { panel: "100x100" }), 13 * 100).model.shown(96, 99)).toBe(WHITE);
    });

    test("a picture of another length is not drawn, which is a warning only after a reset", () => {
      const severity = (paper, length) =>
        drawn(paper, length).findings.find(({ code }) => code === "not-modelled")?.severity;
      expect([
        severity(afterReset("il91874"), 1000),
        severity(bench("il91874"), 1000),
        severity(afterReset("il91874"), 999),
      ]).toEqual(["warning", "info", undefined]);
    });

    test("a trial needs the whole picture", () => {
      const needs = (...steps) => uc8151(KW, ...steps).model.needsWholeRuns;
      expect([needs([0x13, 0]), needs(), needs([0x61, 128, 1, 0x28], [0x13, 0])]).toEqual([true, false, false]);
    });
  });

  test("a chip file's size is the size of RAM", () => {
    expect(bench(chipOf("uc8151").sizing.resized({ width: 64, height: 32 })).model).toMatchObject({
      width: 64,
      height: 32,
    });
  });
});

describe("objections", () => {
  test("a resolution is too narrow only against the chip's narrowest module", () => {
    expect(afterReset("uc8151", [0x61, 72, 0, 200]).score.objections).toEqual([]);
  });

  test.each([
    [400, 300, 0],
    [408, 300, 1],
    [400, 301, 1],
    [272, 300, 0],
    [264, 300, 1],
  ])("a resolution of %ix%i gives the UC8176 %i", (width, height, count) => {
    expect(afterReset("uc8176", resolution(width, height)).score.objections).toHaveLength(count);
  });

  test.each([
    [29, [REFRESH], 1],
    [30, [REFRESH], 0],
    [0, [REFRESH], 0],
    [29, [[0x02]], 0],
    [29, [[0x91], [0x13], REFRESH], 0],
  ])("a picture of %i bytes, followed by %j, gives %i", (bytes, steps, count) => {
    expect(uc8151(KW, [0x13, ...repeat(0, bytes)], ...steps).score.objections).toHaveLength(count);
  });
});

describe("power", () => {
  test.each([[[]], [[POWER_ON, [0x02]]]])("is off after a reset and %j, so a refresh changes nothing", (steps) => {
    const paper = afterReset("uc8176", KW, ...steps, [0x13, 0x80], REFRESH);
    expect([paper.codes, paper.frames]).toEqual([["lcd-power-off"], []]);
  });

  test("is assumed to be on in a capture that starts late", () => {
    expect(bench("uc8176").send(REFRESH).codes).toEqual([]);
  });

  test.each([
    [0xa5, 0],
    [0xa7, 1],
  ])("Auto Sequence with %i refreshes without Power On, and leaves deep sleep at %i", (code, sleep) => {
    const paper = afterReset("uc8151", KW, [0x13, 0x80], [0x17, code]);
    expect([row(paper, 1), paper.setting("SLEEP")]).toEqual([[WHITE], sleep]);
  });

  test("Deep Sleep lasts until a reset", () => {
    expect(uc8151([0x07, 0xa5], REFRESH).codes).toEqual(["sleep"]);
  });

  test("BUSY is low while the chip is busy, and a write then is only a warning after Power Off", () => {
    const finding = (step) => uc8151().busyPin(true).send(step).busyPin(false).wait(MS).send(KW).finding("busy-write");
    expect([finding(REFRESH), finding([0x02])]).toMatchObject([
      { severity: "error", message: expect.stringContaining("BUSY is low") },
      { severity: "warning" },
    ]);
    expect([uc8151(), afterReset("ssd1680")].map(({ model }) => model.hasLowBusy)).toEqual([true, false]);
  });

  test("BUSY may stay low after Power Off", () => {
    expect(
      uc8151()
        .busyPin(true)
        .send([0x02])
        .busyPin(false)
        .wait(9000 * MS).codes,
    ).toEqual([]);
  });

  test.each([
    ["uc8179", 0.9, true],
    ["uc8179", 1.1, false],
    ["uc8175", 0.9, true],
    ["uc8253", 0.9, true],
    ["uc8176", 0.1, false],
  ])("a command for the %s %d ms after a reset is too early: %s", (chip, wait, isEarly) => {
    expect(
      bench(chip)
        .reset(MS, wait * MS)
        .send(POWER_ON)
        .finding("init-wait") !== undefined,
    ).toBe(isEarly);
  });
});
