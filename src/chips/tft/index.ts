import { RGB444 } from "../../engine/colour.js";
import type { Chip } from "../../engine/types.js";
import { SCAN_SETTINGS } from "./commands.js";
import { dcs } from "./dcs/index.js";
import { ALL_FORMATS, FROM_DRIVERS, tftChip, WITH_12_BITS, WITH_24_BITS } from "./family.js";
import { GC9A01_COMMANDS, GC9A01_DRIVER, GC9107_COMMANDS } from "./galaxycore-commands.js";
import { HX8357_COMMANDS } from "./himax-commands.js";
import {
  ILI9163_COMMANDS,
  ILI9341_COMMANDS,
  ILI9341_SETTINGS,
  ILI9342_COMMANDS,
  ILI9342_SETTINGS,
  ILI9481_COMMANDS,
  ILI9481_SETTINGS,
  ILI9486_COMMANDS,
  ILI9488_COMMANDS,
} from "./ilitek-commands.js";
import { INDEXED_CHIPS } from "./indexed/index.js";
import {
  GC9A01_BUSES,
  GC9107_BUSES,
  ILI9163_BUSES,
  ILI9341_BUSES,
  ILI9481_BUSES,
  ILI9486_BUSES,
  ST7735_BUSES,
  ST7789_BUSES,
  ST7796_BUSES,
  UNSOURCED_BUSES,
} from "./limits.js";
import { PAUSES } from "./pauses.js";
import {
  ST7735_COMMANDS,
  ST7735_SETTINGS,
  ST7789_COMMANDS,
  ST7789_SETTINGS,
  ST7796_COMMANDS,
  ST7796_SETTINGS,
} from "./sitronix-commands.js";

const [QVGA, HVGA] = [
  { width: 240, height: 320 },
  { width: 320, height: 480 },
];
const [STRAPPED_128X160, STRAPPED_132X132] = [
  { width: 128, height: 160 },
  { width: 132, height: 132 },
];
const [READ_ID, READ_ID4] = [0x04, 0xd3];
const ENDIAN_ASSUMPTION = "The ENDIAN bit acts on the 8-bit parallel bus only, as the datasheet says.";
const SITRONIX_SYMBOLS = "The timing rows use Sitronix's symbols for the same intervals.";
const NO_SOFTWARE_RESET = "Its datasheet has no Software Reset (01h), so the settings are unknown after one.";
const WITHOUT_SHEET = "The supply range and the waits are those usual in the family.";
const STRAPS =
  "On some modules, configuration pins make the RAM 128x160 or 132x132. The size comes from the preset that matches the panel, or else the first window.";
const ips = (description: string, seg: string, com: string) => ({ description, seg, com, inverted: true });

const st7735 = tftChip({
  id: "st7735",
  name: "ST7735",
  aliases: ["st7735s"],
  compatibles: ["st7735r"],
  prevalence: "common",
  checkedAgainst: "driver",
  source: "Sitronix ST7735S datasheet",
  ram: { width: 132, height: 162 },
  formats: WITH_12_BITS,
  buses: ST7735_BUSES,
  supplies: [{ label: "1.65-3.7 V", from: 1.65, to: 3.7 }],
  commands: ST7735_COMMANDS,
  settings: ST7735_SETTINGS,
  pauses: PAUSES.st7735,
  runsUntuned: true,
  ids: { [READ_ID]: 0x7c89f0 },
  readsBackOn: ["8080"],
  panels: {
    "128x160": {
      description: "the 1.8-inch module, upright with MADCTL C0h",
      seg: "127-0",
      com: "159-0",
      ram: STRAPPED_128X160,
    },
    "128x160-offset": {
      sold: "common",
      description: "1.8 inch, window from 2,1, MADCTL C8h",
      seg: "129-2",
      com: "160-1",
      bgr: true,
    },
    "128x128": {
      sold: "common",
      description: "1.44 inch, window from 2,3, MADCTL C8h",
      seg: "129-2",
      com: "128-1",
      bgr: true,
      ram: STRAPPED_132X132,
    },
    "128x128-corner": {
      description: "1.44 inch, window from 0,32, MADCTL C8h",
      seg: "127-0",
      com: "127-0",
      bgr: true,
      ram: STRAPPED_128X160,
    },
    "80x160": {
      sold: "common",
      ...ips("0.96 inch IPS, window from 26,1, MADCTL C8h with inversion on", "105-26", "160-1"),
      bgr: true,
    },
    "80x160-centred": {
      description: "0.96 inch, window from 24,0, MADCTL C0h",
      seg: "103-24",
      com: "159-0",
      ram: STRAPPED_128X160,
    },
    "128x160-bgr": {
      description: "1.8 inch with a red tab, MADCTL C8h",
      seg: "127-0",
      com: "159-0",
      bgr: true,
      ram: STRAPPED_128X160,
    },
    "128x160-offset-rgb": {
      description: "1.8 inch with a green tab, window from 2,1, MADCTL C0h",
      seg: "129-2",
      com: "160-1",
    },
  },
  assumptions: [
    STRAPS,
    "Frame rates are worked out for 160 lines and the ST7735S's 850 kHz oscillator; the older ST7735 and ST7735R give their power fields other meanings.",
    "RAM reads are checked on the 8-bit parallel bus only: drivers and the datasheet differ on the dummy clocks of a serial one.",
  ],
});

const st7789 = tftChip({
  id: "st7789",
  name: "ST7789",
  aliases: ["st7789v", "st7789vw"],
  prevalence: "common",
  checkedAgainst: "driver",
  source: "Sitronix ST7789V and ST7789VW datasheets",
  ram: QVGA,
  formats: ALL_FORMATS,
  pauses: PAUSES.st7789,
  buses: ST7789_BUSES,
  commands: ST7789_COMMANDS,
  settings: ST7789_SETTINGS,
  needsClockHighWithoutSelect: true,
  runsUntuned: true,
  hasSdo: true,
  ids: { [READ_ID]: 0x858552 },
  panels: {
    "240x320-ips": ips("2 inch, upright with MADCTL 00h and inversion on", "0-239", "0-319"),
    "240x240-ips": { ...ips("1.3 and 1.54 inch", "0-239", "0-239"), sold: "common" },
    "240x280-ips": ips("1.69 inch, window from 0,20", "0-239", "20-299"),
    "172x320-ips": ips("1.47 inch, window from 34,0", "34-205", "0-319"),
    "170x320-ips": ips("1.9 inch, window from 35,0", "35-204", "0-319"),
    "135x240-ips": ips("1.14 inch, window from 52,40", "52-186", "40-279"),
    "240x320-tn": { description: "2.4 and 2.8 inch, with inversion off", seg: "0-239", com: "0-319" },
  },
  assumptions: ["The XOR bits of LCMCTRL (C0h) are applied relative to their reset value, 2Ch.", ENDIAN_ASSUMPTION],
});

const ili9341 = tftChip({
  id: "ili9341",
  name: "ILI9341",
  compatibles: ["ili9340"],
  prevalence: "common",
  checkedAgainst: "driver",
  source: "Ilitek ILI9341 datasheet",
  ram: QVGA,
  buses: ILI9341_BUSES,
  commands: ILI9341_COMMANDS,
  settings: ILI9341_SETTINGS,
  pauses: PAUSES.ili9341,
  hasSdo: true,
  ids: { [READ_ID4]: 0x9341 },
  readsBackOn: ["spi4", "8080"],
  panels: {
    "240x320-bgr": { description: "2.2 to 3.2 inch, upright with MADCTL 48h", seg: "239-0", com: "0-319", bgr: true },
    "240x320-ips": { description: "IPS, with inversion on", seg: "239-0", com: "0-319", bgr: true, inverted: true },
  },
  assumptions: [SITRONIX_SYMBOLS, ENDIAN_ASSUMPTION],
});

const hvgaPanels = {
  "320x480-bgr": { description: "3.5 and 4 inch, upright with MADCTL 48h", seg: "319-0", com: "0-479", bgr: true },
};

const ili9488 = tftChip({
  id: "ili9488",
  name: "ILI9488",
  prevalence: "uncommon",
  checkedAgainst: "driver",
  source: FROM_DRIVERS,
  ram: HVGA,
  formats: WITH_24_BITS,
  buses: UNSOURCED_BUSES,
  commands: ILI9488_COMMANDS,
  settings: SCAN_SETTINGS,
  hasSdo: true,
  runsUntuned: true,
  mayBePadded: true,
  ids: { [READ_ID4]: 0x9488 },
  panels: hvgaPanels,
  assumptions: [WITHOUT_SHEET],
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

const st7796 = tftChip({
  id: "st7796",
  name: "ST7796",
  aliases: ["st7796s"],
  prevalence: "uncommon",
  checkedAgainst: "driver",
  source: "Sitronix ST7796S datasheet",
  ram: HVGA,
  formats: WITH_24_BITS,
  buses: ST7796_BUSES,
  commands: ST7796_COMMANDS,
  settings: ST7796_SETTINGS,
  pauses: PAUSES.st7796,
  mayBePadded: true,
  hasSdo: true,
  ids: { [READ_ID4]: 0x7796 },
  panels: { ...hvgaPanels, "320x480-ips": ips("IPS, upright with MADCTL 40h and inversion on", "319-0", "0-479") },
  assumptions: ["Its datasheet has no reset timing, so the pulse is measured but not checked."],
});

const hx8357 = tftChip({
  id: "hx8357",
  name: "HX8357",
  aliases: ["hx8357b", "hx8357c", "hx8357d"],
  prevalence: "uncommon",
  checkedAgainst: "driver",
  source: FROM_DRIVERS,
  ram: HVGA,
  formats: WITH_24_BITS,
  buses: UNSOURCED_BUSES,
  commands: HX8357_COMMANDS,
  hasSdo: true,
  panels: { "320x480-rgb": { description: "3.5 inch, upright with MADCTL C0h", seg: "319-0", com: "479-0" } },
  assumptions: [WITHOUT_SHEET, "SETPANEL (CCh) is taken to be 05h, as drivers send it."],
});

const gc9a01 = tftChip({
  id: "gc9a01",
  name: "GC9A01",
  aliases: ["gc9a01a"],
  prevalence: "uncommon",
  checkedAgainst: "driver",
  source: "GalaxyCore GC9A01A datasheet",
  ram: { width: 240, height: 240 },
  formats: WITH_12_BITS,
  buses: GC9A01_BUSES,
  commands: GC9A01_COMMANDS,
  pauses: PAUSES.gc9a01,
  settings: SCAN_SETTINGS,
  hasSdo: true,
  ids: { [READ_ID]: 0x9a01 },
  panels: {
    "240x240-round": { ...ips("1.28 inch, upright with MADCTL 48h and inversion on", "239-0", "0-239"), bgr: true },
  },
  assumptions: ["The panel is round; the picture shows the whole square.", SITRONIX_SYMBOLS, NO_SOFTWARE_RESET],
});

const ili9486 = tftChip({
  id: "ili9486",
  name: "ILI9486",
  aliases: ["ili9486l"],
  prevalence: "uncommon",
  checkedAgainst: "driver",
  source: "Ilitek ILI9486L datasheet",
  ram: HVGA,
  buses: ILI9486_BUSES,
  supplies: [{ label: "1.65-3.6 V", from: 1.65, to: 3.6 }],
  commands: ILI9486_COMMANDS,
  settings: SCAN_SETTINGS,
  pauses: PAUSES.ili9341,
  runsUntuned: true,
  mayBePadded: true,
  hasSdo: true,
  ids: { [READ_ID4]: 0x9486 },
  panels: hvgaPanels,
  assumptions: [SITRONIX_SYMBOLS],
});

const ili9481 = tftChip({
  id: "ili9481",
  name: "ILI9481",
  prevalence: "uncommon",
  checkedAgainst: "driver",
  source: "Ilitek ILI9481 datasheet",
  ram: HVGA,
  buses: ILI9481_BUSES,
  supplies: [{ label: "1.7-3.3 V", from: 1.7, to: 3.3 }],
  commands: ILI9481_COMMANDS,
  settings: ILI9481_SETTINGS,
  pauses: PAUSES.ili9481,
  mayBePadded: true,
  hasSdo: true,
  panels: { "320x480-bgr": { ...hvgaPanels["320x480-bgr"], description: "3.5 inch, upright with MADCTL 0Ah" } },
  assumptions: [SITRONIX_SYMBOLS],
});

const ili9342 = tftChip({
  id: "ili9342",
  name: "ILI9342",
  aliases: ["ili9342c"],
  prevalence: "uncommon",
  checkedAgainst: "driver",
  source: FROM_DRIVERS,
  ram: { width: 320, height: 240 },
  buses: UNSOURCED_BUSES,
  commands: ILI9342_COMMANDS,
  settings: ILI9342_SETTINGS,
  hasSdo: true,
  ids: { [READ_ID4]: 0x9342 },
  panels: {
    "320x240-bgr": { description: "2 and 2.3 inch, upright with MADCTL 08h", seg: "0-319", com: "0-239", bgr: true },
  },
  assumptions: [WITHOUT_SHEET, ENDIAN_ASSUMPTION],
});

const ili9163 = tftChip({
  id: "ili9163",
  name: "ILI9163",
  aliases: ["ili9163c"],
  prevalence: "rare",
  checkedAgainst: "driver",
  source: "Ilitek ILI9163C datasheet",
  ram: { width: 132, height: 162 },
  formats: WITH_12_BITS,
  buses: ILI9163_BUSES,
  commands: ILI9163_COMMANDS,
  settings: SCAN_SETTINGS,
  pauses: PAUSES.ili9163,
  panels: {
    "128x160-bgr": {
      description: "1.8 inch, upright with MADCTL C8h",
      seg: "127-0",
      com: "159-0",
      bgr: true,
      ram: STRAPPED_128X160,
    },
    "128x128-corner": {
      description: "1.44 inch, window from 0,32, MADCTL C8h",
      seg: "127-0",
      com: "127-0",
      bgr: true,
      ram: STRAPPED_128X160,
    },
    "132x162-bgr": { description: "all of RAM, upright with MADCTL 08h", seg: "0-131", com: "0-161", bgr: true },
  },
  assumptions: [SITRONIX_SYMBOLS, STRAPS],
});

const gc9107 = tftChip({
  id: "gc9107",
  name: "GC9107",
  prevalence: "rare",
  checkedAgainst: "driver",
  source: "GalaxyCore GC9107 datasheet",
  summary: "128x160 colour TFT",
  ram: { width: 132, height: 160 },
  formats: { ...WITH_12_BITS, 1: RGB444 },
  buses: GC9107_BUSES,
  commands: GC9107_COMMANDS,
  modes: { [GC9A01_DRIVER]: GC9A01_COMMANDS },
  settings: SCAN_SETTINGS,
  pauses: PAUSES.gc9a01,
  hasSdo: true,
  panels: {
    "128x160-bgr": {
      description: "all of RAM, upright with MADCTL 08h",
      seg: "0-127",
      com: "0-159",
      bgr: true,
      ram: STRAPPED_128X160,
    },
    "128x128-ips": {
      ...ips("0.85 inch, window from 0,32, MADCTL 08h with inversion on", "0-127", "32-159"),
      bgr: true,
      ram: STRAPPED_128X160,
    },
    "128x128-offset": {
      ...ips("0.85 inch, window from 2,1, MADCTL C8h with inversion on", "129-2", "128-1"),
      bgr: true,
      ram: { width: 132, height: 130 },
    },
  },
  assumptions: [
    SITRONIX_SYMBOLS,
    NO_SOFTWARE_RESET,
    "Drivers that start it as a GC9A01 put the window at 2,1, past the datasheet's 128 columns, so the model has 132.",
  ],
});

export const TFT_CHIPS: Chip[] = [
  ...[st7735, st7789, ili9341, ili9488, st7796, hx8357, gc9a01, ili9486, ili9481, ili9342, ili9163, gc9107],
  ...INDEXED_CHIPS,
  dcs,
];
