import { volts } from "../../../base/units.js";
import { cmosLevels } from "../../../engine/limits.js";
import { modelFactory } from "../../../engine/model.js";
import type { Chip } from "../../../engine/types.js";
import { supplyBlockers } from "../../lcd/supply.js";
import { IST_FAMILY, istBlockers } from "../family.js";
import { commands, pvc, settings } from "./commands.js";
import { buses } from "./limits.js";
import { Ist7920 } from "./model.js";

const POWER_FIX =
  "Send Power control with the reference (VS), the booster (VC) and the bias circuit (VF) on, such as 33h 2Fh.";

export const ist7920: Chip = {
  id: "ist7920",
  name: "IST7920",
  family: IST_FAMILY,
  hasHighSelect: true,
  prevalence: "rare",
  checkedAgainst: "driver",
  summary: "128x128 monochrome STN",
  source: "IST7920 datasheet",
  look: "stn",
  buses,
  supplies: [{ label: "1.8-3.6 V", from: 1.8, to: 3.6 }],
  inputLevels: cmosLevels,
  commands,
  settings,
  blockers: istBlockers([
    ...supplyBlockers({ VC: "booster", VF: "bias circuit" }, POWER_FIX),
    {
      code: "lcd-power-off",
      when: { VS: 0 },
      state: "with its voltage reference off",
      fix: "Set VS, bit 3 of Power control, as in 33h 2Fh.",
      unless: "the module feeds a reference into VOP",
    },
  ]),
  panels: {
    "128x128": {
      description: "the common module, upright with start line 64 and ADC=1",
      seg: "127-0",
      com: "64-127,0-63",
    },
    direct: { sold: false, description: "lines in the chip's own order", seg: "0-127", com: "0-127" },
  },
  assumptions: [
    "Contrast (RR) resets to 80h, as the reset list says; the command's page says 0.",
    "Set duty resets nothing, although its page in the datasheet repeats the text about reset.",
    "Power control, sleep, duty and the windows have no documented reset value, so they stay unknown after a reset.",
    "A serial read continues until the chip is deselected.",
    "Read access time is how long the host must hold the read strobe.",
    "The maximum I2C data hold time fails only if the data set-up time is then too short as well.",
    "Rise and fall times are measured from 10% to 90% on SPI, as its figure marks, and between the input levels on I2C.",
    "On I2C, reset recovery ends at START, whether the chip acknowledges or not.",
    "After 77h an I2C read returns RAM, as the IST3931's datasheet says of the same command.",
    "The longer waits of the power-up sequence for 2.4 V or less apply only when --vdd says so.",
  ],
  measureNext: (all) => [
    "VDD: 1.8 to 3.6 V.",
    `PVC, the drive voltage: ${all.RR.known ? `about ${volts(pvc(all))}` : "4 to 13.5 V"}. If it is low, check the booster capacitors.`,
    "The interface selection pins: they must select the bus that the firmware uses.",
  ],
  symptoms: {
    "faint or too dark": [
      "PVC may be wrong for the panel: change the contrast (B1h) or the bias (30h).",
      "The booster stage (FCh to FFh) cannot reach PVC from this supply; give --vdd to check.",
      "The bias mode in Power control needs capacitors that the module lacks: 2Dh needs the most, and 2Fh the fewest.",
    ],
    shifted: [
      "The common module needs start line 64, or its halves change places; --panel direct shows the chip's own order.",
      "The windows (74h, 75h) have no reset value, so rows may wrap early until they are set.",
    ],
    noise: [
      "The driver is for the Sitronix ST7920, an unrelated chip; decoding without --chip shows whether that is the cause.",
    ],
  },
  create: modelFactory(Ist7920),
};
