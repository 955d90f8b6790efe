import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { I2cHost, SpiHost } from "../../captures/generator/buses.js";
import { FIRMWARE, runFirmware } from "../../captures/generator/firmware/index.js";
import { samplesOf, toCsv, toVcd } from "../../captures/generator/formats.js";
import { TICK } from "../../src/capture/bytes.js";
import { openCapture } from "../../src/capture/open.js";
import { Live } from "../../src/live/follow.js";
import { bytesOf, hostFor, MS, repeat } from "../support.js";

// Reports are spaced by what they cost, which must not decide a test.
beforeAll(() => vi.useFakeTimers({ toFake: ["performance"] }));
afterAll(() => vi.useRealTimers());

const RATE = 2e6;
const SECOND = 1000 * MS;
const RAW = { raw: 1, sampleRate: RATE };
const pipeOf = (chunks) => ({
  name: "pipe",
  async *stream() {
    yield* chunks;
  },
});

/** A tenth of a second at a time, as if each had been waited for. */
function* inRealTime(host, mask = 0xff) {
  const samples = samplesOf(host.wave.sampled(RATE));
  for (let at = 0; at < samples.length; at += RATE / 10) {
    const piece = samples.subarray(at, at + RATE / 10);
    yield mask === 0xff ? piece : piece.map((sample) => sample & mask);
    yield TICK;
  }
}

async function follow(chunks, { stopsOnError = false, ...options } = RAW) {
  const [reports, restarts] = [[], []];
  const capture = await openCapture([pipeOf(chunks)], options);
  const { report } = await new Live(capture, options, {
    stopsOnError,
    observers: () => ({}),
    onBatch: async () => {},
    onState: (_, report) => report && reports.push(report),
    onRestart: (time) => restarts.push(Number(time.toFixed(1))),
    onNoBus() {},
  }).follow();
  return { report, reports, restarts, statuses: [...new Set(reports.map(({ status }) => status))] };
}

const boot = (chip, host, updates = 1) => runFirmware(FIRMWARE[chip], host, updates);
const oled = () => hostFor("ssd1306", "i2c");
const WITHOUT_RESET = 0b11;

test("an idle bus is waited on, and a small capture is judged long before the stream ends", async () => {
  const { reports, restarts } = await follow(inRealTime(boot("ssd1306", oled().wait(5 * SECOND), 0).wait(5 * SECOND)));
  expect(reports[0]).toMatchObject({ chip: "ssd1306", status: "ok" });
  expect(reports[0].capture.end).toBeLessThan(6.5);
  expect(restarts).toEqual([]);
});

test.each([
  ["VCD", toVcd],
  ["CSV", toCsv],
])("a %s pipe that stalls is decoded up to its last edge", async (_, write) => {
  const host = boot("hd44780", hostFor("hd44780", "6800"), 0);
  const text = [...write(host.wave.sampled(1e7))].join("").replace(/#\d+\n$/, "");
  const { reports, report } = await follow([bytesOf(text), ...repeat(TICK, 60)], {});
  expect(reports.at(-1).screen.text).toEqual(report.screen.text);
  expect(reports.at(-1).counts.words).toBe(report.counts.words);
});

describe("starts afresh", () => {
  test.each([
    ["with the reset pin", 0xff],
    ["without it", WITHOUT_RESET],
  ])("when the board is reset, %s", async (_, mask) => {
    const host = boot("ssd1306", oled())
      .command(0xff)
      .wait(2 * SECOND);
    const resetAt = host.wave.time / SECOND;
    const { report, reports, restarts } = await follow(inRealTime(boot("ssd1306", host).wait(SECOND), mask));
    expect(reports.some(({ findings }) => findings[0]?.code === "unknown-command")).toBe(true);
    expect(restarts).toHaveLength(1);
    expect(Math.abs(restarts[0] - resetAt)).toBeLessThan(0.3);
    expect([report.status, report.counts.words]).toEqual([
      "ok",
      (await follow(inRealTime(boot("ssd1306", oled())))).report.counts.words,
    ]);
  });

  test("when the first initialisation comes after traffic that was joined mid-run", async () => {
    const host = oled();
    for (let i = 0; i < 20; i++) FIRMWARE.ssd1306.draw(host.wait(200 * MS), i % 3);
    const { report, restarts } = await follow(inRealTime(boot("ssd1306", host.wait(SECOND)), WITHOUT_RESET));
    expect([restarts.length, report.status]).toEqual([1, "ok"]);
  });

  test("when a display that did not answer is plugged in", async () => {
    const host = new I2cHost(0x3c, 1000);
    host.answers = false;
    for (let i = 0; i < 40; i++) host.transfer([]).wait(MS);
    host.answers = true;
    const { report, reports } = await follow(inRealTime(boot("ssd1306", host.wait(7 * SECOND)).wait(SECOND)));
    expect([reports[0].findings[0].code, report.status]).toEqual(["i2c-nack", "ok"]);
  });
});

test("scrolling, dimming and going to sleep are no reset of the board", async () => {
  const host = boot("ssd1306", oled()).wait(SECOND);
  host.command(0x2e, 0x81, 1, 0xa3, 0, 64, 0x26, 0, 0, 0, 7, 0, 0xff, 0x2f).wait(SECOND);
  host.command(0x2e, 0xae, 0x8d, 0x10).wait(SECOND).command(0x8d, 0x14, 0xaf);
  expect((await follow(inRealTime(host, WITHOUT_RESET))).restarts).toEqual([]);
});

test("a display that is off while it starts up is not accused", async () => {
  const { statuses } = await follow(inRealTime(boot("st7735", new SpiHost(), 0).wait(2 * SECOND)));
  expect(statuses).toEqual(["ok"]);
});

test("stopping on an error keeps the traffic before it, and reads little after it", async () => {
  const host = boot("ssd1306", oled()).wait(3 * SECOND);
  const faultAt = host.wave.time / SECOND;
  host.wave.set("SDA", 0);
  const { report } = await follow(inRealTime(host.wait(8 * SECOND)), { ...RAW, stopsOnError: true });
  expect([report.findings[0].code, report.capture.start]).toEqual(["bus-stuck", 0]);
  expect(report.capture.end - faultAt).toBeLessThan(3);
});
