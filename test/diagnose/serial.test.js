import { describe, expect, test } from "vitest";
import { SpiHost } from "../../captures/generator/buses.js";
import * as serial from "../../src/diagnose/departures/serial.js";
import { locate, slipsOf } from "../../src/diagnose/departures/slips.js";
import { evidenceOf, found, MS, repeat, severities, suspectOf, US, upTo } from "./support.js";

const invertedBy = (variants, spec) => variants(suspectOf(spec)).map(({ inverted }) => inverted);

describe("the search", () => {
  test("inverts the clock where more than half of the data's changes come at or after its rising edge", () => {
    const late = (dataAtLatch) =>
      invertedBy(serial.onFallingEdge, { events: { dataChanges: 10, dataWhileClockHigh: 3, dataAtLatch } });
    expect([2, 3].map(late)).toEqual([[], [1]]);
  });

  test("reverses the bits on SPI alone", () => {
    const reversed = (bus) => serial.bitsReversed(suspectOf({ bus })).map(({ reversesBits }) => reversesBits);
    expect(["spi4", "i2c", "8080"].map(reversed)).toEqual([[true], [], []]);
  });

  test("inverts SPI's data line, or all of a parallel bus's, or its strobe", () => {
    expect(["spi4", "8080", "6800", "i2c"].map((bus) => invertedBy(serial.linesInverted, { bus }))).toEqual([
      [2],
      [0x7f8, 1],
      [0x7f8, 1],
      [],
    ]);
  });
});

describe("data that changes on the latching edge", () => {
  const atLatch = (dataAtLatch, dataChanges, events, period) => ({
    period,
    events: { dataAtLatch, dataChanges, latches: 100, ...events },
  });

  test("needs 32 changes in the clock's own sample, and nine in ten of all", () => {
    const cases = [atLatch(31, 31), atLatch(32, 32), atLatch(90, 100), atLatch(89, 100)];
    expect(severities(serial.spiMode, cases)).toEqual(["none", "error", "error", "none"]);
    expect(found(serial.spiMode, cases[2]).evidence).toMatch(/^90 of 100 changes/);
  });

  test("needs nearly all of them where one clock in five lasts a single sample", () => {
    const cases = [
      atLatch(998, 1000, { singleSamples: 19 }),
      atLatch(998, 1000, { singleSamples: 20 }),
      atLatch(999, 1000, { singleSamples: 20 }),
    ];
    expect(severities(serial.spiMode, cases)).toEqual(["error", "none", "error"]);
  });

  test("cannot be seen below 1 MHz", () => {
    expect(severities(serial.spiMode, [US, US + 1], (period) => atLatch(32, 32, {}, period))).toEqual([
      "error",
      "none",
    ]);
  });

  test("or just after it, is found by the search, and dated at the first such change", () => {
    const timeOf = (spec) => found(serial.spiMode, { ...spec, explanation: {} }).time;
    const after = { dataWhileClockHigh: [9, 5 * MS] };
    expect([atLatch(1, 10, after), atLatch(1, 10), atLatch(32, 32, after)].map(timeOf)).toEqual([0.005, 0.002, 0.002]);
  });
});

describe("what only the search can show", () => {
  const send = (host) => host.command(0x75, 1, 2, 3, 4, 5);

  test("bits in reverse order are quoted both ways; in a table they may be the analyzer's setting", () => {
    expect(found(serial.bitOrder, { send, explanation: {} })).toMatchObject({
      severity: "error",
      time: 0.001,
      text: expect.stringMatching(
        /reads 75h 01h 02h 03h 04h\. Reversed, that is AEh 80h 40h C0h 20h,.*most significant/,
      ),
    });
    expect(severities(serial.bitOrder, [{ send, explanation: {}, table: {} }, { send }])).toEqual(["warning", "none"]);
  });

  test.each([
    ["spi4", 2, "SDA is inverted."],
    ["8080", 1, "WR is inverted."],
    ["8080", 0x7f8, "The data lines are inverted."],
  ])("on %s, inverting the lines %i gives: %s", (bus, inverted, message) => {
    const suspect = suspectOf({ bus, send });
    const explanation = { suspect, undone: { ...suspect.wiring, inverted } };
    expect(found(serial.invertedLine, { bus, explanation })).toMatchObject({ message, time: 0.001 });
    expect(found(serial.invertedLine, { bus }).severity).toBe("none");
  });
});

const slip = (bits, rest) => ({ start: 2 * MS, end: 3 * MS, bits, mayBeMeant: false, isFromRead: false, ...rest });

describe("transfers that end in the middle of a word", () => {
  const ending = ([count, transfers], spec) => ({ ...spec, events: { partialWords: { 5: count }, transfers } });

  test("are an error if they are three and one in 50, or a quarter of more than two", () => {
    const cases = [
      [3, 150],
      [3, 151],
      [2, 9],
      [2, 8],
      [1, 3],
      [1, 2],
      [0, 9],
    ];
    expect(severities(serial.partialWord, cases, ending)).toEqual([
      "error",
      "warning",
      "warning",
      "error",
      "error",
      "warning",
      "none",
    ]);
  });

  test("are an error, however few, if harm follows or the display is left dark", () => {
    const dark = { send: (host) => host.reset().command(0xa6), harmAt: MS };
    const cases = [{ harmAt: 3 * MS }, { harmAt: MS }, dark, { ...dark, isCutShort: true }];
    expect(severities(serial.partialWord, cases, (spec) => ending([1, 99], spec))).toEqual([
      "error",
      "warning",
      "error",
      "warning",
    ]);
  });

  test.each([
    ["spi4", 5, /^Chip select ends.*3 of 4 transfers end early, most often after 5 bits.*peripheral is idle/],
    ["spi3", 8, /Send nine bits/],
    ["i2c", 5, /^A START or STOP.*noise on SDA/],
  ])("on %s after %i bits get their own advice", (bus, bits, text) => {
    expect(found(serial.partialWord, { bus, events: { partialWords: { [bits]: 3 }, transfers: 4 } }).text).toMatch(
      text,
    );
  });
});

describe("one transfer whose clocks do not make whole words", () => {
  const slipping = (slips, spec) => ({ ...spec, events: { slips, transfers: 99, ...spec?.events } });
  const messageOf = (...args) => found(serial.partialWord, slipping(...args)).message;

  test.each([
    ["spi4", [1], "1 clock too many"],
    ["spi4", [4], "4 clocks too many"],
    ["spi4", [5], "3 clocks too few"],
    ["spi4", [3, 7], "1 clock too few"],
    ["spi4", [3, 1], "1 clock too many"],
    ["spi4", [3, 2], "3 clocks too many"],
    ["spi3", [8], "1 clock too few"],
  ])("on %s, with %j bits left over, has %s", (bus, left, message) => {
    expect(
      messageOf(
        left.map((bits) => slip(bits)),
        { bus },
      ),
    ).toContain(message);
  });

  test("is blamed on the select, unless it is one clock out", () => {
    const counted = (bits) => messageOf([slip(bits)], { events: { partialWords: { [bits]: 1 } } });
    expect([5, 7].map(counted)).toEqual([expect.stringMatching(/^Chip select ends/), expect.stringMatching(/too few/)]);
  });

  test("is dated at its start where nothing shows the place", () => {
    expect(found(serial.partialWord, slipping([slip(3), slip(2, { start: 9 * MS })])).time).toBe(0.002);
  });

  test("is no fault where a garbled byte was taken for a read command", () => {
    const [read, other] = [slip(7, { isFromRead: true }), slip(7)];
    const cases = [
      [[read], 1],
      [[read], 0],
      [[read, other], 1],
      [[], 1],
    ];
    const specOf = ([slips, invalid]) => slipping(slips, { usage: { invalid }, events: { partialWords: { 7: 1 } } });
    expect(severities(serial.partialWord, cases, specOf)).toEqual(["none", "warning", "warning", "warning"]);
  });

  const slipCount = (...args) => slipsOf(evidenceOf(slipping(...args))).length;

  test("is the host's habit where it sends a spare clock in two transfers, and a quarter of all", () => {
    const spare = ([spareClocks, transfers]) =>
      slipCount([slip(1, { mayBeMeant: true }), slip(7)], { events: { spareClocks, transfers } });
    expect(
      [
        [1, 1],
        [2, 8],
        [2, 9],
      ].map(spare),
    ).toEqual([2, 1, 2]);
  });

  test("is padding where 9-bit words are filled up to whole bytes, unless one clock would explain it", () => {
    expect([1, 2, 7, 8].map((bits) => slipCount([slip(bits, { mayBeMeant: true })], { bus: "spi3" }))).toEqual([
      1, 0, 0, 1,
    ]);
  });

  test("with no select, shows by bits that are left when the bus has rested for over 1 ms, on a known chip", () => {
    const left = ([bits, end, spec]) => slipCount([], { ...spec, end, events: { unfinished: slip(bits) } });
    const cases = [
      [1, 4 * MS + 1],
      [1, 4 * MS],
      [0, 9 * MS],
      [1, 9 * MS, { chip: "none" }],
      [1, 9 * MS, { chip: "st7920", bus: "spi-sync" }],
    ];
    expect(cases.map(left)).toEqual([1, 0, 0, 0, 0]);
  });
});

describe("the place of a slip", () => {
  /** A picture with a pattern of its own, as real ones have. */
  const pattern = (count) => upTo(count).map((i) => [0x1c, 0x22, 0x41, 0xd9, 0x06][i % 5]);

  /** One transfer of `count` pixels after an earlier one, of which `spoil` sends number `at` in its own way. */
  function slipping({ at, spoil, count = 40, before = 0, gap = 0, period, ...options }) {
    const host = Object.assign(new SpiHost(options), { gap }).data(pattern(before)).select(true);
    const bits = options.threeLine ? 9 : 8;
    let began;
    for (const [i, value] of pattern(count).entries()) {
      if (i === at) began = host.wave.time;
      if (i === at) spoil(host, options.threeLine ? value | 256 : value, bits).wait(gap);
      else host.word(true, value);
    }
    const spec = {
      host: host.select(false),
      period,
      bus: options.threeLine ? "spi3" : "spi4",
      options: { lsbFirst: options.lsbFirst },
    };
    const evidence = evidenceOf(spec);
    const place = locate(slipsOf(evidence)[0], evidence);
    // A word starts at its first rising edge, half a cycle in.
    return { spec, evidence, ...place, from: place && place.from - began - US };
  }
  /** The third bit on the wire is sent twice. */
  const repeatsThird = (host, value, bits) =>
    host.options.lsbFirst
      ? host.bits(value, 3).bits(value >> 2, bits - 2)
      : host.bits(value >> (bits - 3), 3).bits(value, bits - 2);
  const losesOne = (host, value, bits) => host.bits(value, bits - 1);

  test.each([
    { at: 32 },
    { at: 0, before: 256 },
    { at: 1, before: 256 },
    { at: 38, before: 256 },
    { at: 31, threeLine: true },
    { at: 31, lsbFirst: true },
  ])("in an unbroken stream is a guess from the data, which the intended view then restores (%j)", (options) => {
    const place = slipping({ ...options, spoil: repeatsThird });
    expect(place).toMatchObject({ from: 0, isGuess: true });
    const mended = evidenceOf({ ...place.spec, undone: serial.withoutExtraClocks(place.evidence) });
    expect(
      mended.session.buffer
        .words()
        .slice(-40)
        .map(({ value }) => value),
    ).toEqual(pattern(40));
  });

  test("is the last word that has no pause inside it, where the host pauses between bytes", () => {
    const place = slipping({ at: 7, gap: 1700, spoil: repeatsThird });
    expect(place).toMatchObject({ from: 0, isGuess: false });
    expect(found(serial.partialWord, place.spec).evidence).toMatch(/alignment at 0\.0001/);
  });

  test("is told by a pause even if only the last word has one", () => {
    expect(slipping({ at: 38, gap: 1700, spoil: repeatsThird })).toMatchObject({ from: 0, isGuess: false });
  });

  test("is not told by a pause of a tenth of a word and two samples, which may be jitter", () => {
    const place = slipping({ at: 32, gap: 1600, spoil: repeatsThird });
    expect(found(serial.partialWord, place.spec).evidence).toMatch(/alignment probably at/);
  });

  test("of a lost clock is told only by pauses, and cannot be undone", () => {
    const place = slipping({ at: 7, gap: 3000, spoil: losesOne });
    expect([place.from, serial.withoutExtraClocks(place.evidence)]).toEqual([0, undefined]);
    expect(slipping({ at: 7, spoil: losesOne }).from).toBeUndefined();
  });

  /** After the word's first bit, the clock has these phases in place of a low one. */
  const ringing =
    (...phases) =>
    (host, value) => {
      host.bits(value >> 7, 1);
      for (const [i, ns] of phases.entries()) host.wave.set("SCL", i % 2).wait(ns);
      return host.bits(value, 7);
    };

  test.each([
    ["a short high pulse", [200, 190], 1200],
    ["a short dip", [100, 300], 1100],
  ])("is %s, where a cycle is under 0.6 of the usual", (_, phases, from) => {
    expect(slipping({ at: 7, period: 10, spoil: ringing(...phases) })).toMatchObject({ from, clock: 0 });
  });

  test("is not a cycle that is a little longer than that", () => {
    expect(slipping({ at: 32, period: 10, spoil: ringing(191, 191) }).clock).toBeGreaterThan(0);
  });

  test("is not a short pulse in another transfer", () => {
    const { evidence } = slipping({ at: 7, period: 10, spoil: ringing(200, 190) });
    const [whole] = slipsOf(evidence);
    const parts = [{ end: whole.start + 50 * US }, { start: whole.end - 50 * US }];
    expect(parts.map((part) => locate({ ...whole, ...part }, evidence).isGuess)).toEqual([true, true]);
  });

  test("is unknown in a transfer that has no word", () => {
    expect(locate(slip(1), evidenceOf({ send: (host) => host.data(repeat(1, 9)) }))).toBeUndefined();
  });
});
