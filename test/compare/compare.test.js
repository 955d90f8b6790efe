import { expect, test } from "vitest";
import { SpiHost } from "../../captures/generator/buses.js";
import { FIRMWARE, runFirmware } from "../../captures/generator/firmware/index.js";
import { describeComparison, headline } from "../../src/compare/text.js";
import { compare } from "../../src/index.js";
import { i2cHost, oled, vcdOf } from "../cli/captures.js";
import { hostFor, MS, repeat } from "../support.js";

const OLED = { chip: "ssd1306" };
const started = () => FIRMWARE.ssd1306.init(hostFor("ssd1306", "spi4")).command(0xaf);

test("two captures from which nothing is decoded are not the same", async () => {
  const elsewhere = vcdOf(i2cHost(0x50).command(0xaf));
  const { same, doubts } = await compare(elsewhere, elsewhere, {
    ...OLED,
    bus: "i2c",
    address: 0x3c,
    pins: { scl: 0, sda: 1 },
  });
  expect([same, doubts]).toEqual([false, ["Nothing was decoded from either capture."]]);
});

test("crossed wires are a difference, though detection reads through them", async () => {
  const [good, bad] = [
    ["D0", "D1", "D2"],
    ["D1", "D0", "D2"],
  ].map((names) => vcdOf(oled("i2c"), { names }));
  const comparison = await compare(good, bad);
  expect([comparison.instructions, comparison.same]).toEqual([[], false]);
  expect(headline(comparison)).toContain('scl is on "D0" in one and on "D1"');
});

test("another analyzer's names for the same channels are no difference", async () => {
  const [good, bad] = ["D", "Ch"].map((name) => vcdOf(oled("i2c"), { names: [0, 1, 2].map((i) => name + i) }));
  expect((await compare(good, bad)).same).toBe(true);
});

test("pixels that were never written differ from clear ones", async () => {
  const [good, bad] = [1024, 1016].map((count) => vcdOf(started().data(repeat(0, count))));
  expect((await compare(good, bad, OLED)).pixels).toMatchObject({
    count: 64,
    unknown: 64,
    box: { width: 8, height: 8 },
  });
});

test("both pictures are of the good capture's panel", async () => {
  const { pixels } = await compare(vcdOf(oled()), vcdOf(oled().command(0xa8, 31)));
  expect(pixels.box).toMatchObject({ x: 0, width: 128 });
  expect(pixels.box.y + pixels.box.height).toBeLessThanOrEqual(64);
});

test("a wait that is halved or doubled is reported, and jitter is not", async () => {
  const waiting = (...waits) =>
    vcdOf(
      started()
        .wait(waits[0] * MS)
        .command(0xa6)
        .wait(waits[1] * MS)
        .command(0xa4),
    );
  const comparison = await compare(waiting(100, 10), waiting(1, 13), OLED);
  expect(
    comparison.waits.map(({ after, goodNs, badNs }) => [after.bytes, Math.round(goodNs / MS), Math.round(badNs / MS)]),
  ).toEqual([[[0xaf], 100, 1]]);
  expect(headline(comparison)).toMatch(/same instructions.*but 1 wait differs/);
});

test("the same bytes to a display that never answers are not the same", async () => {
  const [good, bad] = [true, false].map((answers) => {
    const host = Object.assign(hostFor("ssd1306", "i2c"), { answers });
    return vcdOf(FIRMWARE.ssd1306.init(host).command(0xaf));
  });
  const { same, findings } = await compare(good, bad);
  expect([same, findings.bad[0].code]).toEqual([false, "i2c-nack"]);
});

test("the level at which the clock idles is a difference", async () => {
  const [good, bad] = [3, 0].map((mode) => vcdOf(FIRMWARE.ssd1306.init(new SpiHost({ mode }))));
  const { same, instructions, wires } = await compare(good, bad, OLED);
  expect([same, instructions, wires]).toEqual([
    false,
    [],
    [{ what: "the clock's idle level", good: "high", bad: "low" }],
  ]);
});

test("a select that stops moving is named, with when it did", async () => {
  const stuck = new SpiHost().command(0xe3);
  stuck.select(true).select = () => stuck;
  const [good, bad] = [new SpiHost().command(0xe3), stuck].map((host) => vcdOf(FIRMWARE.ssd1306.init(host)));
  expect((await compare(good, bad, OLED)).wires).toEqual([
    { what: 'chip select cs ("CS")', good: "keeps changing", bad: expect.stringMatching(/^stays low from/) },
  ]);
});

test("a register of the backlight driver that only one capture writes is a difference", async () => {
  const [good, bad] = [[0x00, 0x04], [0x04]].map((registers) => {
    const host = runFirmware(FIRMWARE.aip31068, hostFor("aip31068", "i2c"));
    for (const register of registers)
      host
        .start()
        .byte(0x62 << 1)
        .byte(register)
        .byte(0)
        .stop();
    return vcdOf(host);
  });
  expect((await compare(good, bad)).wires).toEqual([
    { what: "register 00h of the backlight driver at 62h", good: "00h", bad: "never written" },
  ]);
});

const changedLines = (comparison) =>
  describeComparison(comparison, 1)
    .changes[0].rows.filter(({ side }) => side !== "both")
    .map(({ cells }) => cells[2]);

test("data that is cut short is called so", async () => {
  const sent = (count) => vcdOf(FIRMWARE.ssd1306.init(hostFor("ssd1306", "i2c")).data(repeat(7, count)));
  const comparison = await compare(sent(64), sent(31), OLED);
  expect(changedLines(comparison).at(-1)).toBe("The data is cut short, after 31 of 64 bytes.");
  expect(comparison.wires).toEqual([{ what: "the longest I2C transfer", good: "65 bytes", bad: "32 bytes" }]);
});

test.each([
  [20, /byte 21 of 100 is 0[01]h$/],
  [90, /first 64 bytes are equal; checksum/],
])("runs that first differ at index %i do not look the same", async (at, mark) => {
  const [good, bad] = [0, 1].map((value) => vcdOf(started().data(repeat(0, 100).with(at, value))));
  const lines = changedLines(await compare(good, bad, OLED));
  expect([new Set(lines).size, ...lines]).toEqual([2, expect.stringMatching(mark), expect.stringMatching(mark)]);
});
