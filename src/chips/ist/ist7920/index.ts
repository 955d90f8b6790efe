import { volts } from "../../../base/units.js";
import { cmosLevels } from "../../../engine/limits.js";
import type { Chip } from "../../../engine/types.js";
import { IST_ADDRESSES, istBlockers } from "../family.js";
import { commands, pvc, settings } from "./commands.js";
import * as limits from "./limits.js";
import { Ist7920 } from "./model.js";

const POWER_FIX = "Send Power control with VC and VF set, such as 33h 2Fh.";

export const ist7920: Chip = {
  id: "ist7920",
  name: "IST7920",
  family: { id: "ist", name: "IST3931 and IST7920" },
  prevalence: "rare",
  checkedAgainst: "driver",
  summary: "128x128 monochrome STN",
  source: "IST7920 datasheet",
  look: "stn",
  buses: {
    spi4: { limits: limits.spi4 },
    spi3: { limits: limits.spi3 },
    i2c: { limits: limits.i2c, addresses: IST_ADDRESSES },
    8080: { limits: limits.parallel("80") },
    6800: { limits: limits.parallel("68") },
  },
  supplies: [{ label: "1.8-3.6 V", from: 1.8, to: 3.6 }],
  inputLevels: cmosLevels,
  commands,
  settings,
  blockers: istBlockers([
    { code: "lcd-power-off", when: { VF: 0 }, state: "with its bias circuit off", fix: POWER_FIX },
    {
      code: "lcd-power-off",
      when: { VC: 0 },
      state: "with its booster off",
      fix: POWER_FIX,
      unless: "the module supplies PVC itself",
    },
  ]),
  panels: {
    "128x128": {
      description: "the common module, upright with start line 64 and ADC=1",
      seg: "127-0",
      com: "64-127,0-63",
    },
    direct: { description: "lines in the chip's own order", seg: "0-127", com: "0-127" },
  },
  readings: [
    "Contrast (RR) resets to 80h, as the reset list says; the command's page says 0.",
    "Set duty resets nothing, although its page repeats the reset paragraph.",
    "Power control, sleep, duty and the windows have no documented reset value, so they stay unknown after a reset.",
    "A serial read goes on until the chip is deselected.",
    "Read access time is how long the host must hold the read strobe.",
    "The maximum I2C data hold fails only where it leaves data set-up short too.",
  ],
  measureNext: (all) => [
    "VDD: 1.8 to 3.6 V.",
    `PVC, the drive voltage: ${all.RR.known ? `about ${volts(pvc(all))}` : "4 to 13.5 V"}. If it is low, check the booster capacitors.`,
    "The interface straps: they must select the bus that the firmware uses.",
  ],
  create: (host) => new Ist7920(ist7920, host),
};
