import { expect, test } from "vitest";
import { DATA } from "../../decoders/types.js";
import { lacksOpcodes } from "../../src/identify/opening.js";

// The look at the first commands, which decides whose model is built.

const command = (bits, more) => ({ bits, name: bits, ...more });
const chip = {
  commands: {
    normal: [command("0000 0001"), command("0000 001* AAAA AAAA"), command("0000 0100", { action: "extension" })],
    extension: [command("1111 ****")],
  },
};
const opening = (...values) => values.map((value) => ({ value, flags: 0 }));

test("each opcode that a chip lacks counts once, and parameters and data not at all", () => {
  const words = [...opening(0x01, 0x03, 0x77, 0x55, 0x55), { value: 0x66, flags: DATA }];
  expect([1, 2].map((most) => lacksOpcodes(words, chip, most))).toEqual([true, false]);
});

test("another mode's opcodes are lacking until a command could have led there", () => {
  expect(lacksOpcodes(opening(0x01, 0xf0, 0xf1), chip, 2)).toBe(true);
  expect(lacksOpcodes(opening(0x04, 0xf0, 0xf1), chip, 1)).toBe(false);
});

test("only the first kinds of opcode are looked at, if a number is given", () => {
  const words = opening(0x01, 0x01, 0x50, 0x51);
  expect([2, 3].map((kinds) => lacksOpcodes(words, chip, 2, kinds))).toEqual([false, true]);
});
