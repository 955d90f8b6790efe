import { describe, expect, test } from "vitest";
import { SpiHost } from "../../captures/generator/buses.js";
import { FIRMWARE, register, runFirmware, slowly } from "../../captures/generator/firmware/index.js";
import { decode, hostFor, MS, repeat } from "../support.js";
import { briefFirmware, diagnosisOf } from "./support.js";

const USUAL_BUS = {
  ist3931: "spi4",
  ist7920: "spi4",
  ist3088: "8080",
  a31w33128: "spi4",
  aip31068: "spi3",
  hd44780: "6800",
  ssd1306: "spi4",
  sh1106: "spi4",
  st7565: "spi4",
  st7735: "8080",
};
const CHIPS = Object.keys(USUAL_BUS);
const working = (chip, host = hostFor(chip, USUAL_BUS[chip])) => runFirmware(briefFirmware(chip), host);
const fromWords = (chip, send, spec) => diagnosisOf({ chip, bus: USUAL_BUS[chip], send, ...spec });
const judge = (chip, host, options) => decode(host, { chip, bus: USUAL_BUS[chip], rate: 4e6, ...options });

/** A host whose pin does not do as it is told. */
function faulty(chip, pin, levelFor) {
  const host = hostFor(chip, USUAL_BUS[chip]);
  const set = host.wave.set.bind(host.wave);
  host.wave.set = (name, level) => set(name, name === pin ? levelFor(level) : level);
  host.wave.set(pin, pin === "DC" ? 0 : 1);
  return host;
}

describe.each(CHIPS)("on the %s", (chip) => {
  const pins = hostFor(chip, USUAL_BUS[chip]).wave.names;

  test("a display that is never switched on is the one error", () => {
    const send = (host) => runFirmware({ ...FIRMWARE[chip], switchOn() {} }, host);
    expect(fromWords(chip, send).errors).toEqual(["display-off"]);
  });

  test.each(
    [
      ["DC", "stuck low", () => 0, "dc-stuck"],
      ["DC", "stuck high", () => 1, "dc-stuck"],
      ["DC", "inverted", (level) => !level, "dc-stuck"],
      ["CS", "inverted", (level) => !level, "cs-inactive"],
      ["RST", "stuck low", () => 0, "reset-held"],
    ].filter(([pin, fault]) => pins.includes(pin) && (chip !== "hd44780" || fault === "stuck low")),
  )("%s %s is one finding, with its consequences folded under it", async (pin, _, levelFor, code) => {
    const host = working(chip, faulty(chip, pin, levelFor));
    expect((await judge(chip, host)).codes).toEqual([code]);
  });
});

test.each([
  ["ist3931", (host) => host.command(0x39), "sleep"],
  ["ist7920", (host) => host.command(0x3b), "sleep"],
  ["ist3088", (host) => register(host, 0x03, 0x71), "sleep"],
  ["st7565", (host) => host.command(0xae, 0xa5), "sleep"],
  ["st7735", (host) => host.command(0x10), "sleep"],
  ["ist3931", (host) => host.command(0x2c), "lcd-power-off"],
  ["ist3088", (host) => register(host, 0x03, 0), "lcd-power-off"],
  ["a31w33128", (host) => host.command(0x24), "lcd-power-off"],
  ["st7565", (host) => host.command(0x28), "lcd-power-off"],
  ["ist7920", (host) => host.command(0x66), "all-pixels-on"],
  ["ssd1306", (host) => host.command(0xa5), "all-pixels-on"],
  ["ist3931", (host) => host.command(0x35, 0xb1, 200), "vlcd-out-of-range"],
  ["ist3088", (host) => register(register(host, 0x05, 255), 0x36, 63), "vlcd-out-of-range"],
  ["ist7920", (host) => host.command(0x88, 0x88, 0x88, 0x88), "test-mode"],
])("the %s is found left in a state that hides the picture (%#)", (chip, spoil, code) => {
  expect(fromWords(chip, (host) => spoil(runFirmware(FIRMWARE[chip], host))).errors).toEqual([code]);
});

test.each([
  ["a command cut short", (host) => host.command(0xb1).data([1]), "command-cut-short"],
  ["an unknown opcode", (host) => host.command(0x55), "unknown-command"],
  ["a reserved value", (host) => host.command(0x90, 100), "reserved-value"],
  ["an address outside RAM", (host) => host.command(0x01, 20), "address-range"],
  [
    "a picture wiped at the end",
    (host) =>
      host
        .wait(300 * MS)
        .command(0xc0, 0, 0x01, 0)
        .data(repeat(0, 2048)),
    "blank-picture",
  ],
  ["sleep with the booster high", (host) => host.command(0x39).wait(MS).command(0x38), "power-sequence"],
  ["switching off after the picture was seen", (host) => host.wait(500 * MS).command(0x3c), "display-off"],
])("%s is a warning", (_, spoil, code) => {
  const send = (host) => spoil(runFirmware(FIRMWARE.ist7920, host));
  expect(fromWords("ist7920", send)).toMatchObject({ codes: [code], errors: [] });
});

test.each([
  ["a31w33128", false],
  ["ist7920", true],
  ["ssd1306", true],
])("bytes sent to the %s in the other bit order are recognised", async (chip, lsbFirst) => {
  expect((await judge(chip, working(chip, new SpiHost({ lsbFirst })))).codes).toEqual(["bit-order"]);
});

test("another modelled chip's traffic is named", async () => {
  expect((await judge("ist3931", working("ssd1306"))).report.findings[0]).toMatchObject({
    code: "wrong-chip",
    severity: "error",
    message: expect.stringContaining("SSD1306"),
  });
});

test.each([
  ["spi4", { scl: "SDA", sda: "SCL", dc: "DC", cs: "CS" }],
  ["spi4", { scl: "SCL", sda: "SDA", dc: "CS", cs: "DC" }],
  ["i2c", { scl: "SDA", sda: "SCL" }],
])("swapped pins on %s are recognised (%#)", async (bus, pins) => {
  expect((await judge("ssd1306", runFirmware(FIRMWARE.ssd1306, hostFor("ssd1306", bus)), { bus, pins })).codes).toEqual(
    ["pins-swapped"],
  );
});

test.each([5e6, 6e6, 7e6])("a 4.3 MHz clock sampled at %d Hz is blamed on the capture", async (rate) => {
  const { codes, errors, report } = await judge("ist3931", runFirmware(FIRMWARE.ist3931, new SpiHost({ half: 116 })), {
    rate,
  });
  expect([codes, errors, report.status]).toEqual([["undersampled"], [], "inconclusive"]);
});

test.each([
  ["ssd1306", 4e6],
  ["ssd1306", 5e6],
  ["ssd1306", 6e6],
  ["ist3931", 8e6],
])("so is a %s's initialisation alone at %d Hz, though its few transfers all end alike", async (chip, rate) => {
  const host = new SpiHost({ half: 116 });
  FIRMWARE[chip].init(host);
  FIRMWARE[chip].switchOn(host);
  const { codes, errors } = await judge(chip, host, { rate });
  expect([codes, errors]).toEqual([["undersampled"], []]);
});

test("no finding rests on an assumed setting", async () => {
  const host = slowly(slowly(hostFor("aip31068", "i2c"), false, [0x80]), true, "Hi");
  expect((await decode(host, { chip: "aip31068", bus: "i2c" })).errors).toEqual([]);
  expect((await decode(host, { chip: "aip31068", bus: "i2c", fromPowerOn: true })).errors).toEqual(["display-off"]);
});

test("an external supply makes the chip's own power circuits irrelevant", async () => {
  const { codes, lit } = await judge("st7565", runFirmware(FIRMWARE.st7565, hostFor("st7565", "8080")).command(0x28), {
    bus: "8080",
    externalSupply: true,
  });
  expect([codes, lit().length > 0]).toEqual([[], true]);
});

test.each(["spi4", "8080", "i2c"])(
  "a capture on %s that stops in the middle of the first picture accuses nobody",
  async (bus) => {
    const host = hostFor("ist7920", bus);
    FIRMWARE.ist7920.init(host);
    host.command(0xc0, 0, 0x01, 0).data(repeat(0x55, 300));
    expect(await decode(host, { chip: "ist7920", bus })).toMatchObject({ codes: ["display-off"], errors: [] });
  },
);
