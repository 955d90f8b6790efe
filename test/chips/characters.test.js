import { expect, test } from "vitest";
import { ParallelHost } from "../../captures/generator/buses.js";
import { slowly } from "../../captures/generator/firmware/index.js";
import { decode, hostFor, repeat } from "../support.js";

/** Strings and `{ data }` are data, and arrays are commands. */
function send(host, steps) {
  for (const step of steps) slowly(host, !Array.isArray(step), step.data ?? step);
  return host;
}

const run = (steps, options) =>
  decode(send(hostFor("aip31068", "spi3"), [[0x38, 0x0c], ...steps]), {
    chip: "aip31068",
    bus: "spi3",
    fromPowerOn: true,
    panel: "8x2",
    ...options,
  });
const textOf = async (steps, options) => (await run(steps, options)).report.screen.text.map((row) => row.trimEnd());

test("line two starts at 40h, and the address runs on from 27h to it", async () => {
  expect(await textOf(["ab", [0xa7], "cd"])).toEqual(["ab", "d"]);
});

test("a 20x4 module shows 00h, 40h, 14h and 54h", async () => {
  expect(await textOf([[0x80], "1", [0xc0], "2", [0x94], "3", [0xd4], "4"], { panel: "20x4" })).toEqual([
    "1",
    "2",
    "3",
    "4",
  ]);
});

test("in one-line mode the second row is not driven", async () => {
  expect(await textOf([[0x30, 0xa8], "x", [0x80], "y"], { panel: "40x2" })).toEqual(["y", ""]);
});

test("entry modes and shifts move the cursor or the display, and Home undoes a shift", async () => {
  expect(await textOf([[0x84, 0x04], "abc"])).toEqual(["  cba", ""]);
  expect(await textOf([[0x84, 0x07], "abc"])).toEqual([" abc", ""]);
  expect(await textOf(["ab", [0x10], "c", [0x1c, 0x1c]])).toEqual(["  ac", ""]);
  expect(await textOf(["ab", [0x18, 0x02]])).toEqual(["ab", ""]);
});

test("Clear empties DDRAM and sets the cursor moving right again", async () => {
  expect(await textOf(["old", [0x04, 0x01], "ab"])).toEqual(["ab", ""]);
});

test("a custom glyph is drawn from CGRAM, and the cursor on the eighth row", async () => {
  const { lit, report } = await run([[0x48], { data: [0x11, ...repeat(0, 7)] }, [0x80], { data: [1] }, [0x0e]]);
  expect([report.screen.text[0][0], lit()]).toEqual(["①", ["0,0", "4,0", "5,7", "6,7", "7,7", "8,7", "9,7"]]);
});

test("the 5x11 font makes taller cells, which a blinking cursor fills", async () => {
  const { lit, report } = await run([[0x34, 0x0d]], { panel: "8x1" });
  expect([report.screen.height, lit().length]).toEqual([11, 55]);
});

test("codes outside ASCII follow the character set, or show a placeholder", async () => {
  const codes = [{ data: [0x41, 0x5c, 0xdf, 0xb1, 0xf4] }];
  expect((await textOf(codes))[0]).toBe("A¥°ｱΩ");
  expect((await textOf(codes, { charset: "002" }))[0]).toBe("A▯▯▯▯");
});

const HD44780 = { chip: "hd44780", bus: "6800" };
const wires = (width) => new ParallelHost({ style: "6800", width, without: ["CS", "RST"] });

test.each([0, 1])("an HD44780 capture that begins after %i stray nibbles finds its phase", async (stray) => {
  const host = wires(4);
  if (stray) host.strobe(true, 0xf).wait(70_000);
  const { report, errors } = await decode(send(host, [[0x80], "Hello", [0xc0], "world"]), HD44780);
  expect([report.screen.text.map((row) => row.trim()), errors]).toEqual([["Hello", "world"], []]);
});

test("an HD44780 on eight wires switches to nibbles on Function set", async () => {
  const { report } = await decode(send(wires(8), [[0x28, 0x80, 0x00], { data: [0x40, 0x10] }]), HD44780);
  expect(report.screen.text[0][0]).toBe("A");
});

test("polling the busy flag stands in for the wait", async () => {
  const after = async (status) =>
    (await decode(wires(8).command(0x01).wait(600_000).read(false, 0x80, status).data("A"), HD44780)).failed;
  expect([await after(0x00), await after(0x80)]).toEqual([[], ["exec-time"]]);
});
