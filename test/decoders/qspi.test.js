import { expect, test } from "vitest";
import { toSigrok } from "../../captures/generator/formats.js";
import { QuadSpiHost } from "../../captures/generator/quad-spi.js";
import { analyze } from "../../src/index.js";
import { bytes16, send, write } from "../chips/tft-support.js";
import { decode, repeat } from "../support.js";

const AS_DCS = { chip: "dcs", bus: "qspi" };
const transfer = (host, ...parts) => parts.reduce((_, part) => host.bytes(...part), host.select(true)).select(false);

test.each([
  ["02h, all on IO0", [[[0x02, 0, 0x51, 0, 0xa5]]]],
  ["A2h, with data on two lines", [[[0xa2, 0, 0x51, 0]], [[0xa5], 2]]],
  ["32h, with data on four", [[[0x32, 0, 0x51, 0]], [[0xa5], 4]]],
  ["12h, with the address on four too", [[[0x12]], [[0, 0x51, 0, 0xa5], 4]]],
])("after instruction %s, the address's middle byte is the command", async (_, parts) => {
  expect((await decode(transfer(new QuadSpiHost(), ...parts), AS_DCS)).words).toEqual(["C 51", "D A5"]);
});

test("IO3 carries the highest bit of each half byte", async () => {
  const host = new QuadSpiHost().select(true).bytes([0x32, 0, 0x2c, 0]);
  for (const line of ["IO3", "IO1"])
    host.wave.set(line, 1).wait(500).set("SCL", 1).wait(500).set("SCL", 0).set(line, 0);
  expect((await decode(host.select(false), AS_DCS)).words).toEqual(["C 2C", "D 82"]);
});

test("a fast read has a dummy byte before the answer", async () => {
  const host = transfer(new QuadSpiHost(), [[0x0b, 0, 0x0a, 0, 0xff, 0x9c]]);
  expect((await decode(host, AS_DCS)).words).toEqual(["C 0A", "DR 9C"]);
});

test("a transfer with an unknown instruction gives no words, and is reported", async () => {
  const host = transfer(transfer(new QuadSpiHost(), [[0x77, 0, 0x28, 0]]), [[0x02, 0, 0x29, 0]]);
  const { words, finding } = await decode(host, AS_DCS);
  expect([words, finding("unknown-command").evidence]).toEqual([["C 29"], expect.stringContaining("77h")]);
});

test("a select that ends inside the address is a partial word", async () => {
  const host = transfer(transfer(new QuadSpiHost(), [[0x02, 0, 0x11]]), [[0x02, 0, 0x29, 0]]);
  expect((await decode(host, AS_DCS)).codes).toContain("partial-word");
});

test("set-up is measured on all four lines", async () => {
  const host = new QuadSpiHost(100).select(true).bytes([0x32, 0, 0x2c, 0]);
  host.wave.wait(93).set("IO2", 1).wait(7).set("SCL", 1).wait(100).set("SCL", 0);
  const { rule } = await decode(host.select(false), AS_DCS);
  expect([rule("data-setup").worstNs, rule("clock-cycle").worstNs]).toEqual([7, 200]);
});

async function unnamed(pixels) {
  const host = new QuadSpiHost(1000, { IO2: 0, CS: 1, IO3: 0, SCL: 0, SDA: 0, IO1: 0 });
  write(send(host, [0x11], [0x3a, 0x55], [0x29]), [0, 0, 32, pixels.length / 32], bytes16(pixels));
  const capture = host.select(false).wave.sampled(4e6);
  return (await analyze(toSigrok({ ...capture, names: capture.names.map((_, i) => `Channel ${i}`) }))).report;
}

test("with no names, shading shows which line is which", async () => {
  const report = await unnamed(Array.from({ length: 256 }, (_, i) => ((i & 31) << 11) | ((i >> 2) << 5) | (i >> 3)));
  const channels = ["scl", "sda", "io1", "io2", "io3", "cs"].map((role) => report.pins[role].at(-1));
  expect([report.bus, report.chip, channels.join("")]).toEqual(["qspi", "dcs", "345021"]);
  expect(report.findings.map(({ code }) => code)).not.toContain("pins-guessed");
});

test("flat colours do not, and the report says that the order is a guess", async () => {
  const report = await unnamed([...repeat(0x2319, 128), ...repeat(0xf206, 128)]);
  expect(report.findings.map(({ code }) => code)).toContain("pins-guessed");
});

test("a flash memory's page programs are no display", async () => {
  const host = new QuadSpiHost();
  for (let page = 0; page < 8; page++)
    transfer(transfer(host, [[0x06]]), [[0x32, 1, 0x2a + page, 0]], [repeat(page * 37, 64), 4]);
  const { report } = await analyze(toSigrok(host.wave.sampled(4e6)));
  expect([report.chip, report.bus === "qspi"]).toEqual(["none", false]);
});
