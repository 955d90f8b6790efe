import { describe, expect, test } from "vitest";
import { Waveform } from "../../captures/generator/waveform.js";
import { BUSES } from "../../decoders/index.js";
import { lastingStates, readScan } from "../../decoders/led/multiplexed.js";
import { multiplexedWires } from "../../decoders/wires/multiplexed.js";
import { shiftedScanWires } from "../../decoders/wires/shifted-scan.js";
import { spiWires } from "../../decoders/wires/spi.js";
import {
  asNamed,
  bits,
  decodeWave,
  edgesOf,
  lowPins,
  MS,
  masksOf,
  proposals,
  repeat,
  US,
  upTo,
  wiresIn,
} from "./waves.js";

const NUMERALS = [0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f];
const SEGMENTS = "A B C D E F G DP";
const DIGITS = "DIG1 DIG2 DIG3 DIG4";
const ALL = `${SEGMENTS} ${DIGITS}`;
const TEXT = [1, 2, 4, 6].map((digit) => NUMERALS[digit]);

/** No characters, in either polarity or order. */
const NO_TEXT = [0x15, 0x2a, 0x55, 0x6a];

/** A state has the segments from bit 0 and the digits from bit 8. Each step is [state, time]. */
function wave(steps, pins = ALL) {
  const host = new Waveform(lowPins(pins));
  for (const [state, time] of steps) {
    for (const [bit, pin] of `${ALL} X`.split(" ").entries()) host.set(pin, (state >> bit) & 1);
    host.wait(time);
  }
  return host;
}
const turns = (text = TEXT, time = MS) => text.map((lit, digit) => [lit | (256 << digit), time]);
const scans = (scan = turns(), count = 4) => repeat(scan, count).flat();
const inverted = (steps, mask) => steps.map(([state, time]) => [state ^ mask, time]);
const bySegment = (text = TEXT) =>
  upTo(7).map((segment) => [
    text.reduce((state, lit, digit) => state | (((lit >> segment) & 1) << (8 + digit)), 1 << segment),
    MS,
  ]);

describe("the states that last", () => {
  const lasting = (...steps) => lastingStates(edgesOf(wave([...steps, [0x800, 1]])), 0xff);

  test("are summed by their own lines, but for the capture's first, and no stretch counts for more than 20 ms", () => {
    expect(lasting([1, MS], [2, 50 * MS], [0x101, 3 * MS])).toEqual([
      { levels: 1, time: 4 * MS, visits: 2, longest: 3 * MS },
      { levels: 2, time: 20 * MS, visits: 1, longest: 20 * MS },
    ]);
  });

  test("take 150 µs, or in a fast scan an eighth of the longest", () => {
    const levels = (...times) => lasting(...times.map((time, i) => [i + 1, time])).map(({ levels }) => levels);
    expect(levels(10 * MS, 150 * US, 149 * US)).toEqual([1, 2]);
    expect(levels(80 * US, 10 * US, 9.9 * US)).toEqual([1, 2]);
  });
});

describe("reading a scan", () => {
  const read = (steps, digits = 4) =>
    readScan(
      steps.map(([levels, time, visits = 1]) => ({ levels, time, visits })),
      upTo(8).map((bit) => 1 << bit),
      upTo(digits).map((bit) => 256 << bit),
    );

  test.each([0, 0x0ff, 0xf00, 0xfff])("finds that the lines %i are active low", (activeLow) => {
    expect(read(inverted(turns(), activeLow))).toEqual({
      activeLow,
      isBySegment: false,
      isFair: true,
      orderly: 1,
      bits: 12,
    });
  });

  test("finds a scan by segment", () => {
    expect(read(bySegment())).toEqual({ activeLow: 0, isBySegment: true, isFair: true, orderly: 1, bits: 12 });
  });

  test("counts three bits for each different digit, whatever its point, and one for a rest with all lines off", () => {
    expect(read(turns([0x5b, 0xdb, 0x66, 0x66])).bits).toBe(6);
    expect(read([...turns(), [0, MS]]).bits).toBe(13);
    expect(read([...turns(), [0x7f, MS]]).bits).toBe(12);
    expect(
      read(
        TEXT.map((lit) => [lit, MS]),
        0,
      ),
    ).toMatchObject({ bits: 12, isBySegment: false, isFair: false });
  });

  test("prefers a reading in which the lines take turns, and gives their share of the time", () => {
    expect(read([...turns(TEXT, 9), [0x306, 4]])).toMatchObject({ orderly: 0.9, activeLow: 0 });
    expect(read(inverted(turns(NO_TEXT), 0xf00)).activeLow & 0xf00).toBe(0xf00);
  });

  test("is fair if every digit has turns, none has 2.5 times those of another, and several are lit", () => {
    const withVisits = (...visits) => read(turns().map((turn, i) => [...turn, visits[i]])).isFair;
    expect([withVisits(2, 5, 4, 4), withVisits(2, 6, 4, 4)]).toEqual([true, false]);
    expect([read(turns().slice(1)).isFair, read(turns([0x5b, 0, 0, 0])).isFair]).toEqual([false, false]);
    expect(read([...turns(), ...repeat([0x16d, MS], 2)]).isFair).toBe(false);
  });
});

describe("the decoder", () => {
  test("gives the active digits and the lit segments as they change, with the polarities undone", () => {
    const { words, events } = decodeWave(
      "segments",
      wave(inverted([...turns(), [0x87d, 10], [0x07d, 10], ...turns()], 0xf00)),
    );
    expect(words.slice(0, 11)).toEqual([
      "C 0F",
      "D 00",
      "C 01",
      "D 06",
      "C 02",
      "D 5B",
      "C 04",
      "D 66",
      "C 08",
      "D 7D",
      "C 00",
    ]);
    expect([events.scan, events.activeHigh]).toEqual([
      { digits: 4, isBySegment: false },
      { a: true, dig1: false },
    ]);
    expect(events.latches.count).toBe(10);
  });

  test("the point and the digit lines are optional", () => {
    expect(BUSES.segments.required.join(" ")).toBe("a b c d e f g");
  });

  test("a single digit needs no digit line", () => {
    const { words, events } = decodeWave(
      "segments",
      wave(
        inverted(
          NUMERALS.map((lit) => [lit, MS]),
          0xff,
        ),
        SEGMENTS,
      ),
    );
    expect([words.slice(1, 3), events.activeHigh]).toEqual([["D 3F", "D 06"], { a: false }]);
  });
});

describe("the wires", () => {
  const found = (steps, pins, named) => proposals(multiplexedWires, wave(steps, pins), { named })[0];
  const isFound = (...given) => found(...given) !== undefined;
  const reversed = (pins) => pins.split(" ").reverse().join(" ");

  test.each([ALL, `${DIGITS} ${SEGMENTS}`, reversed(ALL), `A B C D E F G ${DIGITS}`])(
    "are found in the order %s",
    (pins) => {
      expect(found(scans(), pins)).toEqual(asNamed("segments", pins));
    },
  );

  test("a scan by segment is found, and a point is not taken for a digit", () => {
    expect(found(scans([...bySegment(), [0x280, MS]]))).toEqual(asNamed("segments", ALL));
    expect(found(scans(turns(TEXT.with(1, 0xdb))))).toEqual(asNamed("segments", ALL));
  });

  test("where the point is not probed, the first digit is not taken for it, even if that digit is dark", () => {
    const pins = `A B C D E F G ${DIGITS}`;
    expect(found(inverted(scans(turns(TEXT.with(0, 0))), 0xf00), pins)).toEqual(asNamed("segments", pins));
  });

  test("digits are in the order of their turns, unless those simply run backwards", () => {
    const digitsOf = (order) => {
      const { dig1, dig2, dig3, dig4 } = found(scans(order.map((digit) => turns()[digit])));
      return [dig1, dig2, dig3, dig4].join(" ");
    };
    expect([digitsOf([1, 3, 0, 2]), digitsOf([3, 2, 1, 0])]).toEqual(["DIG1 DIG3 DIG2 DIG4", DIGITS]);
  });

  test("a scan needs two different digits, and five segment lines that change", () => {
    const blanked = (text) => scans(turns(text).flatMap((turn) => [turn, [0, US]]));
    expect(isFound(blanked([0x5b, 0x66, 0x5b, 0x66]))).toBe(true);
    expect(isFound(blanked([0x5b, 0x77, 0x5b, 0x77]))).toBe(false);
    expect([0x4f, 0x66].map((lit) => isFound(blanked([0x06, lit, 0x06, lit])))).toEqual([true, false]);
  });

  test("two digits are a scan", () => {
    expect(found(scans(turns([0x5b, 0x66])), `${SEGMENTS} DIG1 DIG2`)).toEqual(
      asNamed("segments", `${SEGMENTS} DIG1 DIG2`),
    );
  });

  test("a segment that all digits have may be dark only between the turns, but no other line may be brief", () => {
    const between = (state) => scans(turns([0x4f, 0x66, 0x6d, 0x07]).flatMap((turn) => [turn, [state, US]]));
    expect(found(between(0))).toEqual(asNamed("segments", ALL));
    expect(isFound(between(0x1000), `${ALL} X`)).toBe(false);
  });

  test("a scan repeats, with turns of less than 15 ms and of about one length", () => {
    expect([14.9, 15].map((time) => isFound(scans(turns(TEXT, time * MS))))).toEqual([true, false]);
    const withLong = (time) => isFound([...turns(TEXT, time), ...scans(turns(), 8)]);
    expect([withLong(6 * MS), withLong(7 * MS)]).toEqual([true, false]);
    const once = upTo(4).flatMap((i) => turns(NUMERALS.slice(i + 3, i + 7)));
    expect(isFound([...scans(), ...once])).toBe(false);
  });

  test("digit lines that overlap for more than a tenth of the time are no scan", () => {
    expect([0.5, 0.7].map((time) => isFound(scans([...turns(), [0xc66, time * MS]])))).toEqual([true, false]);
  });

  const counting = (count) => scans(NUMERALS.slice(1, count + 1).map((lit) => [lit, 100 * MS]));

  test("one digit on unnamed lines needs five different digits, and no strobe", () => {
    expect(found(counting(6), "A B C D E F G")).toEqual(asNamed("segments", "A B C D E F G"));
    expect([5, 4].map((count) => isFound(counting(count), SEGMENTS))).toEqual([true, false]);
    expect(
      isFound(
        counting(9).flatMap(([lit, time]) => [
          [lit | 0x80, US],
          [lit, time],
        ]),
        SEGMENTS,
      ),
    ).toBe(false);
  });

  test("a channel that is named as a line of a serial or parallel bus is no segment", () => {
    const host = wave(counting(9), SEGMENTS);
    const wires = wiresIn(host);
    for (const role of ["scl", "sda", "wr", "rw"]) {
      wires.lines[2].name = { role };
      expect([...multiplexedWires.propose(wires.lines[0], wires)]).toEqual([]);
    }
  });

  test("named segments and digits need no evidence, and keep their names in any order", () => {
    const pins = `DIG2 G F A B C D E DIG1`;
    expect(
      found(
        [
          [0x149, MS],
          [0x201, MS],
        ],
        pins,
        true,
      ),
    ).toEqual(asNamed("segments", pins));
    expect(
      found(
        [
          [0x49, MS],
          [0x01, MS],
        ],
        SEGMENTS,
        true,
      ),
    ).toEqual(asNamed("segments", SEGMENTS));
  });

  test("channels that are only lettered, with more beside them, need a scan that makes a character", () => {
    const lettered = (steps, pins = ALL) => found(steps, pins, SEGMENTS.split(" "));
    expect(lettered(scans(turns([0x77, 0, 0, 0])))).toEqual(asNamed("segments", ALL));
    expect(lettered(scans(turns(NO_TEXT)))).toBeUndefined();
    expect(lettered(scans(turns(TEXT, 16 * MS)))).toBeUndefined();
    expect(lettered(scans([...turns(), [0x35b, MS]]))).toBeUndefined();
    expect(lettered(counting(2), `${SEGMENTS} X`)).toEqual(asNamed("segments", SEGMENTS));
  });
});

describe("behind shift registers", () => {
  /** Each turn is shifted in with its highest bit first, and latched. */
  function shifted(steps, clocks = () => 16) {
    const host = new Waveform(lowPins("SCL SDA CS"));
    for (const [i, [state, time]] of steps.entries()) {
      for (const bit of bits(state, clocks(i))) host.set("SDA", bit).wait(50).set("SCL", 1).wait(50).set("SCL", 0);
      host
        .set("CS", 1)
        .wait(50)
        .set("CS", 0)
        .wait(50)
        .set("CS", i === 5)
        .wait(50)
        .set("CS", 0)
        .wait(time);
    }
    return host;
  }
  const isFound = (...given) => proposals(shiftedScanWires, shifted(...given)).length === 1;

  test("the latched outputs are decoded as a scan, with the last bit as segment a", () => {
    const { words, all } = decodeWave("segments-595", shifted(scans()));
    expect([words.slice(0, 4), all[0].end]).toEqual([["C 01", "D 06", "C 02", "D 5B"], 1000 + 1600]);
  });

  test("outputs that make no scan give no words", () => {
    expect(decodeWave("segments-595", shifted(scans(turns(NO_TEXT)))).words).toEqual([]);
  });

  test("from 12 to 32 outputs are recognised, if four latches in five have as many clocks", () => {
    expect(proposals(shiftedScanWires, shifted(scans()))).toEqual([asNamed("segments-595", "SCL SDA CS")]);
    const threeDigits = scans(turns(TEXT.slice(1)), 6);
    expect([11, 12, 32, 33].map((count) => isFound(threeDigits, () => count))).toEqual([false, true, true, false]);
    expect([1, 3].map((odd) => isFound(scans(), (i) => (i > 0 && i <= odd ? 17 : 16)))).toEqual([true, false]);
  });

  test("the capture may begin inside the first word", () => {
    expect(isFound(scans(), (i) => (i ? 16 : 5))).toBe(true);
  });

  test("a register that holds one digit is no scan", () => {
    expect(isFound(scans(NUMERALS.map((lit) => [lit, MS])))).toBe(false);
  });

  test("a scan claims all that SPI does", () => {
    const claims = (recogniser, host) => recogniser.claims({ bus: "spi4", masks: masksOf(host) }, wiresIn(host));
    const host = shifted(scans());
    expect(claims(shiftedScanWires, host)).toEqual(claims(spiWires, host));
    expect(claims(shiftedScanWires, shifted(scans(turns([1, 1, 1, 1]))))).toEqual([-Infinity]);
  });
});
