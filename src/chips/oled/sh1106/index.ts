import { UNSOURCED_DC, UNSOURCED_I2C, UNSOURCED_PARALLEL, UNSOURCED_SPI } from "../../../engine/limits.js";
import type { Chip } from "../../../engine/types.js";
import { OLED_ADDRESSES, oledBlockers } from "../family.js";
import { commands, settings } from "./commands.js";
import { Sh1106 } from "./model.js";

export const sh1106: Chip = {
  id: "sh1106",
  name: "SH1106",
  family: { id: "mono-oled", name: "Monochrome OLEDs" },
  prevalence: "uncommon",
  checkedAgainst: "driver",
  summary: "132x64 monochrome OLED",
  source: "public drivers and second-hand descriptions; no timing limits could be sourced",
  look: "oled",
  buses: {
    i2c: { limits: UNSOURCED_I2C, addresses: OLED_ADDRESSES },
    spi4: { limits: [...UNSOURCED_SPI, ...UNSOURCED_DC] },
    spi3: { limits: UNSOURCED_SPI },
    8080: { limits: UNSOURCED_PARALLEL },
    6800: { limits: UNSOURCED_PARALLEL },
  },
  supplies: [{ label: "1.65-3.5 V", from: 1.65, to: 3.5 }],
  commands,
  settings,
  blockers: oledBlockers("Send ADh 8Bh before AFh."),
  panels: {
    "128x64": {
      description: "the 1.3-inch module, upright with A1h and C8h",
      seg: "129-2",
      com: "63-0",
      needs: { COMPINS: 1 },
    },
    "132x64": { description: "all columns", seg: "131-0", com: "63-0" },
  },
  readings: [
    "Three SSD1306 commands that shared drivers send (8Dh, 20h, 2Eh) are logged and have no effect.",
    "The column stops after 131.",
    "Reset values and the units of the pump, oscillator and VCOM settings are not confirmed against a datasheet.",
  ],
  measureNext: () => [
    "VDD1: 1.65 to 3.5 V at the chip.",
    "VPP, the panel supply: 6.4 to 9 V from the DC-DC converter.",
    "RES: it needs a low pulse after power-up, and the IM straps must select the bus that the firmware uses.",
  ],
  create: (host) => new Sh1106(sh1106, host),
};
