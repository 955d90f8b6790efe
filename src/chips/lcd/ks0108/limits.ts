import { CHIP_OUTPUT, SUPPLY_RAMP, slopes } from "../../../engine/limits.js";
import type { Limit } from "../../../engine/types.js";

// KS0108B, "MPU Interface" and table 1. Busy lasts 1 to 3 clocks (page 12) of 2.5 to 20 us (page 6).
// The NT7108C (rev 0.12, pages 9, 16 and 18) differs only in tDSU.

export const limits: Limit[] = [
  { rule: "write-cycle",    symbol: "tC write",  min: 1000 },
  { rule: "read-cycle",     symbol: "tC read",   min: 1000 },
  { rule: "write-pulse",    symbol: "tWH write", min: 450 },
  { rule: "read-pulse",     symbol: "tWH read",  min: 450 },
  { rule: "write-idle",     symbol: "tWL write", min: 450 },
  { rule: "read-idle",      symbol: "tWL read",  min: 450 },
  { rule: "dc-setup",       symbol: "tASU",      min: 140 },
  { rule: "dc-hold",        symbol: "tAH",       min: 10 },
  { rule: "data-setup",     symbol: "tDSU",      min: { ks0108b: 200, nt7108: 140 } },
  { rule: "data-hold",      symbol: "tDHW",      min: 10 },
  { rule: "read-access",    symbol: "tD",        min: 320, interval: "readPulse" },
  { rule: "output-disable", symbol: "tDHR",      min: 20, hidden: CHIP_OUTPUT },
  { rule: "reset-pulse",    symbol: "tRS",       min: 1000, hidden: SUPPLY_RAMP },
  { rule: "exec-time",      symbol: "TBusy",     min: 2500, interval: "execCommand" },
  ...slopes(25, ["tR", "tF"], { pins: ["e"] }),
];
