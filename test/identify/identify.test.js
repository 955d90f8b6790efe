import { expect, test } from "vitest";
import { I2cHost, SpiHost } from "../../captures/generator/buses.js";
import { FIRMWARE, runFirmware } from "../../captures/generator/firmware/index.js";
import { toSigrok } from "../../captures/generator/formats.js";
import { analyze, listChips } from "../../src/index.js";
import { hostFor, repeat } from "../support.js";

const PAIRS = listChips().flatMap(({ id, buses }) => buses.map((bus) => [id, bus]));
const detect = async (capture, options) => (await analyze(toSigrok(capture), options)).report;
const anonymous = (capture) => ({ ...capture, names: capture.names.map((_, i) => `Channel ${i}`) });
const working = (chip, bus) => runFirmware(FIRMWARE[chip], hostFor(chip, bus)).wave.sampled(4e6);

test.each(PAIRS)("working %s firmware on %s is recognised without names, and not accused", async (chip, bus) => {
  const capture = working(chip, bus);
  const [named, unnamed] = [await analyze(toSigrok(capture)), await analyze(toSigrok(anonymous(capture)))];
  for (const { report } of [named, unnamed])
    expect(report).toMatchObject({ chip, bus, status: "ok", screen: { unknownPixels: 0 } });
  expect(Buffer.compare(unnamed.image({ style: "plain" }).rgba, named.image({ style: "plain" }).rgba)).toBe(0);
});

test("behaviour overrules names that mislead", async () => {
  const report = await detect({ ...working("ist7920", "spi4"), names: ["MOSI", "SCK", "CS", "DC", "RST"] });
  expect(report).toMatchObject({
    chip: "ist7920",
    status: "ok",
    pins: { scl: "MOSI", sda: "SCK", dc: "CS", cs: "DC" },
  });
});

test("a busy unrelated channel, long before the display's traffic, is passed over", async () => {
  const host = new SpiHost({ pins: { PWM: 0, IDLE: 1, SCL: 0, SDA: 0, DC: 0, CS: 1 } });
  for (let i = 0; i < 80_000; i++) host.wave.set("PWM", i % 2).wait(1000);
  const { chip, pins } = await detect(anonymous(runFirmware(FIRMWARE.st7565, host).wave.sampled(2e6)));
  expect([chip, pins]).toEqual(["st7565", { scl: "Channel 2", sda: "Channel 3", dc: "Channel 4", cs: "Channel 5" }]);
});

test("the display's address is found among busier neighbours", async () => {
  const host = new I2cHost(0x3e, 2500, { SCL: 1, SDA: 1 });
  for (let i = 0; i < 50; i++) host.transfer([i, 0x55, 0xaa], 0x62);
  expect(await detect(runFirmware(FIRMWARE.aip31068, host).wave.sampled(1e6))).toMatchObject({
    chip: "aip31068",
    address: 0x3e,
  });
});

test("any subset of the flags may be given, and wins", async () => {
  const capture = anonymous(working("ssd1306", "spi4"));
  expect(await detect(capture, { pins: { scl: 0 } })).toMatchObject({ chip: "ssd1306", pins: { dc: "Channel 2" } });
  expect(await detect(capture, { chip: "sh1106" })).toMatchObject({ chip: "sh1106", bus: "spi4" });
  expect((await detect(capture, { pins: { scl: 0, sda: 1, dc: 2 } })).pins).toEqual({
    scl: "Channel 0",
    sda: "Channel 1",
    dc: "Channel 2",
  });
});

test("chips that read the traffic alike are both named, and neither's limits are held against it", async () => {
  const host = new SpiHost({ half: 20 });
  for (let page = 0; page < 8; page++) host.command(0xb0 | page, 0x10, 0).data(repeat(page, 128));
  const { chip, detection, status } = await detect(host.wave.sampled(200e6));
  expect([chip, detection.alternatives.includes("st7565"), status]).toEqual(["ssd1306", true, "ok"]);
});

test("where no chip fits, the words are still there", async () => {
  const host = new SpiHost();
  for (let i = 0; i < 40; i++) host.command(0xf1 + (i % 7), 0x9b).data([i, 0x85, 0xc3]);
  expect(await detect(host.wave.sampled(2e6))).toMatchObject({
    chip: "none",
    bus: "spi4",
    status: "inconclusive",
    counts: { words: 200 },
  });
});

test.each([1, 2, 3, 4, 5, 6, 7, 8])(
  "random traffic (seed %i) is taken for no chip, and accused of nothing",
  async (seed) => {
    let state = seed;
    const random = (limit) => {
      state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
      return (state >>> 16) % limit;
    };
    const host = hostFor("ist7920", ["spi4", "spi3", "8080", "6800"][seed % 4]);
    for (let i = 0; i < 120; i++)
      host
        .send(
          i % 2 === 1,
          Array.from({ length: 1 + random(4) }, () => random(256)),
        )
        .wait(random(50) * 1000);
    expect(await detect(anonymous(host.wave.sampled(4e6)))).toMatchObject({ chip: "none", status: "inconclusive" });
  },
);

test("an unnamed select that ends early is still found, and an unnamed idle line is pointed out", async () => {
  const host = new SpiHost({ pins: { SCL: 0, SDA: 0, DC: 0, CS: 1, RST: 1, SPARE: 0 } });
  host.send = (isData, values) => {
    host.wave.set("DC", isData);
    for (const value of values)
      host
        .select(true)
        .bits(value >> 1, 7)
        .select(false)
        .bits(value, 1);
    return host;
  };
  const { findings, detection } = await detect(anonymous(runFirmware(FIRMWARE.ist3931, host).wave.sampled(4e6)));
  expect([findings[0].code, detection.reasons[1]]).toEqual(["partial-word", expect.stringContaining('"Channel 5"')]);
});
