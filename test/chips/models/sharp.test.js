import { describe, expect, test } from "vitest";
import { bench, MS, panelOf, repeat, severityOf, upTo, WHITE, watch } from "./support.js";

const [KEEP, UPDATE, VCOM, CLEAR] = [0, 1, 2, 4];
const line = (number, bytes, first = 0xff) => [number, first, ...repeat(0xff, bytes - 1), 0];
const update = (display, numbers, bytes) =>
  display
    .command(UPDATE)
    .data(
      numbers.flatMap((number) => line(number, bytes)),
      0,
    )
    .endTransfer();
const updated = (numbers, bytes, chip = "sharp", options = {}) => update(bench(chip, options), numbers, bytes);

describe("an update", () => {
  test("has lines that count from 1, and a low bit is a dark pixel, with the first bit leftmost", () => {
    const display = bench("sharp").command(UPDATE).data(3, 0xff, 0xfd, repeat(0xff, 10), 0, 0).endTransfer();
    expect([display.lit(), display.codes]).toEqual([["9,2"], []]);
    expect([display.model.writtenAt(9, 2), display.model.end]).toEqual([4000, 16_000]);
  });

  test("is drawn as far as its whole lines go when the capture ends inside it", () => {
    const display = bench("sharp")
      .command(UPDATE)
      .data(
        upTo(3, 1).flatMap((number) => line(number, 12, 0xfe)),
        4,
        0,
        0,
        0,
      )
      .finish();
    expect([display.lit(), display.codes]).toEqual([["0,0", "0,1", "0,2"], []]);
  });

  test("needs the update bit, and All clear outranks it", () => {
    const outcome = (mode) =>
      bench("sharp")
        .command(mode)
        .data(line(1, 12, 0), 0)
        .endTransfer()
        .ram(0, 0);
    expect([UPDATE, KEEP, CLEAR, UPDATE | CLEAR].map(outcome)).toEqual([WHITE, undefined, 0, 0]);
    expect(updated([1], 12).data(line(2, 12), 0).endTransfer().ram(0, 1)).toBeUndefined();
  });

  test("with All clear begins a frame", () => {
    const display = bench("sharp");
    const events = watch(display);
    display.command(KEEP, CLEAR);
    expect(events).toEqual(["wipe"]);
  });

  test("may have 255 lines of 50 bytes", () => {
    expect(updated(upTo(255, 1), 50).ram(399, 254)).toBe(0);
  });

  test("that is not made of lines is reported, but two bytes alone are only clocks", () => {
    const sent = (display, count) => display.command(UPDATE).data(repeat(0, count)).endTransfer();
    expect([2, 3].map((count) => sent(bench("sharp"), count).codes)).toEqual([[], ["window-overrun"]]);
    const withRest = (count) =>
      updated([1, 2, 3], 12).command(UPDATE).data(line(4, 12), repeat(5, count)).endTransfer();
    expect([withRest(2).codes, withRest(3).codes]).toEqual([[], ["window-overrun"]]);
    expect([sent(bench("sharp"), 3).score.objections.length, withRest(3).score.objections.length]).toEqual([1, 0]);
  });
});

describe("the panel", () => {
  test.each([
    [12, "96x96"],
    [16, "128x128"],
    [18, "144x168"],
    [20, "160x68"],
    [40, "320x240"],
    [50, "400x240"],
  ])("with lines of %i bytes is %s, from one line, from two, or from several in either order", (bytes, name) => {
    expect([[7], [7, 40], [1, 2, 3], [9, 8, 7]].map((numbers) => panelOf(updated(numbers, bytes)))).toEqual(
      repeat(name, 4),
    );
  });

  test("of no known size needs three neighbouring lines of 8 bytes or more, and ends at the lowest line", () => {
    expect(panelOf(updated([21, 20, 19], 8))).toBe("64x21");
    expect(
      [panelOf(updated([1, 2], 9)), panelOf(updated([1, 2, 3], 7))].filter((name) => /^(72|56)x/.test(name)),
    ).toEqual([]);
    expect(updated([1, 3, 5], 9).codes).toEqual(["window-overrun"]);
    expect([72, 73].map((number) => panelOf(updated([number], 20)))).toEqual(["160x68", "160x73"]);
    expect(panelOf(bench("sharp"))).toBe("96x96");
  });

  test("keeps the length of earlier lines", () => {
    expect(update(updated([1, 2, 3], 9), [30], 9).ram(71, 29)).toBe(0);
  });

  test("that is given, or is the part's own, must be as wide as the lines", () => {
    expect(updated([1, 2, 3], 16, "sharp", { panel: "96x96" }).finding("window-overrun").message).toMatch(
      /128 pixels.*96/,
    );
    expect(severityOf(updated([1, 2, 3], 16, "ls013b4dn04"), "window-overrun")).toBe("error");
    expect(updated([1, 2, 3], 12, "ls013b4dn04").codes).toEqual([]);
  });
});

test("VCOM must change within 2 s", () => {
  const noted = (ms, second) =>
    severityOf(
      bench("sharp")
        .wait(MS)
        .command(KEEP)
        .wait(ms * MS)
        .command(second),
      "power-sequence",
    );
  expect([noted(2000, KEEP), noted(1999, KEEP), noted(2000, VCOM)]).toEqual(["info", undefined, undefined]);
});

test("neighbouring line numbers speak for the chip, five times", () => {
  expect([2, 9].map((count) => updated(upTo(count, 1), 12).score.beyondTable)).toEqual([7, 35]);
  expect(updated([1, 3], 12).score.beyondTable).toBe(0);
  expect(updated([1, 2], 12).command(0x80).score.objections).toHaveLength(1);
  expect([12, 16].map((bytes) => updated([1, 2, 3], bytes, "ls013b4dn04").score.objections.length)).toEqual([0, 1]);
});
