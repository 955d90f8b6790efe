import { describe, expect, test } from "vitest";
import { bitsOf, heard, times } from "./script.js";

// A script rests for 1000 ns before its first step, and a clock cycle here is 2000 ns, so that rest is not a quiet start.

const bits = (value, count = 8) => bitsOf(value, count, (bit) => `sda=${bit} 1000 scl=1 1000 scl=0`);
const BYTE = bits(0x12);

/** How many clocks were skipped: the decoder counts every clock, but makes words only of the rest. */
function skipped(script, pins = { scl: 0, sda: 0, dc: 0 }, bus = "spi4") {
  const { words, counted, events } = heard(bus, pins, script);
  const leftOver = events.slips[0]?.bits ?? events.unfinished.bits;
  const clocks = counted.latches - leftOver - words.length * (bus === "spi3" ? 9 : 8);
  expect(counted.cutAtStart).toBe(clocks ? 1 : undefined);
  return clocks;
}

describe("a capture that begins inside a select", () => {
  const selected = (script) => skipped(`${script} 1000 cs=1`, { scl: 0, sda: 0, cs: 0 });

  test("counts its words back from the end of the select", () => {
    expect([`${bits(5, 3)} ${BYTE}`, bits(5, 3), BYTE].map(selected)).toEqual([3, 3, 0]);
  });

  test("unless the bus was quiet for more than twice its longest pause, and a word follows", () => {
    expect([2000, 2001].map((rest) => selected(`${rest} ${BYTE} ${bits(5, 3)}`))).toEqual([3, 0]);
    expect(selected(`9000 ${bits(5, 3)}`)).toBe(3);
  });

  test("a first clock that stands alone is not the start of a word", () => {
    expect([5999, 6000].map((gap) => selected(`50000 ${bits(0, 1)} ${gap} ${BYTE} ${bits(5, 2)}`))).toEqual([0, 3]);
  });

  test("a select that begins in the capture needs no alignment", () => {
    expect(skipped(`cs=0 ${bits(5, 3)} ${BYTE} 1000 cs=1`, { scl: 0, sda: 0, cs: 1 })).toBe(0);
  });
});

describe("with no select", () => {
  const afterThree = (script) => skipped(`${bits(5, 3)} ${script}`);

  test("two pauses of more than 1.4 cycles show where words begin", () => {
    expect([800, 801].map((pause) => afterThree(times(2, `${pause} ${BYTE}`)))).toEqual([0, 3]);
    expect(afterThree(`5000 ${BYTE} ${BYTE}`)).toBe(0);
  });

  test("so do two changes of D/C", () => {
    expect(afterThree(`dc=1 ${BYTE} dc=0 ${BYTE}`)).toBe(3);
  });

  test("a pause that agrees with the start of the capture outweighs three that do not", () => {
    const against = (pauses) => skipped(`${BYTE} 5000 ${bits(5, 3)} ${times(pauses, `5000 ${BYTE}`)}`);
    expect([3, 4].map(against)).toEqual([0, 3]);
  });

  describe("and no pause, the flag of 9-bit words is the bit that is nearly always set", () => {
    /** Twenty words after five stray bits. Bit 4 of a word is where a word would begin without alignment. */
    const stream = (flags, bit4 = 0) =>
      `${bits(0, 5)} ${Array.from({ length: 20 }, (_, i) => bits((i < flags ? 256 : 0) | (i < bit4 ? 16 : 0), 9)).join(" ")}`;
    const threeLine = (script) => skipped(script, { scl: 0, sda: 0 }, "spi3");

    test("in more than nine words of ten", () => {
      expect([18, 19].map((flags) => threeLine(stream(flags)))).toEqual([0, 5]);
    });

    test("while the first bit of the capture is set less than 0.8 times as often", () => {
      expect([15, 16].map((bit4) => threeLine(stream(20, bit4)))).toEqual([5, 0]);
    });

    test("bytes have no flag", () => {
      expect(afterThree(times(20, bits(0x80)))).toBe(0);
    });
  });
});
