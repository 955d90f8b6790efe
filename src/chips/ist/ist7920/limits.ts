import { CHIP_OUTPUT, SUPPLY_RAMP, slopes } from "../../../engine/limits.js";
import type { Limit } from "../../../engine/types.js";

const reset: Limit[] = [
  { rule: "reset-pulse",    symbol: "tRW", min: 2000 },
  { rule: "reset-recovery", symbol: "tR",  min: 2000 },
  { rule: "power-to-reset", symbol: "t",   min: 0, hidden: SUPPLY_RAMP },
];

export const parallel = (bus: "80" | "68"): Limit[] => [
  { rule: "dc-setup",       symbol: `tAS${bus}`,        min: 0 },
  { rule: "dc-hold",        symbol: `tAH${bus}`,        min: 0 },
  { rule: "write-cycle",    symbol: `tCY${bus} write`,  min: 1000 },
  { rule: "read-cycle",     symbol: `tCY${bus} read`,   min: 1500 },
  { rule: "write-pulse",    symbol: `tPW${bus} write`,  min: 150 },
  { rule: "read-pulse",     symbol: `tPW${bus} read`,   min: 500 },
  { rule: "data-setup",     symbol: `tDS${bus}`,        min: 60 },
  { rule: "data-hold",      symbol: `tDH${bus}`,        min: 0 },
  { rule: "read-access",    symbol: `tACC${bus}`,       min: 300, interval: "readPulse" },
  { rule: "output-disable", symbol: `tOD${bus}`,        max: 10, hidden: CHIP_OUTPUT },
  ...reset,
];

export const spi3: Limit[] = [
  { rule: "clock-cycle", symbol: "tCYS",      min: 260 },
  { rule: "clock-high",  symbol: "tWHS",      min: 130 },
  { rule: "clock-low",   symbol: "tWLS",      min: 100 },
  { rule: "clock-cycle", symbol: "tCYS read", min: 700, interval: "readCycle" },
  { rule: "clock-high",  symbol: "tWHS read", min: 200, interval: "readPulse" },
  { rule: "clock-low",   symbol: "tWLS read", min: 470, interval: "readIdle" },
  { rule: "data-setup",  symbol: "tDSS",      min: 45 },
  { rule: "data-hold",   symbol: "tDHS",      min: 45 },
  { rule: "cs-setup",    symbol: "tCSS",      min: 90 },
  { rule: "cs-hold",     symbol: "tCHS",      min: 90 },
  ...slopes(15, ["tr", "tf"], { marks: "10-90" }),
  ...reset,
];

export const spi4: Limit[] = [
  { rule: "dc-setup", symbol: "tASS", min: 45 },
  { rule: "dc-hold",  symbol: "tAHS", min: 45 },
  ...spi3,
];

export const i2c: Limit[] = [
  { rule: "clock-cycle", symbol: "1/fSCL",  min: 2500 },
  { rule: "clock-low",   symbol: "tLOW",    min: 1300 },
  { rule: "clock-high",  symbol: "tHIGH",   min: 600 },
  { rule: "data-setup",  symbol: "tSU;DAT", min: 100 },
  { rule: "data-hold",   symbol: "tHD;DAT", max: 900, interval: "longestHold" },
  { rule: "start-setup", symbol: "tSU;STA", min: 600 },
  { rule: "start-hold",  symbol: "tHD;STA", min: 600 },
  { rule: "stop-setup",  symbol: "tSU;STO", min: 600 },
  ...slopes(20, ["tr", "tf"]),
  ...reset,
];
