import { volts } from "../../../base/units.js";
import { cmosLevels } from "../../../engine/limits.js";
import { modelFactory } from "../../../engine/model.js";
import { allKnown } from "../../../engine/settings.js";
import type { Chip } from "../../../engine/types.js";
import { asleep, switchedOff } from "../../blockers.js";
import { supplyBlockers } from "../../lcd/supply.js";
import { commands, settings, v0 } from "./commands.js";
import * as limits from "./limits.js";
import { Ist3088 } from "./model.js";

const POWER_FIX =
  "Write 0040h, 0060h and 0070h to Power control 1 (R03h), 10 ms apart. That starts the booster, the regulator and the follower.";

export const ist3088: Chip = {
  id: "ist3088",
  name: "IST3088",
  family: { id: "ist3088", name: "IST3088" },
  prevalence: "rare",
  checkedAgainst: "driver",
  summary: "320x240 STN, 16 greys",
  source: "IST3088 datasheet",
  look: "stn-negative",
  buses: {
    8080: { limits: limits.parallel("8080"), widths: [8, 16] },
    6800: { limits: limits.parallel("6800"), widths: [8, 16] },
    spi4: { limits: limits.spi4 },
  },
  supplies: [{ label: "2.4-3.6 V", from: 2.4, to: 3.6 }],
  inputLevels: cmosLevels,
  commands,
  settings,
  blockers: [
    {
      code: "sleep",
      when: { STB: 1 },
      state: "in standby",
      fix: "End standby: clear STB, bit 0 of Power control 1 (R03h).",
    },
    asleep("SLP", "End sleep: clear SLP, bit 1 of Power control 1 (R03h)."),
    switchedOff("D", "Write 0001h to Display control (R07h) after initialisation."),
    ...supplyBlockers({ VC: "booster", VR: "regulator", VF: "voltage follower" }, POWER_FIX),
    {
      code: "all-pixels-on",
      when: { BW: 1 },
      state: "with every pixel forced black",
      fix: "Clear BW, bit 2 of Display control (R07h).",
    },
  ],
  panels: {
    "320x240": { description: "lines in the chip's own order", seg: "0-319", com: "0-239" },
    "320x160": { description: "duty 1/160", seg: "0-319", com: "0-159" },
    "320x128": { description: "duty 1/128", seg: "0-319", com: "0-127" },
  },
  assumptions: [
    "The Command Table is right where the pages of single registers differ from it.",
    "The reset duty, which the datasheet calls not available, is drawn as 1/240.",
    "In mono mode a window end beyond the last word column acts as the last one.",
    "After a stray byte, lcdscope starts pairing bytes again at the next change of RS; the chip may not.",
    "Read data delay is how long the host must hold the read strobe.",
    "The status word's bits are not documented, so they are not checked.",
    "Bit 2 of R28h and the bits of R37h are not checked: the table has zeros there, and a working driver sets them.",
    "V0 is worked out for the internal resistors (IRS high), and the booster's input VCI is assumed to be the supply.",
    "Rise and fall times are measured on the strobes alone, between the input levels, 20% and 80%.",
  ],
  measureNext: (all) => [
    "VCC: 2.4 to 3.6 V.",
    `V0, the drive voltage: ${allKnown(all.CT, all.VRG) ? `about ${volts(v0(all))}` : "up to 28 V"}. VOUT2 must be above it, and under 32 V.`,
    "The interface selection pins: they must select the bus and width that the firmware uses.",
  ],
  symptoms: {
    "faint or too dark": [
      "V0 may be wrong for the panel: change the contrast (R05h), or the range (VRG) and bias in R04h.",
      "The booster stage in R04h cannot reach V0 from this supply; give --vdd to check.",
      "With the IRS pin low, external resistors set V0 and the contrast register does nothing.",
    ],
    shifted: [
      "SHL reverses only the lines of the duty, so NL in R01h must match the panel; --panel 320x160 or 320x128 shows whether that is the cause.",
    ],
    noise: [
      "The mode in R23h is not the driver's: a word is 16 mono pixels or 4 greys; --view ram shows what was stored.",
      "A stray byte on an 8-bit or serial bus swaps the two bytes of every later word.",
    ],
    "wrong colours": ["Grey 0 is the darkest, the opposite of most mono drivers; REV in R07h inverts the greys."],
  },
  create: modelFactory(Ist3088),
};
