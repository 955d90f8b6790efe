import { expect, test } from "vitest";
import { BusEvents } from "../../decoders/events.js";
import { newGauges } from "../../decoders/gauge.js";
import { ClockedDecoder } from "../../decoders/serial.js";
import { drawn, measuredBy, stretched } from "./script.js";

/** It takes plain bits, and rests whenever the line called `frame` moves. */
class Bits extends ClockedDecoder {
  bits = "";
  starts = [];

  begin(levels, time) {
    this.starts.push([levels, time]);
  }

  step(before, now, time) {
    if ((before ^ now) & 4) this.rest();
    super.step(before, now, time);
  }

  take(levels) {
    this.bits += levels & this.data ? 1 : 0;
  }
}

/** Each edge comes in a batch of its own. */
function clocked(script, period = 1) {
  const { count, times, levels } = stretched(drawn({ sda: 1, scl: 0, frame: 0 }, script), period);
  const [gauges, events] = [newGauges(period), new BusEvents()];
  const decoder = new Bits({ masks: { sda: 1, scl: 2 }, period, gauges, events });
  for (let i = 0; i < count; i++) decoder.push({ count: 1, times: times.subarray(i), levels: levels.subarray(i) });
  return { bits: decoder.bits, starts: decoder.starts, measured: measuredBy(gauges), events };
}

test("a clocked decoder takes a bit at each rise, and measures each interval once", () => {
  const script = "scl=1 20 scl=0 17 sda=0 5 sda=1 3 sda=0 13 scl=1 21 scl=0 40 scl=1 22 scl=0";
  const { bits, starts, measured, events } = clocked(script);
  expect([bits, starts, events.latches.count]).toEqual(["100", [[1, 0]], 3]);
  expect(measured).toEqual({
    clockCycle: [58, 2],
    clockHigh: [20, 3],
    clockLow: [38, 2],
    dataSetup: [13, 1],
    dataHold: [37, 1],
  });
});

test("data that moves in the sample of a rise is that bit, arriving late", () => {
  expect(clocked("scl=1 sda=0")).toMatchObject({ bits: "0", measured: { dataSetup: [0, 1] } });
});

test("a clock phase of one sample is counted, whether high or low", () => {
  expect(clocked("scl=1 1 scl=0 2 scl=1 2 scl=0 1 scl=1", 10).events.singleSamples.count).toBe(2);
});

test("no interval reaches across a rest", () => {
  expect(clocked("scl=1 20 scl=0 9 frame=1 9 scl=1").measured).toEqual({ clockHigh: [20, 1] });
});
