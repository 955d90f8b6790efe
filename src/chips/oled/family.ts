import { NONE } from "../../engine/screen.js";
import { NORMAL_REVERSED, type SettingSpec, type Settings } from "../../engine/settings.js";
import type { Blocker, Command } from "../../engine/types.js";

// What the SSD1306 and the SH1106 have in common.

export const OLED_ADDRESSES = [0x3c, 0x3d];
export const OLED_ROWS = 64;

export const OLED_COMMANDS: Command[] = [
  { bits: "0000 CCCC", name: "Set column, low", fields: { C: "COLUMN:3-0" } },
  { bits: "0001 CCCC", name: "Set column, high", fields: { C: "COLUMN:7-4" } },
  { bits: "01SS SSSS", name: "Set start line", fields: { S: "START" } },
  { bits: "1011 0PPP", name: "Set page", fields: { P: "PAGE" } },
  { bits: "1010 000A", name: "Segment remap", fields: { A: "ADC" } },
  { bits: "1010 010L", name: "Entire display on", fields: { L: "ALLON" } },
  { bits: "1010 011R", name: "Normal/inverse", fields: { R: "REV" } },
  { bits: "1010 111D", name: "Display on/off", fields: { D: "DON" } },
  { bits: "1100 S***", name: "COM scan direction", fields: { S: "SCAN" } },
  { bits: "1000 0001  CCCC CCCC", name: "Set contrast", fields: { C: "CONTRAST" } },
  { bits: "1010 1000  **MM MMMM", name: "Multiplex ratio", fields: { M: "MUX" } },
  { bits: "1101 0011  **OO OOOO", name: "Display offset", fields: { O: "OFFSET" } },
  { bits: "1101 0101  FFFF DDDD", name: "Display clock", fields: { F: "FOSC", D: "DIVIDE" } },
  { bits: "1101 1001  BBBB AAAA", name: "Pre-charge period", fields: { A: "PHASE1", B: "PHASE2" } },
  { bits: "1101 1010  **LA ****", name: "COM pins", fields: { A: "COMPINS", L: "COMSWAP" } },
  { bits: "1101 1011  VVVV VVVV", name: "VCOMH level", fields: { V: "VCOMH" } },
  { bits: "1110 0011", name: "No operation", rare: true },
];

const clocks = (value: number) => `${value} clocks`;

export const OLED_SETTINGS = {
  SCAN: { label: "rows", reset: 0, show: NORMAL_REVERSED, visible: true },
  MUX: { label: "multiplex", reset: 63, show: (value) => `1/${value + 1}`, visible: true },
  OFFSET: { label: "offset", reset: 0, visible: true },
  DIVIDE: { label: "divided by", reset: 0, show: (value) => String(value + 1) },
  PHASE1: { label: "phase 1", reset: 2, show: clocks },
  PHASE2: { label: "phase 2", reset: 2, show: clocks },
  COMPINS: { label: "COM pins", reset: 1, show: ["sequential", "alternating"] },
  COMSWAP: { label: "sides", reset: 0, show: ["normal", "swapped"] },
} satisfies Record<string, SettingSpec>;

export function oledBlockers(pumpFix: string): Blocker[] {
  return [
    { code: "display-off", when: { DON: 0 }, state: "switched off", fix: "Send AFh after initialisation." },
    { code: "all-pixels-on", when: { ALLON: 1 }, state: "with every pixel forced on", fix: "Send A4h." },
    {
      code: "lcd-power-off",
      when: { PUMP: 0 },
      state: "with its charge pump off",
      fix: pumpFix,
      unless: "the module has its own panel supply, which the common ones do not",
    },
  ];
}

/** The RAM row behind a COM line. */
export function oledRow(com: number, { MUX, OFFSET, SCAN, START }: Settings): number {
  const place = (com + (SCAN.value ? OLED_ROWS - OFFSET.value : OFFSET.value)) % OLED_ROWS;
  if (com >= OLED_ROWS || place > MUX.value) return NONE;
  return (START.value + (SCAN.value ? MUX.value - place : place)) % OLED_ROWS;
}
