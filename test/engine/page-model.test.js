import { describe, expect, test } from "vitest";
import { pageSettings } from "../../src/engine/page-model.js";
import { NONE, WHITE } from "../../src/engine/screen.js";
import {
  ALL_ON,
  at,
  bench,
  FLIP_COLUMNS,
  NOP,
  ON,
  pageChip,
  said,
  switchedOn,
  ToyPages,
  US,
  watchScreen,
} from "./toy-chips.js";

const [MODIFY, END, INVERT] = [0xe0, 0xee, 0xa7];

test("an SED1565's settings all reset to 0, and the display is taken to be on until that is known", () => {
  const specs = Object.entries(pageSettings(132, 9));
  const keysWith = (mark) => specs.filter(([, spec]) => spec[mark]).map(([key]) => key);
  const { DON, PAGE, COLUMN } = Object.fromEntries(specs);
  expect([keysWith("reset"), DON.assume]).toEqual([[], 1]);
  expect(keysWith("visible")).toEqual(["DON", "START", "ADC", "REV", "ALLON"]);
  expect(keysWith("address")).toEqual(["PAGE", "COLUMN", "RMW"]);
  expect([PAGE.valid(8), PAGE.valid(9), COLUMN.valid(131), COLUMN.valid(132)]).toEqual([true, false, true, false]);
});

describe("RAM in pages", () => {
  test("takes a byte as a column of eight pixels with D0 on top, and moves right", () => {
    expect(switchedOn().command(at(1, 3)).data(0x01, 0x82).lit()).toEqual(["3,8", "4,9", "4,15"]);
  });

  test("remembers which instruction wrote each pixel, and when", () => {
    const { model } = switchedOn().command(at(1, 3)).data(0);
    expect([model.pixel(3, 9), model.writer(3, 9), model.writtenAt(3, 9)]).toEqual([0, 5, 5 * US]);
    expect([model.writer(4, 9), model.writtenAt(4, 9)]).toEqual([NONE, Number.NaN]);
  });

  test("drops what is written past its last column or page", () => {
    const chip = switchedOn().command(at(0, 15)).data(1, 1).command(at(2)).data(1);
    expect([chip.lit(), chip.model.usage.overflow]).toEqual([["15,0"], 3]);
  });

  test("tells the frame cutter of each cell, and whether it changes", () => {
    const chip = switchedOn({ ram: { width: 16, height: 17 } });
    const calls = watchScreen(chip);
    chip.command(at(1, 2)).data(7).command(at(1, 2)).data(7);
    expect(calls).toEqual([
      ["write", 18, 48, true, 5 * US],
      ["write", 18, 48, false, 9 * US],
    ]);
  });

  test("is mirrored, inverted or covered on its way to the panel", () => {
    const drawn = (...commands) => switchedOn().data(1).command(commands);
    expect(drawn(FLIP_COLUMNS).lit()).toEqual(["15,0"]);
    expect([drawn(INVERT).pixel(0, 0), drawn(INVERT).pixel(0, 1), drawn(ALL_ON).pixel(9, 9)]).toEqual([
      0,
      WHITE,
      WHITE,
    ]);
  });

  test.each([
    ["nothing", [], undefined],
    ["one byte", [[1, 3]], { left: 3, right: 3, top: 8, bottom: 15 }],
    ["the last byte", [[3, 15]], { left: 15, right: 15, top: 24, bottom: 31 }],
    [
      "two corners",
      [
        [0, 15],
        [3, 0],
      ],
      { left: 0, right: 15, top: 0, bottom: 31 },
    ],
    [
      "two bytes inside",
      [
        [1, 9],
        [2, 4],
      ],
      { left: 4, right: 9, top: 8, bottom: 23 },
    ],
  ])("knows the area that is written, for %s", (_, places, area) => {
    const chip = switchedOn({ ram: { width: 16, height: 32 } });
    for (const place of places) chip.command(at(...place)).data(0);
    expect(chip.model.written).toEqual(area);
  });
});

describe("data that opens a capture", () => {
  test("is forgotten at the first command, since its address is not known", () => {
    const chip = bench(pageChip()).data(1);
    expect([chip.lit(), chip.command(NOP).lit()]).toEqual([["0,0"], []]);
  });

  test("is kept if a reset or a command came first", () => {
    expect(bench(pageChip()).powerOn().data(1).command(ON).lit()).toEqual(["0,0"]);
    expect(bench(pageChip()).command(NOP).data(1).command(NOP).lit()).toEqual(["0,0"]);
  });
});

describe("reading RAM", () => {
  const written = (changes) => switchedOn(changes).command(at(1, 2)).data(0x11, 0x22).command(at(1, 2));
  const countsOf = ({ model: { reads } }) => [reads.compared, reads.differing];

  test("gives a dummy byte first, and then what was written", () => {
    expect(countsOf(written().readData(0xff, 0x11, 0x22))).toEqual([2, 0]);
    expect(countsOf(written().readData(0xff, 0x10, 0xa2))).toEqual([2, 2]);
  });

  test("needs a new dummy read after a command or a write", () => {
    expect(countsOf(written().readData(0).command(NOP).readData(0))).toEqual([0, 0]);
    expect(countsOf(written().readData(0).data(0).readData(0))).toEqual([0, 0]);
  });

  test("is not checked where the page or the column is unknown", () => {
    for (const commands of [[0xb0], [0x10, 0]]) {
      const chip = bench(pageChip()).command(commands).data(1);
      chip.model.settings.COLUMN.value = 0;
      expect(countsOf(chip.readData(0, 0))).toEqual([0, 0]);
    }
  });

  test("stops at the end of the page", () => {
    expect(switchedOn().command(at(0, 15)).readData(0, 0, 0).setting("COLUMN")).toBe(16);
  });

  test("checks only D0 of the icon page", () => {
    const icons = () =>
      switchedOn({ ram: { width: 16, height: 65 } })
        .command(at(8))
        .data(0xff)
        .command(at(8));
    expect([countsOf(icons().readData(0, 0x01)), countsOf(icons().readData(0, 0xfe))]).toEqual([
      [1, 0],
      [1, 1],
    ]);
  });
});

describe("read-modify-write", () => {
  test("moves the column on writes only, and End puts it back", () => {
    const chip = switchedOn().command(at(0, 3), MODIFY).readData(0, 0).data(1).command(NOP);
    expect([chip.setting("COLUMN"), chip.command(END).setting("COLUMN"), chip.codes]).toEqual([4, 3, []]);
  });

  test("is not ended by an End with no start", () => {
    expect(bench(pageChip()).powerOn().data(1).command(END).setting("COLUMN")).toBe(1);
    expect(switchedOn().command(MODIFY, END).data(1).command(END).setting("COLUMN")).toBe(1);
  });

  test("allows no column command, which matters more on some chips", () => {
    expect(said(switchedOn().command(MODIFY, 0x03).finding("reserved-value"))).toMatch(
      /Column, low \(03h\).*0.000001 s/,
    );
    class Model extends ToyPages {
      columnWhileModifying = "info";
    }
    expect(switchedOn({ Model }).command(MODIFY, 0x03).findings).toMatchObject([{ severity: "info" }]);
  });
});
