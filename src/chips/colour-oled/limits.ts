// SSD1331 Rev 1.2, tables 19 to 21, and SSD1351 Rev 1.5, tables 13-2 to 13-5. Nanoseconds.
import { CHIP_OUTPUT, slopes } from "../../engine/limits.js";
import type { Chip, Limit } from "../../engine/types.js";

const row = (rule: string, symbol: string, min: number): Limit => ({ rule, symbol, min });
const data = (setup: number, hold: number) => [row("data-setup", "tDSW", setup), row("data-hold", "tDHW", hold)];
const address = (setup: number, hold: number) => [row("dc-setup", "tAS", setup), row("dc-hold", "tAH", hold)];
const serial = (cycle: number, phase: number, setup: number, hold: number) => [
  row("clock-cycle", "tcycle", cycle), row("clock-high", "tCLKH", phase), row("clock-low", "tCLKL", phase),
  row("cs-setup", "tCSS", setup), row("cs-hold", "tCSH", hold),
];
const output = (disable: number): Limit[] => [
  { rule: "read-access", symbol: "tACC", min: 140, interval: "readPulse" },
  { rule: "output-disable", symbol: "tOH", max: disable, hidden: CHIP_OUTPUT },
];
const intel = (cycle: number, hold: number, disable: number) => [
  row("write-cycle", "tcycle", cycle), row("write-pulse", "tPWLW", 60), row("write-idle", "tPWHW", 60),
  row("read-cycle", "tcycle", cycle), row("read-pulse", "tPWLR", 150), row("read-idle", "tPWHR", 60),
  row("cs-setup", "tCS", 0), row("cs-hold", "tCSF", 20), ...address(10, 0), ...data(40, hold), ...output(disable),
];
const motorola = (write: number, read: number, readPulse: number, readIdle: number) => [
  row("write-cycle", "tcycle", write), row("write-pulse", "PWCSL", 60), row("write-idle", "PWCSH", 60),
  row("read-cycle", "tcycle", read), row("read-pulse", "PWCSL", readPulse), row("read-idle", "PWCSH", readIdle), ...output(70),
];
const withReset = (reset: number) => (...limits: Limit[][]) => ({ limits: [...limits.flat(), ...slopes(15), row("reset-pulse", "t1", reset)] });
const [ssd1331, ssd1351] = [withReset(3000), withReset(2000)];

export const SSD1331_BUSES: Chip["buses"] = {
  spi4: ssd1331(serial(150, 75, 75, 60), address(40, 40), data(40, 40)),
  8080: ssd1331(intel(130, 10, 70)),
  6800: ssd1331(motorola(130, 200, 100, 100), address(0, 10), data(40, 10)),
};

export const SSD1351_BUSES: Chip["buses"] = {
  spi4: ssd1351(serial(220, 20, 20, 10), address(15, 42), data(15, 20)),
  spi3: ssd1351(serial(220, 20, 20, 44), data(15, 20)),
  8080: ssd1351(intel(300, 7, 46)),
  6800: ssd1351(motorola(300, 320, 120, 60), address(24, 0), data(40, 7)),
};
