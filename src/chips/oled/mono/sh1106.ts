import { MONO_SYMPTOMS, monoChip, pumpOff } from "./family.js";
import * as tables from "./sh1106-commands.js";
import { SH1106_BUSES, SH1107_BUSES, SUPPLIES } from "./sh1106-limits.js";

const RESET = "RES: it needs a low pulse after power-up, and the IM pins must select the bus that the firmware uses.";

const sh1106 = monoChip({
  name: "SH1106",
  aliases: ["sh1106g"],
  prevalence: "uncommon",
  checkedAgainst: "driver",
  source: "Sino Wealth SH1106 datasheet, V2.2",
  design: {
    width: 132,
    height: 64,
    fewestRows: 1,
    stopsAtEdge: true,
    margin: 2,
    hasUsualMounting: true,
    status: { mask: 7, value: 0 },
  },
  ...tables.SH1106,
  buses: SH1106_BUSES,
  supplies: SUPPLIES,
  blockers: [pumpOff("Switch the DC-DC converter on (ADh 8Bh) before Display on (AFh).")],
  panels: {
    "128x64": {
      description: "the 1.3-inch module, upright with A1h and C8h",
      seg: "129-2",
      com: "63-0",
      needs: { COMPINS: 1 },
    },
    "132x64": { sold: false, description: "all columns", seg: "131-0", com: "63-0" },
  },
  assumptions: [
    "Three SSD1306 commands that shared drivers send (8Dh, 20h, 2Eh) are logged and have no effect.",
    "The column stops after 131.",
    "The table for 1.65 to 3.5 V is applied below 2.4 V, where the faster one does not hold.",
  ],
  measureNext: () => [
    "VDD1: 1.65 to 3.5 V at the chip.",
    "VPP, the panel supply: 6.4 to 9 V from the DC-DC converter.",
    RESET,
  ],
});

const sh1107 = monoChip({
  name: "SH1107",
  prevalence: "uncommon",
  checkedAgainst: "hardware",
  source: "Sino Wealth SH1107 datasheet, V2.1",
  design: { width: 128, height: 128, fewestRows: 1, isTurned: true, status: { mask: 7, value: 7 } },
  ...tables.SH1107,
  buses: SH1107_BUSES,
  supplies: SUPPLIES,
  panels: {
    "128x128": { description: "the 1.12-inch and 1.5-inch modules", seg: "0-127", com: "0-127" },
    featherwing: {
      description: "the 1.3-inch 128x64 module, rotated by 90 degrees, with an offset of 60h",
      seg: "32-95",
      com: "0-127",
    },
    "grove-96x96": {
      description: "the 1.12-inch 96x96 module, upright with A1h and C8h",
      seg: "127-32",
      com: "127-32",
    },
  },
  assumptions: [
    'The COM lines run along the columns of RAM, so the multiplex ratio, offset and start line act on columns. In a panel file "seg" lists COM lines and "com" lists SEG lines.',
    "Most modules make their own panel supply, so the DC-DC converter may be left off.",
    "Of the ID in the status byte, the low three bits are compared.",
  ],
  measureNext: ({ PUMP }) => [
    "VDD: 1.65 to 3.5 V at the chip.",
    `VPP, the panel supply, from ${PUMP.value ? "the DC-DC converter's coil and diode" : "a converter on the module: the chip's own is switched off"}.`,
    RESET,
  ],
  symptoms: {
    "faint or too dark": MONO_SYMPTOMS?.["faint or too dark"],
    shifted: [
      "If it is shifted by 32 columns and wraps around, the display offset (D3h) is for a different module. A 128x64 panel needs 60h, and most 128x128 panels 00h. See it with --panel featherwing or --panel 128x128.",
    ],
    noise: ["RAM keeps its power-up contents where the driver never writes: give the panel's size as --panel."],
  },
});

export const SH1106_CHIPS = [sh1106, sh1107];
