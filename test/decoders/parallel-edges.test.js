import { expect, test } from "vitest";
import { heard } from "./script.js";

// Every wait in a script has its own length, so an interval that is measured between the wrong edges shows.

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

test.each([
  [16, 0, "C 8001"],
  [8, 0, "C 81"],
  [8, 8, "C 81"],
])("%i data pins from d%i up are a word, the first lowest", (width, first, word) => {
  const pins = Array.from({ length: width }, (_, bit) => [`d${first + bit}`, Number(bit === 0 || bit === width - 1)]);
  expect(heard("6800", { e: 0, ...Object.fromEntries(pins) }, "e=1 9 e=0").words).toEqual([word]);
});

test("a word spans its strobe, and R/W high makes it a read", () => {
  const { words, spans } = heard("6800", { ...DATA_PINS, e: 0, rw: 0 }, "e=1 30 e=0 9 rw=1 11 e=1 40 e=0");
  expect(words).toEqual(["C 00", "CR 00"]);
  expect(spans).toEqual([
    [1000, 1030],
    [1050, 1090],
  ]);
});

test("the select can be the only strobe", () => {
  expect(heard("8080", { ...DATA_PINS, cs: 1 }, "cs=0 9 cs=1 9 d1=1 9 cs=0 9 cs=1").words).toEqual(["C 00", "C 02"]);
});

test("where each select belongs to a chip of its own, every word comes with their levels", () => {
  const pins = { ...DATA_PINS, e: 0, dc: 1, cs: 0, cs2: 0, cs3: 0 };
  const script = ["cs=1", "cs=0 cs2=1", "cs2=0 cs3=1"].map((selects) => `${selects} 9 e=1 9 e=0 9`).join(" ");
  const flags = (options) => heard("6800", pins, script, { options }).flags;
  expect([flags({ selectsAsFlags: true }), flags({})]).toEqual([[0b001001, 0b010001, 0b100001], [1]]);
});

test("each change of a line is timed against one strobe only", () => {
  const pulse = "wr=0 30 wr=1 30";
  const { measured } = intel(`cs=0 d0=1 dc=1 9 ${pulse} wr=0 30 dc=0 1 wr=1 7 dc=1 9 dc=0 9 cs=1 9 cs=0 9 cs=1`);
  expect(measured).toMatchObject({
    dataSetup: [39, 1],
    dcToLatch: [1, 2],
    dcHold: [7, 2],
    csSetup: [9, 1],
    csHold: [25, 1],
  });
  expect(intel(`wr=0 15 cs=0 60 cs=1 25 wr=1 9 ${pulse}`).measured.selectAfterStrobe).toEqual([-25, 1]);
});

test.each([
  ["comes back after one sample", "d0=0 1 d0=1 50 d1=1", [52, 1]],
  ["comes back after two", "d0=0 2 d0=1", [1, 1]],
  ["is followed by another change", "d0=0 1 d1=1 50 d1=0", [1, 1]],
  ["stays low until the next write", "d0=0 9 wr=0 9 wr=1 50 d0=1", [1, 2]],
])("the hold time, if a line falls a sample after the latch and %s", (_, script, hold) => {
  expect(intel(`cs=0 d0=1 9 wr=0 9 wr=1 1 ${script}`).measured.dataHold).toEqual(hold);
});

test("a dip sets up no data, and a line that rises for a sample is no dip", () => {
  expect(intel("cs=0 d0=1 9 wr=0 9 wr=1 1 d0=0 1 d0=1 2 wr=0 2 wr=1").measured.dataSetup).toEqual([18, 1]);
  expect(intel("cs=0 9 wr=0 9 wr=1 1 d0=1 1 d0=0").measured.dataHold).toEqual([1, 1]);
});

test("a late strobe of usual length has its D/C set-up", () => {
  expect(intel("cs=0 20000000 dc=1 9 wr=0 9999999 wr=1").measured.dcSetup).toEqual([9, 1]);
});

test("changes of D/C are counted from the last word", () => {
  expect(intel(`cs=0 dc=1 9 ${write(1)} dc=0 9 d0=0 9 dc=1`).events.idleDcChanges).toBe(2);
});

test.each([
  [`cs=0 9 ${write(1)}`, true],
  [`cs=0 9 ${write(1)} cs=1`, false],
  ["cs=0", false],
])("the capture ends inside a transfer only if a word has begun and the select is active", (script, expected) => {
  expect(intel(script).events.isInTransfer).toBe(expected);
});

test("a select that moves with the strobe has no set-up time, and the holds still count from the latch", () => {
  const { measured, counted } = intel("d0=1 9 cs=0 wr=0 30 cs=1 wr=1 1 d0=0 1 d0=1 5 dc=1");
  expect([measured.csSetup, measured.dcHold, counted.dataDips]).toEqual([[0, 1], [7, 1], 1]);
});

test("a fall at the very end of a capture ends the hold, even behind both filters for spikes", () => {
  const arm = ({ resetPulse }) => Object.assign(resetPulse, { unnoticedBelow: 5 });
  const pins = { ...DATA_PINS, d0: 1, e: 0, rst: 1 };
  expect(heard("6800", pins, "e=1 9 e=0 1 d0=0", { arm, filtersSpikes: true }).measured.dataHold).toEqual([1, 1]);
});
