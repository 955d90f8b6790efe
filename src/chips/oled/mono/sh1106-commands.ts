import { OFF_ON, type SettingSpec } from "../../../engine/settings.js";
import type { Command } from "../../../engine/types.js";
import { OPTIONAL_SETTINGS } from "../commands.js";
import { foreign } from "../design.js";
import { PAGE_MODE, READ_MODIFY_WRITE, START_LINE, VERTICAL } from "./commands.js";

// What Sino Wealth's chips have besides the family's commands.

const settings: Record<string, SettingSpec> = {
  CONTRAST: { label: "contrast", contrast: true, reset: 0x80, stepped: true },
  FOSC:     { label: "oscillator", reset: 5, show: (value) => `${value >= 5 ? "+" : ""}${(value - 5) * 5}%` },
  VCOMH:    { label: "VCOM", reset: 0x35, show: (value) => `${(value >= 0x40 ? 1 : 0.43 + value * 0.006415).toFixed(2)} VREF` },
  PUMP:     { label: "DC-DC converter", reset: 1, show: OFF_ON, visible: true },
};

/** Most SH1106s are sent these, by drivers shared with the SSD1306. Their parameters act as column commands, which the next address overwrites. */
const shared = (bits: string, name: string): Command => ({ bits, name: `SSD1306 ${name} (no effect)` });

export const SH1106 = {
  commands: [
    START_LINE,
    { bits: "0011 00VV",            name: "Pump voltage",  fields: { V: "VPP" } },
    { bits: "1010 1101  1000 101P", name: "DC-DC control", fields: { P: "PUMP" } },
    { bits: "1101 1010  ***A ****", name: "COM pins",      fields: { A: "COMPINS" }, usual: [0xda, 0x12] },
    ...READ_MODIFY_WRITE,
    shared("1000 1101  **** ****", "charge pump"),
    shared("0010 0000  **** ****", "addressing mode"),
    shared("0010 1110", "scroll off"),
  ] satisfies Command[],
  settings: {
    ...settings,
    COMSWAP: OPTIONAL_SETTINGS.COMSWAP,
    VPP:     { label: "pump voltage", reset: 2, show: ["6.4 V", "7.4 V", "8.0 V", "9.0 V"] },
  },
};

export const SH1107 = {
  commands: [
    { bits: "0010 0000",            name: "Page addressing",     sets: { MODE: PAGE_MODE }, action: "mode" },
    { bits: "0010 0001",            name: "Vertical addressing", sets: { MODE: VERTICAL }, action: "mode" },
    { bits: "1010 1101  1000 FFFP", name: "DC-DC control",       fields: { F: "SWITCHING", P: "PUMP" } },
    { bits: "1101 1100  *SSS SSSS", name: "Set start line",      fields: { S: "START" } },
    ...READ_MODIFY_WRITE,
    foreign("1101 1010  **** ****", "SH1106 COM pins"),
    foreign("1000 1101  **** ****", "SSD1306 charge pump"),
  ] as Command[],
  settings: {
    ...settings,
    SWITCHING: { label: "switching at", reset: 0, show: (value) => `${(0.6 + value / 10).toFixed(1)} times its usual frequency` },
  } satisfies Record<string, SettingSpec>,
};
