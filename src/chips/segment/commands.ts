import { hex } from "../../base/units.js";
import { READS_RAM } from "../../engine/reads.js";
import { OFF_ON, type SettingSpec } from "../../engine/settings.js";
import type { Command } from "../../engine/types.js";

const ON: SettingSpec = { label: "display", reset: 0, assume: 1, show: OFF_ON, visible: true, stepped: true };
const ADDRESS: SettingSpec = { label: "address", reset: 0, address: true, stepped: true };

// MAX7219 datasheet, tables 2 to 10. In a chain each chip has its own registers, so they change from word to word.

export const MAX7219_COMMANDS: Command[] = [
  { bits: "**** 0000  **** ****", name: "No-op",           action: "nop" },
  { bits: "**** 1001  MMMM MMMM", name: "Decode mode",     fields: { M: "DECODE" } },
  { bits: "**** 1010  **** IIII", name: "Intensity",       fields: { I: "INTENSITY" } },
  { bits: "**** 1011  **** *SSS", name: "Scan limit",      fields: { S: "SCAN" } },
  { bits: "**** 1100  **** ***N", name: "Shutdown",        fields: { N: "ON" } },
  { bits: "**** 1111  **** ***T", name: "Display test",    fields: { T: "TEST" } },
  { bits: "**** 1101  **** ****", name: "Unused register", rare: true },
  { bits: "**** 1110  **** ****", name: "Unused register", rare: true },
  { bits: "**** ****  **** ****", name: "Digit 0 to 7",    action: "write" },
];

export const MAX7219_SETTINGS = {
  DECODE:    { label: "Code B digits", reset: 0, stepped: true, show: (mask) => (mask === 0 ? "none" : mask === 255 ? "all" : `${hex(mask)}h`) },
  INTENSITY: { label: "intensity", contrast: true, reset: 0, stepped: true, show: (level) => `${2 * level + 1}/32` },
  SCAN:      { label: "digits scanned", reset: 0, assume: 7, stepped: true, show: (last) => `${last + 1}` },
  ON,
  TEST:      { label: "display test", reset: 0, stepped: true, show: OFF_ON },
} satisfies Record<string, SettingSpec>;

// TM1637, TM1638, TM1640 and TM1628 datasheets. The PT631x rows are from drivers.

const write: Command   = { bits: "0100 0F00", name: "Write mode",      fields: { F: "FIXED" } };
const keys: Command    = { bits: "0100 0F10", name: "Read keys",       fields: { F: "FIXED" }, action: "read", reads: READS_RAM };
const control: Command = { bits: "1000 NBBB", name: "Display control", fields: { N: "ON", B: "BRIGHTNESS" } };
const sloppy: Command  = { ...control, bits: "10** NBBB", name: "Display control, with spare bits set", rare: true };
const address = (bits: string): Command => ({ bits, name: "Set address", fields: { A: "ADDRESS" }, action: "address" });
const grids = (bits: string): Command => ({ bits, name: "Display mode", fields: { G: "GRIDS" } });
const ports: Command[] = [
  { bits: "0100 0*01", name: "Write LED port", action: "write-second", rare: true },
  { bits: "0100 0*11", name: "Read switches",  action: "read", reads: READS_RAM, rare: true },
];

export const TM1640_COMMANDS = [write, control, sloppy, address("1100 AAAA")];
export const TM1638_COMMANDS = [...TM1640_COMMANDS, keys];
export const TM1628_COMMANDS = [...TM1638_COMMANDS, grids("0000 00GG")];
export const PT6312_COMMANDS = [write, keys, control, ...ports, address("110A AAAA"), grids("0000 0GGG")];
export const PT6311_COMMANDS = [write, keys, control, ...ports, address("11AA AAAA"), grids("0000 GGGG")];

export const TITAN_SETTINGS = {
  FIXED:      { label: "address mode", reset: 0, stepped: true, show: ["stepping", "fixed"] },
  BRIGHTNESS: { label: "pulse width", contrast: true, stepped: true, show: [1, 2, 4, 10, 11, 12, 13, 14].map((sixteenths) => `${sixteenths}/16`) },
  ON,
  ADDRESS,
} satisfies Record<string, SettingSpec>;

export const GRIDS: SettingSpec = { label: "grid mode", stepped: true };

// TM1650 datasheet V2.1. To an I2C host each command is an address: 48h is 24h, and 68h to 6Eh are 34h to 37h.

export const TM1650_COMMANDS: Command[] = [
  { bits: "0100 1**0  *BBB SW*N", name: "System command", fields: { B: "BRIGHTNESS", S: "SEVEN", W: "STANDBY", N: "ON" } },
  { bits: "0100 1**1",            name: "Read keys",      action: "read", reads: READS_RAM },
  { bits: "0110 1AA0",            name: "Set address",    fields: { A: "ADDRESS" }, action: "address" },
  { bits: "**** ****",            name: "Another I2C device's address", action: "foreign", rare: true },
];

export const TM1650_SETTINGS = {
  BRIGHTNESS: { label: "brightness", reset: 0, stepped: true, show: (level) => `${level || 8}/8` },
  SEVEN:      { label: "segments", reset: 0, stepped: true, show: ["8", "7"] },
  STANDBY:    { label: "standby", reset: 0, stepped: true, show: OFF_ON, visible: true },
  ON,
  ADDRESS,
} satisfies Record<string, SettingSpec>;

// HT16K33, from drivers.

export const HT16K33_COMMANDS: Command[] = [
  { bits: "0000 AAAA", name: "Set address",       fields: { A: "ADDRESS" }, action: "address" },
  { bits: "0010 000S", name: "System setup",      fields: { S: "OSCILLATOR" } },
  { bits: "1000 0BBN", name: "Display setup",     fields: { B: "BLINK", N: "ON" } },
  { bits: "1110 DDDD", name: "Dimming",           fields: { D: "DIMMING" } },
  { bits: "1010 00**", name: "ROW/INT pin setup", rare: true },
  { bits: "0100 0***", name: "Key data address",  action: "read", rare: true },
  { bits: "0110 0000", name: "INT flag address",  action: "read", rare: true },
];

const OSCILLATOR: SettingSpec = { ...ON, label: "oscillator" };

export const HT16K33_SETTINGS = {
  BLINK:   { label: "blinking", reset: 0, stepped: true, show: ["off", "2 Hz", "1 Hz", "0.5 Hz"] },
  DIMMING: { label: "brightness", contrast: true, reset: 15, stepped: true, show: (level) => `${level + 1}/16` },
  OSCILLATOR,
  ON,
  ADDRESS,
} satisfies Record<string, SettingSpec>;

// HT1621 datasheet revision 1.30, "Command Summary". Each command has a ninth bit that is ignored.

export const HT1621_COMMANDS: Record<"normal" | "RAM", Command[]> = {
  normal: [
    { bits: "0000 0000", name: "SYS DIS",          sets: { OSCILLATOR: 0, ON: 0 } },
    { bits: "0000 0001", name: "SYS EN",           sets: { OSCILLATOR: 1 } },
    { bits: "0000 001N", name: "LCD OFF/ON",       fields: { N: "ON" } },
    { bits: "0000 01*0", name: "TIMER DIS/EN" },
    { bits: "0000 01*1", name: "WDT DIS/EN" },
    { bits: "0000 100*", name: "TONE OFF/ON" },
    { bits: "0000 11**", name: "CLR TIMER/WDT",    rare: true },
    { bits: "0001 CC**", name: "Clock source",     fields: { C: "SOURCE" } },
    { bits: "0010 CC*B", name: "BIAS and commons", fields: { C: "COMMONS", B: "BIAS" } },
    { bits: "01** ****", name: "TONE 4K/2K",       rare: true },
    { bits: "100* ****", name: "IRQ DIS/EN",       rare: true },
    { bits: "101* ****", name: "Time base F1 to F128", rare: true },
    { bits: "1110 0000", name: "TEST",             rare: true },
    { bits: "1110 0011", name: "NORMAL",           rare: true },
  ],
  RAM: [{ bits: "00*A AAAA", name: "Set address", fields: { A: "ADDRESS" }, action: "address" }],
};

export const HT1621_SETTINGS = {
  SOURCE:  { label: "clock", reset: 2, stepped: true, show: ["reserved", "32 kHz crystal", "256 kHz RC", "external"] },
  COMMONS: { label: "commons", show: ["2", "3", "4", "reserved"] },
  BIAS:    { label: "bias", show: ["1/2", "1/3"] },
  OSCILLATOR,
  ON,
  ADDRESS,
} satisfies Record<string, SettingSpec>;
