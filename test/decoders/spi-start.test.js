import { expect, test } from "vitest";
import { StartByteHost } from "../../captures/generator/buses.js";
import { toVcd } from "../../captures/generator/formats.js";
import { analyze } from "../../src/index.js";
import { bytesOf, decode } from "../support.js";
import { bitsOf, heard } from "./script.js";

const PINS = { scl: 1, sda: 0, cs: 1 };
const clocked = (pin, half, bytes) =>
  bytes.map((byte) => bitsOf(byte, 8, (bit) => `scl=0 ${pin}=${bit} ${half} scl=1 ${half}`)).join(" ");
const transfer = (...bytes) => `cs=0 20 ${clocked("sda", 10, bytes)} cs=1 20`;
const wordsOf = (...transfers) => heard("spi-start", PINS, transfers.join(" ")).words;

test.each([
  [0x70, ["C 00", "C 72"]],
  [0x72, ["D 00", "D 72"]],
  [0x74, ["C 00", "C 72"]],
  [0x76, ["D 00", "D 72"]],
  [0x71, ["CR ?", "CR ?"]],
  [0x73, ["DR ?", "DR ?"]],
])("after the start byte %i, all bytes of the transfer are %j", (start, words) => {
  expect(wordsOf(transfer(start, 0x00, 0x72))).toEqual(words);
});

test.each([0x78, 0x60, 0xf0])("a transfer that opens with %i gives no words, and is counted", (first) => {
  const script = [transfer(0x72, 1), transfer(first, 2), transfer(0x70, 3)].join(" ");
  const { words, events, calls } = heard("spi-start", PINS, script);
  expect([words, events.unknownInstructions.ranked(), calls.length]).toEqual([["D 01", "C 03"], [[first, 1]], 3]);
});

test("a read comes from SDO, and is timed as a read", () => {
  const script = `cs=0 20 ${clocked("sda", 10, [0x73])} ${clocked("sdo", 50, [0x93, 0x25])} cs=1 20 ${transfer(0x70, 7)}`;
  const { words, measured } = heard("spi-start", { ...PINS, sdo: 0 }, script);
  expect([words, measured.readCycle]).toEqual([
    ["DR 93", "DR 25", "C 07"],
    [100, 15],
  ]);
});

test("a capture that opens inside a transfer has missed its start byte", () => {
  const script = `${clocked("sda", 10, [0x70, 1])} cs=1 20 ${transfer(0x70, 2)}`;
  const { words, counted } = heard("spi-start", { ...PINS, cs: 0 }, script);
  expect([words, counted.unknownInstructions]).toEqual([["C 02"], undefined]);
});

test("the report names a transfer that has no start byte", async () => {
  const host = new StartByteHost().command(0, 7).select(true).word(false, 0x22).select(false);
  const { message, evidence } = (await decode(host, { chip: "ili9225", bus: "spi-start" })).finding("unknown-command");
  expect(`${message} ${evidence}`).toMatch(/start byte.* 22h/);
});

test("with no flags, an ILI9325 with a start byte is found and drawn", async () => {
  const host = new StartByteHost().reset();
  const registers = [1, 0x100, 2, 0x700, 3, 0x1030, 0x10, 0x1690, 0x29, 0x25, 0x60, 0x2700, 0x61, 1, 7, 0x133];
  const window = [0x50, 0, 0x51, 1, 0x52, 0, 0x53, 0, 0x20, 0, 0x21, 0];
  for (const [i, value] of [...registers, ...window].entries()) host.send(i % 2 === 1, [value >> 8, value & 255]);
  host.command(0, 0x22).data([0xf8, 0, 0, 0x1f]);
  const { report, image } = await analyze(bytesOf(toVcd(host.wave.sampled(4e6))));
  const pixels = [...image({ view: "glass", style: "plain" }).rgba.subarray(0, 7)];
  expect([report.chip, report.bus, pixels]).toEqual(["ili9325", "spi-start", [255, 0, 0, 255, 0, 0, 255]]);
});
