import type { Limit } from "../../engine/types.js";

// The WS2812 has 350 and 700 ns, the WS2812B 400 and 800 ns, and the SK6812 300 and 600 ns, each within 150 ns.
// The wire does not tell them apart, so a width fails only if it suits none.

export const WS2812_LIMITS: Limit[] = [
  { rule: "clock-cycle", symbol: "TH+TL", min: 650 },
  { rule: "zero-high",   symbol: "T0H",   min: 150 },
  { rule: "zero-high",   symbol: "T0H",   max: 550, interval: "longestZero" },
  { rule: "one-high",    symbol: "T1H",   min: 450 },
  { rule: "one-high",    symbol: "T1H",   max: 950, interval: "longestOne" },
  { rule: "latch-time",  symbol: "RES",   min: 50_000 },
];
