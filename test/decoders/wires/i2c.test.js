import { expect, test } from "vitest";
import { foreseen } from "../../../decoders/wires/evidence.js";
import { i2cWires } from "../../../decoders/wires/i2c.js";
import { bits, clocks, probed } from "./support.js";

const [START, STOP] = ["DATA=0 20 CLK=0 10", "DATA=0 10 CLK=1 20 DATA=1 100"];
const byte = (value, ack = 0) => bits((value << 1) | ack, 9);
const transfer = (...parts) => `${START} ${parts.join(" ")} ${STOP}`;
const bus = (script, pins) => probed({ CLK: 1, DATA: 1, ...pins }, script);
const claims = (script) => bus(script).claims(i2cWires, "i2c", { scl: "CLK", sda: "DATA" });

test("bytes between START and STOP are proposed as I2C, with a named reset", () => {
  expect(bus(transfer(byte(0x78)), { rst: 1, OTHER: 0 }).proposals(i2cWires, "CLK")).toEqual([
    { bus: "i2c", scl: "CLK", sda: "DATA", rst: "rst" },
  ]);
});

test.each([
  [8, 0],
  [9, 1],
  [10, 1],
  [11, 0],
  [18, 1],
  [1, 0],
])("a transfer of %i clocks, besides that of its STOP, gives %i proposal", (count, proposals) => {
  expect(bus(transfer(bits(1, 1), clocks(count - 1))).proposals(i2cWires, "CLK")).toHaveLength(proposals);
});

test("a line that is low at every clock is no SDA", () => {
  expect(bus(transfer(byte(0))).proposals(i2cWires, "CLK")).toEqual([]);
});

test("whole transfers are claimed against a chance of two in nine, and acknowledges against one in two", () => {
  const whole = transfer(byte(0x78), byte(0x41));
  const [data, frames, answers] = claims(`${whole} ${whole} ${transfer(byte(0x78), byte(1, 1), bits(5, 4))}`);
  expect([data > 0, frames, answers]).toEqual([true, foreseen(2, 3, 2 / 9), foreseen(5, 6, 1 / 2)]);
});

test("clocks before the first START are in no transfer", () => {
  const [, frames, answers] = claims(`CLK=0 10 ${bits(0x1ff, 9)} ${STOP} ${transfer(byte(0x78))}`);
  expect([frames, answers]).toEqual([foreseen(1, 1, 2 / 9), foreseen(1, 1, 1 / 2)]);
});

test("a capture that ends before an acknowledge claims none for it", () => {
  expect(claims(`${transfer(byte(0x78))} ${START} ${bits(0x78)}`)[2]).toBe(foreseen(1, 1, 1 / 2));
});

test("no answer is no objection, since the display may be unplugged", () => {
  expect(claims(transfer(byte(0x78, 1), byte(0, 1)))[2]).toBe(0);
});

test("low ninth bits count for nothing where the transfers are not whole", () => {
  expect(claims(transfer(byte(0x78), bits(5, 4))).slice(1)).toEqual([-1, 0]);
});
