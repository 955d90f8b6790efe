import { slopes } from "../../../engine/limits.js";
import type { Limit, Stated } from "../../../engine/types.js";

type Figures = Record<"cycle" | "phase" | "setup" | "hold" | "idle", number>;

const table = (ns: Figures, stated = (figure: number): Stated => figure): Limit[] => [
  { rule: "clock-cycle", symbol: "1/fSCLK", min: stated(ns.cycle) },
  { rule: "clock-high",  symbol: "twSCLKH", min: stated(ns.phase) },
  { rule: "clock-low",   symbol: "twSCLKL", min: stated(ns.phase) },
  { rule: "data-setup",  symbol: "tsSI",    min: stated(ns.setup) },
  { rule: "data-hold",   symbol: "thSI",    min: stated(ns.hold) },
  { rule: "cs-setup",    symbol: "tsSCS",   min: stated(6000) },
  { rule: "cs-hold",     symbol: "thSCS",   min: stated(2000) },
  { rule: "cs-idle",     symbol: "twSCSL",  min: stated(ns.idle), interval: "deselected" },
  ...slopes(stated(50), ["tr", "tf"], { marks: "10-90" }),
];

/** Specification LCP-1109027, tables 6-3-1 and 6-3-2. */
export const LS013B4DN04_LIMITS = table({ cycle: 1000, phase: 450, setup: 380, hold: 440, idle: 2000 });

/** Specification LD-29Y03, tables 6-3-1 and 6-3-2. The other parts' are not at hand. */
export const SHARP_LIMITS = table({ cycle: 909, phase: 404.55, setup: 250, hold: 350, idle: 6000 }, (figure) => ({ ls011b7dh03: figure, "other parts": null }));
