import { volts } from "../../../base/units.js";
import { NORMAL_REVERSED, OFF_ON, type SettingSpec } from "../../../engine/settings.js";
import type { Chip, Command } from "../../../engine/types.js";

const extension: Command = { bits: "0011 E00E", name: "Extension command", fields: { E: "EXT" }, action: "extension" };

/** By the value of EXT. */
export const MODES = ["normal", "extension 2", "extension 3", "extension 4"];

export const commands: Chip["commands"] = {
  normal: [
    extension,
    { bits: "1010 111D",                                  name: "Display on/off",      fields: { D: "DON" } },
    { bits: "1010 011I",                                  name: "Inverse display",     fields: { I: "INV" } },
    { bits: "0010 001A",                                  name: "All pixels on/off",   fields: { A: "AP" } },
    { bits: "1100 1010  **** *C**  DDDD DDDD  **L* LLLL", name: "Display control",     fields: { C: "CLD", D: "DT", L: "LF" } },
    { bits: "1001 010S",                                  name: "Power save",          fields: { S: "SLP" } },
    { bits: "0111 0101  SSSS SSSS  EEEE EEEE",            name: "Set page address",    fields: { S: "YS", E: "YE" } },
    { bits: "0001 0101  SSSS SSSS  EEEE EEEE",            name: "Set column address",  fields: { S: "XS", E: "XE" } },
    { bits: "1011 1100  0000 0VXY",                       name: "Data scan direction", fields: { V: "MV", X: "MX", Y: "MY" } },
    { bits: "0101 1100",                                  name: "Write data",          action: "write" },
    { bits: "0101 1101",                                  name: "Read data",           action: "read" },
    { bits: "1010 1000  SSSS SSSS  EEEE EEEE",            name: "Partial in",          fields: { S: "PTS", E: "PTE" }, sets: { PARTIAL: 1, AP: 0 } },
    { bits: "1010 1001",                                  name: "Partial out",         sets: { PARTIAL: 0 } },
    { bits: "1110 0000",                                  name: "Read-modify-write",   sets: { RMW: 1 }, action: "modify" },
    { bits: "1110 1110",                                  name: "End",                 sets: { RMW: 0 }, action: "end" },
    { bits: "1010 1010  TTTT TTTT  BBBB BBBB  **** ****  0000 00MM", name: "Scroll area", fields: { T: "TL", B: "BL", M: "SCM" } },
    { bits: "1010 1011  SSSS SSSS",                       name: "Set start line",      fields: { S: "SL" } },
    { bits: "1101 0001",                                  name: "Oscillator on" },
    { bits: "1101 0010",                                  name: "Oscillator off",      rare: true },
    { bits: "0010 0000  0000 B0FR",                       name: "Power control",       fields: { B: "VB", F: "VF", R: "VR" } },
    { bits: "1000 0001  **LL LLLL  **** *HHH",            name: "Set Vop",             fields: { L: "VOP:5-0", H: "VOP:8-6" } },
    { bits: "1101 0110",                                  name: "Vop up",              action: "volume-up", rare: true },
    { bits: "1101 0111",                                  name: "Vop down",            action: "volume-down", rare: true },
    { bits: "0111 110*",                                  name: "Read register mode",  action: "read-register", rare: true },
    { bits: "0010 0101",                                  name: "No operation",        action: "nop", rare: true },
    { bits: "1111 1110",                                  name: "Serial status read",  reads: { isData: false, dummyClocks: 0, bytes: 1 }, rare: true },
    { bits: "0000 1D00",                                  name: "Data format",         fields: { D: "DO" } },
    { bits: "1111 0000  0001 000M",                       name: "Display mode",        fields: { M: "DM" } },
    { bits: "0111 011I",                                  name: "Set icon",            fields: { I: "ICON" }, rare: true },
    { bits: "0110 111M",                                  name: "Set master/slave",    fields: { M: "MS" } },
  ],
  "extension 2": [
    extension,
    { bits: "0010 0000",                                  name: "Set grey levels",     extra: 16 },
    { bits: "0011 0010  0000 0000  0000 00EE  0000 0BBB", name: "Analog circuit",      fields: { E: "BE", B: "BS" } },
    { bits: "0101 0001  1111 101B",                       name: "Booster level",       fields: { B: "BST" } },
    { bits: "0100 000D",                                  name: "Driving select",      fields: { D: "DS" } },
    { bits: "1101 0111  100X 1111",                       name: "Auto read control",   fields: { X: "XARD" } },
    { bits: "1110 0000  00W0 0000",                       name: "OTP control",         fields: { W: "OTP" } },
    { bits: "1110 0001",                                  name: "OTP control out" },
    { bits: "1110 0010",                                  name: "OTP write",           burns: true, rare: true },
    { bits: "1110 0011",                                  name: "OTP read" },
    { bits: "1110 0100",                                  name: "OTP selection",       extra: 1, rare: true },
    { bits: "1110 0101",                                  name: "OTP programming",     extra: 1, rare: true },
    { bits: "1111 0000",                                  name: "Frame rate",          extra: 4 },
    { bits: "1111 0010",                                  name: "Temperature range",   extra: 3 },
    { bits: "1111 0100",                                  name: "Temperature gradient", extra: 8 },
  ],
  "extension 3": [extension],
  "extension 4": [extension, { bits: "1101 0110", name: "Enable OTP", extra: 1, rare: true }],
};

export const COLUMNS = 256;
export const LINES = 162;
export const LAST_PAGE = 0x28;
export const v0 = (vop: number) => 3.6 + 0.04 * vop;

const power = (label: string): SettingSpec => ({ label, reset: 0, assume: 1, show: OFF_ON, visible: true, stepped: true });
const line = (label: string, reset = 0): SettingSpec => ({ label, reset, visible: true, valid: (value) => value < LINES });

export const settings = {
  EXT: { label: "command set", reset: 0, show: ["1", "2", "3", "4"], stepped: true },
  DON: { label: "display", reset: 0, assume: 1, show: OFF_ON, visible: true },
  INV: { label: "pixels", reset: 0, show: ["normal", "inverted"], visible: true },
  AP: { label: "all pixels lit", reset: 0, show: OFF_ON, visible: true },
  CLD: { label: "clock", reset: 0, show: ["undivided", "halved"] },
  DT: { label: "duty", reset: 0, assume: 159, show: (value) => `1/${value + 1}`, valid: (value) => value < LINES },
  LF: { label: "inversion", reset: 0, show: (value) => (value ? `every ${value + 1} lines` : "every frame") },
  SLP: { label: "sleep", reset: 1, assume: 0, show: OFF_ON, visible: true },
  YS: { label: "first page", reset: 0, address: true, stepped: true, valid: (page) => page <= LAST_PAGE },
  YE: { label: "last page", reset: 0, assume: LAST_PAGE, address: true, startsAt: "YS", stepped: true },
  XS: { label: "first column", reset: 0, address: true, stepped: true },
  XE: { label: "last column", reset: 0, assume: COLUMNS - 1, address: true, startsAt: "XS", stepped: true },
  MV: { label: "address moves by", reset: 0, show: ["column", "page"] },
  MX: { label: "columns", reset: 0, show: NORMAL_REVERSED, visible: true },
  MY: { label: "pages", reset: 0, show: NORMAL_REVERSED, visible: true },
  PARTIAL: { label: "partial display", reset: 0, show: OFF_ON, visible: true },
  PTS: line("first partial line"),
  PTE: line("last partial line"),
  RMW: { label: "read-modify-write", reset: 0, show: OFF_ON, address: true },
  TL: line("top of scroll area"),
  BL: line("bottom of scroll area", LINES - 1),
  SCM: { label: "scroll mode", reset: 3, show: ["centre", "top", "bottom", "whole screen"] },
  SL: line("start line"),
  VB: power("booster"),
  VF: power("follower"),
  VR: power("regulator"),
  VOP: { label: "Vop", contrast: true, reset: 0, show: (value) => `${value} (V0 ${volts(v0(value))})` },
  DO: { label: "low bit", reset: 0, show: ["at the bottom", "on top"] },
  DM: { label: "depth", reset: 0, show: ["monochrome", "4 greys"], visible: true },
  ICON: { label: "icon RAM", reset: 0, show: OFF_ON },
  MS: { label: "commands for", reset: 0, show: ["master", "slave"] },
  BE: { label: "booster efficiency", reset: 1 },
  BS: { label: "bias", reset: 2, show: (value) => `1/${14 - value}`, valid: (value) => value <= 5 },
  BST: { label: "booster level", reset: 1, show: ["x8", "x10"] },
  DS: { label: "drive supply", reset: 0, show: ["internal", "external"] },
  XARD: { label: "OTP auto read", reset: 0, show: ["on", "off"] },
  OTP: { label: "OTP access", reset: 0, show: ["read", "write"] },
} satisfies Record<string, SettingSpec>;
