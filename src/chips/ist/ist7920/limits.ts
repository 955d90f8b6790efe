import { SUPPLY_RAMP, slopes } from "../../../engine/limits.js";
import type { Limit } from "../../../engine/types.js";
import { istBuses, parallel, serial } from "../limits.js";

const reset: Limit[] = [
  { rule: "reset-pulse",    symbol: "tRW", min: 2000 },
  { rule: "reset-recovery", symbol: "tR",  min: 2000 },
  { rule: "power-to-reset", symbol: "t",   min: 0, hidden: SUPPLY_RAMP },
];

const strobe = { writeCycle: 1000, readCycle: 1500, readPulse: 500, access: 300 };

const spi = [
  ...serial({ cycle: 260, high: 130, low: 100 }, { cycle: 700, high: 200, low: 470 }),
  ...slopes(15, ["tr", "tf"], { marks: "10-90" }),
  ...reset,
];

const i2c: Limit[] = [
  { rule: "clock-cycle", symbol: "1/fSCL",  min: 2500 },
  { rule: "clock-low",   symbol: "tLOW",    min: 1300 },
  { rule: "clock-high",  symbol: "tHIGH",   min: 600 },
  { rule: "data-setup",  symbol: "tSU;DAT", min: 100 },
  { rule: "data-hold",   symbol: "tHD;DAT", max: 900, interval: "longestHold" },
  { rule: "start-setup", symbol: "tSU;STA", min: 600 },
  { rule: "start-hold",  symbol: "tHD;STA", min: 600 },
  { rule: "stop-setup",  symbol: "tSU;STO", min: 600 },
  ...slopes(20, ["tr", "tf"]),
  ...reset,
];

export const buses = istBuses(spi, i2c, (bus) => [...parallel(bus, strobe), ...reset]);
