import { CHIP_OUTPUT, UNSOURCED_I2C } from "../../../engine/limits.js";
import type { Limit } from "../../../engine/types.js";

// Pages 24 and 41. Every instruction but Clear takes no time.

const clear: Limit = { rule: "exec-time", symbol: "Clear", min: 6_200_000, interval: "execClear" };

export const parallel: Limit[] = [
  { rule: "write-cycle",    symbol: "tCY68 write", min: 500 },
  { rule: "read-cycle",     symbol: "tCY68 read",  min: 500 },
  { rule: "write-pulse",    symbol: "tPW68(W)",    min: 250 },
  { rule: "read-pulse",     symbol: "tPW68(R)",    min: 250 },
  { rule: "dc-setup",       symbol: "tAS68",       min: 20 },
  { rule: "dc-hold",        symbol: "tAH68",       min: 0 },
  { rule: "data-setup",     symbol: "tDS68",       min: 40 },
  { rule: "data-hold",      symbol: "tDH68",       min: 20 },
  { rule: "read-access",    symbol: "tACC68",      min: 180, interval: "readPulse" },
  { rule: "output-disable", symbol: "tOD68",       min: 10, hidden: CHIP_OUTPUT },
  clear,
];

export const backpack: Limit[] = [...UNSOURCED_I2C, clear];
