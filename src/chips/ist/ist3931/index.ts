import { volts } from "../../../base/units.js";
import { cmosLevels } from "../../../engine/limits.js";
import { modelFactory } from "../../../engine/model.js";
import { allKnown } from "../../../engine/settings.js";
import type { Chip } from "../../../engine/types.js";
import { supplyBlockers } from "../../lcd/supply.js";
import { IST_FAMILY, istBlockers } from "../family.js";
import { commands, settings, v0 } from "./commands.js";
import { INTERLACED_MODULE } from "./glass.js";
import { buses } from "./limits.js";
import { Ist3931 } from "./model.js";

const POWER_FIX = "Send Power control with the booster (VC) and the follower (VF) on: 2Fh.";

export const ist3931: Chip = {
  id: "ist3931",
  name: "IST3931",
  family: IST_FAMILY,
  hasHighSelect: true,
  prevalence: "rare",
  checkedAgainst: "driver",
  summary: "132x65 monochrome STN",
  source: "IST3931 datasheet",
  look: "stn",
  buses,
  supplies: [{ label: "2.4-3.6 V", from: 2.4, to: 3.6 }],
  inputLevels: cmosLevels,
  commands,
  settings,
  blockers: istBlockers(supplyBlockers({ VC: "booster", VF: "voltage follower" }, POWER_FIX)),
  panels: {
    "132x65": { sold: false, description: "lines in the chip's own order", seg: "0-131", com: "0-64" },
    "128x64": { description: "the first 128 columns and 64 rows", seg: "0-127", com: "0-63" },
    "64x32": INTERLACED_MODULE,
  },
  assumptions: [
    "AY is the row, although the command table calls it the column.",
    "Set duty resets nothing, although its page in the datasheet repeats the text about reset.",
    "Power control, sleep and duty have no documented reset value, so they stay unknown after a reset.",
    "A serial read continues until the chip is deselected.",
    "Read access time is how long the host must hold the read strobe.",
    "Panel lines are numbered before the chip reorders its pads, so MAP_MODE moves the picture only on the 64x32 preset, whose wiring is known.",
    "With MAP_MODE=1 at a lower duty, the lines are split at half their number.",
    "Rise and fall times are measured between the input levels, 20% and 80%.",
    "On I2C, reset recovery ends at START, whether the chip acknowledges or not.",
  ],
  measureNext: (all) => [
    "VDD: 2.4 to 3.6 V.",
    `V0, the drive voltage: ${allKnown(all.CT, all.BS) && v0(all) ? `about ${volts(v0(all))}` : "4 to 13.5 V"}. If it is low, check the booster capacitors.`,
    "The interface selection pins: they must select the bus that the firmware uses.",
  ],
  symptoms: {
    "faint or too dark": [
      "V0 may be wrong for the panel: change the contrast (B1h). The bias scales V0 too, so set it first.",
      "The x5 booster cannot reach V0 from this supply; give --vdd to check.",
    ],
    shifted: [
      "ADC resets to 1, which counts columns from SEG132, so a narrower panel shows other RAM; --view ram shows all of it.",
      "SHL reverses only the lines of the duty, so a duty above the panel's rows moves the picture; --panel WxH shows whether that is the cause.",
    ],
    "every second row": [
      "MAP_MODE may not match the panel's wiring; --panel 64x32 shows the traffic on a panel whose rows alternate sides.",
    ],
    noise: [
      "RAM is rows of bytes, D7 leftmost, and a page-ordered buffer looks like noise; --view ram shows what was stored.",
    ],
  },
  create: modelFactory(Ist3931),
};
