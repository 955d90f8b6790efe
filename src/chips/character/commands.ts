import { hex } from "../../base/units.js";
import { OFF_ON, type SettingSpec } from "../../engine/settings.js";
import type { Blocker, Command } from "../../engine/types.js";

// The instruction set of the HD44780, which the AiP31068 repeats and the ST7032 and ST7920 build on.

export const ROWS = {
  nop:      { bits: "0000 0000", name: "No operation",            action: "nop", rare: true },
  clear:    { bits: "0000 0001", name: "Clear display",           action: "clear" },
  home:     { bits: "0000 001*", name: "Return home",             action: "home" },
  entry:    { bits: "0000 01IS", name: "Entry mode set",          fields: { I: "ID", S: "S" } },
  display:  { bits: "0000 1DCB", name: "Display on/off",          fields: { D: "D", C: "C", B: "B" } },
  shift:    { bits: "0001 SR**", name: "Cursor or display shift", fields: { S: "SC", R: "RL" }, action: "shift" },
  function: { bits: "001L NF**", name: "Function set",            fields: { L: "DL", N: "N", F: "F" }, action: "function" },
  cgram:    { bits: "01AA AAAA", name: "Set CGRAM address",       fields: { A: "ACG" }, action: "cgram" },
  ddram:    { bits: "1AAA AAAA", name: "Set DDRAM address",       fields: { A: "ADD" }, action: "ddram" },
} satisfies Record<string, Command>;

export const CHARACTER_COMMANDS: Command[] = Object.values(ROWS);

export const addressText = (value: number) => `${hex(value)}h`;

// Drivers set these one bit at a time, and send Function set over and over to wake the chip.
export const SHARED_SETTINGS = {
  ID: { label: "cursor moves", reset: 1, show: ["left", "right"], stepped: true },
  S: { label: "display shift", reset: 0, show: OFF_ON, stepped: true },
  D: { label: "display", reset: 0, assume: 1, show: OFF_ON, visible: true, stepped: true },
  C: { label: "cursor", reset: 0, show: OFF_ON, visible: true, stepped: true },
  B: { label: "blink", reset: 0, show: OFF_ON, visible: true, stepped: true },
  SC: { label: "moves the", show: ["cursor", "display"], operand: true },
  RL: { label: "to the", show: ["left", "right"], operand: true },
  DL: { label: "interface", reset: 1, show: ["4-bit", "8-bit"], stepped: true },
  ACG: { label: "address", show: (value) => `${addressText(value)} (glyph ${value >> 3}, row ${value & 7})`, address: true },
  ADD: { label: "address", show: addressText, address: true, stepped: true },
} satisfies Record<string, SettingSpec>;
export type SharedKey = keyof typeof SHARED_SETTINGS;

export const CHARACTER_SETTINGS = {
  ...SHARED_SETTINGS,
  // Nearly every module runs with two lines, and half the text would vanish if one were assumed.
  N: { label: "lines", reset: 0, assume: 1, show: ["1", "2"], visible: true, stepped: true },
  F: { label: "font", reset: 0, show: ["5x8", "5x11"], visible: true, stepped: true },
} satisfies Record<string, SettingSpec>;

export const CHARACTER_BLOCKERS: Blocker[] = [
  { code: "display-off", when: { D: 0 }, state: "switched off", fix: "Send Display on (0Ch) after Function set.", sentWith: ["DL", "ID"] },
];
