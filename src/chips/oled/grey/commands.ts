import { OFF_ON, type SettingSpec } from "../../../engine/settings.js";
import type { Command } from "../../../engine/types.js";
import { rare } from "../../rows.js";
import { below, DISPLAY, FADE, LOCK, NOP, OPTIONAL_SETTINGS, ofVcc, phase, SCROLL, scrollSettings, sharedSettings, windowSettings } from "../commands.js";
import { foreign } from "../design.js";
import type { GreyDesign } from "./model.js";

const columnsOf = ({ width, columnBytes }: GreyDesign) => width / 2 / columnBytes;

/** What every chip of the family has. The SSD1322's line differs in three opcodes. */
export function basicCommands(design: GreyDesign): Command[] {
  const [columns, rows] = [columnsOf(design), design.height];
  const [normal, dark, multiplex] = design.columnBytes === 2 ? ["0110", "0100", "1100 1010"] : ["0100", "0110", "1010 1000"];
  const mode = (bits: string, name: string, sets = {}): Command => ({ bits: `1010 ${bits}`, name, sets: { ALLON: 0, ALLOFF: 0, REV: 0, ...sets } });
  return [
    { bits: `0001 0101  ${below(columns, "S")}  ${below(columns, "E")}`, name: "Column window", fields: { S: "FIRST_COLUMN", E: "LAST_COLUMN" }, action: "columns" },
    { bits: `0111 0101  ${below(rows, "S")}  ${below(rows, "E")}`,       name: "Row window",    fields: { S: "FIRST_ROW", E: "LAST_ROW" }, action: "rows" },
    { bits: `1010 0001  ${below(rows, "S")}`,    name: "Set start line",  fields: { S: "START" } },
    { bits: `1010 0010  ${below(rows, "O")}`,    name: "Display offset",  fields: { O: "OFFSET" } },
    { bits: `${multiplex}  ${below(rows, "M")}`, name: "Multiplex ratio", fields: { M: "MUX" } },
    mode(normal, "Normal display"),
    rare(mode("0101", "Entire display on",  { ALLON: 1 })),
    rare(mode(dark,   "Entire display off", { ALLOFF: 1 })),
    rare(mode("0111", "Inverse display",    { REV: 1 })),
    DISPLAY,
    { bits: "1011 0001  BBBB AAAA", name: "Phase length",  fields: { A: "PHASE1", B: "PHASE2" } },
    { bits: "1011 0011  FFFF DDDD", name: "Display clock", fields: { F: "FOSC", D: "DIVIDE" } },
    { bits: "1011 1110  ***V VVVV", name: "VCOMH level",   fields: { V: "VCOMH" } },
  ];
}

/** With the SSD1327's reset values; a chip gives its own where they differ. */
export function greySettings(design: GreyDesign): Record<string, SettingSpec> {
  const { height } = design;
  const operand = (label: string) => ({ label, operand: true });
  return {
    ...sharedSettings(design),
    ...windowSettings(columnsOf(design)),
    ...scrollSettings(design, "row"),
    ...OPTIONAL_SETTINGS,
    ROW:          { label: "row", reset: 0, address: true },
    FIRST_ROW:    { label: "first row", reset: 0, address: true, valid: (row) => row < height },
    LAST_ROW:     { label: "last row", reset: height - 1, address: true, startsAt: "FIRST_ROW" },
    ALLOFF:       { label: "all pixels dark", reset: 0, show: OFF_ON, visible: true, stepped: true },
    NIBBLE:       { label: "nibbles", reset: 0, show: ["normal", "remapped"], visible: true },
    VERTICAL:     { label: "addressing", reset: 0, show: ["horizontal", "vertical"] },
    COMPINS:      { ...OPTIONAL_SETTINGS.COMPINS, reset: 0 },
    CONTRAST:     { label: "contrast", contrast: true, reset: 0x7f, stepped: true },
    REGULATOR:    { label: "core supply", reset: 1, show: ["external", "internal"] },
    FOSC:         { label: "oscillator step", reset: 0 },
    PHASE1:       phase("phase 1", 4),
    PHASE2:       phase("phase 2", 7),
    SECOND:       { label: "second pre-charge", reset: 4, show: (value) => `${value} clocks` },
    PRECHARGE:    ofVcc("pre-charge", 5, { 0: 0.2, 5: 0.5, 7: 0.613 }),
    VCOMH:        ofVcc("VCOMH", 5, { 0: 0.72, 5: 0.82, 7: 0.86 }),
    GREYS:        { label: "grey scale", reset: 0, show: ["linear", "from a table"] },
    SECOND_ON:    { label: "second pre-charge", reset: 0, show: OFF_ON },
    VSL:          { label: "VSL", reset: 0, show: ["internal", "external"] },
    CAPACITOR:    { label: "pre-charge capacitor", reset: 0, show: ["none", "fitted"] },
    RANGE:        { label: "current range", reset: 0, show: ["quarter", "half", "full"] },
    CONVERTER:    { label: "panel supply", reset: 1, show: ["external", "reserved"] },
    COMPENSATION: { label: "compensation", reset: 0, show: OFF_ON },
    LEVEL:        { label: "compensation level", reset: 0 },
    ROW_PERIOD:   { label: "row period", reset: 37, show: (value) => `${value} clocks` },
    MONO:         { label: "pixels of", reset: 0, show: ["four bits", "one bit"] },
    DUAL:         { label: "dual COM", reset: 0, show: OFF_ON },
    MASTER:       { label: "master current", reset: 15, show: (value) => `${value + 1}/16` },
    PARTIAL:      { label: "partial display", reset: 0, show: OFF_ON },
    FIRST_SHOWN:  { label: "from row" },
    LAST_SHOWN:   { label: "to row" },
    FIXED_ROWS:   { label: "fixed rows", reset: 0 },
    SCROLL_AREA:  { label: "scrolling rows", reset: height },
    SCROLL_COUNT: { label: "rows" },
    FILL:         { label: "fill", reset: 1, show: OFF_ON },
    WRAP:         { label: "wrap", reset: 0, show: OFF_ON },
    INVERT:       { label: "inverted copy", reset: 0, show: OFF_ON },
    LEFT: operand("from column"), TOP: operand("row"), RIGHT: operand("to column"), BOTTOM: operand("row"),
    PATTERN: operand("greys"), TO_COLUMN: operand("onto column"), TO_ROW: operand("row"),
  };
}

const REMAP = { C: "ADC", N: "NIBBLE", V: "VERTICAL", S: "SCAN" };

const CONTRAST: Command  = { bits: "1000 0001  CCCC CCCC", name: "Set contrast",       fields: { C: "CONTRAST" } };
const REMAP_128: Command = { bits: "1010 0000  *P*S *VNC", name: "Set remap",          fields: { ...REMAP, P: "COMPINS" } };
const REGULATOR: Command = { bits: "1010 1011  **** ***R", name: "Function selection", fields: { R: "REGULATOR" } };
const SECOND: Command    = { bits: "1011 0110  **** SSSS", name: "Second pre-charge",  fields: { S: "SECOND" } };
const PRECHARGE: Command = { bits: "1011 1100  PPPP PPPP", name: "Pre-charge voltage", fields: { P: "PRECHARGE" } };
const GPIO: Command      = { bits: "1011 0101  **** **GG", name: "Set GPIO",           fields: { G: "GPIO" }, rare: true };
const REFERENCE: Command = { bits: "1010 1101  ***I ****", name: "Reference current",  fields: { I: "IREF" } };

const greyTable = (extra: number): Command => ({ bits: "1011 1000", extra, name: "Grey scale table", sets: { GREYS: 1 } });
const linearGreys = (bits: string): Command => ({ bits, name: "Linear grey scale", sets: { GREYS: 0 } });
const nop = (bits: string): Command => ({ ...NOP, bits });

export const SSD1327: Command[] = [
  CONTRAST, REMAP_128, REGULATOR, SECOND, PRECHARGE, GPIO, LOCK, SCROLL, greyTable(15), linearGreys("1011 1001"),
  { bits: "1101 0101  **** **SV", name: "Function selection B", fields: { S: "SECOND_ON", V: "VSL" } },
  { bits: "0010 011L  **** ****  *SSS SSSS  **** *III  *EEE EEEE  **FF FFFF  **TT TTTT  **** ****", name: "Horizontal scroll set-up",
    fields: { L: "SCROLL_LEFT", S: "SCROLL_FIRST", I: "SCROLL_STEP", E: "SCROLL_LAST", F: "SCROLL_FROM", T: "SCROLL_TO" }, action: "scroll-setup", rare: true },
  nop("1000 010*"), nop("1000 0110"), nop("1011 0010"), nop("1011 1011"),
  foreign("1101 1001  **** ****", "SSD1306 pre-charge period"),
];

const SSD1325_BASICS: Command[] = [
  PRECHARGE, NOP,
  { bits: "1000 010R",            name: "Current range",           fields: { R: "RANGE" }, rare: true },
  { bits: "1000 0110",            name: "Full current range",      sets: { RANGE: 2 } },
  { bits: "1010 1101  **** ***C", name: "Master configuration",    fields: { C: "CONVERTER" } },
  { bits: "1011 0010  KKKK KKKK", name: "Row period",              fields: { K: "ROW_PERIOD" } },
  { bits: "1011 1111", extra: 1,  name: "Segment low voltage" },
];

const CORNERS = "**LL LLLL  *TTT TTTT  **RR RRRR  *BBB BBBB";
const corners = { L: "LEFT", T: "TOP", R: "RIGHT", B: "BOTTOM" };

const SSD1325_EXTRAS: Command[] = [
  REMAP_128,
  { bits: "1011 0000  **C* ****", name: "Pre-charge compensation", fields: { C: "COMPENSATION" } },
  { bits: "1011 0100  **** *LLL", name: "Compensation level",      fields: { L: "LEVEL" } },
  { bits: "0010 0011  ***I **WF", name: "Drawing options",         fields: { F: "FILL", W: "WRAP", I: "INVERT" } },
  { bits: `0010 0100  ${CORNERS}  PPPP PPPP`,            name: "Draw rectangle", fields: { ...corners, P: "PATTERN" }, action: "rectangle", rare: true },
  { bits: `0010 0101  ${CORNERS}  **XX XXXX  *YYY YYYY`, name: "Copy",           fields: { ...corners, X: "TO_COLUMN", Y: "TO_ROW" }, action: "copy", rare: true },
];

export const SSD1325: Command[] = [
  ...SSD1325_BASICS, ...SSD1325_EXTRAS, greyTable(8), SCROLL,
  { ...CONTRAST, bits: "1000 0001  *CCC CCCC" },
  { bits: "0010 0110  **NN NNNN  *RRR RRRR  **** **II",  name: "Horizontal scroll set-up", fields: { N: "SCROLL_BY", R: "SCROLL_COUNT", I: "SCROLL_STEP" }, action: "scroll-setup", rare: true },
];

const SSD1326_EXTRAS: Command[] = [CONTRAST, LOCK, greyTable(15), linearGreys("1011 0111")];

export const SSD1329: Command[] = [...SSD1325_BASICS, ...SSD1325_EXTRAS, ...SSD1326_EXTRAS];

export const SSD1326: Command[] = [
  ...SSD1325_BASICS, ...SSD1326_EXTRAS,
  { bits: "1010 0000  ***M VNSC", name: "Set remap", fields: { ...REMAP, M: "MONO" }, action: "depth" },
  { bits: "1011 1011", extra: 2,  name: "Pre-charge set-up" },
];

export const SSD1362: Command[] = [
  CONTRAST, REGULATOR, REFERENCE, SECOND, PRECHARGE, GPIO, LOCK, FADE, greyTable(15), linearGreys("1011 1001"),
  { bits: "1010 0000  LP*S *VNC",            name: "Set remap",            fields: { ...REMAP, P: "SEGPINS", L: "SEGSWAP" } },
  { bits: "1011 1101  **** ***C",            name: "Pre-charge capacitor", fields: { C: "CAPACITOR" } },
  { bits: "1010 0011  **TT TTTT  *RRR RRRR", name: "Vertical scroll area", fields: { T: "FIXED_ROWS", R: "SCROLL_AREA" }, rare: true },
];

const SSD1322_BASICS: Command[] = [
  SECOND, GPIO, LOCK, greyTable(15), linearGreys("1011 1001"),
  { bits: "0101 1100",                       name: "Write RAM",            action: "write" },
  { bits: "0101 1101",                       name: "Read RAM",             rare: true },
  { bits: "1010 0000  **PS *NCV  ***D ****", name: "Set remap",            fields: { ...REMAP, P: "COMPINS", D: "DUAL" }, least: 1 },
  { bits: "1010 1000  SSSS SSSS  EEEE EEEE", name: "Partial display",      fields: { S: "FIRST_SHOWN", E: "LAST_SHOWN" }, sets: { PARTIAL: 1 }, rare: true },
  { bits: "1010 1001",                       name: "Exit partial display", sets: { PARTIAL: 0 } },
  { bits: "1011 0100", extra: 2,             name: "Display enhancement A" },
  { bits: "1011 1011  ***P PPPP",            name: "Pre-charge voltage",   fields: { P: "PRECHARGE" } },
  { bits: "1100 0001  CCCC CCCC",            name: "Set contrast",         fields: { C: "CONTRAST" } },
];

export const SSD1322: Command[] = [
  ...SSD1322_BASICS, REGULATOR,
  { bits: "0000 0000",                       name: "Enable grey scale table", rare: true },
  { bits: "1100 0111  **** MMMM",            name: "Master current",       fields: { M: "MASTER" } },
  { bits: "1101 0001", extra: 2,             name: "Display enhancement B" },
];

export const SSD1363: Command[] = [
  ...SSD1322_BASICS, REFERENCE,
  { bits: "1011 1010  **** **C*",            name: "Pre-charge capacitor", fields: { C: "CAPACITOR" } },
];
