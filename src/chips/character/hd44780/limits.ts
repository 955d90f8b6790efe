import { CHIP_OUTPUT, SUPPLY_RAMP, slopes, UNSOURCED_I2C } from "../../../engine/limits.js";
import type { Limit } from "../../../engine/types.js";
import { executionTimes } from "../execution.js";

// Pairs are for 4.5-5.5 V and 2.7-4.5 V.

const execution = executionTimes(1_520_000, 37_000, 37_000);

export const parallel: Limit[] = [
  { rule: "write-cycle", symbol: "tcycE write", min: [500, 1000] },
  { rule: "read-cycle",  symbol: "tcycE read",  min: [500, 1000] },
  { rule: "write-pulse", symbol: "PWEH write",  min: [230, 450] },
  { rule: "read-pulse",  symbol: "PWEH read",   min: [230, 450] },
  { rule: "dc-setup",    symbol: "tAS",         min: [40, 60] },
  { rule: "dc-hold",     symbol: "tAH",         min: [10, 20] },
  { rule: "data-setup",  symbol: "tDSW",        min: [80, 195] },
  { rule: "data-hold",   symbol: "tH",          min: 10 },
  { rule: "read-access", symbol: "tDDR",        min: [160, 360], interval: "readPulse" },
  { rule: "read-hold",   symbol: "tDHR",        min: 5, hidden: CHIP_OUTPUT },
  ...slopes([20, 25], ["tEr", "tEf"], { pins: ["e"] }),
  { rule: "supply-rise", symbol: "trCC",        max: 10_000_000, hidden: SUPPLY_RAMP },
  { rule: "supply-off",  symbol: "tOFF",        min: 1_000_000, hidden: SUPPLY_RAMP },
  ...execution,
];

/** The I2C side belongs to the expander, and backpacks carry expanders of several ratings. */
export const backpack: Limit[] = [...UNSOURCED_I2C, ...execution];
export const shiftRegister: Limit[] = [{ rule: "clock-cycle", symbol: "-", min: null }, ...execution];
