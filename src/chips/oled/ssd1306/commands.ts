import { pageSettings } from "../../../engine/page-model.js";
import { OFF_ON, type SettingSpec } from "../../../engine/settings.js";
import type { Chip } from "../../../engine/types.js";
import { OLED_COMMANDS, OLED_SETTINGS } from "../family.js";

const scroll = { S: "SCROLL_FIRST", I: "SCROLL_STEP", E: "SCROLL_LAST" };

export const commands: Chip["commands"] = {
  normal: [
    { bits: "0010 0000  **** **MM",            name: "Addressing mode", fields: { M: "MODE" } },
    { bits: "0010 0001  *SSS SSSS  *EEE EEEE", name: "Column window",   fields: { S: "FIRST_COLUMN", E: "LAST_COLUMN" }, action: "columns" },
    { bits: "0010 0010  **** *SSS  **** *EEE", name: "Page window",     fields: { S: "FIRST_PAGE", E: "LAST_PAGE" }, action: "pages" },
    { bits: "1000 1101  **** *P**",            name: "Charge pump",     fields: { P: "PUMP" } },
    { bits: "0010 011L  **** ****  **** *SSS  **** *III  **** *EEE", extra: 2, name: "Horizontal scroll set-up", fields: { L: "SCROLL_LEFT", ...scroll } },
    { bits: "0010 1001  **** ****  **** *SSS  **** *III  **** *EEE  **VV VVVV", name: "Vertical and right scroll set-up", fields: { ...scroll, V: "SCROLL_ROWS" }, sets: { SCROLL_LEFT: 0 } },
    { bits: "0010 1010  **** ****  **** *SSS  **** *III  **** *EEE  **VV VVVV", name: "Vertical and left scroll set-up", fields: { ...scroll, V: "SCROLL_ROWS" }, sets: { SCROLL_LEFT: 1 } },
    { bits: "0010 111A",                       name: "Scroll on/off",   fields: { A: "SCROLL" }, action: "scroll" },
    { bits: "1010 0011  **TT TTTT  *RRR RRRR", name: "Vertical scroll area", fields: { T: "FIXED_ROWS", R: "SCROLL_AREA" } },
    { bits: "0010 0011  **MM ****",            name: "Fade and blink",  fields: { M: "FADE" }, rare: true },
    { bits: "1101 0110  **** ***Z",            name: "Zoom in",         fields: { Z: "ZOOM" }, rare: true },
    { bits: "1010 1101  ***I ****",            name: "Reference current (SSD1306B)", fields: { I: "IREF" }, rare: true },
    ...OLED_COMMANDS,
  ],
};

export const [COLUMNS, PAGES] = [128, 8];
export const [HORIZONTAL, VERTICAL, PAGE_MODE] = [0, 1, 2];
const { RMW: _, ...page } = pageSettings(COLUMNS, PAGES, false);

export const settings = {
  ...page,
  ...OLED_SETTINGS,
  MUX: { ...OLED_SETTINGS.MUX, valid: (value) => value >= 15 },
  MODE: { label: "addressing", reset: PAGE_MODE, show: ["horizontal", "vertical", "page", "invalid"], valid: (value) => value < 3 },
  FIRST_COLUMN: { label: "first column", reset: 0, address: true },
  LAST_COLUMN: { label: "last column", reset: COLUMNS - 1, address: true },
  FIRST_PAGE: { label: "first page", reset: 0, address: true },
  LAST_PAGE: { label: "last page", reset: PAGES - 1, address: true },
  CONTRAST: { label: "contrast", reset: 0x7f },
  FOSC: { label: "oscillator step", reset: 8 },
  VCOMH: { label: "VCOMH", reset: 0x20, show: (value) => ({ 0: "0.65 VCC", 32: "0.77 VCC", 48: "0.83 VCC" })[value] ?? `code ${value}` },
  PUMP: { label: "charge pump", reset: 0, assume: 1, show: OFF_ON, visible: true },
  SCROLL: { label: "scrolling", reset: 0, show: OFF_ON },
  SCROLL_LEFT: { label: "to the", show: ["right", "left"] },
  SCROLL_FIRST: { label: "from page" },
  SCROLL_LAST: { label: "to page" },
  SCROLL_STEP: { label: "a step every", show: (value) => `${[5, 64, 128, 256, 3, 4, 25, 2][value]} frames` },
  SCROLL_ROWS: { label: "rows a step" },
  FIXED_ROWS: { label: "fixed rows", reset: 0 },
  SCROLL_AREA: { label: "scrolling rows", reset: 64 },
  FADE: { label: "fade", reset: 0, show: ["off", "off", "out", "blinking"] },
  ZOOM: { label: "zoom", reset: 0, show: OFF_ON },
  IREF: { label: "reference current", reset: 0, show: ["external", "internal"] },
} satisfies Record<string, SettingSpec>;
