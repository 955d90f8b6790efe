import { CHIP_OUTPUT, UNSOURCED_I2C } from "../../../engine/limits.js";
import type { Limit } from "../../../engine/types.js";

// Pages 24, 40 and 41. Every instruction but Clear takes no time.

const clear: Limit = { rule: "exec-time", symbol: "Clear", min: 6_200_000, interval: "execClear" };

export const parallel = (bus: "80" | "68"): Limit[] => [
  { rule: "write-cycle",    symbol: `tCY${bus} write`, min: 500 },
  { rule: "read-cycle",     symbol: `tCY${bus} read`,  min: 500 },
  { rule: "write-pulse",    symbol: `tPW${bus}(W)`,    min: 250 },
  { rule: "read-pulse",     symbol: `tPW${bus}(R)`,    min: 250 },
  { rule: "dc-setup",       symbol: `tAS${bus}`,       min: 20 },
  { rule: "dc-hold",        symbol: `tAH${bus}`,       min: 0 },
  { rule: "data-setup",     symbol: `tDS${bus}`,       min: 40 },
  { rule: "data-hold",      symbol: `tDH${bus}`,       min: 20 },
  { rule: "read-access",    symbol: `tACC${bus}`,      min: 180, interval: "readPulse" },
  { rule: "output-disable", symbol: `tOD${bus}`,       min: 10, hidden: CHIP_OUTPUT },
  clear,
];

export const backpack: Limit[] = [...UNSOURCED_I2C, clear];
