import { describe, expect, test } from "vitest";
import { DATA, READ, SELECTS_SHIFT } from "../../../decoders/types.js";
import { bench, lastLine, panelOf, readsOf, repeat, severityOf, upTo, watch } from "./support.js";

/** The levels of the selects, with CS1 lowest. */
const [NEITHER, FIRST, SECOND, BOTH] = [0, 1, 2, 3];
const [ON, OFF, HOME] = [0x3f, 0x3e, [0xb8, 0x40]];

function module(masks = { cs: 1, cs2: 2 }, options = {}) {
  const display = bench("ks0108", { masks, ...options });
  const send =
    (flags) =>
    (levels, ...values) =>
      display.words((levels << SELECTS_SHIFT) | flags, ...values);
  return Object.assign(display, { command: send(0), data: send(DATA), status: send(READ), read: send(READ | DATA) });
}
const started = (options) => module(undefined, options).command(BOTH, ON, HOME);

describe("the selects", () => {
  const firstPixel = (display, levels) => display.command(levels, HOME).data(levels, 1).lit("ram");

  test("are active high if both are high at a set-up command, and active low if both are low", () => {
    expect(firstPixel(module().command(BOTH, ON), FIRST)).toEqual(["0,0"]);
    expect(firstPixel(module().command(NEITHER, 0xc0), FIRST)).toEqual(["64,0"]);
    expect(firstPixel(module().command(NEITHER, OFF), SECOND)).toEqual(["0,0"]);
  });

  test("otherwise put the chip that is set up first on the left, until they show their polarity", () => {
    expect(firstPixel(module().command(SECOND, ON).command(FIRST, ON), SECOND)).toEqual(["0,0"]);
    expect(firstPixel(module().command(SECOND, ON).command(BOTH, ON), SECOND)).toEqual(["64,0"]);
    expect(firstPixel(module().command(NEITHER, 0xbf), SECOND)).toEqual(["64,0"]);
  });

  test("reach no chip once all of them are known to be inactive", () => {
    expect(started().data(NEITHER, 1).log).toHaveLength(3);
    expect(module().command(NEITHER, HOME).data(NEITHER, 1).lit("ram")).toEqual(["0,0", "64,0"]);
  });

  test("drive three chips, with the one line that differs from the others active", () => {
    const three = () => module({ cs: 1, cs2: 2, cs3: 4 });
    expect([0b001, 0b100, 0b101, 0b011].map((levels) => firstPixel(three(), levels))).toEqual([
      ["0,0"],
      ["128,0"],
      ["64,0"],
      ["128,0"],
    ]);
    expect(panelOf(three())).toBe("192x64");
  });

  test("choose between two chips if there is one, and leave one chip if there is none", () => {
    expect([SECOND, NEITHER].map((levels) => firstPixel(module({ cs2: 2 }), levels))).toEqual([["0,0"], ["64,0"]]);
    const blind = module({});
    expect(blind.codes).toEqual([]);
    expect([firstPixel(blind, NEITHER), panelOf(blind), blind.codes]).toEqual([["0,0"], "64x64", ["capture-partial"]]);
    expect(blind.model.lacksPin).toBe(true);
    expect(started().data(FIRST, 1).codes).toEqual([]);
  });
});

describe("each chip", () => {
  test("has its own address, whose column wraps at 64", () => {
    const display = started().command(SECOND, 0xba, 0x7f).data(SECOND, 1, 2).data(FIRST, 4);
    expect(display.lit("ram")).toEqual(["0,2", "127,16", "64,17"]);
    expect(display.lines.slice(-2)).toEqual([
      "Write data: 2 bytes at chip 2, page 2, column 63",
      "Write data: 1 byte at chip 1, page 0, column 0",
    ]);
  });

  test("stores nothing until its page and column are known", () => {
    const display = module().command(BOTH, 0xb8).data(BOTH, 1);
    expect([display.lit("ram"), lastLine(display)]).toEqual([
      [],
      "Write data: 1 byte at chip 1 and 2, page 0, column unknown",
    ]);
  });

  test("has its own start line and its own switch", () => {
    const drawn = () => started().data(BOTH, 0x04);
    expect(drawn().command(SECOND, 0xc1).lit()).toEqual(["64,1", "0,2"]);
    expect(drawn().command(FIRST, 0xc3).lit()).toEqual(["64,2", "0,63"]);
    expect(drawn().command(FIRST, OFF).lit()).toEqual(["64,2"]);
    expect(drawn().command(BOTH, 0xc1).reset().command(FIRST, ON).lit()).toEqual(["0,2"]);
    expect(drawn().model.row(64)).toBe(-1);
  });

  test("begins a frame when its switch or start line changes, and is swept from left to right", () => {
    const display = module().command(NEITHER, ON, HOME);
    const events = watch(display);
    display.command(FIRST, ON, 0xc0, 0xb8).command(FIRST, 0xc1, OFF).data(FIRST, 0).data(SECOND, 0).data(NEITHER, 0);
    expect(events).toEqual(["adjust", "adjust", 64, 0, 1, 1]);
  });

  test("is read after a dummy read, which a write undoes", () => {
    const written = () => started().data(BOTH, 1, 2, 3).command(BOTH, HOME);
    expect([readsOf(written().read(FIRST, 9, 1, 2)), readsOf(written().read(FIRST, 9, 0))]).toEqual([
      [2, 0],
      [1, 1],
    ]);
    expect(readsOf(written().read(BOTH, 9, 9))).toEqual([0, 0]);
    expect(readsOf(written().read(FIRST, 9).data(FIRST, 0).read(FIRST, 9))).toEqual([0, 0]);
  });

  test("has a status with five zeros, and with its switch unless it is busy", () => {
    const differs = (display, value) => readsOf(display.status(FIRST, value))[1];
    expect([0x00, 0x20, 0xa0, 0x30, 0x01, 0x40].map((value) => differs(started(), value))).toEqual([0, 1, 0, 0, 1, 1]);
    expect([differs(started().reset(), 0x20), differs(started().reset(), 0), differs(module(), 0)]).toEqual([0, 1, 0]);
    expect([0, 0xb0].map((value) => lastLine(started().status(FIRST, value)))).toEqual([
      "Read status: ready, display on",
      "Read status: busy, display off, resetting",
    ]);
  });

  test("is busy by itself, until its status is read", () => {
    const waits = (display) => display.env.gauges.execCommand.count;
    expect(waits(module().command(FIRST, ON).command(SECOND, ON))).toBe(0);
    expect(waits(module().command(FIRST, ON).command(BOTH, ON).read(FIRST, 0))).toBe(2);
    expect(waits(module().command(FIRST, ON).status(FIRST, 0).command(FIRST, ON))).toBe(0);
  });
});

describe("findings", () => {
  test("a chip that gets pixels and is left off is named by its columns", () => {
    const half = () => module().reset().command(FIRST, ON).command(SECOND, HOME);
    expect(half().data(SECOND, 1).finding("display-off").message).toContain("64 to 127");
    expect(half().codes).toEqual([]);
    expect(module().reset().command(FIRST, OFF).data(SECOND, 1).codes).toEqual([]);
  });

  test("a select that never moves is an error once the other chip has had a whole picture", () => {
    const leftOnly = (bytes, first = ON, options) =>
      module(undefined, options).command(FIRST, first, HOME).data(FIRST, repeat(1, bytes));
    expect(leftOnly(512).finding("cs-stuck")).toMatchObject({
      severity: "error",
      evidence: expect.stringMatching(/It is high.*no pixels/),
    });
    expect(leftOnly(512).finding("cs-stuck").message).toContain("CS1");
    expect([leftOnly(511).codes, leftOnly(512, 0xb8).codes, leftOnly(512, ON, { panel: "64x64" }).codes]).toEqual([
      [],
      [],
      [],
    ]);
    expect(module({ cs: 1 }).command(FIRST, ON).data(FIRST, repeat(1, 512)).codes).toEqual([]);
  });

  test("a select that never moves is a warning if it doubles a picture, which a clear or a fill is not", () => {
    const doubled = (value) => module().command(SECOND, HOME).command(BOTH, HOME).data(BOTH, value);
    expect([1, 0, 0xff].map((value) => severityOf(doubled(value), "cs-stuck"))).toEqual([
      "warning",
      undefined,
      undefined,
    ]);
    expect(doubled(1).finding("cs-stuck").message).toContain("CS2");
  });
});

test("lines of 64 bytes from column 0 speak for the chip, three times", () => {
  const bonus = (count, column) => {
    const display = started();
    for (const _ of upTo(count)) display.command(FIRST, 0x40 | column).data(FIRST, repeat(0, 64));
    return display.score.beyondTable;
  };
  expect([bonus(1, 0), bonus(5, 0), bonus(1, 1)]).toEqual([4, 12, 0]);
});
