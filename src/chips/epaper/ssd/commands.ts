import { hex } from "../../../base/units.js";
import { NORMAL_REVERSED, OFF_ON, type SettingSpec } from "../../../engine/settings.js";
import type { Command } from "../../../engine/types.js";
import { command, rare, tuning } from "../common.js";

const SHARED: readonly Command[] = [
  tuning(0x03, "Gate driving voltage", 2, 1),
  tuning(0x04, "Source driving voltage", 3, 1),
  tuning(0x0c, "Booster soft start", 4, 3),
  tuning(0x0f, "Gate scan start position", 2, 1),
  command(0x10, "Deep sleep mode", "******ss", { fields: { s: "SLEEP" }, least: 0 }),
  command(0x11, "Data entry mode", "*****ayx", { fields: { a: "AM", y: "YINC", x: "XINC" } }),
  command(0x12, "Software reset", "", { action: "reset" }),
  tuning(0x1a, "Write temperature", 2, 1),
  rare(tuning(0x1b, "Read temperature", 2, 0)),
  rare(tuning(0x1c, "Command to temperature sensor", 3)),
  command(0x20, "Master activation", "", { action: "activate" }),
  command(0x22, "Display update control 2", "ssssssss", { fields: { s: "SEQUENCE" } }),
  command(0x24, "Write RAM", "", { action: "black" }),
  rare(command(0x28, "VCOM sense")),
  rare(tuning(0x29, "VCOM sense duration", 1)),
  rare(command(0x2a, "Program VCOM OTP", "", { burns: true })),
  command(0x2c, "Write VCOM", "vvvvvvvv", { fields: { v: "VCOM" } }),
  rare(tuning(0x2d, "Read OTP registers", 11, 0)),
  rare(command(0x2f, "Read status", "", { action: "nop", extra: 1, least: 0 })),
  rare(command(0x30, "Program waveform OTP", "", { burns: true })),
  rare(command(0x36, "Program OTP selection", "", { burns: true })),
  rare(tuning(0x37, "Display option", 10, 1)),
  tuning(0x3c, "Border waveform", 1),
  command(0x44, "RAM X window", "**ssssss **eeeeee", { fields: { s: "XSA", e: "XEA" } }),
  command(0x4e, "RAM X counter", "**xxxxxx", { fields: { x: "X" } }),
  rare(command(0xff, "No operation", "", { action: "nop" })),
];

const NINE_BIT_Y: readonly Command[] = [
  command(0x01, "Driver output control", "mmmmmmmm *******n *******t", { fields: { m: "MUX:7-0", n: "MUX:8", t: "TB" }, least: 2, action: "gates" }),
  command(0x45, "RAM Y window", "ssssssss *******t eeeeeeee *******f", { fields: { s: "YSA:7-0", t: "YSA:8", e: "YEA:7-0", f: "YEA:8" } }),
  command(0x4f, "RAM Y counter", "yyyyyyyy *******z", { fields: { y: "Y:7-0", z: "Y:8" }, least: 1 }),
];

const LINE_TIMING = [tuning(0x3a, "Dummy line period", 1), tuning(0x3b, "Gate line width", 1)];
const WRITE_SECOND = command(0x26, "Write red or old RAM", "", { action: "second" });

const OLDER: readonly Command[] = [
  ...SHARED,
  ...LINE_TIMING,
  rare(tuning(0x0b, "Gate and source non-overlap", 1)),
  rare(tuning(0x21, "Display update control 1", 1)),
  rare(tuning(0x25, "Read RAM", 0)),
  tuning(0xf0, "Booster feedback", 1),
];

export const SSD1606_COMMANDS: readonly Command[] = [
  ...OLDER,
  command(0x01, "Driver output control", "mmmmmmmm *******t", { fields: { m: "MUX", t: "TB" } }),
  tuning(0x32, "Write waveform", 90),
  command(0x45, "RAM Y window", "ssssssss eeeeeeee", { fields: { s: "YSA", e: "YEA" } }),
  command(0x4f, "RAM Y counter", "yyyyyyyy", { fields: { y: "Y" } }),
];

// Drivers of three-colour modules that are sold as SSD1608 write a red plane.
export const SSD1608_COMMANDS: readonly Command[] = [...OLDER, ...NINE_BIT_Y, tuning(0x32, "Write waveform", 31, 29), rare(WRITE_SECOND)];

export const SSD168X_COMMANDS: readonly Command[] = [
  ...SHARED,
  ...NINE_BIT_Y,
  WRITE_SECOND,
  rare(tuning(0x14, "HV ready detection", 1, 0)),
  rare(tuning(0x15, "VCI detection", 1)),
  tuning(0x18, "Temperature sensor", 1),
  command(0x21, "Display update control 1", "rr**bb**", { fields: { r: "REDRAM", b: "BWRAM" }, extra: 1, least: 1 }),
  rare(tuning(0x27, "Read RAM", 0)),
  rare(tuning(0x2b, "VCOM control", 2)),
  rare(tuning(0x2e, "Read user ID", 10, 0)),
  rare(command(0x31, "Load waveform OTP")),
  tuning(0x32, "Write waveform", 233, 70),
  rare(tuning(0x38, "Write user ID", 10)),
  rare(tuning(0x39, "OTP program mode", 1)),
  rare(tuning(0x3f, "End option", 1)),
  rare(tuning(0x41, "Read RAM option", 1)),
  rare(command(0x46, "Fill red RAM with a pattern", "", { extra: 1, action: "fill second" })),
  rare(command(0x47, "Fill RAM with a pattern", "", { extra: 1, action: "fill black" })),
  rare(command(0x7f, "No operation", "", { action: "nop" })),
  // Drivers carry these over from the SSD1675.
  ...[...LINE_TIMING, tuning(0x74, "Analog block control", 1), tuning(0x7e, "Digital block control", 1)].map(rare),
];

const DIRECTION = ["decrements", "increments"];
const RAM_OPTION = ["normal", "read as 0", "inverted", "reserved"];
const STEPS = ["clock on", "analog on", "load temperature", "load waveform", "mode 2", "refresh", "analog off", "clock off"];
const address = (label: string, reset: number): SettingSpec => ({ label, reset, address: true, stepped: true });

/** RAM is `bytes` wide. */
export const ssdSettings = (bytes: number, gates: number) => ({
  SLEEP:    { label: "deep sleep", reset: 0, hardOnly: true, show: [...OFF_ON, "on", "on, RAM not kept"] },
  MUX:      { label: "gates", reset: gates - 1, show: (value) => `${value + 1}` },
  TB:       { label: "gate scan", reset: 0, show: NORMAL_REVERSED },
  AM:       { label: "address moves first along", reset: 0, show: ["X", "Y"], stepped: true },
  XINC:     { label: "X", reset: 1, show: DIRECTION, stepped: true },
  YINC:     { label: "Y", reset: 1, show: DIRECTION, stepped: true },
  XSA:      address("first byte", 0),
  XEA:      address("last byte", bytes - 1),
  YSA:      address("first row", 0),
  YEA:      address("last row", gates - 1),
  X:        address("byte", 0),
  Y:        address("row", 0),
  BWRAM:    { label: "black RAM", reset: 0, show: RAM_OPTION, stepped: true },
  REDRAM:   { label: "red RAM", reset: 0, show: RAM_OPTION, stepped: true },
  VCOM:     { label: "VCOM code", reset: 0, show: (value) => `${hex(value, 2)}h`, stepped: true },
  SEQUENCE: { label: "update steps", reset: 0xff, stepped: true, show: (value) => STEPS.filter((_, i) => value & (128 >> i)).join(" + ") || "none" },
}) satisfies Record<string, SettingSpec>;

export type Key = keyof ReturnType<typeof ssdSettings>;
