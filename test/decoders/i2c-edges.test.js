import { describe, expect, test } from "vitest";
import { bitsOf, heard } from "./script.js";

// Every wait in a script has its own length, so an interval that is measured between the wrong edges shows.

const clocked = (bit) => `11 sda=${bit} 19 scl=1 40 scl=0`;
const byte = (value, ack = 0) => bitsOf((value << 1) | ack, 9, clocked);
const bytes = (...values) => values.map((value) => byte(value)).join(" ");
const [START, STOP, AGAIN] = ["sda=0 23 scl=0", "11 sda=0 19 scl=1 29 sda=1 83", "11 sda=1 19 scl=1 31"];
const IDLE = { scl: 1, sda: 1 };
const transfer = (...values) => `${START} ${bytes(...values)} ${STOP}`;
const i2c = (script, options, pins = IDLE, how = {}) =>
  heard("i2c", pins, script, { options: { addresses: [0x3c], ...options }, ...how });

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
  const { framing } = i2c(`${START} ${bytes(0x78, 0x00, 0xaf)} ${AGAIN} ${START} ${byte(0xa0)} ${byte(7, 1)} ${STOP}`);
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
  const { words, counted, measured } = i2c(script, {}, { scl: 1, sda: 1, rst: 0 });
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
  expect([`${START} ${byte(0x78)}`, `${START} ${byte(0xa0)}`, transfer(0x78)].map(ends)).toEqual([true, false, false]);
});

test("a word runs from its first clock to its eighth", () => {
  expect(i2c(transfer(0x78, 0x00, 0xaf)).spans).toEqual([[1053 + 18 * 70, 1053 + 25 * 70]]);
});

test("on a chip whose transfers open with a command, the rest is data", () => {
  const script = `${transfer(0x78, 1, 2, 3)} ${transfer(0x78, 4)}`;
  expect(i2c(script, { commandFirst: true }).words).toEqual(["C 01", "D 02", "D 03", "C 04"]);
});

test("every transfer's first control byte opens it", () => {
  expect(i2c(`${transfer(0x78, 0x01)} ${transfer(0x78, 0x01)}`).counted.oddOpeningBytes).toBe(2);
});

test("what a command asks the chip to send outranks the last control byte", () => {
  const plans = { 1: { isData: true }, 2: { isData: false } };
  const answer = (...written) =>
    i2c(`${transfer(0x78, ...written)} ${transfer(0x79, 9)}`, {}, IDLE, { plans }).words[1];
  expect([answer(0x00, 1), answer(0x80, 2, 0x40), answer(0x00, 3)]).toEqual(["DR 09", "CR 09", "CR 09"]);
});

test("the address that follows a read is timed as written data", () => {
  const setups = (script) => i2c(script).measured.dataSetup[1];
  expect(setups(`${transfer(0x79, 0xff)} ${transfer(0x78)}`)).toBe(setups(transfer(0x79, 0xff)) + 2);
});

test("a change of SDA before the START is not the set-up of the address", () => {
  const script = `scl=0 9 sda=0 9 sda=1 9 scl=1 9 ${transfer(0x78)}`;
  expect(i2c(script).measured.dataSetup).toEqual([19, 2]);
});

test("only the writes to another device are kept", () => {
  const { devices } = i2c(`${transfer(0x78, 1, 2)} ${transfer(0xa0, 3, 4)} ${transfer(0xa1, 5, 6)}`).events;
  expect([0x3c, 0x50].map((address) => [...devices.get(address).writes])).toEqual([[], [[3, [4]]]]);
});

test("a STOP during the acknowledge leaves no partial word", () => {
  expect(i2c(`${START} ${bitsOf(0x78, 8, clocked)} 30 scl=1 29 sda=1`).counted.partialWords).toBeUndefined();
});

test("a long hold is measured only where it leaves too little set-up", () => {
  const arm = ({ dataSetup }) => dataSetup.tally(10);
  const hold = (setup) =>
    i2c(`${START} ${byte(0x78)} ${clocked(0)} ${30 - setup} sda=1 ${setup} scl=1`, {}, IDLE, { arm }).measured
      .longestHold;
  expect([10, 9].map(hold)).toEqual([undefined, [21, 1]]);
});

describe("a capture that begins inside a transfer", () => {
  const withClocks = (count) => `${bitsOf(0xff, count, clocked)} 30 scl=1 40 sda=0 scl=0 ${bytes(0x78, 0x00, 0xaf)}`;

  test("counts its clocks up to the first STOP", () => {
    const script = `${bitsOf(0, 3, clocked)} ${STOP} scl=0 9 scl=1`;
    expect(i2c(script, {}, { scl: 0, sda: 0 }).counted.cutAtStart).toBe(4);
  });

  test("takes no data bit that falls with the clock for a START", () => {
    expect([0, 1].map((count) => i2c(withClocks(count), {}, { scl: 0, sda: 1 }).words)).toEqual([["C AF"], []]);
  });
});

describe("SDA that rises in the sample of a byte's first clock", () => {
  const afterCommand = (rest) => i2c(`${START} ${bytes(0x78, 0x00, 0xae)} 30 scl=1 sda=1 ${rest}`);

  test("is that bit, with no set-up time", () => {
    const { words, measured } = afterCommand(`40 scl=0 ${bitsOf(0x02, 8, clocked)}`);
    expect([words, measured.dataSetup[0]]).toEqual([["C AE", "C 81"], 0]);
  });

  test("was a STOP if a START follows", () => {
    const { measured, framing } = afterCommand(`55 ${transfer(0x78)}`);
    expect([measured.busFree, measured.startSetup, framing.at(-3).kind]).toEqual([[55, 1], undefined, "start"]);
  });

  test("was one too if the clock rests for over three cycles, and then falls with SDA", () => {
    const starts = (rest) => afterCommand(`${rest} sda=0 scl=0`).framing.filter(({ kind }) => kind === "start").length;
    expect([210, 211].map(starts)).toEqual([1, 2]);
  });
});

describe("crosstalk, in samples of 10 ns", () => {
  const sampled = (script) => i2c(script, {}, IDLE, { period: 10 });
  /** A data byte of ones, in which the clock's third fall is replaced. */
  const withFall = (fall, high = 40) =>
    sampled(
      `${START} ${bytes(0x78, 0x40)} ${bitsOf(3, 2, clocked)} 30 scl=1 ${high} ${fall} ${bitsOf(0x3e, 6, clocked)}`,
    );

  test.each([
    ["with SCL's fall", "scl=0 sda=0 1 sda=1", 1],
    ["a sample after it", "scl=0 1 sda=0 1 sda=1", 1],
    ["two samples after it", "scl=0 2 sda=0 1 sda=1", undefined],
    ["for two samples", "scl=0 sda=0 2 sda=1", undefined],
    ["a sample before it", "sda=0 1 scl=0 sda=1", 1],
  ])("whether SDA that falls %s and comes back is a dip, and no change of data", (_, fall, dips) => {
    const { words, counted, measured } = withFall(fall);
    expect([words, counted.dataDips, measured.dataHold[0] === 110]).toEqual([["D FF"], dips, dips === 1]);
  });

  test("before SCL's fall it is a START if it lasts, or if the clock was high for six samples or fewer", () => {
    expect(withFall("sda=0 2 scl=0 sda=1").words).toEqual([]);
    expect(withFall("sda=0 1 scl=0").words).toEqual([]);
    expect([6, 7].map((high) => withFall("sda=0 1 scl=0 sda=1", high).words)).toEqual([[], ["D FF"]]);
  });

  test("a repeated START at the very end of the capture is not lost", () => {
    const { framing, events } = sampled(`${START} ${byte(0x78)} ${AGAIN} sda=0`);
    const { kind, start } = framing.at(-1);
    expect([kind, events.heldLow.sda.longest(1e6).start]).toEqual(["repeated start", start]);
  });

  describe("SCL that dips at a START", () => {
    const dipping = (dip, low = 30) => sampled(`${dip} 40 scl=0 ${low} scl=1 40 scl=0 ${bitsOf(0xf0, 8, clocked)}`);

    test("is no clock, and is not timed", () => {
      const { counted, measured, events } = dipping("sda=0 scl=0 1 scl=1");
      expect([counted.clockDips, events.devices.has(0x3c)]).toEqual([1, true]);
      expect(measured).toMatchObject({ clockLow: [300, 9], clockCycle: [700, 8] });
    });

    test("must come within a sample, last one sample, and be less than half of the next low phase", () => {
      const dips = (...how) => dipping(...how).counted.clockDips;
      expect([dips("sda=0 2 scl=0 1 scl=1"), dips("sda=0 scl=0 2 scl=1")]).toEqual([undefined, undefined]);
      expect([2, 3].map((low) => dips("sda=0 1 scl=0 1 scl=1", low))).toEqual([undefined, 1]);
    });
  });
});

describe("a line that is held low", () => {
  const longest = (script, line, pins) => i2c(script, {}, pins).events.heldLow[line].longest(5000);

  test("is timed from the start of the capture, or up to its end", () => {
    expect(longest("scl=1", "scl", { scl: 0, sda: 1 })).toEqual({ start: 0, length: 1000, lastsToEnd: false });
    expect(longest("sda=1", "sda", { scl: 1, sda: 0 })).toEqual({ start: 0, length: 1000, lastsToEnd: false });
    expect(longest("sda=0", "sda")).toEqual({ start: 1000, length: 4000, lastsToEnd: true });
    expect(longest("sda=0", "scl").length).toBe(0);
  });

  test("a slow bit shows on SCL", () => {
    expect(longest(`${START} ${byte(0x78)} 500 ${clocked(0)} ${STOP}`, "scl")).toMatchObject({
      start: 1653,
      length: 530,
    });
  });

  test("acknowledged zeros are data and end each low, but not at address 0, as a stuck line reads", () => {
    const sda = (...values) => longest(transfer(...values), "sda");
    // SDA is low from the address byte's sixth bit to the acknowledge of the first zero.
    expect(sda(0x78, 0, 0, 0)).toMatchObject({ start: 1384, length: 859 });
    expect(sda(0, 0, 0, 0)).toMatchObject({ start: 1000, length: 23 + 36 * 70 + 59 });
    expect(longest(`${START} ${bytes(0x78, 0)}`, "sda")).toMatchObject({ start: 2243, lastsToEnd: true });
  });
});
