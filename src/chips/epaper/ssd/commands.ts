import { hex, volts } from "../../../base/units.js";
import { NORMAL_REVERSED, OFF_ON, type SettingSpec } from "../../../engine/settings.js";
import type { Command } from "../../../engine/types.js";
import { addressSetting, rare } from "../../rows.js";
import { command, tuning } from "../common.js";

const ENTRY_MODE = command(0x11, "Data entry mode", "*****ayx", { fields: { a: "AM", y: "YINC", x: "XINC" } });
const WRITE = command(0x24, "Write RAM", "", { action: "write" });
const writeWaveform = (least: number, most: number) => command(0x32, "Write waveform", "", { least, extra: most, action: "waveform" });

const SHARED: readonly Command[] = [
  tuning(0x0f, "Gate scan start position", 2, 1),
  command(0x10, "Deep sleep mode", "******ss", { fields: { s: "SLEEP" }, least: 0 }),
  ENTRY_MODE,
  command(0x12, "Software reset", "", { action: "reset" }),
  tuning(0x1a, "Write temperature", 2, 1),
  rare(tuning(0x1b, "Read temperature", 2, 0)),
  rare(tuning(0x1c, "Command to temperature sensor", 3)),
  command(0x20, "Master activation", "", { action: "refresh" }),
  command(0x22, "Display update control 2", "ssssssss", { fields: { s: "SEQUENCE" } }),
  WRITE,
  rare(command(0x28, "VCOM sense")),
  rare(tuning(0x29, "VCOM sense duration", 1)),
  rare(command(0x2a, "Program VCOM OTP", "", { burns: true })),
  command(0x2c, "Write VCOM", "vvvvvvvv", { fields: { v: "VCOM" } }),
  rare(tuning(0x2d, "Read OTP registers", 11, 0)),
  rare(command(0x2f, "Read status", "", { action: "nop", extra: 1, least: 0 })),
  rare(command(0x30, "Program waveform OTP", "", { burns: true })),
  rare(command(0x36, "Program OTP selection", "", { burns: true })),
  rare(tuning(0x37, "Display option", 10, 1)),
  rare(command(0xff, "No operation", "", { action: "nop" })),
];

const BOOSTER = tuning(0x0c, "Booster soft start", 4, 3);
const BYTE_X: readonly Command[] = [
  command(0x44, "RAM X window", "**ssssss **eeeeee", { fields: { s: "XSA", e: "XEA" } }),
  command(0x4e, "RAM X counter", "**xxxxxx", { fields: { x: "X" } }),
];
const GATES = command(0x01, "Driver output control", "mmmmmmmm *******n *******t", { fields: { m: "MUX:7-0", n: "MUX:8", t: "TB" }, least: 2, action: "gates" });
const NINE_BIT_Y: readonly Command[] = [
  command(0x45, "RAM Y window", "ssssssss *******t eeeeeeee *******f", { fields: { s: "YSA:7-0", t: "YSA:8", e: "YEA:7-0", f: "YEA:8" } }),
  command(0x4f, "RAM Y counter", "yyyyyyyy *******z", { fields: { y: "Y:7-0", z: "Y:8" }, least: 1 }),
];

const LINE_TIMING = [tuning(0x3a, "Dummy line period", 1), tuning(0x3b, "Gate line width", 1)];
const WRITE_SECOND = command(0x26, "Write red or old RAM", "", { action: "write-second" });

const OLDER: readonly Command[] = [
  ...SHARED,
  ...BYTE_X,
  ...LINE_TIMING,
  BOOSTER,
  tuning(0x03, "Gate driving voltage", 2, 1),
  tuning(0x04, "Source driving voltage", 3, 1),
  rare(tuning(0x07, "Display control", 1)),
  rare(command(0x1d, "Load temperature")),
  rare(tuning(0x33, "Read waveform", 90, 0)),
  tuning(0x3c, "Border waveform", 1),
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
export const SSD1608_COMMANDS: readonly Command[] = [...OLDER, GATES, ...NINE_BIT_Y, tuning(0x32, "Write waveform", 31, 29), rare(WRITE_SECOND)];

const NEWER: readonly Command[] = [
  ...SHARED,
  WRITE_SECOND,
  command(0x03, "Gate driving voltage", "***ggggg", { fields: { g: "VGH" }, extra: 1, least: 1 }),
  command(0x04, "Source driving voltage", "aaaaaaaa bbbbbbbb cccccccc", { fields: { a: "VSH1", b: "VSH2", c: "VSL" }, least: 1 }),
  rare(command(0x08, "Program initial code OTP", "", { burns: true })),
  rare(tuning(0x09, "Write initial code", 4)),
  rare(tuning(0x0a, "Read initial code", 4, 0)),
  rare(tuning(0x14, "HV ready detection", 1, 0)),
  rare(tuning(0x15, "VCI detection", 1)),
  // Some drivers send it bare.
  command(0x18, "Temperature sensor", "i*******", { fields: { i: "SENSOR" }, least: 0 }),
  command(0x21, "Display update control 1", "rr**bb**", { fields: { r: "REDRAM", b: "BWRAM" }, extra: 1, least: 1 }),
  rare(tuning(0x27, "Read RAM", 0)),
  rare(tuning(0x2b, "VCOM control", 2)),
  rare(tuning(0x2e, "Read user ID", 10, 0)),
  rare(command(0x31, "Load waveform OTP")),
  rare(command(0x34, "Calculate CRC")),
  rare(tuning(0x35, "Read CRC", 2, 0)),
  rare(tuning(0x38, "Write user ID", 10)),
  rare(tuning(0x39, "OTP program mode", 1)),
  command(0x3c, "Border waveform", "bb******", { fields: { b: "BORDER" } }),
  rare(tuning(0x41, "Read RAM option", 3, 1)),
  rare(command(0x46, "Fill red RAM with a pattern", "", { extra: 1, action: "fill-second" })),
  rare(command(0x47, "Fill RAM with a pattern", "", { extra: 1, action: "fill" })),
  rare(command(0x7f, "No operation", "", { action: "nop" })),
];

const NEWER_SMALL = [...NEWER, ...BYTE_X, ...NINE_BIT_Y, GATES, BOOSTER];
const BLOCK_CONTROL = [...LINE_TIMING, tuning(0x74, "Analog block control", 1), tuning(0x7e, "Digital block control", 1)];

// The SSD1675A's waveform has 70 bytes, and the SSD1675B's 105, of which drivers leave out the frame rates.
export const SSD1675_COMMANDS: readonly Command[] = [...NEWER_SMALL, ...BLOCK_CONTROL, writeWaveform(70, 105)];

// Drivers carry the block control over from the SSD1675, and send the six bytes that follow the waveform in their tables.
const SSD168X = [...NEWER_SMALL, ...[...BLOCK_CONTROL, tuning(0x3f, "End option", 1)].map(rare)];
export const SSD1680_COMMANDS: readonly Command[] = [...SSD168X, writeWaveform(153, 159)];

/** The keys of the second controller's settings end in this. */
export const SECOND = "2";

/** In a cascade, the top bit of an opcode sends it to the second controller. */
const forSecond = ({ bits, name, fields = {}, ...rest }: Command): Command => ({
  ...rest,
  bits: `1${bits.slice(1)}`,
  name: `${name}, second controller`,
  fields: Object.fromEntries(Object.entries(fields).map(([letter, target]) => [letter, target.replace(/^\w+/, `$&${SECOND}`)])),
  rare: true,
});

export const SSD1683_COMMANDS: readonly Command[] = [
  ...SSD168X,
  writeWaveform(227, 233),
  rare(command(0x16, "Program waveform password OTP", "", { extra: 1, burns: true })),
  rare(command(0x17, "Program OTP automatically", "", { extra: 1, burns: true })),
  ...[ENTRY_MODE, WRITE, WRITE_SECOND, ...BYTE_X, ...NINE_BIT_Y].map(forSecond),
];

// X counts pixels. The model keeps the byte that they lie in.
export const SSD1677_COMMANDS: readonly Command[] = [
  ...NEWER,
  command(0x01, "Driver output control", "mmmmmmmm ******nn *******t", { fields: { m: "MUX:7-0", n: "MUX:9-8", t: "TB" }, least: 2, action: "gates" }),
  tuning(0x0c, "Booster soft start", 5),
  rare(command(0x25, "Write RAM with dithering", "", { action: "depth" })),
  writeWaveform(105, 112),
  command(0x44, "RAM X window", "sssss*** ******tt eeeee*** ******ff", { fields: { s: "XSA:4-0", t: "XSA:6-5", e: "XEA:4-0", f: "XEA:6-5" } }),
  command(0x45, "RAM Y window", "ssssssss ******tt eeeeeeee ******ff", { fields: { s: "YSA:7-0", t: "YSA:9-8", e: "YEA:7-0", f: "YEA:9-8" } }),
  rare(tuning(0x4d, "Dithering engine", 4, 1)),
  command(0x4e, "RAM X counter", "xxxxx*** ******ww", { fields: { x: "X:4-0", w: "X:6-5" } }),
  command(0x4f, "RAM Y counter", "yyyyyyyy ******zz", { fields: { y: "Y:7-0", z: "Y:9-8" }, least: 1 }),
];

const asCode = (value: number) => `${hex(value, 2)}h`;

/** A voltage whose codes the datasheets list from `first` to `last`. */
const voltage = (label: string, reset: number, [first, last]: number[], of: (code: number) => number): SettingSpec => ({
  label, reset, stepped: true, show: (code) => (code < first || code > last ? asCode(code) : volts(of(code))),
});
const sourceHigh = (code: number) => (code & 0x80 ? 2.4 + (code - 0x8e) / 10 : 9 + (code - 0x23) / 5);

/** What the SSD1680 and its siblings have besides. */
export const SSD168X_SETTINGS: Record<string, SettingSpec> = {
  VGH:    voltage("VGH", 0, [0, 0x17], (code) => (code ? 8.5 + code / 2 : 20)),
  VSH1:   voltage("VSH1", 0x41, [0x21, 0xce], sourceHigh),
  VSH2:   voltage("VSH2", 0xa8, [0x21, 0xce], sourceHigh),
  VSL:    voltage("VSL", 0x32, [0x0a, 0x3a], (code) => -2.5 - code / 4),
  VCOM:   voltage("VCOM", 0, [0x08, 0x78], (code) => -code / 40),
  SENSOR: { label: "sensor", reset: 0, show: ["external", "internal"], stepped: true },
  BORDER: { label: "border", reset: 3, show: ["follows a waveform", "at a fixed level", "at VCOM", "floats"], stepped: true },
};

const DIRECTION = ["decrements", "increments"];
const RAM_OPTION = ["normal", "read as 0", "inverted", "reserved"];
const STEPS = ["clock on", "analog on", "load temperature", "load waveform", "mode 2", "refresh", "analog off", "clock off"];

/** RAM is `bytes` wide. */
const counterSettings = (bytes: number, gates: number) => ({
  AM:       { label: "address moves first along", reset: 0, show: ["X", "Y"], stepped: true },
  XINC:     { label: "X", reset: 1, show: DIRECTION, stepped: true },
  YINC:     { label: "Y", reset: 1, show: DIRECTION, stepped: true },
  XSA:      addressSetting("first byte"),
  XEA:      addressSetting("last byte", bytes - 1),
  YSA:      addressSetting("first row"),
  YEA:      addressSetting("last row", gates - 1),
  X:        addressSetting("byte"),
  Y:        addressSetting("row"),
}) satisfies Record<string, SettingSpec>;

export type CounterKey = keyof ReturnType<typeof counterSettings>;

export const secondSettings = (bytes: number, gates: number): Record<string, SettingSpec> =>
  Object.fromEntries(
    Object.entries(counterSettings(bytes, gates)).map(([key, spec]) => [key + SECOND, { ...spec, label: `second controller's ${spec.label}`, operand: true }]),
  );

export const ssdSettings = (bytes: number, gates: number) => ({
  SLEEP:    { label: "deep sleep", reset: 0, hardOnly: true, show: [...OFF_ON, "on", "on, RAM not kept"] },
  MUX:      { label: "gates", reset: gates - 1, show: (value) => `${value + 1}` },
  TB:       { label: "gate scan", reset: 0, show: NORMAL_REVERSED },
  ...counterSettings(bytes, gates),
  BWRAM:    { label: "black RAM", reset: 0, show: RAM_OPTION, stepped: true },
  REDRAM:   { label: "red RAM", reset: 0, show: RAM_OPTION, stepped: true },
  VCOM:     { label: "VCOM code", reset: 0, show: asCode, stepped: true },
  SEQUENCE: { label: "update steps", reset: 0xff, stepped: true, show: (value) => STEPS.filter((_, i) => value & (128 >> i)).join(" + ") || "none" },
}) satisfies Record<string, SettingSpec>;

export type Key = keyof ReturnType<typeof ssdSettings>;
