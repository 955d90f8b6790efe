import { UNSOURCED_SPI } from "../../engine/limits.js";
import type { Limit } from "../../engine/types.js";

// MAX7219 datasheet, "Timing Characteristics". tCSS is the MAX7221's alone.

export const MAX7219_LIMITS: Limit[] = [
  { rule: "clock-cycle", symbol: "tCP",   min: 100 },
  { rule: "clock-high",  symbol: "tCH",   min: 50 },
  { rule: "clock-low",   symbol: "tCL",   min: 50 },
  { rule: "data-setup",  symbol: "tDS",   min: 25 },
  { rule: "data-hold",   symbol: "tDH",   min: 0 },
  { rule: "cs-hold",     symbol: "tCSH",  min: 0 },
  { rule: "cs-idle",     symbol: "tCSW",  min: 50, interval: "deselected" },
];

// Titan Micro's datasheets, "Switching characteristics" and "Timing characteristics".

const titan = (cycle: number | null, pulse: number): Limit[] => [
  { rule: "clock-cycle", symbol: "1/Fmax", min: cycle },
  { rule: "clock-high",  symbol: "PWCLK",  min: pulse },
  { rule: "clock-low",   symbol: "PWCLK",  min: pulse },
  { rule: "data-setup",  symbol: "tSETUP", min: 100 },
  { rule: "data-hold",   symbol: "tHOLD",  min: 100 },
];
const strobe: Limit = { rule: "cs-idle", symbol: "PWSTB", min: 1000, interval: "deselected" };

export const TM1637_LIMITS = titan(2000, 400);
/** Its Fmax of 1 MHz is given as a minimum, so it bounds nothing. */
export const TM1640_LIMITS = titan(null, 400);
export const TM1638_LIMITS = [...titan(1000, 400), strobe];
export const TM1628_LIMITS = [...titan(1000, 500), strobe, { rule: "cs-hold", symbol: "tCLK-STB", min: 1000 }];

export const TM1650_LIMITS: Limit[] = [
  { rule: "clock-cycle", symbol: "1/Rate", min: 250 },
  { rule: "data-setup",  symbol: "TSDA",   min: 30 },
  { rule: "data-hold",   symbol: "THDA",   min: 10 },
];

// HT1621 datasheet revision 1.30, "A.C. Characteristics", at 3 V and 5 V. Its other figures are only typical.

export const HT1621_LIMITS: Limit[] = [
  { rule: "clock-cycle", symbol: "1/fCLK1", min: [6667, 3333] },
  { rule: "clock-high",  symbol: "tCLK",    min: [3340, 1670] },
  { rule: "clock-low",   symbol: "tCLK",    min: [3340, 1670] },
  ...UNSOURCED_SPI.filter(({ rule }) => !rule.startsWith("clock")),
];
