import { describe, expect, test } from "vitest";
import { upTo } from "../../src/base/numbers.js";
import { swapRedAndBlue } from "../../src/engine/colour.js";
import { DotScreen } from "../../src/engine/dot-screen.js";
import { lineBehind, NONE, UNKNOWN, UPRIGHT, WHITE } from "../../src/engine/screen.js";
import {
  at,
  bench,
  CONTRAST,
  colourChip,
  FLIP_COLUMNS,
  FLIP_ROWS,
  OFF,
  pageChip,
  repeat,
  said,
  switchedOn,
  ToyPages,
  US,
  varied,
} from "./toy-chips.js";

const WHOLE = { seg: "0-15", com: "0-15" };
/** The middle of the upper page. */
const SMALL = { seg: "4-11", com: "0-7" };
const given = (panel, changes) => switchedOn({ panels: { mine: panel }, ...changes }, { panel: "mine" });
const guessed = (panel, changes) => switchedOn({ panels: { usual: panel }, ...changes });
const filled = (chip) => chip.command(at(0)).data(varied(16)).command(at(1)).data(varied(16));

/** A screen over a memory of 4x3 pixels, each of which holds its own place. */
function screenOver(chip, own) {
  const memory = {
    width: 4,
    height: 3,
    pixel: (x, y) => 10 * y + x,
    writer: () => 0,
    column: (seg) => lineBehind(seg, 4),
    row: (com) => lineBehind(com, 3),
    ...own,
  };
  return new DotScreen(chip.model, memory);
}

describe("the picture", () => {
  test("has the panel's lines in the panel's order, with what wrote each pixel and when", () => {
    const { model } = given({ seg: "5,4,3", com: "9,8" }).command(at(1, 4)).data(1, 2);
    const { width, height, pixels, writers, times } = model.screen.picture("glass", true);
    expect([width, height, [...pixels]]).toEqual([3, 2, [WHITE, 0, UNKNOWN, 0, WHITE, UNKNOWN]]);
    expect([[...writers.subarray(3)], [...times.subarray(3)]]).toEqual([
      [5, 5, NONE],
      [6 * US, 5 * US, Number.NaN],
    ]);
    expect([model.screen.picture("glass").times, model.screen.hasText]).toEqual([undefined, false]);
  });

  test("is clear on lines that the chip does not drive", () => {
    const { pixels } = screenOver(given({ seg: "3-4", com: "3-2" })).picture("glass");
    expect([...pixels]).toEqual([0, 0, 23, 0]);
  });

  test("is clear while the display is off, but RAM is still there", () => {
    const chip = switchedOn().data(1).command(OFF);
    expect([chip.lit(), chip.pixel(9, 9), chip.lit("ram")]).toEqual([[], 0, ["0,0"]]);
  });

  test("of RAM is as it is stored, as far as RAM is known to exist", () => {
    const own = { extent: { width: 2, height: 2 }, shown: () => 7, tone: (pixel, y) => pixel + 100 * y };
    const screen = screenOver(given({ seg: "0", com: "2" }), own);
    expect([[...screen.picture("ram").pixels], [...screen.picture("glass").pixels]]).toEqual([[0, 1, 10, 11], [207]]);
  });

  test("is half drawn while some driven row has no data", () => {
    const chip = given({ seg: "14-16", com: "7-16" }).command(at(0, 14)).data(0);
    expect(chip.model.screen.isHalfDrawn).toBe(true);
    expect(chip.command(at(1, 15)).data(0).model.screen.isHalfDrawn).toBe(false);
  });

  test("can be had with every line that the chip drives, in the panel's directions", () => {
    const screen = screenOver(given({ seg: "2-1", com: "0-1", bgr: true }), { row: (com) => (com === 1 ? NONE : com) });
    expect(screen.allLines).toMatchObject({ seg: [3, 2, 1, 0], com: [0, 2], bgr: true });
  });
});

describe("the firmware's way up", () => {
  const uprightOf = (chip, ...commands) => chip.command(commands).picture().upright;

  test("is left out where it is the panel's, even when the picture has scrolled", () => {
    expect(uprightOf(guessed(WHOLE), 0x45)).toBeUndefined();
    expect(uprightOf(guessed({ seg: "3", com: "0-1,16-19" }))).toBeUndefined();
  });

  test("follows the direction of columns and rows", () => {
    expect(uprightOf(guessed(WHOLE), FLIP_COLUMNS)).toEqual({ ...UPRIGHT, flipX: true });
    expect(uprightOf(guessed({ seg: "0-1", com: "0-1" }), FLIP_ROWS)).toEqual({ ...UPRIGHT, flipY: true });
  });

  test("turns the user's own panel, but never hides a mirror image on it", () => {
    expect(uprightOf(given(WHOLE), FLIP_COLUMNS)).toBeUndefined();
    expect(uprightOf(given(WHOLE), FLIP_COLUMNS, FLIP_ROWS)).toEqual({ ...UPRIGHT, flipX: true, flipY: true });
  });

  test("includes how a chip mirrors its addresses", () => {
    const axes = { transposed: true, flipX: true, flipY: true };
    const { upright } = screenOver(guessed({ seg: "3-0", com: "0-2" }), { axes }).picture("glass");
    expect(upright).toEqual({ transposed: true, flipX: false, flipY: true });
  });
});

describe("pixels outside the panel", () => {
  const outside = (chip, ...bytes) => chip.command(at(1)).data(bytes).finding("off-panel");
  const shown = (chip, bytes) => chip.command(at(0, 4)).data(bytes);

  test("are counted, apart from the background", () => {
    expect(said(outside(given(SMALL), 0x07, 0))).toMatch(/3 drawn pixels lie outside it, while the screen/);
    expect(said(outside(given(SMALL), 0xfe))).toContain("1 drawn pixel lies");
    expect(outside(given(SMALL), 0, 0)).toBeUndefined();
  });

  test("are counted beside the panel and below it", () => {
    const chip = given(SMALL).command(at(0, 3)).data(1, 0xff).command(at(1, 5)).data(3);
    expect(said(chip.finding("off-panel"))).toContain("3 drawn pixels");
  });

  test("are a warning on the user's panel only if that is left blank or unwritten", () => {
    expect(outside(shown(given(SMALL), repeat(0, 8)), 1)).toMatchObject({ severity: "warning", time: 4e-6 });
    expect(outside(shown(given(SMALL), varied(7)), 1).severity).toBe("warning");
    expect(outside(shown(given(SMALL), varied(8)), 1)).toBeUndefined();
  });

  test("are information on a guessed panel, since the guess may be wrong", () => {
    const found = outside(shown(guessed(SMALL), varied(8)), 1);
    expect([found.severity, found.evidence]).toEqual(["info", expect.stringContaining("lies outside it. ")]);
  });

  test("are not looked for where the panel folds RAM, nor on columns that do not exist", () => {
    class Model extends ToyPages {
      row = (com) => 16 - com;
    }
    expect(outside(given({ seg: "4-11", com: "0-1" }, { Model }), 1)).toBeUndefined();
    expect(outside(given({ seg: "4-11", com: "1-2" }, { Model }), 1)).toBeDefined();
    const chip = given({ seg: "0-16", com: "0-7" }).command(at(0, 15)).data(0xff);
    expect(outside(chip, 0, 0)).toBeUndefined();
  });
});

test("a setting that the panel needs otherwise is reported once it is known", () => {
  const panel = { ...WHOLE, needs: { CT: 7 } };
  const found = given(panel).command(CONTRAST, 8).finding("panel-mismatch");
  expect([found.severity, found.time, said(found)]).toEqual([
    "warning",
    2e-6,
    expect.stringMatching(/"8".*Set contrast \(CT\) to 7/),
  ]);
  expect(guessed(panel).finding("panel-mismatch").severity).toBe("info");
  expect(given(panel).command(CONTRAST, 7).screenFindings).toEqual([]);
  expect(bench(pageChip({ panels: { panel } })).screenFindings).toEqual([]);
});

describe("colours", () => {
  const negative = (pixel) => pixel ^ WHITE;
  function findingFor(tone, { look = "tft", ...options } = { panel: "whole" }) {
    const chip = bench(colourChip({ look }), options);
    chip.model.tone = tone;
    return chip.finding("colour-mismatch");
  }

  test.each([
    ["the picture is a negative.", "inversion than", negative],
    ["red and blue are swapped.", "colour order than", swapRedAndBlue],
    [
      "the picture is a negative and red and blue are swapped.",
      "inversion and colour order than",
      (pixel) => negative(swapRedAndBlue(pixel)),
    ],
  ])("are wrong on the user's panel where %s", (message, evidence, tone) => {
    expect(said(findingFor(tone))).toMatch(new RegExp(`panel ${message} .* different ${evidence}`));
  });

  test("are not blamed where they are right, all pixels are lit, the panel is a guess, or it has no colours", () => {
    const found = [
      findingFor(undefined),
      findingFor(() => WHITE),
      findingFor(negative, {}),
      findingFor(negative, { panel: "whole", look: "stn" }),
    ];
    expect(found).toEqual(repeat(undefined, 4));
  });
});

describe("a mirror image", () => {
  const mirrorOn = (chip, ...commands) => filled(chip).command(commands).finding("panel-mismatch");

  test("is reported with its direction and the setting to change", () => {
    expect(said(mirrorOn(given(WHOLE), FLIP_COLUMNS))).toMatch(/mirrored left to right.*right to left.*column/);
    expect(said(mirrorOn(given(WHOLE), FLIP_ROWS))).toMatch(/mirrored top to bottom.*bottom to top.*row \(/);
    expect([given(WHOLE), guessed(WHOLE)].map((chip) => mirrorOn(chip, FLIP_ROWS).severity)).toEqual([
      "warning",
      "info",
    ]);
  });

  test("is not a picture that is upright, upside down or of one colour", () => {
    expect([mirrorOn(given(WHOLE)), mirrorOn(given(WHOLE), FLIP_COLUMNS, FLIP_ROWS)]).toEqual([undefined, undefined]);
    expect(given(WHOLE).command(FLIP_ROWS).data(0).screenFindings).toEqual([]);
  });

  test("needs both mirror settings to be known, and no other", () => {
    const chip = () => bench(pageChip(), { panel: "whole" });
    expect([mirrorOn(chip(), FLIP_COLUMNS), mirrorOn(chip(), FLIP_COLUMNS, 0xc0)?.code]).toEqual([
      undefined,
      "panel-mismatch",
    ]);
  });

  test("is not seen in the RAM of a chip that mirrors its addresses", () => {
    const chip = given(WHOLE);
    chip.model.axes = UPRIGHT;
    expect(mirrorOn(chip, FLIP_ROWS)).toBeUndefined();
  });

  test.each([
    ["0-5", true],
    ["0-4,16-19", false],
    ["8-11,0-3,12-15", true],
    ["8-11,0-3,12-15,4-7", false],
  ])("needs six driven rows that run one way with two jumps at most: COM %s, %s", (com, isSeen) => {
    expect(mirrorOn(given({ seg: "0-15", com }), FLIP_COLUMNS) !== undefined).toBe(isSeen);
  });
});

describe("a picture of a module's size", () => {
  const panels = { all: { ...WHOLE, sold: false }, small: SMALL };
  const findingFor = (page, column) => {
    const chip = switchedOn({ panels }).command(at(page, column)).data(upTo(8));
    return chip.model.screen.unsoldPanel(chip.picture());
  };

  test("is reported if no such module has those lines", () => {
    expect(said(findingFor(1, 2))).toMatch(/8x8 picture.*SEG 2-9 and COM 8-15.*small module has SEG 4-11 and COM 0-7/);
    expect([findingFor(0, 3)?.code, findingFor(0, 4)]).toEqual(["off-panel", undefined]);
  });

  test("must be one block", () => {
    const chip = switchedOn({ panels }).command(at(1, 2)).data(1).command(at(1, 9)).data(1);
    expect(chip.model.screen.unsoldPanel(chip.picture())).toBeUndefined();
  });

  test("is described as the usual module would show it, unless the user gave the panel", () => {
    const odd = { guess: { seg: "9-2", com: "0-7", sold: false }, small: SMALL };
    expect(switchedOn({ panels: odd }).model.screen.misfit).toMatch(/small, the picture would be mirrored and shifted/);
    expect(switchedOn({ panels: odd }, { panel: "guess" }).model.screen.misfit).toBeUndefined();
  });
});
