import { SUPPLY_RAMP, slopes } from "../../../engine/limits.js";
import type { Limit } from "../../../engine/types.js";
import { istBuses, parallel, serial } from "../limits.js";

const reset: Limit[] = [
  { rule: "reset-pulse",    symbol: "tRW", min: 50_000 },
  { rule: "reset-recovery", symbol: "tR",  min: 50_000 },
  { rule: "power-to-reset", symbol: "t1",  min: 0, hidden: SUPPLY_RAMP },
];

const resetAndSelect: Limit[] = [
  ...reset,
  { rule: "deselect-to-reset", symbol: "t2",   min: 0, interval: "deselectToRelease" },
  { rule: "reset-recovery",    symbol: "tCSH", min: 50_000, interval: "resetToSelect" },
];

const strobe = { writeCycle: 300, readCycle: 500, readPulse: 250, access: 140 };

const spi = [...serial({ cycle: 200, high: 90, low: 90 }), ...slopes(15, ["tr", "tf"]), ...resetAndSelect];

const i2c: Limit[] = [
  { rule: "clock-cycle", symbol: "1/fSCL",  min: 2500 },
  { rule: "clock-low",   symbol: "tLOW",    min: 1000 },
  { rule: "clock-high",  symbol: "tHIGH",   min: 400 },
  { rule: "data-setup",  symbol: "tSU;DAT", min: 500 },
  { rule: "data-hold",   symbol: "tHD;DAT", min: 250 },
  { rule: "start-setup", symbol: "tSU;STA", min: 600 },
  { rule: "start-hold",  symbol: "tHD;STA", min: 1400 },
  { rule: "stop-setup",  symbol: "tSU;STO", min: 700 },
  { rule: "bus-free",    symbol: "tBUF",    min: 800 },
  ...slopes(15, ["tr", "tf"]),
  ...reset,
];

export const buses = istBuses(spi, i2c, (bus) => [...parallel(bus, strobe), ...resetAndSelect]);
