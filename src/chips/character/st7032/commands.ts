import { OFF_ON, type SettingSpec } from "../../../engine/settings.js";
import type { Blocker, Command } from "../../../engine/types.js";
import { addressText, CHARACTER_BLOCKERS, CHARACTER_SETTINGS, ROWS, SHARED_SETTINGS } from "../commands.js";

// Sitronix ST7032 datasheet 1.4, page 20: the instruction tables of extension mode.

const BOTH: Command[] = [
  ROWS.nop, ROWS.clear, ROWS.home, ROWS.entry, ROWS.display, ROWS.ddram,
  { bits: "001L NHTI", name: "Function set", fields: { L: "DL", N: "N", H: "DH", T: "TEST", I: "IS" }, action: "function" },
];

export const COMMANDS = {
  normal: [...BOTH, ROWS.shift, ROWS.cgram],
  extended: [
    ...BOTH,
    { bits: "0001 BFFF", name: "Bias and oscillator",   fields: { B: "BS", F: "FR" } },
    { bits: "0100 AAAA", name: "Set icon address",      fields: { A: "AIC" }, action: "icon" },
    { bits: "0101 IBCC", name: "Power, icons, contrast", fields: { I: "ION", B: "BON", C: "CT:5-4" } },
    { bits: "0110 FRRR", name: "Follower control",      fields: { F: "FON", R: "RAB" }, action: "follower" },
    { bits: "0111 CCCC", name: "Contrast set",          fields: { C: "CT:3-0" } },
  ],
} satisfies Record<string, Command[]>;

/** 1 + Rb/Ra. */
export const RATIOS = [1, 1.25, 1.5, 1.8, 2, 2.5, 3, 3.75];
/** In Hz, with two lines at 3 V. */
const FRAME_RATES = [122, 131, 144, 161, 183, 221, 274, 347];

export const SETTINGS = {
  ...SHARED_SETTINGS,
  N: CHARACTER_SETTINGS.N,
  DH: { label: "double height", reset: 0, show: OFF_ON, visible: true, stepped: true },
  TEST: { label: "test bit", reset: 0, valid: (value) => value === 0, operand: true },
  IS: { label: "instruction table", reset: 0, stepped: true },
  BS: { label: "bias", reset: 0, show: ["1/5", "1/4"] },
  FR: { label: "frame rate", reset: 4, show: (value) => `about ${FRAME_RATES[value]} Hz` },
  AIC: { label: "address", show: addressText, address: true },
  ION: { label: "icons", reset: 0, show: OFF_ON, stepped: true },
  BON: { label: "booster", reset: 0, assume: 1, show: OFF_ON, stepped: true },
  CT: { label: "contrast", contrast: true, reset: 32, stepped: true },
  FON: { label: "follower", reset: 0, assume: 1, show: OFF_ON, visible: true },
  RAB: { label: "ratio", reset: 2, show: (value) => `${RATIOS[value]}` },
} satisfies Record<string, SettingSpec>;

export const FOLLOWER_FIX = "With IS=1 (39h), send Follower control with Fon set: 6Ch at 3.3 V, or 6Ah at 5 V.";

export const BLOCKERS: Blocker[] = [
  ...CHARACTER_BLOCKERS,
  { code: "lcd-power-off", when: { FON: 0 }, state: "with its voltage follower off", fix: FOLLOWER_FIX },
];
