import { slopes } from "../../engine/limits.js";
import type { Limit } from "../../engine/types.js";

const FASTEST_EDGE = "This is a minimum edge time, and only the slowest edge of a capture is measured.";

/** The AiP31068 and the ST7032 print the same table. Pairs are for 5 V and 3 V. */
export const I2C_LIMITS: Limit[] = [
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
  { rule: "rise-time",   symbol: "tr min",  min: 20, hidden: FASTEST_EDGE },
  { rule: "fall-time",   symbol: "tf min",  min: 20, hidden: FASTEST_EDGE },
];
