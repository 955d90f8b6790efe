// SSD1331 Rev 1.2, tables 19 to 21, and SSD1351 Rev 1.5, tables 13-2 to 13-5: the figures that are not the SSD1306's.
import { solomonBuses } from "../oled/limits.js";

export const SSD1331_BUSES = solomonBuses({
  slope: 15,
  spi4: { tcycle: 150, tAS: 40, tAH: 40, tCSS: 75, tCSH: 60, tDSW: 40, tDHW: 40, tCLKL: 75, tCLKH: 75 },
  8080: { tcycle: 130, tDHW: 10, readPulse: 150 },
  6800: { tcycle: 130, tAS: 0, tAH: 10, tDHW: 10, readCycle: 200, readPulse: 100, readIdle: 100 },
});

export const SSD1351_BUSES = solomonBuses({
  tRES: 2000, slope: 15,
  spi4: { tcycle: 220, tAH: 42, tDHW: 20 },
  spi3: { tcycle: 220, tCSH: 44, tDHW: 20 },
  8080: { tOH: 46, readPulse: 150 },
  6800: { tAS: 24, readCycle: 320 },
});
