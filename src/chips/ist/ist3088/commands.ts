import { frequency, volts } from "../../../base/units.js";
import { allKnown, NORMAL_REVERSED, OFF_ON, type SettingSpec, type Settings, signed } from "../../../engine/settings.js";
import type { Chip } from "../../../engine/types.js";

// The first byte is the register's index, sent with RS low; the other two are its 16 bits, sent with RS high.
export const commands: Chip["commands"] = {
  normal: [
    { bits: "0000 0001  0000 0000  00HG 00NN", name: "Driver control",         fields: { H: "SHL", G: "SGS", N: "NL" } },
    { bits: "0000 0010  0000 00EB  NNNN NNNN", name: "Polarity control",       fields: { E: "EOR", B: "BC", N: "NW" } },
    { bits: "0000 0011  0000 0000  0CRF 00LS", name: "Power control 1",        fields: { C: "VC", R: "VR", F: "VF", L: "SLP", S: "STB" }, action: "power" },
    { bits: "0000 0100  00TT 0BBB  0OOO 000G", name: "Power control 2",        fields: { T: "TC", B: "BS", O: "BT", G: "VRG" } },
    { bits: "0000 0101  0000 0000  CCCC CCCC", name: "Contrast control",       fields: { C: "CT" } },
    { bits: "0000 0110  0000 0000  0000 0AVH", name: "Entry mode",             fields: { A: "AM", V: "ID1", H: "ID0" } },
    { bits: "0000 0111  0000 0000  0000 0BRD", name: "Display control",        fields: { B: "BW", R: "REV", D: "D" } },
    { bits: "0000 1000  YYYY YYYY  0XXX XXXX", name: "RAM address",            fields: { Y: "AY", X: "AX" } },
    { bits: "0000 1001  **** ****  **** ****", name: "RAM data" },
    { bits: "0000 1010  0000 0000  LLLL LLLL", name: "Starting line",          fields: { L: "VL" } },
    { bits: "0000 1101  0EEE EEEE  0SSS SSSS", name: "Horizontal window",      fields: { S: "HSA", E: "HEA" } },
    { bits: "0000 1110  EEEE EEEE  SSSS SSSS", name: "Vertical window",        fields: { S: "VSA", E: "VEA" } },
    { bits: "0010 0011  0000 0000  0000 0MMM", name: "Display mode",           fields: { M: "DSPM" }, action: "mode" },
    { bits: "0010 0100  0000 0000  0000 00TT", name: "Test instruction 1",     fields: { T: "TEST1" }, rare: true },
    { bits: "0010 1000  0000 000Z  NNSS 1*00", name: "Frame rate control",     fields: { Z: "CSEL2", S: "CSEL", N: "CTN" } },
    { bits: "0010 1010  0000 0000  0000 00TT", name: "Test instruction 2",     fields: { T: "TEST2" }, rare: true },
    { bits: "0011 0000  0000 0000  00V0 000C", name: "OTP enable",             fields: { V: "VFE", C: "CTE" }, rare: true },
    { bits: "0011 0001  0000 0000  0000 000P", name: "OTP program",            fields: { P: "PGM" }, burns: true, action: "program", rare: true },
    { bits: "0011 0110  0000 0000  0OOO OOOO", name: "Contrast offset",        fields: { O: "CTO" }, rare: true },
    { bits: "0011 0111  VVVV VVVV  VVVV VVVV", name: "Follower bias control",  fields: { V: "VFB" } },
  ],
};

export const [RAM_DATA, OTP_PROGRAM] = [0x09, 0x31];
export const WRITE_ONLY = [0x2a, 0x30, OTP_PROGRAM];
export const [COLUMNS, ROWS] = [320, 240];
export const [GREY, MONO] = [3, 4];
/** NL=3, the reset value, is "not available"; the picture takes it as all rows. */
export const DUTIES = [240, 128, 160, 240];

export function v0({ VRG, CT, CTO }: Settings): number {
  return ((VRG.value ? 8 : 4) + (CT.value + signed(CTO.value, 7)) * 0.025) * 1.8;
}

/** The window's last word column. A mono row has a quarter as many. */
export function lastColumn({ HEA, DSPM }: Settings): number {
  return Math.min(HEA.value, COLUMNS / (DSPM.value === MONO ? 16 : 4) - 1);
}

export const boost = (bt: number) => 4 + bt;

const withV0 = (text: string, all: Settings) => (allKnown(all.CT, all.VRG) ? `${text} (V0 ${volts(v0(all))})` : text);

function oscillator(value: number, { NL, CSEL, CSEL2 }: Settings): string {
  const hertz = [1800e3, 2700e3, 3500e3, 4300e3][value];
  const rate = hertz / (DUTIES[NL.value] * (CSEL2.value ? 1 : 1.5 + CSEL.value / 2) * 64);
  return `${frequency(hertz)}${NL.known ? ` (frame rate ${frequency(rate)})` : ""}`;
}

const isRow = (row: number) => row < ROWS;
const isColumn = (column: number) => column < COLUMNS / 4;
const STEPS = ["decreasing", "increasing"];
const TEST_BITS: SettingSpec = { label: "test bits", reset: 0, valid: (value) => value === 0, operand: true };

export const settings = {
  SHL: { label: "rows", reset: 0, show: NORMAL_REVERSED, visible: true },
  SGS: { label: "columns", reset: 0, show: NORMAL_REVERSED, visible: true },
  NL: { label: "duty", reset: 3, show: ["1/240", "1/128", "1/160", "not available"], valid: (value) => value < 3, visible: true },
  EOR: { label: "EOR", reset: 0, show: OFF_ON },
  BC: { label: "reversal", reset: 0, show: ["each frame", "every n lines"] },
  NW: { label: "n =", reset: 0, show: (value) => String(value + 1) },
  VC: { label: "booster", reset: 0, assume: 1, show: OFF_ON, visible: true },
  VR: { label: "regulator", reset: 0, assume: 1, show: OFF_ON, visible: true },
  VF: { label: "follower", reset: 0, assume: 1, show: OFF_ON, visible: true },
  SLP: { label: "sleep", reset: 0, show: OFF_ON, visible: true },
  STB: { label: "standby", reset: 0, show: OFF_ON, visible: true },
  TC: { label: "temperature coefficient", reset: 0, show: (value) => `${(value * -0.05 + 0).toFixed(2)}%/°C` },
  BS: { label: "bias", reset: 0, show: (value) => `1/${9 + value}` },
  BT: { label: "booster stage", reset: 0, show: (value) => (value % 2 ? "not available" : `x${boost(value)}`), valid: (value) => value % 2 === 0 },
  VRG: { label: "regulator range", reset: 0, show: (value, all) => withV0(value ? "high" : "low", all) },
  CT: { label: "contrast", contrast: true, reset: 0, show: (value, all) => withV0(String(value), all) },
  AM: { label: "writing along", reset: 0, show: ["rows", "columns"] },
  ID1: { label: "AY", reset: 1, show: STEPS },
  ID0: { label: "AX", reset: 1, show: STEPS },
  BW: { label: "all black", reset: 0, show: OFF_ON, visible: true },
  REV: { label: "greys", reset: 0, show: ["normal", "inverted"], visible: true },
  D: { label: "display", reset: 0, assume: 1, show: OFF_ON, visible: true },
  AY: { label: "row", reset: 0, address: true, valid: isRow },
  AX: { label: "word column", reset: 0, address: true, valid: isColumn },
  VL: { label: "start line", reset: 0, valid: isRow, visible: true },
  HSA: { label: "first word column", reset: 0, address: true, valid: isColumn },
  HEA: { label: "last word column", reset: 0x4f, address: true, startsAt: "HSA", valid: isColumn },
  VSA: { label: "first row", reset: 0, address: true, valid: isRow },
  VEA: { label: "last row", reset: 0xef, address: true, startsAt: "VSA", valid: isRow },
  DSPM: { label: "mode", reset: GREY, show: (value) => (value === MONO ? "mono" : value === GREY ? "16 greys" : "reserved"), valid: (value) => value === GREY || value === MONO },
  CSEL2: { label: "clock divider bypass", reset: 0, show: OFF_ON },
  CSEL: { label: "clock divider", reset: 0, show: ["1.5", "2", "2.5", "3"] },
  CTN: { label: "oscillator", reset: 0, show: oscillator },
  TEST1: TEST_BITS,
  TEST2: TEST_BITS,
  PGM: { label: "programming", reset: 0, show: ["not started", "started"], operand: true },
  VFE: { label: "follower OTP", reset: 0, show: OFF_ON },
  CTE: { label: "contrast OTP", reset: 0, show: OFF_ON },
  CTO: { label: "contrast offset", reset: 0, show: (value) => String(signed(value, 7)) },
  VFB: { label: "follower bias trim", reset: 0 },
} satisfies Record<string, SettingSpec>;
