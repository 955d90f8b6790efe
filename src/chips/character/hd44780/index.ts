import type { Chip } from "../../../engine/types.js";
import { CHARSETS } from "../charsets.js";
import { CHARACTER_BLOCKERS, CHARACTER_COMMANDS, CHARACTER_SETTINGS } from "../commands.js";
import * as limits from "./limits.js";
import { Hd44780 } from "./model.js";

const eightFrom = (first: number) => Array.from({ length: 8 }, (_, i) => first + i);

export const hd44780: Chip = {
  id: "hd44780",
  name: "HD44780",
  family: { id: "character", name: "Character LCDs" },
  prevalence: "common",
  checkedAgainst: "hardware",
  summary: "character LCD",
  source: "Hitachi HD44780U datasheet",
  look: "stn",
  buses: {
    6800: { limits: limits.parallel, widths: [4, 8] },
    pcf8574: { limits: limits.backpack, addresses: [...eightFrom(0x20), ...eightFrom(0x38)] },
  },
  supplies: [
    { label: "5 V", from: 4.5, to: 5.5 },
    { label: "3 V", from: 2.7, to: 4.5 },
  ],
  commands: { normal: CHARACTER_COMMANDS },
  settings: CHARACTER_SETTINGS,
  blockers: CHARACTER_BLOCKERS,
  charsets: CHARSETS,
  readings: [
    "Clear has no stated execution time; it is given Home's 1.52 ms.",
    "A capture that begins in 4-bit mode is paired up by RS, by the waits and by what reads as text.",
    "On four wires, the unwired low nibble of an 8-bit instruction reads as 1111.",
    "A backpack's I2C timing is measured but has no limit, and the expander's outputs are not timed.",
  ],
  measureNext: () => [
    "The contrast pin, V0: usually 0.3 to 1 V on a 5 V module. Left open or at VDD, the glass stays blank.",
    "VDD at the module: most need 5 V, even if their inputs take 3.3 V.",
    "R/W: if the firmware does not drive it, it must be tied low.",
  ],
  create: (host) => new Hd44780(hd44780, host),
};
