import { describe, expect, test } from "vitest";
import { SyncHost } from "../../captures/generator/firmware/character.js";
import { decode, hostFor, MS, repeat, US } from "../support.js";
import { rowsOf, send, wires } from "./character-support.js";

describe("ST7032", () => {
  const AT_3V3 = [0x38, 0x39, 0x14, 0x70, 0x56, 0x6c, 0x38, 0x0c, 0x01];
  const run = (steps, options) =>
    decode(send(hostFor("st7032", "i2c"), steps), { chip: "st7032", bus: "i2c", ...options });

  test("IS selects the table in which 14h and 40h to 7Fh set up the supply", async () => {
    const { lines } = await run([[0x39, 0x14, 0x78, 0x5e, 0x6a, 0x38, 0x14]]);
    expect(lines.slice(1, 5)).toEqual([
      "Bias and oscillator: bias 1/5, frame rate about 183 Hz",
      "Contrast set: contrast 40 so far",
      "Power, icons, contrast: icons on, booster on, contrast 40",
      "Follower control: follower on, ratio 1.5",
    ]);
    expect(lines[6]).toContain("Cursor or display shift");
  });

  test("V0 is the ratio times VDD times (contrast + 36) / 100", async () => {
    const steps = [AT_3V3, "Hello", [0x39, 0x7f]];
    expect((await run(steps, { vdd: 3.3 })).codes).toEqual([]);
    expect((await run(steps, { vdd: 5 })).finding("vlcd-out-of-range").message).toContain("8.3");
  });

  test("settings for 5 V are too low on 3.3 V", async () => {
    const { errors } = await run([[0x39, 0x14, 0x51, 0x6a, 0x70, 0x0c, 0x01], "Hello"], { vdd: 3.3 });
    expect(errors).toEqual(["vlcd-out-of-range"]);
  });

  test("an initialisation without Follower control leaves the glass unpowered", async () => {
    const { codes } = await run([[0x39, 0x14, 0x70, 0x56, 0x0c, 0x01], "Hello"]);
    expect(codes).toEqual(["lcd-power-off"]);
  });

  test("double height spreads one line over both rows", async () => {
    const { lit } = await run([AT_3V3, [0x34], "_"]);
    expect(new Set(lit().map((dot) => dot.split(",")[1]))).toEqual(new Set(["12", "13"]));
  });

  test("icon data stays out of the text, which has the -0D ROM's signs", async () => {
    const result = await run([AT_3V3, [0x39, 0x40], { data: [0x10] }, [0x80], { data: [0x82, 0xb1, 0xf2] }]);
    expect([rowsOf(result)[0], result.codes]).toEqual(["éｱ°", []]);
  });

  test.each([
    ["st7032", AT_3V3],
    ["aip31068", [0x38, 0x0c, 0x01, 0x06]],
  ])("the initialisation tells the %s from the other chip at 3Eh", async (chip, init) => {
    const { report } = await decode(send(hostFor("aip31068", "i2c"), [init, "Hello"]));
    expect([report.chip, report.detection.alternatives]).toEqual([chip, []]);
  });
});

describe("ST7920", () => {
  const paced = (host, steps) => {
    host.gap = 80 * US;
    return send(host, steps);
  };
  const run = (steps, options) =>
    decode(paced(new SyncHost(), [[0x30, 0x0c, 0x01], ...steps]), { chip: "st7920", bus: "spi-sync", ...options });
  const words = (...bytes) => ({ data: bytes });

  test("GDRAM is addressed by row and then word, and wraps within the row", async () => {
    const { lit } = await run([[0x36, 0xa1, 0x8f], words(0x80, 0x01, 0x40, 0x00)]);
    expect(lit("ram")).toEqual(["1,33", "240,33", "255,33"]);
  });

  test("the lower half of 128x64 glass is the right half of RAM, and scrolls with it", async () => {
    expect((await run([[0x36, 0x82, 0x88], words(0x80, 0)])).lit()).toEqual(["0,34"]);
    expect((await run([[0x36, 0xa2, 0x88], words(0x80, 0), [0x03, 0x60]])).lit()).toEqual(["0,34"]);
  });

  test("text rows begin at 80h, 90h, 88h and 98h", async () => {
    const { lit } = await run([[0x80], "_", [0x90], "_", [0x88], "_", [0x98], "_"]);
    expect(lit().filter((dot) => dot.startsWith("1,"))).toEqual([13, 14, 29, 30, 45, 46, 61, 62].map((y) => `1,${y}`));
  });

  test("the word 0002h shows the second 16x16 glyph of CGRAM", async () => {
    const { lit } = await run([[0x50], words(0x80, 0x01, ...repeat(0, 30)), [0x81], words(0x00, 0x02)]);
    expect(lit()).toEqual(["16,0", "31,0"]);
  });

  test("Chinese text is logged as GB 2312", async () => {
    const { lines } = await run([words(0xd6, 0xd0, 0xce, 0xc4, 0x4f, 0x4b)]);
    expect(lines.at(-1)).toContain('"中文OK"');
  });

  test("Reverse toggles a line of text", async () => {
    const count = async (...reverses) => (await run([" ", [0x34, ...reverses]], { panel: "128x32" })).lit().length;
    expect([await count(0x05), await count(0x05, 0x05)]).toEqual([128 * 16, 0]);
  });

  test("01h in the extended set is Standby, until any other instruction", async () => {
    expect((await run(["Hi", [0x34, 0x01]])).codes).toEqual(["sleep"]);
    expect((await run(["Hi", [0x34, 0x01, 0x30]])).codes).toEqual([]);
  });

  test("graphics drawn without G are reported", async () => {
    expect((await run([[0x34, 0x80, 0x80], words(0xff, 0xff)])).errors).toEqual(["picture-hidden"]);
  });

  test("a capture from mid-run is read as graphics by its pairs of addresses", async () => {
    const host = paced(new SyncHost(), [[0x81, 0x88], words(0x80, 0)]);
    expect((await decode(host, { chip: "st7920", bus: "spi-sync" })).lit()).toEqual(["0,33"]);
  });

  test.each([
    [[256, 32], (y) => repeat(y % 31 ? 0 : 0xff, 32)],
    [[128, 64], () => [0x80, ...repeat(0, 14), 0x01, 0x80, ...repeat(0, 14), 0x01]],
  ])("whole rows suit %j glass where the picture joins that way", async (size, row) => {
    const rows = repeat(0, 32).flatMap((_, y) => [[0x80 | y, 0x80], words(...row(y))]);
    const { screen } = (await decode(paced(wires(8), [[0x36], ...rows]), { chip: "st7920", bus: "6800" })).report;
    expect([screen.width, screen.height]).toEqual(size);
  });

  test("a read of RAM needs a dummy read first", async () => {
    const host = paced(wires(8), [[0x30, 0x80], "AB", [0x80]]).read(true, 0xff, 0x41, 0x42);
    expect((await decode(host, { chip: "st7920", bus: "6800" })).codes).toEqual([]);
  });

  test("Clear takes 1.6 ms, and Home only 72 µs", async () => {
    const failedAfter = async (command) =>
      (await decode(wires(8).command(command).wait(MS).data("A"), { chip: "st7920", bus: "6800" })).failed;
    expect([await failedAfter(0x01), await failedAfter(0x02)]).toEqual([["exec-time"], []]);
  });

  test("RS may move while E rests high", async () => {
    const host = wires(8);
    host.wave
      .wait(US)
      .set("E", 1)
      .wait(US)
      .set("DC", 1)
      .wait(80 * US)
      .set("E", 0)
      .wait(US);
    expect((await decode(host, { chip: "st7920", bus: "6800" })).rule("TAS").verdict).toBe("pass");
  });

  test("text on parallel wires is told from an HD44780's by its set-up and rows", async () => {
    const { report } = await decode(
      paced(wires(8), [[0x30, 0x0c, 0x01], "One", [0x90], "two", [0x88], "three", [0x98], "four"]),
    );
    expect(report.chip).toBe("st7920");
  });

  test("the sync byte is found at any bit, and a lone nibble is a partial word", async () => {
    const host = new SyncHost({ SCL: 0, SDA: 0 }).bits(0b101, 3).command(0x30).bits(0xfa40, 16).data("AB").bits(0, 5);
    const { words, finding } = await decode(host, { chip: "st7920", bus: "spi-sync" });
    expect([words, finding("partial-word").count]).toEqual([["C 30", "D 41", "D 42"], 1]);
  });
});
