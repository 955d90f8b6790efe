import { describe, expect, test } from "vitest";
import { DEPARTURES, HYPOTHESES } from "../../src/diagnose/departures/index.js";
import { changesOf, pinName } from "../../src/diagnose/evidence.js";
import { intendedConnection } from "../../src/diagnose/intended.js";
import {
  chipOf,
  diagnosisOf,
  drawn,
  evidenceOf,
  failedLimit,
  findingOf,
  MS,
  SET_UP,
  switchedOn,
  toggling,
} from "./support.js";

// How the checks are put together.

const diagnosed = (spec, ignore) => diagnosisOf({ send: drawn, ...spec }, ignore);
const outline = (...args) => diagnosed(...args).findings.map(({ severity, code }) => `${severity} ${code}`);
const searchOf = (code, nth = 0) => DEPARTURES.filter((each) => each.code === code)[nth].search;
const neverOn = (host) => host.reset().command(0x8d, 0x14).data([1]);

test("a pin is named with its channel, unless that says the same or there is none", () => {
  const evidence = evidenceOf({ names: ["SCK", "sda", ""] });
  expect(["scl", "sda", "dc", "wr"].map((role) => pinName(evidence, role))).toEqual(['SCL ("SCK")', "SDA", "DC", "WR"]);
});

test("changes are counted for the lines that are asked for and captured", () => {
  const evidence = evidenceOf({ host: toggling({ SCL: 1, SDA: 0, DC: 0 }, { SCL: 3, SDA: 2, DC: 1 }) });
  expect([[1], [2, 4], [undefined]].map((lines) => changesOf(evidence, ...lines))).toEqual([3, 3, 0]);
});

describe("the table of departures", () => {
  const codesWhere = (flag) => DEPARTURES.filter(({ search }) => search?.[flag]).map(({ code }) => code);

  test("tries the common faults at 6 bits before the three rare ones at 10", () => {
    expect(HYPOTHESES.map(({ bits }) => bits).join(" ")).toMatch(/^(6 )+10 10 10$/);
  });

  test("knows which faults may be the probes', may spoil only some words, and lose the data", () => {
    expect(codesWhere("mayBeProbes")).toEqual(["cs-inactive", "pins-swapped", "pins-swapped"]);
    expect(codesWhere("mayBePartial")).toEqual(["spi-mode", "dc-early", "pins-swapped"]);
    expect(codesWhere("restoresCommandsOnly")).toEqual(["i2c-control-byte", "dc-stuck"]);
  });

  test("gives the search's result only to the departure that it belongs to", () => {
    const explained = (isChipSure) => outline({ isChipSure, explanation: { hypothesis: searchOf("bit-order") } });
    expect([true, false].map(explained)).toEqual([["error bit-order"], ["warning bit-order"]]);
  });

  test("does not soften a fault on the wires that needs no chip", () => {
    expect(outline({ isChipSure: false, events: { whileReset: 8, endsInReset: true } })).toEqual(["error reset-held"]);
  });

  const burst = {
    invalidBurst: { found: { start: 5 * MS, end: 6 * MS, values: [1, 2, 3], count: 3, rowsBefore: 4, isMidRun: true } },
  };

  test.each([
    ["i2c-control-byte", { bus: "i2c", events: { oddControlBytes: { 1: 1, 2: 1, 3: 1 } } }],
    ["foreign-traffic", { state: burst }],
    ["reset-glitch", { send: (host) => switchedOn(host).data([1]).reset().data([2]) }],
    ["display-off", { send: neverOn }],
    ["display-off", { send: (host) => host.command(...SET_UP.flat()).data([1]) }],
  ])("makes %s a warning at most on a chip that is only likely", (code, spec) => {
    expect(outline({ ...spec, isChipSure: false })).toContain(`warning ${code}`);
  });

  test("holds a missing Display On, and invalid commands, against every chip that fits", () => {
    const rivals = [{ ...chipOf("sh1106"), blockers: [] }];
    expect(outline({ rivals, send: (host) => host.command(...SET_UP.flat()).data([1]) })).toContain("info display-off");
    expect(outline({ rivals, breaksOff: true, usage: { invalid: 1, firstInvalid: MS } })).toContain("info unexplained");
  });

  test("on a dedicated bus looks for a dead clock and a dark display, and for no fault of pins that it lacks", () => {
    const holtek = { chip: "ht1621", bus: "holtek", send: undefined };
    const host = toggling({ SCL: 0, SDA: 0, CS: 1 }, { SDA: 8 });
    expect(
      outline({ ...holtek, host, events: { whileReset: 2, endsInReset: true, partialWords: { 3: 3 }, transfers: 3 } }),
    ).toEqual(["error no-clock"]);
    expect(outline({ bus: "holtek", send: neverOn })).toEqual(["error display-off"]);
    expect(outline({ bus: "holtek", send: (each) => each.command(...SET_UP.flat()).data([1]) })).toContain(
      "warning display-off",
    );
  });
});

describe("a fault on the wires is an error", () => {
  const early = (at, spec) =>
    outline({ ...spec, events: { dcInsideWords: { 3: 1, at } } }).find((each) => each.endsWith("dc-early"));
  const invalidAt11ms = { send: (host) => drawn(host).command(0xff) };

  test("where the chip has a complaint from then on, and not before", () => {
    expect([early(5 * MS, invalidAt11ms), early(20 * MS, invalidAt11ms)]).toEqual(["error dc-early", undefined]);
  });

  test("not by a complaint about the board, or by a note", () => {
    expect([early(MS, { board: { vdd: 9 } }), early(MS, { send: (host) => switchedOn(host).data([1]) })]).toEqual([
      undefined,
      undefined,
    ]);
  });
});

test("nothing is held against a picture that was only recovered", () => {
  expect(outline({ chip: "none", breaksOff: true, usage: { invalid: 1, firstInvalid: MS } })).not.toContain(
    "warning unexplained",
  );
});

test("a finding that is ignored is set aside, and explains nothing", () => {
  const { findings, ignored } = diagnosed({ send: neverOn, events: { whileReset: 8, endsInReset: true } }, [
    "reset-held",
  ]);
  expect([findings, ignored].map((list) => list.map(({ code }) => code))).toEqual([["display-off"], ["reset-held"]]);
});

describe("a broken limit", () => {
  const verdicts = (spec) =>
    diagnosed({ timing: ["clock-high", "data-setup"].map((rule) => failedLimit(rule)), ...spec }).timing.map(
      ({ verdict }) => verdict,
    );

  test("is withdrawn for a chip that is only likely; and in a coarse capture, unless it is the clock's", () => {
    const coarse = { events: { singleSamples: 8, transfers: 9, partialWords: { 3: 2, 5: 2 } } };
    expect([{}, { isChipSure: false }, coarse].map(verdicts)).toEqual([
      ["fail", "fail"],
      ["unresolved", "unresolved"],
      ["fail", "unresolved"],
    ]);
  });
});

test.each([
  [{}, undefined],
  [{ isChipSure: false }, /chip was guessed/],
  [{ timing: [failedLimit("clock-high")] }, /may not have latched/],
  [{ timing: [failedLimit("clock-high", { worstNs: 99, count: 100 })] }, undefined],
  [{ events: { spikes: { 1: 1, at: 9 * MS } } }, /Spikes were removed/],
  [{ guessedPins: ["io2", "io3"] }, /order of the data lines is a guess/],
  [{ pins: ["scl", "sda", "dc", "cs2"] }, undefined],
])("with %j the picture's caveat is %s", (spec, caveat) => {
  expect(diagnosed(spec).caveat).toEqual(caveat && expect.stringMatching(caveat));
});

test("the last good frame is the one before a fault that began mid-run", () => {
  const frameTimes = [MS, 2 * MS, 3 * MS];
  const lastGood = (first, spec) =>
    diagnosed({
      state: { frameTimes, neighbours: [{ name: "", shared: { count: 8, first }, isOnSameBus: true }] },
      ...spec,
    }).lastGoodFrame;
  expect([3 * MS, MS, Number.NaN].map((first) => lastGood(first))).toEqual([0.002, null, null]);
  expect(lastGood(3 * MS, { events: { whileReset: [8, 3 * MS], endsInReset: true } })).toBeNull();
  expect(diagnosed({ state: { frameTimes } }).lastGoodFrame).toBeNull();
});

describe("the intended view", () => {
  const intended = (codes, spec) =>
    intendedConnection(
      evidenceOf(spec),
      codes.map((code) => findingOf(code, "error")),
    );
  const searched = (code, spec, nth) =>
    intended([code], { explanation: { hypothesis: searchOf(code, nth) }, meant: { isMeant: true }, ...spec });

  test("is the same where no fault can be undone", () => {
    expect(intended(["data-stuck"])).toBeUndefined();
  });

  test("undoes each fault that was found, and no other", () => {
    const connection = intended(["display-off", "pixel-byte-order", "spi-mode", "pixel-format"], { send: neverOn });
    expect(connection).toMatchObject({ settings: { DON: 1 }, swapsPixelBytes: true, inverted: 1, masks: { rst: 16 } });
  });

  test("takes the search's wiring, and does not undo that fault twice", () => {
    expect(searched("spi-mode")).toEqual({ isMeant: true, settings: {} });
  });

  test("leaves swapped lines, which are drawn undone already unless the pins were given", () => {
    expect([searched("pins-swapped"), searched("pins-swapped", { given: ["pins"] })?.isMeant]).toEqual([
      undefined,
      true,
    ]);
  });

  test("cannot bring back data that was sent as commands, or the reverse", () => {
    expect(searched("dc-stuck")).toBeUndefined();
  });
});
