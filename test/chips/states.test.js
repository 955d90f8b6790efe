import { expect, test } from "vitest";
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
