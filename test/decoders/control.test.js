import { expect, test } from "vitest";
import { bits, PINS, sent, spi } from "./spi-script.js";

// Selects, reset and busy mean the same on every bus. SPI stands for all.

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

test("a reset that is under way at the start has no known length", () => {
  const { measured, calls } = spi("rst=1", { ...PINS, rst: 0 });
  expect([measured.resetPulse, calls]).toEqual([undefined, ["reset 0", "release 1000"]]);
});

test("the waits after a reset are measured once, and to a select even if it carries nothing", () => {
  expect(spi(`rst=0 600 rst=1 100 cs=0 20 cs=1 30 ${sent(1)} ${sent(2)}`).measured).toMatchObject({
    resetToSelect: [100, 1],
    resetRecovery: [203, 1],
  });
  expect(spi(`rst=0 600 rst=1 100 cs=0 40 ${bits(1)}`).measured.resetToSelect).toEqual([100, 1]);
});

test("a select from before the reset is not the first after it", () => {
  const { measured } = spi(`cs=0 9 rst=0 600 rst=1 25 cs=1 75 ${sent(1)}`);
  expect(measured).toMatchObject({ resetToSelect: [100, 1], deselectToRelease: [-25, 1] });
});

test("reading the status does not end the wait after reset, and reading data does", () => {
  const recovery = (dc) =>
    spi(`rst=0 600 rst=1 rw=1 dc=${dc} 100 ${sent(0)}`, { ...PINS, rw: 0 }).measured.resetRecovery;
  expect([0, 1].map(recovery)).toEqual([undefined, [153, 1]]);
});

test("a valid reset undoes what floating lines did before it, but not what came after the first word", () => {
  const fast = "cs=0 9 scl=1 2 scl=0 9 cs=1 9";
  const shortestHigh = (script) => spi(`${script} rst=0 600 rst=1 9 ${sent(1)}`).measured.clockHigh[0];
  expect([fast, `${sent(1)} ${fast}`].map(shortestHigh)).toEqual([20, 2]);
});

test("the time between selects counts only after one that carried a word", () => {
  expect(spi(`${sent(1)} cs=0 9 cs=1 5 ${sent(2)}`).measured.deselected).toEqual([70, 1]);
});

test("empty selects and changes of D/C are counted from the last word", () => {
  const idle = "dc=1 cs=0 9 dc=0 cs=1 9";
  expect(spi(`${idle} ${sent(1)} ${idle} ${idle}`).events).toMatchObject({ emptySelects: 2, idleDcChanges: 4 });
});

test("a select that is tied active is no transfer", () => {
  expect(spi(bits(1), { ...PINS, cs: 0 }).events.isInTransfer).toBe(false);
});

test("clocks during reset are another device's unless the display is selected", () => {
  expect(spi(`rst=0 9 ${bits(0, 3)} cs=0 9 ${bits(0, 2)}`).counted).toMatchObject({
    whileDeselected: 3,
    whileReset: 2,
  });
});

test("both selects must be active, the first low and the second high", () => {
  expect(spi(`${sent(1)} cs2=1 9 ${sent(2)} ${bits(3)}`, { ...PINS, cs2: 0 }).words).toEqual(["C 02"]);
});

test("a select counts once, whatever else changes while it is active or inactive", () => {
  const { counted } = spi("busy=1 9 cs=0 9 busy=0 9 cs=1 9 busy=1", { ...PINS, busy: 0 });
  expect(counted.selects).toBe(1);
});
