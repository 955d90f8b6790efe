import { slopes } from "../../../engine/limits.js";
import type { Limit } from "../../../engine/types.js";

// Specification LCP-1109027, tables 6-3-1 and 6-3-2.

export const LS013B4DN04_LIMITS: Limit[] = [
  { rule: "clock-cycle", symbol: "1/fSCLK", min: 1000 },
  { rule: "clock-high",  symbol: "twSCLKH", min: 450 },
  { rule: "clock-low",   symbol: "twSCLKL", min: 450 },
  { rule: "data-setup",  symbol: "tsSI",    min: 380 },
  { rule: "data-hold",   symbol: "thSI",    min: 440 },
  { rule: "cs-setup",    symbol: "tsSCS",   min: 6000 },
  { rule: "cs-hold",     symbol: "thSCS",   min: 2000 },
  { rule: "cs-idle",     symbol: "twSCSL",  min: 2000, interval: "deselected" },
  ...slopes(50, ["tr", "tf"], { marks: "10-90" }),
];
