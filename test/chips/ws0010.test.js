import { expect, test } from "vitest";
import { decode, MS } from "../support.js";
import { rowsOf, send, wires } from "./character-support.js";

const read = (host, options) => decode(host, { chip: "ws0010", bus: "6800", ...options });

test("in graphic mode 80h sets the column, 40h the page, and D0 is on top", async () => {
  const host = send(wires(8), [[0x38, 0x0c, 0x06, 0x1f, 0x80 | 98, 0x41], { data: [0x01, 0x80] }]);
  const { lit, report } = await read(host, { panel: "100x16" });
  expect([lit(), report.screen.width, report.screen.text]).toEqual([["98,8", "99,15"], 100, undefined]);
});

test("17h is character mode with the power on, and does not move the cursor as on an HD44780", async () => {
  const text = async (power) => read(send(wires(8), [[0x38, 0x0c, 0x06, 0x80, power], "Hi"]));
  expect(rowsOf(await text(0x17))[0]).toBe("Hi");
  expect((await text(0x13)).errors).toContain("lcd-power-off");
});

test.each([0, 1])("five nibbles of zero put a 4-bit bus in step, after %i stray ones", async (strays) => {
  const host = wires(4);
  for (const nibble of [3, 3, 3, 2, ...Array(strays).fill(8), 0, 0, 0, 0, 0, 2]) host.strobe(false, nibble);
  expect(rowsOf(await read(send(host, [[0x28, 0x0c, 0x06, 0x17, 0x80], "In step"])))[0]).toBe("In step");
});

test("Clear takes 6.2 ms, and no other instruction takes any time", async () => {
  const failed = async (wait) => (await read(wires(8).command(0x38, 0x02, 0x17, 0x01).wait(wait).data("a"))).failed;
  expect([await failed(6.1 * MS), await failed(6.3 * MS)]).toEqual([["exec-time"], []]);
});
