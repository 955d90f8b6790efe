import { describe, expect, test } from "vitest";
import {
  adviceOf,
  bench,
  lastLine,
  panelOf,
  pattern,
  pauseAsked,
  readsOf,
  repeat,
  rowsOn,
  severityOf,
  upTo,
  WHITE,
} from "./support.js";

const [DRIVER, POWER, BOOST, CONTRAST, ENTRY, DISPLAY, ADDRESS, RAM] = [1, 3, 4, 5, 6, 7, 8, 9];
const [START_LINE, COLUMNS, ROWS, MODE] = [0x0a, 0x0d, 0x0e, 0x23];
const MONO = [MODE, 4];

const unreset = (options) => bench("ist3088", { width: 16, ...options });
const set = (display, ...registers) =>
  registers.reduce((each, [index, ...words]) => each.command(index).data(...words), display);
const chip = (...registers) => set(unreset().reset(), ...registers);
const at = (row, column) => [ADDRESS, (row << 8) | column];
const greys = (display, y, count, from = 0) => upTo(count, from).map((x) => display.ram(x, y) / 0x111111);

describe("RAM", () => {
  test("a word is four greys with D15-12 leftmost, or in mono mode sixteen pixels", () => {
    expect(greys(chip(at(2, 1), [RAM, 0x12ef]), 2, 4, 4)).toEqual([1, 2, 14, 15]);
    const bits = greys(chip(MONO, at(2, 1), [RAM, 0x8421]), 2, 16, 16).map((grey) => grey / 15);
    expect(bits.join("")).toBe("1000010000100001");
    expect(lastLine(chip(at(2, 1), [RAM, 0, 0]))).toBe("Write data: 2 words at row 2, word column 1");
    expect(chip([RAM, 0]).log.at(-1).digits).toBe(4);
  });

  test.each([
    ["right, then down", 3, [5, 2], "5,3 6,2 6,3 5,2"],
    ["left, then down", 2, [5, 3], "5,2 6,3 6,2 5,3"],
    ["right, then up", 1, [6, 2], "6,3 5,2 5,3 6,2"],
    ["down, then right", 7, [5, 2], "6,2 5,3 6,3 5,2"],
    ["up, then left", 4, [6, 3], "5,3 6,2 5,2 6,3"],
  ])("the address goes %s, and back to its corner of the window", (_, entry, corner, path) => {
    const display = chip([COLUMNS, 0x0302], [ROWS, 0x0605], [ENTRY, entry], at(...corner)).command(RAM);
    expect(
      upTo(4)
        .map(() => `${display.data(0).setting("AY")},${display.setting("AX")}`)
        .join(" "),
    ).toBe(path);
  });

  test("a mono row ends at word column 19, whatever the window says", () => {
    expect(chip(MONO, at(0, 19), [RAM, 0]).setting("AY")).toBe(1);
    expect(chip(MONO, at(0, 18), [RAM, 0]).setting("AY")).toBe(0);
    expect(chip(MONO, at(0, 20), [RAM, 0]).codes).toEqual(["address-range"]);
    expect(chip(at(240, 0), [RAM, 0]).model.usage.overflow).toBe(2);
  });

  test.each([
    ["grey", []],
    ["mono", [MONO]],
  ])("%s words read back after a dummy word", (_, mode) => {
    const written = () => chip(...mode, [RAM, 0x8421, 0x7bde], at(0, 0)).command(RAM);
    expect(readsOf(written().readData(0, 0x8421, 0x7bde, 0xffff))).toEqual([2, 0]);
    expect(readsOf(written().readData(0, 0x8420, 0x7bdf))).toEqual([2, 2]);
    expect(written().readData(0).log.at(-1)).toMatchObject({ name: "Read data", digits: 4 });
  });
});

describe("the picture", () => {
  test("the start line wraps at 240, and SHL reverses only the lines of the duty", () => {
    expect(rowsOn(chip([DRIVER, 0], [START_LINE, 10]), 0, 229, 230, 239)).toEqual([10, 239, 0, 9]);
    expect(rowsOn(chip([DRIVER, 0x21]), 0, 127, 128)).toEqual([127, 0, -1]);
    expect(rowsOn(chip([DRIVER, 0x22]), 0, 160)).toEqual([159, -1]);
  });

  test("REV inverts the greys, and BW makes them black", () => {
    const tone = (control, pixel) => chip([DISPLAY, control]).model.tone(pixel);
    expect([1, 3, 7].map((control) => tone(control, 0x222222))).toEqual([0x222222, 0xdddddd, 0]);
    expect(tone(3, WHITE + 1), "unknown stays unknown").toBe(WHITE + 1);
  });

  test("the duty chooses the panel, unless a size is given", () => {
    expect([0, 1, 2, 3].map((duty) => panelOf(chip([DRIVER, duty])))).toEqual([
      "320x240",
      "320x128",
      "320x160",
      "320x240",
    ]);
    expect(panelOf(unreset({ panel: "160x100" }))).toBe("160x100");
  });
});

describe("registers", () => {
  test("a write begins with its index, and a second write to it with its own word", () => {
    const { log } = unreset().command(CONTRAST).data(1, 2);
    expect(log.map(({ start, bytes }) => [Math.round(start * 1e6), ...bytes])).toEqual([
      [0, 5, 0, 1],
      [2, 5, 0, 2],
    ]);
  });

  test("read back their known bits and their zeros", () => {
    const read = (display, index, ...words) => readsOf(display.command(index).readData(...words));
    expect(read(chip([BOOST, 0x1721]), BOOST, 0x1721, 0x1720, 0x1621, 0x9721, 0x1723)).toEqual([5, 4]);
    expect(read(unreset(), CONTRAST, 0x00ff, 0x01ff)).toEqual([2, 1]);
    expect(read(chip([0x28, 0x48]), 0x28, 0x48, undefined)).toEqual([1, 0]);
    expect(chip().command(BOOST).readData(0x1234).log.at(-1)).toMatchObject({
      name: "Read Power control 2",
      bytes: [4, 0x12, 0x34],
    });
  });

  test.each([0x2a, 0x30, 0x31])("register %i cannot be read", (index) => {
    const display = chip().command(index).readData(0xffff);
    expect(display.codes).toEqual(["invalid-read"]);
    expect(display.finding("invalid-read").evidence).toContain(`R${index.toString(16).toUpperCase()}h`);
  });

  test("a status read and data for no register are only logged", () => {
    expect(chip().readStatus(0x1234).log.at(-1)).toMatchObject({ name: "Read status", digits: 4 });
    expect(unreset().data(1).log).toMatchObject([{ name: "Write to an unknown register", digits: 4 }]);
    expect(chip().command(CONTRAST).reset().data(9).setting("CT")).toBe(0);
    expect(chip([0x0105, 7]).finding("unknown-command").evidence).toContain("01h 05h");
  });

  test("programming takes 10 ms, and needs PGM set", () => {
    expect([1, 0].map((value) => pauseAsked(chip([0x31, value])))).toEqual([10, undefined]);
    expect(chip([0x31, 0]).codes).toEqual([]);
  });
});

describe("on a bus of bytes", () => {
  const bytes = () => bench("ist3088", { width: 8 });

  test("a word is two bytes, high first, and starts with the first", () => {
    const display = bytes().command(0, ADDRESS).data(3, 4);
    expect([display.setting("AY"), display.setting("AX")]).toEqual([3, 4]);
    expect(bytes().wait(1000).command(0, ADDRESS).data(3, 4).log[0].start).toBe(1e-6);
  });

  test("a lone byte is an error in an index and a warning in data, and the next word is whole", () => {
    const stray = bytes().reset().command(CONTRAST).data(0, 9);
    expect([severityOf(stray, "byte-pairing"), stray.lines[1]]).toEqual(["error", "Stray byte: half of a 16-bit word"]);
    expect(stray.score.objections).toEqual(["05h is half a word"]);
    const display = bytes().command(0, CONTRAST).data(7).command(0, CONTRAST).data(0, 9);
    expect([severityOf(display, "byte-pairing"), display.setting("CT")]).toEqual(["warning", 9]);
  });

  test("half a word is no fault at the start of the capture, in a read, or before a reset", () => {
    expect(bytes().data(1).command(0, CONTRAST).codes).toEqual([]);
    expect(bytes().reset().readStatus(0).command(0, CONTRAST).codes).toEqual([]);
    expect(bytes().reset().data(1).reset().command(0, CONTRAST).codes).toEqual([]);
  });

  test("81h is recognised as another chip's contrast command", () => {
    expect(bytes().command(0x81, 0x3f).finding("byte-pairing").evidence).toContain("81h 3Fh");
    expect(bytes().command(0x82, 0x3f).codes).toEqual(["unknown-command"]);
    expect(unreset().command(0x813f).codes).toEqual(["unknown-command"]);
  });
});

describe("the supply", () => {
  const on = (options, ...registers) => set(unreset(options).reset(), ...registers);
  const excess = (...args) => on(...args).finding("vlcd-out-of-range")?.message;
  const HIGH_RANGE = [BOOST, 1];

  test("V0 is at most 28 V while the regulator runs", () => {
    const asked = (offset, power) => excess({}, HIGH_RANGE, [CONTRAST, 255], [0x36, offset], [POWER, power]);
    expect(asked(48, 0x70)).toContain("above the 28.00 V");
    expect([asked(47, 0x70), asked(48, 0x50), asked(48, 0x71), asked(48, 0x72)]).toEqual(repeat(undefined, 4));
    expect(on({}, HIGH_RANGE, [CONTRAST, 255], [0x36, 48], [POWER, 0x70]).reset(0, 0).codes).toEqual([]);
  });

  test("the booster must reach V0, and keep VOUT1 to 7 V and VOUT2 to 32 V", () => {
    expect(excess({ vdd: 3 }, [CONTRAST, 106], [POWER, 0x70])).toBeUndefined();
    expect(excess({ vdd: 3 }, [CONTRAST, 107], [POWER, 0x70])).toContain("cannot produce");
    expect(excess({ vdd: 3 }, [CONTRAST, 107], [POWER, 0x30])).toBeUndefined();
    expect([3.2, 3.3].map((vdd) => excess({ vdd }, [BOOST, 0x60], [POWER, 0x40]))).toEqual([
      undefined,
      expect.stringContaining("VOUT2 = 33.00 V"),
    ]);
    expect([3.5, 3.6].map((vdd) => excess({ vdd }, [POWER, 0x40]))).toEqual([
      undefined,
      expect.stringContaining("VOUT1 = 7.20 V"),
    ]);
    expect([excess({ vdd: 3.6 }, [POWER, 0x41]), excess({ vdd: 3.6 }, [POWER, 0])]).toEqual([undefined, undefined]);
  });

  test("the highest contrast in the low range is noted", () => {
    const isLow = (...registers) => on({}, ...registers).codes.includes("vlcd-low");
    expect(isLow([CONTRAST, 255], [POWER, 0x70])).toBe(true);
    expect([
      isLow([CONTRAST, 254], [POWER, 0x70]),
      isLow([CONTRAST, 255]),
      isLow(HIGH_RANGE, [CONTRAST, 255], [POWER, 0x70]),
    ]).toEqual([false, false, false]);
  });

  test("the regulator without the booster needs 3 V", () => {
    expect([2.9, 3, undefined].map((vdd) => on({ vdd }, [POWER, 0x30]).codes)).toEqual([["supply-range"], [], []]);
    expect(on({ vdd: 2.9 }, [POWER, 0x70]).codes).toEqual([]);
  });

  test("the follower needs the booster and the regulator, unless the supply is external", () => {
    const noted = (value, options) => severityOf(on(options, [POWER, value]), "power-sequence");
    expect([0x30, 0x50, 0x70, 0x40].map((value) => noted(value))).toEqual(["info", "info", undefined, undefined]);
    expect(noted(0x10, { externalSupply: true })).toBeUndefined();
  });

  test("the advice gives V0 once it is known", () => {
    expect([adviceOf(chip()), adviceOf(unreset())]).toEqual([
      expect.stringContaining("about 7.20 V"),
      expect.stringContaining("up to 28 V"),
    ]);
  });
});

describe("findings", () => {
  const ON = [DISPLAY, 1];
  const FULL_DUTY = [DRIVER, 0];

  test("the mode must not change while the display is on", () => {
    expect(chip(FULL_DUTY, ON, MONO).codes).toEqual(["power-sequence"]);
    expect(chip(FULL_DUTY, MONO, ON, MONO).codes).toEqual([]);
    expect(set(unreset(), ON, MONO).codes).toEqual([]);
    expect(set(unreset(), MONO, [MODE, 3]).codes).toEqual([]);
  });

  test("the display must not be on with the reset duty", () => {
    expect([chip(ON).codes, chip().codes]).toEqual([["reserved-value"], []]);
  });

  test("data from the window's first corner is held against its size", () => {
    const written = (entry, corner, count) =>
      chip([COLUMNS, 0x0b02], [ROWS, 0x0805], [ENTRY, entry], at(...corner), [RAM, ...pattern(count)]);
    expect(written(3, [5, 2], 40).codes).toEqual([]);
    expect(written(3, [5, 2], 44).finding("window-overrun").evidence).toContain("88 bytes go into a window of 10x4");
    expect(written(4, [8, 11], 47).command(RAM).data(0).finding("window-overrun").evidence).toContain(
      "4x10 words, which takes 80",
    );
    expect([written(3, [6, 2], 44).codes, written(3, [5, 3], 44).codes]).toEqual([[], []]);
  });

  const rows = (count, words, step = 1) =>
    upTo(count).flatMap((row) => [at(row * step, 0), [RAM, ...repeat(0, words)]]);

  test("rows of data need AM clear", () => {
    const sent = (entry, ...args) => chip([ENTRY, entry], ...rows(...args)).codes;
    expect(sent(7, 18, 2)).toEqual(["addressing-mode"]);
    expect([sent(7, 17, 2), sent(7, 18, 1), sent(7, 18, 2, 2), sent(3, 18, 2)]).toEqual([[], [], [], []]);
  });

  test("rows of 80 words are greys, which mono mode cannot take", () => {
    const { message, evidence, fix } = chip(MONO, ...rows(18, 80)).finding("pixel-format");
    expect([message, evidence, fix].join()).toMatch(/sends greys.*holds 20.*0003h/);
    expect([chip(MONO, ...rows(18, 20)).codes, chip(...rows(18, 80)).codes]).toEqual([[], []]);
  });

  test("a quarter of the panel is a mono picture in grey mode", () => {
    const DUTY_128 = [DRIVER, 1];
    const frame = (words) => [RAM, ...repeat(0, words)];
    expect(chip(DUTY_128, frame(20 * 128)).finding("pixel-format").evidence).toContain("320x32");
    expect(chip(DUTY_128, ...rows(128, 20)).finding("pixel-format").fix).toContain("0004h");
    expect(chip(DUTY_128, frame(80 * 33)).codes).not.toContain("pixel-format");
    expect(chip(DUTY_128, at(1, 0), frame(80 * 31)).codes).toEqual([]);
  });
});
