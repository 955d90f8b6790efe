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

  test("the column wraps within its own chip", async () => {
    expect((await run(dotAt(new ModuleHost(), 0b01, 63).data([1]))).lit()).toEqual(["0,0", "63,0"]);
  });

  test("each chip has its own start line", async () => {
    const host = dotAt(new ModuleHost().select(0b11).command(0x3f), 0b11, 0);
    expect((await run(host.select(0b10).command(0xc1))).lit()).toEqual(["0,0", "64,63"]);
  });

  test("a half that is never switched on is dark, and is reported", async () => {
    const host = dotAt(new ModuleHost().reset().select(0b01).command(0x3f), 0b10, 0);
    const { lit, finding } = await run(host);
    expect([lit(), finding("display-off").message]).toEqual([[], "Columns 64 to 127 are left switched off."]);
  });

  test("RAM is read after a dummy read", async () => {
    const codes = async (...values) =>
      (await run(dotAt(new ModuleHost(), 0b01, 0).command(0x40).send(true, values, true))).codes;
    expect(await codes(0x55, 1)).not.toContain("read-mismatch");
    expect(await codes(1, 0x55)).toContain("read-mismatch");
  });
});

describe("T6963", () => {
  const run = (host, options) => decode(host, { chip: "t6963", rate: 4e6, ...options });
  const send = (host, ...commands) => commands.reduce((each, command) => t6963Command(each, ...command), host);
  const ready = (pitch, ...commands) =>
    send(hostFor("t6963", "8080"), [0x40, 0x1000], [0x41, pitch], [0x42, 0], [0x43, pitch], ...commands);
  const write = (host, address, bytes) => send(send(host, [0x24, address], [0xb0]).send(false, bytes), [0xb2]);

  test("graphics run along the row with the high bit on the left", async () => {
    const result = await run(write(ready(16, [0x98]), 17, [0x80]));
    expect([size(result), result.lit()]).toEqual(["128x64", ["8,1"]]);
  });

  test("each plane begins at its home address", async () => {
    const graphics = write(ready(16, [0x42, 0x0234], [0x98]), 0x0234 + 17, [0x80]);
    const text = write(ready(16, [0x40, 0x0567], [0x94]), 0x0567 + 17, ["-".charCodeAt(0) - 0x20]);
    expect([(await run(graphics)).lit(), (await run(text)).lit()[0]]).toEqual([["8,1"], "11,11"]);
  });

  test("is identified whatever its parameters would be as opcodes", async () => {
    const host = ready(0x14, [0x22, 0x1302], [0x21, 0x0705], [0x80], [0x98]);
    for (let line = 0; line < 16; line++) write(host, line * 0x14, repeat(line, 0x14));
    expect((await decode(host, { rate: 4e6 })).report.chip).toBe("t6963");
  });

  test("40 bytes a line on 240 columns is the 6-dot font", async () => {
    expect((await run(write(ready(40, [0x98]), 1, [0x20]), { panel: "240x64" })).lit()).toEqual(["6,0"]);
  });

  test("character codes are ASCII less 20h", async () => {
    const { lit } = await run(write(ready(16, [0x94]), 0x1000, ["-".charCodeAt(0) - 0x20]));
    expect(lit()).toEqual(["3,3", "4,3", "5,3", "6,3", "7,3"]);
  });

  test("code 80h with offset 2 takes its dots from 1400h, and EXOR mode combines them with graphics", async () => {
    const host = ready(16, [0x9c], [0x81], [0x22, 2]);
    write(write(write(host, 0x1400, [0xc0]), 0x1000, [0x80]), 0, [0x60]);
    expect((await run(host)).lit()).toEqual(["0,0", "2,0"]);
  });

  test("single writes move the address, and Bit set changes one dot", async () => {
    const host = ready(16, [0x98], [0x24, 0]).send(false, [0x80]).send(true, [0xc0]);
    expect((await run(host.send(false, [0]).send(true, [0xc4, 0xf8]))).lit()).toEqual(["0,0", "15,0"]);
  });

  test("a command before Auto reset is lost", async () => {
    expect((await run(ready(16, [0x98], [0x24, 0], [0xb0], [0x24, 16]))).errors).toContain("addressing-mode");
  });

  test("lines at another pitch than the graphic area are sheared", async () => {
    const host = ready(20, [0x98]);
    for (let y = 0; y < 8; y++) write(host, y * 16, repeat(y, 16));
    expect((await run(host)).finding("window-overrun").fix).toContain("(43h) to 16");
  });
});

describe("Sharp memory LCD", () => {
  const run = (host, options) => decode(host, { chip: "sharp", rate: 4e6, ...options });
  const line = (number, bytes) => [number, 0xfe, ...repeat(0xff, bytes - 1), 0];
  const update = (...lines) => new MemoryLcdHost().command(4, 0).command(1, ...lines.flat(), 0);

  test("the first byte after each select is the command", async () => {
    expect((await run(new MemoryLcdHost().command(4, 0).command(2, 0))).words).toEqual([
      "C 04",
      "D 00",
      "C 02",
      "D 00",
    ]);
  });

  test.each([
    [[7], 50, "400x240"],
    [[3, 9, 40], 18, "144x168"],
    [[5, 4, 3], 16, "128x128"],
  ])("lines %j of %i bytes make a %s panel", async (numbers, bytes, expected) => {
    const result = await run(update(...numbers.map((number) => line(number, bytes))));
    const rows = numbers.toSorted((a, b) => a - b).map((number) => `0,${number - 1}`);
    expect([size(result), result.lit()]).toEqual([expected, rows]);
  });

  test("All clear whitens the picture", async () => {
    expect((await run(update(line(1, 12)).command(4, 0))).lit()).toEqual([]);
  });

  test("lines of another width than the given panel's are an error", async () => {
    expect((await run(update(line(1, 12)), { panel: "144x168" })).errors).toContain("window-overrun");
  });

  test("the LS013B4DN04 wants its select 6 µs before the first clock", async () => {
    const host = new MemoryLcdHost();
    host.wave.set("CS2", 1).wait(2000);
    expect((await run(host.word(false, 4).word(false, 0).select(false), { chip: "ls013b4dn04" })).failed).toEqual([
      "cs-setup",
    ]);
  });
});
