import { describe, expect, test } from "vitest";
import { bitsOf, heard } from "./script.js";

// Every wait in a script has its own length, so an interval that is measured between the wrong edges shows.

describe("SPI", () => {
  const PINS = { scl: 0, sda: 0, dc: 0, cs: 1, rst: 1 };
  const bits = (value, count = 8, pin = "sda") => bitsOf(value, count, (bit) => `${pin}=${bit} 13 scl=1 20 scl=0 17`);
  const sent = (value, count) => `cs=0 40 ${bits(value, count)} cs=1 70`;
  const spi = (script, pins = PINS, how) => heard("spi4", pins, script, how);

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
      const slips = slipsOf(`${`${afterRead(24)} `.repeat(10)} ${sent(0, 3)} ${sent(0, 5)}`);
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
    expect(spi(`cs=0 40 ${read} cs=1 70 ${sent(1)}`, PINS, { plans }).words).toEqual([
      "C 09",
      "CR 12",
      "CR 34",
      "C 01",
    ]);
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

  test("a reset is timed to the first select and the first word, and clocks during it are counted", () => {
    const { words, measured, counted, calls } = spi(`rst=0 ${sent(1)} 90 rst=1 300 ${sent(2)}`);
    expect([words, counted.whileReset, calls]).toEqual([["C 02"], 8, ["reset 1000", "release 1600", "end 2340"]]);
    expect(measured).toMatchObject({
      resetPulse: [600, 1],
      deselectToRelease: [160, 1],
      resetToSelect: [300, 1],
      resetRecovery: [353, 1],
    });
  });

  test("a select that outlasts the reset gives a negative interval", () => {
    const { measured, counted } = spi("cs=0 rst=0 600 rst=1 25 cs=1");
    expect([measured.deselectToRelease, counted.selectedAtRelease]).toEqual([[-25, 1], 1]);
  });

  test("a no-operation does not end the wait after reset", () => {
    const arm = ({ resetRecovery }) => Object.assign(resetRecovery, { noOperations: [0xe3] });
    const { measured } = spi(`rst=0 600 rst=1 100 ${sent(0xe3)} ${sent(1)}`, PINS, { arm });
    expect([measured.resetToSelect, measured.resetRecovery]).toEqual([
      [610, 1],
      [663, 1],
    ]);
  });

  test.each([
    [99, ["C 01", "C 02"], 1],
    [100, ["C 01"], undefined],
  ])("where pulses under 100 ns go unnoticed, one of %i ns on reset inside a word leaves %j", (low, words, spikes) => {
    const arm = ({ resetPulse }) => Object.assign(resetPulse, { unnoticedBelow: 100 });
    const result = spi(
      `${sent(1)} cs=0 40 ${bits(0, 4)} rst=0 ${bits(0, 1)} ${low - 50} rst=1 9 ${bits(2, 3)} cs=1`,
      PINS,
      { arm },
    );
    expect([result.words, result.counted.resetSpikes]).toEqual([words, spikes]);
  });

  test("a valid reset undoes a short one before it, and a bounce just after it is no second reset", () => {
    const arm = ({ resetPulse }) => resetPulse.tally(500);
    const pulses = (script) => spi(script, PINS, { arm }).measured.resetPulse;
    expect(pulses(`rst=0 50 rst=1 100 ${sent(1)} rst=0 600 rst=1`)).toEqual([600, 1]);
    expect(pulses("rst=0 600 rst=1 900000 rst=0 50 rst=1")).toEqual([600, 1]);
    expect(pulses("rst=0 600 rst=1 1100000 rst=0 50 rst=1")).toEqual([50, 2]);
    expect(pulses(`rst=0 600 rst=1 100 ${sent(1)} rst=0 50 rst=1`)).toEqual([50, 2]);
  });

  test("the busy pin is told at the start and at each change, and a reset that never ends is noted", () => {
    const { calls, events } = spi("busy=1 50 cs=0 50 busy=0 50 rst=0", { ...PINS, busy: 0 });
    expect([calls, events.endsInReset]).toEqual([["busy=0 0", "busy=1 1000", "busy=0 1100", "reset 1150"], true]);
  });

  test("with a sync byte, a word is two nibbles, at any bit, and half a word is counted", () => {
    const sync = (script) => heard("spi-sync", { scl: 0, sda: 0, cs: 1 }, `cs=0 40 ${script} cs=1`);
    const bytes = (...values) => values.map((value) => bits(value)).join(" ");
    expect(sync(`${bits(0, 3)} ${bytes(0xf8, 0x30, 0x40, 0xfa, 0x40, 0x10, 0)}`).words).toEqual(["C 34", "D 41"]);
    expect(sync(bytes(0x11, 0xf8, 0x30)).events).toMatchObject({
      cutAtStart: { count: 1 },
      partialWords: { values: new Map([[4, 1]]) },
    });
    const broken = sync(bytes(0xf8, 0x31, 0x30, 0x40));
    expect([broken.words, broken.events.partialWords.ranked()]).toEqual([[], [[8, 3]]]);
  });

  test("where the first byte of a select is its command, a capture that begins selected has missed it", () => {
    const script = `${bits(1)} cs=1 70 cs=0 40 ${bits(0x0203, 16)} cs=1`;
    const { words, calls } = heard("spi-frame", { scl: 0, sda: 0, cs: 0, rst: 1 }, `${script} 9 rst=0 9 rst=1`);
    expect([words, calls.map((call) => call.split(" ")[0])]).toEqual([
      ["D 01", "C 02", "D 03"],
      ["end", "end", "reset", "release"],
    ]);
  });

  test("a 74HC595 counts its clocks and latches, and ignores more bits than four registers hold", () => {
    const pins = (value, count = 8) => `cs=0 40 ${bits(0, count - 8)} ${bits(value)} cs=1 70`;
    const script = `${sent(0, 3)} ${pins(0xe0)} ${pins(0xe4, 32)} ${pins(0x00, 33)} ${pins(0xe0)}`;
    const { words, counted, measured, events } = heard("74hc595", { scl: 0, sda: 0, cs: 1 }, script);
    expect([words, events.backlight, measured]).toEqual([["C 30"], true, { clockCycle: [50, 83] }]);
    expect([counted, events.partialWords.ranked()]).toEqual([{ latches: 84, transfers: 4, partialWords: 1 }, [[1, 1]]]);
  });
});

describe("I2C", () => {
  const clocked = (bit) => `11 sda=${bit} 19 scl=1 40 scl=0`;
  const byte = (value, ack = 0) => bitsOf((value << 1) | ack, 9, clocked);
  const bytes = (...values) => values.map((value) => byte(value)).join(" ");
  const [START, STOP, AGAIN] = ["sda=0 23 scl=0", "11 sda=0 19 scl=1 29 sda=1 83", "11 sda=1 19 scl=1 31"];
  const transfer = (...values) => `${START} ${bytes(...values)} ${STOP}`;
  const i2c = (script, options, bus = "i2c", pins = { scl: 1, sda: 1 }) =>
    heard(bus, pins, script, { options: { addresses: [0x3c], ...options } });

  test("two transfers and a repeated START give each interval of the AC table", () => {
    const script = `${transfer(0x78, 0x00, 0xaf)} ${START} ${bytes(0x78, 0x40)} ${AGAIN} ${START} ${byte(0x79)} ${byte(0x81, 1)} ${STOP}`;
    const { words, measured, counted } = i2c(script);
    expect(words).toEqual(["C AF", "DR 81"]);
    expect(measured).toEqual({
      clockCycle: [70, 63],
      clockHigh: [40, 63],
      clockLow: [30, 66],
      dataSetup: [19, 15],
      dataHold: [11, 13],
      startSetup: [31, 1],
      startHold: [23, 3],
      stopSetup: [29, 2],
      busFree: [83, 1],
    });
    expect(counted).toMatchObject({ latches: 66, transfers: 3, controlBytes: 2 });
  });

  test("each piece of a transfer is told, with whose it is", () => {
    const { framing } = i2c(
      `${START} ${bytes(0x78, 0x00, 0xaf)} ${AGAIN} ${START} ${byte(0xa0)} ${byte(7, 1)} ${STOP}`,
    );
    expect(framing.map(({ kind, value, acknowledged, isOurs }) => [kind, value, acknowledged, isOurs])).toEqual([
      ["start", undefined, undefined, undefined],
      ["address", 0x78, true, true],
      ["control", 0x00, true, true],
      ["payload", 0xaf, true, true],
      ["repeated start", undefined, undefined, undefined],
      ["address", 0xa0, true, false],
      ["other", 7, false, false],
      ["stop", undefined, undefined, false],
    ]);
    expect(framing[1]).toMatchObject({ start: 1053, end: 1613 });
  });

  test("answers are counted for each address, and refused bytes for the display", () => {
    const script = `${START} ${byte(0x78, 1)} ${byte(0, 1)} ${byte(0xae, 1)} ${STOP} ${START} ${bytes(0x78, 0)} ${byte(0xaf, 1)} ${STOP} ${transfer(0xa0, 1)}`;
    const { words, counted, events } = i2c(script);
    const answers = [...events.devices].map(([address, { answered, unanswered, bytes }]) => [
      address,
      answered.count,
      unanswered.count,
      bytes,
    ]);
    expect([words, counted.refusedBytes, answers]).toEqual([
      ["C AF"],
      1,
      [
        [0x3c, 1, 1, 4],
        [0x50, 1, 0, 1],
      ],
    ]);
    expect(i2c(script, { unanswered: true })).toMatchObject({ words: ["C AE", "C AF"], counted: { refusedBytes: 1 } });
  });

  test.each([
    [0x78, 0, []],
    [0x78, 1, [[1, 1]]],
    [0x78, 7, [[7, 1]]],
    [0xa0, 3, []],
  ])("a STOP after address byte %i and %i more bits leaves these partial words: %j", (address, count, partial) => {
    expect(i2c(`${START} ${byte(address)} ${bitsOf(0, count, clocked)} ${STOP}`).events.partialWords.ranked()).toEqual(
      partial,
    );
  });

  test("control bytes with spare bits set are counted, apart if they open a transfer", () => {
    const { events, counted } = i2c(transfer(0x78, 0x81, 0xaf, 0x45, 1));
    expect([events.oddControlBytes.ranked(), counted.oddOpeningBytes]).toEqual([
      [
        [0x81, 1],
        [0x45, 1],
      ],
      1,
    ]);
  });

  test("a chip with no control bytes takes all as data, or D/C from its address", () => {
    expect(i2c(transfer(0x78, 0x00, 0xaf), { rawBytes: true }).words).toEqual(["D 00", "D AF"]);
    const script = `${transfer(0x78, 0x40)} ${transfer(0x7a, 0x00)}`;
    expect(i2c(script, { dcInAddress: true, addresses: [0x3c, 0x3d] }).words).toEqual(["C 40", "D 00"]);
  });

  test("a chip in reset hears nothing, and its recovery is timed to the START", () => {
    const script = `${transfer(0x78, 0x00, 0xae)} rst=1 500 ${transfer(0x78, 0x00, 0xaf)}`;
    const { words, counted, measured } = i2c(script, {}, "i2c", { scl: 1, sda: 1, rst: 0 });
    expect([words, counted.whileReset, measured.resetRecovery]).toEqual([["C AF"], 1, [500, 1]]);
  });

  test("at a coarse rate, data moves with either clock edge, and a START or STOP shares their sample", () => {
    const coarse = (...values) =>
      values.map((value) => bitsOf(value << 1, 9, (bit) => `1 sda=${bit} scl=1 1 scl=0`)).join(" ");
    const once = (command) => `sda=0 scl=0 ${coarse(0x78, 0x00, command)} 1 scl=1 sda=1 50`;
    const { words, counted } = i2c(`${once(0xae)} ${once(0xaf)}`);
    expect([words, counted.singleSamples, counted.sameSample]).toEqual([["C AE", "C AF"], 110, 20]);
  });

  test("a capture that ends in the display's transfer says so", () => {
    const ends = (script) => i2c(script).events.isInTransfer;
    expect([`${START} ${byte(0x78)}`, `${START} ${byte(0xa0)}`, transfer(0x78)].map(ends)).toEqual([
      true,
      false,
      false,
    ]);
  });

  test("a PCF8574's read has a value only if the host reads the port while E is high", () => {
    const script = `${transfer(0x78, 0xf2, 0xf6, 0xf2, 0xf6)} ${START} ${byte(0x79)} ${byte(0x80, 1)} ${STOP} ${transfer(0x78, 0xf2)}`;
    const { words, events } = i2c(script, {}, "pcf8574");
    expect([words, events.backlight]).toEqual([["CR ?", "CR 80"], false]);
  });

  test("an MCP23008 does not drive a pin that its direction register makes an input", () => {
    const nibble = (inputs) =>
      i2c(`${transfer(0x78, 0x00, inputs)} ${transfer(0x78, 0x09, 0x78, 0x7c, 0x78)}`, {}, "mcp23008");
    expect([0x00, 0x08, 0x04].map((inputs) => nibble(inputs).words)).toEqual([["C F0"], ["C E0"], []]);
    expect(nibble(0).counted.controlBytes).toBe(2);
  });
});

describe("parallel buses", () => {
  const DATA_PINS = Object.fromEntries(Array.from({ length: 8 }, (_, bit) => [`d${bit}`, 0]));
  const put = (value) =>
    Object.keys(DATA_PINS)
      .map((pin, bit) => `${pin}=${(value >> bit) & 1}`)
      .join(" ");
  const intel = (script) => heard("8080", { ...DATA_PINS, wr: 1, rd: 1, dc: 0, cs: 1 }, script);
  const write = (value) => `wr=0 13 ${put(value)} 47 wr=1 9 ${put(0xff)} 71`;

  test("writes and reads give each interval of the AC table", () => {
    const read = `rd=0 30 ${put(0x5a)} 120 rd=1 110`;
    const { words, measured, counted } = intel(`cs=0 21 ${write(0x81)} dc=1 17 ${write(0x42)} ${read} ${read} cs=1`);
    expect([words, counted]).toEqual([["C 81", "D 42", "DR 5A", "DR 5A"], { selects: 1, latches: 4 }]);
    expect(measured).toEqual({
      writeCycle: [140, 2],
      writePulse: [60, 2],
      writeIdle: [80, 2],
      readCycle: [260, 1],
      readPulse: [150, 2],
      readIdle: [110, 1],
      dataSetup: [47, 2],
      dataHold: [9, 2],
      dcSetup: [17, 1],
      dcToLatch: [77, 1],
      dcHold: [80, 1],
      csSetup: [21, 1],
      selectBeforeStrobe: [21, 1],
      selectToLatch: [81, 1],
      csHold: [110, 1],
      selectAfterStrobe: [110, 1],
    });
  });

  test("a select inside the strobe has no set-up or hold, and its intervals to the strobe are negative", () => {
    const { measured } = intel("wr=0 15 cs=0 60 cs=1 25 wr=1");
    expect(measured).toEqual({
      writePulse: [60, 1],
      selectToLatch: [60, 1],
      selectBeforeStrobe: [-15, 1],
      selectAfterStrobe: [-25, 1],
    });
  });

  test.each([
    ["a strobe for another device", write(1), { whileDeselected: 1 }],
    ["a strobe of one sample", "cs=0 9 wr=0 1 wr=1", { selects: 1, latches: 1, singleSamples: 1 }],
    ["a strobe of two samples", "cs=0 9 wr=0 2 wr=1", { selects: 1, latches: 1 }],
    ["D/C that moves as the strobe ends", "cs=0 9 wr=0 9 wr=1 dc=1", { selects: 1, latches: 1, sameSample: 1 }],
    ["data that is there before a read", "cs=0 9 d0=1 9 rd=0 9 rd=1", { selects: 1, latches: 1, readsDrivenEarly: 1 }],
    [
      "data that dips for a sample at the latch",
      "cs=0 d0=1 9 wr=0 9 wr=1 1 d0=0 1 d0=1",
      { selects: 1, latches: 1, dataDips: 1 },
    ],
  ])("%s is counted", (_, script, counted) => {
    expect(intel(script).counted).toEqual(counted);
  });

  test("a line that falls at the latch and stays low ends the hold, even if nothing follows", () => {
    expect(intel("cs=0 d0=1 9 wr=0 9 wr=1 1 d0=0").measured.dataHold).toEqual([1, 1]);
  });

  test("a strobe that is under way at the start is no word, and one of 10 ms has no D/C set-up", () => {
    const { words, counted, measured, events } = heard(
      "6800",
      { ...DATA_PINS, e: 1, dc: 0 },
      "e=0 9 dc=1 9 e=1 10000000 e=0 9 e=1",
    );
    expect([words, counted.cutAtStart, measured.dcSetup, events.isInTransfer]).toEqual([["D 00"], 1, undefined, true]);
  });

  test("four data pins are the high nibble, whichever way they are numbered", () => {
    const nibble = (pins) => heard("6800", { e: 0, ...pins }, "e=1 9 e=0").words;
    expect([nibble({ d0: 1, d1: 0, d2: 0, d3: 1 }), nibble({ d4: 1, d5: 1, d6: 0, d7: 0 })]).toEqual([
      ["C 90"],
      ["C 30"],
    ]);
  });
});
