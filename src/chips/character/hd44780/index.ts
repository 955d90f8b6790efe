import { modelFactory } from "../../../engine/model.js";
import type { Chip } from "../../../engine/types.js";
import { CHARACTER_COMMANDS, CHARACTER_SETTINGS } from "../commands.js";
import { CHARACTER_FAMILY, FAMILY_ASSUMPTIONS, SYMPTOMS } from "../family.js";
import { range } from "../habits.js";
import * as limits from "./limits.js";
import { Hd44780 } from "./model.js";

export const hd44780: Chip = {
  ...CHARACTER_FAMILY,
  id: "hd44780",
  name: "HD44780",
  aliases: ["hd44780u"],
  compatibles: ["ks0066", "splc780", "st7066"],
  prevalence: "common",
  checkedAgainst: "hardware",
  summary: "character LCD",
  source: "Hitachi HD44780U datasheet",
  buses: {
    6800: { limits: limits.parallel, widths: [4, 8] },
    pcf8574: { limits: limits.backpack, addresses: [...range(0x20, 8), ...range(0x38, 8)] },
    mcp23008: { limits: limits.backpack, addresses: range(0x20, 8) },
    "74hc595": { limits: limits.shiftRegister },
  },
  inputLevels: (vdd) => (vdd >= 4.5 ? { high: 2.2, low: 0.6 } : { high: 0.7 * vdd, low: 0.55 }),
  commands: { normal: CHARACTER_COMMANDS },
  settings: CHARACTER_SETTINGS,
  charsets: ["japanese", "a02", "cyrillic", "western"],
  assumptions: [
    "Clear has no stated execution time; it is given Home's 1.52 ms.",
    "If a capture begins in 4-bit mode, its nibbles are paired by RS, by the waits, and by which pairing gives readable text.",
    "On four wires, the unwired low nibble of an 8-bit instruction reads as 1111.",
    "A backpack's serial timing is measured but has no limit, and the expander's outputs are not timed.",
    "The Cyrillic and Western character sets are those of compatible chips.",
    ...FAMILY_ASSUMPTIONS,
  ],
  measureNext: () => [
    "The contrast pin, V0: usually 0.3 to 1 V on a 5 V module. Left open or at VDD, the screen stays blank.",
    "VDD at the module: most need 5 V, even if their inputs take 3.3 V.",
    "R/W: if the firmware does not drive it, it must be tied low.",
  ],
  symptoms: {
    ...SYMPTOMS,
    noise: [
      "If garbage lasts until the next initialisation, the 4-bit bus is one nibble out of step. The cause is a stray pulse on E, or two tasks that write at once.",
      "A backpack may be wired differently than the driver assumes. Give the board's wiring with --backpack.",
      ...SYMPTOMS.noise,
    ],
  },
  create: modelFactory(Hd44780),
};
