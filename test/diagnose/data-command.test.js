import { describe, expect, test } from "vitest";
import * as dc from "../../src/diagnose/departures/data-command.js";
import { evidenceOf, found, MS, repeat, SET_UP, severities, suspectOf } from "./support.js";

const allData = (count) => (host) => host.data(repeat(0xae, count));
const allCommands = (count) => (host) => host.command(...repeat(0xa6, count));
const both = (host) => host.command(0xaf).data([1]);

describe("the search", () => {
  const inverts = (variants, spec) => variants(suspectOf(spec)).map(({ invertsDc }) => invertsDc);

  test("reads words as commands only where all are data", () => {
    expect([allData(2), both].map((send) => inverts(dc.asCommands, { send }))).toEqual([[true], []]);
  });

  test("inverts D/C wherever there are words and a D/C", () => {
    const cases = [{ send: both }, {}, { send: both, pins: ["scl", "sda"] }];
    expect(cases.map((spec) => inverts(dc.inverted, spec))).toEqual([[true], [], []]);
  });

  test("reads D/C at a word's first bit if it changes in the middle of one, as the intended view does", () => {
    expect(dc.atFirstBit(suspectOf())).toEqual([]);
    expect(dc.atFirstBit(suspectOf({ events: { dcInsideWords: { 3: 1 } } }))).toMatchObject([
      { options: { dcAtFirstBit: true } },
    ]);
    expect(dc.readAtFirstBit(evidenceOf())).toEqual({ options: { dcAtFirstBit: true } });
  });
});

describe("D/C that is stuck high", () => {
  test("shows after a reset, or where the data makes sense as commands", () => {
    const cases = [
      { send: (host) => allData(1)(host.reset()) },
      { send: allData(1), explanation: {} },
      { send: allData(1) },
    ];
    expect(severities(dc.dcStuck, cases)).toEqual(["error", "error", "none"]);
  });

  test("is dated at the first word, and quotes the first five", () => {
    expect(found(dc.dcStuck, { send: (host) => host.data([1, 2, 3, 4, 5, 6]), explanation: {} })).toMatchObject({
      time: 0.001,
      text: expect.stringMatching(/^DC is stuck high.*All 6 words.*\(01h 02h 03h 04h 05h\)/),
    });
  });

  test("is not said with no words, with both kinds of word, or with no D/C", () => {
    const cases = [{}, { send: both }, { send: allData(9), pins: ["scl", "sda"] }];
    expect(
      severities(dc.dcStuck, cases, (spec) => ({ ...spec, explanation: {}, usage: { commands: 64, invalid: 3 } })),
    ).toEqual(["none", "none", "none"]);
  });
});

describe("D/C that is stuck low", () => {
  test("shows by 64 commands of which three are invalid", () => {
    const counted = ([commands, invalid]) => ({ send: allCommands(1), usage: { commands, invalid } });
    expect(
      severities(
        dc.dcStuck,
        [
          [64, 3],
          [63, 3],
          [64, 2],
        ],
        counted,
      ),
    ).toEqual(["error", "none", "none"]);
  });

  test("shows by 400 valid commands of eight kinds, which is no fade or scroll", () => {
    const counted = ([commands, kinds]) => ({
      send: (host) => host.command(...SET_UP.slice(0, kinds).flat()),
      usage: { commands },
    });
    expect(
      severities(
        dc.dcStuck,
        [
          [400, 8],
          [399, 8],
          [400, 7],
        ],
        counted,
      ),
    ).toEqual(["error", "none", "none"]);
  });

  test("shows on a character display by letters that set the glyph address six times", () => {
    const text = ([opcode, churn]) => ({
      chip: "hd44780",
      bus: "6800",
      send: (host) => host.command(opcode),
      usage: { churn },
    });
    expect(
      severities(
        dc.dcStuck,
        [
          [0x48, 6],
          [0x48, 5],
          [0x80, 6],
        ],
        text,
      ),
    ).toEqual(["error", "none", "none"]);
  });
});

describe("with no chip, D/C is stuck", () => {
  const unknown = (spec) => ({ chip: "none", send: allCommands(64), ...spec });

  test("if it is named, and stays low through 64 whole words", () => {
    const cases = [
      {},
      { send: allCommands(63) },
      { stated: {} },
      { stated: { dc: 1 } },
      { events: { partialWords: { 3: 1 } } },
      { bus: "spi3" },
    ];
    expect(severities(dc.dcStuck, cases, unknown)).toEqual(["error", "none", "none", "none", "none", "none"]);
  });

  test("if it stays high through three transfers or after a reset, since one transfer may be a picture", () => {
    const cases = [
      { events: { transfers: 2 } },
      { events: { transfers: 3 } },
      { send: (host) => allData(64)(host.reset()) },
    ];
    expect(severities(dc.dcStuck, cases, (spec) => unknown({ send: allData(64), ...spec }))).toEqual([
      "none",
      "error",
      "error",
    ]);
  });
});

describe("D/C that is inverted", () => {
  const explanation = { fits: [{ chip: { name: "ST7565" } }] };

  test("is found by the search alone, and must change", () => {
    expect(severities(dc.dcInverted, [{ send: both }, { send: allData(2), explanation }])).toEqual(["none", "none"]);
  });

  test.each([
    ["spi4", "ssd1306", "dc-stuck", /^DC is inverted.*valid ST7565 sequence/],
    ["spi3", "ssd1306", "dc-stuck", /^The D\/C bit is inverted/],
    ["pcf8574", "hd44780", "dc-stuck", /^The D\/C bit is inverted/],
    ["i2c", "ssd1306", "i2c-control-byte", /control bytes for commands and data are swapped/],
  ])("on %s is named by what carries it", (bus, chip, code, text) => {
    expect(found(dc.dcInverted, { bus, chip, send: both, explanation })).toMatchObject({
      code,
      text: expect.stringMatching(text),
    });
  });
});

describe("D/C that changes in the middle of a byte", () => {
  /** Three changes, from 2 ms, of `all` changes of D/C. */
  function early(spec, all = 4) {
    const check = (evidence, context) => {
      evidence.session.env.gauges.dcHold.count = all;
      return dc.dcEarly(evidence, context);
    };
    return found(check, { ...spec, events: { dcInsideWords: { 3: 2, 5: 1 }, ...spec.events } });
  }

  test("is an error if harm follows, or if the search needs it", () => {
    expect([{ harmAt: 3 * MS }, { explanation: {} }, { harmAt: MS }].map((spec) => early(spec).severity)).toEqual([
      "error",
      "error",
      "warning",
    ]);
    expect(early({}).text).toMatch("3 times in total, most often after 3 bits");
    expect(found(dc.dcEarly, { harmAt: 0 }).severity).toBe("none");
  });

  test("is the driver's habit if it harms nothing and is so at more than three changes in four", () => {
    expect([early({}, 3).severity, early({ harmAt: 3 * MS }, 3).severity]).toEqual(["none", "error"]);
  });

  test("is not blamed inside a transfer that has lost a clock", () => {
    const slipping = ([start, end]) => ({ events: { slips: [{ start: start * MS, end: end * MS, bits: 7 }] } });
    expect(
      [
        [2, 2],
        [0, 1],
        [3, 4],
      ].map((span) => early(slipping(span)).severity),
    ).toEqual(["none", "warning", "warning"]);
    expect(early({ ...slipping([1, 3]), explanation: {} }).severity).toBe("error");
  });
});
