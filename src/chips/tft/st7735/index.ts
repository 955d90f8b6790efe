import type { Chip, Limit } from "../../../engine/types.js";
import { commands, settings } from "./commands.js";
import { St7735 } from "./model.js";

const common: Limit[] = [
  { rule: "data-setup", symbol: "TSDS", min: 10 },
  { rule: "data-hold", symbol: "TSDH", min: 10 },
  { rule: "reset-pulse", symbol: "tRESW", min: 10_000 },
  { rule: "reset-recovery", symbol: "tREST", min: 5_000_000 },
];

const serial = (select: number): Limit[] => [
  { rule: "clock-cycle", symbol: "TSCYCW", min: 66 },
  { rule: "clock-high", symbol: "TSHW", min: 15 },
  { rule: "clock-low", symbol: "TSLW", min: 15 },
  { rule: "clock-cycle", symbol: "TSCYCR", min: 150, interval: "readCycle" },
  { rule: "clock-high", symbol: "TSHR", min: 60, interval: "readPulse" },
  { rule: "clock-low", symbol: "TSLR", min: 60, interval: "readIdle" },
  { rule: "cs-setup", symbol: "TCSS", min: select },
  { rule: "cs-hold", symbol: "TCSH", min: select },
  ...common,
];

const dc: Limit[] = [
  { rule: "dc-setup", symbol: "TDCS", min: 10 },
  { rule: "dc-hold", symbol: "TDCH", min: 10 },
];

const parallel: Limit[] = [
  { rule: "write-cycle", symbol: "TWC", min: 66 },
  { rule: "write-pulse", symbol: "TWRL", min: 15 },
  { rule: "write-idle", symbol: "TWRH", min: 15 },
  { rule: "data-setup", symbol: "TDST", min: 10 },
  { rule: "data-hold", symbol: "TDHT", min: 10 },
  ...common.slice(2),
];

export const st7735: Chip = {
  id: "st7735",
  name: "ST7735",
  family: { id: "tft", name: "Colour TFTs" },
  prevalence: "common",
  checkedAgainst: "driver",
  summary: "132x162 colour TFT",
  source: "Sitronix ST7735S datasheet",
  look: "tft",
  buses: {
    spi4: { limits: [...serial(45), ...dc] },
    spi3: { limits: serial(15) },
    8080: { limits: parallel },
  },
  supplies: [{ label: "1.65-3.7 V", from: 1.65, to: 3.7 }],
  parameters: "data",
  commands,
  settings,
  blockers: [
    { code: "sleep", when: { SLEEP: 1 }, state: "asleep", fix: "Send Sleep Out (11h), and wait 120 ms." },
    {
      code: "display-off",
      when: { DON: 0 },
      state: "switched off",
      fix: "Send Display On (29h) after initialisation.",
    },
  ],
  panels: {
    "128x160": { description: "the 1.8-inch module, upright with MADCTL C0h", seg: "127-0", com: "159-0" },
    "128x160-offset": { description: "1.8 inch, window from 2,1, MADCTL C8h", seg: "129-2", com: "160-1", bgr: true },
    "128x128": { description: "1.44 inch, window from 2,3, MADCTL C8h", seg: "129-2", com: "128-1", bgr: true },
    "80x160": {
      description: "0.96 inch IPS, window from 26,1, MADCTL C8h with inversion on",
      seg: "105-26",
      com: "160-1",
      bgr: true,
      inverted: true,
    },
    "80x160-centred": { description: "0.96 inch, window from 24,0, MADCTL C0h", seg: "103-24", com: "159-0" },
  },
  readings: [
    "With no --panel, the first window that is written chooses among the presets.",
    "A panel of 160 rows within the first 128 columns and 160 lines is taken to have its RAM strapped to 128x160, and one of 128 rows to 132x132.",
    "If the pixel format was set before the capture, it is taken as 16 bits.",
    "Frame rate, power and gamma commands are logged with their bytes; their fields are not decoded, and RAM reads are not checked.",
  ],
  measureNext: () => [
    "The backlight: without it a working TFT looks black. Check the LED pin's supply.",
    "VDD and VDDI at the chip: about 3.3 V.",
    "RESX: it must go high, after a low pulse of 10 µs or more.",
  ],
  create: (host) => new St7735(st7735, host),
};
