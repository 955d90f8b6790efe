import { pageSettings } from "../../../engine/page-model.js";
import { OFF_ON, type SettingSpec } from "../../../engine/settings.js";
import type { Chip } from "../../../engine/types.js";

export const commands: Chip["commands"] = {
  normal: [
    { bits: "1010 111D", name: "Display on/off",          fields: { D: "DON" } },
    { bits: "01SS SSSS", name: "Set start line",          fields: { S: "START" } },
    { bits: "1011 PPPP", name: "Set page",                fields: { P: "PAGE" } },
    { bits: "0001 0CCC", name: "Set column, high",        fields: { C: "COLUMN:6-4" }, action: "column" },
    { bits: "0000 CCCC", name: "Set column, low",         fields: { C: "COLUMN:3-0" }, action: "column" },
    { bits: "1010 000A", name: "ADC select",              fields: { A: "ADC" } },
    { bits: "1010 011R", name: "Display normal/reverse",  fields: { R: "REV" } },
    { bits: "1010 010L", name: "Display all lit",         fields: { L: "ALLON" } },
    { bits: "1010 10AD", name: "Duty and common order",   fields: { D: "DUTY", A: "ALT" } },
    { bits: "1110 0000", name: "Read-modify-write",       sets: { RMW: 1 }, action: "modify" },
    { bits: "1110 1110", name: "End",                     sets: { RMW: 0 }, action: "end" },
    { bits: "1110 0010", name: "Reset",                   action: "reset" },
    { bits: "0010 10BB", name: "Select bias",             fields: { B: "BIAS" } },
    { bits: "1000 VVVV", name: "Voltage fine adjustment", fields: { V: "FINE" } },
    { bits: "0010 010P", name: "LCD supply on/off",       fields: { P: "POWER" }, action: "power" },
    { bits: "1100 0IBB", name: "Icon-only display",       fields: { I: "ICON", B: "BOOST" } },
    { bits: "1110 01*T", name: "Temperature coefficient", fields: { T: "TC" } },
  ],
};

export const COLUMNS = 128;

// The Reset command covers only the start line, the addresses and read-modify-write.
export const settings = {
  ...pageSettings(COLUMNS, 9),
  DUTY: { label: "duty", assume: 1, show: ["1/17 (frame rate 66.17 Hz)", "1/33 (frame rate 68.18 Hz)"], visible: true },
  ALT: { label: "commons", show: (value, { DUTY }) => (value && DUTY.value ? "alternating sides" : "in order") },
  BIAS: { label: "bias", reset: 0, hardOnly: true, show: ["1/6.75", "1/5", "1/4", "don't care"] },
  FINE: { label: "fine adjustment", contrast: true, reset: 0, hardOnly: true, show: (value) => `${value} of 15` },
  POWER: { label: "LCD supply", reset: 0, assume: 1, hardOnly: true, show: OFF_ON, visible: true },
  ICON: { label: "icons only", reset: 0, hardOnly: true, show: OFF_ON, visible: true },
  BOOST: { label: "booster clock", show: ["fosc/2", "fosc/4", "fosc/8", "fosc/16"] },
  TC: { label: "temperature coefficient", show: ["-0.13%/°C (VREF 1.5 V)", "+0.01%/°C (VREF 2.2 V)"] },
} satisfies Record<string, SettingSpec>;
