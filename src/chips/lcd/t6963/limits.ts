import { CHIP_OUTPUT } from "../../../engine/limits.js";
import type { Limit } from "../../../engine/types.js";

// T6963C datasheet of 2002-01-07, "Bus Timing". Reset takes 5 clocks and a byte 16 (page 5), at 5.5 MHz at the fastest.

export const limits: Limit[] = [
  { rule: "dc-setup",       symbol: "tCDS",   min: 100, interval: "dcToLatch" },
  { rule: "dc-hold",        symbol: "tCDH",   min: 10 },
  { rule: "write-pulse",    symbol: "tWR",    min: 80 },
  { rule: "read-pulse",     symbol: "tRD",    min: 80 },
  { rule: "data-setup",     symbol: "tDS",    min: 80 },
  { rule: "data-hold",      symbol: "tDH",    min: 40 },
  { rule: "read-access",    symbol: "tACC",   min: 150, interval: "readPulse" },
  { rule: "output-disable", symbol: "tOH",    max: 50, hidden: CHIP_OUTPUT },
  { rule: "write-cycle",    symbol: "16/fOSC", min: 2909, interval: "execCommand" },
  { rule: "reset-pulse",    symbol: "5/fOSC", min: 909 },
];
