import { expect, test } from "vitest";
import { I2cHost, SpiHost } from "../../captures/generator/buses.js";
import { byCause } from "../../src/diagnose/causes.js";
import { decode, hostFor, MS, repeat } from "../support.js";

// A finding's severity, figures and advice must fit what happened. Each case is the least traffic that shows it.

const oled = (pins) => new SpiHost({ pins });
const STRIPE = [1, 2, 3, 4];
const on = (host = oled()) => host.reset(MS, MS).command(0x8d, 0x14, 0xaf);
const i2c = () => new I2cHost(0x3c, 2500, { SCL: 1, SDA: 1 });
const unanswered = (host) => Object.assign(host, { answers: false });
const held = (host, pin, time) => {
  host.wave.set(pin, 0).wait(time);
  return host;
};
const lifted = (host, pin) => {
  host.wave.set(pin, 1).wait(MS);
  return host;
};
const rested = (host) => host.wait(700 * MS);

test.each([
  [
    "display-off",
    "error",
    /never switched on.*4 bytes of display data arrive.*reset at 0\.000001 s.*AFh/,
    () => rested(oled().reset(MS, MS).command(0x8d, 0x14).data(STRIPE)),
  ],
  [
    "display-off",
    "error",
    /left switched off.*1 byte of display data arrives.*AEh/,
    () =>
      rested(
        on()
          .data([1])
          .wait(40 * MS)
          .command(0xae),
      ),
  ],
  [
    "display-off",
    "warning",
    /showed for 60[.\d]* ms before that, so this may be intended/,
    () =>
      rested(
        on()
          .data([1])
          .wait(60 * MS)
          .command(0xae),
      ),
  ],
  [
    "display-off",
    "warning",
    /capture may have ended before/,
    () =>
      oled()
        .reset(MS, MS)
        .command(0x8d, 0x14)
        .wait(500 * MS),
  ],
  ["display-off", "error", /never switched on/, () => rested(oled().reset(MS, MS).command(0x8d, 0x14))],
  ["ram-unwritten", "error", /nothing written to it.*8192 of its 8192 pixels/, () => rested(on())],
  ["ram-unwritten", "warning", /nothing written to it.*may have ended/, () => on()],
  [
    "ram-unwritten",
    "warning",
    /Part of the screen shows RAM.*8160 of its 8192 pixels are never written\. RAM/,
    () => rested(on().data(STRIPE)),
    { panel: "128x64" },
  ],
  ["ram-unwritten", "info", /if yours differs, give --panel/, () => rested(on().data(STRIPE))],
  [
    "blank-picture",
    "warning",
    /draws a blank picture.*After 1 update,/,
    () => on().command(0x20, 0).data(repeat(0, 1024)),
    { rate: 1e6 },
  ],
  [
    "reset-held",
    "error",
    /RST is low during 16 clocks.*still low at the end.*give --pins without it/,
    () => oled({ SCL: 0, SDA: 0, DC: 0, RST: 0 }).command(0xae, 0xaf),
  ],
  [
    "reset-held",
    "warning",
    /during 16 clocks from 0\.000004 s\..*first command\.$/,
    () => lifted(oled({ SCL: 0, SDA: 0, DC: 0, RST: 0 }).command(0xae, 0xaf), "RST").command(0xaf),
  ],
  ["cs-inactive", "error", /CS is high during all 8 clocks.*Drive it low/, () => oled().bits(0xaf, 8)],
  [
    "cs-inactive",
    "error",
    /CS2 is low during all 8 clocks.*Drive it high/,
    () => oled({ SCL: 0, SDA: 0, DC: 0, CS: 1, CS2: 0 }).command(0xaf),
  ],
  ["no-traffic", "warning", /no words for the display.*No complete word/, () => oled().bits(0xaf, 7)],
  [
    "no-traffic",
    "warning",
    /traffic at 50h, but no commands or data for 3Ch.*--address 0x50/,
    () => i2c().transfer([1], 0x50),
    { address: 0x3c },
  ],
  [
    "no-traffic",
    "warning",
    /78h is the 8-bit form of 3Ch. Give --address 0x3c/,
    () => i2c().command(0xaf),
    { address: 0x78 },
  ],
  ["dc-stuck", "warning", /No D\/C pin/, () => oled({ SCL: 0, SDA: 0, CS: 1 }).command(0xaf)],
  [
    "dc-stuck",
    "error",
    /DC is stuck high.*All 5 words arrive as display data.*AEh/,
    () => oled().reset(MS, MS).data([0xae, 0x8d, 0x14, 0xa1, 0xaf]),
  ],
  [
    "data-stuck",
    "error",
    /SDA never changes.*stays low through 192 clocks/,
    () =>
      oled()
        .command(...repeat(0, 12))
        .data(repeat(0, 12)),
  ],
  [
    "data-stuck",
    "error",
    /stays high through 192 clocks/,
    () =>
      oled()
        .command(...repeat(255, 12))
        .data(repeat(255, 12)),
  ],
  [
    "partial-word",
    "error",
    /Chip select ends in the middle of a word.*3 of 4 transfers end early, most often after 5 bits.*peripheral is idle/,
    () => repeat(0, 3).reduce((host) => host.select(true).bits(0, 5).select(false), on()),
  ],
  [
    "i2c-nack",
    "warning",
    /No device acknowledges I2C address 3Ch.*tried 2 times.*continues anyway.*supply.*never acknowledge/,
    () => unanswered(i2c()).command(0xaf).data(STRIPE),
  ],
  [
    "i2c-nack",
    "error",
    /address 78h.*78h is the 8-bit form of 3Ch.*7-bit address 3Ch/,
    () => unanswered(i2c()).transfer([0, 0xaf], 0x78).transfer([0, 0xaf], 0x78),
  ],
  [
    "i2c-nack",
    "error",
    /address 1Eh.*the 7-bit 3Ch was given where the 8-bit 78h is expected/,
    () => unanswered(i2c()).transfer([0, 0xaf], 0x1e).transfer([0, 0xaf], 0x1e),
  ],
  [
    "i2c-nack",
    "warning",
    /only some of the time.*unacknowledged 1 time, and 0 bytes/,
    () => unanswered(i2c().command(0xaf)).command(0xa6),
  ],
  [
    "i2c-nack",
    "warning",
    /unacknowledged 0 times, and 1 byte;/,
    () => i2c().start().byte(0x78).byte(0).byte(0xaf, false).stop(),
  ],
  [
    "i2c-control-byte",
    "error",
    /start with a command or data.*3 of 3 bytes.*AEh, A1h and 8Dh.*00h for commands/,
    () => i2c().transfer([0xae]).transfer([0xa1]).transfer([0x8d]),
  ],
  [
    "i2c-control-byte",
    "error",
    /set is followed by many bytes.*apply to one byte only/,
    () => i2c().transfer([0x80, 0xae, 0xa1, 0xa6, 0xc8, 0xa4, 0x8d, 0x14]),
  ],
  [
    "bus-stuck",
    "error",
    /SDA is held low, so nothing more.*to the end of the capture.*nine times/,
    () => held(i2c().command(0xaf), "SDA", 40 * MS),
  ],
  [
    "bus-stuck",
    "error",
    /SCL is held low, so nothing more.*hangs inside a transfer/,
    () => held(i2c().command(0xaf), "SCL", 40 * MS),
  ],
  [
    "bus-stuck",
    "warning",
    /SDA is held low for a long time.*low for 40 ms from [.\d]+ s\./,
    () => lifted(held(i2c().command(0xaf), "SDA", 40 * MS), "SDA"),
  ],
  [
    "bus-stuck",
    "info",
    /SCL is held low for a long time/,
    () => lifted(held(i2c().command(0xaf), "SCL", 40 * MS), "SCL"),
  ],
  ["bus-stuck", undefined, /^$/, () => held(i2c().command(0xaf), "SDA", 30 * MS)],
  ["bus-stuck", undefined, /^$/, () => held(held(i2c().command(0xaf), "SCL", MS), "SDA", 40 * MS)],
  [
    "reset-too-short",
    "warning",
    /pulse is too short.*lasts 2 µs; the SSD1306 needs 3 µs.*before raising/,
    () => oled().reset(2000, MS).command(0xaf),
  ],
  [
    "reset-too-short",
    "warning",
    /too soon after reset.*waits 1 ms; the ST7735 needs 5 ms.*after raising/,
    () =>
      oled()
        .reset(MS, MS - 3000)
        .command(0x11),
    { chip: "st7735" },
  ],
  [
    "clock-too-fast",
    "warning",
    /about 20 MHz; tcycle allows 10 MHz.*Slow it to 10 MHz/,
    () => new SpiHost({ half: 25 }).command(0xaf),
  ],
  [
    "busy-write",
    "warning",
    /Clear display \(01h\).*takes 1\.53 ms.*1 wait is short/,
    () => new I2cHost(0x3e).command(0x01).data("A"),
    { chip: "aip31068" },
  ],
  ["supply-range", "warning", /5 V supply is above.*1\.65 to 3\.3 V.*regulator/, () => on(), { vdd: 5 }],
  ["supply-range", "warning", /1\.5 V supply is below.*Raise the supply/, () => on(), { vdd: 1.5 }],
  ["supply-range", undefined, /^$/, () => on(), { vdd: 3.3 }],
  ["lcd-power-off", "error", /2Fh/, () => rested(oled().reset(MS, MS).command(0xaf).data(STRIPE)), { chip: "st7565" }],
  ["unknown-command", "warning", /The first is FFh.*lcdscope chips ssd1306/, () => on().command(0xff)],
  [
    "command-cut-short",
    "warning",
    /gets 2 of its 3 bytes \(21h 00h\), and then display data follows/,
    () => on().command(0x21, 0).data(STRIPE),
  ],
  ["capture-partial", "info", /ends in the middle of a transfer/, () => on().select(true).bits(1, 3)],
  [
    "capture-partial",
    "info",
    /begins in the middle of a transfer/,
    () => new I2cHost(0x3c, 2500, { SCL: 0, SDA: 0 }).byte(0x55).stop().command(0xaf),
  ],
  ["recovered-edges", "info", /7 samples hold edges of two lines/, () => new SpiHost({ mode: 1 }).command(0x55)],
  [
    "init-wait",
    "warning",
    /after the software reset.*sent 1\.\d+ ms later.*asks for 5 ms/,
    () => hostFor("st7789", "spi4").command(0x01).wait(MS).command(0x11),
    { chip: "st7789" },
  ],
])("%s is %s, and says %s", async (code, severity, text, traffic, options) => {
  const { report } = await decode(traffic(), { chip: "ssd1306", ignore: ["wrong-chip"], ...options });
  const found = report.findings.flatMap((each) => [each, ...each.consequences]).find((each) => each.code === code);
  const said = found ? `${found.message} ${found.evidence} ${found.fix}` : "";
  expect([found?.severity, said]).toEqual([severity, expect.stringMatching(text)]);
});

const outline = (...findings) =>
  byCause(findings.map(([code, severity, time = null]) => ({ code, severity, time, consequences: [] }))).map(
    ({ code, consequences }) => [code, ...consequences.map((each) => each.code)].join(" > "),
  );

test.each([
  [
    "an error on the wires explains what the words leave",
    [
      ["display-off", "error"],
      ["dc-stuck", "error"],
    ],
    ["dc-stuck > display-off"],
  ],
  [
    "a warning does not, and comes after an error",
    [
      ["display-off", "error"],
      ["dc-stuck", "warning"],
    ],
    ["display-off", "dc-stuck"],
  ],
  [
    "a warning explains one that it names",
    [
      ["ram-unwritten", "warning"],
      ["window-overrun", "warning"],
    ],
    ["window-overrun > ram-unwritten"],
  ],
  [
    "but not an error",
    [
      ["ram-unwritten", "error"],
      ["window-overrun", "warning"],
    ],
    ["ram-unwritten", "window-overrun"],
  ],
  [
    "information explains nothing",
    [
      ["ram-unwritten", "info"],
      ["window-overrun", "info"],
    ],
    ["window-overrun", "ram-unwritten"],
  ],
  [
    "information is dropped under a cause",
    [
      ["not-modelled", "info"],
      ["dc-stuck", "error"],
    ],
    ["dc-stuck"],
  ],
  [
    "doubt about the capture comes first",
    [
      ["supply-range", "error"],
      ["sleep", "error"],
      ["undersampled", "warning"],
    ],
    ["undersampled > sleep", "supply-range"],
  ],
  [
    "a fault mid-run explains later words",
    [
      ["unknown-command", "warning", 1.9995],
      ["foreign-traffic", "error", 2],
    ],
    ["foreign-traffic > unknown-command"],
  ],
  [
    "but not earlier ones",
    [
      ["unknown-command", "warning", 1.9985],
      ["foreign-traffic", "error", 2],
    ],
    ["foreign-traffic", "unknown-command"],
  ],
])("%s", (_, findings, expected) => {
  expect(outline(...findings)).toEqual(expected);
});
