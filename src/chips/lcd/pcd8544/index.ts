import { volts } from "../../../base/units.js";
import { modelFactory } from "../../../engine/model.js";
import type { Chip } from "../../../engine/types.js";
import { plainGlass } from "../glass.js";
import { UNSOURCED_BUSES, wideLevels } from "../limits.js";
import { PCD8544_COMMANDS, PCF8812_COMMANDS, settingsFor, vlcd } from "./commands.js";
import { serial } from "./limits.js";
import { NOKIA_GLASS, Pcd8544 } from "./model.js";

const ZEBRA = "The rubber strip between the LCD and the board: press the frame, and see whether the picture appears.";

export const pcd8544: Chip = {
  id: "pcd8544",
  name: "PCD8544",
  aliases: ["nokia5110"],
  family: { id: "nokia-lcd", name: "Nokia LCDs" },
  prevalence: "common",
  checkedAgainst: "driver",
  summary: "84x48 monochrome STN, as in the Nokia 5110",
  source: "PCD8544 product specification of 1999-04-12",
  look: "stn",
  buses: { spi4: { limits: serial } },
  supplies: [{ label: "2.7-3.3 V", from: 2.7, to: 3.3 }],
  inputLevels: wideLevels,
  commands: PCD8544_COMMANDS,
  settings: settingsFor(84, 6, true),
  blockers: [
    { code: "sleep", when: { PD: 1 }, state: "powered down", fix: "Send Function set with power-down (PD) off: 20h." },
    {
      code: "all-pixels-on",
      when: { DON: 0, E: 1 },
      state: "with every pixel forced on",
      fix: "Send Display control for normal display (0Ch).",
    },
    {
      code: "display-off",
      when: { DON: 0 },
      state: "blank",
      fix: "Select the basic instructions (20h), then send Display control for normal display (0Ch).",
    },
    {
      code: "lcd-power-off",
      when: { VOP: 0 },
      state: "with its voltage generator off (VOP is 0)",
      fix: "Select the extended instructions (21h), set the contrast (VOP) with a value such as B8h, then return to the basic instructions (20h). If the module has its own VLCD, say so with --external-supply.",
    },
  ],
  panels: plainGlass(NOKIA_GLASS, "the Nokia 5110's and 3310's"),
  assumptions: [
    "VLCD = 3.06 V + VOP x 0.06 V. It is rated for 6 to 8.5 V. Working drivers set a little less, and those for clones of the chip set more. So less than 5.4 V is a warning, and only more than the 10 V absolute maximum is an error.",
  ],
  measureNext: ({ VOP }) => [
    "VDD: 2.7 to 3.3 V.",
    `VLCD, at the module's capacitor: ${VOP.known ? `about ${volts(vlcd(VOP.value))}` : "6 to 8.5 V"}.`,
    "RES: it must be low within 30 ms of power-up, or the chip's state is undefined.",
    ZEBRA,
  ],
  symptoms: {
    "faint or too dark": [
      "Modules differ widely in the VOP that they need: try A8h to C8h, with bias 13h or 14h.",
      ZEBRA,
    ],
    shifted: ["A larger chip sold as this one wraps its lines later; --chip pcf8812 shows the same traffic on it."],
    noise: ["RAM is random after power-up, and a reset does not clear it."],
  },
  create: modelFactory(Pcd8544, { ...NOKIA_GLASS, vlcd: { range: [3, 10], rated: [6, 8.5] } }),
};

const PCF8812_RAM = { width: 102, height: 65 };

export const pcf8812: Chip = {
  ...pcd8544,
  id: "pcf8812",
  name: "PCF8812",
  aliases: [],
  checkedAgainst: "driver",
  prevalence: "rare",
  summary: "102x65 monochrome STN",
  source: "u8g2's driver; no datasheet, so no limits",
  buses: { spi4: UNSOURCED_BUSES.spi4 },
  supplies: [{ label: "any supply", from: 1.8, to: 5.5 }],
  inputLevels: undefined,
  commands: PCF8812_COMMANDS,
  settings: settingsFor(102, 9, false),
  panels: plainGlass(PCF8812_RAM, "all of RAM"),
  assumptions: ["It is modelled as a PCD8544 with more RAM. The supply range and the drive voltage are not checked."],
  measureNext: () => ["VDD, and VLCD at the module's capacitor.", ZEBRA],
  symptoms: {
    ...pcd8544.symptoms,
    shifted: [
      "A driver for 84 columns gives a sheared picture on this chip; --chip pcd8544 shows what it meant to draw.",
    ],
  },
  create: modelFactory(Pcd8544, PCF8812_RAM),
};
