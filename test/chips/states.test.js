import { describe, expect, test } from "vitest";
import { t6963Command } from "../../captures/generator/firmware/lcd.js";
import { decode, hostFor, MS } from "../support.js";

const reset = (host) => host.reset(MS, 6 * MS);
const run = (chip, host, options) => decode(host, { chip, rate: 2e6, ...options });

// The power-up flows of the datasheet: all at once from 2.4 V, and in three steps below it.
test.each([
  [3, [0x2f], 100],
  [2, [0x20], 100],
  [2, [0x20, 0x2c], 300],
  [2, [0x20, 0x2c, 0x2f], 20],
])("at %i V, the IST7920's power control steps %j are followed by %i ms of quiet", async (vdd, steps, quiet) => {
  const waited = async (last) => {
    const host = steps.reduce(
      (each, step) => each.wait(310 * MS).command(0x33, step),
      reset(hostFor("ist7920", "spi4")),
    );
    const options = { vdd, ignore: ["wrong-chip"] };
    return (await run("ist7920", host.wait(last * MS).command(0x3d), options)).finding("init-wait")?.evidence;
  };
  expect([await waited(quiet - 1), await waited(quiet)]).toEqual([
    expect.stringContaining(`waits ${quiet} ms`),
    undefined,
  ]);
});

test("a T6963's reset switches the display off and ends auto mode, and keeps its homes and areas", async () => {
  const send = (host, commands) => commands.reduce((each, command) => t6963Command(each, ...command), host);
  const host = reset(send(hostFor("t6963", "8080"), [[0x42, 0x0200], [0x43, 16], [0x98], [0xb0]]));
  const { setting, errors } = await run("t6963", send(host, [[0x24, 0]]), { rate: 4e6 });
  expect([["GH", "GA", "DISPLAY"].map(setting), errors]).toEqual([[0x0200, 16, 0], []]);
});

test("the log shows a word of a 16-bit bus with four digits", async () => {
  const { log } = await run("ili9341", hostFor("ili9341", "8080", 16).command(0x2c).data([0x1234]));
  expect(log.at(-1)).toMatchObject({ digits: 4, bytes: [0x1234], detail: "1 word at column 0, row 0" });
});

describe("the SSD1331", () => {
  const WHITE = [0x3e, 0x3f, 0x3e];
  const drawn = (...commands) =>
    run("ssd1331", reset(hostFor("ssd1331", "spi4")).command(0xa0, 0x40, ...commands.flat()));

  test("writes from column 0, row 0 after a reset", async () => {
    const host = reset(hostFor("ssd1331", "spi4").command(0x15, 5, 9, 0x75, 5, 9))
      .command(0xa0, 0x40)
      .data([0xff, 0xff]);
    expect((await run("ssd1331", host)).lit("ram")).toEqual(["0,0"]);
  });

  test("draws a line through both of its ends, in three 6-bit components", async () => {
    const { lit, colour } = await drawn([0x21, 5, 1, 2, 2, 0x20, 0x10, 0x02]);
    expect([lit("ram"), colour(2, 2, "ram")]).toEqual([
      ["4,1", "5,1", "2,2", "3,2"],
      [132, 65, 8],
    ]);
  });

  test("draws only a rectangle's outline while filling is off", async () => {
    const { lit } = await drawn([0x22, 1, 1, 3, 3, ...WHITE, ...WHITE]);
    expect(lit("ram")).toEqual(["1,1", "2,1", "3,1", "1,2", "3,2", "1,3", "2,3", "3,3"]);
  });

  test("dims a window to a quarter, but leaves its darkest levels alone", async () => {
    const { colour } = await drawn([0x21, 0, 0, 0, 0, 0x3e, 0x0f, 0x20], [0x24, 0, 0, 1, 1]);
    expect(colour(0, 0, "ram")).toEqual([63, 60, 33]);
  });

  test("copies in reverse colours when told to", async () => {
    const { colour } = await drawn([0x21, 1, 2, 1, 2, 0x3e, 0, 0], [0x26, 0x10], [0x23, 1, 2, 1, 2, 7, 9]);
    expect(colour(7, 9, "ram")).toEqual([0, 255, 255]);
  });
});
