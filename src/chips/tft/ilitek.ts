import { SCAN_SETTINGS } from "./commands.js";
import { FROM_DRIVERS, NOTES, READ_ID4, tftChip, WITH_12_BITS, WITH_24_BITS } from "./family.js";
import * as tables from "./ilitek-commands.js";
import { ILI9163_BUSES, ILI9341_BUSES, ILI9481_BUSES, ILI9486_BUSES, UNSOURCED_BUSES } from "./limits.js";
import { ILI948X_PANELS, ILI9163_PANELS, ILI9341_PANELS, ILI9342_PANELS, ILI9481_PANELS } from "./panels.js";
import { PAUSES } from "./pauses.js";

export const ili9341 = tftChip({
  name: "ILI9341",
  compatibles: ["ili9340"],
  prevalence: "common",
  checkedAgainst: "driver",
  source: "Ilitek ILI9341 datasheet",
  ram: { width: 240, height: 320 },
  buses: ILI9341_BUSES,
  commands: tables.ILI9341_COMMANDS,
  settings: tables.ILI9341_SETTINGS,
  pauses: PAUSES.ili9341,
  hasSdo: true,
  ids: { [READ_ID4]: 0x9341 },
  readsBackOn: ["spi4", "8080"],
  panels: ILI9341_PANELS,
  assumptions: [NOTES.symbols, NOTES.endian],
});

export const ili9488 = tftChip({
  name: "ILI9488",
  prevalence: "uncommon",
  checkedAgainst: "driver",
  source: FROM_DRIVERS,
  ram: { width: 320, height: 480 },
  formats: WITH_24_BITS,
  buses: UNSOURCED_BUSES,
  commands: tables.ILI9488_COMMANDS,
  settings: SCAN_SETTINGS,
  hasSdo: true,
  runsUntuned: true,
  mayBePadded: true,
  ids: { [READ_ID4]: 0x9488 },
  panels: ILI948X_PANELS,
  assumptions: [
    NOTES.noSheet,
    "LovyanGFX starts an ILI9486 with this chip's commands, so that is reported as an ILI9488. The picture is the same. For the ILI9486's timing limits, give --chip ili9486.",
  ],
  requirements: [
    {
      code: "pixel-format",
      key: "FORMAT",
      refused: 5,
      buses: ["spi4", "spi3"],
      message: "The ILI9488 is set to 16-bit pixels, which it does not support on SPI.",
      reason: "They work only on its parallel bus, or on a board with a shift register in front of that bus.",
      fix: "Send COLMOD (3Ah) with 66h, and three bytes for each pixel.",
    },
  ],
});

export const ili9486 = tftChip({
  name: "ILI9486",
  aliases: ["ili9486l"],
  prevalence: "uncommon",
  checkedAgainst: "driver",
  source: "Ilitek ILI9486L datasheet",
  ram: { width: 320, height: 480 },
  buses: ILI9486_BUSES,
  supplies: [{ label: "1.65-3.6 V", from: 1.65, to: 3.6 }],
  commands: tables.ILI9486_COMMANDS,
  settings: SCAN_SETTINGS,
  pauses: PAUSES.ili9341,
  runsUntuned: true,
  mayBePadded: true,
  hasSdo: true,
  ids: { [READ_ID4]: 0x9486 },
  panels: ILI948X_PANELS,
  assumptions: [NOTES.symbols],
});

export const ili9481 = tftChip({
  name: "ILI9481",
  prevalence: "uncommon",
  checkedAgainst: "driver",
  source: "Ilitek ILI9481 datasheet",
  ram: { width: 320, height: 480 },
  buses: ILI9481_BUSES,
  supplies: [{ label: "1.7-3.3 V", from: 1.7, to: 3.3 }],
  commands: tables.ILI9481_COMMANDS,
  settings: tables.ILI9481_SETTINGS,
  pauses: PAUSES.ili9481,
  mayBePadded: true,
  hasSdo: true,
  panels: ILI9481_PANELS,
  assumptions: [NOTES.symbols],
});

export const ili9342 = tftChip({
  name: "ILI9342",
  aliases: ["ili9342c"],
  prevalence: "uncommon",
  checkedAgainst: "driver",
  source: FROM_DRIVERS,
  ram: { width: 320, height: 240 },
  buses: UNSOURCED_BUSES,
  commands: tables.ILI9342_COMMANDS,
  settings: tables.ILI9342_SETTINGS,
  hasSdo: true,
  ids: { [READ_ID4]: 0x9342 },
  panels: ILI9342_PANELS,
  assumptions: [NOTES.noSheet, NOTES.endian],
});

export const ili9163 = tftChip({
  name: "ILI9163",
  aliases: ["ili9163c"],
  prevalence: "rare",
  checkedAgainst: "driver",
  source: "Ilitek ILI9163C datasheet",
  ram: { width: 132, height: 162 },
  formats: WITH_12_BITS,
  buses: ILI9163_BUSES,
  commands: tables.ILI9163_COMMANDS,
  settings: SCAN_SETTINGS,
  pauses: PAUSES.ili9163,
  panels: ILI9163_PANELS,
  assumptions: [NOTES.symbols, NOTES.ramSize],
});
