import { describe, expect, test } from "vitest";
import { Addressing } from "../../src/engine/addressing.js";
import {
  bench,
  bytes16,
  CONTINUE,
  colourChip,
  FORMAT,
  NOP,
  repeat,
  STOP,
  said,
  US,
  varied,
  WRITE,
  watchScreen,
  windowOf,
} from "./toy-chips.js";

const [RED, GREEN, BLUE] = [0xff0000, 0x00ff00, 0x0000ff];
const [R, G, B] = [0xf800, 0x07e0, 0x001f];

const fresh = (options) => bench(colourChip(), options).powerOn();
const writing = (chip, ...window) => chip.send(...windowOf(...window), [WRITE]);
const rowOf = (chip, y, left, count) => Array.from({ length: count }, (_, i) => chip.ram(left + i, y));

describe("pixels", () => {
  test("fill their window row by row", () => {
    const chip = writing(fresh(), 3, 4, 5, 6).data(bytes16(R, G, B, B));
    expect([rowOf(chip, 5, 3, 3), rowOf(chip, 6, 2, 3)]).toEqual([
      [RED, GREEN, undefined],
      [undefined, BLUE, BLUE],
    ]);
    expect(chip.lines.at(-1)).toBe("Write data: 8 bytes at column 3, row 5");
    expect(chip.command(FORMAT).finish().lines.at(-1)).toContain("the capture ends");
    expect(chip.model.written).toEqual({ left: 3, right: 4, top: 5, bottom: 6 });
  });

  test("begin again at the window's first pixel when it is full", () => {
    const chip = writing(fresh(), 3, 4, 5, 6).data(bytes16(R, R, R, R, G));
    expect(rowOf(chip, 5, 3, 2)).toEqual([GREEN, RED]);
  });

  test("beyond a full window are dropped by a chip that does not wrap, until the next write", () => {
    const chip = writing(fresh().command(STOP), 3, 4, 5, 6).data(bytes16(R, R, R, B, G, G, G));
    expect([rowOf(chip, 5, 3, 2), rowOf(chip, 6, 3, 2)]).toEqual([
      [RED, RED],
      [RED, BLUE],
    ]);
    expect(chip.command(WRITE).data(bytes16(G)).ram(3, 5)).toBe(GREEN);
  });

  test("go on from the same address after Continue, without the half pixel before it", () => {
    const chip = writing(fresh(), 0, 3, 0, 0).data(bytes16(R), 0xff).command(CONTINUE).data(bytes16(G));
    expect(rowOf(chip, 0, 0, 3)).toEqual([RED, GREEN, undefined]);
  });

  test("start at the first pixel of RAM where no window was ever set", () => {
    const chip = bench(colourChip()).command(CONTINUE).data(bytes16(R, G));
    expect([chip.lit("ram"), chip.ram(0, 0), chip.codes]).toEqual([["0,0"], GREEN, []]);
  });

  test.each([
    [12, 3, [0xf0, 0x00, 0xf0]],
    [18, 6, [0xfc, 0, 0, 0, 0xfc, 0]],
  ])("of %i bits are cut from the stream of bytes", (_, format, bytes) => {
    const chip = writing(fresh().send([FORMAT, format]), 0, 3, 0, 0).data(bytes);
    expect(rowOf(chip, 0, 0, 3)).toEqual([RED, GREEN, undefined]);
  });

  test("of the same value take their colour from the format in force", () => {
    const chip = writing(fresh(), 0, 0, 0, 0).data(0x00, 0x01).send([FORMAT, 3], [WRITE]).data(0x00, 0x10);
    expect(chip.ram(0, 0)).toBe(0x000011);
  });

  test("come high byte first in the words of a 16-bit bus", () => {
    const chip = writing(fresh({ width: 16 }), 0, 3, 0, 0).data(R, 0x07ff);
    expect(rowOf(chip, 0, 0, 3)).toEqual([RED, 0x00ffff, undefined]);
    expect(chip.log.at(-1)).toMatchObject({ bytes: [R, 0x07ff], digits: 4, detail: "2 words at column 0, row 0" });
  });

  test("outside RAM are lost and reported", () => {
    const chip = writing(fresh(), 11, 12, 9, 9).data(bytes16(R, R));
    expect([chip.lit("ram"), chip.model.usage.overflow]).toEqual([["11,9"], 1]);
    expect(chip.model.written).toEqual({ left: 11, right: 11, top: 9, bottom: 9 });
    expect(said(chip.finding("address-range"))).toContain("column 12, row 9");
  });

  test.each([
    ["upright", false, 2 * 12 + 1, "1,2"],
    ["on its side", true, 2 * 10 + 1, "2,1"],
  ])("are numbered for the frame cutter in the order of their addresses, %s", (_, transposed, place, pixel) => {
    const chip = writing(fresh(), 1, 1, 2, 2);
    const calls = watchScreen(chip);
    chip.model.addressing = new Addressing({ transposed, flipX: false, flipY: false }, chip.chip.ram, 12);
    chip.data(bytes16(R));
    expect([calls, chip.lit("ram")]).toEqual([[["write", place, 120, true, 13 * US]], [pixel]]);
  });
});

test.each([
  ["before any write", (chip) => chip],
  ["after another command", (chip) => chip.command(WRITE, NOP)],
  ["after a reset", (chip) => chip.command(WRITE).reset()],
])("data %s is logged and ignored", (_, before) => {
  const chip = before(bench(colourChip())).data(0xff, 0xff);
  expect(chip.log.at(-1)).toMatchObject({
    name: "Ignored data",
    bytes: [0xff, 0xff],
    digits: 2,
    detail: "2 bytes with no command",
  });
  expect(chip.lit("ram")).toEqual([]);
});

describe("a write is held against its window", () => {
  const TOO_MANY = varied(62);
  const codesOf = (chip, bytes = TOO_MANY) => chip.data(bytes).command(NOP).codes;

  test("once it has ended, since until then it may be the next frame", () => {
    const chip = writing(fresh(), 2, 7, 1, 5).data(TOO_MANY);
    expect(chip.codes).toEqual([]);
    expect(said(chip.command(NOP).findings[0])).toMatch(
      /62 bytes go into a window of 6x5 pixels.*wraps.*Columns and Rows/,
    );
    expect(said(writing(fresh().command(STOP), 2, 7, 1, 5).data(TOO_MANY).command(NOP).findings[0])).toContain(
      "is ignored",
    );
  });

  test("even if the window is one line", () => {
    expect(
      [
        [0, 9, 0, 0],
        [0, 0, 0, 9],
      ].map((window) => codesOf(writing(fresh(), ...window))),
    ).toEqual(repeat(["window-overrun"], 2));
  });

  test("unless all its pixels have one colour", () => {
    const chip = writing(fresh(), 2, 7, 1, 5).data(varied(60));
    expect(codesOf(chip.command(WRITE), repeat(0x55, 62))).toEqual([]);
    expect(codesOf(chip.command(WRITE), [...repeat(0x55, 60), 0, 0])).toEqual(["window-overrun"]);
  });

  test("unless the window is not known, or runs backwards", () => {
    expect(codesOf(bench(colourChip()).send([FORMAT, 5], [WRITE]), varied(242))).toEqual([]);
    expect(codesOf(writing(fresh(), 7, 2, 5, 1))).toEqual([]);
  });

  test.each([
    ["column", 2],
    ["row", 12],
  ])("unless it goes on from another %s than the first", (_, before) => {
    expect(codesOf(writing(fresh(), 2, 7, 1, 5).data(repeat(0, before)).command(CONTINUE))).toEqual([]);
  });

  test("and against the chip's other formats", () => {
    const chip = writing(fresh(), 2, 7, 1, 5).data(varied(90));
    expect(said(chip.finding("pixel-format"))).toMatch(/sends 18-bit pixels.*16-bit pixels.*Send Format 6/);
    expect(chip.model.meantSettings).toEqual({ FORMAT: 6 });
  });
});

describe("a pixel format that was set before the capture", () => {
  const assumed = (...window) => writing(bench(colourChip()), ...window);
  const deepReds = (count) => repeat([0xfc, 0, 0], count).flat();
  const formatOf = (chip) => chip.model.settings.FORMAT.value;

  test.each([
    ["a command", (chip) => chip.command(NOP)],
    ["the end of the capture", (chip) => chip.finish()],
  ])("is proven by a write that fills its window at a greater depth, which is drawn again at %s", (_, end) => {
    const chip = end(assumed(1, 4, 2, 5).data(deepReds(16)));
    expect([formatOf(chip), rowOf(chip, 2, 1, 4), rowOf(chip, 5, 1, 4)]).toEqual([6, repeat(RED, 4), repeat(RED, 4)]);
    expect(chip.codes).toEqual([]);
  });

  test("is proven by a write to all of RAM, but not by more bytes than that", () => {
    expect(formatOf(assumed(0, 11, 0, 9).data(deepReds(120)).command(NOP))).toBe(6);
    expect(formatOf(assumed(0, 11, 0, 10).data(deepReds(132)).command(NOP))).toBe(5);
  });

  test("is not proven by a window of fewer than 16 pixels, nor by too few bytes", () => {
    expect(formatOf(assumed(0, 4, 0, 2).data(deepReds(15)).command(NOP))).toBe(5);
    const shallow = assumed(0, 3, 0, 3).data(varied(24)).command(NOP);
    expect([formatOf(shallow), shallow.codes]).toEqual([5, []]);
  });

  test("must be proven before a write of the wrong length is a fault", () => {
    const chip = assumed(0, 3, 0, 3).data(varied(36)).command(WRITE);
    expect(chip.codes).toEqual([]);
    chip.data(varied(32)).command(WRITE).data(varied(48)).command(NOP);
    expect([formatOf(chip), chip.codes]).toEqual([5, ["window-overrun"]]);
  });

  test("must be proven before the byte order is doubted", () => {
    const swapped = bytes16(0x00f8, 0xe007, ...repeat(0, 14));
    const chip = assumed(0, 3, 0, 3).data(swapped);
    expect([chip.codes, chip.command(NOP).codes]).toEqual([[], ["pixel-byte-order"]]);
    expect(assumed(0, 3, 0, 3).data(swapped, repeat(0, 16)).command(NOP).codes).toEqual([]);
  });
});
