import { hex } from "../../../base/units.js";
import { OFF_ON, type SettingSpec } from "../../../engine/settings.js";
import type { Chip } from "../../../engine/types.js";

/** On the bus, a command's parameters come before it. */
export const commands: Chip["commands"] = {
  normal: [
    { bits: "0010 0001  *XXX XXXX  ***Y YYYY", name: "Set cursor pointer",  fields: { X: "CURSOR_X", Y: "CURSOR_Y" } },
    { bits: "0010 0010  ***O OOOO  **** ****", name: "Set offset register", fields: { O: "OFFSET" } },
    { bits: "0010 0100  LLLL LLLL  HHHH HHHH", name: "Set address pointer", fields: { L: "ADP:7-0", H: "ADP:15-8" } },
    { bits: "0100 0000  LLLL LLLL  HHHH HHHH", name: "Set text home",       fields: { L: "TH:7-0", H: "TH:15-8" } },
    { bits: "0100 0001  CCCC CCCC  0000 0000", name: "Set text area",       fields: { C: "TA" } },
    { bits: "0100 0010  LLLL LLLL  HHHH HHHH", name: "Set graphic home",    fields: { L: "GH:7-0", H: "GH:15-8" } },
    { bits: "0100 0011  CCCC CCCC  0000 0000", name: "Set graphic area",    fields: { C: "GA" } },
    { bits: "1000 GMMM",                       name: "Mode set",            fields: { G: "CG", M: "MODE" } },
    { bits: "1001 DDCB",                       name: "Display mode",        fields: { D: "DISPLAY", C: "CURSOR", B: "BLINK" } },
    { bits: "1010 0LLL",                       name: "Cursor pattern",      fields: { L: "CURSOR_LINES" } },
    { bits: "1011 0000",                       name: "Auto write",          action: "auto-write" },
    { bits: "1011 0001",                       name: "Auto read",           action: "auto-read" },
    { bits: "1011 001*",                       name: "Auto reset",          action: "auto-reset" },
    { bits: "1100 0000  **** ****",            name: "Write, then up",      action: "write" },
    { bits: "1100 0010  **** ****",            name: "Write, then down",    action: "write" },
    { bits: "1100 0100  **** ****",            name: "Write in place",      action: "write" },
    { bits: "1100 0001",                       name: "Read, then up",       action: "read" },
    { bits: "1100 0011",                       name: "Read, then down",     action: "read", rare: true },
    { bits: "1100 0101",                       name: "Read in place",       action: "read" },
    { bits: "1110 0000",                       name: "Screen peek",         rare: true },
    { bits: "1110 1000",                       name: "Screen copy",         action: "copy", rare: true },
    { bits: "1111 SBBB",                       name: "Bit set/reset",       fields: { S: "LEVEL", B: "BIT" }, action: "bit" },
  ],
};

export const [TEXT, GRAPHICS] = [1, 2];
export const [EXOR, AND, ATTRIBUTES] = [1, 3, 4];
const MODES = ["OR", "EXOR", undefined, "AND", "text attributes"];
const address = (value: number) => `${hex(value, 4)}h`;
const bytes = (value: number) => `${value} bytes a line`;

/** A reset clears only the display mode. */
export const settings = {
  DISPLAY: { label: "display", reset: 0, assume: GRAPHICS, show: ["off", "text", "graphics", "text and graphics"], visible: true, stepped: true },
  CURSOR: { label: "cursor", reset: 0, show: OFF_ON, visible: true },
  BLINK: { label: "blink", reset: 0, show: OFF_ON },
  CURSOR_X: { label: "cursor column", visible: true, stepped: true },
  CURSOR_Y: { label: "cursor row", visible: true, stepped: true },
  CURSOR_LINES: { label: "cursor height", show: (value) => `${value + 1} lines` },
  OFFSET: { label: "glyph RAM", show: (value) => address(value << 11), visible: true },
  ADP: { label: "address", show: address, address: true, stepped: true },
  TH: { label: "text home", show: address, visible: true },
  TA: { label: "text area", show: bytes, visible: true },
  GH: { label: "graphic home", show: address, visible: true },
  GA: { label: "graphic area", show: bytes, visible: true },
  CG: { label: "glyphs", show: ["ROM and RAM", "RAM only"], visible: true },
  MODE: { label: "mode", show: (value) => MODES[value] ?? "reserved", valid: (value) => MODES[value] !== undefined, visible: true },
  LEVEL: { label: "level", operand: true },
  BIT: { label: "bit", operand: true },
} satisfies Record<string, SettingSpec>;

export type Key = keyof typeof settings;
