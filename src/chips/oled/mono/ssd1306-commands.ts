import { OFF_ON, type SettingSpec } from "../../../engine/settings.js";
import type { Command } from "../../../engine/types.js";
import { rare } from "../../rows.js";
import { divider, LOCK, ofVcc, phase, SCROLL } from "../commands.js";
import { foreign } from "../design.js";
import { CHARGE_PUMP, COM_PINS, EFFECTS, READ_MODIFY_WRITE, SEG_PINS, START_LINE, scrollCommands } from "./commands.js";
import type { MonoPart } from "./family.js";

// What each of Solomon Systech's chips has besides the family's commands and the window commands.

type Table = Pick<MonoPart, "commands" | "settings">;

const PAGES   = "**** *SSS  **** *III  **** *EEE";
const SHIFTED = "**** ****  **** *SSS  **** ****  **** *EEE";
const COLUMNS = "*FFF FFFF  *TTT TTTT";
const DUMMY   = "**** ****";

const RANGED_SCROLL = scrollCommands({
  horizontal: `${DUMMY}  ${PAGES}  ${DUMMY}  ${COLUMNS}`,
  diagonal:   `**** ***N  ${PAGES}  **VV VVVV  ${COLUMNS}`,
  content:    `${SHIFTED}  ${DUMMY}  ${COLUMNS}`,
});

/** Bit 7 is set only in the SH1106's DC-DC command, which has this opcode. */
const REFERENCE: Command = { bits: "1010 1101  S**I ****", name: "Reference current", fields: { I: "IREF", S: "DCDC" } };
const DCDC: SettingSpec  = { label: "in the form of", reset: 0, show: ["its own command", "the SH1106's DC-DC control"] };
const NO_PUMP = foreign("1000 1101  **** ****", "SSD1306 charge pump");

export const SSD1306: Table = {
  commands: [
    START_LINE, COM_PINS, CHARGE_PUMP, REFERENCE, ...EFFECTS,
    ...scrollCommands({ horizontal: `${DUMMY}  ${PAGES}  ${DUMMY}  ${DUMMY}`, diagonal: `${DUMMY}  ${PAGES}  **VV VVVV` }),
  ],
  settings: { DCDC },
};

export const SSD1315: Table = {
  commands: [
    START_LINE, COM_PINS, REFERENCE, ...EFFECTS,
    { bits: "1000 1101  H*** *P*L", name: "Charge pump", fields: { P: "PUMP", H: "VCC:1", L: "VCC:0" }, usual: [0x8d, 0x14] },
    ...scrollCommands({ horizontal: `${DUMMY}  ${PAGES}  ${COLUMNS}`, diagonal: `**** ***N  ${PAGES}  **VV VVVV  ${COLUMNS}`, content: `${SHIFTED}  ${COLUMNS}` }),
  ],
  settings: {
    DCDC,
    VCC:    { label: "pump voltage", reset: 0, show: ["7.5 V", "not listed", "8.5 V", "9.0 V"] },
    PHASE1: phase("phase 1", 2, 2),
    PHASE2: phase("phase 2", 2, 2),
    VCOMH:  ofVcc("VCOMH", 0x20, { 0: 0.65, 16: 0.71, 32: 0.77, 48: 0.83 }),
  },
};

export const SSD1309: Table = {
  commands: [
    START_LINE, COM_PINS, LOCK, NO_PUMP, ...RANGED_SCROLL,
    { bits: "1101 1100  **** **GG", name: "Set GPIO", fields: { G: "GPIO" }, rare: true },
  ],
  settings: {
    FOSC:  { label: "oscillator step", reset: 7 },
    VCOMH: ofVcc("VCOMH", 0x34, { 0: 0.64, 52: 0.78, 60: 0.84 }),
  },
};

export const SSD1305: Table = {
  commands: [
    START_LINE, COM_PINS, NO_PUMP, ...READ_MODIFY_WRITE,
    { bits: "1010 1101  1000 111P",                       name: "Master configuration",      fields: { P: "CONVERTER" } },
    { bits: "1000 0010  BBBB BBBB",                       name: "Area colour brightness",    fields: { B: "BRIGHTNESS" }, rare: true },
    { bits: "1001 0001  **WW WWWW",            extra: 3,  name: "Pulse widths",              fields: { W: "PULSE" }, rare: true },
    { bits: "1001 001*",                       extra: 4,  name: "Bank colours",              rare: true },
    { bits: "1010 1011  **** ****  CCCC CCCC", extra: 1,  name: "Dim mode",                  fields: { C: "DIM_CONTRAST" }, rare: true },
    { bits: "1010 1100",                                  name: "Display on, dimmed",        sets: { DON: 1 }, rare: true },
    { bits: "1101 1000  ***A ***L",                       name: "Area colour and low power", fields: { A: "AREA_COLOUR", L: "LOW_POWER" }, rare: true },
    ...scrollCommands({ horizontal: `**** *NNN  ${PAGES}`, diagonal: `**** *NNN  ${PAGES}  **VV VVVV` }),
  ],
  settings: {
    CONTRAST:     { label: "contrast", contrast: true, reset: 0x80, stepped: true },
    FOSC:         { label: "oscillator step", reset: 7 },
    VCOMH:        ofVcc("VCOMH", 0x34, { 0: 0.43, 52: 0.77, 60: 0.83 }),
    CONVERTER:    { label: "panel supply", reset: 0, show: ["external", "reserved"] },
    BRIGHTNESS:   { label: "brightness", reset: 0x80 },
    PULSE:        { label: "bank 0 pulse", reset: 49, show: (value) => `${value + 1} clocks` },
    DIM_CONTRAST: { label: "dimmed contrast" },
    AREA_COLOUR:  { label: "area colour", reset: 0, show: OFF_ON },
    LOW_POWER:    { label: "low power", reset: 0, show: OFF_ON },
  },
};

const OWN_REFERENCE: Command = { bits: "1010 1101  ***I ****", name: "Reference current", fields: { I: "IREF" } };

export const SSD1312: Table = { commands: [START_LINE, SEG_PINS, CHARGE_PUMP, OWN_REFERENCE, SCROLL] };

export const SSD1316: Table = {
  commands: [
    START_LINE, SEG_PINS, OWN_REFERENCE, ...EFFECTS, ...RANGED_SCROLL,
    { ...CHARGE_PUMP, bits: "1000 1101  **** *P*V", fields: { P: "PUMP", V: "VCC" } },
  ],
  settings: {
    VCC:    { label: "pump voltage", reset: 0, show: ["9.0 V", "7.5 V"] },
    FOSC:   { label: "oscillator step", reset: 12 },
    DIVIDE: divider(1),
  },
};

/** The SSD1318 has these too. */
export const SSD1317: Table = {
  commands: [
    SEG_PINS, CHARGE_PUMP, OWN_REFERENCE, SCROLL, rare(LOCK),
    { bits: "1010 0010  *SSS SSSS", name: "Set start line",    fields: { S: "START" } },
    { bits: "1010 1100", extra: 1,  name: "Pump configuration", rare: true },
    foreign("01** ****", "SSD1306 start line"),
  ],
  // Some modules have their own supply, and their drivers leave the pump alone.
  settings: { PUMP: { label: "charge pump", assume: 1, show: OFF_ON, visible: true } },
};
