import { expect, test } from "vitest";
import { SpiHost } from "../../captures/generator/buses.js";
import { FIRMWARE, runFirmware } from "../../captures/generator/firmware/index.js";
import { decode, MS } from "../support.js";
import { briefFirmware, diagnosisOf } from "./support.js";

const judge = (chip, bus, host, options) => decode(host, { chip, bus, rate: 4e6, ...options });
const running = (chip, host) => runFirmware(FIRMWARE[chip], host).wait(300 * MS);
const SD_START = [0xff, 0xff, 0x40, 0, 0, 0, 0, 0x95, 0xff, 0x48, 0, 0, 1, 0xaa, 0x87, 0xff, 0x77, 0xe9, 0x9b];

test("pixels that run as commands because D/C falls early are no missing Sleep Out", async () => {
  const host = runFirmware(
    briefFirmware("st7735"),
    new SpiHost({ half: 500, pins: { SCL: 0, SDA: 0, DC: 0, RST: 1 } }),
  );
  host
    .command(0x2c)
    .data([0x84])
    .bits(0x10 >> 5, 3)
    .wave.set("DC", 0);
  host.bits(0x10, 5).wait(MS);
  const { errors, report } = await judge("st7735", "spi4", host);
  expect([errors, report.findings[0].consequences.map(({ code }) => code)]).toEqual([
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
  (chip) => {
    let began;
    const report = diagnosisOf({
      chip,
      send(host) {
        began = running(chip, host).now / 1e9;
        FIRMWARE[chip].draw(host.command(...SD_START), 1);
      },
    });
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
  "a pulse on the %s's reset mid-run is the cause of its dark screen",
  (chip) => {
    const send = (host) => FIRMWARE[chip].draw(running(chip, host).reset(20_000, 200 * MS), 1);
    const report = diagnosisOf({ chip, send });
    expect(report.findings[0]).toMatchObject({
      code: "reset-glitch",
      evidence: expect.stringContaining("low for 20 µs"),
    });
    expect(report.lastGoodFrame).not.toBeNull();
  },
);

test("a reset that a new initialisation follows is no glitch", () => {
  expect(diagnosisOf({ send: (host) => running("ssd1306", running("ssd1306", host)) }).codes).toEqual([]);
});
