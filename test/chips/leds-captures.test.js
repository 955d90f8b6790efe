import { expect, test } from "vitest";
import { titleCard } from "../../captures/generator/artwork.js";
import { SpiHost } from "../../captures/generator/buses.js";
import { toVcd } from "../../captures/generator/formats.js";
import {
  HoltekHost,
  Hub75Host,
  PulseHost,
  ScanHost,
  StnHost,
  TwoWireHost,
} from "../../captures/generator/led-hosts.js";
import { compare } from "../../src/index.js";
import { lowPins, run, scripted } from "../decoders/waves.js";
import { bytesOf, hostFor, MS, repeat, US } from "../support.js";
import { detect, numerals, upTo } from "./leds-support.js";

// Digits, LEDs and rasters from the file to the report, with no flags.

const times = (count, host, step) => upTo(count).reduce((_, i) => step(host, i) && host, host);

function max7219({ on = 1, gap } = {}) {
  const host = new SpiHost({ half: 1000, pins: { SCL: 0, SDA: 0, CS: 1 } });
  host.gap = gap ?? host.gap;
  host.command(15, 0).command(11, 7).command(9, 0).command(10, 8).command(12, on);
  return times(16, host, (_, i) =>
    host.command((i % 8) + 1, i < 8 ? 0 : [0x5f, 0x6d, 0x7b, 0x5b, 0x30, 0x33, 0x30, 0xf9][i - 8]),
  ).wait(700 * MS);
}

test("a MAX7219 whose digits are written slowly is no scan behind shift registers", async () => {
  expect(await detect(max7219({ gap: 300 * US }))).toMatchObject({ chip: "max7219", status: "ok", text: "3.1415926" });
});

test("a MAX7219 that is left in shutdown is a fault", async () => {
  expect(await detect(max7219({ on: 0 }))).toMatchObject({ codes: ["display-off"], status: "fault" });
});

test("a TM1637's missing acknowledge, and a clock above 500 kHz, are found", async () => {
  const host = new TwoWireHost({ ack: 1, step: 500 })
    .command(0x40)
    .command(0xc0, ...numerals("1234"))
    .command(0x8f);
  const report = await detect(host.wait(20 * MS), { rate: 2e7 });
  expect(report).toMatchObject({
    chip: "tm1637",
    text: "1234",
    failed: ["1/Fmax"],
    codes: expect.arrayContaining(["i2c-nack"]),
  });
});

test("a TM1638's key bytes are reads", async () => {
  const host = hostFor("tm1638").command(0x8a).command(0x40);
  host.command(0xc0, ...numerals("1 2 3 4 5 6 7 8 ")).command(0x42, 0, 4, 0, 0);
  const reads = [];
  const report = await detect(host, { onWord: ({ isRead, value }) => isRead && reads.push(value) });
  expect([report.chip, report.text, reads]).toEqual(["tm1638", "12345678", [0, 4, 0, 0]]);
});

test("an HT16K33 that is set up and never switched on is pointed out", async () => {
  const host = hostFor("ht16k33")
    .command(0x21)
    .command(0xef)
    .command(0, ...numerals("1 2   3 4       "));
  expect(await detect(host)).toMatchObject({ codes: ["display-off"], status: "warning" });
});

test("an HT1621's WR may not run at 220 kHz at 3 V", async () => {
  const host = new HoltekHost(2250).command(0x29, 0x01, 0x03).data([0x60, 0x3e]);
  expect(await detect(host, { vdd: 3 })).toMatchObject({ chip: "ht1621", failed: ["1/fCLK1", "tCLK", "tCLK"] });
});

const card = titleCard(80, 32, "STN");
const STN_LINES = upTo(32).map((y) => card.row(y).flatMap((byte) => [byte >> 4, byte & 15]));
const stn = (fault, frames = 3) => times(frames, Object.assign(new StnHost(), fault), (host) => host.frame(STN_LINES));

test("an STN is drawn", async () => {
  const report = await detect(stn());
  const dots = upTo(32).map((y) => upTo(80).map((x) => card.at(x, y)));
  expect([report.status, report.pins.m, report.rows()]).toEqual(["ok", "Channel_7", dots]);
});

test.each([
  ["data-stuck", { alternates: false }],
  ["spi-mode", { isClockInverted: true }],
])("on an STN, %s is found", async (code, fault) => {
  expect((await detect(stn(fault), { named: true })).codes).toEqual([code]);
});

const levels = (x, y) => [x >> 3, y >> 2, (x + y) & 3];

test("a HUB75 panel is drawn", async () => {
  const report = await detect(times(3, new Hub75Host(), (host) => host.refresh(levels)));
  expect([report.status, report.size, report.colour(17, 13)]).toEqual(["ok", "32x16", [170, 255, 170]]);
});

/** Four addresses, with colours that change `setUp` ns before the clock rises. */
function quarterScan(setUp) {
  const wave = scripted({ ...lowPins("R1 R2 A B SCL CS"), OE: 1 }, "1000");
  for (const row of upTo(12)) {
    for (const x of upTo(32)) run(wave, `R1=${(x + row) & 1} ${setUp} SCL=1 1000 SCL=0 1000`);
    run(wave, `CS=1 500 CS=0 A=${row & 1} B=${(row >> 1) & 1} 500 OE=0 20000 OE=1 500`);
  }
  return wave;
}

test("a HUB75 scan that may be folded is not called ok", async () => {
  expect(await detect(quarterScan(500), { named: true })).toMatchObject({
    status: "inconclusive",
    verdict: expect.stringContaining("1/4"),
  });
});

test("a HUB75 panel's wrong clock phase is found", async () => {
  expect((await detect(quarterScan(0), { named: true })).codes).toEqual(["spi-mode"]);
});

test("directly driven digits are read", async () => {
  const host = times(6, new ScanHost("segments"), (host) => host.data(numerals("3148")));
  expect(await detect(host, { rate: 1e6 })).toMatchObject({ text: "3148", status: "ok" });
});

const FRAME = [10, 200, 30, 0, 0, 255, 77, 1, 2, 9, 8, 7, 100, 0, 50];

test.each([
  [{ zero: 200, one: 900 }, []],
  [{ zero: 100, one: 1050, latch: 20 * US }, ["T0H", "T1H", "RES"]],
])("on a WS2812 with %j, %j fails", async (widths, failed) => {
  const host = times(4, new PulseHost(widths), (host) => host.data(FRAME));
  expect(await detect(host, { rate: 5e7 })).toMatchObject({ failed, size: "5x1" });
});

test("a WS2812's line that idles high gives the first LED a bit of green", async () => {
  const host = times(3, new PulseHost(), (host) => run(host.wave, `SDA=1 ${500 * US} SDA=0 1000`) && host.data(FRAME));
  const report = await detect(host, { chip: "ws2812", pins: { sda: 0 } });
  expect([report.codes, report.colour(0, 0)[1]]).toEqual([["idles-high"], 128 + 5]);
});

test("a comparison keeps a pulse's longest and shortest width apart", async () => {
  const capture = bytesOf(toVcd(times(2, new PulseHost({ one: 1050 }), (host) => host.data(FRAME)).wave.sampled(5e7)));
  expect((await compare(capture, capture)).timing).toEqual([]);
});

test("an APA102 is drawn", async () => {
  const frame = [0, 0, 0, 0, ...repeat([0xff, 1, 2, 3], 7).flat(), 0xff];
  const report = await detect(hostFor("apa102").data([...frame, ...frame]));
  expect([report.size, report.colour(0, 0)]).toEqual(["7x1", [3, 2, 1]]);
});
