import { binaryDivider, divider, ofVcc, phase } from "../commands.js";
import { solomonBuses, supply, UNSOURCED_BUSES } from "../limits.js";
import * as tables from "./commands.js";
import { greyChip } from "./family.js";

// Chips that take their parameters with D/C low, and pixels straight after the window.

const SPLIT = { COMPINS: 1 };
const SCROLL_ASSUMPTION = "Scrolling is drawn at the oscillator's typical frequency, a column address at a time.";

const ssd1327 = greyChip({
  name: "SSD1327",
  prevalence: "common",
  checkedAgainst: "driver",
  source: "Solomon Systech SSD1327 datasheet, rev 1.8",
  design: {
    width: 128,
    height: 128,
    columnBytes: 1,
    powerOnReset: 100_000,
    clock: { hertz: 595e3, drive: 30 },
    scrollFrames: [6, 32, 64, 256, 3, 4, 5, 2],
  },
  commands: tables.SSD1327,
  buses: solomonBuses({
    tRES: 2000,
    slope: 15,
    i2c: true,
    spi4: { tcycle: [220, 160], tDHW: [30, 15], tCLKL: [25, 20] },
    spi3: { tCSH: [30, 19], tDHW: [30, 15], tCLKL: [25, 20], tCLKH: [35, 20] },
    8080: { tAS: [30, 18], tDSW: [20, 14], tDHW: [42, 20], readPulse: 150 },
    6800: { tDHW: [44, 20], tACC: [250, 140] },
  }),
  supplies: [supply(1.65, 2.1), supply(2.1, 3.5)],
  panelSupply: "8 to 18 V",
  panels: {
    "128x128": { description: "the 1.5-inch module, upright with A0h 51h", seg: "127-0", com: "127-0", needs: SPLIT },
    "grove-96x96": {
      description: "the 1.12-inch module, with an offset of 20h",
      seg: "111-16",
      com: "127-32",
      needs: SPLIT,
    },
  },
  assumptions: [SCROLL_ASSUMPTION],
});

const SSD1325_SETTINGS = {
  CONTRAST: { label: "contrast", contrast: true, reset: 0x40, stepped: true },
  PHASE1: phase("phase 1", 3),
  PHASE2: phase("phase 2", 5),
  FOSC: { label: "oscillator step", reset: 4 },
  DIVIDE: divider(1),
  PRECHARGE: ofVcc("pre-charge", 0x18),
  VCOMH: ofVcc("VCOMH", 0x11),
};

const ssd1325 = greyChip({
  name: "SSD1325",
  compatibles: ["ssd0323"],
  prevalence: "uncommon",
  checkedAgainst: "driver",
  source: "Solomon Systech SSD1325 datasheet, rev 2.3",
  design: {
    width: 128,
    height: 80,
    columnBytes: 1,
    status: { mask: 0, value: 0 },
    clock: { hertz: 630e3, drive: 29 },
    scrollFrames: [12, 64, 128, 256],
  },
  commands: tables.SSD1325,
  settings: SSD1325_SETTINGS,
  buses: {
    ...solomonBuses({
      resetTime: 2000,
      slope: 15,
      spi4: { tcycle: 250, tAS: 150, tAH: 150, tCSS: 120, tCSH: 60, tDSW: 100, tDHW: 100, tCLKL: 100, tCLKH: 100 },
      8080: { tDHW: 15 },
      6800: { tAS: 0, tDHW: 15 },
    }),
    i2c: UNSOURCED_BUSES.i2c,
  },
  supplies: [supply(2.4, 3.5)],
  panelSupply: "8 to 16 V",
  requirements: [
    {
      code: "power-sequence",
      key: "CONVERTER",
      refused: 1,
      message: "Master configuration (ADh) does not select the external panel supply.",
      reason: "The datasheet reserves that value, and says that the bit must be cleared after reset.",
      fix: "Send Master configuration (ADh 02h) before switching the display on.",
    },
  ],
  panels: {
    "nhd-128x64": {
      description: "the 2.7-inch module, with A0h 52h and an offset of 4Ch",
      seg: "0-127",
      com: "59-0,79-76",
    },
  },
  assumptions: [
    SCROLL_ASSUMPTION,
    "The datasheet has no I2C bus. Drivers offer one, so it is decoded, with no limits.",
  ],
});

const ssd1362 = greyChip({
  name: "SSD1362",
  aliases: ["ssd1362z"],
  prevalence: "uncommon",
  checkedAgainst: "driver",
  source: "the SSD1362's command and AC tables, as Truly's OEL9M1020 module specification (rev 1.0) reprints them",
  design: { width: 256, height: 64, columnBytes: 1, fewestRows: 4 },
  commands: tables.SSD1362,
  settings: {
    PHASE1: phase("phase 1", 2, 2),
    PHASE2: phase("phase 2", 8, 2),
    FOSC: { label: "oscillator step", reset: 10 },
    DIVIDE: binaryDivider(1),
    PRECHARGE: ofVcc("pre-charge", 4, { 4: 0.15 }),
    VCOMH: ofVcc("VCOMH", 5, { 5: 0.82 }),
  },
  buses: {
    ...solomonBuses({
      tRES: null,
      slope: 15,
      spi4: { tAH: 40, tDHW: 30, tCLKL: 25 },
      i2c: true,
      8080: { tAS: 30, tDHW: 40, tACC: 180, readPulse: 150 },
      6800: { tcycle: 320, tAS: 25, tDHW: 45, tACC: 250, readPulse: 160 },
    }),
    spi3: UNSOURCED_BUSES.spi3,
  },
  supplies: [supply(1.65, 3.5)],
  panels: { "256x64": { description: "upright with A0h C3h", seg: "255-0", com: "0-63" } },
  assumptions: [
    "Fading, the vertical scroll area (A3h) and the order of the SEG pins are logged but not drawn.",
    "With the SEG sides swapped, which pixel of a pair is on the left depends on the panel; the first nibble sent is taken.",
  ],
});

const fromDrivers = {
  prevalence: "rare",
  source: "public drivers and the SSD1325's datasheet; no timing limits were found",
  settings: SSD1325_SETTINGS,
  buses: UNSOURCED_BUSES,
  supplies: ssd1325.supplies,
} as const;
const ASSUMED = "Reset values and the supply range are taken from the SSD1325.";

const ssd1326 = greyChip({
  name: "SSD1326",
  checkedAgainst: "driver",
  ...fromDrivers,
  design: { width: 256, height: 32, columnBytes: 1 },
  commands: tables.SSD1326,
  panels: { "256x32": { description: "upright with A0h 06h", seg: "0-255", com: "31-0" } },
  assumptions: [ASSUMED, "The mode of one bit a pixel is logged but not drawn."],
});

const ssd1329 = greyChip({
  name: "SSD1329",
  checkedAgainst: "driver",
  ...fromDrivers,
  design: { width: 128, height: 128, columnBytes: 1 },
  commands: tables.SSD1329,
  panels: { "128x128": { description: "upright with A0h 52h", seg: "0-127", com: "127-0", needs: SPLIT } },
  assumptions: [ASSUMED],
});

export const SSD1327_CHIPS = [ssd1327, ssd1325, ssd1362, ssd1326, ssd1329];
