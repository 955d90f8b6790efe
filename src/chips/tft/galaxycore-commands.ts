// GalaxyCore's own commands, from the datasheets of the GC9A01A (1.0) and GC9107 (1.2), and those that they leave out but
// every driver sends.
import type { Command } from "../../engine/types.js";
import { rare } from "../rows.js";
import { DISPLAY_FUNCTION, LATER_COMMANDS, read, tuning } from "./commands.js";

const undocumented = (bits: string, parameters: number) => tuning(bits, `Undocumented set-up (${bits})`, parameters);

/** Neither datasheet has it. */
const SOFTWARE_RESET: Command = { bits: "0000 0001", name: "Software reset (SWRESET), not in the datasheet", action: "foreign" };

export const GC9A01_COMMANDS: readonly Command[] = [
  SOFTWARE_RESET,
  ...LATER_COMMANDS,
  rare(undocumented("0110 000*", 8)),
  undocumented("0110 001*", 12),
  undocumented("0110 0100", 7),
  undocumented("0110 011*", 10),
  undocumented("0111 0000", 9),
  undocumented("0111 0100", 7),
  undocumented("1000 ****", 1),
  undocumented("1001 0000", 4),
  undocumented("1001 1000", 2),
  rare(undocumented("1001 1001", 2)),
  rare(tuning("1010 0111", "Power control 7", 1)),
  undocumented("1010 1110", 1),
  rare(tuning("1011 0000", "RGB interface", 1)),
  rare(tuning("1011 0101", "Porches", 4)),
  { ...DISPLAY_FUNCTION, extra: 0 },
  rare(tuning("1011 1010", "Tearing effect control", 1)),
  undocumented("1011 110*", 1),
  undocumented("1011 1110", 1),
  rare(tuning("1100 0001", "Power control 1", 1)),
  tuning("1100 0011", "Power control 2", 1),
  tuning("1100 0100", "Power control 3", 1),
  tuning("1100 1001", "Power control 4", 1),
  undocumented("1100 1101", 1),
  undocumented("1101 1111", 3),
  undocumented("1110 0001", 2),
  tuning("1110 1000", "Frame rate", 1),
  rare(tuning("1110 1001", "Two data lanes", 1)),
  undocumented("1110 1011", 1),
  undocumented("1110 1101", 2),
  tuning("1110 1111", "Inner registers on, step 2"),
  tuning("1111 00**", "Gamma (SET_GAMMA1-4)", 6),
  rare(tuning("1111 0110", "Interface control", 1)),
  tuning("1111 1110", "Inner registers on, step 1"),
  undocumented("1111 1111", 3),
];

export const GC9A01_DRIVER = "GC9A01 driver";

export const GC9107_COMMANDS: readonly Command[] = [
  SOFTWARE_RESET,
  rare(tuning("0100 0100", "Tearing scan line (STE)", 2)),
  read("0100 0101", "Read scan line (GSCAN)", 2),
  tuning("1010 1000", "Frame rate", 1),
  undocumented("1010 1011", 1),
  tuning("1010 1100", "Widening of RGB565", 1),
  rare(tuning("1010 1101", "Porches", 2)),
  undocumented("1011 0***", 1),
  undocumented("1011 1000", 1),
  undocumented("1100 011*", 1),
  rare(tuning("1100 1011", "Inversion control", 1)),
  read("1101 0011", "Read custom ID", 3),
  rare(tuning("1110 001*", "AVDD and VCL", 1)),
  rare(tuning("1110 0111", "VREG", 1)),
  tuning("1110 100*", "VGH or VGL", 1),
  tuning("1110 1010", "VGH and VGL clocks", 1),
  { ...tuning("1110 1011", "The GC9A01's set-up, with which some drivers start this chip", 1), enters: GC9A01_DRIVER },
  tuning("1110 1111", "Inner registers on, step 2"),
  tuning("1111 000*", "Gamma (SET_GAMMA1-2)", 14),
  tuning("1111 1110", "Inner registers on, step 1"),
];
