import fc from "fast-check";
import { expect, test } from "vitest";
import { ParallelHost } from "../../captures/generator/buses.js";
import { FIRMWARE, hostFor } from "../../captures/generator/firmware/index.js";
import { Timeline } from "../../src/record/timeline.js";
import { LogRows } from "../../src/web/log/rows.js";
import { Search } from "../../src/web/log/search.js";
import { PixelOrigins } from "../../src/web/picture/origins.js";
import { reassigned } from "../../src/web/pins.js";
import { Traces } from "../../src/web/traces.js";
import { axisOf } from "../../src/web/waveform/axis.js";
import { recorded } from "../record/recorded.js";
import { repeat } from "../support.js";

function rowsOf(timeline, text) {
  const rows = new LogRows(timeline);
  rows.select({ data: true, framing: true }, text && new Search(text));
  return rows;
}

test("the edges on either side of a time are those that a plain scan finds", () => {
  fc.assert(
    fc.property(fc.uniqueArray(fc.integer({ min: 1, max: 1999 }), { maxLength: 6 }), fc.nat(1999), (edges, time) => {
      const times = Float64Array.from({ length: 2000 }, (_, i) => i);
      const levels = Int32Array.from(times, (i) => (i & 1) | ((edges.filter((edge) => edge <= i).length & 1) << 1));
      const traces = new Traces({ times, levels, gaps: [] });
      const sorted = edges.toSorted((a, b) => a - b);
      expect([traces.edgeUpTo(time, 2), traces.edgeAfter(time, 2)]).toEqual([
        sorted.findLast((edge) => edge <= time),
        sorted.find((edge) => edge > time),
      ]);
    }),
    { seed: 1, numRuns: 50 },
  );
});

test("no pulse is measured across edges that were left out", () => {
  const traces = new Traces({
    times: Float64Array.of(0, 10, 20, 90, 100, 110),
    levels: Int32Array.of(0, 1, 0, 1, 0, 1),
    gaps: [[20, 90]],
  });
  expect([traces.pulseAt(15, 1), traces.pulseAt(50, 1), traces.pulseAt(105, 1)?.end]).toEqual([
    { start: 10, end: 20, isHigh: true },
    undefined,
    110,
  ]);
});

test("the axis counts from a round time, in a unit that suits its step", () => {
  const { origin, ticks } = axisOf({ from: 12_345_001_050, to: 12_345_001_850 }, 400);
  expect([origin, ...ticks.slice(0, 2).map(({ label }) => label)]).toEqual(["12.345001 s", "+0.2 µs", "+0.4 µs"]);
});

test("search finds a byte deep in a run of data, and takes hex for hex rather than for part of a word", async () => {
  const host = new ParallelHost({ style: "8080" })
    .command(0x3d, 0x01, 0, 0xc0, 0)
    .data([...repeat(0, 100), 0xad, 0xbe, 0]);
  const timeline = new Timeline(await recorded(host, { chip: "ist7920" }));
  const counts = ["AD", "0xad", "ADh", "AD BE", "0xAD, 0xBE", "ADBE", "BE AD", "address"].map(
    (text) => rowsOf(timeline, text).length,
  );
  expect(counts).toEqual([1, 1, 1, 1, 1, 1, 0, 2]);
});

test("on a 4-bit bus a long row opens to whole bytes, and a character leads to both its nibbles", async () => {
  const [host, text] = [hostFor("hd44780", "6800", 4), "0123456789".repeat(7)];
  FIRMWARE.hd44780.init(host);
  FIRMWARE.hd44780.switchOn(host);
  for (const char of text) host.data(char).wait(100_000);
  const timeline = new Timeline(await recorded(host, { chip: "hd44780" }));
  const rows = rowsOf(timeline);
  expect(String.fromCharCode(...rows.contents(rows.length - 1).values)).toBe(text);
  const { words } = new PixelOrigins(timeline, timeline.picture(timeline.frameTimes.length - 1, "ram")).originOf(7 * 5);
  expect(words.map((word) => timeline.words.values[word] & 0xff)).toEqual([0x30, 0x70]);
});

test("a byte of a page-wise display leads back to its column of eight pixels", async () => {
  const timeline = new Timeline(await recorded("ist7920.sr"));
  const origins = new PixelOrigins(timeline, timeline.picture(0, "ram"));
  const { words } = origins.originOf(10 * 128 + 13);
  expect(words).toHaveLength(1);
  expect(origins.areaAt(timeline.words.times[words[0]])).toEqual({ left: 13, right: 13, top: 8, bottom: 15 });
});

test("giving a pin a channel that another has exchanges the two", () => {
  expect(reassigned({ scl: "D0", sda: "D1", cs: "D2" }, "scl", "D1")).toEqual({ scl: "D1", sda: "D0", cs: "D2" });
});
