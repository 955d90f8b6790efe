// The HX8357's own commands, from Adafruit's driver and TFT_eSPI. The B version has another set than the C and D,
// most of which is the ILI9481's.
import type { Command } from "../../engine/types.js";
import { rare } from "../rows.js";
import { LATER_COMMANDS, tuning } from "./commands.js";
import { ILI9481_COMMON } from "./ilitek-commands.js";

export const HX8357_COMMANDS: readonly Command[] = [
  ...LATER_COMMANDS,
  tuning("1011 0000", "Oscillator (SETOSC)", 1),
  tuning("1011 0001", "Power control (SETPWR1)", 6),
  rare(tuning("1011 0010", "Display control (SETDISPLAY)", 5)),
  tuning("1011 0011", "RGB interface (SETRGB)", 4),
  tuning("1011 0100", "Display cycle (SETCYC)", 7),
  tuning("1011 0110", "VCOM (SETCOM)", 1),
  tuning("1011 1001", "Extended commands (SETEXTC)", 3),
  tuning("1100 0000", "Source timing (SETSTBA)", 6),
  tuning("1100 1100", "Panel (SETPANEL)", 1),
  tuning("1110 0000", "Gamma (SETGAMMA)", 34),
  ...ILI9481_COMMON.map((command) => ({ ...command, name: `${command.name}, version B` })),
  tuning("1110 1001", "Panel, version B", 1),
  rare(tuning("1110 1***", "Internal timing, version B", 4)),
];
