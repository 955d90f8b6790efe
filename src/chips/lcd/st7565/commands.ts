import { volts } from "../../../base/units.js";
import { pageSettings } from "../../../engine/page-model.js";
import { READS_RAM, READS_STATUS } from "../../../engine/reads.js";
import { allKnown, NORMAL_REVERSED, OFF_ON, type SettingSpec, type Settings } from "../../../engine/settings.js";
import type { Chip, Command } from "../../../engine/types.js";

const shared: Command[] = [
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
  { bits: "1100 S***", name: "Common output mode",     fields: { S: "SCAN" }, action: "scan" },
  { bits: "0010 1CRF", name: "Power control",          fields: { C: "VC", R: "VR", F: "VF" } },
  { bits: "1110 0011", name: "No operation",           action: "nop", rare: true },
];

const regulator: Command[] = [
  { bits: "0010 0RRR",            name: "Resistor ratio",    fields: { R: "RATIO" } },
  { bits: "1000 0001  **VV VVVV", name: "Electronic volume", fields: { V: "EV" } },
];

const indicator: Command[] = [
  { bits: "1010 1100",            name: "Static indicator off", sets: { INDICATOR: 0 } },
  { bits: "1010 1101  **** **II", name: "Static indicator on",  fields: { I: "INDICATOR" } },
];

const booster: Command = { bits: "1111 1000  **** **BB", name: "Booster ratio", fields: { B: "BOOSTER" } };

export const ST7565_COMMANDS: Chip["commands"] = { normal: [...shared, ...regulator, ...indicator, booster] };

export const ST7567_COMMANDS: Chip["commands"] = {
  normal: [
    ...shared,
    ...regulator,
    { bits: "1111 1000  **** ***B", name: "Booster level",         fields: { B: "BOOSTER" } },
    { bits: "1000 0101  ***N NNNN", name: "Set N-line inversion",  fields: { N: "NLINE" }, rare: true },
    { bits: "1000 0100",            name: "Release N-line",        sets: { NLINE: 0 }, rare: true },
    { bits: "1111 1100",            name: "Serial status read",    reads: READS_STATUS, rare: true },
    { bits: "1111 1101",            name: "Serial RAM read",       reads: READS_RAM, rare: true },
    { bits: "1111 1111",            name: "Enter extension set",   action: "extension", rare: true },
    { bits: "1010 1100",            name: "ST7565 indicator off",  rare: true },
  ],
  extension: [
    { bits: "1111 1110", name: "Exit extension set",    action: "leave" },
    { bits: "1111 1111", name: "Enter extension set",   rare: true },
    { bits: "0110 1011", name: "High power mode on" },
    { bits: "0110 0100", name: "High power mode off" },
    { bits: "0111 **10", name: "Enter display setting", action: "enter-display-setting" },
    { bits: "0111 **00", name: "Exit display setting",  action: "leave-display-setting" },
  ],
};
ST7567_COMMANDS["display setting"] = [
  { bits: "1101 DDDD", name: "Set duty",       fields: { D: "DUTY" } },
  { bits: "1001 0BBB", name: "Set bias",       fields: { B: "BA" } },
  { bits: "1001 1FFF", name: "Set frame rate", fields: { F: "FR" } },
  ...ST7567_COMMANDS.normal,
];

export const UC1701_COMMANDS: Chip["commands"] = {
  normal: [
    ...ST7565_COMMANDS.normal,
    { bits: "1111 1010  T*** **CP", name: "Advanced program control 0", fields: { T: "TC", C: "WRAP_COLUMN", P: "WRAP_PAGE" } },
    { bits: "1111 1011  **** ****", name: "Advanced program control 1", rare: true },
  ],
};

export const IST3020_COMMANDS: Chip["commands"] = {
  normal: [...shared, ...regulator, { bits: "1010 1011", name: "Oscillator on", action: "oscillator" }],
};

export const S1D15300_COMMANDS: Chip["commands"] = {
  normal: [...shared, { bits: "100V VVVV", name: "Electronic volume", fields: { V: "EV" }, action: "short-volume" }],
};

export const HIGHEST_VOLUME = 63;

/** What makes the drive voltage from the ratio and the volume. */
export interface Regulator {
  name: string;
  ratios: readonly number[];
  /** Volts. */
  reference: number;
  range: readonly [number, number];
}

export function driveVoltage({ ratios, reference }: Regulator, { RATIO, EV }: Settings): number {
  return ratios[RATIO.value] * (1 - (HIGHEST_VOLUME - EV.value) / 162) * reference;
}

/** The Reset command leaves the display and the supply alone. */
export function settingsFor(columns: number, source?: Regulator) {
  const withVolts = (text: string, all: Settings) =>
    source && allKnown(all.RATIO, all.EV) ? `${text} (${source.name} ${volts(driveVoltage(source, all))})` : text;
  const power = (label: string): SettingSpec => ({ label, reset: 0, assume: 1, hardOnly: true, show: OFF_ON, visible: true, stepped: true });
  return {
    ...pageSettings(columns, 9),
    SCAN: { label: "rows", reset: 0, show: NORMAL_REVERSED, visible: true },
    BIAS: { label: "bias", reset: 0, hardOnly: true, show: ["1/9", "1/7"] },
    VC: power("booster"),
    VR: power("regulator"),
    VF: power("follower"),
    RATIO: { label: "resistor ratio", reset: 4, show: (value, all) => withVolts(source?.ratios[value].toFixed(1) ?? String(value), all) },
    EV: { label: "volume", contrast: true, reset: source && 32, show: (value, all) => withVolts(String(value), all) },
  } satisfies Record<string, SettingSpec>;
}

export const ST7565_SETTINGS = {
  INDICATOR: { label: "indicator", reset: 0, show: ["off", "slow blink", "fast blink", "on"] },
  BOOSTER: { label: "booster stage", reset: 0, hardOnly: true, show: ["x2 to x4", "x5", "reserved", "x6"], valid: (value) => value !== 2 },
} satisfies Record<string, SettingSpec>;

export const ST7567_SETTINGS = {
  BOOSTER: { label: "booster stage", reset: 0, hardOnly: true, show: ["x4", "x5"] },
  NLINE: { label: "N-line inversion" },
  DUTY: { label: "duty code" },
  BA: { label: "bias code" },
  FR: { label: "frame rate code" },
} satisfies Record<string, SettingSpec>;

export const UC1701_SETTINGS = {
  INDICATOR: { label: "indicator (no effect)", reset: 0 },
  BOOSTER: { label: "booster stage (no effect)", reset: 0, hardOnly: true },
  TC: { label: "temperature compensation", reset: 1, show: ["-0.05 %/°C", "-0.11 %/°C"] },
  WRAP_COLUMN: { label: "column wrap", reset: 0, show: OFF_ON },
  WRAP_PAGE: { label: "page wrap", reset: 0, show: OFF_ON },
} satisfies Record<string, SettingSpec>;
