import { describe, expect, test } from "vitest";
import { NEVER, newGauges } from "../../decoders/gauge.js";

/** A gauge with these limits, in a capture whose times are uncertain by 10 ns, after lengths that follow each other. */
function measured(id, limits, lengths) {
  const gauge = newGauges(10)[id];
  const [tally] = limits.map((limit) => gauge.tally(limit));
  let time = 1000;
  for (const length of lengths) {
    // A negative length is a gap, in which nothing is measured.
    if (length > 0) gauge.add(time, time + length);
    time += Math.abs(length);
  }
  return { gauge, tally };
}
const span = (start, end, cycles = 1) => ({ start, end, cycles });

describe("the worst instance", () => {
  test("is the first of the shortest, or of the longest for a maximum", () => {
    const lengths = [50, 30, 70, 30, 70];
    expect(measured("dataHold", [], lengths).gauge).toMatchObject({ count: 5, worstStart: 1050, worstEnd: 1080 });
    expect(measured("longestHold", [], lengths).gauge).toMatchObject({ count: 5, worstStart: 1080, worstEnd: 1150 });
  });

  test("changes for three picoseconds but not for one, which may be rounding", () => {
    const worstStart = (second) => measured("dataHold", [100], [50, second]).gauge.worstStart;
    expect([49.999, 49.997].map(worstStart)).toEqual([1000, 1050]);
  });

  test("an interval that never began is not counted", () => {
    const { gauge } = measured("dataHold", [100], []);
    gauge.add(NEVER, 5);
    expect(gauge.count).toBe(0);
  });
});

describe("a limit", () => {
  test("fails only if it would with the whole uncertainty in its favour", () => {
    expect(measured("dataHold", [100], [20, 91, 90.003, 90.001, 90]).tally.failed).toBe(3);
    expect(measured("longestHold", [100], [200, 109, 110]).tally.failed).toBe(2);
  });

  test("keeps its first five failures as examples, and tells of each", () => {
    const { gauge, tally } = measured("dataHold", [100], []);
    const told = [];
    gauge.onExample = (example) => told.push(example);
    for (let i = 0; i < 7; i++) gauge.add(100 * i, 100 * i + 50);
    const examples = [0, 100, 200, 300, 400].map((start) => span(start, start + 50));
    expect([tally.failed, tally.examples, told]).toEqual([7, examples, examples]);
  });

  test("has one tally however often it is asked for, and each limit has its own", () => {
    const { gauge } = measured("dataHold", [100, 60, 100], [40, 80]);
    expect(gauge.tallies.map(({ limit, failed }) => [limit, failed])).toEqual([
      [100, 2],
      [60, 1],
    ]);
  });

  test("is broken for certain only by a length that fails at every supply", () => {
    const { gauge } = measured("resetPulse", [100, 60], []);
    expect([50, 50.001, 51].map((length) => gauge.breaks(length))).toEqual([true, true, false]);
    expect(measured("resetPulse", [], []).gauge.breaks(0)).toBe(false);
  });

  test("outlasts the clearing of its gauge, which forgets every instance", () => {
    const { gauge } = measured("resetPulse", [100], [20]);
    gauge.clear();
    expect(gauge).toMatchObject({ count: 0, worstStart: Number.NaN, tallies: [{ limit: 100, failed: 0 }] });
    gauge.add(0, 500);
    expect(gauge).toMatchObject({ count: 1, worstEnd: 500 });
  });
});

describe("cycles that are each in doubt", () => {
  const cycles = (...lengths) => measured("clockCycle", [100], lengths).tally;

  test("fail together once their shortfalls add up to the uncertainty", () => {
    expect(cycles(96, 96).failed).toBe(0);
    expect(cycles(96, 96, 98)).toMatchObject({ failed: 3, examples: [span(1000, 1290, 3)] });
  });

  test("are counted once each as the run goes on, with one example", () => {
    expect(cycles(95, 95, 95, 95)).toMatchObject({
      failed: 4,
      examples: [span(1000, 1190, 2)],
      bestRun: span(1000, 1380, 4),
    });
  });

  test("must follow each other with no gap", () => {
    expect(cycles(95, -1, 95).failed).toBe(0);
    expect(cycles(95, 110, 95).failed).toBe(0);
    expect(cycles(95, -500, 95, 95)).toMatchObject({ failed: 2, examples: [span(1595, 1785, 2)] });
  });

  test("may have a long one among them, but start again where the run has been slow enough so far", () => {
    expect(cycles(94, 102, 94)).toMatchObject({ failed: 3, examples: [span(1000, 1290, 3)] });
    expect(cycles(98, 102, 95, 95)).toMatchObject({ failed: 4 });
    expect(cycles(98, 103, 95, 95)).toMatchObject({ failed: 2, examples: [span(1201, 1391, 2)] });
  });

  test("the best run is the first that proves the shortest cycle", () => {
    expect(cycles(93, 93, -14, 95, 95, 95, -15, 93, 93).bestRun).toEqual(span(1000, 1186, 2));
    expect(cycles(93, 93, -14, 92, 92).bestRun).toEqual(span(1200, 1384, 2));
  });

  test("other intervals do not add up, since each has a sampling error of its own", () => {
    expect(measured("clockHigh", [100], [95, 94, 93, 92]).tally.failed).toBe(0);
  });
});
