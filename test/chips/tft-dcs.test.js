import { describe, expect, test } from "vitest";
import { decode, hostFor, MS, repeat } from "../support.js";
import { BLUE, bytes16, GREEN, RED, send, started, WHITE, windowAt, write } from "./tft-support.js";

const AS_DCS = { chip: "dcs" };
const sizeOf = ({ report }) => [report.screen.width, report.screen.height];
/** One pixel at each end of the area's diagonal, which is enough to show its size. */
const corners = (host, [left, top, width, height]) =>
  write(write(host, [left, top, 1, 1], bytes16([RED])), [left + width - 1, top + height - 1, 1, 1], bytes16([BLUE]));

describe("the panel of a DCS controller", () => {
  test("is the area that the windows cover, less a module's offset", async () => {
    const result = await decode(corners(started("dcs"), [6, 0, 466, 466]), AS_DCS);
    expect([sizeOf(result), result.lit()]).toEqual([
      [466, 466],
      ["0,0", "465,465"],
    ]);
  });

  test("stays in place when the firmware turns it round", async () => {
    const host = send(corners(started("dcs"), [6, 0, 100, 80]), [0x36, 0xc0]);
    const result = await decode(write(host, [7, 0, 1, 1], bytes16([GREEN])), AS_DCS);
    expect([sizeOf(result), result.colour(98, 79)]).toEqual([
      [100, 80],
      [0, 255, 0],
    ]);
  });

  test("grows while it is turned round, and keeps what was drawn", async () => {
    const host = send(write(started("dcs"), [0, 0, 1, 1], bytes16([WHITE])), [0x36, 0xc0]);
    const result = await decode(corners(host, [0, 0, 200, 100]), AS_DCS);
    expect([sizeOf(result), result.colour(0, 0), result.colour(199, 99)]).toEqual([
      [200, 100],
      [255, 0, 0],
      [0, 0, 255],
    ]);
  });

  test("follows from the number of pixels where no window is set", async () => {
    const pixels = repeat(0, 128 * 128).with(128, RED);
    const result = await decode(started("dcs", 0, "8080", 16).command(0x2c).data(pixels));
    expect([result.report.chip, sizeOf(result), result.lit()]).toEqual(["dcs", [128, 128], ["0,1"]]);
  });

  test("is unknown where no window is set and the pixels fill no common RAM", async () => {
    const { codes, lit } = await decode(send(started("dcs"), [0x2c, ...bytes16(repeat(RED, 50))]), AS_DCS);
    expect([codes.includes("not-modelled"), lit()]).toEqual([true, []]);
  });

  test("has as many rows as are sent, where only the columns are set", async () => {
    const row = bytes16(repeat(0, 4).with(3, RED));
    const { lit } = await decode(send(started("dcs"), [0x2a, 0, 0, 0, 3], [0x2c, ...row], [0x3c, ...row]), AS_DCS);
    expect(lit()).toEqual(["3,0", "3,1"]);
  });
});

describe("a maker's own commands", () => {
  test("are listed and not judged, and take nothing from the next command", async () => {
    const host = send(started("dcs"), [0x7a], [0xc3, 1, 2, 3], [0x04, 9], [0x21]);
    const { codes, log, setting } = await decode(write(host, [0, 0, 1, 1], bytes16([RED])), AS_DCS);
    expect(log.filter(({ name }) => name === "Vendor command").map(({ bytes }) => bytes)).toEqual([
      [0x7a],
      [0xc3, 1, 2, 3],
    ]);
    expect([codes, setting("INVERT")]).toEqual([[], 1]);
  });

  test("may use the standard opcodes on a page of their own", async () => {
    const host = send(started("dcs"), [0xfe, 1], [0x10, 2], [0x28, 0], [0x2a, 2], [0x2c, 7, 8, 9], [0xfe, 0]);
    const { codes, lit } = await decode(write(host, [1, 0, 1, 1], bytes16([RED])), AS_DCS);
    expect([codes, lit()]).toEqual([[], ["1,0"]]);
  });

  test("do not hide a standard command after FFh", async () => {
    const host = send(started("dcs"), [0xff, 0x60, 1, 4], [0x28]);
    expect((await decode(write(host, [0, 0, 1, 1], bytes16([RED])), AS_DCS)).errors).toEqual(["display-off"]);
  });
});

describe("with no --chip", () => {
  const TUNING = [
    [0xb2, 12, 12, 0, 0x33, 0x33],
    [0xbb, 0x20],
    [0xc6, 0x0f],
  ];
  const FOREIGN = [[0x7a, 1], [0x9c, 2], [0xa3]];
  const pixels = bytes16(repeat(RED, 240));

  test.each([
    ["st7789", TUNING],
    ["dcs", [...TUNING, ...FOREIGN]],
  ])("the answer is %s", async (chip, steps) => {
    const { report } = await decode(write(send(started("dcs"), ...steps), [0, 0, 240, 1], pixels));
    expect(report.chip).toBe(chip);
  });

  test("a DCS controller that is left asleep is a fault", async () => {
    const host = send(hostFor("dcs", "spi4").reset(), ...FOREIGN, [0x3a, 0x55], [0x36, 0], [0x29]);
    const { report, errors } = await decode(write(host, [0, 0, 240, 1], pixels));
    expect([report.chip, errors]).toEqual(["dcs", ["sleep"]]);
  });

  test("one that is reset and never given a pixel format is told so", async () => {
    const host = send(hostFor("dcs", "spi4").reset(), ...FOREIGN, [0x11], [0x29]);
    expect((await decode(write(host, [0, 0, 240, 1], pixels))).finding("pixel-format").severity).toBe("info");
  });

  test("the same opcodes with a format of greys are no DCS controller", async () => {
    const host = send(started("dcs"), ...FOREIGN, [0x3a, 0x02]);
    expect((await decode(write(host, [0, 0, 20, 2], repeat(0xe0, 40)))).report.chip).toBe("none");
  });
});

describe("wider words", () => {
  const numbered = (opcode, ...parameters) => parameters.map((value, at) => [(opcode << 8) | at, value]);
  const WIDE = [[0x1100], [0x2900], ...windowAt([2, 1, 2, 1]).flatMap((step) => numbered(...step))];

  test("a 16-bit command is an opcode and the number of its parameter", async () => {
    const host = send(hostFor("dcs", "8080", 16), ...WIDE, [0x2c00, RED, GREEN]);
    expect((await decode(host, AS_DCS)).lit()).toEqual(["2,1", "3,1"]);
  });

  test("on 8 data lines it comes as two bytes", async () => {
    const host = hostFor("dcs", "8080");
    for (const [word, ...data] of [...WIDE, [0x2c00, ...bytes16([RED, GREEN])]])
      host.command(...bytes16([word])).data(data);
    expect((await decode(host, AS_DCS)).lit()).toEqual(["2,1", "3,1"]);
  });

  const padded = (chip) => {
    const host = hostFor(chip, "spi4")
      .reset()
      .command(0, 0x11)
      .wait(120 * MS);
    for (const [opcode, ...parameters] of [[0x3a, 0x55], [0x36, 0x48], [0x29], ...windowAt([2, 1, 1, 1])])
      host.command(0, opcode).data(bytes16(parameters));
    return host.command(0, 0x2c).data(bytes16([RED]));
  };

  test("an ILI9486 behind a shift register takes each parameter as 16 bits, and the report says so", async () => {
    const { lit, codes, finding } = await decode(padded("ili9486"), { chip: "ili9486" });
    expect([lit(), codes, finding("padded-parameters").severity]).toEqual([["2,1"], [], "info"]);
  });

  test("an ST7735 has no such board, so the padding is a fault", async () => {
    const { lit, report } = await decode(padded("st7735"), { chip: "st7735" });
    expect([lit().includes("2,1"), report.status]).toEqual([false, expect.stringMatching(/fault|warning/)]);
  });
});
