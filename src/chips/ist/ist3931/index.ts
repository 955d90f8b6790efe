import { volts } from "../../../base/units.js";
import { cmosLevels } from "../../../engine/limits.js";
import { allKnown } from "../../../engine/settings.js";
import type { Chip } from "../../../engine/types.js";
import { IST_ADDRESSES, istBlockers } from "../family.js";
import { commands, settings, v0 } from "./commands.js";
import * as limits from "./limits.js";
import { Ist3931 } from "./model.js";

const POWER_FIX = "Send Power control with VC and VF set (2Fh).";
const INTERLACED = Array.from({ length: 16 }, (_, pair) => `${31 - pair},${15 - pair}`).join();

export const ist3931: Chip = {
  id: "ist3931",
  name: "IST3931",
  family: { id: "ist", name: "IST3931 and IST7920" },
  prevalence: "rare",
  checkedAgainst: "driver",
  summary: "132x65 monochrome STN",
  source: "IST3931 datasheet",
  look: "stn",
  buses: {
    spi4: { limits: limits.spi4 },
    spi3: { limits: limits.spi3 },
    i2c: { limits: limits.i2c, addresses: IST_ADDRESSES },
    8080: { limits: limits.parallel("80") },
    6800: { limits: limits.parallel("68") },
  },
  supplies: [{ label: "2.4-3.6 V", from: 2.4, to: 3.6 }],
  inputLevels: cmosLevels,
  commands,
  settings,
  blockers: istBlockers([
    { code: "lcd-power-off", when: { VF: 0 }, state: "with its voltage follower off", fix: POWER_FIX },
    {
      code: "lcd-power-off",
      when: { VC: 0 },
      state: "with its booster off",
      fix: POWER_FIX,
      unless: "the module supplies V0 itself",
    },
  ]),
  panels: {
    "132x65": { description: "lines in the chip's own order", seg: "0-131", com: "0-64" },
    "128x64": { description: "the first 128 columns and 64 rows", seg: "0-127", com: "0-63" },
    "64x32": {
      description: "the module with interlaced rows; chosen when the duty is 1/32",
      seg: "0-63",
      com: INTERLACED,
      needs: { MAP_MODE: 1 },
    },
  },
  readings: [
    "AY is the row, although the command table calls it the column.",
    "Set duty resets nothing, although its page repeats the reset paragraph.",
    "Power control, sleep and duty have no documented reset value, so they stay unknown after a reset.",
    "A serial read goes on until the chip is deselected.",
    "Read access time is how long the host must hold the read strobe.",
    "Panels count lines ahead of MAP_MODE's pad order, so that setting does not move the picture.",
  ],
  measureNext: (all) => [
    "VDD: 2.4 to 3.6 V.",
    `V0, the drive voltage: ${allKnown(all.CT, all.BS) && v0(all) ? `about ${volts(v0(all))}` : "4 to 13.5 V"}. If it is low, check the booster capacitors.`,
    "The interface straps: they must select the bus that the firmware uses.",
  ],
  create: (host) => new Ist3931(ist3931, host),
};
