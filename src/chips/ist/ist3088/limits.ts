import { CHIP_OUTPUT, slopes } from "../../../engine/limits.js";
import type { Limit } from "../../../engine/types.js";

const reset: Limit[] = [
  { rule: "reset-pulse",    symbol: "tRW", min: 2000 },
  { rule: "reset-recovery", symbol: "tR",  min: 10_000_000 },
];

/** The two tables have the same figures under different symbols. */
export function parallel(bus: "8080" | "6800"): Limit[] {
  const symbol = (intel: string, motorola: string) => (bus === "8080" ? intel : motorola);
  return [
    { rule: "write-cycle", symbol: symbol("tCYCW", "tCYCE write"), min: 350 },
    { rule: "read-cycle",  symbol: symbol("tCYCR", "tCYCE read"),  min: 500 },
    { rule: "write-pulse", symbol: symbol("PWLW", "PWEH write"),   min: 170 },
    { rule: "read-pulse",  symbol: symbol("PWLR", "PWEH read"),    min: 250 },
    { rule: "write-idle",  symbol: symbol("PWHW", "PWEL write"),   min: 180 },
    { rule: "read-idle",   symbol: symbol("PWHR", "PWEL read"),    min: 250 },
    { rule: "dc-setup",    symbol: symbol("tAS", "tASE"),          min: 50 },
    { rule: "dc-hold",     symbol: symbol("tAH", "tAHE"),          min: 20 },
    { rule: "data-setup",  symbol: symbol("tDSW", "tDSWE"),        min: 70 },
    { rule: "data-hold",   symbol: symbol("tH", "tHE"),            min: 60 },
    { rule: "read-access", symbol: symbol("tDDR", "tDDRE"),        min: 200, interval: "readPulse" },
    { rule: "read-hold",   symbol: symbol("tDHR", "tDHRE"),        min: 5, hidden: CHIP_OUTPUT },
    ...slopes(15, ["tr", "tf"], { pins: ["wr", "rd", "e"] }),
    ...reset,
  ];
}

export const spi4: Limit[] = [
  { rule: "clock-cycle", symbol: "tCYS", min: 250 },
  { rule: "clock-high",  symbol: "tWHS", min: 125 },
  { rule: "clock-low",   symbol: "tWLS", min: 125 },
  { rule: "dc-setup",    symbol: "tASS", min: 110 },
  { rule: "dc-hold",     symbol: "tAHS", min: 110 },
  { rule: "data-setup",  symbol: "tDSS", min: 110 },
  { rule: "data-hold",   symbol: "tDHS", min: 110 },
  { rule: "cs-setup",    symbol: "tCSS", min: 110 },
  { rule: "cs-hold",     symbol: "tCHS", min: 110 },
  ...reset,
];
