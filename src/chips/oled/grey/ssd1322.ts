import { binaryDivider, ofVcc } from "../commands.js";
import { solomonBuses, supply, UNSOURCED_BUSES } from "../limits.js";
import * as tables from "./commands.js";
import { greyChip } from "./family.js";

// Chips that take their parameters with D/C high, and four pixels to a column address.

const settings = {
  PHASE1: { label: "phase 1", reset: 4, show: (value: number) => `${2 * value + 1} clocks` },
  PHASE2: { label: "phase 2", reset: 7, show: (value: number) => `${value} clocks` },
  FOSC: { label: "oscillator step", reset: 5 },
  DIVIDE: { ...binaryDivider(0), valid: (value: number) => value <= 10 },
  SECOND: { label: "second pre-charge", reset: 8, show: (value: number) => `${value} clocks` },
  PRECHARGE: ofVcc("pre-charge", 0x17, { 0: 0.2, 31: 0.6 }),
  VCOMH: ofVcc("VCOMH", 4, { 0: 0.72, 4: 0.8, 7: 0.86 }),
};
const DUAL_COM = "Dual COM mode drives each row from two pads; lines are counted as if it were off.";

const ssd1322 = greyChip({
  name: "SSD1322",
  prevalence: "common",
  checkedAgainst: "driver",
  source: "Solomon Systech SSD1322 datasheet, rev 1.2",
  design: { width: 480, height: 128, columnBytes: 2, powerOnReset: 100_000 },
  parameters: "data",
  commands: tables.SSD1322,
  settings,
  buses: solomonBuses({ slope: 15, spi4: {}, spi3: {}, 8080: { readPulse: 150 }, 6800: {} }),
  supplies: [supply(1.65, 3.5)],
  panelSupply: "10 to 20 V",
  panels: {
    "nhd-256x64": {
      description: "the 3.12-inch module, from column 1Ch, upright with A0h 14h",
      seg: "112-367",
      com: "63-0",
    },
    "zjy-256x64": {
      description: "the 2.7-inch module, from column 18h, upright with A0h 16h",
      seg: "383-128",
      com: "63-0",
    },
  },
  assumptions: [
    DUAL_COM,
    "The supply is VDDIO, the level of the bus; VCI must be 2.4 to 3.5 V.",
    "Phases shorter than the datasheet allows are not reported: working drivers set them.",
  ],
});

const ssd1363 = greyChip({
  name: "SSD1363",
  prevalence: "rare",
  checkedAgainst: "driver",
  source: "public drivers and the SSD1322's datasheet; no timing limits were found",
  design: { width: 320, height: 160, columnBytes: 2, fewestRows: 4 },
  parameters: "data",
  commands: tables.SSD1363,
  settings,
  buses: UNSOURCED_BUSES,
  supplies: ssd1322.supplies,
  panels: {
    "zjy-256x128": {
      description: "the 2.7-inch module, with A0h 32h and an offset of 20h",
      seg: "287-32",
      com: "159-32",
    },
  },
  assumptions: [DUAL_COM, "Reset values and the supply range are taken from the SSD1322."],
});

export const SSD1322_CHIPS = [ssd1322, ssd1363];
