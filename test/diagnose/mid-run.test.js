import { expect, test } from "vitest";
import { SpiHost } from "../../captures/generator/buses.js";
import { FIRMWARE, runFirmware } from "../../captures/generator/firmware/index.js";
import { decode, hostFor, MS } from "../support.js";

const judge = (chip, bus, host, options) => decode(host, { chip, bus, rate: 4e6, ...options });
const running = (chip, host) => runFirmware(FIRMWARE[chip], host).wait(300 * MS);
const SD_START = [0xff, 0xff, 0x40, 0, 0, 0, 0, 0x95, 0xff, 0x48, 0, 0, 1, 0xaa, 0x87, 0xff, 0x77, 0xe9, 0x9b];

test("pixels that run as commands because D/C falls early are no missing Sleep Out", async () => {
  const host = running("st7735", new SpiHost({ half: 500, pins: { SCL: 0, SDA: 0, DC: 0, RST: 1 } }));
  host
    .command(0x2c)
    .data([0x84])
    .bits(0x10 >> 5, 3)
    .wave.set("DC", 0);
  host.bits(0x10, 5).wait(MS);
  const { codes, report } = await judge("st7735", "spi4", host);
  expect([codes, report.findings[0].consequences.map(({ code }) => code)]).toEqual([
    ["dc-early"],
    expect.arrayContaining(["sleep"]),
  ]);
});

test("D/C that is set late in each byte, and harms nothing, is no fault", async () => {
  const host = new SpiHost();
  host.word = (isData, value) => {
    host.bits(value >> 4, 4).wave.set("DC", isData);
    return host.bits(value, 4);
  };
  expect((await judge("ist7920", "spi4", running("ist7920", host))).report.status).toBe("ok");
});

test.each(["st7565", "ssd1306", "ist7920"])(
  "a card's start-up that the %s hears is the cause, with the last good frame",
  async (chip) => {
    const host = running(chip, hostFor(chip, "spi4"));
    const began = host.wave.time / 1e9;
    FIRMWARE[chip].draw(host.command(...SD_START), 1);
    const { report } = await judge(chip, "spi4", host);
    expect(report.findings[0]).toMatchObject({
      code: "foreign-traffic",
      severity: "error",
      time: expect.closeTo(began, 3),
    });
    expect(report.lastGoodFrame).toBeLessThan(began - 0.2);
  },
);

test("a named neighbour that is selected along with the display is found even where its bytes pass as pixels", async () => {
  const host = running("st7565", new SpiHost({ pins: { SCL: 0, SDA: 0, DC: 0, CS: 1, SD_CS: 1 } }));
  host.command(0xb0, 0x10, 0).wave.set("SD_CS", 0);
  host.data(SD_START).wave.set("SD_CS", 1);
  const { report } = await judge("st7565", "spi4", host, { pins: { scl: "SCL", sda: "SDA", dc: "DC", cs: "CS" } });
  expect(report.findings[0]).toMatchObject({
    code: "foreign-traffic",
    evidence: expect.stringContaining('"SD_CS" is low for 152 clocks'),
  });
});

test.each(["ssd1306", "st7565", "ist3931", "st7735"])(
  "a pulse on the %s's reset mid-run is the cause of its dark glass",
  async (chip) => {
    const host = running(chip, hostFor(chip, "spi4")).reset(20_000, 200 * MS);
    FIRMWARE[chip].draw(host, 1);
    const { report } = await judge(chip, "spi4", host.wait(MS));
    expect(report.findings[0]).toMatchObject({
      code: "reset-glitch",
      evidence: expect.stringContaining("low for 20 µs"),
    });
    expect(report.lastGoodFrame).not.toBeNull();
  },
);

test("a reset that a new initialisation follows is no glitch", async () => {
  const host = running("ssd1306", running("ssd1306", hostFor("ssd1306", "spi4")));
  expect((await judge("ssd1306", "spi4", host)).codes).toEqual([]);
});

test.each(["SDA", "SCL"])("%s held low is reported, with how long", async (pin) => {
  const host = running("ssd1306", hostFor("ssd1306", "i2c"));
  host.wave
    .set(pin, 0)
    .wait(500 * MS)
    .set("RST", 1);
  const { report } = await judge("ssd1306", "i2c", host);
  expect(report.findings[0]).toMatchObject({
    code: "bus-stuck",
    severity: "error",
    evidence: expect.stringContaining("low for 500 ms"),
  });
});

test("bytes at another clock rate are another device's, even where they pass as pixels", async () => {
  const host = running("ist7920", new SpiHost({ half: 500 }));
  host.half = 2000;
  host.data(SD_START);
  host.half = 500;
  FIRMWARE.ist7920.draw(host, 1);
  expect((await judge("ist7920", "spi4", host)).report.findings[0]).toMatchObject({
    code: "foreign-traffic",
    severity: "warning",
    evidence: expect.stringContaining("19 words take 28 µs each, and the display's own 7 µs"),
  });
});

test("a driver that speeds up after its initialisation is no second device", async () => {
  const host = new SpiHost({ half: 2000 });
  FIRMWARE.ist7920.init(host);
  host.half = 500;
  FIRMWARE.ist7920.draw(host, 1);
  FIRMWARE.ist7920.switchOn(host).wait(MS);
  expect((await judge("ist7920", "spi4", host)).report.status).toBe("ok");
});
