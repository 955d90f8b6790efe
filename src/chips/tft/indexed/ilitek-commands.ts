// Registers of the ILI9225 (datasheet V0.22) and the ILI9325 (V0.43). An index is followed by a 16-bit value.
import { OFF_ON, type SettingSpec } from "../../../engine/settings.js";
import type { Command, Size } from "../../../engine/types.js";
import { addressSetting, rare } from "../../rows.js";
import { SCAN_SETTINGS } from "../commands.js";

const register = (index: string, name: string, value = "**** ****  **** ****", fields?: Record<string, string>): Command =>
  ({ bits: `${index}  ${value}`, name, fields });
const eightBits = (index: string, name: string, key: string) => register(index, name, "**** ****  VVVV VVVV", { V: key });
const nineBits = (index: string, name: string, key: string) => register(index, name, "**** ***V  VVVV VVVV", { V: key });

const BOTH: readonly Command[] = [
  rare(register("0000 0000", "Start oscillation (R00h)")),
  register("0000 0010", "Driving waveform (R02h)"),
  register("0000 1000", "Porches (R08h)"),
  register("0000 1100", "RGB interface (R0Ch)"),
  register("0001 0000", "Power control 1 (R10h)", "**** ****  **** **DS", { D: "DSTB", S: "SLEEP" }),
  register("0001 0001", "Power control 2 (R11h)"),
  register("0001 0010", "Power control 3 (R12h)"),
  register("0001 0011", "Power control 4 (R13h)"),
  eightBits("0010 0000", "Column address (R20h)", "ADX"),
  { bits: "0010 0010", name: "Memory access (R22h)", action: "write" },
];

export const ILI9225_REGISTERS: readonly Command[] = [
  ...BOTH,
  register("0000 0001", "Driver output (R01h)", "**** **GS  **** ****", { G: "GS", S: "SS" }),
  register("0000 0011", "Entry mode (R03h)", "***B **FF  **VH A***", { B: "BGR", F: "FORMAT", V: "ID1", H: "ID0", A: "AM" }),
  { ...register("0000 0111", "Display control (R07h)", "**** ****  ***G CRDd", { G: "GON", C: "IDLE", R: "INVERT", D: "DON", d: "D0" }), action: "switch" },
  register("0000 1011", "Frame cycle (R0Bh)"),
  register("0000 1111", "Oscillator (R0Fh)"),
  register("0001 0100", "Power control 5 (R14h)"),
  register("0001 0101", "VCI recycling (R15h)"),
  eightBits("0010 0001", "Row address (R21h)", "ADY"),
  rare({ ...register("0010 1000", "Software reset (R28h)", "**** ****  1100 1110"), action: "reset" }),
  register("0011 0000", "Gate scan start (R30h)"),
  eightBits("0011 0001", "Scroll area, last row (R31h)", "SEA"),
  eightBits("0011 0010", "Scroll area, first row (R32h)", "SSA"),
  eightBits("0011 0011", "Scroll step (R33h)", "STEP"),
  register("0011 010*", "Partial area (R34h, R35h)"),
  eightBits("0011 0110", "Window, last column (R36h)", "XE"),
  eightBits("0011 0111", "Window, first column (R37h)", "XS"),
  eightBits("0011 1000", "Window, last row (R38h)", "YE"),
  eightBits("0011 1001", "Window, first row (R39h)", "YS"),
  register("0101 0***", "Gamma (R50h-R57h)"),
  register("0101 100*", "Gamma (R58h, R59h)"),
  rare({ ...register("0110 0000", "Program NV memory (R60h)"), burns: true }),
  rare(register("0110 00**", "NV memory control (R61h-R63h)")),
  rare(register("0110 0101", "ID code (R65h)")),
];

export const ILI932X_REGISTERS: readonly Command[] = [
  ...BOTH,
  register("0000 0001", "Driver output (R01h)", "**** ***S  **** ****", { S: "SS" }),
  register("0000 0011", "Entry mode (R03h)", "FF*B ****  O*VH A***", { F: "FORMAT", B: "BGR", O: "ORG", V: "ID1", H: "ID0", A: "AM" }),
  register("0000 0100", "Resizing (R04h)"),
  { ...register("0000 0111", "Display control (R07h)", "**** ****  **G* C*Dd", { G: "GON", C: "IDLE", D: "DON", d: "D0" }), action: "switch" },
  register("0000 1001", "Scan of the non-display area (R09h)"),
  register("0000 1010", "Frame marker (R0Ah)"),
  register("0000 1101", "Frame marker position (R0Dh)"),
  register("0000 1111", "RGB interface polarity (R0Fh)"),
  nineBits("0010 0001", "Row address (R21h)", "ADY"),
  register("0010 1001", "VCOMH (R29h)"),
  register("0010 1011", "Frame rate (R2Bh)"),
  register("0011 ****", "Gamma (R30h-R3Dh)"),
  eightBits("0101 0000", "Window, first column (R50h)", "XS"),
  eightBits("0101 0001", "Window, last column (R51h)", "XE"),
  nineBits("0101 0010", "Window, first row (R52h)", "YS"),
  nineBits("0101 0011", "Window, last row (R53h)", "YE"),
  register("0110 0000", "Gate scan (R60h)", "G*** ****  **** ****", { G: "GS" }),
  register("0110 0001", "Base image (R61h)", "**** ****  **** **SR", { S: "SCROLLING", R: "INVERT" }),
  nineBits("0110 1010", "Scroll step (R6Ah)", "STEP"),
  register("1000 0***", "Partial images (R80h-R85h)"),
  register("1001 ****", "Panel interface (R90h-R98h)"),
  rare({ ...register("1010 0001", "Program OTP (RA1h)"), burns: true }),
  rare(register("1010 0***", "OTP control (RA2h-RA5h)")),
  rare(register("1011 00*1", "Not in the datasheet; ILI9331 drivers send it")),
  rare(register("1110 ****", "Not in the datasheet; internal timing that module makers set")),
];

/** Taken as on while it is unknown. The power-up flows switch it on in steps. */
const displayBit = (label: string): SettingSpec => ({ label, reset: 0, assume: 1, show: OFF_ON, visible: true, stepped: true });
export const DISPLAY_BITS = { DON: displayBit("display"), D0: displayBit("source outputs"), GON: displayBit("gate outputs") };
const direction = (label: string): SettingSpec => ({ label, assume: 1, show: ["decreasing", "increasing"], stepped: true });

export function ilitekSettings({ width, height }: Size) {
  return {
    ...SCAN_SETTINGS,
    SLEEP: { label: "standby", reset: 0, show: OFF_ON, visible: true },
    DSTB: { label: "sleep", reset: 0, show: OFF_ON, visible: true },
    ...DISPLAY_BITS,
    INVERT: { label: "inversion", reset: 0, show: OFF_ON, visible: true, stepped: true },
    IDLE: { label: "8 colours", reset: 0, show: OFF_ON, visible: true },
    BGR: { label: "colour order", reset: 0, show: ["RGB", "BGR"], visible: true, stepped: true },
    FORMAT: { label: "bytes a pixel", reset: 0, show: ["2", "2", "3", "3"] },
    AM: { label: "address moves first along", reset: 0, show: ["rows", "columns"], stepped: true },
    ID0: direction("columns"),
    ID1: direction("rows"),
    ADX: addressSetting("column"),
    ADY: addressSetting("row"),
    XS: addressSetting("first column"),
    XE: addressSetting("last column", width - 1),
    YS: addressSetting("first row"),
    YE: addressSetting("last row", height - 1),
    STEP: { label: "scrolled by", reset: 0, visible: true, stepped: true },
  } satisfies Record<string, SettingSpec>;
}

export const ILI9225_SETTINGS: Record<string, SettingSpec> = {
  SSA: { label: "first scrolling row", reset: 0, visible: true },
  SEA: { label: "last scrolling row", reset: 219, visible: true },
};

export const ILI932X_SETTINGS: Record<string, SettingSpec> = {
  SCROLLING: { label: "scrolling", reset: 0, show: OFF_ON, visible: true, stepped: true },
  ORG: { label: "origin", reset: 0, show: ["fixed", "at the window's first pixel"] },
};
