// From the Solomon Systech SSD1331 (Rev 1.2) and SSD1351 (Rev 1.5) datasheets.
import { type PixelFormat, RGB332, RGB565, RGB666_LOW } from "../../engine/colour.js";
import { formatSpec, NORMAL_REVERSED, OFF_ON, type SettingSpec } from "../../engine/settings.js";
import type { Command, Size } from "../../engine/types.js";
import { addressSetting } from "../rows.js";

export type Formats = Readonly<Record<number, PixelFormat>>;
export const SSD1331_FORMATS: Formats = { 0: RGB332, 1: RGB565, 2: RGB666_LOW };
export const SSD1351_FORMATS: Formats = { 0: RGB565, 1: RGB565, 2: RGB666_LOW, 3: RGB666_LOW };

const REMAP = { D: "FORMAT", S: "SPLIT", C: "SCAN", B: "BGR", X: "REMAP", V: "VERTICAL" };
const CORNERS = "*XXX XXXX  **YY YYYY  *UUU UUUU  **VV VVVV";
const corners = { X: "X0", Y: "Y0", U: "X1", V: "Y1" };
const mode = (bits: string, name: string, ALL_ON: number, ALL_OFF: number, INVERT: number): Command => ({ bits, name, sets: { ALL_ON, ALL_OFF, INVERT } });
const nop = (bits: string): Command => ({ bits, name: "No operation", action: "nop", rare: true });

/** `row` is the bits of a row's number: the chip ignores those above it. */
const both = (row: string): Command[] => [
  { bits: "0001 0101  *SSS SSSS  *EEE EEEE", name: "Column window", fields: { S: "XS", E: "XE" }, action: "columns" },
  { bits: `0111 0101  ${row.replaceAll("L", "S")}  ${row.replaceAll("L", "E")}`, name: "Row window", fields: { S: "YS", E: "YE" }, action: "rows" },
  { bits: `1010 0001  ${row}`, name: "Start line", fields: { L: "START" } },
  { bits: `1010 0010  ${row}`, name: "Display offset", fields: { L: "OFFSET" } },
  mode("1010 0101", "All pixels on", 1, 0, 0),
  mode("1010 0111", "Inverse display", 0, 0, 1),
  { bits: "1010 111D", name: "Display on/off", fields: { D: "DON" } },
  { bits: "1011 0001  QQQQ PPPP", name: "Phase lengths", fields: { P: "PHASE1", Q: "PHASE2" } },
  { bits: "1011 0011  FFFF DDDD", name: "Clock", fields: { F: "FOSC", D: "DIVIDER" } },
  { bits: "1011 1001", name: "Linear grey scale" },
  nop("1110 0011"),
];

// Parameters are sent with D/C low.
export const SSD1331_COMMANDS: readonly Command[] = [
  ...both("**LL LLLL"),
  { ...nop("0000 0000"), name: "Not in the datasheet; Adafruit's driver sends it" },
  { bits: `0010 0001  ${CORNERS}`, name: "Draw line", fields: corners, extra: 3, action: "line" },
  { bits: `0010 0010  ${CORNERS}`, name: "Draw rectangle", fields: corners, extra: 6, action: "rectangle" },
  { bits: `0010 0011  ${CORNERS}  *AAA AAAA  **BB BBBB`, name: "Copy", fields: { ...corners, A: "X2", B: "Y2" }, action: "copy" },
  { bits: `0010 0100  ${CORNERS}`, name: "Dim window", fields: corners, action: "dim", rare: true },
  { bits: `0010 0101  ${CORNERS}`, name: "Clear window", fields: corners, action: "clear" },
  { bits: "0010 0110  ***R ***F", name: "Fill and reverse copy", fields: { R: "REVERSE", F: "FILL" } },
  { bits: "0010 0111", name: "Scroll set-up", extra: 5, rare: true },
  { bits: "0010 111S", name: "Scroll on/off", fields: { S: "SCROLLING" }, action: "scroll" },
  { bits: "1000 0001  CCCC CCCC", name: "Contrast A", fields: { C: "CONTRAST_A" } },
  { bits: "1000 0010  CCCC CCCC", name: "Contrast B", fields: { C: "CONTRAST_B" } },
  { bits: "1000 0011  CCCC CCCC", name: "Contrast C", fields: { C: "CONTRAST_C" } },
  { bits: "1000 0111  **** MMMM", name: "Master current", fields: { M: "MASTER" } },
  { bits: "1000 1010", name: "Second pre-charge speed A", extra: 1 },
  { bits: "1000 1011", name: "Second pre-charge speed B", extra: 1 },
  { bits: "1000 1100", name: "Second pre-charge speed C", extra: 1 },
  { bits: "1010 0000  DDSC *BXV", name: "Remap and colour depth", fields: REMAP },
  mode("1010 0100", "Normal display", 0, 0, 0),
  mode("1010 0110", "All pixels off", 0, 1, 0),
  { bits: "1010 1000  **NN NNNN", name: "Multiplex ratio", fields: { N: "MUX" } },
  { bits: "1010 1011", name: "Dim mode set-up", extra: 5, rare: true },
  { bits: "1010 1100", name: "Display on, dimmed", sets: { DON: 1 }, rare: true },
  { bits: "1010 1101  1000 111S", name: "Master configuration", fields: { S: "SUPPLY" } },
  { bits: "1011 0000", name: "Power save", extra: 1 },
  { bits: "1011 1000", name: "Grey scale table", extra: 32, rare: true },
  { bits: "1011 1011  **VV VVV*", name: "Pre-charge level", fields: { V: "PRECHARGE" } },
  nop("1011 110*"),
  { bits: "1011 1110  **VV VVV*", name: "VCOMH", fields: { V: "VCOMH" } },
  { bits: "1111 1101  0001 0L10", name: "Command lock", fields: { L: "LOCK" } },
];

// Parameters are sent with D/C high.
export const SSD1351_COMMANDS: readonly Command[] = [
  ...both("*LLL LLLL"),
  { bits: "0101 1100", name: "Write RAM", action: "write" },
  { bits: "0101 1101", name: "Read RAM", rare: true },
  { bits: "1001 0110", name: "Scroll set-up", extra: 5, rare: true },
  { bits: "1001 111S", name: "Scroll on/off", fields: { S: "SCROLLING" }, action: "scroll", rare: true },
  { bits: "1010 0000  DDSC *BXV", name: "Remap and colour depth", fields: REMAP },
  mode("1010 0100", "All pixels off", 0, 1, 0),
  mode("1010 0110", "Normal display", 0, 0, 0),
  { bits: "1010 1011  **** ***R", name: "Function selection", fields: { R: "REGULATOR" } },
  nop("1010 1101"),
  nop("1011 0000"),
  { bits: "1011 0010", name: "Display enhancement", extra: 3 },
  { bits: "1011 0100", name: "Segment low voltage", extra: 3 },
  { bits: "1011 0101", name: "GPIO", extra: 1 },
  { bits: "1011 0110  **** PPPP", name: "Second pre-charge period", fields: { P: "PHASE3" } },
  { bits: "1011 1000", name: "Grey scale table", extra: 63, rare: true },
  { bits: "1011 1011  ***V VVVV", name: "Pre-charge level", fields: { V: "PRECHARGE" } },
  { bits: "1011 1110  **** *VVV", name: "VCOMH", fields: { V: "VCOMH" } },
  { bits: "1100 0001  AAAA AAAA  BBBB BBBB  CCCC CCCC", name: "Contrast", fields: { A: "CONTRAST_A", B: "CONTRAST_B", C: "CONTRAST_C" } },
  { bits: "1100 0111  **** MMMM", name: "Master current", fields: { M: "MASTER" } },
  { bits: "1100 1010  *NNN NNNN", name: "Multiplex ratio", fields: { N: "MUX" } },
  nop("1101 0001"),
  { bits: "1111 1101  **** *L**", name: "Command lock", fields: { L: "LOCK" } },
];

const ofVcc = (least: number, most: number, steps: number) => (value: number) => `about ${(least + ((most - least) * value) / steps).toFixed(2)} VCC`;
const clocks = (value: number) => `${value} clocks`;
// Drivers set the rotation in their initialisation, and at once set it again.
const remap = (label: string, show: string[], assume = 0): SettingSpec => ({ label, reset: 0, assume, show, stepped: true });
const operand = (label: string): SettingSpec => ({ label, operand: true });
const contrast = (colour: string, reset: number): SettingSpec => ({ label: `contrast ${colour}`, reset, stepped: true });

function shared({ width, height }: Size, formats: Formats) {
  return {
    DON: { label: "display", reset: 0, assume: 1, show: OFF_ON, visible: true, stepped: true },
    ALL_ON: { label: "all pixels on", reset: 0, show: OFF_ON, visible: true, stepped: true },
    ALL_OFF: { label: "all pixels off", reset: 0, show: OFF_ON, visible: true, stepped: true },
    INVERT: { label: "inversion", reset: 0, show: OFF_ON, visible: true },
    XS: addressSetting("first column"),
    XE: { ...addressSetting("last column", width - 1), startsAt: "XS" },
    YS: addressSetting("first row"),
    YE: { ...addressSetting("last row", height - 1), startsAt: "YS" },
    START: { label: "start line", reset: 0, visible: true, stepped: true },
    OFFSET: { label: "offset", reset: 0, visible: true },
    MUX: { label: "rows", reset: height - 1, visible: true, show: (value) => `${value + 1}`, valid: (value) => value >= 15 },
    FORMAT: { ...formatSpec(formats), reset: 1, stepped: true },
    SPLIT: remap("odd and even COM split", OFF_ON, 1),
    SCAN: { ...remap("COM scan", NORMAL_REVERSED, 1), visible: true },
    BGR: { ...remap("colour order", ["ABC", "CBA"]), visible: true },
    REMAP: remap("columns", NORMAL_REVERSED),
    VERTICAL: remap("address moves", ["along rows", "down columns"]),
    SCROLLING: { label: "scrolling", reset: 0, show: OFF_ON },
    MASTER: { label: "current", contrast: true, reset: 15, show: (value) => `${value + 1}/16`, stepped: true },
    FOSC: { label: "oscillator level", reset: 13 },
    LOCK: { label: "commands", reset: 0, show: ["unlocked", "locked"], stepped: true },
  } satisfies Record<string, SettingSpec>;
}

export type SharedKey = keyof ReturnType<typeof shared>;
export const [SSD1331_RAM, SSD1351_RAM] = [{ width: 96, height: 64 }, { width: 128, height: 128 }];

export const SSD1331_SETTINGS: Record<string, SettingSpec> = {
  ...shared(SSD1331_RAM, SSD1331_FORMATS),
  REMAP: remap("columns", NORMAL_REVERSED, 1),
  CONTRAST_A: contrast("A", 128), CONTRAST_B: contrast("B", 128), CONTRAST_C: contrast("C", 128),
  PHASE1: { label: "phase 1", reset: 4, show: clocks },
  PHASE2: { label: "phase 2", reset: 7, show: clocks },
  DIVIDER: { label: "divided by", reset: 0, show: (value) => `${value + 1}` },
  PRECHARGE: { label: "pre-charge", reset: 31, show: ofVcc(0.1, 0.5, 31) },
  VCOMH: { label: "VCOMH", reset: 31, show: ofVcc(0.44, 0.83, 31) },
  SUPPLY: { label: "VCC", reset: 1, show: ["external", "not selected"] },
  FILL: { label: "fill", reset: 0, show: OFF_ON, stepped: true },
  REVERSE: { label: "reverse copy", reset: 0, show: OFF_ON, stepped: true },
  X0: operand("from column"), Y0: operand("row"), X1: operand("to column"), Y1: operand("row"), X2: operand("onto column"), Y2: operand("row"),
};

export const SSD1351_SETTINGS: Record<string, SettingSpec> = {
  ...shared(SSD1351_RAM, SSD1351_FORMATS),
  SPLIT: { ...remap("odd and even COM split", OFF_ON, 1), reset: 1 },
  OFFSET: { label: "offset", reset: 0x60, assume: 0, visible: true },
  CONTRAST_A: contrast("A", 0x8a), CONTRAST_B: contrast("B", 0x51), CONTRAST_C: contrast("C", 0x8a),
  PHASE1: { label: "phase 1", reset: 2, show: (value) => clocks(2 * value + 1) },
  PHASE2: { label: "phase 2", reset: 8, show: clocks },
  PHASE3: { label: "second pre-charge", reset: 8, show: clocks },
  DIVIDER: { label: "divided by", reset: 1, show: (value) => `${2 ** value}` },
  PRECHARGE: { label: "pre-charge", reset: 0x17, show: ofVcc(0.2, 0.6, 31) },
  VCOMH: { label: "VCOMH", reset: 5, show: ofVcc(0.72, 0.86, 7) },
  REGULATOR: { label: "VDD regulator", reset: 1, show: OFF_ON },
};
