import { describe, expect, test } from "vitest";
import { MemoryLcdHost, ModuleHost, t6963Command } from "../../captures/generator/firmware/lcd.js";
import { decode, hostFor, repeat } from "../support.js";

const size = ({ report }) => `${report.screen.width}x${report.screen.height}`;

describe("KS0108", () => {
  const run = (host) => decode(host, { chip: "ks0108", rate: 4e6 });
  const dotAt = (host, levels, column) =>
    host
      .select(levels)
      .command(0xb8, 0x40 | column)
      .data([1]);

  test("the selects' polarity shows when both are active", async () => {
    const lit = async (both) => (await run(dotAt(new ModuleHost().select(both).command(0x3f), 0b01, 5))).lit();
    expect([await lit(0b11), await lit(0b00)]).toEqual([["5,0"], ["69,0"]]);
  });

  test("three selects that are active low drive 192 columns", async () => {
    const result = await run(dotAt(new ModuleHost(["CS", "CS2", "CS3"]), 0b011, 0));
    expect([size(result), result.lit()]).toEqual(["192x64", ["128,0"]]);
  });
});

describe("T6963", () => {
  const send = (host, ...commands) => commands.reduce((each, command) => t6963Command(each, ...command), host);
  const ready = (pitch, ...commands) =>
    send(hostFor("t6963", "8080"), [0x40, 0x1000], [0x41, pitch], [0x42, 0], [0x43, pitch], ...commands);
  const write = (host, address, bytes) => send(send(host, [0x24, address], [0xb0]).send(false, bytes), [0xb2]);

  test("is identified whatever its parameters would be as opcodes", async () => {
    const host = ready(0x14, [0x22, 0x1302], [0x21, 0x0705], [0x80], [0x98]);
    for (let line = 0; line < 16; line++) write(host, line * 0x14, repeat(line, 0x14));
    expect((await decode(host, { rate: 4e6 })).report.chip).toBe("t6963");
  });
});

describe("Sharp memory LCD", () => {
  const run = (host, options) => decode(host, { chip: "sharp", rate: 4e6, ...options });

  test("the first byte after each select is the command", async () => {
    expect((await run(new MemoryLcdHost().command(4, 0).command(2, 0))).words).toEqual([
      "C 04",
      "D 00",
      "C 02",
      "D 00",
    ]);
  });
});
