import { slopes } from "../../../engine/limits.js";
import type { Chip, Limit } from "../../../engine/types.js";
import { SITRONIX_ADDRESSES, sitronixParallel, sitronixReset, sitronixSpi3, sitronixSpi4 } from "../limits.js";

// ST75256 ver 1.6, section 14.

const reset = sitronixReset(1e6);
const serial = { cycle: 80, phase: 30, setup: 20, hold: 20, csSetup: 20, csHold: 20 };
const parallel = {
  dcSetup: 20, dcHold: 0,
  writeCycle: 160, writePulse: 70, writeIdle: 70,
  readCycle: 400, readPulse: 180, readIdle: 180,
  dataSetup: 15, dataHold: 15, access: 100, release: 110,
};

const i2c: Limit[] = [
  { rule: "clock-cycle", symbol: "1/fSCL",   min: 2500 },
  { rule: "clock-low",   symbol: "tLOW",     min: 1300 },
  { rule: "clock-high",  symbol: "tHIGH",    min: 600 },
  { rule: "data-setup",  symbol: "tSU;Data", min: 100 },
  { rule: "data-hold",   symbol: "tHD;Data", max: 900, interval: "longestHold" },
  { rule: "start-setup", symbol: "tSU;STA",  min: 600 },
  { rule: "start-hold",  symbol: "tHD;STA",  min: 600 },
  { rule: "stop-setup",  symbol: "tSU;STO",  min: 600 },
  { rule: "bus-free",    symbol: "tBUF",     min: 100 },
  ...slopes(300, ["tr", "tf"]),
];

export const buses: Chip["buses"] = {
  spi4: { limits: [...sitronixSpi4(serial), { rule: "cs-idle", symbol: "tCHW", min: 0, interval: "deselected" }, ...reset] },
  spi3: { limits: [...sitronixSpi3(serial), ...reset] },
  i2c:  { limits: [...i2c, ...reset], addresses: SITRONIX_ADDRESSES },
  8080: { limits: [...sitronixParallel("8", parallel), ...reset] },
  6800: { limits: [...sitronixParallel("6", parallel), ...reset] },
};
