// Solomon's e-paper controllers, and what all e-paper shares.
import { describe, expect, test } from "vitest";
import { SpiHost } from "../../captures/generator/buses.js";
import { FOUR_GREYS } from "../../src/chips/epaper/inks.js";
import {
  effectOf,
  hasSevenByteGroups,
  sevenByteGroups,
  sharedLengths,
  sixByteGroups,
} from "../../src/chips/epaper/waveform.js";
import { decode, hostFor } from "../support.js";
import { bench, MS, repeat } from "./bench.js";
import { afterReset, BLACK, DARK, guessOf, LIGHT, padded, RED, row, WHITE } from "./epaper-support.js";
import { chipOf } from "./restated.js";
import { linesOf, send } from "./tft-support.js";

const SECOND = 1000 * MS;
const update = (steps) => [[0x22, steps], [0x20]];
const REFRESH = update(0xf7);
const at = (x, y) => [
  [0x4e, x],
  [0x4f, y & 255, y >> 8],
];
const HOME = at(0, 0);
const windowOf = (left, right, top, bottom) => [
  [0x44, left, right],
  [0x45, top & 255, top >> 8, bottom & 255, bottom >> 8],
  ...at(left, top),
];
const ssd1680 = (...steps) => afterReset("ssd1680", ...steps);

describe("RAM", () => {
  test("has the first pixel in the high bit, and 1 for white", () => {
    const paper = ssd1680([0x24, 0x80, 0x01], ...REFRESH);
    expect([paper.lit(), paper.lines[2]]).toEqual([["0,0", "15,0"], "Write data: 2 bytes at byte 0 of row 0"]);
  });

  test.each([
    [3, [0, 1, 0, 1], ["0,0", "9,0", "2,1", "11,1"]],
    [2, [1, 0, 0, 1], ["1,0", "8,0", "3,1", "10,1"]],
    [1, [0, 1, 1, 0], ["2,0", "11,0", "0,1", "9,1"]],
    [7, [0, 1, 0, 1], ["0,0", "10,0", "1,1", "11,1"]],
  ])("in entry mode %i fills the window %j as %j", (mode, window, lit) => {
    expect(ssd1680([0x11, mode], ...windowOf(...window), [0x24, 0x80, 0x40, 0x20, 0x10]).lit("ram")).toEqual(lit);
  });

  test.each([
    [3, [0, 1, 0, 1], { transposed: false, flipX: false, flipY: false }],
    [0, [1, 0, 1, 0], { transposed: false, flipX: true, flipY: true }],
    [7, [0, 1, 0, 1], { transposed: true, flipX: true, flipY: false }],
    [1, [0, 0, 9, 0], { transposed: true, flipX: false, flipY: true }],
  ])("in entry mode %i with the window %j holds a picture that lies as %j", (mode, window, axes) => {
    const paper = ssd1680([0x11, mode], ...windowOf(...window), [0x24, 0]);
    expect(paper.send([0x11, 3], ...windowOf(0, 0, 0, 0), [0x24, 0]).model.axes).toEqual(axes);
  });

  test.each([
    [21, 295, []],
    [22, 0, ["address-range"]],
    [0, 296, ["address-range"]],
  ])("written at byte %i of row %i gives %j", (x, y, codes) => {
    const paper = ssd1680(...at(x, y), [0x24, 0xff]);
    expect([paper.codes, paper.model.written?.right]).toEqual([codes, codes.length ? undefined : 175]);
  });

  test("is not drawn while the address is unknown, but the low byte of Y is enough", () => {
    const unplaced = bench("ssd1680").send([0x24, 0x80]);
    const placed = bench("ssd1680").send(...windowOf(0, 1, 0, 9).slice(0, 3), [0x4f, 2], [0x24, 0x80]);
    expect([unplaced.lit("ram"), unplaced.lines[1], placed.lit("ram")]).toEqual([
      [],
      expect.stringContaining("unknown"),
      ["0,2"],
    ]);
  });

  test("is written over an area that grows to the left too", () => {
    expect(ssd1680(...at(5, 9), [0x24, 0], ...at(2, 3), [0x24, 0]).model.written).toEqual({
      left: 16,
      top: 3,
      right: 47,
      bottom: 9,
    });
  });

  test("has an unknown address until both halves are known", () => {
    expect(bench("ssd1680").send([0x4e, 0], [0x24, 0]).lines.at(-1)).toContain("unknown");
  });

  test("remembers which write set each pixel, and when", () => {
    const { model, now } = ssd1680([0x24, 0x80]);
    expect([model.writer(0, 0), model.writtenAt(0, 0)]).toEqual([2, now]);
  });

  test.each([
    [3, [0, 4, 0, 4]],
    [0, [4, 0, 4, 0]],
    [7, [0, 4, 0, 4]],
  ])("in entry mode %i, the window %j is too large for 4 by 4 bytes", (mode, window) => {
    const codesOf = (count) =>
      ssd1680([0x11, mode], ...windowOf(...window), [0x24, 1, ...repeat(2, count - 1)], ...REFRESH).codes;
    expect([codesOf(16), codesOf(25)]).toEqual([["window-overrun"], []]);
  });

  test("that is written from inside its window is not held to the window's size", () => {
    expect(ssd1680(...windowOf(0, 4, 0, 4), [0x4e, 1], [0x24, 1, ...repeat(2, 15)], ...REFRESH).codes).toEqual([]);
  });

  test("that begins at row 0 while Y counts down is shifted by a row, and noted", () => {
    const drawn = (top, ...bytes) => ssd1680([0x11, 1], ...windowOf(0, 0, top, 0), ...HOME, [0x24, ...bytes]);
    const paper = drawn(2, 0x80, 0x40, 0x20);
    expect([paper.lit("ram"), paper.finding("addressing-mode").fix]).toEqual([
      ["0,0", "2,1", "1,2"],
      expect.stringContaining("to 2"),
    ]);
    expect([drawn(2, 1), drawn(0, 1, 2)].map((each) => each.finding("addressing-mode"))).toEqual([
      undefined,
      undefined,
    ]);
  });

  test("is filled with a chequerboard by 47h", () => {
    const paper = ssd1680([0x47, 0b1_001_0_001]);
    const places = [
      [15, 15],
      [16, 0],
      [0, 16],
      [16, 16],
      [175, 295],
    ];
    expect(places.map(([x, y]) => paper.ram(x, y))).toEqual([WHITE, BLACK, BLACK, WHITE, WHITE]);
    expect(paper.codes).toEqual([]);
  });

  test("of the second plane is filled by 46h", () => {
    expect(row(ssd1680([0x24, 0, 0], [0x46, 0b1_000_0_000], ...REFRESH), 9).slice(7)).toEqual([RED, BLACK]);
  });

  test.each([
    [0x00, [WHITE, BLACK]],
    [0x04, [BLACK, BLACK]],
    [0x08, [BLACK, WHITE]],
  ])("under the option %i shows as %j", (option, colours) => {
    expect(row(ssd1680([0x21, option], [0x24, 0x80], ...REFRESH), 2)).toEqual(colours);
  });

  test("of the SSD1606 has four greys", () => {
    expect(row(afterReset("ssd1606", [0x24, 0b00011011], ...REFRESH), 4)).toEqual([BLACK, DARK, LIGHT, WHITE]);
  });

  test("of the SSD1677 counts X in pixels", () => {
    const paper = afterReset("ssd1677", [0x44, 0x00, 3, 0x0f, 3], [0x4e, 0x08, 3], [0x4f, 0x58, 2], [0x24, 0x80, 0x40]);
    expect([paper.ram(776, 600), paper.ram(769, 601)]).toEqual([WHITE, WHITE]);
  });

  test("is not drawn from what goes through the SSD1677's dithering engine, and the report says so", () => {
    const paper = afterReset("ssd1677", [0x24, 0], [0x25, ...repeat(0xff, 70)]);
    expect([paper.ram(8, 0), paper.codes]).toEqual([undefined, ["not-modelled"]]);
  });

  test("of a second SSD1683 takes the opcodes with bit 7 set, and lies from the right edge", () => {
    const paper = afterReset("ssd1683", [0x24, 0x80]);
    expect(paper.model.width).toBe(400);
    paper.send([0x91, 0], [0xc4, 1, 0], [0xce, 1], [0xa4, 0x80, 0x01]);
    expect([paper.model.width, ...[0, 776, 791].map((x) => paper.ram(x, 0))]).toEqual([792, WHITE, WHITE, WHITE]);
  });

  test("keeps its window through the reset pin only on the SSD1675, and never through a software reset", () => {
    const start = (chip) => afterReset(chip, ...windowOf(2, 3, 0, 9));
    const papers = [start("ssd1675").reset(), start("ssd1680").reset(), start("ssd1675").command(0x12)];
    expect(papers.map((paper) => paper.setting("XSA"))).toEqual([2, 0, 0]);
  });

  test("of a chip file's size has as many gates", () => {
    expect(chipOf("ssd1677").sizing.resized({ width: 64, height: 32 }).settings.MUX.reset).toBe(31);
  });
});

describe("the screen", () => {
  test("keeps its picture through later writes, deep sleep and a reset, in one frame", () => {
    const paper = ssd1680([0x24, 0x80], ...REFRESH, ...HOME, [0x24, 0x40], [0x10, 1])
      .reset()
      .finish();
    expect([paper.lit(), paper.lit("ram"), paper.frames.length]).toEqual([["0,0"], ["1,0"], 1]);
  });

  test("is refreshed up to the last byte of RAM", () => {
    expect(ssd1680(...at(21, 295), [0x24, 1], ...REFRESH).model.shown(175, 295)).toBe(WHITE);
  });

  test("scans the gates that are set, in reverse if it is told to", () => {
    const rowOf = (direction) => ssd1680([0x01, 99, 0, direction], ...REFRESH).model.row(0);
    expect([rowOf(0), rowOf(1)]).toEqual([0, 99]);
  });

  test.each([
    [[0, 0], [8, 127], "0-71 0-127"],
    [[1, 0], [8, 127], "8-71 0-127"],
    [[2, 0], [8, 127], "0-121 0-249"],
    [[0, 1], [8, 127], "0-121 0-249"],
    [[0, 0], [7, 127], "0-121 0-249"],
    [[0, 0], [8, 126], "0-121 0-249"],
    [[0, 1], [8, 250], "0-127 0-295"],
    [[0, 1], [21, 295], "0-175 1-295"],
  ])("written from %j to %j is the panel %s", (first, last, lines) => {
    expect(linesOf(ssd1680(...at(...first), [0x24, 0], ...at(...last), [0x24, 0]))).toBe(lines);
  });

  test("more gates than the chip has speak against it", () => {
    const objections = (gates) => ssd1680([0x01, (gates - 1) & 255, 1, 0]).score.objections.length;
    expect([objections(296), objections(297)]).toEqual([0, 1]);
  });
});

describe("the second plane", () => {
  const planes = (first, second) => [...HOME, [0x24, first], ...HOME, [0x26, second]];

  test.each([
    ["with a picture of its own is red", [...planes(0xc0, 0x80), ...REFRESH], [RED, WHITE, BLACK], "info"],
    ["under black pixels only is red too", [...planes(0x00, 0x80), ...REFRESH], [RED, BLACK, BLACK], "info"],
    ["that is empty leaves nothing to guess", [...planes(0xc0, 0), ...REFRESH], [WHITE, WHITE, BLACK]],
    ["in mode 2 is the old picture", [...planes(0xc0, 0x80), ...update(0xfc)], [WHITE, WHITE, BLACK]],
    ["of all ones is", [...planes(0xc0, 0xff), ...REFRESH], [WHITE, WHITE, BLACK]],
    ["that copies the first is", [...planes(0xc0, 0xc0), ...REFRESH], [WHITE, WHITE, BLACK]],
    ["that copies the screen is", [[0x24, 0x81], ...REFRESH, ...planes(0xc0, 0x81), ...REFRESH], [WHITE, WHITE, BLACK]],
    [
      "stays red while it is not written",
      [...planes(0x80, 0x20), ...REFRESH, ...HOME, [0x24, 0x20], ...REFRESH],
      [BLACK, BLACK, RED],
      "info",
    ],
    ["can be inverted", [[0x21, 0x80], ...planes(0xc0, 0x7f), ...REFRESH], [RED, WHITE, BLACK], "info"],
  ])("%s", (_, steps, colours, guess) => {
    const paper = ssd1680(...steps);
    expect([row(paper, 3), guessOf(paper)]).toEqual([colours, guess]);
  });

  test("must hold the old picture for a partial refresh that follows a full one", () => {
    const codesOf = (...first) => ssd1680([0x24, 0x80], ...first, ...HOME, [0x24, 0x40], ...update(0xff)).codes;
    expect([codesOf(...REFRESH), codesOf([0x26, 0], ...REFRESH), codesOf(...update(0xff))]).toEqual([
      ["ram-unwritten"],
      [],
      [],
    ]);
  });
});

describe("a waveform that the firmware loads", () => {
  /** The first four pixels have the codes 0 to 3, with the plane behind 26h as the high bit. */
  const CODES = [[0x24, 0b0101_0000], ...HOME, [0x26, 0b0011_0000]];
  /** One group, whose four phases last 40, 3, 6 and 30 frames. Level 1 is VSH1, 2 VSL and 3 VSH2. */
  const waveform = (levels, groups = 12, length = 153) => {
    const lengths = groups === 12 ? [40, 3, 0, 6, 30] : [40, 3, 6, 30];
    return [0x32, ...padded([...[...levels, 0].flatMap((byte) => padded([byte], groups)), ...lengths], length)];
  };
  const GREYS = [0b10_00_00_00, 0b10_01_00_00, 0b10_01_01_00, 0b10_01_01_01];

  test.each([
    ["ssd1680", 12, 153],
    ["ssd1675", 7, 70],
    ["ssd1675", 10, 100],
    ["ssd1677", 10, 105],
  ])("makes four greys on the %s, with %i groups in %i bytes", (chip, groups, length) => {
    const firstColumn = chip === "ssd1677" ? [0x4e, 0, 0] : [0x4e, 0];
    const paper = afterReset(
      chip,
      waveform(GREYS, groups, length),
      [0x24, 0x50],
      firstColumn,
      [0x26, 0x30],
      ...update(0xc7),
    );
    expect([row(paper, 4), guessOf(paper)]).toEqual([[WHITE, LIGHT, DARK, BLACK], "info"]);
  });

  test("makes four greys on the SSD1683 in mode 2 only", () => {
    const table = (...phases) => padded([1, ...padded(phases, 4), 1, 1], 42);
    const tables = [[], [0xa8], [0xa8, 0x43], [0xa8, 0x49], [0xa8, 0x68]].flatMap((phases) => table(...phases));
    const drawn = (steps) => afterReset("ssd1683", [0x32, ...padded(tables, 227)], ...CODES, ...update(steps));
    expect([row(drawn(0xcf), 4), guessOf(drawn(0xc7))]).toEqual([[BLACK, DARK, LIGHT, WHITE], "warning"]);
  });

  test.each([
    ["a refresh that loads the module's own", [...CODES, ...REFRESH]],
    ["a software reset", [[0x12], ...CODES, ...update(0xc7)]],
  ])("is forgotten at %s", (_, steps) => {
    expect(row(ssd1680(waveform(GREYS), ...steps), 4)).toEqual([BLACK, WHITE, RED, RED]);
  });

  test.each([
    ["ignores the second plane", [0x40, 0x80, 0x40, 0x80], [BLACK, WHITE, BLACK, WHITE]],
    ["moves only what changes", [0x00, 0x80, 0x40, 0x00], [BLACK, WHITE, BLACK, WHITE]],
    ["drives VSH2", [0x40, 0x80, 0x83, 0x83], [BLACK, WHITE, RED, RED]],
  ])("and that %s leaves nothing to guess", (_, levels, colours) => {
    const paper = ssd1680(waveform(levels), ...CODES, ...update(0xc7));
    expect([row(paper, 4), guessOf(paper)]).toEqual([colours, undefined]);
  });

  test("and that is not understood is a warning, which the picture carries", async () => {
    const host = send(hostFor("ssd1680", "spi4").reset(), waveform([0xc0, 0x80, 0x40, 0]), ...CODES, ...update(0xc7));
    const { report, codes } = await decode(host, { chip: "ssd1680", rate: 4e6 });
    expect([codes.includes("picture-guessed"), report.screen.caveat]).toEqual([true, expect.stringContaining("guess")]);
  });

  test("is read in groups of six bytes: the levels, four lengths and a count, of 16 at most", () => {
    const phases = [
      [0, 5],
      [1, 6],
      [2, 7],
      [3, 8],
    ];
    expect(sixByteGroups([0b00_01_10_11, 5, 6, 7, 8, 2, 9])).toEqual([...phases, ...phases]);
    expect(sixByteGroups([0, 1, 1, 1, 1, 200])).toHaveLength(4 * 16);
  });

  test("is read in groups of seven, with a count for each pair of phases", () => {
    expect(sevenByteGroups([1, 0x3f, 0x42, 0x83, 0xc4, 1, 2])).toEqual([
      [0, 63],
      [1, 2],
      [2, 3],
      [3, 4],
      [2, 3],
      [3, 4],
    ]);
  });

  test.each([
    [[1, 2, 3, 4, 5, 1, 1, ...repeat(0, 7)], true],
    [[1, 2, 3, 4, 5, 1, 1, 0], false],
    [[0, 2, 3, 4, 5, 1, 1], false],
    [[1, 2, 3, 4, 5, 0, 1], false],
    [[1, 2, 3, 4, 5, 1, 0], false],
  ])("of the bytes %j has groups of seven: %s", (bytes, expected) => {
    expect(Boolean(hasSevenByteGroups(bytes))).toBe(expected);
  });

  test("with shared lengths runs each part once more than its count", () => {
    const levels = [0b01_01_10_10, 0, 0, 0, 0];
    const framesOf = (tables) => tables[0].map(([, frames]) => frames).join("");
    expect(framesOf(sharedLengths([...levels, 1, 2, 3, 4, 1], 1, 5))).toBe("12341234");
    expect(framesOf(sharedLengths([...levels, 1, 2, 1, 3, 4, 2, 0], 1, 7))).toBe("1212343434");
  });

  const [black, white, red] = [1, 2, 3].map((level) => (frames) => [[level, frames]]);
  test.each([
    ["too little to see", [black(1), white(1), [], []], undefined],
    ["just enough", [black(2), white(1), black(2), white(1)], [BLACK, WHITE, BLACK, WHITE]],
    ["nearly black and nearly white", [black(99), white(99), black(20), white(20)], [BLACK, WHITE, BLACK, WHITE]],
    ["four tones", [black(99), black(14), white(14), white(99)], FOUR_GREYS],
    ["two equal greys", [black(99), [], [], white(99)], undefined],
    ["only the changes", [[], white(99), black(99), []], "changes"],
    ["only the change to white", [black(99), white(99), [], []], undefined],
    ["the changes, the wrong way round", [[], black(99), white(99), []], undefined],
    ["red for one code only", [[], [], red(9), []], undefined],
    ["red for no time", [black(99), white(99), [...black(99), ...red(0)], white(99)], [BLACK, WHITE, BLACK, WHITE]],
  ])("that drives %s has the right effect", (_, tables, effect) => {
    expect(effectOf(tables)).toEqual(effect);
  });
});

describe("faults", () => {
  const severityOf = (paper, code) => paper.findings.find((each) => each.code === code)?.severity;

  test.each([
    ["an activation with no display step, and then sleep", [...update(0xc0), [0x10, 1]], 0, "error"],
    ["a second of silence", [], 1000, "error"],
    ["less silence", [], 999, "info"],
    ["a refresh", REFRESH, 1000, undefined],
    ["a refresh, and the same data again", [...REFRESH, ...HOME, [0x24, 1]], 1000, undefined],
    ["a refresh, and an old picture", [...REFRESH, ...HOME, [0x26, 2]], 1000, undefined],
    ["a refresh, and new data", [...REFRESH, [0x24, 2]], 1000, "warning"],
  ])("data that is followed by %s (%j, %i ms) gives no-refresh: %s", (_, steps, silence, severity) => {
    expect(severityOf(ssd1680([0x24, 1], ...steps).wait(silence * MS), "no-refresh")).toBe(severity);
  });

  test("drawing in deep sleep is an error, and changes nothing", () => {
    const paper = ssd1680([0x24, 0x80], ...REFRESH, ...HOME, [0x24, 0x40], [0x10, 1], ...HOME, [0x24, 1], ...REFRESH);
    expect([severityOf(paper, "sleep"), paper.lit(), paper.lit("ram")]).toEqual(["error", ["0,0"], ["1,0"]]);
  });

  test("traffic after deep sleep shows a reset, if that pin is not captured", () => {
    const paper = bench("ssd1680").send([0x11, 1], [0x10, 1], [0x24, 1]);
    expect([paper.codes, paper.setting("XINC")]).toEqual([[], undefined]);
  });

  test("64 bytes that follow no Write RAM are a lost picture, and one is an objection", () => {
    const spare = (count) => ssd1680([0x24], [0x4e, 0, ...repeat(1, count)], [0x4e, 0, 1]);
    expect([spare(63).codes, spare(64).codes]).toEqual([[], ["address-range"]]);
    expect(spare(0).score.objections).toEqual([expect.stringContaining("4Eh")]);
  });

  test("data before the first command, or after an unknown one, is no further objection", () => {
    expect([bench("ssd1680").data(1), ssd1680([0x99, 1])].map(({ score }) => score.objections.length)).toEqual([0, 1]);
  });

  test("a reset ends a write", () => {
    expect(ssd1680([0x24]).reset().data(0xff).ram(0, 0)).toBeUndefined();
  });

  test("a trial needs the whole picture only after an invalid command", () => {
    const needs = (...steps) => ssd1680(...steps).model.needsWholeRuns;
    expect([needs([0x99], [0x24, 1]), needs([0x24, 1]), needs([0x99])]).toEqual([true, false, false]);
  });

  describe("of BUSY", () => {
    const busyAfter = (...steps) =>
      ssd1680()
        .busyPin(false)
        .send(...steps)
        .busyPin(true)
        .wait(MS);

    test.each([
      ["a command", (paper) => paper.send([0x11, 3]), "error"],
      ["a poll of the status", (paper) => paper.send([0x2f, 0]), undefined],
      ["an opcode that the chip lacks", (paper) => paper.send([0x99]), undefined],
      ["a read", (paper) => paper.readStatus(0x11), undefined],
      ["a command once it has ended", (paper) => paper.busyPin(false).send([0x11, 3]), undefined],
    ])("%s during BUSY", (_, traffic, severity) => {
      expect(severityOf(traffic(busyAfter([0x12])), "busy-write")).toBe(severity);
    });

    test("the finding names the level, the command that began it and the wait", () => {
      const { message, evidence } = busyAfter([0x12]).send([0x11, 3]).finding("busy-write");
      expect(`${message} ${evidence}`).toMatch(/BUSY is high.*after Software reset.* 1 ms later/);
    });

    test("pixels during BUSY are a fault, and the parameters of the command that began it are not", () => {
      expect([busyAfter([0x24]).data(1).codes, busyAfter([0x47]).data(1).codes]).toEqual([["busy-write"], []]);
    });

    test("a pin that has never shown ready accuses no write", () => {
      expect(ssd1680().busyPin(true).wait(MS).send([0x11, 3]).codes).toEqual([]);
    });

    test.each([
      ["a software reset", [[0x12]], 1.9, undefined],
      ["a software reset", [[0x12]], 2.1, "error"],
      ["a refresh", REFRESH, 5.9, undefined],
      ["a refresh", REFRESH, 6.1, "info"],
      ["a refresh", REFRESH, 44, "info"],
      ["a refresh", REFRESH, 46, "error"],
      ["deep sleep", [[0x10, 1]], 60, undefined],
    ])("still high after %s (%j) and %d s is %s", (_, steps, seconds, severity) => {
      expect(severityOf(busyAfter(...steps).wait(seconds * SECOND), "busy-stuck")).toBe(severity);
    });

    test("high from the start is a warning, counted from the last word, unless a refresh follows", () => {
      const stuck = (...steps) =>
        ssd1680()
          .busyPin(true)
          .wait(3 * SECOND)
          .send(...steps);
      const papers = [stuck([0x12]), stuck([0x12]).wait(3 * SECOND), stuck(...REFRESH).wait(60 * SECOND)];
      expect(papers.map((paper) => severityOf(paper, "busy-stuck"))).toEqual([undefined, "warning", undefined]);
      expect(papers[1].finding("busy-stuck").evidence).toMatch(/from the start.* 6(\.\d+)? s later/);
    });

    test("high while reset is held is no fault", () => {
      const paper = busyAfter([0x12]);
      paper.model.reset(paper.now);
      expect(paper.wait(60 * SECOND).codes).toEqual([]);
    });
  });
});

test.each([
  [60, ["cs-hold"]],
  [70, []],
])("the SSD1680's chip select ending %i ns after the clock's last fall fails %j", async (delay, failed) => {
  const host = new SpiHost().select(true).word(false, 0x12).wait(delay);
  host.wave.set("CS", 1);
  expect((await decode(host, { chip: "ssd1680" })).failed).toEqual(failed);
});
