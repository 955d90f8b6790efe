import { CHIP_OUTPUT, slopes } from "../../../engine/limits.js";
import type { Bound, Chip, Limit } from "../../../engine/types.js";
import { OLED_ADDRESSES } from "../design.js";
import { supply } from "../limits.js";

// Sino Wealth SH1106 datasheet V2.2 and SH1107 datasheet V2.1, AC characteristics. Pairs are for these supplies.
export const SUPPLIES = [supply(1.65, 2.4), supply(2.4, 3.5)];

const DC: Limit[] = [
  { rule: "dc-setup",    symbol: "tSAS",  min: [300, 150] },
  { rule: "dc-hold",     symbol: "tSAH",  min: [300, 150] },
];

const SERIAL: Limit[] = [
  { rule: "clock-cycle", symbol: "tSCYC", min: [500, 250] },
  { rule: "clock-high",  symbol: "tSHW",  min: [200, 100] },
  { rule: "clock-low",   symbol: "tSLW",  min: [200, 100] },
  { rule: "data-setup",  symbol: "tSDS",  min: [200, 100] },
  { rule: "data-hold",   symbol: "tSDH",  min: [200, 100] },
  { rule: "cs-setup",    symbol: "tCSS",  min: [240, 120] },
  { rule: "cs-hold",     symbol: "tCSH",  min: [120, 60] },
  ...slopes([30, 15]),
];

const I2C: Limit[] = [
  { rule: "clock-cycle", symbol: "fSCL",      min: 2500 },
  { rule: "clock-low",   symbol: "TLOW",      min: 1300 },
  { rule: "clock-high",  symbol: "THIGH",     min: 600 },
  { rule: "data-setup",  symbol: "TSU:DATA",  min: 100 },
  { rule: "data-hold",   symbol: "THD:DATA",  max: 900, interval: "longestHold" },
  { rule: "start-setup", symbol: "TSU:START", min: 600 },
  { rule: "start-hold",  symbol: "THD:START", min: 600 },
  { rule: "stop-setup",  symbol: "TSU:STOP",  min: 600 },
  { rule: "bus-free",    symbol: "TBUF",      min: 1300 },
  ...slopes(300, ["TR", "TF"]),
];

type Figures = Record<"cycle" | "setup" | "pulse" | "readPulse" | "disable" | "slope" | "reset" | "recovery", Bound>;

function parallel(bus: 8 | 6, ns: Figures): Limit[] {
  const [active, idle] = bus === 8 ? ["tCCL", "tCCH"] : ["tEWH", "tEWL"];
  return [
    { rule: "write-cycle",    symbol: `tCYC${bus} write`, min: ns.cycle },
    { rule: "read-cycle",     symbol: `tCYC${bus} read`,  min: ns.cycle },
    { rule: "write-pulse",    symbol: `${active}W`,       min: ns.pulse },
    { rule: "read-pulse",     symbol: `${active}R`,       min: ns.readPulse },
    { rule: "write-idle",     symbol: `${idle}W`,         min: ns.pulse },
    { rule: "read-idle",      symbol: `${idle}R`,         min: ns.pulse },
    { rule: "dc-setup",       symbol: `tAS${bus}`,        min: 0 },
    { rule: "dc-hold",        symbol: `tAH${bus}`,        min: 0 },
    { rule: "data-setup",     symbol: `tDS${bus}`,        min: ns.setup },
    { rule: "data-hold",      symbol: `tDH${bus}`,        min: [30, 15] },
    { rule: "read-access",    symbol: `tACC${bus}`,       min: [280, 140], interval: "readPulse" },
    { rule: "output-disable", symbol: bus === 8 ? "tCH8" : "tOH6", max: ns.disable, hidden: CHIP_OUTPUT },
    ...slopes(ns.slope),
  ];
}

function buses(ns: Figures): Chip["buses"] {
  const reset: Limit[] = [
    { rule: "reset-pulse",    symbol: "tRW",      min: ns.reset },
    { rule: "reset-recovery", symbol: "tR reset", min: ns.recovery },
  ];
  return {
    i2c:  { limits: [...I2C, ...reset], addresses: OLED_ADDRESSES },
    spi4: { limits: [...DC, ...SERIAL, ...reset] },
    spi3: { limits: [...SERIAL, ...reset] },
    8080: { limits: [...parallel(8, ns), ...reset] },
    6800: { limits: [...parallel(6, ns), ...reset] },
  };
}

export const SH1106_BUSES = buses({ cycle: [600, 300], setup: [80, 40], pulse: [200, 100], readPulse: [240, 120], disable: [140, 70], slope: [30, 15], reset: [10_000, 5000], recovery: [2000, 1000] });
export const SH1107_BUSES = buses({ cycle: 300,        setup: 40,       pulse: 100,        readPulse: 120,        disable: 70,        slope: 15,       reset: 10_000,         recovery: 2000 });
