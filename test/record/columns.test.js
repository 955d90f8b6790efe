import fc from "fast-check";
import { expect, test } from "vitest";
import { ActivityMeter } from "../../src/record/activity.js";
import { packBlock } from "../../src/record/block-list.js";
import { packIntegers, packTimes, unpackIntegers, unpackTimes } from "../../src/record/column-packing.js";
import { BLOCK_SIZE } from "../../src/record/recording.js";
import { Traces } from "../../src/record/traces.js";

const SEEDED = { seed: 1, numRuns: 60 };

/** Up to 4096 picks among a few values or many, singly or in runs. */
const columnOf = (value) =>
  fc
    .tuple(
      fc.array(value, { minLength: 1, maxLength: 300, size: "max" }),
      fc.integer({ min: 1, max: 4096 }),
      fc.constantFrom(1, 2, 3, 5, 17, 300),
      fc.constantFrom(1, 200),
    )
    .map(([values, length, kinds, run]) =>
      Array.from(
        { length },
        (_, i) => values[((Math.imul(Math.floor(i / run), 0x9e3779b1) >>> 8) % kinds) % values.length],
      ),
    );

test("a column of integers comes back as it was", () => {
  fc.assert(
    fc.property(columnOf(fc.integer()), (values) => {
      expect(unpackIntegers(packIntegers(Int32Array.from(values))).join()).toBe(values.join());
    }),
    SEEDED,
  );
});

test("times come back to the picosecond, in any order and over an hour, and so does NaN", () => {
  const time = fc.oneof(fc.double({ min: -1e9, max: 3.6e12, noNaN: true }), fc.constant(Number.NaN));
  fc.assert(
    fc.property(columnOf(time), (times) => {
      const back = unpackTimes(packTimes(Float64Array.from(times)));
      expect(times.filter((each, i) => !(Object.is(each, back[i]) || Math.abs(each - back[i]) < 0.002))).toEqual([]);
    }),
    SEEDED,
  );
});

test("the edges of a steady clock with random data take under a byte each", () => {
  const times = Float64Array.from({ length: BLOCK_SIZE }, (_, i) => (i * 2e9) / 24e6);
  const levels = Int32Array.from(times, (_, i) => (i & 1) | ((Math.imul(i >> 1, 0x9e3779b1) >>> 31) << 1));
  expect(packTimes(times).length + packIntegers(levels).length).toBeLessThan(BLOCK_SIZE);
});

/** An entry each nanosecond: channel 0 is a clock, and channel 1 changes at `edges`. */
function blocksOf(edges) {
  return [0, 1, 2, 3].map((serial) => {
    const times = Float64Array.from({ length: serial < 3 ? BLOCK_SIZE : 100 }, (_, i) => serial * BLOCK_SIZE + i);
    const levels = Int32Array.from(times, (i) => (i & 1) | ((edges.filter((edge) => edge <= i).length & 1) << 1));
    return packBlock({ times, levels }, serial);
  });
}

test("the edges on either side of a time, and the changes within a stretch, are those that a plain scan finds", () => {
  const nearCut = fc
    .tuple(fc.integer({ min: 1, max: 3 }), fc.integer({ min: -1, max: 1 }))
    .map(([n, by]) => n * BLOCK_SIZE + by);
  const place = fc.oneof(fc.integer({ min: 1, max: 3 * BLOCK_SIZE + 99 }), nearCut);
  fc.assert(
    fc.property(fc.uniqueArray(place, { maxLength: 4 }), place, place, (edges, time, later) => {
      const traces = new Traces(blocksOf(edges));
      const sorted = edges.toSorted((a, b) => a - b);
      expect([traces.edgeUpTo(time, 2), traces.edgeAfter(time, 2), traces.changesBetween(time, later) >> 1]).toEqual([
        sorted.findLast((edge) => edge <= time),
        sorted.find((edge) => edge > time),
        Number(edges.some((edge) => edge > time && edge <= later)),
      ]);
    }),
    SEEDED,
  );
});

test("no pulse is measured across edges that were left out", () => {
  const traces = new Traces(blocksOf([10, 20, 3000, 5000, 5010]).filter(({ serial }) => serial !== 1));
  expect([15, 1000, 4500, 5005].map((time) => traces.pulseAt(time, 2))).toEqual([
    { start: 10, end: 20, isHigh: true },
    undefined,
    undefined,
    { start: 5000, end: 5010, isHigh: false },
  ]);
});

test("activity names the channels that change in each slot, however far the capture grows", () => {
  const meter = new ActivityMeter();
  const batch = (times, levels) => ({
    count: times.length,
    times: Float64Array.from(times),
    levels: Int32Array.from(levels),
  });
  meter.add(batch([100, 110, 120], [4, 5, 4]));
  meter.add(batch([5e8, 1e9], [6, 2]));
  const { start, step, changes } = meter.activity;
  const slotOf = (time) => Math.floor((time - start) / step);
  expect([...changes.entries()].filter(([, mask]) => mask)).toEqual([
    [0, 1],
    [slotOf(5e8), 2],
    [slotOf(1e9), 4],
  ]);
  expect(slotOf(1e9)).toBeGreaterThanOrEqual(2048);
});
