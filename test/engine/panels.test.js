import { describe, expect, test } from "vitest";
import { misfitOnSold, modulesOf, placedAsSold, soldElsewhere } from "../../src/engine/catalogue.js";
import { givenPanel, guessedPanel, isDescending, linesText, panelNames, parseLines } from "../../src/engine/panel.js";
import { glassAround } from "../../src/engine/panel-guess.js";
import { lineBehind } from "../../src/engine/screen.js";
import { at, pageChip, switchedOn } from "./toy-chips.js";

const lines = (seg, com, more) => guessedPanel({}, { seg, com, ...more });
const textOf = ({ seg, com }) => [linesText(seg), linesText(com)];

test("a panel's lines are ranges that run either way", () => {
  expect(parseLines("seg", "2-4, 9,1 - 0")).toEqual([2, 3, 4, 9, 1, 0]);
  expect(linesText([2, 3, 4, 9, 1, 0])).toBe("2-4,9,1-0");
  expect([[1, 0, 5], [0, 1], [4, 4], [4]].map(isDescending)).toEqual([true, false, false, false]);
  expect(parseLines("seg", "0-2047")).toHaveLength(2048);
  for (const text of ["0-2048", "1-", 5]) expect(() => parseLines("seg", text)).toThrow("up to 2048 lines");
});

describe("a panel", () => {
  const chip = () => pageChip({ panels: { first: { seg: "0-1", com: "0" }, second: { seg: "3-1", com: "4-5" } } });
  const digits = {
    name: "DIGITS",
    ownPanels: { names: ["4-digits", "6-digits"], parse: (_, name) => ({ name: `own ${name}` }) },
  };

  test("is a preset by name, else the first, or lines that are called by their size", () => {
    expect(guessedPanel(chip(), "second")).toEqual({ name: "second", seg: [3, 2, 1], com: [4, 5] });
    expect([undefined, "gone", { seg: "0-2", com: "0-1" }].map((guess) => guessedPanel(chip(), guess).name)).toEqual([
      "first",
      "first",
      "3x2",
    ]);
  });

  test("that has no lines is the chip's own to parse", () => {
    expect([panelNames(digits), panelNames({})]).toEqual([["4-digits", "6-digits"], []]);
    expect([guessedPanel(digits).name, givenPanel(digits, "9-digits").name]).toEqual(["own 4-digits", "own 9-digits"]);
    expect(() => givenPanel(digits, {})).toThrow("such as --panel 4-digits");
    expect(givenPanel({ ownPanels: { parseFile: (file) => file } }, { digits: "0-3" })).toEqual({ digits: "0-3" });
  });

  test("is given by name, by a size of more than four rows, or by a file", () => {
    expect([givenPanel(chip(), "second").name, givenPanel(chip(), "72x5")]).toEqual([
      "second",
      { width: 72, height: 5 },
    ]);
    expect(givenPanel(chip(), { seg: "1", com: "2", bgr: true })).toEqual({
      name: "custom",
      seg: [1],
      com: [2],
      bgr: true,
      inverted: false,
    });
    expect(givenPanel(chip(), { seg: "1", com: "2", inverted: true })).toMatchObject({ bgr: false, inverted: true });
    expect(() => givenPanel(chip(), "20x4")).toThrow('no panel "20x4"');
    expect(() => givenPanel(chip(), "secnd")).toThrow("second");
  });
});

describe("the panel around what was written", () => {
  const memory = {
    width: 16,
    height: 12,
    column: (seg) => lineBehind(seg, 16),
    row: (com) => lineBehind(com, 12, true),
  };
  const around = (usual, written, size) => {
    const { seg, com } = glassAround(memory, pageChip({ panels: { usual } }), written, size);
    return [seg, com];
  };
  const USUAL = { seg: "2-13", com: "11-0" };
  const AREA = { left: 6, right: 9, top: 1, bottom: 3 };

  test("has the lines that show it, in the directions of the usual panel", () => {
    expect(around(USUAL, AREA)).toEqual(["6-9", "10-8"]);
  });

  test("has every line if nothing was written, and the usual ones if none shows it", () => {
    expect(around(USUAL, undefined)).toEqual(["0-15", "11-0"]);
    expect(around(USUAL, { ...AREA, left: 20, right: 21 })[0]).toBe("2-13");
  });

  test("of a given size shows as much of it as it can, as near to the usual panel as it can", () => {
    const segOf = (seg, width, area = AREA) => around({ ...USUAL, seg }, area, { width, height: 12 })[0];
    expect([segOf("2-13", 6), segOf("5-13", 6), segOf("13-9", 6), segOf("2-13", 2)]).toEqual([
      "4-9",
      "5-10",
      "11-6",
      "6-7",
    ]);
    expect([segOf("15", 4, { ...AREA, left: 14, right: 15 }), segOf("2-13", 16)]).toEqual(["12-15", "0-15"]);
  });

  test.each([
    [17, 12],
    [16, 13],
  ])("cannot be %ix%i on a chip with 16x12 pixels", (width, height) => {
    expect(() => around(USUAL, AREA, { width, height })).toThrow("16x12 pixels at most");
  });

  test("is what a model takes for a size that no preset has", () => {
    const chip = switchedOn({}, { panel: "4x8" }).command(at(1, 5)).data(1, 1, 1, 1);
    expect([chip.model.panel.name, ...textOf(chip.model.panel)]).toEqual(["4x8", "5-8", "8-15"]);
  });
});

describe("the modules that are sold", () => {
  const chip = () =>
    pageChip({
      panels: {
        wide: { seg: "0-15", com: "0-3", description: "the usual one" },
        odd: { seg: "8-15", com: "0-3", sold: "rare" },
        narrow: { seg: "4-11", com: "3-0", inverted: true },
        tall: { seg: "0-7", com: "0-15", sold: "common" },
        ram: { seg: "0-7", com: "0-3", sold: false },
      },
    });

  test("are listed commonest first, and only the first preset is common unless it says so", () => {
    const modules = modulesOf(chip());
    expect(modules.map(({ panel, prevalence }) => `${panel.name} ${prevalence}`)).toEqual([
      "wide common",
      "tall common",
      "narrow uncommon",
      "odd rare",
    ]);
    expect(modules[0].description).toBe("the usual one");
  });

  test("are worked out once for each chip", () => {
    const same = chip();
    expect(modulesOf(same)).toBe(modulesOf(same));
  });

  test.each([
    ["0-7", "0-3", "narrow"],
    ["4-11", "1-4", "narrow"],
    ["3-10", "1-4", "narrow"],
    ["15-8", "0-3", undefined],
    ["0-6", "0-3", undefined],
    ["0-7", "0-4", undefined],
  ])("of the size of SEG %s and COM %s lie elsewhere: %s", (seg, com, name) => {
    expect(soldElsewhere(chip(), lines(seg, com))?.panel.name).toBe(name);
  });

  test("draw a guess to their lines, but leave its directions", () => {
    expect(textOf(placedAsSold(chip(), lines("7-0", "0-3")))).toEqual(["11-4", "0-3"]);
    expect(textOf(placedAsSold(chip(), lines("8-15", "0-3")))).toEqual(["8-15", "0-3"]);
  });

  test.each([
    [["4-11", "3-0", { inverted: true }], undefined],
    [["11-4", "0-3", { inverted: true }], undefined],
    [["8-15", "0-3"], undefined],
    [["0-2", "0-3"], undefined],
    [["3-10", "3-0", { inverted: true }], ["shifted"]],
    [["4-11", "0-3", { inverted: true }], ["mirrored"]],
    [["4-11", "3-0"], ["negative"]],
    [["4-11", "3-0", { inverted: true, bgr: true }], ["colours"]],
  ])("would all show what suits %j wrongly, the commonest as %j", (panel, symptoms) => {
    expect(misfitOnSold(chip(), lines(...panel))?.symptoms).toEqual(symptoms);
  });
});
