import { describe, expect, test } from "vitest";
import { BusEvents, HeldLow, Histogram, I2cDevice } from "../../decoders/events.js";

test("a histogram keeps its first and last time, and ranks its values", () => {
  const histogram = new Histogram();
  for (const [i, value] of [3, 7, 7, 5, 7, 5].entries()) histogram.addValue(100 + i, value);
  expect([histogram.count, histogram.first, histogram.last]).toEqual([6, 100, 105]);
  expect(histogram.ranked()).toEqual([
    [7, 3],
    [5, 2],
    [3, 1],
  ]);
});

test("a bus that has shown nothing has no transfer, reset or spare bits", () => {
  expect(new BusEvents()).toMatchObject({
    emptySelects: 0,
    idleDcChanges: 0,
    isInTransfer: false,
    endsInReset: false,
    unfinished: { bits: 0, mayBeMeant: false, isFromRead: false },
    rasterMoves: { hsync: 0, vsync: 0, m: 0 },
  });
});

describe("the longest that a line is low", () => {
  /** The line falls at the first time, rises at the second, and so on. */
  function longest(changes, end) {
    const line = new HeldLow();
    for (const [i, time] of changes.entries()) line.move(i % 2 === 1, time);
    return line.longest(end);
  }

  test("is the first of the longest, and zero if it never falls", () => {
    expect(longest([10, 20, 30, 60, 70, 100, 110, 120], 500)).toEqual({ start: 30, length: 30, lastsToEnd: false });
    expect(longest([], 500).length).toBe(0);
  });

  test("lasts to the end only if that is longer than any before", () => {
    expect(longest([10, 40, 100], 130)).toEqual({ start: 10, length: 30, lastsToEnd: false });
    expect(longest([10, 40, 100], 131)).toEqual({ start: 100, length: 31, lastsToEnd: true });
  });
});

describe("an I2C device", () => {
  /** One letter for each time that it is addressed: "A" if it answers, and "n" if not. */
  function addressed(answers) {
    const device = new I2cDevice();
    for (const [time, answer] of [...answers].entries()) device.address(answer === "A", time);
    return device;
  }

  test.each([
    ["AnnA", { start: 1, end: 3, count: 2 }],
    ["AnnAnnnAA", { start: 4, end: 7, count: 3 }],
    ["AnAnA", undefined],
    ["nnnA", undefined],
    ["Annn", undefined],
  ])("has an outage if it misses two calls and comes back: %s", (answers, outage) => {
    expect(addressed(answers).outage).toEqual(outage);
  });

  test("keeps the latest write to each register, oldest first, and sixteen bytes of it at most", () => {
    const device = new I2cDevice();
    for (const write of [[1, 10], [2, 20, 21], [1, 11], new Array(30).fill(3)]) {
      device.address(true, 0);
      for (const value of write) device.keep(value);
    }
    expect([...device.writes]).toEqual([
      [2, [20, 21]],
      [1, [11]],
      [3, new Array(16).fill(3)],
    ]);
  });
});
