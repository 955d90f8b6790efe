import { describe, expect, test } from "vitest";
import { subjectOf } from "../../src/diagnose/causes.js";
import { spikes } from "../../src/diagnose/departures/spikes.js";
import { dcMissing, recoveredEdges, undersampled } from "../../src/diagnose/signal.js";
import { dcInferred } from "../../src/diagnose/table.js";
import { evidenceOf, found, MS, severities } from "./support.js";

describe("a capture is too coarse", () => {
  const coarse = (events, spec) => ({
    ...spec,
    events: { singleSamples: 8, latches: 40, transfers: 20, partialWords: { 3: 2, 5: 2 }, ...events },
  });

  test("only with eight pulses of one sample, and one for every five clocks, on a serial bus", () => {
    const cases = [
      coarse(),
      coarse({ singleSamples: 7, latches: 1 }),
      coarse({ latches: 41 }),
      coarse({}, { bus: "8080" }),
    ];
    expect(severities(undersampled, cases)).toEqual(["warning", "none", "none", "none"]);
    expect(found(undersampled, coarse()).text).toMatch(/At 10 MHz, 8 pulses.*4 of 20 transfers.*again at 40 MHz/);
  });

  test("if more than one transfer in 20 is incomplete, and fewer than nine in ten of those by the same bits", () => {
    const cases = [
      { transfers: 79 },
      { transfers: 80 },
      { partialWords: { 3: 9, 5: 1 } },
      { partialWords: { 3: 8, 5: 1 } },
    ];
    expect(severities(undersampled, cases, coarse)).toEqual(["warning", "none", "none", "warning"]);
  });

  test("if D/C changes after four different numbers of bits", () => {
    const inside = (dcInsideWords, transfers = 20) => coarse({ partialWords: {}, dcInsideWords, transfers });
    const four = { 1: 1, 2: 1, 3: 1, 4: 1 };
    expect(severities(undersampled, [inside(four), inside({ 1: 1, 2: 1, 3: 1 }), inside(four, 80)])).toEqual([
      "warning",
      "none",
      "none",
    ]);
  });

  const garbled = (events, invalid = 3, commands = 0) => coarse(events, { usage: { invalid, commands } });

  test("with under three incomplete words, if three commands and more than one in 20 are invalid", () => {
    const two = { partialWords: { 3: 2 } };
    const cases = [
      garbled(two),
      garbled(two, 2),
      garbled(two, 3, 60),
      garbled(two, 3, 59),
      garbled({ partialWords: { 3: 3 } }),
    ];
    expect(severities(undersampled, cases)).toEqual(["warning", "none", "none", "warning", "none"]);
  });

  test("with none, if there are under three transfers and more than six short pulses for five clocks", () => {
    const cases = [
      [2, 49],
      [3, 49],
      [2, 48],
    ];
    const specOf = ([transfers, singleSamples]) => garbled({ partialWords: {}, transfers, singleSamples });
    expect(severities(undersampled, cases, specOf)).toEqual(["warning", "none", "none"]);
  });
});

describe("with no D/C", () => {
  const noDc = { pins: ["scl", "sda"], send: (host) => host.command(0xaf) };

  test("the capture is at fault, and the advice suits a waveform or a table", () => {
    expect(subjectOf(dcMissing(evidenceOf(noDc)))).toBe("capture");
    expect([undefined, {}].map((table) => found(dcMissing, { ...noDc, table }).fix)).toEqual([
      expect.stringContaining("--pins dc="),
      expect.stringContaining("MISO"),
    ]);
  });

  test("nothing is missing if there are no words, or the bus has no such pin", () => {
    expect(
      severities(dcMissing, [{ ...noDc, send: undefined }, { ...noDc, bus: "spi3" }, { send: noDc.send }]),
    ).toEqual(["none", "none", "none"]);
  });

  test("a table's D/C that was inferred is a warning only if that took guesses", () => {
    expect(severities(dcInferred, [undefined, 0, 2], (guesses) => ({ table: { dcGuesses: () => guesses } }))).toEqual([
      "none",
      "info",
      "warning",
    ]);
  });
});

describe("edges that the protocol had to decide", () => {
  test("are each told, and dated and counted by the first kind", () => {
    const events = { clockDips: [1, MS], dataDips: 2, resetSpikes: 3, sameSample: 4 };
    expect(found(recoveredEdges, { events })).toMatchObject({
      time: 0.001,
      count: 1,
      evidence: expect.stringMatching(/1 START.*2 times.*3 spikes.*4 samples hold /),
    });
    expect(found(recoveredEdges, { events: { sameSample: 1 } }).evidence).toMatch("1 sample holds");
  });

  test("do not include edges that share a sample on I2C, where that is usual", () => {
    expect(found(recoveredEdges, { bus: "i2c", events: { sameSample: 4 } }).severity).toBe("none");
  });
});

describe("spikes", () => {
  const [SCL, DC] = [1, 4];
  const filter = (firstTime) => ({ width: 300, firstTime, removed: (mask) => (mask === SCL ? 2 : 0) });

  test("are counted for each pin, with those that --glitch removed", () => {
    expect(found(spikes, { events: { spikes: { [SCL]: 1, [DC]: 4 } }, glitches: filter(MS) })).toMatchObject({
      time: 0.001,
      count: 7,
      text: expect.stringMatching(/^7 spikes of 300 ns or less were removed.*3 on SCL and 4 on DC;/),
    });
    expect(found(spikes, { events: { spikes: { [DC]: 1 } }, period: 0.5 }).message).toMatch(
      /^1 spike of 0\.5 ns or less was removed/,
    );
  });

  test("do not count if a reset comes after the last of them", () => {
    const reset = (at) => ({ send: (host) => host.reset(), events: { spikes: { [DC]: 1, at } } });
    expect(severities(spikes, [2 * MS - 1, 2 * MS], reset)).toEqual(["none", "warning"]);
  });
});
