import { volts } from "../../../base/units.js";
import { OFF_ON, type SettingSpec } from "../../../engine/settings.js";
import type { Command } from "../../../engine/types.js";
import { command, rare, tuning } from "../common.js";

const SHARED: readonly Command[] = [
  command(0x00, "Panel setting", "rrlkus*n", { fields: { r: "RES", l: "REG", k: "KW", u: "UD", s: "SHL", n: "RST_N" }, extra: 1, least: 1, action: "panel" }),
  command(0x01, "Power setting", "******sg ******vv **hhhhhh **llllll", { fields: { s: "VDS_EN", g: "VDG_EN", v: "VGHL", h: "VDH", l: "VDL" }, extra: 1, least: 2 }),
  command(0x02, "Power off", "", { sets: { POWER: 0 } }),
  rare(tuning(0x03, "Power off sequence", 1)),
  command(0x04, "Power on", "", { sets: { POWER: 1 } }),
  rare(command(0x05, "Power on measure")),
  tuning(0x06, "Booster soft start", 3),
  command(0x07, "Deep sleep", "10100101", { sets: { SLEEP: 1 } }),
  command(0x10, "Data transmission 1", "", { action: "write" }),
  rare(tuning(0x11, "Data stop", 1, 0)),
  command(0x12, "Display refresh", "", { action: "refresh" }),
  command(0x13, "Data transmission 2", "", { action: "write-second" }),
  // Drivers pad or shorten the waveform tables.
  ...["VCOM", "white to white", "black to white", "white to black", "black to black"].map((name, i) => tuning(0x20 + i, `Waveform, ${name}`, 60, 6)),
  command(0x30, "PLL control", "**pppppp", { fields: { p: "PLL" } }),
  rare(tuning(0x40, "Read temperature", 2, 0)),
  rare(tuning(0x41, "Temperature sensor selection", 1)),
  rare(tuning(0x42, "Write temperature sensor", 3)),
  rare(tuning(0x43, "Read temperature sensor", 2, 0)),
  command(0x50, "VCOM and data interval", "**rb****", { fields: { r: "DDX1", b: "DDX0" } }),
  rare(tuning(0x51, "Low power detection", 1, 0)),
  rare(tuning(0x60, "TCON setting", 1)),
  rare(tuning(0x65, "Gate and source start", 4, 3)),
  rare(tuning(0x70, "Revision", 3, 0)),
  rare(command(0x71, "Get status", "", { action: "nop", extra: 1, least: 0 })),
  rare(tuning(0x80, "Auto measure VCOM", 1)),
  rare(tuning(0x81, "Read VCOM", 1, 0)),
  // Some drivers send it bare as they power down.
  command(0x82, "VCOM DC", "**vvvvvv", { fields: { v: "VDCS" }, least: 0 }),
  command(0x91, "Partial in", "", { sets: { PARTIAL: 1 } }),
  command(0x92, "Partial out", "", { sets: { PARTIAL: 0 } }),
  rare(command(0xa0, "Program mode")),
  rare(command(0xa1, "Active programming", "", { burns: true })),
  rare(command(0xa2, "Read OTP")),
  rare(tuning(0xe0, "Cascade setting", 1)),
  rare(tuning(0xe3, "Power saving", 1)),
  rare(tuning(0xe5, "Force temperature", 1)),
];

const ROWS = "*******t tttttttt *******b bbbbbbbb";
const WINDOW = { fields: { l: "HRST", r: "HRED", t: "VRST", b: "VRED" }, extra: 1 };
const RESOLUTION = { fields: { h: "HRES", v: "VRES" } };

export const UC8151_COMMANDS: readonly Command[] = [
  ...SHARED,
  rare(command(0x17, "Auto sequence", "101001*1", { action: "auto-refresh" })),
  rare(tuning(0x2a, "Waveform option", 2)),
  command(0x61, "Resolution", "hhhhh*** *******v vvvvvvvv", RESOLUTION),
  command(0x90, "Partial window", `lllll*** rrrrr*** ${ROWS}`, { ...WINDOW, least: 6 }),
];

export const UC8176_COMMANDS: readonly Command[] = [
  ...SHARED,
  command(0x61, "Resolution", "*******h hhhhh*** *******v vvvvvvvv", RESOLUTION),
  command(0x90, "Partial window", `*******l lllll*** *******r rrrrr*** ${ROWS}`, { ...WINDOW, least: 8 }),
];

const DIRECTION = ["reversed", "normal"];
const SUPPLY = ["external", "internal"];
const sourceVolts = (code: number) => Math.min(11, 2.4 + code / 5);
const frameRate = (code: number) => (code >> 3 && code & 7 ? `about ${Math.round((200 * (code >> 3)) / (7 * (code & 7)))} Hz` : "not in the datasheet");
const address = (label: string): SettingSpec => ({ label, reset: 0, address: true, stepped: true });

/** `resolutions` are those that Panel Setting chooses among, as sources and gates. */
export const ucSettings = (resolutions: readonly (readonly number[])[]) => ({
  SLEEP:   { label: "deep sleep", reset: 0, hardOnly: true, show: OFF_ON },
  POWER:   { label: "power", reset: 0, assume: 1, show: OFF_ON, stepped: true },
  RES:     { label: "resolution", reset: 0, show: resolutions.map((size) => size.join("x")), stepped: true },
  REG:     { label: "waveform from", reset: 0, show: ["OTP", "registers"], stepped: true },
  KW:      { label: "colours", reset: 0, assume: 1, show: ["black, white and red", "black and white"], stepped: true },
  UD:      { label: "gate scan", reset: 1, show: DIRECTION },
  SHL:     { label: "source shift", reset: 1, show: DIRECTION },
  RST_N:   { label: "soft reset", reset: 1, show: ["yes", "no"], operand: true },
  DDX0:    { label: "white is", reset: 1, stepped: true },
  DDX1:    { label: "red is", reset: 0, show: ["1", "0"], stepped: true },
  VDCS:    { label: "VCOM", reset: 0, show: (value) => `${(-0.1 - 0.05 * value).toFixed(2)} V`, stepped: true },
  VDS_EN:  { label: "source supply", reset: 1, show: SUPPLY, stepped: true },
  VDG_EN:  { label: "gate supply", reset: 1, show: SUPPLY, stepped: true },
  VGHL:    { label: "gates at", reset: 0, show: (value) => `±${16 - value} V`, stepped: true },
  VDH:     { label: "VDH", reset: 0x26, show: (value) => volts(sourceVolts(value)), stepped: true },
  VDL:     { label: "VDL", reset: 0x26, show: (value) => volts(-sourceVolts(value)), stepped: true },
  PLL:     { label: "frame rate", reset: 0x3c, show: frameRate, stepped: true },
  HRES:    { label: "sources", reset: 0, show: (value) => `${value * 8}` },
  VRES:    { label: "gates", reset: 0 },
  PARTIAL: { label: "partial mode", reset: 0, show: OFF_ON, stepped: true },
  HRST:    address("first byte"),
  HRED:    address("last byte"),
  VRST:    address("first row"),
  VRED:    address("last row"),
}) satisfies Record<string, SettingSpec>;

export type Key = keyof ReturnType<typeof ucSettings>;
