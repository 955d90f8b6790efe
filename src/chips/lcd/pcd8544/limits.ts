import { SUPPLY_RAMP, slopes } from "../../../engine/limits.js";
import type { Limit } from "../../../engine/types.js";

// PCD8544 product specification of 1999-04-12, section 12.

export const serial: Limit[] = [
  { rule: "clock-cycle",    symbol: "Tcy",      min: 250 },
  { rule: "clock-high",     symbol: "tWH1",     min: 100 },
  { rule: "clock-low",      symbol: "tWL1",     min: 100 },
  { rule: "cs-setup",       symbol: "tsu2",     min: 60 },
  { rule: "cs-hold",        symbol: "th2",      min: 100 },
  { rule: "cs-idle",        symbol: "tWH2",     min: 100, interval: "deselected" },
  { rule: "cs-start-hold",  symbol: "th5",      min: 100, interval: "clockToSelect" },
  { rule: "dc-setup",       symbol: "tsu3",     min: 100 },
  { rule: "dc-hold",        symbol: "th3",      min: 100 },
  { rule: "data-setup",     symbol: "tsu4",     min: 100 },
  { rule: "data-hold",      symbol: "th4",      min: 100 },
  { rule: "reset-pulse",    symbol: "tWL(RES)", min: 100 },
  { rule: "power-to-reset", symbol: "tVHRL",    max: 30e6, hidden: SUPPLY_RAMP },
  ...slopes(10, ["tr", "tf"]),
];
