// Ilitek's own commands: the ILI9341's from its datasheet (V1.11), the ILI9488's from public drivers.
import { volts } from "../../base/units.js";
import type { SettingSpec } from "../../engine/settings.js";
import type { Command } from "../../engine/types.js";
import { DISPLAY_FUNCTION, LATER_COMMANDS, rare, read, SCAN_SETTINGS, tuning } from "./commands.js";

const BOTH: readonly Command[] = [
  ...LATER_COMMANDS,
  rare(tuning("1011 001*", "Frame rate, idle or partial (FRMCTR2/FRMCTR3)", 2)),
  rare(tuning("1011 0101", "Porches (PRCTR)", 4)),
  DISPLAY_FUNCTION,
  rare(tuning("1011 0111", "Entry mode (ETMOD)", 1)),
  tuning("1100 0001", "Power control 2 (PWCTRL2)", 1),
  read("1101 0011", "Read ID4 (RDID4)", 3),
  tuning("1110 0000", "Positive gamma (PGAMCTRL)", 15),
  tuning("1110 0001", "Negative gamma (NGAMCTRL)", 15),
  rare(tuning("1110 0010", "Digital gamma 1 (DGAMCTRL1)", 16)),
  rare(tuning("1110 0011", "Digital gamma 2 (DGAMCTRL2)", 64)),
];

export const ILI9341_COMMANDS: readonly Command[] = [
  ...BOTH,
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
  rare(tuning("1111 0110  **** ****  **** ****  **E* ****", "Interface control (IFCTL)", { fields: { E: "ENDIAN" } })),
  tuning("1111 0111", "Pump ratio", 1),
];

export const ILI9341_SETTINGS: Record<string, SettingSpec> = {
  ...SCAN_SETTINGS,
  DIVA: { label: "clock", reset: 0, show: ["fosc", "fosc/2", "fosc/4", "fosc/8"] },
  RTNA: { label: "a line of", reset: 0x1b, show: (value) => `${value} clocks` },
  VRH: { label: "GVDD", reset: 0x21, show: (value) => volts(2.85 + 0.05 * value) },
  VMH: { label: "VCOMH", reset: 0x31, show: (value) => volts(2.7 + 0.025 * value) },
  VML: { label: "VCOML", reset: 0x3c, show: (value) => volts(-2.5 + 0.025 * value) },
  ENDIAN: { label: "pixel bytes", reset: 0, show: ["high first", "low first"] },
};

export const ILI9488_COMMANDS: readonly Command[] = [
  ...BOTH,
  tuning("1011 0000", "Interface mode (IFMODE)", 1),
  tuning("1011 0001", "Frame rate, normal (FRMCTR1)", 2),
  tuning("1011 0100", "Inversion control (INVTR)", 1),
  rare(tuning("1011 1110", "Lane control", 2)),
  tuning("1100 0000", "Power control 1 (PWCTRL1)", 2),
  rare(tuning("1100 0010", "Power control 3 (PWCTRL3)", 1)),
  tuning("1100 0101", "VCOM control (VMCTRL)", 3),
  tuning("1110 1001", "Image function", 1),
  tuning("1111 0111", "Adjust control 3", 4),
  rare(tuning("1111 1011", "SPI read control", 1)),
];
