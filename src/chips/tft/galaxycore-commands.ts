// The GC9A01's own commands, from the GC9A01A datasheet (1.0), and those that it leaves out but every driver sends.
import type { Command } from "../../engine/types.js";
import { DISPLAY_FUNCTION, LATER_COMMANDS, rare, tuning } from "./commands.js";

const undocumented = (bits: string, parameters: number) => tuning(bits, `Undocumented set-up (${bits})`, parameters);

export const GC9A01_COMMANDS: readonly Command[] = [
  ...LATER_COMMANDS,
  undocumented("0110 001*", 12),
  undocumented("0110 0100", 7),
  undocumented("0110 011*", 10),
  undocumented("0111 0000", 9),
  undocumented("0111 0100", 7),
  undocumented("1000 ****", 1),
  undocumented("1001 0000", 4),
  undocumented("1001 1000", 2),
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
