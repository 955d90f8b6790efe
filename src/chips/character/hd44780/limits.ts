import { UNSOURCED_I2C } from "../../../engine/limits.js";
import type { Limit } from "../../../engine/types.js";

// Pairs are for 4.5-5.5 V and 2.7-4.5 V.

const execution: Limit[] = [
  { rule: "exec-time", symbol: "Clear, Home", min: 1_520_000, interval: "execClear" },
  { rule: "exec-time", symbol: "commands",    min: 37_000,    interval: "execCommand" },
  { rule: "exec-time", symbol: "data write",  min: 37_000,    interval: "execData" },
];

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
  ...execution,
];

/** The I2C side belongs to the expander, and backpacks carry expanders of several ratings. */
export const backpack: Limit[] = [...UNSOURCED_I2C, ...execution];
