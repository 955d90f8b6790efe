import type { Chip } from "../../../engine/types.js";
import { CHARSETS } from "../charsets.js";
import { CHARACTER_BLOCKERS, CHARACTER_COMMANDS, CHARACTER_SETTINGS } from "../commands.js";
import { CharacterModel } from "../model.js";
import * as limits from "./limits.js";

export const aip31068: Chip = {
  id: "aip31068",
  name: "AiP31068",
  family: { id: "character", name: "Character LCDs" },
  prevalence: "common",
  checkedAgainst: "driver",
  summary: "character LCD, as on Grove modules",
  source: "AiP31068 datasheet",
  look: "stn",
  buses: {
    i2c: { limits: limits.i2c, addresses: [0x3e] },
    spi3: { limits: limits.spi3 },
  },
  supplies: [
    { label: "5 V", from: 4.5, to: 5.5 },
    { label: "3 V", from: 2.7, to: 4.5 },
  ],
  inputLevels: (vdd) => (vdd >= 4.5 ? { high: 2.5, low: 0.6 } : { high: 0.7 * vdd, low: 0.55 }),
  commands: { normal: CHARACTER_COMMANDS },
  settings: { ...CHARACTER_SETTINGS, DL: { label: "DL (no effect)", reset: 1, operand: true } },
  blockers: CHARACTER_BLOCKERS,
  charsets: CHARSETS,
  readings: [
    "Two mislabelled rows of the 3-line table are taken, by their position, as CS set-up and CS hold.",
    "The maximum I2C data hold fails only where it leaves data set-up short too.",
    "Execution times are those at 270 kHz, measured from one latched byte to the next.",
    "The character tables are illegible: -001 is taken as the HD44780's A00, and of -002 and -003 only the English letters are drawn.",
  ],
  measureNext: () => [
    "VDD at the module. Many Grove modules need 5 V: on 3.3 V they answer on the bus and show nothing.",
    "The contrast voltage, VDD minus V5: about 4.5 V for common glass.",
    "The wait from power-up to the first command: a module sheet gives 50 ms.",
  ],
  create: (host) => new CharacterModel(aip31068, host),
};
