import { expect, test } from "vitest";
import { SpiHost } from "../../captures/generator/buses.js";
import { decode } from "../support.js";

const SPI4 = { chip: "none", bus: "spi4" };

test.each([0, 3])("mode %i latches on the rising edge", async (mode) => {
  expect((await decode(new SpiHost({ mode }).command(0xa5).data([0x01, 0x80]), SPI4)).words).toEqual([
    "C A5",
    "D 01",
    "D 80",
  ]);
});

test("the 3-line bus takes its first bit as D/C, and lets a word be padded to 16 clocks", async () => {
  const host = new SpiHost({ threeLine: true })
    .command(0x38)
    .select(true)
    .bits(0x141 << 7, 16)
    .select(false);
  expect(await decode(host, { chip: "none", bus: "spi3" })).toMatchObject({ words: ["C 38", "D 41"], codes: [] });
});

test("deselecting resets the bit count", async () => {
  const host = new SpiHost().command(0x11).select(true).bits(0x1f, 5).select(false).command(0x22);
  expect(await decode(host, SPI4)).toMatchObject({ words: ["C 11", "C 22"], codes: ["partial-word"] });
});

test("another device's traffic, with either select inactive, is not the display's", async () => {
  const host = new SpiHost({ pins: { SCL: 0, SDA: 0, DC: 0, CS: 1, CS2: 1 } }).command(0x11).bits(0xff, 8);
  host.wave.set("CS2", 0);
  host.command(0x22).wave.set("CS2", 1);
  expect((await decode(host.command(0x33), SPI4)).words).toEqual(["C 11", "C 33"]);
});

test.each([
  ["chip select", { SCL: 0, SDA: 0, DC: 1, CS: 0 }],
  ["the pauses between words", { SCL: 0, SDA: 0, DC: 1 }],
])("a capture that begins inside a word is aligned by %s", async (_, pins) => {
  const host = Object.assign(new SpiHost({ pins }), { gap: 3000 }).bits(0b101, 3).wait(3000);
  for (const byte of [0x12, 0x34, 0x56, 0x78]) host.word(true, byte);
  expect(await decode(host.select(false), SPI4)).toMatchObject({ words: ["D 12", "D 34", "D 56", "D 78"], codes: [] });
});

test("data that lands in the clock's own sample is read as set up before it, and counted", async () => {
  const { words, report } = await decode(new SpiHost({ mode: 1 }).command(0xa5), SPI4);
  expect([words, report.counts.sameSampleEdges]).toEqual([["C A5"], 7]);
});

test("after 78h an IST chip answers in eight clocks, with no flag bit, until deselected", async () => {
  const host = new SpiHost({ threeLine: true })
    .select(true)
    .word(false, 0x78)
    .bits(0x30, 8)
    .select(false)
    .command(0x3d);
  expect((await decode(host, { chip: "ist3931", bus: "spi3" })).words).toEqual(["C 78", "CR 30", "C 3D"]);
});

test("the A31W33128 reads LSB first from its own output pin while R/W is high", async () => {
  const host = new SpiHost({ lsbFirst: true, pins: { SCL: 0, SDA: 0, SDO: 1, DC: 0, RW: 0, CS: 1 } }).command(0xaf);
  host.wave.set("RW", 1);
  host.select(true).bits(0x40, 8, "SDO").select(false);
  expect((await decode(host, { chip: "a31w33128", bus: "spi4" })).words).toEqual(["C AF", "CR 40"]);
});

test("--glitch removes short pulses, and reports them", async () => {
  const noisy = () => {
    const host = new SpiHost().select(true).bits(0xa, 4).wait(300);
    host.wave.set("SCL", 1).wait(20).set("SCL", 0).wait(300);
    return host.bits(0x5, 4).select(false);
  };
  expect((await decode(noisy(), SPI4)).words).toEqual(["C A2"]);
  const filtered = await decode(noisy(), { ...SPI4, glitchNs: 20 });
  expect([filtered.words, filtered.finding("glitches").count]).toEqual([["C A5"], 1]);
});
