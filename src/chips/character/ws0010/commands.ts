// From the Winstar WS0010 specification, version A of 2011-05-30.
import { OFF_ON, type SettingSpec } from "../../../engine/settings.js";
import type { Command } from "../../../engine/types.js";
import { CHARACTER_SETTINGS, ROWS } from "../commands.js";

export const GRAPHIC = { width: 100, height: 16 };

const BOTH: Command[] = [
  ROWS.nop, ROWS.clear, ROWS.home, ROWS.entry, ROWS.display,
  { bits: "0001 GP11", name: "Mode and power", fields: { G: "GC", P: "PWR" }, action: "mode" },
  ROWS.shift,
  { bits: "001L NFTT", name: "Function set",   fields: { L: "DL", N: "N", F: "F", T: "FT" }, action: "function" },
];

export const COMMANDS = {
  normal: [...BOTH, ROWS.cgram, ROWS.ddram],
  graphic: [
    ...BOTH,
    { bits: "0100 000Y", name: "Set graphic Y address", fields: { Y: "GYA" }, action: "gdram" },
    { bits: "1XXX XXXX", name: "Set graphic X address", fields: { X: "GXA" }, action: "gdram" },
  ],
} satisfies Record<string, Command[]>;

export const SETTINGS = {
  ...CHARACTER_SETTINGS,
  GC:  { label: "mode", reset: 0, show: ["character", "graphic"], visible: true, stepped: true },
  // The list of reset values has it both off and on.
  PWR: { label: "internal power", assume: 1, show: OFF_ON, visible: true, stepped: true },
  FT:  { label: "font table", reset: 0, show: ["Japanese", "Western I", "Russian", "Western II"], visible: true, stepped: true },
  GXA: { label: "column", reset: 0, address: true, stepped: true, valid: (x) => x < GRAPHIC.width },
  GYA: { label: "page", reset: 0, address: true, stepped: true },
} satisfies Record<string, SettingSpec>;
