import { pageSettings } from "../../../engine/page-model.js";
import { OFF_ON, type SettingSpec } from "../../../engine/settings.js";
import type { Chip, Command } from "../../../engine/types.js";
import { OLED_COMMANDS, OLED_SETTINGS } from "../family.js";

// Shared drivers send these. Their parameters act as column commands, which the next address overwrites.
const foreign = (bits: string, name: string): Command => ({ bits, name: `SSD1306 ${name} (no effect)` });

export const commands: Chip["commands"] = {
  normal: [
    { bits: "0011 00VV",            name: "Pump voltage",      fields: { V: "VPP" } },
    { bits: "1010 1101  1000 101P", name: "DC-DC control",     fields: { P: "PUMP" } },
    { bits: "1110 0000",            name: "Read-modify-write", sets: { RMW: 1 }, action: "modify" },
    { bits: "1110 1110",            name: "End",               sets: { RMW: 0 }, action: "end" },
    foreign("1000 1101  **** ****", "charge pump"),
    foreign("0010 0000  **** ****", "addressing mode"),
    foreign("0010 1110", "scroll off"),
    ...OLED_COMMANDS,
  ],
};

export const COLUMNS = 132;

export const settings = {
  ...pageSettings(COLUMNS, 8, false),
  ...OLED_SETTINGS,
  CONTRAST: { label: "contrast", reset: 0x80 },
  FOSC: { label: "oscillator", reset: 5, show: (value) => `${value >= 5 ? "+" : ""}${(value - 5) * 5}%` },
  VCOMH: { label: "VCOM", reset: 0x35, show: (value) => `${(value >= 0x40 ? 1 : 0.43 + value * 0.006415).toFixed(2)} VREF` },
  VPP: { label: "pump voltage", reset: 2, show: ["6.4 V", "7.4 V", "8.0 V", "9.0 V"] },
  PUMP: { label: "DC-DC converter", reset: 1, show: OFF_ON, visible: true },
} satisfies Record<string, SettingSpec>;
