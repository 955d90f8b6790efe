import { describe, expect, test } from "vitest";
import { shortedLines, stuckLines } from "../../src/diagnose/departures/bus-lines.js";
import { deadClock, deadSerialData, selectAsStrobe } from "../../src/diagnose/departures/dead-lines.js";
import { dataPins, found, repeat, severities, suspectOf, toggling, upTo } from "./support.js";

describe("a clock that never pulses", () => {
  const lines = (changes, SCL = 0) => ({ host: toggling({ SCL, SDA: 0, RST: 1 }, changes) });

  test("shows by eight changes of the other pins, of which reset is not one", () => {
    expect(severities(deadClock, [{ SDA: 7 }, { SDA: 8 }, { RST: 8 }], lines)).toEqual(["none", "error", "none"]);
    expect(found(deadClock, lines({ SDA: 9 })).text).toMatch(/^SCL never pulses.*change 9 times, while it stays low/);
    expect(found(deadClock, lines({ SDA: 9, SCL: 1 })).text).toMatch("stays high");
  });

  test.each(["latches", "whileDeselected", "whileReset", "cutAtStart"])(
    "may have two stray clocks, counted as %s",
    (name) => {
      expect(severities(deadClock, [2, 3], (count) => ({ ...lines({ SDA: 8 }), events: { [name]: count } }))).toEqual([
        "error",
        "none",
      ]);
    },
  );

  test("is found though another strobe makes reads", () => {
    const reading = { ...lines({ SDA: 8 }), send: (host) => host.read(1, 2, 3), events: { latches: 3 } };
    expect(found(deadClock, reading).severity).toBe("error");
  });

  test("is not said of a line that changes eight times, nor where an I2C device is addressed", () => {
    const ringing = (SCL) => ({ ...lines({ SDA: 8, SCL }), events: { latches: [1] } });
    expect(severities(deadClock, [7, 8], ringing)).toEqual(["error", "none"]);
    expect(found(deadClock, { ...lines({ SDA: 8 }), events: { devices: new Map([[0x3c, {}]]) } }).severity).toBe(
      "none",
    );
  });

  test("is replaced by the select in the search, if that is there", () => {
    const tried = (spec) =>
      selectAsStrobe(suspectOf({ bus: "8080", ...spec })).map(({ masks }) => [masks.wr, masks.cs]);
    expect(tried({ events: { latches: 1, whileDeselected: 1 } })).toEqual([[undefined, 4]]);
    expect(tried({ events: { latches: 2, whileDeselected: 1 } })).toEqual([]);
    expect([tried({ bus: "6800" }), tried({ bus: "spi4" })]).toEqual([[], []]);
  });
});

test("a clock that stops shows by four selects with no word, on a known chip", () => {
  const stopped = (emptySelects) => ({ bus: "8080", send: (host) => host.command(0xaf), events: { emptySelects } });
  expect(severities(deadClock, [stopped(3), stopped(4), { ...stopped(4), chip: "none" }])).toEqual([
    "none",
    "warning",
    "none",
  ]);
  expect(found(deadClock, stopped(4)).text).toMatch(/^WR stops.*selected 4 times/);
});

describe("SDA on I2C", () => {
  const lines = ([level, SDA, SCL]) => ({ bus: "i2c", host: toggling({ SCL: 1, SDA: level }, { SDA, SCL }) });

  test("is dead if it stays high through two bytes of clocks, after one change at most", () => {
    const cases = [
      [1, 0, 35],
      [1, 0, 36],
      [0, 1, 36],
      [1, 2, 36],
      [0, 0, 36],
    ];
    expect(severities(deadSerialData, cases, lines)).toEqual(["none", "error", "error", "none", "none"]);
  });

  test("must have been named or given", () => {
    expect(found(deadSerialData, { ...lines([1, 0, 36]), stated: {} }).severity).toBe("none");
  });
});

describe("a serial data line", () => {
  const still = (value, count = 24) => ({ send: (host) => host.command(value).data(repeat(value, count - 1)) });

  test("is dead if it stays at one level through 24 words", () => {
    expect(severities(deadSerialData, [still(0, 23), still(0)])).toEqual(["none", "error"]);
    expect([0, 255].map((value) => found(deadSerialData, still(value)).evidence.match(/low|high/)[0])).toEqual([
      "low",
      "high",
    ]);
  });

  test("may change twice as it starts, and the chip's output must be quiet too", () => {
    const changing = (changes) => ({ ...still(0), host: toggling({ SCL: 0, SDA: 0, SDO: 0 }, changes) });
    expect(severities(deadSerialData, [{ SDA: 2 }, { SDA: 3 }, { SDO: 7 }, { SDO: 8 }], changing)).toEqual([
      "error",
      "none",
      "error",
      "none",
    ]);
  });

  test("is not dead in a fill of one colour, which only D/C can show", () => {
    const send = (host) => host.data(repeat(0, 24));
    expect(severities(deadSerialData, [{ send }, { send, bus: "spi3" }])).toEqual(["none", "error"]);
  });

  const stopping = (value, turns) => ({
    send: (host) => upTo(turns + 1).reduce((each, i) => each.send(i % 2 === 1, [value]), host.command(0xaf)),
  });

  test("has stopped if D/C changes eight times while every bit is alike, on a known chip", () => {
    const cases = [
      stopping(0, 7),
      stopping(0, 8),
      stopping(255, 8),
      stopping(0x55, 8),
      { ...stopping(0, 8), chip: "none" },
    ];
    expect(severities(deadSerialData, cases)).toEqual(["none", "error", "error", "none", "none"]);
    expect(found(deadSerialData, stopping(255, 8)).text).toMatch(
      /^SDA stops.*From 0\.001008 s to the end it stays high/,
    );
  });
});

/** Different bytes in which every line changes, and no two lines are equal. */
const varied = (count) => upTo(count).map((i) => (i * 37 + 11) & 255);
/** The first `count` different values that `spoil` makes of them. */
const spoilt = (spoil, count) => [...new Set(varied(256).map(spoil))].slice(0, count);
/** The values as commands to an unknown chip, and the first again up to that many words. */
const onBus = (values, spec, words = 24) => ({
  chip: "none",
  bus: "8080",
  send: (host) => host.command(...values, ...repeat(values[0], Math.max(0, words - values.length))),
  ...spec,
});
const FOUR_BITS = { bus: "6800", pins: ["e", "dc", ...dataPins(4, 4)] };
const nibbles = (values) =>
  onBus(
    values.map((nibble) => nibble << 4),
    FOUR_BITS,
  );

describe("a line of a parallel bus is stuck", () => {
  const lowD3 = (count) => spoilt((value) => value & ~8, count);
  const lowD7 = (count) => spoilt((value) => value & 127, count);

  test("if it stays still through 24 words, 14 of them different", () => {
    const cases = [onBus(lowD3(13)), onBus(lowD3(14)), onBus(lowD3(14), {}, 23), onBus(varied(14))];
    expect(severities(stuckLines, cases)).toEqual(["none", "error", "none", "none"]);
  });

  test("through six different nibbles, on four lines, even at the top", () => {
    expect(
      severities(
        stuckLines,
        [
          [0, 1, 2, 4, 7],
          [0, 1, 2, 3, 4, 7],
        ],
        nibbles,
      ),
    ).toEqual(["none", "error"]);
    expect(found(stuckLines, nibbles([0, 1, 2, 3, 4, 7])).message).toMatch(/^D7 never changes/);
  });

  test("and each such line is named with its level", () => {
    const { text } = found(stuckLines, onBus(spoilt((value) => (value & ~1) | 64, 24)));
    expect(text).toMatch(/^D0 and D6 never change,.*D0 is low and D6 is high in all 24 words/);
  });

  test("at the top only after 24 different words, since small numbers leave it low", () => {
    expect(severities(stuckLines, [23, 24], (count) => onBus(lowD7(count)))).toEqual(["none", "error"]);
    expect(found(stuckLines, onBus(spoilt((value) => value | 128, 14))).severity).toBe("error");
  });

  test("at the top of a character display only if something else is wrong, since ASCII leaves it low", () => {
    const text = (harmAt) => onBus(lowD7(30), { chip: "hd44780", bus: "6800", harmAt });
    expect(severities(stuckLines, [undefined, 0], text)).toEqual(["none", "error"]);
  });

  test("only in the low byte of sixteen lines", () => {
    expect(found(stuckLines, onBus(varied(24), { pins: ["wr", "dc", ...dataPins(16)] })).severity).toBe("none");
  });

  test("only on named or given lines, and not by pixels alone", () => {
    const pixels = { send: (host) => host.data(lowD3(24)) };
    const cases = [{ stated: { wr: 1 } }, pixels, { bus: "spi4", stated: { d0: 1 } }];
    expect(severities(stuckLines, cases, (spec) => onBus(lowD3(24), spec))).toEqual(["none", "none", "none"]);
  });
});

describe("lines of a parallel bus are shorted", () => {
  const d1WithD2 = (count) => spoilt((value) => ((value & 6) === 6 ? value : value & ~6), count);

  test("if they are equal in 14 different words", () => {
    expect(severities(shortedLines, [d1WithD2(13), d1WithD2(14), varied(14)], onBus)).toEqual([
      "none",
      "error",
      "none",
    ]);
    expect(found(shortedLines, onBus(d1WithD2(14))).text).toMatch(
      /^D1 and D2 are always at the same level.*in 14 different words/,
    );
  });

  test("not if they are both stuck", () => {
    expect(found(shortedLines, onBus(spoilt((value) => value & ~6, 24))).severity).toBe("none");
  });

  const onChip = (commands, spec) => ({
    bus: "8080",
    send: (host) => host.command(...d1WithD2(commands)).data(d1WithD2(30)),
    ...spec,
  });

  test("on a known chip, only if something is wrong", () => {
    expect(severities(shortedLines, [undefined, 0], (harmAt) => onChip(14, { harmAt }))).toEqual(["none", "error"]);
  });

  test("where all commands are valid, only by 14 different commands, since pixels have patterns", () => {
    const cases = [
      [13, 0],
      [14, 0],
      [13, 1],
    ];
    const specOf = ([commands, invalid]) => onChip(commands, { harmAt: 0, usage: { invalid } });
    expect(severities(shortedLines, cases, specOf)).toEqual(["none", "error", "error"]);
  });
});
