import { slopes } from "../../../engine/limits.js";
import type { Limit } from "../../../engine/types.js";
import { executionTimes } from "../execution.js";
import { I2C_LIMITS } from "../limits.js";

// Pairs are for 5 V and 3 V.

const execution = executionTimes(1_530_000, 39_000, 43_000);

export const spi3: Limit[] = [
  { rule: "clock-cycle", symbol: "tSCYC", min: [100, 200] },
  { rule: "clock-high",  symbol: "tSHW",  min: 20 },
  { rule: "clock-low",   symbol: "tSLW",  min: 160 },
  { rule: "data-setup",  symbol: "tSDS",  min: 10 },
  { rule: "data-hold",   symbol: "tSDH",  min: 10 },
  { rule: "cs-setup",    symbol: "tCSS",  min: 20 },
  { rule: "cs-hold",     symbol: "tCSH",  min: [350, 200] },
  ...slopes(20, ["tr", "tf"], { pins: ["scl"] }),
  ...execution,
];

export const i2c: Limit[] = [...I2C_LIMITS, ...execution];
