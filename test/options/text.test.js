import { expect, test } from "vitest";
import { SpiHost } from "../../captures/generator/buses.js";
import { FIRMWARE, hostFor, runFirmware } from "../../captures/generator/firmware/index.js";
import { toSigrok } from "../../captures/generator/formats.js";
import { analyze, InputError } from "../../src/index.js";
import { checkOptions } from "../../src/options/options.js";
import { optionsFromText } from "../../src/options/text.js";

test.each([
  ...["3V3", "3.3", "3,3 V", "3300mV"].map((vdd) => [{ vdd }, { vdd: 3.3 }]),
  [{ vdd: "5V" }, { vdd: 5 }],
  ...["128X32", "128×32", "128 x 32"].map((panel) => [{ panel }, { panel: "128x32" }]),
  [{ panel: '{"seg": "127-0", "com": "0-63"}' }, { panel: { seg: "127-0", com: "0-63" } }],
  [{ chip: "ST7735S" }, { chip: "st7735s" }],
  [{ chip: "ST7565R" }, { chip: "st7565r" }],
  [{ chip: "HD44780U" }, { chip: "hd44780u" }],
  [{ bus: "I²C" }, { bus: "i2c" }],
  [{ bus: "4-wire SPI" }, { bus: "spi4" }],
  [{ pins: "SCK=D0,mosi=D1,D/C=D2,res=!D3" }, { pins: { scl: "D0", sda: "D1", dc: "D2", rst: "!D3" } }],
  [{ pins: ["clk=SCL (a, b)", "sda=~1", "DB4=4"] }, { pins: { scl: "SCL (a, b)", sda: "~1", d4: "4" } }],
  ...["0x3c", "3Ch", "3c", "60"].map((address) => [{ address }, { address: 0x3c }]),
  [{ at: "0,001" }, { at: 0.001 }],
  [{ glitch: "2 usec" }, { glitchNs: 2000 }],
  [{ "sample-rate": "24Hz" }, { sampleRate: 24 }],
  [
    { raw: "2", "sample-rate": ["1M", "24 MS/s"] },
    { raw: 2, sampleRate: 24e6 },
  ],
  [
    { "from-power-on": "", vdd: "" },
    { fromPowerOn: true, externalSupply: false, vdd: undefined },
  ],
  [{ ignore: ["clock-high, sleep", "display-off"] }, { ignore: ["clock-high", "sleep", "display-off"] }],
])("%j means %j", (texts, options) => {
  expect(optionsFromText(texts)).toMatchObject(options);
});

test.each([
  [{ vdd: "3V3V3" }, "Write it like 3.3"],
  [{ "sample-rate": "24" }, "Did you mean 24MHz?"],
  [{ pins: ["scl=0", "scl=1"] }, "names scl twice"],
  [{ pins: "scl=0,sck=1" }, "scl is given twice"],
  [{ raw: "3", "sample-rate": "1M" }, "1, 2 or 4"],
  [{ raw: "1" }, "--sample-rate"],
  [{ panel: "{seg}" }, "not valid JSON"],
  [{ bus: "uart" }, "The buses are spi, spi4"],
])("%j is refused with its cause", (texts, cause) => {
  expect(() => optionsFromText(texts)).toThrow(InputError);
  expect(() => optionsFromText(texts)).toThrow(cause);
});

test('"spi" leaves the framing open, until the pins or the chip tell', () => {
  const open = (options) => checkOptions({ bus: "spi", ...options }).buses.map(({ id }) => id);
  expect(open({})).toEqual(expect.arrayContaining(["spi4", "spi3"]));
  expect(open({})).not.toContain("i2c");
  expect(open({ pins: { a0: 2 } })).toEqual(["spi4"]);
  expect(open({ chip: "st7565" })).toEqual(["spi4"]);
});

test("the library takes the same spellings", async () => {
  const file = toSigrok(new SpiHost().command(0xae, 0xa8, 0x1f, 0xaf).data([1, 2, 3]).wave.sampled(4e6));
  const options = { chip: "SSD1306", bus: "SPI", pins: { sck: 0, mosi: 1, a0: 2 }, panel: "128X32" };
  expect((await analyze(file, options)).report).toMatchObject({
    chip: "ssd1306",
    bus: "spi4",
    pins: { scl: "SCL", sda: "SDA" },
    screen: { width: 128, height: 32 },
  });
});

test("a panel that suits no chip is refused", async () => {
  const file = toSigrok(new SpiHost().command(0xae, 0xaf).wave.sampled(4e6));
  await expect(analyze(file, { panel: "128y32" })).rejects.toThrow('panel "128y32"');
});

test("an address without traffic names the one that had some, of which it is the 8-bit form", async () => {
  const file = toSigrok(runFirmware(FIRMWARE.ssd1306, hostFor("ssd1306", "i2c")).wave.sampled(4e6));
  const { report } = await analyze(file, optionsFromText({ address: "0x78" }));
  expect(report.findings.find(({ code }) => code === "no-traffic").fix).toMatch(/8-bit form.*0x3c/);
});

test.each([
  [{ chip: "ssd1036" }, /Did you mean ssd1306\? "lcdscope chips"/],
  [{ chip: "7789" }, /Did you mean st7789/],
  [{ chip: "z80" }, /"z80"\. "lcdscope chips" lists/],
  [{ ignore: ["clock-hihg"] }, /Did you mean clock-high\?/],
])("%j gets the nearest name if there is one, and no list", (options, message) => {
  expect(() => checkOptions(options)).toThrow(message);
});
