import { OFF_ON, type SettingSpec } from "../../../engine/settings.js";
import type { Blocker, Command } from "../../../engine/types.js";
import { addressText, CHARACTER_BLOCKERS, ROWS, SHARED_SETTINGS } from "../commands.js";

// Sitronix ST7920 datasheet 4.0, pages 16 to 18.

const FUNCTION_SET: Command[] = [
  { bits: "001L *0**", name: "Function set",          fields: { L: "DL" },         sets: { RE: 0 }, action: "function" },
  { bits: "001L *1G*", name: "Extended function set", fields: { L: "DL", G: "G" }, sets: { RE: 1 }, action: "function" },
];

export const COMMANDS = {
  normal: [
    ROWS.nop, ROWS.clear, ROWS.home, ROWS.entry, ROWS.display, ROWS.shift, ...FUNCTION_SET, ROWS.cgram,
    { bits: "10AA AAAA", name: "Set DDRAM address", fields: { A: "ADD" }, action: "ddram" },
  ],
  extended: [
    ROWS.nop,
    { bits: "0000 0001",           name: "Standby",             sets: { STB: 1 }, rare: true },
    { bits: "0000 001S",           name: "Scroll or RAM address select", fields: { S: "SR" } },
    { bits: "0000 01RR",           name: "Reverse",             fields: { R: "R" }, action: "reverse" },
    // The sheet lists it only in the basic set, but working drivers send it here too.
    { ...ROWS.display, rare: true },
    ...FUNCTION_SET,
    { bits: "01AA AAAA",           name: "Set scroll address",  fields: { A: "SCROLL" } },
    { bits: "10YY YYYY 1000 XXXX", name: "Set GDRAM address",   fields: { Y: "Y", X: "X" }, action: "gdram" },
  ],
} satisfies Record<string, Command[]>;

export const SETTINGS = {
  ...SHARED_SETTINGS,
  ACG: { label: "address", show: (value) => `${addressText(value)} (glyph ${value >> 4}, row ${value & 15})`, address: true },
  RE: { label: "instruction set", reset: 0, show: ["basic", "extended"], stepped: true },
  G: { label: "graphics", reset: 0, show: OFF_ON, visible: true, stepped: true },
  STB: { label: "standby", reset: 0, show: OFF_ON, visible: true, stepped: true },
  SR: { label: "vertical scroll", reset: 0, show: OFF_ON, visible: true, stepped: true },
  SCROLL: { label: "scrolled by", reset: 0, show: (value) => `${value} rows`, visible: true, stepped: true },
  R: { label: "line", show: (value) => `${value + 1}`, operand: true },
  Y: { label: "row", address: true },
  X: { label: "column", show: (value) => `${value * 16} (word ${value})`, address: true },
} satisfies Record<string, SettingSpec>;

export const BLOCKERS: Blocker[] = [
  { code: "sleep", when: { STB: 1 }, state: "in standby", fix: "In the extended instruction set, 01h is Standby. To clear the text, first select the basic set with Function set (30h)." },
  ...CHARACTER_BLOCKERS,
];
