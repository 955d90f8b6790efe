import { describe, expect, test } from "vitest";
import * as control from "../../src/diagnose/departures/control-lines.js";
import { evidenceOf, found, MS, severities, suspectOf, toggling, US } from "./support.js";

const oneWord = (host) => host.command(0xaf);
const pinsOf = (wirings) => [wirings ?? []].flat().map(({ masks }) => Object.keys(masks).join());
const tried = (variants, spec) => pinsOf(variants(suspectOf(spec)));

describe("the search", () => {
  test("ignores reset only where clocks came during it", () => {
    expect([0, 1].map((whileReset) => tried(control.outOfReset, { events: { whileReset } }))).toEqual([
      [],
      ["scl,sda,dc,cs"],
    ]);
  });

  test.each([
    [9, 0, ["scl,sda,dc,rst"], []],
    [9, 1, ["scl,sda,dc,rst"], ["scl,sda,dc,rst,cs2"]],
    [9, 2, [], ["scl,sda,dc,rst,cs2"]],
    [8, 1, [], []],
  ])(
    "with %i clocks deselected against 8 and %i selects, tries a dead select as %j, an inverted one as %j",
    (whileDeselected, selects, dead, high) => {
      const spec = { events: { whileDeselected, latches: 8, selects } };
      expect([tried(control.selected, spec), tried(control.selectHigh, spec)]).toEqual([dead, high]);
    },
  );

  test("does not invert one of two selects", () => {
    expect(
      tried(control.selectHigh, { pins: ["scl", "sda", "cs", "cs2"], events: { whileDeselected: 9, selects: 2 } }),
    ).toEqual([]);
  });

  test("ignores a select that cuts more than half of the transfers short", () => {
    const cut = (count) => tried(control.selectIgnored, { events: { partialWords: { 7: count }, transfers: 10 } });
    expect([5, 6].map(cut)).toEqual([[], ["scl,sda,dc,rst"]]);
  });

  test("ignores R/W only where every word is a read", () => {
    const sends = [(host) => host.read(1, 2), (host) => host.read(1).data([2]), undefined];
    expect(sends.map((send) => tried(control.alwaysWriting, { bus: "6800", send }).length)).toEqual([1, 0, 0]);
  });

  test("leaves out no pin that is not there, nor a select that is the only strobe", () => {
    const listening = (spec) => pinsOf(control.alwaysListening(suspectOf(spec).wiring));
    expect(listening({})).toEqual(["scl,sda,dc"]);
    expect(listening({ pins: ["scl", "sda"] })).toEqual([]);
    expect(listening({ bus: "8080", pins: ["cs", "dc", "d0", "d1", "d2", "d3", "d4", "d5", "d6", "d7"] })).toEqual([]);
  });
});

test("the intended view ignores reset, and a select that let no word in", () => {
  expect(pinsOf(control.withoutReset(evidenceOf()))).toEqual(["scl,sda,dc,cs"]);
  expect(pinsOf(control.withoutSelect(evidenceOf()))).toEqual(["scl,sda,dc,rst"]);
  expect(control.withoutSelect(evidenceOf({ send: oneWord }))).toBeUndefined();
});

describe("reset that is held", () => {
  test("needs a byte of clocks, or one I2C transfer", () => {
    expect(severities(control.resetHeld, [7, 8], (whileReset) => ({ events: { whileReset } }))).toEqual([
      "none",
      "warning",
    ]);
    expect(found(control.resetHeld, { bus: "i2c", events: { whileReset: 1 } }).text).toMatch("during 1 transfer from");
  });

  test("is no fault if more than twice as many clocks come after it", () => {
    const later = (latches) => ({ send: oneWord, events: { whileReset: 8, latches } });
    expect(severities(control.resetHeld, [16, 17], later)).toEqual(["warning", "none"]);
    expect(found(control.resetHeld, { events: { whileReset: 8, latches: 17 } }).severity).toBe("warning");
  });

  test("is an error if it lasts to the end", () => {
    const held = found(control.resetHeld, { send: oneWord, events: { whileReset: 8, latches: 99, endsInReset: true } });
    expect([held.severity, held.text]).toEqual([
      "error",
      expect.stringMatching(/RST is low during 8 clocks.*at the end/),
    ]);
  });

  test("may be a loose probe, if the pin never changes", () => {
    const fixAfter = (RST) =>
      found(control.resetHeld, { host: toggling({ SCL: 0, SDA: 0, RST: 0 }, { SCL: 16, RST }) }).fix;
    expect([0, 1].map((changes) => fixAfter(changes).includes("--pins"))).toEqual([true, false]);
  });
});

describe("a display that is never selected", () => {
  test("misses at least a byte of clocks, and four times as many as it gets", () => {
    const clocks = ([whileDeselected, latches]) => ({ events: { whileDeselected, latches } });
    expect(
      severities(
        control.neverSelected,
        [
          [7, 0],
          [8, 2],
          [8, 3],
          [20, 5],
        ],
        clocks,
      ),
    ).toEqual(["none", "error", "none", "error"]);
  });

  test.each([
    [{ CS: 1 }, {}, /CS is high during all 8 clocks.*Drive it low/],
    [{ CS2: 0 }, {}, /CS2 is low during all 8 clocks.*Drive it high/],
    [{ CS2: 0 }, { CS2: 2 }, /CS2 is low/],
    [{ CS: 0, CS2: 0 }, {}, /CS2 is low/],
    [{ CS: 1, CS2: 1 }, {}, /CS is high/],
    [{ CS: 1, CS2: 0 }, { CS2: 1 }, /CS is high/],
  ])("with selects that start at %j and change %j, is told which to drive", (selects, changes, text) => {
    const host = toggling({ SCL: 0, SDA: 0, ...selects }, { ...changes, SCL: 16 });
    expect(found(control.neverSelected, { host }).text).toMatch(text);
  });
});

describe("a display that is not selected again", () => {
  const LAST_WORD = MS + 8 * US;
  const later = (idleDcChanges, time = 2 * MS) => ({
    send: oneWord,
    events: { whileDeselected: [99, time], idleDcChanges },
  });

  test("shows by eight changes of D/C", () => {
    expect(severities(control.neverSelected, [7, 8], later)).toEqual(["none", "warning"]);
  });

  test("is not said where the other traffic began earlier, another select is seen, or the chip is unknown", () => {
    const others = [later(8, LAST_WORD), { ...later(8), state: { neighbours: [{}] } }, { ...later(8), chip: "none" }];
    expect(severities(control.neverSelected, others)).toEqual(["none", "none", "none"]);
  });
});

describe("a select that is read as active high", () => {
  const high = (name, spec) => ({ pins: ["scl", "sda", "cs2"], names: ["SCL", "SDA", name], ...spec });
  const NAMED_CS = { stated: { cs: 4 } };

  test.each([
    ["nCS", { chip: "st7565" }, "warning", /its name says active low/],
    ["CS1B", { chip: "none" }, "warning", /its name says active low/],
    ["CS", NAMED_CS, "warning", /the SSD1306's chip select is active low/],
    ["CS", { ...NAMED_CS, chip: "st7565" }, "info", /while the firmware sends\./],
    ["CS", { ...NAMED_CS, rivals: ["st7565"] }, "info", /sends\./],
    ["CS", { ...NAMED_CS, chip: "none" }, "info", /sends\./],
    ["Channel 2", {}, "info", /"Channel 2"/],
  ])("named %s, with %j, is %s", (name, spec, severity, message) => {
    expect(found(control.selectInverted, high(name, spec))).toMatchObject({
      severity,
      message: expect.stringMatching(message),
    });
  });

  test("is not remarked on where it was given, is one of two, or belongs to the framing", () => {
    const meant = [
      high("nCS", { given: ["pins"] }),
      high("nCS", { chip: "st7920", bus: "spi-sync" }),
      high("nCS", { options: { selectsAsFlags: true } }),
      { pins: ["scl", "sda", "cs", "cs2"] },
      { pins: ["scl", "sda"] },
    ];
    expect(new Set(severities(control.selectInverted, meant))).toEqual(new Set(["none"]));
  });
});

describe("R/W that stays high", () => {
  const onlyReads = (readsDrivenEarly) => ({
    bus: "6800",
    send: (host) => host.read(1, 2, 3, 4),
    events: { readsDrivenEarly },
  });

  test("shows where the host drives the bus in three reads, or the reads make sense as writes", () => {
    expect(severities(control.rwHigh, [2, 3], onlyReads)).toEqual(["none", "error"]);
    expect(found(control.rwHigh, { ...onlyReads(0), explanation: {} }).text).toMatch("All 4 strobes are reads");
  });

  test("needs the pin, and some words", () => {
    expect(
      severities(control.rwHigh, [
        { ...onlyReads(3), bus: "8080" },
        { ...onlyReads(3), send: undefined },
      ]),
    ).toEqual(["none", "none"]);
  });

  test.each([
    [3, 3, 6, /In 3 read strobes.*after each busy poll/],
    [3, 3, 7, /^$/],
    [3, 2, 2, /^$/],
    [2, 3, 3, /^$/],
  ])(
    "after some writes, with %i reads driven early and %i of %i wrong, says %s",
    (readsDrivenEarly, differing, compared, text) => {
      const evidence = evidenceOf({ bus: "6800", send: oneWord, events: { readsDrivenEarly } });
      Object.assign(evidence.session.model.reads, { differing, compared });
      expect(found(() => control.rwHigh(evidence, {})).text).toMatch(text);
    },
  );
});
