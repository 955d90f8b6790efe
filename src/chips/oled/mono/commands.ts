import type { Action } from "../../../engine/actions.js";
import { OFF_ON, type SettingSpec } from "../../../engine/settings.js";
import type { Command } from "../../../engine/types.js";
import { below, comLines, DISPLAY, FADE, NOP, OPTIONAL_SETTINGS, ofVcc, phase, SCROLL, scrollSettings, sharedSettings, windowSettings } from "../commands.js";
import type { Design } from "../design.js";

export const [HORIZONTAL, VERTICAL, PAGE_MODE] = [0, 1, 2];

const pagesOf = ({ height }: Design) => Math.ceil(height / 8);

/** What every chip of the family has. */
export function basicCommands(design: Design): Command[] {
  const rows = comLines(design);
  return [
    { bits: "0000 CCCC",                       name: "Set column, low",    fields: { C: "COLUMN:3-0" }, action: "column" },
    { bits: "0001 CCCC",                       name: "Set column, high",   fields: { C: "COLUMN:7-4" }, action: "column" },
    { bits: pagesOf(design) > 8 ? "1011 PPPP" : "1011 0PPP", name: "Set page", fields: { P: "PAGE" }, action: "page" },
    { bits: "1010 000A",                       name: "Segment remap",      fields: { A: "ADC" }, action: "remap" },
    { bits: "1010 010L",                       name: "Entire display on",  fields: { L: "ALLON" } },
    { bits: "1010 011R",                       name: "Normal/inverse",     fields: { R: "REV" } },
    DISPLAY,
    { bits: "1100 S***",                       name: "COM scan direction", fields: { S: "SCAN" } },
    { bits: "1000 0001  CCCC CCCC",            name: "Set contrast",       fields: { C: "CONTRAST" } },
    { bits: `1010 1000  ${below(rows, "M")}`,  name: "Multiplex ratio",    fields: { M: "MUX" } },
    { bits: `1101 0011  ${below(rows, "O")}`,  name: "Display offset",     fields: { O: "OFFSET" } },
    { bits: "1101 0101  FFFF DDDD",            name: "Display clock",      fields: { F: "FOSC", D: "DIVIDE" } },
    { bits: "1101 1001  BBBB AAAA",            name: "Pre-charge period",  fields: { A: "PHASE1", B: "PHASE2" } },
    { bits: "1101 1011  VVVV VVVV",            name: "VCOMH level",        fields: { V: "VCOMH" } },
    NOP,
  ];
}

/** Solomon Systech's addressing modes. */
export function windowCommands(design: Design): Command[] {
  const [columns, pages] = [design.width, pagesOf(design)];
  return [
    { bits: "0010 0000  **** **MM",                                      name: "Addressing mode", fields: { M: "MODE" }, action: "mode" },
    { bits: `0010 0001  ${below(columns, "S")}  ${below(columns, "E")}`, name: "Column window",   fields: { S: "FIRST_COLUMN", E: "LAST_COLUMN" }, action: "columns" },
    { bits: `0010 0010  ${below(pages, "S")}  ${below(pages, "E")}`,     name: "Page window",     fields: { S: "FIRST_PAGE", E: "LAST_PAGE" }, action: "pages" },
  ];
}

export const START_LINE: Command  = { bits: "01SS SSSS",            name: "Set start line",    fields: { S: "START" } };
export const COM_PINS: Command    = { bits: "1101 1010  **LA ****", name: "COM pins",          fields: { A: "COMPINS", L: "COMSWAP" }, usual: [0xda, 0x12] };
export const SEG_PINS: Command    = { bits: "1101 1010  **LA ****", name: "SEG pins",          fields: { A: "SEGPINS", L: "SEGSWAP" } };
export const CHARGE_PUMP: Command = { bits: "1000 1101  **** *P**", name: "Charge pump",       fields: { P: "PUMP" }, usual: [0x8d, 0x14] };
export const EFFECTS: Command[]   = [FADE, { bits: "1101 0110  **** ***Z", name: "Zoom in", fields: { Z: "ZOOM" }, rare: true }];

export const READ_MODIFY_WRITE: Command[] = [
  { bits: "1110 0000", name: "Read-modify-write", sets: { RMW: 1 }, action: "modify", rare: true },
  { bits: "1110 1110", name: "End",               sets: { RMW: 0 }, action: "end",    rare: true },
];

const SCROLL_FIELDS: Record<string, string> = {
  L: "SCROLL_LEFT", S: "SCROLL_FIRST", I: "SCROLL_STEP", E: "SCROLL_LAST", V: "SCROLL_ROWS", N: "SCROLL_BY", F: "SCROLL_FROM", T: "SCROLL_TO",
};

/** The parameters of the scroll commands, which differ from chip to chip, in the letters above. */
export interface ScrollLayout {
  horizontal: string;
  diagonal: string;
  /** The command that shifts by one column, where the chip has it. */
  content?: string;
}

export function scrollCommands({ horizontal, diagonal, content }: ScrollLayout): Command[] {
  const row = (bits: string, name: string, sets: Command["sets"], action: Action = "scroll-setup"): Command => {
    const fields = Object.fromEntries(Object.entries(SCROLL_FIELDS).filter(([letter]) => bits.includes(letter)));
    return { bits, name, fields, sets, action, rare: true };
  };
  // A horizontal scroll with no field for its step undoes what a diagonal one has set.
  const level = { SCROLL_ROWS: 0, ...(diagonal.includes("N") && !horizontal.includes("N") && { SCROLL_BY: 1 }) };
  return [
    row(`0010 011L  ${horizontal}`, "Horizontal scroll set-up", level),
    row(`0010 1001  ${diagonal}`,   "Vertical and right scroll set-up", { SCROLL_LEFT: 0 }),
    row(`0010 1010  ${diagonal}`,   "Vertical and left scroll set-up",  { SCROLL_LEFT: 1 }),
    ...(content ? [row(`0010 110L  ${content}`, "Content scroll", level, "shift")] : []),
    SCROLL,
    { bits: "1010 0011  **TT TTTT  *RRR RRRR", name: "Vertical scroll area", fields: { T: "FIXED_ROWS", R: "SCROLL_AREA" }, rare: true },
  ];
}

/** With the SSD1306's reset values; a chip gives its own where they differ. */
export function monoSettings(design: Design): Record<string, SettingSpec> {
  const pages = pagesOf(design);
  return {
    ...sharedSettings(design),
    ...windowSettings(design.width),
    ...scrollSettings(design, "page"),
    ...OPTIONAL_SETTINGS,
    PAGE:        { label: "page", reset: 0, address: true, valid: (page) => page < pages },
    FIRST_PAGE:  { label: "first page", reset: 0, address: true },
    LAST_PAGE:   { label: "last page", reset: pages - 1, address: true, startsAt: "FIRST_PAGE" },
    MODE:        { label: "addressing", reset: PAGE_MODE, show: ["horizontal", "vertical", "page", "invalid"], valid: (value) => value <= PAGE_MODE, stepped: true },
    RMW:         { label: "read-modify-write", reset: 0, show: OFF_ON, address: true },
    CONTRAST:    { label: "contrast", contrast: true, reset: 0x7f, stepped: true },
    FOSC:        { label: "oscillator step", reset: 8 },
    PHASE1:      phase("phase 1", 2),
    PHASE2:      phase("phase 2", 2),
    VCOMH:       ofVcc("VCOMH", 0x20, { 0: 0.65, 32: 0.77, 48: 0.83 }),
    PUMP:        { label: "charge pump", reset: 0, assume: 1, show: OFF_ON, visible: true },
    SCROLL_ROWS: { label: "rows a step" },
    FIXED_ROWS:  { label: "fixed rows", reset: 0 },
    SCROLL_AREA: { label: "scrolling rows", reset: design.height },
    ZOOM:        { label: "zoom", reset: 0, show: OFF_ON },
  };
}
