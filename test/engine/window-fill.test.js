import { describe, expect, test } from "vitest";
import { weight } from "../../src/base/evidence.js";
import { Model } from "../../src/engine/model.js";
import { WindowFill } from "../../src/engine/window-fill.js";
import { MS, NOP, repeat, said, switchedOn, varied } from "./toy-chips.js";

const DEPTHS = [12, 16, 24].map((bits) => ({
  bits,
  name: `${bits}-bit pixels`,
  fix: `Select ${bits}`,
  settings: { F: bits },
}));
const IN_PIXELS = { cells: "pixels", setBy: "Window", depths: () => DEPTHS };
const IN_BYTES = { cells: "bytes", setBy: "Window" };
/** It takes 60 bytes, 12 a line. */
const WINDOW = { columns: 6, rows: 5, bits: 16 };

/** A chip that does nothing but count data against a window. */
function counting(terms = IN_PIXELS, options = {}) {
  class Counting extends Model {
    fill = new WindowFill(this, terms);
    position = () => "";
    writeData = (value) => this.fill.add(value);
    perform = () => this.fill.close();
    check = (now) => this.fill.check(now);
  }
  return switchedOn({ Model: Counting }, options);
}

function begin(chip, data, window = WINDOW) {
  chip.model.fill.open(window);
  return chip.data(Array.isArray(data) ? data : varied(data));
}

/** Each write is a count of bytes, or the bytes; a command follows it. */
function written(writes, { window, terms, ...options } = {}) {
  const chip = counting(terms, options);
  for (const data of writes) begin(chip, data, window).command(NOP);
  return chip;
}

const codesOf = (writes, options) => written(writes, options).codes;
const saidOf = (writes, options) => said(written(writes, options).findings[0]);

describe("a window that is filled exactly", () => {
  const fillsIn = (writes, options) => written(writes, options).score.beyondTable / weight("window-filled");

  test("once or several times over is no fault", () => {
    expect(codesOf([60, 120])).toEqual([]);
    expect(codesOf([14], { window: { columns: 3, rows: 3, bits: 12 } })).toEqual([]);
  });

  test("speaks for the chip, up to three times", () => {
    expect([[], [0], [60], [60, 90], [60, 60, 60, 60]].map((writes) => fillsIn(writes))).toEqual([0, 0, 1, 2, 3]);
  });

  test("counts once, however many commands follow", () => {
    expect(written([60]).command(NOP).score.beyondTable).toBe(weight("window-filled"));
  });

  test("says nothing if it has fewer than 8 cells", () => {
    const line = (columns) => ({ window: { columns, rows: 1, bits: 8 } });
    expect([fillsIn([7], line(7)), fillsIn([8], line(8))]).toEqual([0, 1]);
  });
});

describe("data of another depth", () => {
  test("is an error that names both depths and the fix, even in one colour", () => {
    const chip = written([repeat(0, 90), 45]);
    expect(chip.findings).toMatchObject([{ code: "pixel-format", severity: "error", time: 0 }]);
    expect(said(chip.findings[0])).toMatch(
      /sends 24-bit pixels.*16-bit pixels.*90 bytes.*6x5 pixels, which takes 60.*Select 24/,
    );
    expect([chip.model.fill.meantSettings, written([60]).model.fill.meantSettings]).toEqual([{ F: 24 }, {}]);
  });

  test("must be most of the data", () => {
    expect(codesOf([90, 90, 60, 60, 60])).toEqual([]);
    expect(codesOf([90, 90, 60, 60, 48])).toEqual(["pixel-format"]);
    expect([codesOf([45, 36, 8]), codesOf([45, 36, 10])]).toEqual([["pixel-format"], []]);
    expect(codesOf([45, 44], { terms: { ...IN_PIXELS, isImplied: true } })).toEqual(["pixel-format"]);
  });

  test("explains the other writes that do not fit", () => {
    expect(codesOf([90, 26, 84, 62])).toEqual(["pixel-format"]);
  });
});

describe("data for a window that is one larger or smaller", () => {
  test.each([
    [84, "larger", "7x6"],
    [70, "larger", "7x5"],
    [40, "smaller", "5x4"],
    [50, "smaller", "5x5"],
  ])("of %i bytes is sheared, and needs a %s window of %s", (bytes, which, size) => {
    expect(written([bytes]).findings).toMatchObject([{ code: "window-overrun", severity: "error" }]);
    expect(saidOf([bytes])).toMatch(new RegExp(`${which} window.*Make the window ${size}`));
  });

  test("is always reported if it is larger, and only in most of the data if it is smaller", () => {
    expect(codesOf([70, 60, 60])).toEqual(["window-overrun"]);
    expect(codesOf([40, 40, 40, 60, 60])).toEqual([]);
    expect(codesOf([40, 40, 60])).toEqual(["window-overrun"]);
    expect(codesOf([50, 48, 2], { terms: IN_BYTES })).toEqual([]);
  });

  test.each([
    [2, 5, 10, false],
    [3, 5, 20, true],
    [6, 2, 10, false],
    [6, 3, 20, true],
  ])("needs two columns and two rows to shear: %ix%i with %i bytes, %s", (columns, rows, bytes, isSheared) => {
    expect(codesOf([bytes], { window: { columns, rows, bits: 16 } }).includes("window-overrun")).toBe(isSheared);
  });
});

describe("more data than the window holds", () => {
  test("is a warning from one pixel more, with what becomes of the rest", () => {
    expect(written([62, 64]).findings).toMatchObject([{ code: "window-overrun", severity: "warning" }]);
    expect(saidOf([62, 64])).toMatch(/wraps.*a window of 31 pixels with Window, or send 30/);
    expect(saidOf([62], { terms: { ...IN_PIXELS, wraps: () => false } })).toContain("is ignored");
  });

  test("is no fault in a fill of one value", () => {
    expect(codesOf([60, repeat(7, 62)])).toEqual([]);
    expect(codesOf([[8, ...repeat(7, 61)]])).toEqual(["window-overrun"]);
  });
});

describe("a write that ends inside a pixel", () => {
  test("has lost a byte or gained one", () => {
    expect(saidOf([59, 57])).toMatch(/is missing.*59 bytes.*in 2 writes/);
    expect(saidOf([61])).toMatch(/is extra.*in 1 write\./);
  });

  test("is harmless if the driver adds that byte to most writes", () => {
    expect([codesOf([61, 61, 60]), codesOf([61, 61, 60, 60])]).toEqual([[], ["byte-pairing"]]);
  });

  test("is padding on a 16-bit bus, and in 12-bit pixels", () => {
    expect(codesOf([61], { width: 16 })).toEqual([]);
    expect(codesOf([46], { window: { ...WINDOW, bits: 12 } })).toEqual([]);
  });

  test("is only a short write where the window counts no pixels", () => {
    expect(codesOf([59], { terms: IN_BYTES })).toEqual(["short-write"]);
  });
});

describe("a write that stops short", () => {
  test("in the middle of a line is reported", () => {
    expect(saidOf([26])).toMatch(/^A write stops short of its window.*26 bytes.*middle of a line/);
    expect(saidOf([26, 28])).toMatch(/^2 writes stop short of their windows.*26 bytes/);
  });

  test("inside its first line or after whole lines uses the window as a cursor", () => {
    expect([codesOf([10]), codesOf([24]), codesOf([14])]).toEqual([[], [], ["short-write"]]);
  });

  test("is not reported for a driver that uses cursors as often", () => {
    expect([codesOf([26, 24]), codesOf([26, 26, 24])]).toEqual([[], ["short-write"]]);
  });

  test("at one byte a pixel was given its length in pixels, even if that is whole lines", () => {
    const window = { ...WINDOW, rows: 4 };
    expect(saidOf([24], { window })).toMatch(/one byte for each pixel.*48 here/);
    expect(codesOf([24], { window, terms: IN_BYTES })).toEqual([]);
  });

  test("after whole I2C buffers was cut by the host", () => {
    const sent = (bytes, longestTransfer) => {
      const chip = written([bytes], { window: { columns: 64, rows: 4, bits: 8 } });
      chip.model.usage.longestTransfer = longestTransfer;
      return chip.findings;
    };
    expect(said(sent(62, 31)[0])).toContain("stops at 32 bytes");
    expect([sent(61, 31), sent(60, 30)]).toEqual([[], []]);
  });

  test("is no fault where no command set the window", () => {
    expect(codesOf([26], { terms: { ...IN_PIXELS, isImplied: true } })).toEqual([]);
  });

  test("is no fault if more data or a reset follows before the next window", () => {
    expect([written([26]).data(1).command(NOP).codes, written([26]).reset().codes]).toEqual([[], []]);
  });

  test("counts once, however many windows follow", () => {
    expect(saidOf([26, 60, 60, 0, 0])).toMatch(/^A write/);
    expect(saidOf([26, 0, 0])).toMatch(/^A write/);
  });
});

describe("a write that is under way", () => {
  const isShortAfter = (chip, pause) => [chip.wait(pause).codes.length, chip.wait(1).codes.length];

  test("is short once the bus has been quiet for over a millisecond", () => {
    expect(isShortAfter(begin(counting(), 26), MS)).toEqual([0, 1]);
  });

  // With the command before them, 26 bytes take 27 ms; and 46 take 47 ms, with 8 to come.
  test("may pause for a quarter of its length, or for the time that the rest would take if that is less", () => {
    expect(isShortAfter(begin(counting(IN_PIXELS, { wordTime: MS }), 26), (27 * MS) / 4)).toEqual([0, 1]);
    const window = { columns: 9, rows: 3, bits: 16 };
    expect(
      isShortAfter(begin(counting(IN_PIXELS, { wordTime: MS }), 46, window), Math.floor((47 * MS * 8) / 46)),
    ).toEqual([0, 1]);
  });

  test("is not short while the chip is still selected, and may go on after a report", () => {
    const chip = begin(counting(), 26).wait(9 * MS);
    expect(chip.codes).toEqual(["short-write"]);
    chip.env.events.isInTransfer = true;
    expect([chip.codes, chip.data(varied(34)).command(NOP).codes]).toEqual([[], []]);
  });
});
