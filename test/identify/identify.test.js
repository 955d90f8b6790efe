import { expect, test } from "vitest";
import { I2cHost, SpiHost } from "../../captures/generator/buses.js";
import { FIRMWARE, runFirmware } from "../../captures/generator/firmware/index.js";
import { toStoredSigrok } from "../../captures/generator/formats.js";
import { CHIPS } from "../../src/chips/registry.js";
import { nameOf } from "../../src/identify/names.js";
import { analyze } from "../../src/index.js";
import { hostFor, repeat } from "../support.js";

const detect = async (capture, options) => (await analyze(toStoredSigrok(capture), options)).report;
const anonymous = (capture) => ({ ...capture, names: capture.names.map((_, i) => `Channel ${i}`) });
const working = (chip, bus) => runFirmware(FIRMWARE[chip], hostFor(chip, bus)).wave.sampled(4e6);

const RUNS = CHIPS.flatMap(({ id, family, buses }) =>
  Object.keys(buses).map((bus) => ({ id, family: family.id, bus })),
);

/** The picture of a capture that must be read as a working display. */
async function recognised(capture, id, bus, status = "ok") {
  const { report, image } = await analyze(toStoredSigrok(capture));
  expect({ ...report, fitting: [report.chip, ...report.detection.alternatives] }).toMatchObject({
    fitting: expect.arrayContaining([id]),
    bus,
    status,
    verdict: expect.stringMatching(/^The (captured )?traffic is valid for the \w+/),
    detection: { confidence: "sure" },
    screen: { unknownPixels: 0 },
  });
  return image({ style: "plain" }).rgba;
}

test.each(RUNS)("working $id firmware on $bus is recognised, and not accused", async ({ id, family, bus }) => {
  const capture = working(id, bus);
  const picture = await recognised(capture, id, bus);
  // A family's wires behave alike, so its first chip on each bus shows that they are found without names.
  if (RUNS.find((run) => run.family === family && run.bus === bus).id !== id) return;
  // Flat colours do not show the order of quad SPI's lines.
  const unnamed = await recognised(anonymous(capture), id, bus, bus === "qspi" ? "inconclusive" : "ok");
  expect(Buffer.compare(unnamed, picture)).toBe(0);
});

test("names that the lines contradict are overruled, and that is reported", async () => {
  const report = await detect({ ...working("ist7920", "spi4"), names: ["MOSI", "SCK", "CS", "DC", "RST"] });
  expect(report).toMatchObject({
    chip: "ist7920",
    status: "warning",
    findings: [{ code: "pins-swapped", message: 'SCL ("SCK"), SDA ("MOSI"), DC and CS are swapped.' }],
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
  expect([chip, detection.alternatives.includes("st7565"), status]).toEqual(["ssd1306", true, "inconclusive"]);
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

test.each([
  ["command/data", "dc"],
  ["D/nC", "dc"],
  ["D/C#", "dc"],
  ["D3 (D/C)", "dc"],
  ["LCD_CS", "cs", "display"],
  ["TFT-DC", "dc", "display"],
  ["chip select", "cs"],
  ["SD_CS", "cs", "neighbour"],
  ["SDCS", "cs", "neighbour"],
  ["T_CS", "cs", "neighbour"],
  ["SD_SCK", "scl"],
  ["PB1/SDA", "sda"],
  ["tb.lcd_wr_n", "wr", "display"],
  ["data", "sda"],
  ["Channel 3", undefined],
])("a channel named %s is taken for %s", (name, role, owner) => {
  expect([nameOf({ name })?.role, nameOf({ name })?.owner]).toEqual([role, owner]);
});

const inverting = (capture, pin) => {
  const mask = 1 << capture.names.indexOf(pin);
  return { ...capture, levels: capture.levels.map((levels) => levels ^ mask) };
};

test("a select that is active high is found without its name", async () => {
  const report = await detect(anonymous(inverting(working("st7565", "spi4"), "CS")));
  expect(report).toMatchObject({ chip: "st7565", status: "ok", pins: { cs2: "Channel 3" } });
});

test.each(["SCL", "SDA", "DC", "CS", "RST"])("%s can be given as inverted", async (pin) => {
  const role = pin.toLowerCase();
  const report = await detect(inverting(working("ist7920", "spi4"), pin), { pins: { [role]: `!${pin}` } });
  expect(report).toMatchObject({
    chip: "ist7920",
    status: "ok",
    flags: expect.arrayContaining([expect.stringContaining(`${role}=!${pin}`)]),
  });
});

test.each([true, false])("a memory card on the same bus is left out (named: %s)", async (isNamed) => {
  const host = new SpiHost({ pins: { SD_CS: 1, SCL: 0, SDA: 0, DC: 0, CS: 1 } });
  const send = host.send.bind(host);
  host.send = (isData, values) => {
    host.wave.set("SD_CS", 0);
    for (let i = 0; i < 200; i++) host.bits(i * 89 + 7, 8);
    host.wave.wait(1000).set("SD_CS", 1);
    return send(isData, values);
  };
  const capture = runFirmware(FIRMWARE.st7565, host).wave.sampled(2e6);
  const report = await detect(isNamed ? capture : anonymous(capture));
  expect(report).toMatchObject({ chip: "st7565", status: "ok", pins: { cs: isNamed ? "CS" : "Channel 4" } });
});

test.each([
  [0x3c, "fault", ["i2c-nack"]],
  [0x27, "fault", ["i2c-nack"]],
  [0x50, "inconclusive", []],
])("with no chip, silence at address %i gives %s", async (address, status, codes) => {
  const host = Object.assign(new I2cHost(address, 2500, { SCL: 1, SDA: 1 }), { answers: false });
  for (let i = 0; i < 40; i++) host.transfer([]).wait(1e6);
  const report = await detect(anonymous(host.wave.sampled(1e6)));
  expect([report.chip, report.bus, report.status, report.findings.map(({ code }) => code)]).toEqual([
    "none",
    "i2c",
    status,
    codes,
  ]);
});

test("a panel that no chip has is refused, and so is one that the chip found cannot drive", async () => {
  const capture = working("ssd1306", "spi4");
  await expect(detect(capture, { panel: "128x6a" })).rejects.toThrow(/No chip has a panel "128x6a"/);
  await expect(detect(capture, { panel: "20x4" })).rejects.toThrow(/The traffic is for the SSD1306/);
  await expect(detect(capture, { panel: "320x240" })).rejects.toThrow(/128x64 pixels at most/);
});

test.each(CHIPS.filter(({ panels }) => panels).map(({ id, buses }) => ({ id, buses: Object.keys(buses) })))(
  "the $id takes a panel of any size",
  async ({ id, buses }) => {
    const { screen } = await detect(working(id, buses[0]), { chip: id, bus: buses[0], panel: "48x16" });
    expect([screen.width, screen.height]).toEqual([48, 16]);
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
