import { CHIP_OUTPUT, SUPPLY_RAMP, slopes } from "../../../engine/limits.js";
import type { Limit } from "../../../engine/types.js";

// Pairs are for 5 V and 3 V.

const common: Limit[] = [...slopes(15, ["tr", "tf"]), { rule: "reset-recovery", symbol: "tR", min: 10_000, hidden: SUPPLY_RAMP }];

const parallel = (bus: "6" | "8"): Limit[] => [
  { rule: "write-cycle", symbol: `tCYC${bus} write`, min: [500, 1000] },
  { rule: "read-cycle",  symbol: `tCYC${bus} read`,  min: [500, 1000] },
  { rule: "dc-setup",    symbol: `tAW${bus}`,        min: [20, 40] },
  { rule: "dc-hold",     symbol: `tAH${bus}`,        min: [20, 40] },
  { rule: "dc-setup",    symbol: `tAW${bus} CS`,     min: [20, 40], interval: "selectBeforeStrobe" },
  { rule: "dc-hold",     symbol: `tAH${bus} CS`,     min: [20, 40], interval: "selectAfterStrobe" },
  { rule: "data-setup",  symbol: `tDS${bus}`,        min: [80, 160] },
  { rule: "data-hold",   symbol: `tDH${bus}`,        min: [20, 40] },
  { rule: "read-access", symbol: `tACC${bus}`,       min: [90, 180], interval: "readPulse" },
  { rule: "read-hold",   symbol: `tOH${bus}`,        max: [60, 120], hidden: CHIP_OUTPUT },
  ...common,
];

export const motorola: Limit[] = [
  { rule: "write-pulse", symbol: "tEW write", min: [80, 160] },
  { rule: "read-pulse",  symbol: "tEW read",  min: [100, 200] },
  ...parallel("6"),
];

export const intel: Limit[] = [
  { rule: "write-pulse", symbol: "tCC8 write", min: [100, 200] },
  { rule: "read-pulse",  symbol: "tCC8 read",  min: [100, 200] },
  ...parallel("8"),
];

export const serial: Limit[] = [
  { rule: "clock-cycle", symbol: "tCYCS",      min: [500, 1000] },
  { rule: "clock-high",  symbol: "tCLHS",      min: [200, 400] },
  { rule: "clock-low",   symbol: "tCLLS",      min: [200, 400] },
  { rule: "clock-cycle", symbol: "tCYCS read", min: [500, 1000], interval: "readCycle" },
  { rule: "clock-high",  symbol: "tCLHS read", min: [200, 400], interval: "readPulse" },
  { rule: "clock-low",   symbol: "tCLLS read", min: [200, 400], interval: "readIdle" },
  { rule: "cs-setup",    symbol: "tCSS",       min: [50, 100] },
  { rule: "cs-hold",     symbol: "tCHS",       min: [400, 800] },
  { rule: "dc-setup",    symbol: "tASS",       min: [120, 240] },
  { rule: "dc-hold",     symbol: "tAHS",       min: [200, 400] },
  { rule: "data-setup",  symbol: "tDSS",       min: [120, 240] },
  { rule: "data-hold",   symbol: "tDHS",       min: [50, 100] },
  { rule: "read-access", symbol: "tDDS",       min: [90, 180], interval: "readIdle" },
  { rule: "read-hold",   symbol: "tOHS",       max: [60, 120], hidden: CHIP_OUTPUT },
  ...common,
];
