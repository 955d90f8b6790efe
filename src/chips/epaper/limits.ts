// The serial AC tables, in nanoseconds.
import { CHIP_OUTPUT, slopes, UNSOURCED_DC } from "../../engine/limits.js";
import type { Limit, Stated } from "../../engine/types.js";
import { CHIP_DELAY, ONLY_READS } from "../rows.js";

/** The SSD1606 and SSD1607 have the same. */
export const SSD1608_SERIAL: readonly Limit[] = [
  { rule: "clock-cycle", symbol: "tcycle", min: 250 },
  { rule: "dc-setup",    symbol: "tAS",    min: 150 },
  { rule: "dc-hold",     symbol: "tAH",    min: 150 },
  { rule: "cs-setup",    symbol: "tCSS",   min: 120 },
  { rule: "cs-hold",     symbol: "tCSH",   min: 60 },
  { rule: "data-setup",  symbol: "tDSW",   min: 50 },
  { rule: "data-hold",   symbol: "tDHW",   min: 15 },
  { rule: "clock-low",   symbol: "tCLKL",  min: 100 },
  { rule: "clock-high",  symbol: "tCLKH",  min: 100 },
  ...slopes(15),
];

export const SSD1680_SERIAL: readonly Limit[] = [
  { rule: "clock-cycle",    symbol: "1/fSCL",          min: 50 },
  { rule: "cs-setup",       symbol: "tCSSU",           min: 60 },
  { rule: "cs-hold",        symbol: "tCSHLD",          min: 65,  interval: "fallToDeselect" },
  { rule: "cs-high",        symbol: "tCSHIGH",         min: 100, interval: "deselected" },
  { rule: "clock-high",     symbol: "tSCLHIGH",        min: 25 },
  { rule: "clock-low",      symbol: "tSCLLOW",         min: 25 },
  { rule: "data-setup",     symbol: "tSISU",           min: 10 },
  { rule: "data-hold",      symbol: "tSIHLD",          min: 40 },
  { rule: "clock-cycle",    symbol: "1/fSCL (read)",   min: 400, interval: "readCycle" },
  { rule: "clock-high",     symbol: "tSCLHIGH (read)", min: 180, interval: "readPulse" },
  { rule: "clock-low",      symbol: "tSCLLOW (read)",  min: 180, interval: "readIdle" },
  { rule: "cs-setup",       symbol: "tCSSU (read)",    min: 100, hidden: ONLY_READS },
  { rule: "cs-hold",        symbol: "tCSHLD (read)",   min: 50,  hidden: ONLY_READS },
  { rule: "cs-high",        symbol: "tCSHIGH (read)",  min: 250, hidden: ONLY_READS },
  { rule: "read-access",    symbol: "tSOSU",           hidden: CHIP_DELAY },
  { rule: "output-disable", symbol: "tSOHLD",          hidden: CHIP_OUTPUT },
  ...UNSOURCED_DC,
];

/** Every row but the clock rates is marked "TBD". */
export const SSD1681_SERIAL = SSD1680_SERIAL.map((row): Limit => (row.rule === "clock-cycle" || !row.min ? row : { ...row, min: null }));

export const SSD1683_SERIAL = SSD1680_SERIAL.map((row): Limit => (row.symbol === "tCSHLD" ? { ...row, min: 60 } : row));

/** The SSD1677 has the same. */
export const SSD1675_SERIAL = SSD1680_SERIAL.map((row): Limit => (row.symbol === "tCSSU" || row.symbol === "tCSHLD" ? { ...row, min: 20 } : row));

/** The figures in which UltraChip's sheets differ. A phase is the clock's high or low time. */
const UC_USUAL = { cycle: 100, phase: 35, readCycle: 150, readPhase: 60, deselected: 40 };

/** `dc` and `reset` are left out where a sheet has none. */
type UcFigures = Partial<typeof UC_USUAL & { dc: Stated; reset: Stated }>;

export function ucSerial({ dc, reset, ...own }: UcFigures = {}): Limit[] {
  const { cycle, phase, readCycle, readPhase, deselected } = { ...UC_USUAL, ...own };
  return [
    { rule: "cs-setup",       symbol: "tCSS",   min: 60 },
    { rule: "cs-hold",        symbol: "tCSH",   min: 65 },
    { rule: "clock-to-cs",    symbol: "tSCC",   min: 20,         interval: "fallToDeselect" },
    { rule: "cs-high",        symbol: "tCHW",   min: deselected, interval: "deselected" },
    { rule: "clock-cycle",    symbol: "tSCYCW", min: cycle },
    { rule: "clock-high",     symbol: "tSHW",   min: phase },
    { rule: "clock-low",      symbol: "tSLW",   min: phase },
    { rule: "clock-cycle",    symbol: "tSCYCR", min: readCycle,  interval: "readCycle" },
    { rule: "clock-high",     symbol: "tSHR",   min: readPhase,  interval: "readPulse" },
    { rule: "clock-low",      symbol: "tSLR",   min: readPhase,  interval: "readIdle" },
    { rule: "data-setup",     symbol: "tSDS",   min: 30 },
    { rule: "data-hold",      symbol: "tSDH",   min: 30 },
    { rule: "read-access",    symbol: "tACC",   hidden: CHIP_DELAY },
    { rule: "output-disable", symbol: "tOH",    hidden: CHIP_OUTPUT },
    ...(dc ? [{ rule: "dc-setup", symbol: "tDCS", min: dc }, { rule: "dc-hold", symbol: "tDCH", min: dc }] : UNSOURCED_DC),
    ...(reset ? [{ rule: "reset-pulse", symbol: "RST_N", min: reset }] : []),
  ];
}
