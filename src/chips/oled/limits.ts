import { CHIP_OUTPUT, slopes, UNSOURCED_DC, UNSOURCED_I2C, UNSOURCED_PARALLEL, UNSOURCED_SPI } from "../../engine/limits.js";
import type { Bound, Chip, Limit } from "../../engine/types.js";
import { OLED_ADDRESSES } from "./design.js";

// Solomon Systech's AC tables have the same rows on every chip. These are the SSD1306's figures (datasheet rev 1.1,
// tables 13-2 to 13-6), in nanoseconds; another chip gives those of its own that differ.

const SERIAL   = { tcycle: 100, tAS: 15, tAH: 15, tCSS: 20, tCSH: 10, tDSW: 15, tDHW: 15, tCLKL: 20, tCLKH: 20 };
const PARALLEL = { tcycle: 300, tAS: 10, tAH: 0, tDSW: 40, tDHW: 7, tACC: 140, tOH: 70, readPulse: 120, readIdle: 60 };

type Figures<Table> = { [Symbol in keyof Table | "tDW" | "readCycle"]?: Bound };

/** The chip's own figures, and the buses that it has, the usual one first. */
interface SolomonFigures {
  /** The reset pulse of the AC table, not the power-on flow's; and the longest rise or fall on any bus but I2C. */
  tRES?: Bound;
  slope?: number;
  /** How long the chip takes to finish a reset, where the table says. */
  resetTime?: number;
  i2c?: true;
  spi4?: Figures<typeof SERIAL>;
  spi3?: Figures<typeof SERIAL>;
  8080?: Figures<typeof PARALLEL>;
  6800?: Figures<typeof PARALLEL>;
}

const I2C: Limit[] = [
  { rule: "clock-cycle", symbol: "tcycle",  min: 2500 },
  { rule: "data-setup",  symbol: "tSD",     min: 100 },
  { rule: "data-hold",   symbol: "tHD",     min: 300 },
  { rule: "start-setup", symbol: "tSSTART", min: 600 },
  { rule: "start-hold",  symbol: "tHSTART", min: 600 },
  { rule: "stop-setup",  symbol: "tSSTOP",  min: 600 },
  { rule: "bus-free",    symbol: "tIDLE",   min: 1300 },
  ...slopes(300),
];

const dataWrite = (min: Bound | undefined): Limit[] =>
  min ? [{ rule: "data-write", symbol: "tDW", min, hidden: "This is the total time for which the data stays valid, which lcdscope does not measure." }] : [];

function serial(figures: Figures<typeof SERIAL>, hasDc: boolean): Limit[] {
  const ns = { ...SERIAL, ...figures };
  const dc: Limit[] = [
    { rule: "dc-setup",    symbol: "tAS",    min: ns.tAS },
    { rule: "dc-hold",     symbol: "tAH",    min: ns.tAH },
  ];
  return [
    ...(hasDc ? dc : []),
    { rule: "clock-cycle", symbol: "tcycle", min: ns.tcycle },
    { rule: "clock-high",  symbol: "tCLKH",  min: ns.tCLKH },
    { rule: "clock-low",   symbol: "tCLKL",  min: ns.tCLKL },
    { rule: "data-setup",  symbol: "tDSW",   min: ns.tDSW },
    { rule: "data-hold",   symbol: "tDHW",   min: ns.tDHW },
    { rule: "cs-setup",    symbol: "tCSS",   min: ns.tCSS },
    { rule: "cs-hold",     symbol: "tCSH",   min: ns.tCSH },
    ...dataWrite(ns.tDW),
  ];
}

function parallel(figures: Figures<typeof PARALLEL>, is8080: boolean): Limit[] {
  const ns = { ...PARALLEL, ...figures };
  const select: Limit[] = [
    { rule: "cs-setup",       symbol: "tCS",  min: 0 },
    { rule: "cs-hold",        symbol: "tCSH", min: 0 },
    { rule: "cs-wait",        symbol: "tCSF", min: 20, hidden: "It runs from the end of chip select to the next write strobe, which is for another device." },
  ];
  return [
    { rule: "write-cycle",    symbol: "tcycle write",                   min: ns.tcycle },
    { rule: "read-cycle",     symbol: "tcycle read",                    min: ns.readCycle ?? ns.tcycle },
    { rule: "write-pulse",    symbol: is8080 ? "tPWLW" : "PWCSL write", min: 60 },
    { rule: "read-pulse",     symbol: is8080 ? "tPWLR" : "PWCSL read",  min: ns.readPulse },
    { rule: "write-idle",     symbol: is8080 ? "tPWHW" : "PWCSH write", min: 60 },
    { rule: "read-idle",      symbol: is8080 ? "tPWHR" : "PWCSH read",  min: ns.readIdle },
    { rule: "dc-setup",       symbol: "tAS",  min: ns.tAS },
    { rule: "dc-hold",        symbol: "tAH",  min: ns.tAH },
    { rule: "data-setup",     symbol: "tDSW", min: ns.tDSW },
    { rule: "data-hold",      symbol: "tDHW", min: ns.tDHW },
    { rule: "read-access",    symbol: "tACC", min: ns.tACC, interval: "readPulse" },
    { rule: "read-hold",      symbol: "tDHR", min: 20, hidden: CHIP_OUTPUT },
    { rule: "output-disable", symbol: "tOH",  max: ns.tOH, hidden: CHIP_OUTPUT },
    ...(is8080 ? select : []),
    ...dataWrite(ns.tDW),
  ];
}

export function solomonBuses({ tRES = 3000, slope = 40, resetTime, ...buses }: SolomonFigures): Chip["buses"] {
  const reset: Limit[] = [{ rule: "reset-pulse", symbol: "tRES", min: tRES }];
  if (resetTime) reset.push({ rule: "reset-recovery", symbol: "RES# complete", min: resetTime });
  return Object.fromEntries(Object.entries(buses).map(([bus, figures]) => {
    if (figures === true) return [bus, { limits: [...I2C, ...reset], addresses: OLED_ADDRESSES }];
    const rows = bus.startsWith("spi") ? serial(figures, bus === "spi4") : parallel(figures, bus === "8080");
    return [bus, { limits: [...rows, ...slopes(slope), ...reset] }];
  }));
}

/** For a chip whose datasheet is not to be had. */
export const UNSOURCED_BUSES: Chip["buses"] = {
  i2c:  { limits: UNSOURCED_I2C, addresses: OLED_ADDRESSES },
  spi4: { limits: [...UNSOURCED_SPI, ...UNSOURCED_DC] },
  spi3: { limits: UNSOURCED_SPI },
  8080: { limits: UNSOURCED_PARALLEL },
  6800: { limits: UNSOURCED_PARALLEL },
};

export const supply = (from: number, to: number) => ({ label: `${from}-${to} V`, from, to });
