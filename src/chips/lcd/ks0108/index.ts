import { modelFactory } from "../../../engine/model.js";
import type { Chip } from "../../../engine/types.js";
import { switchedOff } from "../../blockers.js";
import { plainGlass } from "../glass.js";
import { commands, settings } from "./commands.js";
import { limits } from "./limits.js";
import { Ks0108 } from "./model.js";

export const ks0108: Chip = {
  id: "ks0108",
  name: "KS0108",
  aliases: ["ks0108b", "nt7108"],
  compatibles: ["hd61202"],
  family: { id: "ks0108", name: "KS0108 modules" },
  prevalence: "common",
  checkedAgainst: "hardware",
  summary: "two or three 64x64 STN drivers side by side, each with its own chip select",
  source: "KS0108B datasheet, and NT7108C datasheet rev 0.12",
  look: "stn",
  buses: { 6800: { limits, selectsAsFlags: true } },
  supplies: [{ label: "4.5-5.5 V", from: 4.5, to: 5.5 }],
  aliasSupplies: { nt7108: [{ label: "2.7-5.5 V", from: 2.7, to: 5.5 }] },
  inputLevels: () => ({ high: 2, low: 0.8 }),
  commands,
  settings,
  blockers: [switchedOff("DON", "Send Display on (3Fh) to each chip.")],
  panels: {
    ...plainGlass({ width: 128, height: 64 }, "two chips"),
    "128x64-swapped": { description: "two chips, the second on the left", seg: "64-127,0-63", com: "0-63" },
    ...plainGlass({ width: 192, height: 64 }, "three chips"),
  },
  assumptions: [
    "The pins cs, cs2 and cs3 select the chips from left to right. If only one chip select is captured, its level chooses between two chips.",
    "The polarity of the chip selects is known if all are active at once, or if there are three. Otherwise the chip that is initialised first is assumed to be the left one. If that does not decide, they are active high.",
    "The NT7108's data set-up is measured to the fall of E, which latches the data. Its figure measures it to the rise, which is stricter. Its AC table is for 5 V, and is used at every supply.",
    "Modules that decode two lines into three chip selects are not modelled.",
    "The chip is busy for 2.5 to 60 us, depending on the module's clock. A wait fails only if it is too short for the fastest clock.",
  ],
  measureNext: () => [
    "VDD: 4.5 to 5.5 V.",
    "V0, the contrast pin: 8 to 17 V below VDD, from a potentiometer between VDD and the module's negative VEE output.",
    "RST: it must be high.",
  ],
  symptoms: {
    "faint or too dark": ["The contrast is set only by the voltage on V0."],
    shifted: [
      "The halves are swapped if the module's chip selects have the opposite polarity; --panel 128x64-swapped shows that.",
    ],
    noise: [
      "A write while the chip is busy is lost, and the rest of its line moves left. Poll the busy flag, or wait up to 60 us.",
      "Reading RAM needs a dummy read after each new address.",
    ],
  },
  create: modelFactory(Ks0108),
};
