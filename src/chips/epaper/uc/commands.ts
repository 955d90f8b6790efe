import { volts } from "../../../base/units.js";
import { OFF_ON, type SettingSpec } from "../../../engine/settings.js";
import type { Command } from "../../../engine/types.js";
import { addressSetting, rare } from "../../rows.js";
import { command, tuning } from "../common.js";

// The chips that take UltraChip's commands. Where two rows of a table have one opcode, `chipTable` keeps the later.

const chipTable = (...rows: Command[]): readonly Command[] => [...new Map(rows.map((row) => [row.bits.slice(0, 8), row])).values()];

const SCAN = { u: "UD", s: "SHL", n: "RST_N" };
const panelSetting = (bits: string, fields: Record<string, string>, rest: Partial<Command> = {}) =>
  command(0x00, "Panel setting", bits, { fields: { ...fields, ...SCAN }, action: "panel", ...rest });
/** `sources` is the bits of that field that the command holds. */
const resolution = (bits: string, sources: string) =>
  command(0x61, "Resolution", bits, { fields: { h: `HRES:${sources}`, v: "VRES" }, action: "gates" });
function partialWindow(columns: string, rows: string, place: string): Command {
  const bits = `${columns.replaceAll("x", "l")} ${columns.replaceAll("x", "r")} ${rows.replaceAll("y", "t")} ${rows.replaceAll("y", "b")}`;
  const fields = { l: `HRST:${place}`, r: `HRED:${place}`, t: "VRST", b: "VRED" };
  return command(0x90, "Partial window", bits, { fields, extra: 1, least: bits.split(" ").length });
}
const NINE_BIT_Y = "*******y yyyyyyyy";
const PARTIAL_MODE = [command(0x91, "Partial in", "", { sets: { PARTIAL: 1 } }), command(0x92, "Partial out", "", { sets: { PARTIAL: 0 } })];
const AUTO_SEQUENCE = rare(command(0x17, "Auto sequence", "101001*1", { action: "auto-refresh" }));
const PANEL_BREAK = rare(tuning(0x44, "Panel break check", 1, 0));
const LOW_VOLTAGE = rare(tuning(0xe4, "Low voltage select", 1));
// Drivers pad or shorten the waveform tables.
const waveforms = (first: number, ...names: string[]) =>
  names.map((name, i) => command(first + i, `Waveform, ${name}`, "", { extra: 60, least: 6, action: "waveform" }));

const SHARED: readonly Command[] = [
  command(0x02, "Power off", "", { sets: { POWER: 0 } }),
  rare(tuning(0x03, "Power off sequence", 1)),
  command(0x04, "Power on", "", { sets: { POWER: 1 } }),
  tuning(0x06, "Booster soft start", 3),
  command(0x07, "Deep sleep", "10100101", { sets: { SLEEP: 1 } }),
  command(0x10, "Data transmission 1", "", { action: "write" }),
  rare(tuning(0x11, "Data stop", 1, 0)),
  command(0x12, "Display refresh", "", { action: "refresh" }),
  tuning(0x30, "PLL control", 1),
  rare(tuning(0x40, "Read temperature", 2, 0)),
  rare(tuning(0x41, "Temperature sensor selection", 1)),
  rare(tuning(0x42, "Write temperature sensor", 3)),
  rare(tuning(0x43, "Read temperature sensor", 2, 0)),
  rare(tuning(0x51, "Low power detection", 1, 0)),
  rare(tuning(0x60, "TCON setting", 1)),
  rare(tuning(0x70, "Revision", 7, 0)),
  rare(command(0x71, "Get status", "", { action: "nop", extra: 1, least: 0 })),
  rare(tuning(0x80, "Auto measure VCOM", 1)),
  rare(tuning(0x81, "Read VCOM", 1, 0)),
  // Some drivers send it bare as they power down.
  tuning(0x82, "VCOM DC", 1, 0),
];

/** In bytes. A dummy byte is read ahead of it. */
const LARGEST_OTP = 8192;
const POWER_ON_MEASURE = rare(command(0x05, "Power on measure"));
const POWER_SAVING = rare(tuning(0xe3, "Power saving", 1));
const WRITE_SECOND = command(0x13, "Data transmission 2", "", { action: "write-second" });

/** One bit a pixel, in two planes. */
const PLANES: readonly Command[] = [
  ...SHARED,
  panelSetting("rrlkus*n", { r: "RES", l: "REG", k: "KW" }, { extra: 1, least: 1 }),
  command(0x01, "Power setting", "******sg ******vv **hhhhhh **llllll", { fields: { s: "VDS_EN", g: "VDG_EN", v: "VGHL", h: "VDH", l: "VDL" }, extra: 1, least: 2 }),
  POWER_ON_MEASURE,
  WRITE_SECOND,
  ...waveforms(0x20, "VCOM", "white to white", "black to white", "white to black", "black to black"),
  ...waveforms(0x25, "border").map(rare),
  command(0x30, "PLL control", "**pppppp", { fields: { p: "PLL" } }),
  command(0x50, "VCOM and data interval", "**rb****", { fields: { r: "DDX1", b: "DDX0" } }),
  rare(tuning(0x65, "Gate and source start", 4, 3)),
  command(0x82, "VCOM DC", "**vvvvvv", { fields: { v: "VDCS" }, least: 0 }),
  ...PARTIAL_MODE,
  // The IL0373 wants the check code A5h after it.
  rare(tuning(0xa0, "Program mode", 1, 0)),
  rare(command(0xa1, "Active programming", "", { burns: true })),
  rare(tuning(0xa2, "Read OTP", 1 + LARGEST_OTP, 0)),
  rare(command(0xe0, "Cascade setting", "******f*", { fields: { f: "TSFIX" } })),
  POWER_SAVING,
  rare(command(0xe5, "Force temperature", "tttttttt", { fields: { t: "TSSET" } })),
];

/** The sheets of the later chips code their voltages and rates in other ways. */
const UNCODED = [tuning(0x01, "Power setting", 5, 2), tuning(0x30, "PLL control", 1), tuning(0x82, "VCOM DC", 1, 0)];

export const UC8151_COMMANDS = chipTable(
  ...PLANES,
  AUTO_SEQUENCE,
  rare(tuning(0x2a, "Waveform option", 2)),
  PANEL_BREAK,
  resolution("hhhhh*** *******v vvvvvvvv", "7-3"),
  partialWindow("xxxxx***", NINE_BIT_Y, "7-3"),
  LOW_VOLTAGE,
);

const SMALL_LATER = [...UC8151_COMMANDS, ...UNCODED, rare(tuning(0x72, "Read CRC", 2, 0))];

export const UC8253_COMMANDS = chipTable(...SMALL_LATER, rare(tuning(0x2a, "Waveform option", 5, 2)));

export const UC8176_COMMANDS = chipTable(
  ...PLANES,
  // Its module is also sold with an SSD1683, so drivers ask. This chip does not answer.
  rare(tuning(0x2f, "Read status of a Solomon chip", 1, 0)),
  resolution("*******h hhhhh*** *******v vvvvvvvv", "8-3"),
  partialWindow("*******x xxxxx***", NINE_BIT_Y, "8-3"),
);

export const UC8179_COMMANDS = chipTable(
  ...PLANES,
  ...UNCODED,
  panelSetting("**lkus*n", { l: "REG", k: "KW" }),
  tuning(0x06, "Booster soft start", 4, 3),
  tuning(0x15, "Dual SPI mode", 1),
  AUTO_SEQUENCE,
  rare(tuning(0x2a, "Waveform option", 2)),
  rare(tuning(0x2b, "Black and white waveform option", 3)),
  PANEL_BREAK,
  command(0x50, "VCOM and data interval", "******rb", { fields: { r: "DDX1", b: "DDX0" }, extra: 1, least: 1 }),
  rare(tuning(0x52, "End voltage", 1)),
  resolution("******hh hhhhh*** ******vv vvvvvvvv", "9-3"),
  partialWindow("******xx xxxxx***", "******yy yyyyyyyy", "9-3"),
  LOW_VOLTAGE,
  rare(tuning(0xe7, "Temperature boundary", 1)),
);

export const UC8175_COMMANDS = chipTable(
  ...SMALL_LATER,
  panelSetting("rr**us*n", { r: "RES" }),
  tuning(0x06, "Charge pump setting", 1),
  ...waveforms(0x23, "white", "black"),
  resolution("*hhhh*** vvvvvvvv", "6-3"),
  partialWindow("*xxxx***", "yyyyyyyy", "6-3"),
  tuning(0xd2, "Undocumented setting", 1),
);

const OWN_WINDOW = "*******x xxxxx*** *******y yyyyyyyy *******w wwwww*** *******l llllllll";
const inOwnWindow = (opcode: number, name: string, action: Command["action"], least?: number) =>
  command(opcode, name, OWN_WINDOW, { fields: { x: "HRST:8-3", y: "VRST", w: "WIDTH:8-3", l: "HEIGHT" }, action, least });

export const IL91874_COMMANDS = chipTable(
  ...PLANES.filter((row) => !PARTIAL_MODE.includes(row)),
  ...UNCODED,
  inOwnWindow(0x14, "Partial data transmission 1", "write"),
  inOwnWindow(0x15, "Partial data transmission 2", "write-second"),
  // Drivers send its first byte alone as they start.
  inOwnWindow(0x16, "Partial display refresh", "refresh", 1),
  resolution("*******h hhhhh*** *******v vvvvvvvv", "8-3"),
  rare(tuning(0x62, "Gate and source start", 4)),
  tuning(0xf8, "Undocumented setting", 2),
);

const POLARITY = command(0x50, "VCOM and data interval", "***b****", { fields: { b: "DDX0" } });

export const IL0376F_COMMANDS = chipTable(
  ...SHARED,
  panelSetting("****us*n", {}),
  tuning(0x01, "Power setting", 4),
  POWER_ON_MEASURE,
  WRITE_SECOND,
  ...["VCOM 1", "white", "black", "grey 1", "grey 2", "VCOM 2", "red 0", "red 1"].map((name, i) => tuning(0x20 + i, `Waveform, ${name}`, 15)),
  POLARITY,
  resolution("hhhhhhh* *******v vvvvvvvv", "7-1"),
);

const TEN_BIT_RESOLUTION = resolution("******hh hhhhhhhh ******vv vvvvvvvv", "9-0");

export const UC8159_COMMANDS = chipTable(
  ...SHARED,
  // The IL0371 takes one parameter.
  panelSetting("rr**us*n", { r: "RES" }, { extra: 1, least: 1 }),
  tuning(0x01, "Power setting", 4, 2),
  rare(tuning(0x13, "Image process", 1)),
  ...["VCOM", "black", "white", "grey 1", "grey 2", "red 0", "red 1", "red 2", "red 3", "XON"].map((name, i) => rare(tuning(0x20 + i, `Waveform, ${name}`, 260, 10))),
  POLARITY,
  TEN_BIT_RESOLUTION,
  rare(tuning(0x65, "Flash control", 1)),
  POWER_SAVING,
  // These are not in the datasheet, and drivers use them.
  partialWindow("******xx xxxxx***", NINE_BIT_Y, "9-3"),
  ...PARTIAL_MODE,
  tuning(0xe5, "Flash mode", 2, 1),
);

/** No datasheet was found for the chips from here on. Their commands are those that drivers send. */
const COLOUR: readonly Command[] = [
  ...SHARED,
  tuning(0x01, "Power setting", 6, 1),
  command(0x02, "Power off", "", { sets: { POWER: 0 }, extra: 1, least: 0 }),
  tuning(0x03, "Power off sequence", 4, 1),
  tuning(0x06, "Booster soft start", 7, 3),
  command(0x12, "Display refresh", "", { action: "refresh", extra: 1, least: 0 }),
  tuning(0x50, "VCOM and data interval", 1),
  tuning(0x60, "TCON setting", 2),
  TEN_BIT_RESOLUTION,
  command(0x83, "Partial window", "******ll llllllll ******rr rrrrrrrr ******tt tttttttt ******bb bbbbbbbb *******p", { fields: { l: "HRST", r: "HRED", t: "VRST", b: "VRED", p: "PARTIAL" } }),
  rare(tuning(0xe0, "Cascade setting", 1)),
  tuning(0xe3, "Power saving", 1),
  rare(tuning(0xe6, "Force temperature", 1)),
];
const undocumented = (...rows: [opcode: number, most: number, least?: number][]) =>
  rows.map(([opcode, most, least]) => tuning(opcode, "Undocumented setting", most, least));

export const JD79661_COMMANDS = chipTable(
  ...COLOUR,
  panelSetting("****us*n ********", {}),
  rare(tuning(0x65, "Gate and source start", 4)),
  rare(command(0xa2, "Select controller", "******cc", { fields: { c: "CONTROLLER" } })),
  ...undocumented([0x4d, 1], [0xb4, 1], [0xb5, 1], [0xe7, 1], [0xe9, 1]),
  ...undocumented([0x62, 8], [0xa5, 1, 0]).map(rare),
);

const SPECTRA = [...COLOUR, tuning(0x05, "Booster soft start 1", 4), tuning(0x08, "Booster soft start 3", 4), ...undocumented([0x84, 1], [0xaa, 6])];

// Bit 4 of Panel Setting is what tells four bits a pixel from two.
export const SPECTRA3100_COMMANDS = chipTable(...SPECTRA, panelSetting("***0us*n ********", {}), ...undocumented([0x66, 6, 2], [0xb0, 1]));
export const SPECTRA3100S_COMMANDS = chipTable(...SPECTRA3100_COMMANDS, resolution("hhhhhhhh *******v vvvvvvvv", "7-0"), ...undocumented([0x68, 1], [0xf0, 5]));
export const SPECTRA6_COMMANDS = chipTable(...SPECTRA, panelSetting("***1us*n ********", {}), ...[tuning(0x13, "Image process", 2), ...undocumented([0x86, 1])].map(rare));

const DIRECTION = ["reversed", "normal"];
const SUPPLY = ["external", "internal"];
const sourceVolts = (code: number) => Math.min(11, 2.4 + code / 5);
const frameRate = (code: number) => (code >> 3 && code & 7 ? `about ${Math.round((200 * (code >> 3)) / (7 * (code & 7)))} Hz` : "not in the datasheet");

const SETTINGS = {
  SLEEP:   { label: "deep sleep", reset: 0, hardOnly: true, show: OFF_ON },
  POWER:   { label: "power", reset: 0, assume: 1, show: OFF_ON, stepped: true },
  RES:     { label: "resolution", reset: 0, stepped: true },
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
  TSFIX:   { label: "temperature", reset: 0, show: ["measured", "forced"], stepped: true },
  TSSET:   { label: "forced temperature", reset: 0, show: (value) => `${value} °C`, stepped: true },
  HRES:    { label: "sources", reset: 0 },
  VRES:    { label: "gates", reset: 0 },
  PARTIAL: { label: "partial mode", reset: 0, show: OFF_ON, stepped: true },
  HRST:    addressSetting("from the byte at column"),
  HRED:    addressSetting("to the byte at column"),
  VRST:    addressSetting("first row"),
  VRED:    addressSetting("last row"),
  WIDTH:   addressSetting("columns"),
  HEIGHT:  addressSetting("rows"),
  CONTROLLER: { label: "controller", reset: 0, show: ["both", "right half", "left half", "both"], operand: true, stepped: true },
} satisfies Record<string, SettingSpec>;

export type Key = keyof typeof SETTINGS;

/** The settings that these commands have. `resolutions` are those that Panel Setting chooses among. */
export function ucSettings(commands: readonly Command[], resolutions: readonly string[] | undefined): Record<string, SettingSpec> {
  const keys = commands.flatMap(({ fields = {}, sets = {} }) => [...Object.values(fields), ...Object.keys(sets)]).map((target) => target.split(":")[0]);
  const all = { ...SETTINGS, RES: { ...SETTINGS.RES, show: resolutions } };
  return Object.fromEntries(Object.entries(all).filter(([key]) => keys.includes(key)));
}
