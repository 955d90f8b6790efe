import type { Limit } from "../../../engine/types.js";

const reset: Limit = { rule: "reset-pulse", symbol: "t1", min: 3000 };

export const spi3: Limit[] = [
  { rule: "clock-cycle", symbol: "tcycle", min: 100 },
  { rule: "clock-high",  symbol: "tCLKH",  min: 20 },
  { rule: "clock-low",   symbol: "tCLKL",  min: 20 },
  { rule: "data-setup",  symbol: "tDSW",   min: 15 },
  { rule: "data-hold",   symbol: "tDHW",   min: 15 },
  { rule: "cs-setup",    symbol: "tCSS",   min: 20 },
  { rule: "cs-hold",     symbol: "tCSH",   min: 10 },
  reset,
];

export const spi4: Limit[] = [
  { rule: "dc-setup", symbol: "tAS", min: 15 },
  { rule: "dc-hold",  symbol: "tAH", min: 15 },
  ...spi3,
];

export const i2c: Limit[] = [
  { rule: "clock-cycle", symbol: "tcycle",  min: 2500 },
  { rule: "data-setup",  symbol: "tSD",     min: 100 },
  { rule: "data-hold",   symbol: "tHD",     min: 300 },
  { rule: "start-setup", symbol: "tSSTART", min: 600 },
  { rule: "start-hold",  symbol: "tHSTART", min: 600 },
  { rule: "stop-setup",  symbol: "tSSTOP",  min: 600 },
  { rule: "bus-free",    symbol: "tIDLE",   min: 1300 },
  reset,
];

export const parallel = (addressSetup: number): Limit[] => [
  { rule: "write-cycle", symbol: "tcycle write", min: 300 },
  { rule: "read-cycle",  symbol: "tcycle read",  min: 300 },
  { rule: "write-pulse", symbol: "tPWLW",        min: 60 },
  { rule: "read-pulse",  symbol: "tPWLR",        min: 120 },
  { rule: "write-idle",  symbol: "tPWHW",        min: 60 },
  { rule: "read-idle",   symbol: "tPWHR",        min: 60 },
  { rule: "dc-setup",    symbol: "tAS",          min: addressSetup },
  { rule: "dc-hold",     symbol: "tAH",          min: 0 },
  { rule: "data-setup",  symbol: "tDSW",         min: 40 },
  { rule: "data-hold",   symbol: "tDHW",         min: 7 },
  reset,
];
