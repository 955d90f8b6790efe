import { Readable } from "node:stream";
import { describe, expect, test } from "vitest";
import { I2cHost, ParallelHost, SpiHost } from "../../captures/generator/buses.js";
import { FIRMWARE, runFirmware, slowly } from "../../captures/generator/firmware/index.js";
import { toStoredSigrok, toVcd } from "../../captures/generator/formats.js";
import { analyze } from "../../src/index.js";
import { bytesOf, hostFor, MS } from "../support.js";

// Faults on the bench, read with no flags. Each is put into a working capture, whose picture is the intended one.

const RATE = 4e6;
const sampled = (chip, host, rate = RATE) => runFirmware(FIRMWARE[chip], host).wave.sampled(rate);
const working = (chip, bus) => sampled(chip, hostFor(chip, bus));
const pixels = (analysis, view) => Buffer.from(analysis.image({ view, style: "plain" }).rgba).toString("base64");
const read = (capture, options) => analyze(bytesOf(toVcd(capture)), options);
const faults = ({ report }) =>
  report.findings.filter(({ severity }) => severity !== "info").map(({ severity, code }) => `${severity} ${code}`);

const pictures = new Map();
async function rightPicture(chip, bus) {
  if (!pictures.has(chip + bus)) pictures.set(chip + bus, pixels(await read(working(chip, bus)), "glass"));
  return pictures.get(chip + bus);
}

const maskOf = ({ names }, pin) => 1 << names.indexOf(pin);
const changed = (capture, change) => ({ ...capture, levels: capture.levels.map(change) });
const inverted = (pin) => (capture) => changed(capture, (levels) => levels ^ maskOf(capture, pin));
const stuck =
  (pin, level, fromShare = 0) =>
  (capture) =>
    changed(capture, (levels, i) =>
      i < fromShare * capture.count ? levels : (levels & ~maskOf(capture, pin)) | (level * maskOf(capture, pin)),
    );
const swapped = (a, b) => (capture) => ({
  ...capture,
  names: capture.names.map((name) => (name === a ? b : name === b ? a : name)),
});
const shorted = (a, b) => (capture) => {
  const both = maskOf(capture, a) | maskOf(capture, b);
  return changed(capture, (levels) => ((levels & both) === both ? levels : levels & ~both));
};
const unnamed = (capture) => ({ ...capture, names: capture.names.map((_, i) => `Channel ${i}`) });

describe("lines that contradict their names", () => {
  test.each([
    ["ssd1306", "spi4", "SCL", "SDA"],
    ["ssd1306", "spi4", "DC", "CS"],
    ["ssd1306", "spi4", "DC", "RST"],
    ["st7565", "8080", "D2", "D5"],
    ["st7565", "8080", "WR", "DC"],
    ["hd44780", "6800", "D5", "D6"],
  ])("on the %s (%s), %s and %s swapped is a warning, and the picture stays", async (chip, bus, a, b) => {
    const analysis = await read(swapped(a, b)(working(chip, bus)));
    const { findings, screen, status } = analysis.report;
    expect([faults(analysis), status]).toEqual([["warning pins-swapped"], "warning"]);
    expect(findings[0].message).toMatch(new RegExp(`^(${a} and ${b}|${b} and ${a}) are swapped`));
    expect(findings[0].fix).toMatch(/wires .* swapped, or only the probes/);
    expect(screen.caveat).toMatch(/wires/);
    expect(pixels(analysis, "glass")).toBe(await rightPicture(chip, bus));
  });

  test("against --pins it is an error, and only the intended picture is right", async () => {
    const pins = { scl: "SCL", sda: "SDA", dc: "CS", cs: "DC", rst: "RST" };
    const analysis = await read(working("ssd1306", "spi4"), { pins });
    expect(faults(analysis)).toEqual(["error pins-swapped"]);
    expect(pixels(analysis, "glass")).not.toBe(await rightPicture("ssd1306", "spi4"));
    expect(pixels(analysis, "intended")).toBe(await rightPicture("ssd1306", "spi4"));
  });

  test.each([
    [true, "warning pins-swapped", /wires are right/],
    [false, "error pins-swapped", /No device acknowledges/],
  ])("on I2C the acknowledge (%s) tells the probes from the wires", async (answers, fault, fix) => {
    const analysis = await read(
      swapped("SCL", "SDA")(sampled("ssd1306", Object.assign(new I2cHost(0x3c), { answers }))),
    );
    expect([faults(analysis), analysis.report.findings[0].fix]).toEqual([[fault], expect.stringMatching(fix)]);
  });

  test.each([
    ["ssd1306", ["warning cs-inactive"]],
    ["ist7920", []],
  ])("a select named CS that is active high, on the %s, gives %j", async (chip, expected) => {
    const analysis = await read(inverted("CS")(working(chip, "spi4")));
    expect(faults(analysis)).toEqual(expected);
    expect(pixels(analysis, "glass")).toBe(await rightPicture(chip, "spi4"));
  });
});

test.each([
  ["ssd1306", "spi4", "reset-held", stuck("RST", 0)],
  ["ssd1306", "spi4", "cs-inactive", stuck("CS", 1)],
  ["ssd1306", "spi4", "dc-stuck", inverted("DC")],
  ["ssd1306", "spi4", "line-inverted", inverted("SDA")],
  ["st7565", "6800", "rw-high", stuck("RW", 1)],
])("the %s on %s hears %s, and the intended view undoes it", async (chip, bus, code, spoil) => {
  const analysis = await read(spoil(working(chip, bus)));
  expect(faults(analysis)).toEqual([`error ${code}`]);
  expect(pixels(analysis, "glass")).not.toBe(await rightPicture(chip, bus));
  expect(pixels(analysis, "intended")).toBe(await rightPicture(chip, bus));
});

test.each([
  ["ssd1306", "spi4", "data-stuck", /^SDA never changes/, stuck("SDA", 0)],
  ["ssd1306", "i2c", "data-stuck", /^SDA never changes/, stuck("SDA", 1)],
  ["ssd1306", "spi4", "no-clock", /^SCL never pulses/, stuck("SCL", 0)],
  ["st7565", "8080", "no-clock", /^WR never pulses/, stuck("WR", 1)],
  ["st7565", "8080", "data-stuck", /^D3 never changes/, stuck("D3", 0)],
  ["st7565", "8080", "data-stuck", /^D1 and D2 are always at the same level/, shorted("D1", "D2")],
  ["hd44780", "6800", "data-stuck", /^D6 never changes/, stuck("D6", 1)],
  ["st7735", "8080", "dc-stuck", /^DC is stuck low/, stuck("DC", 0)],
  ["st7565", "spi4", "data-stuck", /^SDA stops changing/, stuck("SDA", 0, 0.5)],
  ["st7565", "spi4", "no-clock", /^SCL stops/, stuck("SCL", 0, 0.5)],
  ["st7565", "spi4", "cs-inactive", /stops going active/, stuck("CS", 1, 0.5)],
])("a dead line on the %s (%s) is named as %s: %s", async (chip, bus, code, message, spoil) => {
  const { findings, status } = (await read(spoil(working(chip, bus)))).report;
  expect(findings[0]).toMatchObject({ code, message: expect.stringMatching(message) });
  expect(["fault", "warning"]).toContain(status);
});

test("with --chip, a stuck data line is not blamed on the state that it leaves", async () => {
  expect(faults(await read(stuck("D0", 0)(working("st7565", "8080")), { chip: "st7565" }))).toEqual([
    "error data-stuck",
  ]);
});

test("text that leaves D7 low is no stuck line", async () => {
  const host = slowly(new ParallelHost({ style: "6800" }), false, [0x38, 0x0c, 0x06, 0x01]).wait(3 * MS);
  expect(faults(await read(slowly(host, true, "The quick brown fox jumps over").wave.sampled(RATE)))).toEqual([]);
});

test("a missing Display On is undone in the intended view, from a stream too", async () => {
  const host = runFirmware({ ...FIRMWARE.ist7920, switchOn() {} }, hostFor("ist7920", "spi4"));
  const analysis = await analyze(Readable.from([toStoredSigrok(host.wave.sampled(RATE))]));
  expect(faults(analysis)).toEqual(["error display-off"]);
  expect(pixels(analysis, "intended")).toBe(await rightPicture("ist7920", "spi4"));
});

test("with no reset in the capture, an initialisation without Display On is a warning", async () => {
  const host = new SpiHost({ pins: { SCL: 0, SDA: 0, DC: 0, CS: 1 } });
  host.command(0xd5, 0x80, 0xa8, 0x3f, 0xd3, 0, 0x40, 0x8d, 0x14, 0xa1, 0xc8, 0xda, 0x12, 0x81, 0xcf, 0xa4, 0xa6);
  FIRMWARE.ssd1306.draw(host, 0);
  host.wait(100 * MS);
  expect(faults(await read(host.wave.sampled(RATE)))).toEqual(["warning display-off"]);
});

test("I2C transfers with no control bytes are named, with the chip", async () => {
  const host = new I2cHost(0x3c);
  host.send = (_, values) => host.transfer(values);
  const analysis = await read(sampled("ssd1306", host));
  expect([faults(analysis), analysis.report.chip]).toEqual([["error i2c-control-byte"], "ssd1306"]);
});

describe("one clock too many or too few", () => {
  /** `spoil` sends data byte number 700 in its own way. */
  function slipping(spoil) {
    const host = Object.assign(new SpiHost(), { gap: 3000 });
    const word = host.word.bind(host);
    let count = 0;
    host.word = (isData, value) => {
      if (!isData || ++count !== 700) return word(isData, value);
      host.slipTime = host.wave.time / 1e9;
      return spoil(host, value).wait(host.gap);
    };
    return host;
  }

  test("an extra one is placed, and the intended view leaves it out", async () => {
    const host = slipping((spi, value) => spi.bits(value >> 7, 1).bits(value, 8));
    const analysis = await read(sampled("st7565", host));
    const [{ code, message, time }] = analysis.report.findings;
    expect([code, message]).toEqual(["partial-word", expect.stringContaining("1 clock too many")]);
    expect(time).toBeCloseTo(host.slipTime, 5);
    expect(pixels(analysis, "intended")).toBe(await rightPicture("st7565", "spi4"));
  });

  test("a lost one is named", async () => {
    const { findings } = (
      await read(
        sampled(
          "st7565",
          slipping((spi, value) => spi.bits(value, 7)),
        ),
      )
    ).report;
    expect(findings[0].message).toContain("1 clock too few");
  });

  test("a spare one in every transfer is the host's habit", async () => {
    const host = new SpiHost();
    const select = host.select.bind(host);
    host.select = (isActive) => (isActive ? select(true) : host.bits(0, 1) && select(false));
    expect((await read(sampled("st7565", host))).report.status).toBe("ok");
  });
});

describe("what only the analyzer may have seen", () => {
  /** Flips the pin for one sample, `delay` samples after the clock's 2000th edge. */
  function spiked(capture, pin, delay) {
    const [samples, levels] = [capture.samples, capture.levels].map((all) => [...all.subarray(0, capture.count)]);
    const edges = [...levels.keys()].filter((i) => i && (levels[i] ^ levels[i - 1]) & maskOf(capture, "SCL"));
    const at = edges[2000];
    samples.splice(at + 1, 0, samples[at] + delay, samples[at] + delay + 1);
    levels.splice(at + 1, 0, levels[at] ^ maskOf(capture, pin), levels[at]);
    return { ...capture, samples, levels, count: capture.count + 2 };
  }

  test.each([
    ["SCL", 1],
    ["SCL", 12],
    ["CS", 1],
    ["DC", 5],
    ["RST", 5],
  ])("a spike on %s, %i samples after a clock edge, is removed and counted", async (pin, delay) => {
    const analysis = await read(spiked(sampled("st7565", new SpiHost(), 25e6), pin, delay));
    expect(faults(analysis)).toEqual(["warning glitches"]);
    expect(analysis.report.findings[0].evidence).toMatch(new RegExp(`1 on ${pin};.*may have seen`));
    expect(pixels(analysis, "glass")).toBe(await rightPicture("st7565", "spi4"));
  });

  test("a clock that speeds up to one sample a phase is no spike", async () => {
    const host = new SpiHost({ half: 2000 });
    FIRMWARE.ist7920.init(host);
    host.half = 250;
    FIRMWARE.ist7920.draw(host, 0);
    const analysis = await read(FIRMWARE.ist7920.switchOn(host).wait(MS).wave.sampled(RATE));
    expect(analysis.report.findings.map(({ code }) => code)).not.toContain("glitches");
    expect(analysis.report.screen.unknownPixels).toBe(0);
  });

  test("a touch controller's select on wires of its own is no second talker", async () => {
    const capture = sampled("st7565", new SpiHost({ pins: { SCL: 0, SDA: 0, DC: 0, CS: 1, RST: 1, T_CS: 1 } }));
    const polled = changed(capture, (levels, i) => (i % 1000 < 45 ? levels & ~maskOf(capture, "T_CS") : levels));
    expect((await read(polled)).report.status).toBe("ok");
  });

  test("an open input that echoes the clock is left out", async () => {
    const host = new SpiHost({ pins: { OPEN: 0, SCL: 0, SDA: 0, DC: 0, CS: 1 } });
    const { wave } = host;
    let pulses = 0;
    host.bits = (value, count) => {
      for (let bit = count - 1; bit >= 0; bit--) {
        wave
          .set("SDA", (value >> bit) & 1)
          .wait(750)
          .set("SCL", 1)
          .wait(250)
          .set("OPEN", ++pulses % 10 > 0);
        wave.wait(750).set("SCL", 0).wait(250).set("OPEN", 0);
      }
      return host;
    };
    const { status, pins, detection } = (await read(unnamed(sampled("st7565", host)))).report;
    expect([status, pins.scl]).toEqual(["ok", "Channel 1"]);
    expect(detection.reasons.join()).toMatch(/"Channel 0".* (echoes|copies|repeats|follows)/);
  });
});

describe("a fault does not hide the chip", () => {
  test("a few unlisted opcodes leave it likely, and make no wrong-chip error", async () => {
    const usual = [
      0xd5, 0x80, 0xa8, 0x3f, 0xd3, 0, 0x40, 0xda, 0x12, 0x81, 0xcf, 0xd9, 0xf1, 0xdb, 0x30, 0xa4, 0xa6, 0x2e,
    ];
    const init = (host) =>
      FIRMWARE.ssd1306
        .init(host)
        .command(0xf1, 0xf5)
        .wait(10 * MS)
        .command(...usual);
    const capture = runFirmware({ ...FIRMWARE.ssd1306, init }, hostFor("ssd1306", "spi4")).wave.sampled(RATE);
    for (const options of [{}, { chip: "ssd1306" }]) {
      const analysis = await read(capture, options);
      expect(faults(analysis)).toEqual(["warning unknown-command"]);
      expect(pixels(analysis, "glass")).toBe(await rightPicture("ssd1306", "spi4"));
    }
  });

  test("an initialisation identifies it, after and before windows that lie outside RAM", async () => {
    const host = hostFor("st7735", "8080");
    const badWindow = () =>
      host.command(0x2a).data([21, 0, 30, 0]).command(0x2b).data([46, 0]).command(0x2c).data(new Array(200).fill(31));
    badWindow();
    // The ST7735R's frame rate, inversion, power and gamma commands, each with its number of parameters.
    const lengths = {
      177: 3,
      178: 3,
      179: 6,
      180: 1,
      192: 3,
      193: 1,
      194: 2,
      195: 2,
      196: 2,
      197: 1,
      224: 16,
      225: 16,
    };
    FIRMWARE.st7735.init(host);
    for (const [opcode, length] of Object.entries(lengths))
      host.command(Number(opcode)).data(new Array(length).fill(2));
    const { chip, findings } = (await read(badWindow().wait(MS).wave.sampled(RATE))).report;
    expect([chip, findings.map(({ code }) => code)]).toEqual(["st7735", expect.arrayContaining(["address-range"])]);
  });

  test("traffic that stops making sense for no known reason is not ok, and says when", async () => {
    const host = runFirmware(FIRMWARE.ssd1306, hostFor("ssd1306", "spi4")).wait(300 * MS);
    const began = host.wave.time / 1e9;
    const { findings, status } = (await read(host.command(0xf1, 0xf7).wait(MS).wave.sampled(RATE))).report;
    expect([status, findings[0].code, findings[0].time]).toEqual(["warning", "unexplained", expect.closeTo(began, 4)]);
  });
});

describe("wires with no names", () => {
  const shuffled = (capture, order) => {
    const bits = order.map((name) => capture.names.indexOf(name));
    const moved = changed(capture, (levels) => bits.reduce((all, bit, i) => all | (((levels >> bit) & 1) << i), 0));
    return unnamed({ ...moved, names: order });
  };

  test("four data lines in any order, with rows of spaces, are found", async () => {
    const host = new ParallelHost({ style: "6800", width: 4 });
    FIRMWARE.hd44780.init(host);
    slowly(slowly(host, false, [0x0c, 0x80]), true, "Hello, world!".padEnd(80));
    const { report } = await read(shuffled(host.wave.sampled(RATE), ["DC", "E", "D6", "D4", "D7", "D5"]));
    expect(report).toMatchObject({ status: "ok", pins: { d6: "Channel 2", d4: "Channel 3", d7: "Channel 4" } });
  });

  test("the strobe is told from a select that pulses with it", async () => {
    const host = new ParallelHost({ style: "8080", without: ["RD", "RST"] });
    const send = host.send.bind(host);
    host.send = (isData, values) => values.reduce((_, value) => send(isData, [value]), host);
    const order = ["CS", "WR", "DC", "D0", "D1", "D2", "D3", "D4", "D5", "D6", "D7"];
    const { report } = await read(shuffled(sampled("st7565", host), order));
    expect(report).toMatchObject({ status: "ok", pins: { cs: "Channel 0", wr: "Channel 1" } });
  });
});

test("named data lines that stay still in a short capture are still the bus", async () => {
  const host = slowly(new ParallelHost({ style: "6800" }), false, [0x30, 0x30, 0x30, 0x80]);
  const { report } = await read(slowly(host, true, "0000").wave.sampled(RATE));
  expect([report.bus, report.pins.e, report.pins.d7]).toEqual(["6800", "E", "D7"]);
});
