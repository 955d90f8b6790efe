import { expect, test } from "vitest";
import { BUSES } from "../../decoders/index.js";
import { allOf, bitsOf, gatherer } from "../../decoders/masks.js";
import { isComplete, usesRole } from "../../decoders/pins.js";
import { COLOUR_BITS, DATA_ROLES, DIGIT_ROLES, ROLES, STRIP_ROLES } from "../../decoders/types.js";

const pins = (roles) => Object.fromEntries(roles.map((role) => [role, 1]));

test.each([
  ["spi4", ["scl", "sda"], true],
  ["spi4", ["scl", "dc"], false],
  ["spi3", ["scl", "sda"], true],
  ["i2c", ["scl", "sda"], true],
  ["spi-sync", ["scl", "sda"], true],
  ["spi-frame", ["scl", "sda"], false],
  ["spi-frame", ["scl", "sda", "cs2"], true],
  ["8080", ["cs", ...DATA_ROLES], true],
  ["8080", DATA_ROLES, false],
  ["8080", ["wr"], false],
  ["8080", ["wr", ...DATA_ROLES.slice(8)], true],
  ["6800", ["e", ...DATA_ROLES.slice(0, 8)], true],
  ["6800", ["e", ...DATA_ROLES.slice(0, 7)], false],
  ["6800", ["e", ...DATA_ROLES.slice(1, 5)], false],
])("whether the bus %s can be read from %j", (bus, roles, expected) => {
  expect(isComplete(BUSES[bus], pins(roles))).toBe(expected);
});

test("a bus uses its required and optional pins, and data pins only if it is parallel", () => {
  const used = (bus) => ["scl", "wr", "e", "dc", "d15"].filter((role) => usesRole(BUSES[bus], role));
  expect(["spi4", "i2c", "8080"].map(used)).toEqual([["scl", "dc"], ["scl"], ["wr", "dc", "d15"]]);
});

test("the numbered pins are d0-d15, sixteen digits, eight strips and eight bits of each colour", () => {
  const ends = (roles) => `${roles[0]} ${roles[1]} ${roles.at(-1)} ${roles.length}`;
  expect([DATA_ROLES, DIGIT_ROLES, STRIP_ROLES, COLOUR_BITS[2]].map(ends)).toEqual([
    "d0 d1 d15 16",
    "dig1 dig2 dig16 16",
    "sda sda2 sda8 8",
    "b b0 b7 9",
  ]);
  expect(ROLES.filter((role) => role.startsWith("sda"))).toEqual(STRIP_ROLES);
});

test("any of the 32 channels can be a bit of a number", () => {
  const channels = Array.from({ length: 32 }, (_, channel) => 1 << channel);
  const reversed = bitsOf(channels.toReversed());
  expect(channels.map(reversed)).toEqual(channels.toReversed());
  expect([reversed(0), reversed(-1)]).toEqual([0, -1]);
});

test("a pin that is not connected reads as low, and a line may have any weight", () => {
  expect([bitsOf([4, undefined, 1])(-1), allOf([4, undefined, 1, 4])]).toEqual([0b101, 0b101]);
  const colour = gatherer([
    [1, 0xff0000],
    [2, 0x00ff00],
  ]);
  expect([0, 1, 2, 3].map(colour)).toEqual([0, 0xff0000, 0x00ff00, 0xffff00]);
});
