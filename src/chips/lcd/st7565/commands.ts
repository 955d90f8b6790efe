import { volts } from "../../../base/units.js";
import { pageSettings } from "../../../engine/page-model.js";
import { allKnown, NORMAL_REVERSED, OFF_ON, type SettingSpec, type Settings } from "../../../engine/settings.js";
import type { Chip } from "../../../engine/types.js";

export const commands: Chip["commands"] = {
  normal: [
    { bits: "1010 111D", name: "Display on/off",         fields: { D: "DON" } },
    { bits: "01SS SSSS", name: "Set start line",         fields: { S: "START" } },
    { bits: "1011 PPPP", name: "Set page",               fields: { P: "PAGE" } },
    { bits: "0001 CCCC", name: "Set column, high",       fields: { C: "COLUMN:7-4" }, action: "column" },
    { bits: "0000 CCCC", name: "Set column, low",        fields: { C: "COLUMN:3-0" }, action: "column" },
    { bits: "1010 000A", name: "ADC select",             fields: { A: "ADC" } },
    { bits: "1010 011R", name: "Display normal/reverse", fields: { R: "REV" } },
    { bits: "1010 010L", name: "All points on",          fields: { L: "ALLON" } },
    { bits: "1010 001B", name: "Select bias",            fields: { B: "BIAS" } },
    { bits: "1110 0000", name: "Read-modify-write",      sets: { RMW: 1 }, action: "modify" },
    { bits: "1110 1110", name: "End",                    sets: { RMW: 0 }, action: "end" },
    { bits: "1110 0010", name: "Reset",                  action: "reset" },
    { bits: "1100 S***", name: "Common output mode",     fields: { S: "SCAN" } },
    { bits: "0010 1CRF", name: "Power control",          fields: { C: "VC", R: "VR", F: "VF" } },
    { bits: "0010 0RRR", name: "Resistor ratio",         fields: { R: "RATIO" } },
    { bits: "1000 0001  **VV VVVV", name: "Electronic volume",   fields: { V: "EV" } },
    { bits: "1010 1100",            name: "Static indicator off", sets: { INDICATOR: 0 } },
    { bits: "1010 1101  **** **II", name: "Static indicator on", fields: { I: "INDICATOR" } },
    { bits: "1111 1000  **** **BB", name: "Booster ratio",       fields: { B: "BOOSTER" } },
    { bits: "1110 0011", name: "No operation", rare: true },
  ],
};

export const COLUMNS = 132;
export const HIGHEST_VOLUME = 63;
const ratio = (value: number) => 3 + value / 2;

export function v0({ RATIO, EV }: Settings): number {
  return ratio(RATIO.value) * (1 - (HIGHEST_VOLUME - EV.value) / 162) * 2.1;
}

const withV0 = (text: string, all: Settings) => (allKnown(all.RATIO, all.EV) ? `${text} (V0 ${volts(v0(all))})` : text);
const power = (label: string): SettingSpec => ({ label, reset: 0, assume: 1, hardOnly: true, show: OFF_ON, visible: true });

export const settings = {
  ...pageSettings(COLUMNS, 9, true),
  SCAN: { label: "rows", reset: 0, show: NORMAL_REVERSED, visible: true },
  BIAS: { label: "bias", reset: 0, hardOnly: true, show: ["1/9", "1/7"] },
  VC: power("booster"),
  VR: power("regulator"),
  VF: power("follower"),
  RATIO: { label: "resistor ratio", reset: 4, show: (value, all) => withV0(ratio(value).toFixed(1), all) },
  EV: { label: "volume", reset: 32, show: (value, all) => withV0(String(value), all) },
  INDICATOR: { label: "indicator", reset: 0, show: ["off", "slow blink", "fast blink", "on"] },
  BOOSTER: { label: "booster stage", reset: 0, hardOnly: true, show: ["x2 to x4", "x5", "reserved", "x6"] },
} satisfies Record<string, SettingSpec>;
