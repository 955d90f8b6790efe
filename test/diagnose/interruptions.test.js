import { describe, expect, test } from "vitest";
import {
  foreignBurst,
  resetGlitch,
  sharedSelect,
  unexplained,
  withoutLastReset,
} from "../../src/diagnose/departures/mid-run.js";
import { otherClock } from "../../src/diagnose/departures/other-clock.js";
import { evidenceOf, found, MS, repeat, SET_UP, severities, switchedOn, US } from "./support.js";

// Faults that begin in the middle of a run.

test("a neighbour on the same bus must be selected with the display for a whole byte", () => {
  const neighbour = ([count, isOnSameBus]) => ({
    state: { neighbours: [{ name: "SD_CS", shared: { count, first: MS }, isOnSameBus }] },
  });
  expect(
    severities(
      sharedSelect,
      [
        [7, true],
        [8, true],
        [8, false],
      ],
      neighbour,
    ),
  ).toEqual(["none", "error", "none"]);
});

/** Three different invalid commands from 5 to 6 ms, after four kinds of valid one and some pixels. */
const burst = (changes, { frameTimes = [MS], ...spec } = {}) => ({
  ...spec,
  state: {
    frameTimes,
    invalidBurst: {
      found: { start: 5 * MS, end: 6 * MS, values: [1, 2, 3], count: 3, rowsBefore: 4, isMidRun: true, ...changes },
    },
  },
});

describe("a burst of invalid commands is another device's", () => {
  test("after four kinds of valid command, if it has three values or is longer than six", () => {
    const cases = [{}, { rowsBefore: 3 }, { values: [1, 2], count: 6 }, { values: [1, 2], count: 7 }];
    expect(severities(foreignBurst, cases, burst)).toEqual(["error", "none", "none", "error"]);
    expect(found(foreignBurst, burst({ values: [1, 2, 3, 4, 5] })).evidence).toMatch(
      /until 0\.005000 s.*such as 01h 02h 03h 04h\.$/,
    );
  });

  test("before any pixels only if it is longer than six, and pixels follow", () => {
    const early = ([count, lastData]) => burst({ isMidRun: false, count }, { usage: { lastData } });
    expect(
      severities(
        foreignBurst,
        [
          [7, 7 * MS],
          [6, 7 * MS],
          [7, 6 * MS],
        ],
        early,
      ),
    ).toEqual(["error", "none", "none"]);
  });

  test("however short, if its clock is another", () => {
    const paced = burst({ values: [1, 2], count: 2, isMidRun: false, pace: { own: 8 * US, other: 32 * US } });
    expect(found(foreignBurst, paced).evidence).toMatch("Each takes 32 µs on the wire, and the display's own 8 µs");
  });
});

describe("invalid commands are unexplained", () => {
  test("after a picture and four kinds of valid command", () => {
    const cases = [
      burst(),
      burst({ rowsBefore: 3 }),
      burst({}, { frameTimes: [5 * MS] }),
      burst({}, { frameTimes: [] }),
    ];
    expect(cases.map((spec) => found(unexplained, spec).time)).toEqual([0.005, undefined, undefined, undefined]);
  });

  test("where the chip was known only by the start of its traffic", () => {
    const timeOf = ([breaksOff, invalid]) =>
      found(unexplained, { breaksOff, usage: { invalid, firstInvalid: 7 * MS } }).time;
    expect(
      [
        [true, 1],
        [true, 0],
        [false, 1],
      ].map(timeOf),
    ).toEqual([0.007, undefined, undefined]);
  });
});

describe("a pulse on reset is a glitch", () => {
  const pulse = (host) => host.reset(20 * US);

  test("if the firmware draws on a display that it has switched off", () => {
    const spec = { send: (host) => pulse(switchedOn(host).data([1])).data([2]) };
    expect(found(resetGlitch, spec)).toMatchObject({
      severity: "error",
      evidence: expect.stringMatching(/low for 20 µs.*left switched off/),
    });
    expect(withoutLastReset(evidenceOf(spec))).toEqual({ ignoredReset: 3 * MS + 32 * US });
  });

  test("also between the initialisation and the first picture", () => {
    expect(found(resetGlitch, { send: (host) => pulse(switchedOn(host)).data([2]) }).severity).toBe("error");
  });

  test("not if no data follows, if a command switches the display off, or if it was never on", () => {
    const sends = [
      (host) => pulse(switchedOn(host).data([1])).command(0xa6),
      (host) =>
        pulse(switchedOn(host).data([1]))
          .command(0x8d, 0x14, 0xae)
          .data([2]),
      (host) => pulse(host.command(0xa6)).data([2]),
    ];
    expect(severities(resetGlitch, sends, (send) => ({ send }))).toEqual(["none", "none", "none"]);
  });

  /** Commands that each give one setting. Two more settings are sent again after the pulse. */
  const ONE_EACH = [[0xa1], [0xc8], [0xa7], [0x41], [0x81, 1], [0xa8, 0x3f], [0xd3, 1]];
  const losing = (count, first = [1]) => ({
    traits: { blockers: [] },
    send: (host) =>
      pulse(host.command(...ONE_EACH.slice(0, count).flat(), 0xaf, 0xa4).data(first))
        .command(0xaf, 0xa4)
        .data([2]),
  });

  test("if more than two thirds of the settings are not sent again, while the picture still shows", () => {
    expect(severities(resetGlitch, [losing(4), losing(5), losing(5, [])])).toEqual(["none", "warning", "none"]);
    expect(found(resetGlitch, losing(5)).evidence).toMatch("5 settings are not sent again");
  });

  test("and they are at least four", () => {
    const all = (count) => ({
      traits: { blockers: [] },
      send: (host) => pulse(host.command(...ONE_EACH.slice(0, count).flat()).data([1])).data([2]),
    });
    expect(severities(resetGlitch, [3, 4], all)).toEqual(["none", "warning"]);
  });
});

describe("words at another clock rate", () => {
  /** The display's own words take 8 µs. Each burst is [pace, words], and the display's own follow. */
  const paced = (bursts, spec) => ({
    send(host) {
      host
        .command(...SET_UP[0])
        .data([1, 2])
        .command(0xa6);
      for (const [pace, count] of bursts) host.at(pace).data(repeat(1, count));
      host.at(8 * US).data([1]);
    },
    ...spec,
  });

  test("are another device's if eight in a row differ by half, and two samples", () => {
    const cases = [[[12_200, 8]], [[12_200, 7]], [[12_199, 8]], [[5200, 8]], [[5201, 8]]];
    expect(severities(otherClock, cases, paced)).toEqual(["warning", "none", "none", "warning", "none"]);
  });

  test("are an error if harm follows, and are dated at the first of them", () => {
    expect(found(otherClock, paced([[20 * US, 9]], { harmAt: 2 * MS }))).toMatchObject({
      severity: "error",
      time: 0.00104,
      evidence: expect.stringContaining("9 words take 20 µs each, and the display's own 8 µs"),
    });
  });

  test("must keep within a tenth of each other, as words that an interrupt stretches do not", () => {
    const uneven = (second) =>
      paced([
        [20 * US, 4],
        [second, 4],
      ]);
    expect(severities(otherClock, [22_199, 22_201], uneven)).toEqual(["warning", "none"]);
  });

  test("are counted from the start of the first even burst", () => {
    const evidence = (bursts) => found(otherClock, paced(bursts)).evidence;
    expect(
      evidence([
        [20 * US, 8],
        [40 * US, 9],
        [8 * US, 1],
        [60 * US, 8],
      ]),
    ).toMatch("8 words take 20 µs");
    expect(
      evidence([
        [20 * US, 7],
        [40 * US, 9],
      ]),
    ).toMatch("9 words take 40 µs");
    expect(
      evidence([
        [20 * US, 7],
        [8 * US, 1],
        [20 * US, 1],
      ]),
    ).toBeUndefined();
  });

  test("are the driver's own during the initialisation, the first picture or a read, or if a reset follows", () => {
    const slow = (host) => host.at(20 * US);
    const fast = (host) =>
      host
        .at(8 * US)
        .command(0xa6)
        .data([1]);
    const sends = [
      (host) => fast(slow(fast(host)).data(repeat(1, 8))),
      (host) => fast(slow(fast(fast(host))).read(...repeat(1, 8))),
      (host) =>
        fast(
          slow(fast(fast(host)))
            .data(repeat(1, 8))
            .reset(),
        ),
      (host) => fast(slow(fast(fast(slow(host).command(0xa6)))).data(repeat(1, 8))),
    ];
    expect(severities(otherClock, sends, (send) => ({ send }))).toEqual(repeat("none", 4));
  });

  test("are looked for on SPI alone, with no expander behind it", () => {
    const buses = [{ bus: "8080" }, { bus: "i2c" }, { bus: "74hc595", chip: "hd44780" }];
    expect(severities(otherClock, buses, (spec) => paced([[20 * US, 8]], spec))).toEqual(["none", "none", "none"]);
  });
});
