import { CHIP_OUTPUT, SUPPLY_RAMP, slopes } from "../../../engine/limits.js";
import type { Limit } from "../../../engine/types.js";
import { executionTimes } from "../execution.js";
import { I2C_LIMITS } from "../limits.js";

// Pages 20 and 44 to 47. Pairs are for 4.5-5.5 V and 2.7-4.5 V.

const everyBus: Limit[] = [
  { rule: "reset-pulse", symbol: "tL",   min: 100_000 },
  { rule: "supply-rise", symbol: "trcc", max: 10_000_000, hidden: SUPPLY_RAMP },
  { rule: "supply-off",  symbol: "tOFF", min: 1_000_000, hidden: SUPPLY_RAMP },
  // At the usual oscillator of 540 kHz.
  ...executionTimes(760_000, 18_500, 18_500),
];

export const i2c: Limit[] = [...I2C_LIMITS, ...everyBus];

export const spi4: Limit[] = [
  { rule: "clock-cycle", symbol: "tSCYC", min: [100, 200] },
  { rule: "clock-high",  symbol: "tSHW",  min: 20 },
  { rule: "clock-low",   symbol: "tSLW",  min: [120, 160] },
  { rule: "dc-setup",    symbol: "tSAS",  min: 10 },
  { rule: "dc-hold",     symbol: "tSAH",  min: [150, 250] },
  { rule: "data-setup",  symbol: "tSDS",  min: 10 },
  { rule: "data-hold",   symbol: "tSDH",  min: [20, 10] },
  { rule: "cs-setup",    symbol: "tCSS",  min: 20 },
  { rule: "cs-hold",     symbol: "tCSH",  min: [200, 350] },
  ...slopes(20, ["tr", "tf"], { pins: ["scl"] }),
  ...everyBus,
];

export const parallel: Limit[] = [
  { rule: "write-cycle",    symbol: "tCYC6 write", min: [280, 400] },
  { rule: "read-cycle",     symbol: "tCYC6 read",  min: [280, 400] },
  { rule: "write-pulse",    symbol: "tEWH write",  min: [120, 200] },
  { rule: "read-pulse",     symbol: "tEWH read",   min: [120, 200] },
  { rule: "write-idle",     symbol: "tEWL write",  min: [130, 150] },
  { rule: "read-idle",      symbol: "tEWL read",   min: [130, 150] },
  { rule: "dc-setup",       symbol: "tAW6",        min: 20 },
  { rule: "dc-hold",        symbol: "tAH6",        min: 20 },
  { rule: "data-setup",     symbol: "tDS6",        min: [80, 100] },
  { rule: "data-hold",      symbol: "tDH6",        min: [20, 40] },
  { rule: "read-access",    symbol: "tACC6",       min: [400, 500], interval: "readPulse" },
  { rule: "output-disable", symbol: "tOH6",        min: [150, 300], hidden: CHIP_OUTPUT },
  ...slopes(20, ["tr", "tf"], { pins: ["e"] }),
  ...everyBus,
];
