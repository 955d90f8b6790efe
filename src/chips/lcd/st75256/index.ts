import { volts } from "../../../base/units.js";
import { modelFactory } from "../../../engine/model.js";
import type { Chip } from "../../../engine/types.js";
import { allLit, asleep, switchedOff } from "../../blockers.js";
import { wideLevels } from "../limits.js";
import { supplyBlockers } from "../supply.js";
import { commands, settings, v0 } from "./commands.js";
import { buses } from "./limits.js";
import { St75256 } from "./model.js";

const POWER_FIX = "Select the first command set (30h), then send Power control (20h) with 0Bh.";

export const st75256: Chip = {
  id: "st75256",
  name: "ST75256",
  compatibles: ["st75160", "st75161"],
  family: { id: "st75256", name: "ST75256 grey LCDs" },
  prevalence: "uncommon",
  checkedAgainst: "driver",
  summary: "256x162 STN, monochrome or 4 greys",
  source: "ST75256 datasheet ver 1.6",
  look: "stn",
  buses,
  supplies: [{ label: "1.7-3.6 V", from: 1.7, to: 3.6 }],
  inputLevels: wideLevels,
  parameters: "data",
  commands,
  settings,
  blockers: [
    asleep("SLP", "Select the first command set (30h), then send Sleep out (94h)."),
    switchedOff("DON", "Select the first command set (30h), then send Display on (AFh)."),
    ...supplyBlockers({ VB: "booster", VR: "regulator", VF: "voltage follower" }, POWER_FIX),
    allLit("AP", "Switch All pixels on/off back to off (22h)."),
  ],
  panels: {
    "256x162": { sold: false, description: "every line, in the chip's own order", seg: "0-255", com: "0-161" },
  },
  assumptions: [
    "V0 = 3.6 V + Vop x 0.04 V. It is rated for 7 to 18 V; working drivers go a little higher, so only more than the 19 V absolute maximum is an error.",
    "The COMSCN pin moves the driven lines within RAM, so the picture follows the pages written, whatever the duty.",
    "MX and MY are applied between RAM and the panel. The greys are drawn evenly spaced, and the icon line is not drawn.",
    "22h is assumed to select the normal display, since it is the state after reset.",
    "The oscillator is assumed to run without Oscillator on (D1h), although the list of reset values has it off.",
    "The ST75160 and ST75161 take the same commands; their own limits are not known.",
  ],
  measureNext: ({ VOP }) => [
    "VDD1: 1.7 to 3.6 V. VDD2 to VDD5: 2.6 to 3.6 V.",
    `V0 against XV0, across their capacitor: ${VOP.known ? `about ${volts(v0(VOP.value))}` : "7 to 18 V"}.`,
    "The IF0 to IF2 pins: they must select the bus that the firmware uses.",
  ],
  symptoms: {
    "faint or too dark": [
      "Vop (81h), the bias (32h) and the duty (CAh) are right for one panel only.",
      "With auto read left on, the trim in OTP is added to Vop.",
    ],
    shifted: [
      "A panel that is narrower or shorter than RAM needs a column or page offset, which changes with the scan direction (BCh).",
    ],
    "every second row": [
      "The data may be monochrome while the chip is in grey mode, or the reverse: check Display mode (F0h).",
    ],
    noise: ["Each band of 8 rows is upside down when the data format (08h, 0Ch) does not match the scan direction."],
  },
  create: modelFactory(St75256),
};
