import { volts } from "../../../base/units.js";
import { OFF_ON, type SettingSpec } from "../../../engine/settings.js";
import type { Chip, Command } from "../../../engine/types.js";

const either: Command[] = [
  { bits: "0010 0PVH", name: "Function set", fields: { P: "PD", V: "V", H: "H" }, action: "function" },
  { bits: "0000 0000", name: "No operation", action: "nop", rare: true },
];

const basic = (bank: string): Command[] => [
  ...either,
  { bits: "0000 1D0E", name: "Display control", fields: { D: "DON", E: "E" } },
  { bits: bank,        name: "Set Y address",   fields: { Y: "Y" }, action: "address" },
  { bits: "1XXX XXXX", name: "Set X address",   fields: { X: "X" }, action: "address" },
];

const extended: Command[] = [
  ...either,
  { bits: "0000 01TT", name: "Temperature control", fields: { T: "TC" } },
  { bits: "0001 0BBB", name: "Bias system",         fields: { B: "BS" } },
  { bits: "1VVV VVVV", name: "Set VOP",             fields: { V: "VOP" } },
];

export const PCD8544_COMMANDS: Chip["commands"] = { normal: basic("0100 0YYY"), extended };

export const PCF8812_COMMANDS: Chip["commands"] = {
  normal: basic("0100 YYYY"),
  extended: [...extended, { bits: "0000 10**", name: "Voltage multiplier" }],
};

export const vlcd = (vop: number) => 3.06 + 0.06 * vop;

export function settingsFor(columns: number, banks: number, hasFormula: boolean) {
  return {
    PD: { label: "chip", reset: 1, assume: 0, show: ["active", "powered down"], visible: true, stepped: true },
    V: { label: "addressing", reset: 0, show: ["horizontal", "vertical"] },
    H: { label: "instruction set", reset: 0, show: ["basic", "extended"], stepped: true },
    DON: { label: "display", reset: 0, assume: 1, show: OFF_ON, visible: true },
    E: { label: "pixels", reset: 0, show: (value, { DON }) => (value ? (DON.value ? "inverted" : "all on") : "normal"), visible: true },
    X: { label: "column", reset: 0, address: true, valid: (x) => x < columns },
    Y: { label: "bank", reset: 0, address: true, valid: (y) => y < banks },
    TC: { label: "temperature coefficient", reset: 0 },
    BS: { label: "bias", reset: 0, show: (value) => `1/${11 - value}` },
    VOP: {
      label: "VOP", contrast: true, reset: 0, assume: 0x40, visible: true, stepped: true,
      show: (value) => (value === 0 ? "0 (generator off)" : hasFormula ? `${value} (VLCD ${volts(vlcd(value))})` : String(value)),
    },
  } satisfies Record<string, SettingSpec>;
}
