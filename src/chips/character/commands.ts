import { hex } from "../../base/units.js";
import { OFF_ON, type SettingSpec } from "../../engine/settings.js";
import type { Blocker, Command } from "../../engine/types.js";

// The instruction set of the HD44780, which the AiP31068 repeats.

export const CHARACTER_COMMANDS: Command[] = [
  { bits: "0000 0000", name: "No operation", rare: true },
  { bits: "0000 0001", name: "Clear display",           action: "clear" },
  { bits: "0000 001*", name: "Return home",             action: "home" },
  { bits: "0000 01IS", name: "Entry mode set",          fields: { I: "ID", S: "S" } },
  { bits: "0000 1DCB", name: "Display on/off",          fields: { D: "D", C: "C", B: "B" } },
  { bits: "0001 SR**", name: "Cursor or display shift", fields: { S: "SC", R: "RL" }, action: "shift" },
  { bits: "001L NF**", name: "Function set",            fields: { L: "DL", N: "N", F: "F" }, action: "function" },
  { bits: "01AA AAAA", name: "Set CGRAM address",       fields: { A: "ACG" }, action: "cgram" },
  { bits: "1AAA AAAA", name: "Set DDRAM address",       fields: { A: "ADD" }, action: "ddram" },
];

const address = (value: number) => `${hex(value)}h`;

export const CHARACTER_SETTINGS = {
  ID: { label: "cursor moves", reset: 1, show: ["left", "right"] },
  S: { label: "display shift", reset: 0, show: OFF_ON },
  D: { label: "display", reset: 0, assume: 1, show: OFF_ON, visible: true },
  C: { label: "cursor", reset: 0, show: OFF_ON, visible: true },
  B: { label: "blink", reset: 0, show: OFF_ON, visible: true },
  SC: { label: "moves the", show: ["cursor", "display"], operand: true },
  RL: { label: "to the", show: ["left", "right"], operand: true },
  DL: { label: "interface", reset: 1, show: ["4-bit", "8-bit"] },
  // Nearly every module runs with two lines, and half the text would vanish if one were assumed.
  N: { label: "lines", reset: 0, assume: 1, show: ["1", "2"], visible: true },
  F: { label: "font", reset: 0, show: ["5x8", "5x11"], visible: true },
  ACG: { label: "address", show: (value) => `${address(value)} (glyph ${value >> 3}, row ${value & 7})`, address: true },
  ADD: { label: "address", show: address, address: true },
} satisfies Record<string, SettingSpec>;

export const CHARACTER_BLOCKERS: Blocker[] = [
  { code: "display-off", when: { D: 0 }, state: "switched off", fix: "Send 0Ch after Function set." },
];

/** Execution times are given for 270 kHz, and the oscillator may run at 190 kHz. */
export const SLOWEST_OSCILLATOR = 270 / 190;
