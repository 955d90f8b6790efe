// Ilitek's own commands, from the datasheets of the ILI9341 (V1.11), ILI9486L (0.06), ILI9481 (0.21) and ILI9163C (0.10).
// Those of the ILI9488 and ILI9342 are from public drivers.
import { volts } from "../../base/units.js";
import type { SettingSpec } from "../../engine/settings.js";
import type { Command } from "../../engine/types.js";
import { rare } from "../rows.js";
import { CHECKSUMS, DISPLAY_FUNCTION, ENDIAN, LATER_COMMANDS, read, reversal, SCAN_SETTINGS, tuning, WRITE_MODE } from "./commands.js";

const COMMON: readonly Command[] = [
  ...LATER_COMMANDS,
  rare(tuning("1011 001*", "Frame rate, idle or partial (FRMCTR2/FRMCTR3)", 2)),
  rare(tuning("1011 0101", "Porches (PRCTR)", 4)),
  rare(tuning("1011 0111", "Entry mode (ETMOD)", 1)),
  read("1101 0011", "Read ID4 (RDID4)", 3),
  tuning("1110 0000", "Positive gamma (PGAMCTRL)", 15),
  tuning("1110 0001", "Negative gamma (NGAMCTRL)", 15),
  rare(tuning("1110 0010", "Digital gamma 1 (DGAMCTRL1)", 16)),
  rare(tuning("1110 0011", "Digital gamma 2 (DGAMCTRL2)", 64)),
];

const QVGA: readonly Command[] = [
  ...COMMON,
  { ...DISPLAY_FUNCTION, extra: 2 },
  tuning("1100 0001", "Power control 2 (PWCTRL2)", 1),
  rare(tuning("1111 0110  YXV* B**W  **** ****  **E* ****", "Interface control (IFCTL)", { fields: { Y: "XMY", X: "XMX", V: "XMV", B: "XBGR", W: "WEMODE", E: "ENDIAN" } })),
];

export const ILI9341_COMMANDS: readonly Command[] = [
  ...QVGA,
  rare(tuning("1011 0000", "RGB interface (IFMODE)", 1)),
  tuning("1011 0001  **** **DD  ***R RRRR", "Frame rate, normal (FRMCTR1)", { fields: { D: "DIVA", R: "RTNA" } }),
  rare(tuning("1011 0100", "Inversion control (INVTR)", 1)),
  rare(tuning("1011 1***", "Backlight control", 1)),
  tuning("1100 0000  **VV VVVV", "Power control 1 (PWCTRL1)", { fields: { V: "VRH" } }),
  tuning("1100 0101  *HHH HHHH  *LLL LLLL", "VCOM control 1 (VMCTRL1)", { fields: { H: "VMH", L: "VML" } }),
  tuning("1100 0111", "VCOM control 2 (VMCTRL2)", 1),
  tuning("1100 1011", "Power control A", 5),
  tuning("1100 1111", "Power control B", 3),
  rare(tuning("1101 0000", "NVM write (NVMWR)", { extra: 2, burns: true })),
  rare(tuning("1101 0001", "NVM key (NVMPKEY)", 3)),
  read("1101 0010", "Read NVM status (RDNVM)", 2),
  rare(tuning("1101 1001", "Not in the datasheet; picks the byte that a serial read gives", 1)),
  tuning("1110 100*", "Driver timing A", 3),
  tuning("1110 1010", "Driver timing B", 2),
  tuning("1110 1101", "Power-on sequence", 4),
  tuning("1110 1111", "Not in the datasheet; most drivers send it", 3),
  tuning("1111 0010", "Three gamma curves (3G)", 1),
  tuning("1111 0111", "Pump ratio", 1),
];

export const ILI9342_COMMANDS: readonly Command[] = [
  ...QVGA,
  tuning("1011 0000", "RGB interface (IFMODE)", 1),
  tuning("1011 0001", "Frame rate, normal (FRMCTR1)", 2),
  rare(tuning("1011 0100", "Inversion control (INVTR)", 1)),
  tuning("1100 0000", "Power control 1 (PWCTRL1)", 2),
  tuning("1100 0101", "VCOM control 1 (VMCTRL1)", 2),
  tuning("1100 0111", "VCOM control 2 (VMCTRL2)", 1),
  tuning("1100 1000", "Extended commands (SETEXTC)", 3),
  rare(tuning("1100 1011", "The ILI9341's power control A, which drivers for both send", 5)),
  rare(tuning("1100 1111", "The ILI9341's power control B, which drivers for both send", 3)),
  rare(tuning("1110 1***", "The ILI9341's driver timing, which drivers for both send", 4)),
  rare(tuning("1111 0***", "The ILI9341's gamma or pump setting, which drivers for both send", 1)),
];

export const ILI9342_SETTINGS: Record<string, SettingSpec> = {
  ...SCAN_SETTINGS,
  ENDIAN,
  WEMODE: WRITE_MODE,
  XMY: reversal("MY", 0),
  XMX: reversal("MX", 0),
  XMV: reversal("MV", 0),
  XBGR: { ...reversal("BGR", 0), visible: true },
};

export const ILI9341_SETTINGS: Record<string, SettingSpec> = {
  ...ILI9342_SETTINGS,
  DIVA: { label: "clock", reset: 0, show: ["fosc", "fosc/2", "fosc/4", "fosc/8"] },
  RTNA: { label: "a line of", reset: 0x1b, show: (value) => `${value} clocks` },
  VRH: { label: "GVDD", reset: 0x21, show: (value) => volts(2.85 + 0.05 * value) },
  VMH: { label: "VCOMH", reset: 0x31, show: (value) => volts(2.7 + 0.025 * value) },
  VML: { label: "VCOML", reset: 0x3c, show: (value) => volts(-2.5 + 0.025 * value) },
};

const HVGA: readonly Command[] = [
  ...COMMON,
  DISPLAY_FUNCTION,
  tuning("1011 0000", "Interface mode (IFMODE)", 1),
  tuning("1011 0001", "Frame rate, normal (FRMCTR1)", 2),
  tuning("1011 0100", "Inversion control (INVTR)", 1),
  tuning("1100 0000", "Power control 1 (PWCTRL1)", 2),
  rare(tuning("1111 1011", "SPI read control", 1)),
];

export const ILI9488_COMMANDS: readonly Command[] = [
  ...HVGA,
  rare(tuning("1011 1110", "Lane control", 2)),
  tuning("1100 0001", "Power control 2 (PWCTRL2)", 1),
  rare(tuning("1100 0010", "Power control 3 (PWCTRL3)", 1)),
  tuning("1100 0101", "VCOM control (VMCTRL)", 3),
  tuning("1110 1001", "Image function", 1),
  tuning("1111 0111", "Adjust control 3", 4),
];

export const ILI9486_COMMANDS: readonly Command[] = [
  ...HVGA,
  ...CHECKSUMS,
  tuning("1100 0001", "Power control 2 (PWCTRL2)", 2),
  tuning("1100 0010", "Power control 3 (PWCTRL3)", 1),
  rare(tuning("1100 0011", "Power control 4 (PWCTRL4)", 1)),
  rare(tuning("1100 0100", "Power control 5 (PWCTRL5)", 1)),
  tuning("1100 0101", "VCOM control (VMCTRL)", 4),
  rare(tuning("1100 0110", "Adaptive brightness control 1", 2)),
  rare(tuning("1100 1***", "Adaptive brightness control 2-9", 1)),
  rare(tuning("1101 0000", "NVM write (NVMWR)", { extra: 2, burns: true })),
  rare(tuning("1101 0001", "NVM key (NVMPKEY)", 3)),
  read("1101 0010", "Read NVM status (RDNVM)", 4),
  rare(tuning("1111 ****", "Not in the datasheet; module makers send it", 9)),
];

/** The ILI9481's, which the HX8357-B has too. */
export const ILI9481_COMMON: readonly Command[] = [
  read("1011 1111", "Read device code", 5),
  tuning("1100 0101", "Frame rate", 1),
  tuning("1100 1000", "Gamma", 12),
  tuning("1101 0000", "Power setting", 3),
  tuning("1101 0001", "VCOM control", 3),
  tuning("1101 0010", "Power in normal mode", 2),
  rare(tuning("1101 0011", "Power in partial mode", 2)),
  rare(tuning("1101 0100", "Power in idle mode", 2)),
  rare(tuning("1100 0001", "Display timing in normal mode", 3)),
  rare(tuning("1100 001*", "Display timing in partial or idle mode", 3)),
  rare(tuning("1100 0110", "Interface control", 1)),
];

export const ILI9481_COMMANDS: readonly Command[] = [
  { bits: "0011 0110  YXVL B*SG", name: "Memory access control (MADCTL)", fields: { Y: "MY", X: "MX", V: "MV", L: "ML", B: "BGR", S: "SS", G: "GS" } },
  ...LATER_COMMANDS,
  ...ILI9481_COMMON,
  read("1010 0001", "Read descriptor block", 5),
  tuning("1011 0000", "Command access protection", 1),
  rare(tuning("1011 0001", "Deep standby", 1)),
  rare(tuning("1011 0011  **** **W*", "Memory access and interface", { fields: { W: "WEMODE" }, extra: 3 })),
  rare(tuning("1011 0100", "Display mode", 1)),
  tuning("1100 0000", "Panel driving", 5),
  rare(tuning("1110 0000", "NV memory write", 1)),
  rare(tuning("1110 0001", "NV memory control", { extra: 1, burns: true })),
  read("1110 0010", "Read NV memory status", 3),
  rare(tuning("1110 0011", "NV memory key", 2)),
  tuning("1110 0100", "Not in the datasheet; module makers send it", 1),
  tuning("1111 00**", "Not in the datasheet; module makers send it", 2),
];

export const ILI9481_SETTINGS: Record<string, SettingSpec> = { ...SCAN_SETTINGS, WEMODE: { ...WRITE_MODE, reset: 0, hardOnly: true } };

export const ILI9163_COMMANDS: readonly Command[] = [
  tuning("1011 0001", "Frame rate, normal", 2),
  rare(tuning("1011 001*", "Frame rate, idle or partial", 2)),
  tuning("1011 0100", "Inversion control", 1),
  rare(tuning("1011 0101", "RGB porches", 3)),
  rare(tuning("1011 0110", "Display function", 2)),
  rare(tuning("1011 0111  **** ***S", "Source direction", { fields: { S: "SS" } })),
  rare(tuning("1011 1000  **** ***G", "Gate direction", { fields: { G: "GS" } })),
  tuning("1100 0000", "Power control 1", 2),
  tuning("1100 0001", "Power control 2", 1),
  rare(tuning("1100 001*", "Power control 3 or 4", 1)),
  rare(tuning("1100 0100", "Power control 5", 1)),
  tuning("1100 0101", "VCOM control", 2),
  tuning("1100 0111", "VCOM offset", 1),
  rare(tuning("1101 0011", "Write ID4", 4)),
  rare(tuning("1101 01**", "NV memory control", 3)),
  tuning("1110 0000", "Positive gamma", 15),
  tuning("1110 0001", "Negative gamma", 15),
  tuning("1111 0010", "Gamma adjustment (GAM_R_SEL)", 1),
];
