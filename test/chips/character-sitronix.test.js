import { describe, expect, test } from "vitest";
import { SyncHost } from "../../captures/generator/firmware/character.js";
import { decode, hostFor, US } from "../support.js";
import { send, wires } from "./character-support.js";

describe("ST7032", () => {
  const AT_3V3 = [0x38, 0x39, 0x14, 0x70, 0x56, 0x6c, 0x38, 0x0c, 0x01];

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
