import { modelFactory } from "../../../engine/model.js";
import type { Chip } from "../../../engine/types.js";
import { CHARACTER_FAMILY, FAMILY_ASSUMPTIONS, SYMPTOMS } from "../family.js";
import { BLOCKERS, COMMANDS, SETTINGS } from "./commands.js";
import * as limits from "./limits.js";
import { St7032 } from "./model.js";

export const st7032: Chip = {
  ...CHARACTER_FAMILY,
  id: "st7032",
  name: "ST7032",
  aliases: ["st7032i"],
  prevalence: "uncommon",
  checkedAgainst: "datasheet",
  summary: "character LCD with its own booster and contrast",
  source: "Sitronix ST7032 datasheet 1.4",
  buses: {
    i2c: { limits: limits.i2c, addresses: [0x3e] },
    spi4: { limits: limits.spi4 },
    6800: { limits: limits.parallel, widths: [4, 8] },
  },
  inputLevels: (vdd) => ({ high: vdd >= 4.5 ? 2.7 : 1.9, low: 0.8 }),
  commands: COMMANDS,
  settings: SETTINGS,
  blockers: BLOCKERS,
  charsets: ["0d"],
  assumptions: [
    "The EXT pin is assumed to be low, which gives the second instruction table. With it high, the chip is an HD44780.",
    "Execution times are those at the typical 540 kHz; a wait that is too short at 380 kHz is noted.",
    "The datasheet has no character table. The -0D ROM follows public drivers, and codes 00h to 0Fh are assumed to be CGRAM.",
    "V0 follows from the supply, so it is checked only with --vdd. With the booster off, VOUT is assumed to be tied to VDD.",
    "Icons are logged but not drawn.",
    ...FAMILY_ASSUMPTIONS,
  ],
  measureNext: () => [
    "VOUT: about twice VDD with the booster on. If it is not, check the capacitors at CAP1P, CAP1N and VOUT.",
    "VDD against the contrast settings: those for 5 V leave the screen blank on 3.3 V. With --vdd, lcdscope calculates V0.",
    "XRESET: it must be high, and the chip needs 40 ms after power-up.",
  ],
  symptoms: {
    ...SYMPTOMS,
    "faint or too dark": [
      "V0 is proportional to the supply, so contrast settings for 5 V give a blank screen on 3.3 V, and those for 3.3 V give a black screen on 5 V. Give --vdd.",
    ],
    noise: [
      "With IS=1, Set CGRAM address means contrast and power instead, so custom characters stay undefined.",
      "The chip pulls SDA down only weakly. With pull-ups under about 4.7 kΩ, the host may miss its acknowledge.",
    ],
  },
  create: modelFactory(St7032, [540, 380]),
};
