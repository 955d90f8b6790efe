import { describe, expect, test } from "vitest";
import { bitsOf, heard, times } from "./script.js";
import { bits, PINS, sent, spi } from "./spi-script.js";

// Every wait in a script has its own length, so an interval that is measured between the wrong edges shows.

test("two words give each interval of the AC table", () => {
  const { words, measured, counted, calls } = spi(`${sent(0xa5)} dc=1 ${sent(0x3c)}`);
  expect([words, calls]).toEqual([
    ["C A5", "D 3C"],
    ["end 1440", "end 1950"],
  ]);
  expect(measured).toEqual({
    clockCycle: [50, 14],
    clockHigh: [20, 16],
    clockLow: [30, 14],
    dataSetup: [13, 10],
    dataHold: [37, 9],
    dcSetup: [403, 1],
    dcHold: [107, 1],
    csSetup: [53, 2],
    csHold: [37, 2],
    deselected: [70, 1],
    clockToSelect: [37 + 70, 1],
    fallToDeselect: [17, 2],
  });
  expect(counted).toEqual({ selects: 2, latches: 16, transfers: 2, dataChanges: 8 });
});

test("clocks for another device are counted, and their last rise is timed against the select", () => {
  const { words, measured, counted } = spi(`${bits(0, 3)} ${sent(0xff)}`);
  expect([words, counted.whileDeselected, measured.clockToSelect]).toEqual([["C FF"], 3, [37, 1]]);
});

test.each([
  [8, 1, undefined],
  [9, 1, undefined],
  [10, 1, [[2, 1]]],
  [2, 1, [[2, 1]]],
  [1, undefined, undefined],
])("a select with %i clocks is %s transfer, with these partial words: %j", (clocks, transfers, partial) => {
  const { counted, events } = spi(sent(0, clocks));
  expect([counted.transfers, counted.partialWords && events.partialWords.ranked()]).toEqual([transfers, partial]);
});

test("D/C that moves inside a word is counted by the bits before it, and its last level counts", () => {
  const { words, events } = spi(`cs=0 40 ${bits(0, 3)} dc=1 5 ${bits(1, 5)} cs=1`);
  expect([words, events.dcInsideWords.ranked()]).toEqual([["D 01"], [[3, 1]]]);
});

test("a select that ends in the sample of the last clock keeps the word, and D/C there is the next word's", () => {
  const { words, counted } = spi(`cs=0 40 ${bits(0x40, 7)} sda=1 13 scl=1 cs=1 dc=1`);
  expect([words, counted.sameSample]).toEqual([["C 81"], 1]);
});

test("data that moves as the clock rises is late, unless this bit has already come", () => {
  const late = spi(`cs=0 40 ${bitsOf(0x55, 8, (bit) => `scl=1 sda=${bit} 20 scl=0 20`)} cs=1`);
  expect([late.words, late.counted.dataAtLatch, late.counted.sameSample]).toEqual([["C 55"], 7, 7]);
  const early = spi(`cs=0 40 ${bits(0, 7)} sda=1 13 scl=1 sda=0 20 scl=0 17 cs=1`);
  expect([early.words, early.measured.dataHold]).toEqual([["C 01"], [0, 2]]);
});

test("data that moves while the clock is high is counted", () => {
  const { counted } = spi(`cs=0 40 ${bitsOf(0xf0, 8, (bit) => `scl=1 5 sda=${bit} 15 scl=0 20`)} cs=1`);
  expect([counted.dataChanges, counted.dataWhileClockHigh]).toEqual([2, 2]);
});

test.each([
  ["a high phase", "scl=1 1 scl=0 2", 8],
  ["a low phase", "scl=1 2 scl=0 1", 7],
  ["a data pulse", "sda=1 1 sda=0 2 scl=1 2 scl=0 2", 8],
  ["nothing", "scl=1 2 scl=0 2", undefined],
])("%s of one sample is counted", (_, bit, count) => {
  expect(spi(`cs=0 40 ${bitsOf(0, 8, () => bit)} 9 cs=1`).counted.singleSamples).toBe(count);
});

test("a planned read skips its dummy clocks, has its own limits, and then gives the bus back", () => {
  const plans = { 4: { isData: true, dummyClocks: 1, bytes: 2 } };
  const slow = bitsOf(0x1234, 17, (bit) => `sdo=${bit} 30 scl=1 60 scl=0 40`);
  const { words, measured } = spi(`cs=0 40 ${bits(4)} ${slow} ${bits(0x29)} cs=1`, { ...PINS, sdo: 0 }, { plans });
  expect(words).toEqual(["C 04", "DR 12", "DR 34", "C 29"]);
  expect(measured).toMatchObject({ readCycle: [130, 15], readIdle: [70, 16], clockCycle: [50, 17] });
  expect(measured.readPulse).toEqual([60, 16]);
});

describe("a slip is marked if a read has put the words out of step", () => {
  const plans = { 4: { isData: true, dummyClocks: 1, bytes: 2 } };
  const afterRead = (clocks) => `cs=0 40 ${bits(4)} ${bits(0, clocks)} cs=1 70`;
  const slipsOf = (script) => spi(script, PINS, { plans }).events.slips.map((slip) => [slip.bits, slip.isFromRead]);

  test("whole bytes, of which a read takes one clock as its dummy, leave seven bits", () => {
    expect(slipsOf(`${afterRead(24)} ${afterRead(21)} ${sent(0, 7)}`)).toEqual([
      [7, true],
      [4, false],
      [7, false],
    ]);
  });

  test("a transfer that ends in a read has a slip only if D/C changed in the middle of an earlier word", () => {
    const endingInRead = (dc, clocks) =>
      `cs=0 40 ${bits(0, 7)} dc=${dc} 40 ${bits(0, 1)} ${bits(4)} ${bits(0, clocks)} cs=1`;
    expect([endingInRead(1, 7), endingInRead(1, 8), endingInRead(0, 7)].map(slipsOf)).toEqual([[[7, false]], [], []]);
  });

  test("of many slips the first eight are kept, and the first that no read explains", () => {
    const slips = slipsOf(`${times(10, afterRead(24))} ${sent(0, 3)} ${sent(0, 5)}`);
    expect(slips).toEqual([...new Array(8).fill([7, true]), [3, false]]);
  });

  test("on the 3-line bus a read's byte is one clock shorter than a word", () => {
    const script = `cs=0 40 ${bits(9, 9)} ${bits(0, 18)} cs=1`;
    const { events } = heard("spi3", PINS, script, { plans: { 9: { isData: true, dummyClocks: 0, bytes: 1 } } });
    expect(events.slips).toMatchObject([{ bits: 1, isFromRead: true }]);
  });

  test("with no select, the bits that are left at the end are marked", () => {
    const left = (script) => spi(script, { scl: 0, sda: 0 }, { plans }).events.unfinished;
    expect(left(`${bits(4)} ${bits(0, 24)}`)).toMatchObject({ bits: 7, isFromRead: true });
    expect(left(`${bits(5)} ${bits(0, 23)}`)).toMatchObject({ bits: 7, isFromRead: false });
    expect(left(bits(5))).toMatchObject({ bits: 0, isFromRead: false });
  });
});

test("an open-ended read lasts until the select ends, or for one byte where there is none", () => {
  const plans = { 9: { isData: false, dummyClocks: 0, bytes: Infinity } };
  const read = bits(0x091234, 24);
  expect(spi(`cs=0 40 ${read} cs=1 70 ${sent(1)}`, PINS, { plans }).words).toEqual(["C 09", "CR 12", "CR 34", "C 01"]);
  expect(spi(read, { scl: 0, sda: 0 }, { plans }).words).toEqual(["C 09", "CR 12", "C 34"]);
});

test("with R/W high and no output pin, a read has no value", () => {
  expect(spi(`rw=1 dc=1 9 ${sent(0xff)} rw=0 9 ${sent(1)}`, { ...PINS, rw: 0 }).words).toEqual(["DR ?", "D 01"]);
});

test.each([
  [`cs=0 40 ${bits(1)}`, true],
  [sent(1), false],
])("the capture ends inside a transfer only while the select is active", (script, isInTransfer) => {
  expect(spi(script).events.isInTransfer).toBe(isInTransfer);
});

test("a word runs from its first clock to its last", () => {
  expect(spi(sent(1)).spans).toEqual([[1053, 1403]]);
});

test("each change of a line is timed against one edge only", () => {
  const { measured } = spi(`dc=1 cs=0 40 ${bits(0x0100, 16)} sda=1 5 sda=0 5 dc=0 5 dc=1 5 cs=1 70 cs=0 9 cs=1 9 cs=0`);
  expect(measured).toMatchObject({
    csSetup: [53, 1],
    csHold: [57, 1],
    dcSetup: [403, 1],
    dcHold: [47, 1],
    dataHold: [37, 3],
    clockToSelect: [127, 1],
  });
});

test("a transfer that a reset ends has no hold time and no slip", () => {
  const { measured, events } = spi(`cs=0 40 ${bits(1, 11)} rst=0`);
  expect([measured.csHold, events.slips]).toEqual([undefined, []]);
});

test("a clock in the sample that ends the select is dropped, unless it is a word's last", () => {
  expect(spi(`cs=0 40 ${bits(0, 4)} scl=1 cs=1`).counted).toMatchObject({ latches: 4 });
});

test("a clock that falls as D/C changes still ends its high phase", () => {
  expect(spi(`cs=0 40 ${bits(0, 7)} scl=1 6 scl=0 dc=1`).measured.clockHigh).toEqual([6, 8]);
});

test("D/C can be taken at a word's first clock", () => {
  const script = `dc=1 cs=0 40 ${bits(0, 3)} dc=0 ${bits(1, 5)} ${bits(0, 3)} dc=1 ${bits(2, 5)}`;
  expect(spi(script, PINS, { options: { dcAtFirstBit: true } }).words).toEqual(["D 01", "C 02"]);
});

test("a bit that came as the clock fell is not replaced by a change as it rises", () => {
  const { words, measured } = spi(`cs=0 40 ${bits(0, 6)} scl=1 20 scl=0 sda=1 30 scl=1 sda=0`);
  expect([words, measured.dataSetup, measured.dataHold]).toEqual([["C 01"], [30, 1], [0, 2]]);
});

test("a word's first bit that comes as the clock rises has no set-up time, and says nothing of the mode", () => {
  const { words, measured, counted } = spi(`cs=0 40 sda=1 scl=1 20 scl=0 17 ${bits(0x7f, 7)}`);
  expect([words, measured.dataSetup, counted.dataAtLatch]).toEqual([["C FF"], [0, 1], undefined]);
});

describe("clocks that are left over", () => {
  const slips = (script, bus = "spi4") => {
    const { events, counted } = heard(bus, PINS, `cs=0 40 ${script} cs=1`);
    return [events.slips.map(({ bits, mayBeMeant }) => [bits, mayBeMeant]), counted.spareClocks];
  };

  test("a slip runs from the transfer's first clock to the end of the select", () => {
    expect(spi(sent(0, 19)).events.slips).toMatchObject([{ start: 1053, end: 1990, bits: 3 }]);
    expect(spi(`${sent(0)} ${sent(0, 3)}`).events.slips).toMatchObject([{ start: 1563, end: 1700 }]);
  });

  test("one alone may be meant, and after a pause of half a word it is the clock going back to idle", () => {
    // The word spans 350 ns, and the next clock would come 50 ns after its last.
    expect([125, 126].map((pause) => slips(`${bits(0)} ${pause} ${bits(0, 1)}`))).toEqual([
      [[[1, true]], 1],
      [[], undefined],
    ]);
  });

  test("on the 3-line bus, those that fill up whole bytes may be padding", () => {
    expect(slips(bits(0, 24), "spi3")).toEqual([[[6, true]], 1]);
    expect(slips(bits(0, 20), "spi3")).toEqual([[[2, false]], undefined]);
    expect(slips(bits(0, 8), "spi3")).toEqual([[[8, false]], undefined]);
  });

  test("with no select they are told as unfinished, unless they are padding", () => {
    const eventsAfter = (bus, clocks) => heard(bus, { scl: 0, sda: 0 }, bits(0, clocks)).events;
    expect(eventsAfter("spi4", 19)).toMatchObject({
      isInTransfer: true,
      unfinished: { start: 1013, end: 1913, bits: 3 },
    });
    expect(eventsAfter("spi4", 16)).toMatchObject({ isInTransfer: false, unfinished: { bits: 0 } });
    expect(eventsAfter("spi3", 16).unfinished.bits).toBe(0);
  });
});

test("a read that the select ends does not reach into the next transfer", () => {
  const plans = { 4: { isData: true, dummyClocks: 8, bytes: 1 } };
  expect(spi(`${sent(4)} ${sent(0x29)}`, PINS, { plans }).words).toEqual(["C 04", "C 29"]);
});

test("the levels at the start of a capture are no edges", () => {
  const { words, measured } = spi(`scl=0 9 ${bits(0x81)}`, { ...PINS, scl: 1, cs: 0, rw: 1, sdo: 1 });
  expect([words, measured.csSetup]).toEqual([["CR FF"], undefined]);
});

test("data that changes together with the select is set up from then", () => {
  expect(spi(`cs=0 sda=1 27 ${bits(0xff)}`).measured.dataSetup).toEqual([40, 1]);
});
