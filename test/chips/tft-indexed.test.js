import { describe, expect, test } from "vitest";
import { bench, repeat } from "./bench.js";
import { BLUE, bytes16, GREEN, RED, WHITE } from "./tft-support.js";

const COLOURS = [RED, GREEN, BLUE, WHITE];
const NAMES = new Map([
  [0xff0000, "R"],
  [0x00ff00, "G"],
  [0x0000ff, "B"],
  [0xffffff, "W"],
]);
/** The 2x2 pixels of RAM from column 4, row 6. */
const squareOf = (tft) => [0, 1, 2, 3].map((i) => NAMES.get(tft.ram(4 + (i & 1), 6 + (i >> 1))) ?? "-").join("");
/** Takes the values by their registers' indexes. */
const set = (tft, ...groups) =>
  tft.send(
    ...groups
      .flatMap(Object.entries)
      .map(([index, value]) => [Number.parseInt(index.slice(1), 16), ...bytes16([value])]),
  );
const draw = (tft, colours = COLOURS) => tft.send([0x22, ...bytes16(colours)]);
const rowsOf = ({ model }, ...lines) => lines.map((line) => model.row(line));

describe("the ILI9225", () => {
  const SET_UP = { R03: 0x30, R07: 0x1017, R37: 4, R36: 5, R39: 6, R38: 7, R20: 4, R21: 6 };
  const started = (...more) => set(bench("ili9225").reset(), SET_UP, ...more);

  // Figure 25 of the datasheet.
  test.each([
    [0x30, 4, 6, "RGBW"],
    [0x20, 5, 6, "GRWB"],
    [0x10, 4, 7, "BWRG"],
    [0x38, 4, 6, "RBGW"],
    [0x08, 5, 7, "WGBR"],
    [0x30, 5, 6, "WRGB"],
  ])("with entry mode %i from %i,%i fills its window as %s", (R03, R20, R21, expected) => {
    expect(squareOf(draw(started({ R03, R20, R21 })))).toBe(expected);
  });

  test("goes on from its address counter, of which a register moves one half", () => {
    expect(squareOf(draw(draw(started(), [RED]), [GREEN]))).toBe("RG--");
    expect(squareOf(draw(set(draw(started(), [RED]), { R21: 7 }), [GREEN]))).toBe("R--G");
  });

  test("takes three bytes a pixel if the entry mode says so", () => {
    expect(squareOf(started({ R03: 0x230 }).send([0x22, 0xfc, 0, 0, 0, 0xfc, 0]))).toBe("RG--");
  });

  test.each([
    [{}, undefined],
    [{ R07: 0x1015 }, "display-off"],
    [{ R07: 0x1016 }, "display-off"],
    [{ R07: 0x1007 }, "display-off"],
    [{ R10: 0x0801 }, "sleep"],
    [{ R10: 0x0802 }, "sleep"],
    [{ R28: 0x00ce }, "display-off"],
  ])("after %j is hidden by: %s", (registers, code) => {
    expect(started(registers).blocker).toBe(code);
  });

  test("is assumed to be on, and to count upwards, in a capture that starts late", () => {
    const { R03: _, R07: __, ...window } = SET_UP;
    const tft = draw(set(bench("ili9225"), window));
    expect([tft.blocker, squareOf(tft)]).toEqual([undefined, "RGBW"]);
  });

  test("scrolls the rows of its scroll area", () => {
    expect(rowsOf(started({ R32: 10, R31: 19, R33: 3 }), 9, 10, 16, 17, 19, 20)).toEqual([9, 13, 19, 10, 12, 20]);
  });

  test("is upright on the usual module, which a window of its size confirms", () => {
    const tft = draw(started({ R01: 0x011c, R03: 0x1030, R37: 0, R36: 175, R39: 0, R38: 219 }), [RED]);
    expect([tft.model.panel.name, tft.lit(), tft.model.isClearFit]).toEqual(["176x220-bgr", ["4,6"], true]);
  });

  test("is on its side when the address moves down the columns first", () => {
    expect(draw(started({ R03: 0x38 })).model.axes.transposed).toBe(true);
  });

  test("is advised to change the entry mode for pixels of another size", () => {
    const bytes = Array.from({ length: 3 * 16 }, (_, i) => i);
    expect(
      started({ R36: 7, R38: 9 })
        .send([0x22, ...bytes], [0x22])
        .finding("pixel-format").fix,
    ).toContain("three bytes");
  });
});

describe("the ILI9325", () => {
  const SET_UP = { R03: 0x1030, R07: 0x133, R50: 4, R51: 5, R52: 6, R53: 7, R20: 4, R21: 6 };
  const steps = (registers) =>
    Object.entries(registers).map(([index, value]) => [Number.parseInt(index.slice(1), 16), value]);
  const wide = (registers) =>
    bench("ili9325", { width: 16 })
      .reset()
      .send(...steps(registers), [0x22, ...COLOURS]);

  test("takes an index as two bytes on 8 data lines, and logs it once", () => {
    const tft = bench("ili9325").reset();
    for (const [index, value] of steps(SET_UP)) tft.command(0, index).data(bytes16([value]));
    draw(tft.command(0));
    expect([squareOf(tft), tft.codes, tft.log.length]).toEqual(["RGBW", [], steps(SET_UP).length + 3]);
  });

  test("takes a value as one word on 16", () => {
    const tft = wide(SET_UP);
    expect([squareOf(tft), tft.codes, tft.setting("BGR")]).toEqual(["RGBW", [], 1]);
  });

  test("says that 18-bit pixels on 16 data lines are not modelled", () => {
    expect(wide({ ...SET_UP, R03: 0x9030 }).codes).toContain("not-modelled");
  });

  test("starts at the window's first pixel while ORG is set", () => {
    expect(squareOf(wide({ ...SET_UP, R03: 0x10b0, R20: 0, R21: 0 }))).toBe("RGBW");
  });

  test("scrolls all its rows, and only while scrolling is on", () => {
    const rows = (R61) => rowsOf(set(bench("ili9325").reset(), { R6A: 3, R61 }), 0, 319);
    expect([rows(2), rows(0)]).toEqual([
      [3, 2],
      [0, 319],
    ]);
  });

  test("logs a register that is selected and not written, and reports one that gets half its value", () => {
    const tft = bench("ili9325").command(0x07, 0x10).data(1).command(0x11);
    expect([tft.log[0], tft.codes]).toMatchObject([
      { name: "Select register", bytes: [7], start: 0, end: 1e-6 },
      ["command-cut-short"],
    ]);
  });
});

describe("the HX8347", () => {
  const WINDOW = [0, 4, 0, 5, 0, 6, 0, 7].map((value, i) => [0x02 + i, value]);
  const started = (options) =>
    bench("hx8347", options)
      .reset()
      .send([0x17, 5], [0x28, 0x3c], ...WINDOW);

  test("has each half of a window's edge in a register", () => {
    expect(squareOf(draw(started()))).toBe("RGBW");
  });

  test("keeps its gamma table on a page whose indexes are the window's too", () => {
    const tft = draw(started().send([0xff, 1], [0x03, 0x0c], [0x28, 0], [0xff, 0]));
    expect([squareOf(tft), tft.codes, tft.blocker]).toEqual(["RGBW", [], undefined]);
  });

  test.each([
    [[0x28, 0x38], "display-off"],
    [[0x1f, 0x01], "sleep"],
  ])("after %j is hidden by %s", (step, code) => {
    expect(started().send(step).blocker).toBe(code);
  });

  test("takes only the low byte of a value on 16 data lines", () => {
    expect(started({ bus: "8080", width: 16 }).send([0x03, 0xff09]).log.at(-1).bytes).toEqual([0x03, 0x09]);
  });

  test("lets a register be selected and read", () => {
    const tft = started().command(0x03).readData(4).command(0x00);
    expect([tft.codes, tft.log.slice(-2).map(({ name }) => name)]).toEqual([[], ["Select register", "Answer"]]);
  });
});

describe("evidence for a chip with index registers", () => {
  test.each([
    ["ili9225", 0x9225],
    ["ili9325", 0x9325],
    ["ili9331", 0x9331],
  ])("the %s names itself with %i in R00h", (chip, id) => {
    const bitsOf = (index, value) =>
      bench(chip, { bus: "8080" })
        .command(index)
        .readData(bytes16([value])).score.beyondTable;
    expect(bitsOf(0, id)).toBeGreaterThan(Math.max(bitsOf(0, id ^ 1), bitsOf(1, id)));
  });

  test.each([
    ["ili9225", [0x07, 0x10, 0x17], [0x07, 0x10, 0x12], 176],
    ["hx8347", [0x28, 0x3c], [0x28, 0x38], 240],
  ])("the %s must be switched on, or get a line of data", (chip, on, halfOn, width) => {
    const objections = (step) => bench(chip).send(step).score.objections.length;
    const data = (count) => [0x22, ...repeat(0, count)];
    expect([on, data(width), halfOn, data(width - 1)].map(objections)).toEqual([0, 0, 1, 1]);
  });
});
