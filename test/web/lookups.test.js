import { expect, test } from "vitest";
import { I2cHost, ParallelHost } from "../../captures/generator/buses.js";
import { FIRMWARE, hostFor } from "../../captures/generator/firmware/index.js";
import { Timeline } from "../../src/record/timeline.js";
import { LogRows } from "../../src/web/log/rows.js";
import { Search } from "../../src/web/log/search.js";
import { PixelOrigins } from "../../src/web/picture/origins.js";
import { reassigned } from "../../src/web/pins.js";
import { axisOf } from "../../src/web/waveform/axis.js";
import { recorded } from "../record/recorded.js";
import { repeat } from "../support.js";

function rowsOf(timeline, text) {
  const rows = new LogRows(timeline);
  rows.select({ data: true, framing: true }, text && new Search(text));
  return rows;
}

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
  expect(words.map((word) => timeline.words.values.at(word) & 0xff)).toEqual([0x30, 0x70]);
});

test("a byte of a page-wise display leads back to its column of eight pixels", async () => {
  const timeline = new Timeline(await recorded("ist7920.sr"));
  const origins = new PixelOrigins(timeline, timeline.picture(0, "ram"));
  const { words } = origins.originOf(10 * 128 + 13);
  expect(words).toHaveLength(1);
  expect(origins.areaAt(timeline.words.times.at(words[0]))).toEqual({ left: 13, right: 13, top: 8, bottom: 15 });
});

test("a scan of I2C addresses is one row that is no refusal, but a display that never answers still is one", async () => {
  const host = new I2cHost(0x3c, 1250);
  for (let address = 8; address < 0x78; address++)
    host
      .start()
      .byte(address << 1, address === 0x3c || address === 0x68)
      .stop();
  host.command(0xae, 0xa8, 0x3f, 0xaf).wait(2e6).start().byte(0x78, false).stop();
  const rows = rowsOf(new Timeline(await recorded(host, { chip: "ssd1306" })));
  const all = Array.from({ length: rows.length }, (_, place) => rows.row(place));
  expect(all[0]).toMatchObject({ kind: "framing", label: "I2C scan", meaning: "08h to 77h: 3Ch and 68h answered" });
  expect(all.filter(({ kind }) => kind === "refused").map(({ meaning }) => meaning)).toEqual([
    "START, 3Ch write NACK, STOP",
  ]);
});

test("giving a pin a channel that another has exchanges the two", () => {
  expect(reassigned({ scl: "D0", sda: "D1", cs: "D2" }, "scl", "D1")).toEqual({ scl: "D1", sda: "D0", cs: "D2" });
});
