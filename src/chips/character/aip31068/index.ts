import { modelFactory } from "../../../engine/model.js";
import type { Chip } from "../../../engine/types.js";
import { CHARACTER_COMMANDS, CHARACTER_SETTINGS } from "../commands.js";
import { CHARACTER_FAMILY, FAMILY_ASSUMPTIONS } from "../family.js";
import { CharacterModel } from "../model.js";
import * as limits from "./limits.js";

export const aip31068: Chip = {
  ...CHARACTER_FAMILY,
  id: "aip31068",
  name: "AiP31068",
  compatibles: ["aip31068l"],
  prevalence: "common",
  checkedAgainst: "driver",
  summary: "character LCD, as on Grove modules",
  source: "AiP31068 datasheet",
  buses: {
    i2c: { limits: limits.i2c, addresses: [0x3e] },
    spi3: { limits: limits.spi3 },
  },
  inputLevels: (vdd) => (vdd >= 4.5 ? { high: 2.5, low: 0.6 } : { high: 0.7 * vdd, low: 0.55 }),
  commands: { normal: CHARACTER_COMMANDS },
  settings: { ...CHARACTER_SETTINGS, DL: { label: "DL (no effect)", reset: 1, operand: true } },
  backlightAddresses: [0x62, 0x60],
  charsets: ["japanese", "cyrillic", "western"],
  assumptions: [
    "Two mislabelled rows of the 3-line table are taken, by their position, as CS set-up and CS hold.",
    "The maximum I2C data hold time fails only if the data set-up time is then too short as well.",
    "Execution times are those at 270 kHz, measured from one latched byte to the next.",
    "The datasheet's character tables are hard to read. -001 is assumed to be the HD44780's A00; -002 and -003 follow the Cyrillic and Western tables of public drivers, which match the legible codes, and are drawn with the closest available glyphs.",
    "It has no read mode, so a read on I2C returns nothing, and does not replace the wait for an instruction.",
    ...FAMILY_ASSUMPTIONS,
  ],
  measureNext: () => [
    "VDD at the module. Many Grove modules need 5 V: on 3.3 V they answer on the bus and show nothing.",
    "The contrast voltage, VDD minus V5: about 4.5 V for common panels.",
    "The wait from power-up to the first command: one module's datasheet gives 50 ms.",
  ],
  create: modelFactory(CharacterModel, [270, 190]),
};
