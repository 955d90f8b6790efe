import { expect, test } from "vitest";
import { I2cHost, ParallelHost, SpiHost } from "../../captures/generator/buses.js";
import { FIRMWARE, register, runFirmware, slowly, wakeUp } from "../../captures/generator/firmware/index.js";
import { decode, hostFor, MS, repeat } from "../support.js";

// Each case is a fault that kept someone's display dead, as told in a public bug report.

const patched = (chip, host, changes) => runFirmware({ ...FIRMWARE[chip], ...changes }, host);
const afterwards = (chip, bus) => runFirmware(FIRMWARE[chip], hostFor(chip, bus));
const pixels = (count) => Array.from({ length: count }, (_, i) => (i * 37 + 11) & 255);
const withSend = (host, send) => Object.assign(host, { send: (isData, values) => send(host, isData, values) ?? host });

function fourBit(nibbles, firstWait) {
  const host = new ParallelHost({ style: "6800", width: 4, without: ["CS", "RST"] });
  wakeUp(host, (nibble) => host.strobe(false, nibble), nibbles, firstWait);
  return runFirmware(FIRMWARE.hd44780, host);
}

function piecesWithoutControlBytes(host) {
  host.command(0x21, 0, 127, 0x22, 0, 7);
  const frame = [0x40, ...pixels(1024)];
  for (let at = 0; at < frame.length; at += 16) host.transfer(frame.slice(at, at + 16));
}

function cutByBuffer(host) {
  for (let page = 0; page < 8; page++) host.command(0xb0 | page, 0x10, 0).data(pixels(31));
}

function readsForWrites() {
  const host = new ParallelHost({ style: "6800", without: ["CS", "RST"] });
  slowly(host, false, [0x38, 0x0c, 0x01]).read(false, 0x00);
  for (const char of "Hello") host.strobe(true, char.charCodeAt(0), true, true).wait(70_000);
  return host;
}

const st7920 = (host) =>
  host
    .reset()
    .command(...[0x38, 0x08, 0x06, 0x02, 0x01, 0x3e].flatMap((byte) => [0xf8, byte & 0xf0, (byte << 4) & 0xf0]));
const releasesEarly = (host, isData, values) => {
  for (const value of values)
    host
      .select(true)
      .bits(value >> 1, 7)
      .select(false)
      .bits(value, 1)
      .wave.set("DC", isData);
};

test.each([
  [
    "a fifth nibble on entering 4-bit mode",
    "hd44780",
    "6800",
    () => fourBit([3, 3, 3, 2, 0]),
    "nibble-phase",
    /3, 3, 3, 2/,
  ],
  [
    "commands behind a data control byte",
    "ssd1306",
    "i2c",
    () =>
      runFirmware(
        FIRMWARE.ssd1306,
        withSend(hostFor("ssd1306", "i2c"), (host, _, values) => host.transfer([0x40, ...values])),
      ),
    "i2c-control-byte",
    /control byte for data/,
  ],
  [
    "a frame in pieces that open with a pixel",
    "ssd1306",
    "i2c",
    () => patched("ssd1306", hostFor("ssd1306", "i2c"), { draw: piecesWithoutControlBytes }),
    "i2c-control-byte",
    /each piece/,
  ],
  [
    "no control byte at all",
    "ssd1306",
    "i2c",
    () =>
      runFirmware(
        FIRMWARE.ssd1306,
        withSend(hostFor("ssd1306", "i2c"), (host, _, values) => host.transfer(values)),
      ),
    "i2c-control-byte",
    /start with a command or data/,
  ],
  [
    "long writes cut by the host's buffer",
    "ssd1306",
    "i2c",
    () => patched("ssd1306", hostFor("ssd1306", "i2c"), { draw: cutByBuffer }),
    "i2c-truncated",
    /stop at 32 bytes/,
  ],
  [
    "text inside Clear's execution time",
    "aip31068",
    "i2c",
    () => slowly(afterwards("aip31068", "i2c").command(0x01), true, "Hello"),
    "busy-write",
    /Clear display.*1\.53 ms/,
  ],
  [
    "a gap that suits only a typical oscillator",
    "aip31068",
    "spi3",
    () =>
      slowly(
        afterwards("aip31068", "spi3")
          .command(0x01)
          .wait(1.6 * MS),
        true,
        "Hi",
      ),
    "exec-margin",
    /190 kHz/,
  ],
  [
    "under 4.1 ms after the first Function set",
    "hd44780",
    "6800",
    () => fourBit([3, 3, 3, 2], MS),
    "init-wait",
    /4\.1 ms/,
  ],
  ["an ST7735 reset pulse that is too short", "st7735", "8080", shortReset, "reset-too-short", /needs 10 µs/],
  [
    "an IST7920 driven as an ST7920",
    "ist7920",
    "spi4",
    () => st7920(hostFor("ist7920", "spi4")),
    "wrong-chip",
    /an ST7920, not for the IST7920/,
  ],
  [
    "a one-byte contrast command to an IST3088",
    "ist3088",
    "8080",
    () => register(register(afterwards("ist3088", "8080").command(0x81), 0x08, 0), 0x07, 1),
    "byte-pairing",
    /0005h/,
  ],
  [
    "entry-mode bits swapped",
    "hd44780",
    "pcf8574",
    () => slowly(slowly(afterwards("hd44780", "pcf8574"), false, [0x05]), true, "Hello"),
    "display-shift",
    /06h/,
  ],
  [
    "the resistor ratio sent on base 10h",
    "st7565",
    "spi4",
    () =>
      patched("st7565", hostFor("st7565", "spi4"), {
        init: (host) => host.reset().command(0xa2, 0xa0, 0xc8, 0x2f, 0x15, 0x81, 0x20),
      }),
    "resistor-ratio-unset",
    /15h is sent instead/,
  ],
  [
    "a column offset that suits another panel",
    "sh1106",
    "spi4",
    () => patched("sh1106", hostFor("sh1106", "spi4"), { draw: FIRMWARE.st7565.draw }),
    "off-panel",
    /00h to 02h/,
    { panel: "128x64" },
  ],
  [
    "a mirror that suits another panel",
    "ist7920",
    "spi4",
    () => afterwards("ist7920", "spi4").command(0x60),
    "panel-mismatch",
    /mirrored left to right/,
  ],
  ["R/W left high after a busy poll", "hd44780", "6800", readsForWrites, "rw-high", /after each busy poll/],
  [
    "chip select released while the clock runs",
    "ist3931",
    "spi4",
    () => runFirmware(FIRMWARE.ist3931, withSend(new SpiHost(), releasesEarly)),
    "partial-word",
    /after 7 bits/,
  ],
  [
    "data changing on the latching edge",
    "ssd1306",
    "spi4",
    () => runFirmware(FIRMWARE.ssd1306, new SpiHost({ mode: 1 })),
    "spi-mode",
    /mode 0 or 3/,
  ],
  [
    "data changing just after the latching edge",
    "ssd1306",
    "spi4",
    () => runFirmware(FIRMWARE.ssd1306, new SpiHost({ mode: 1, lag: 200 })),
    "spi-mode",
    /falling/,
  ],
  [
    "text after glyphs, with no return to DDRAM",
    "hd44780",
    "6800",
    () => slowly(slowly(slowly(afterwards("hd44780", "6800"), false, [0x40]), true, repeat(0x1f, 8)), true, "Level"),
    "text-into-cgram",
    /"Level"/,
  ],
  [
    "switched on with RAM never written",
    "ssd1306",
    "i2c",
    () => patched("ssd1306", hostFor("ssd1306", "i2c"), { draw() {} }),
    "ram-unwritten",
    /8192 of its 8192/,
  ],
  [
    "contrast at its maximum and V0 still low",
    "st7565",
    "spi4",
    () => afterwards("st7565", "spi4").command(0x20, 0x81, 63),
    "vlcd-low",
    /6\.30 V/,
  ],
  [
    "the 8-bit form of the address",
    "ssd1306",
    "i2c",
    () => runFirmware(FIRMWARE.ssd1306, Object.assign(new I2cHost(0x78, 1000), { answers: false })),
    "i2c-nack",
    /8-bit form of 3Ch/,
  ],
  [
    "an SPI clock set for a faster chip",
    "ist7920",
    "spi4",
    () => runFirmware(FIRMWARE.ist7920, new SpiHost({ half: 50 })),
    "clock-too-fast",
    /10 MHz/,
  ],
])("%s is named as the cause", async (_, chip, bus, make, code, words, options) => {
  const [first] = (await decode(make(), { chip, bus, rate: 100e6, ...options })).report.findings;
  expect(first.code).toBe(code);
  expect(`${first.message} ${first.evidence} ${first.fix}`).toMatch(words);
});

function shortReset() {
  const host = hostFor("st7735", "8080");
  return runFirmware(
    FIRMWARE.st7735,
    Object.assign(host, { reset: () => ParallelHost.prototype.reset.call(host, 2000) }),
  );
}

test("right traffic says so, and lists what no capture shows, such as a 5 V module on 3.3 V", async () => {
  const { report } = await decode(afterwards("aip31068", "i2c"), { chip: "aip31068", bus: "i2c", vdd: 5 });
  expect([report.verdict, report.measureNext[0]]).toEqual([
    expect.stringMatching(/^The traffic is valid for/),
    expect.stringContaining("3.3 V"),
  ]);
});
