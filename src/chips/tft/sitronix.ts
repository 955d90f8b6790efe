import { ALL_FORMATS, NOTES, READ_ID, READ_ID4, tftChip, WITH_12_BITS, WITH_24_BITS } from "./family.js";
import { ST7735_BUSES, ST7789_BUSES, ST7796_BUSES } from "./limits.js";
import { ST7735_PANELS, ST7789_PANELS, ST7796_PANELS } from "./panels.js";
import { PAUSES } from "./pauses.js";
import * as tables from "./sitronix-commands.js";

export const st7735 = tftChip({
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
  commands: tables.ST7735_COMMANDS,
  settings: tables.ST7735_SETTINGS,
  pauses: PAUSES.st7735,
  runsUntuned: true,
  ids: { [READ_ID]: 0x7c89f0 },
  readsBackOn: ["8080"],
  panels: ST7735_PANELS,
  assumptions: [
    NOTES.ramSize,
    "Frame rates are worked out for 160 lines and the ST7735S's 850 kHz oscillator; the older ST7735 and ST7735R give their power fields other meanings.",
    "RAM reads are checked on the 8-bit parallel bus only: drivers and the datasheet differ on the dummy clocks of a serial one.",
  ],
});

export const st7789 = tftChip({
  name: "ST7789",
  aliases: ["st7789v", "st7789vw"],
  prevalence: "common",
  checkedAgainst: "driver",
  source: "Sitronix ST7789V and ST7789VW datasheets",
  ram: { width: 240, height: 320 },
  formats: ALL_FORMATS,
  pauses: PAUSES.st7789,
  buses: ST7789_BUSES,
  commands: tables.ST7789_COMMANDS,
  settings: tables.ST7789_SETTINGS,
  needsClockHighWithoutSelect: true,
  runsUntuned: true,
  hasSdo: true,
  ids: { [READ_ID]: 0x858552 },
  panels: ST7789_PANELS,
  assumptions: ["The XOR bits of LCMCTRL (C0h) are applied relative to their reset value, 2Ch.", NOTES.endian],
});

export const st7796 = tftChip({
  name: "ST7796",
  aliases: ["st7796s"],
  prevalence: "uncommon",
  checkedAgainst: "driver",
  source: "Sitronix ST7796S datasheet",
  ram: { width: 320, height: 480 },
  formats: WITH_24_BITS,
  buses: ST7796_BUSES,
  commands: tables.ST7796_COMMANDS,
  settings: tables.ST7796_SETTINGS,
  pauses: PAUSES.st7796,
  mayBePadded: true,
  hasSdo: true,
  ids: { [READ_ID4]: 0x7796 },
  panels: ST7796_PANELS,
  assumptions: ["Its datasheet has no reset timing, so the pulse is measured but not checked."],
});
