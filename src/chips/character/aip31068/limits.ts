import { slopes } from "../../../engine/limits.js";
import type { Limit } from "../../../engine/types.js";

// Pairs are for 5 V and 3 V.

const execution: Limit[] = [
  { rule: "exec-time", symbol: "Clear, Home", min: 1_530_000, interval: "execClear" },
  { rule: "exec-time", symbol: "commands",    min: 39_000,    interval: "execCommand" },
  { rule: "exec-time", symbol: "data write",  min: 43_000,    interval: "execData" },
];

export const spi3: Limit[] = [
  { rule: "clock-cycle", symbol: "tSCYC", min: [100, 200] },
  { rule: "clock-high",  symbol: "tSHW",  min: 20 },
  { rule: "clock-low",   symbol: "tSLW",  min: 160 },
  { rule: "data-setup",  symbol: "tSDS",  min: 10 },
  { rule: "data-hold",   symbol: "tSDH",  min: 10 },
  { rule: "cs-setup",    symbol: "tCSS",  min: 20 },
  { rule: "cs-hold",     symbol: "tCSH",  min: [350, 200] },
  ...slopes(20, ["tr", "tf"]),
  ...execution,
];

export const i2c: Limit[] = [
  { rule: "clock-cycle", symbol: "1/fSCLK", min: 2500 },
  { rule: "clock-high",  symbol: "tHIGH",   min: 600 },
  { rule: "clock-low",   symbol: "tLOW",    min: 1300 },
  { rule: "data-setup",  symbol: "tSU:DAT", min: [100, 180] },
  { rule: "data-hold",   symbol: "tHD:DAT", max: 900, interval: "longestHold" },
  { rule: "start-setup", symbol: "tSU:STA", min: 600 },
  { rule: "start-hold",  symbol: "tHD:STA", min: 600 },
  { rule: "stop-setup",  symbol: "tSU:STO", min: 600 },
  { rule: "bus-free",    symbol: "tBUF",    min: 1300 },
  ...slopes(300, ["tr", "tf"]),
  ...execution,
];
