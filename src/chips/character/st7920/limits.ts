import { CHIP_OUTPUT, SUPPLY_RAMP, slopes } from "../../../engine/limits.js";
import type { Limit } from "../../../engine/types.js";
import { executionTimes } from "../execution.js";

// Pages 16, 36 and 40 to 43. Pairs are for 4.5 V and 2.7 V.

const everyBus: Limit[] = [
  { rule: "reset-pulse", symbol: "Trw",  min: 10_000 },
  { rule: "reset-start", symbol: "Tres", min: 50, hidden: SUPPLY_RAMP },
  ...executionTimes(1_600_000, 72_000, 72_000, "Clear"),
];

export const serial: Limit[] = [
  { rule: "clock-cycle", symbol: "TSCYC", min: [400, 600] },
  { rule: "clock-high",  symbol: "TSHW",  min: [200, 300] },
  { rule: "clock-low",   symbol: "TSLW",  min: [200, 300] },
  { rule: "data-setup",  symbol: "TSDS",  min: 40 },
  { rule: "data-hold",   symbol: "TSDH",  min: 40 },
  { rule: "cs-setup",    symbol: "TCSS",  min: 60 },
  { rule: "cs-hold",     symbol: "TCSH",  min: 60 },
  ...everyBus,
];

export const parallel: Limit[] = [
  { rule: "write-cycle", symbol: "TC write",  min: [1200, 1800] },
  { rule: "read-cycle",  symbol: "TC read",   min: [1200, 1800] },
  { rule: "write-pulse", symbol: "TPW write", min: [140, 160] },
  { rule: "read-pulse",  symbol: "TPW read",  min: [140, 320] },
  { rule: "dc-setup",    symbol: "TAS",       min: 10, interval: "dcToLatch" },
  { rule: "dc-hold",     symbol: "TAH",       min: 20 },
  { rule: "data-setup",  symbol: "TDSW",      min: 40 },
  { rule: "data-hold",   symbol: "TH write",  min: 20 },
  { rule: "read-access", symbol: "TDDR",      min: [100, 260], interval: "readPulse" },
  { rule: "read-hold",   symbol: "TH read",   min: 20, hidden: CHIP_OUTPUT },
  ...slopes(25, ["TR", "TF"], { pins: ["e"] }),
  ...everyBus,
];
