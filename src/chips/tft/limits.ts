// The makers' AC tables have the same rows, and most of the same figures. Nanoseconds.
import { CHIP_OUTPUT, resetPulse, slopes, UNSOURCED_DC, UNSOURCED_PARALLEL, UNSOURCED_SPI } from "../../engine/limits.js";
import type { Chip, Limit, Stated } from "../../engine/types.js";
import { CHIP_DELAY, ONLY_READS } from "../rows.js";

type Figures = Record<string, Stated>;
type Rows = readonly Omit<Limit, "min" | "max">[];

const MEMORY_READ = "It applies only to RAM reads. All reads are checked together, against the shorter limit.";
const BETWEEN_READ_AND_WRITE = "It runs from the end of chip select to the next strobe, which may be for another device.";

const SERIAL: Rows = [
  { rule: "clock-cycle",    symbol: "TSCYCW" },
  { rule: "clock-high",     symbol: "TSHW" },
  { rule: "clock-low",      symbol: "TSLW" },
  { rule: "clock-cycle",    symbol: "TSCYCR", interval: "readCycle" },
  { rule: "clock-high",     symbol: "TSHR",   interval: "readPulse" },
  { rule: "clock-low",      symbol: "TSLR",   interval: "readIdle" },
  { rule: "cs-setup",       symbol: "TCSS" },
  { rule: "cs-hold",        symbol: "TCSH" },
  { rule: "cs-setup",       symbol: "TCSS (read)", hidden: ONLY_READS },
  { rule: "cs-hold",        symbol: "TCSH (read)", hidden: ONLY_READS },
  { rule: "cs-hold",        symbol: "TSCC (read)", hidden: ONLY_READS },
  { rule: "clock-to-cs",    symbol: "TSCC",   interval: "fallToDeselect" },
  { rule: "cs-high",        symbol: "TCHW",   interval: "deselected" },
  { rule: "data-setup",     symbol: "TSDS" },
  { rule: "data-hold",      symbol: "TSDH" },
  { rule: "dc-setup",       symbol: "TDCS" },
  { rule: "dc-hold",        symbol: "TDCH" },
  { rule: "read-access",    symbol: "TACC",   hidden: CHIP_DELAY },
  { rule: "output-disable", symbol: "TOH",    hidden: CHIP_OUTPUT },
];

const PARALLEL: Rows = [
  { rule: "dc-setup",       symbol: "TAST" },
  { rule: "dc-hold",        symbol: "TAHT" },
  { rule: "cs-high",        symbol: "TCHW",   interval: "deselected" },
  { rule: "cs-setup",       symbol: "TCS",    interval: "selectToLatch" },
  { rule: "cs-setup",       symbol: "TRCS",   hidden: ONLY_READS },
  { rule: "cs-setup",       symbol: "TRCSFM", hidden: MEMORY_READ },
  { rule: "cs-wait",        symbol: "TCSF",   hidden: BETWEEN_READ_AND_WRITE },
  { rule: "cs-hold",        symbol: "TCSH" },
  { rule: "write-cycle",    symbol: "TWC" },
  { rule: "write-pulse",    symbol: "TWRL" },
  { rule: "write-idle",     symbol: "TWRH" },
  { rule: "read-cycle",     symbol: "TRC" },
  { rule: "read-pulse",     symbol: "TRDL" },
  { rule: "read-idle",      symbol: "TRDH" },
  { rule: "read-cycle",     symbol: "TRCFM",  hidden: MEMORY_READ },
  { rule: "read-pulse",     symbol: "TRDLFM", hidden: MEMORY_READ },
  { rule: "read-idle",      symbol: "TRDHFM", hidden: MEMORY_READ },
  { rule: "data-setup",     symbol: "TDST" },
  { rule: "data-hold",      symbol: "TDHT" },
  { rule: "read-access",    symbol: "TRAT",   interval: "readPulse" },
  { rule: "read-access",    symbol: "TRATFM", hidden: MEMORY_READ },
  { rule: "output-disable", symbol: "TODH",   hidden: CHIP_OUTPUT },
];

const RESET: Limit[] = [resetPulse("tRESW", 10_000, 5_000), { rule: "reset-recovery", symbol: "tREST", min: 5_000_000 }];
const NO_RESET_TABLE: Limit[] = [{ rule: "reset-pulse", symbol: "-", min: null }];

const SERIAL_READ = { TSCYCR: 150, TSHR: 60, TSLR: 60, TACC: 10 };
const PARALLEL_COMMON = {
  TAST: 0, TAHT: 0, TCHW: 0, TCS: 15, TRCS: 45, TRCSFM: 355, TCSF: 10, TWC: 66, TWRL: 15, TWRH: 15, TRC: 160, TRDL: 45, TRDH: 90,
  TRCFM: 450, TRDLFM: 355, TRDHFM: 90, TDST: 10, TDHT: 10, TRAT: 40, TRATFM: 340, TODH: 20,
};
const DC = { TDCS: 10, TDCH: 10 };

/** The rows that have a figure. */
function buses(spi4: Figures, spi3: Figures, parallel: Figures, others: Limit[]): Chip["buses"] {
  const table = (rows: Rows, figures: Figures) =>
    [...rows.filter(({ symbol }) => symbol in figures).map((row) => ({ ...row, min: figures[row.symbol] })), ...others];
  return {
    spi4: { limits: table(SERIAL, { ...SERIAL_READ, ...spi4 }) },
    spi3: { limits: table(SERIAL, { ...SERIAL_READ, ...spi3 }) },
    8080: { limits: table(PARALLEL, parallel), widths: [8, 16] },
  };
}

const edges = (marks: "20-80" | "30-70") => slopes(15, ["Tr", "Tf"], { marks });

const SITRONIX = { TSCYCW: 66, TSHW: 15, TSLW: 15, TCSS: 15, TCSH: 15, "TCSS (read)": 60, "TSCC (read)": 65, TCHW: 40, TSDS: 10, TSDH: 10, TOH: 15 };
const sitronix = (spi4: Figures, spi3: Figures, others: Limit[]) =>
  buses({ ...SITRONIX, ...DC, ...spi4 }, { ...SITRONIX, ...spi3 }, { ...PARALLEL_COMMON, TAHT: 10, TCSH: 10 }, others);

const revised = (st7789v: number, st7789vw: number) => ({ st7789v, st7789vw });
const ST7789 = { TSCYCW: revised(66, 16), TSHW: revised(15, 7), TSLW: revised(15, 7), TSDS: revised(10, 7), TSDH: revised(10, 7) };

export const ST7735_BUSES = sitronix({ TCSS: 45, TCSH: 45 }, {}, [...RESET, ...edges("30-70")]);
export const ST7789_BUSES = sitronix(ST7789, ST7789, [...RESET, ...edges("30-70")]);
export const ST7796_BUSES = sitronix({}, {}, [...NO_RESET_TABLE, ...edges("20-80")]);

const ILITEK = { TSCYCW: 100, TSHW: 40, TSLW: 40, TSDS: 30, TSDH: 30, TOH: 10 };
export const ILI9341_BUSES = buses(
  { ...ILITEK, ...DC, TCSS: 40, TCSH: 40 },
  { ...ILITEK, TCSS: 60, TCSH: 65, TSCC: 20, TCHW: 40 },
  PARALLEL_COMMON,
  [...RESET, ...edges("30-70")],
);

const ILI9486 = { TSCYCW: 66, TSHW: 15, TSLW: 15, TSDS: 10, TSDH: 10, TOH: 15 };
export const ILI9486_BUSES = buses(
  { ...ILI9486, ...DC, TCSS: 15, "TCSH (read)": 60 },
  { ...ILI9486, TCSS: 60, TCSH: 65, TSCC: 15, TCHW: 40 },
  { ...PARALLEL_COMMON, TWC: 50, TCSF: 0 },
  RESET,
);

const ILI9481 = { ...ILITEK, TCSS: 40, TCSH: 40, TSCYCR: 300, TSHR: 120, TSLR: 120, TACC: 110 };
export const ILI9481_BUSES = buses({ ...ILI9481, ...DC }, ILI9481, {
  TAST: 0, TAHT: 10, TCS: 20, TRCS: 170, TCSF: 20, TWC: 80, TWRL: 35, TWRH: 35, TRC: 450, TRDL: 170, TRDH: 250,
  TDST: 15, TDHT: 25, TRAT: 340, TODH: 10,
}, NO_RESET_TABLE);

const ILI9163 = { TSCYCW: 66, TSHW: 15, TSLW: 15, TSDS: 5, TSDH: 5, TCSS: 10, TCSH: 30, TCHW: 30, TACC: 5, TOH: 10 };
export const ILI9163_BUSES = buses({ ...ILI9163, TDCS: 5, TDCH: 5 }, ILI9163, { ...PARALLEL_COMMON, TAHT: 10, TCS: 10 }, [...RESET, ...edges("30-70")]);

const GALAXYCORE = { TSCYCW: 10, TSHW: 5, TSLW: 5, TSDS: 5, TSDH: 5, TCSS: 20, TCSH: 40 };
export const GC9A01_BUSES = buses(
  { ...GALAXYCORE, ...DC },
  { ...GALAXYCORE, TSCC: 10, TCHW: 10 },
  { ...PARALLEL_COMMON, TRDL: 70, TRCFM: 380, TRDLFM: 200, TRDHFM: 180 },
  [...NO_RESET_TABLE, ...edges("30-70")],
);
export const GC9107_BUSES = buses(
  { ...GALAXYCORE, ...DC, TOH: 20 },
  { ...GALAXYCORE, TCSS: 40, TCSH: 10, TSCC: 10, TCHW: 20, TOH: 10 },
  { ...PARALLEL_COMMON, TWC: 34, TWRL: 17, TWRH: 17 },
  [...NO_RESET_TABLE, ...edges("30-70")],
);

const INDEXED_RESET: Limit = { rule: "reset-pulse", symbol: "tRES", min: 1_000_000 };

/** The ILI9225's and the ILI9325's. */
export const INDEXED_PARALLEL: Limit[] = [
  { rule: "write-cycle",    symbol: "tCYCW", min: 100 },
  { rule: "read-cycle",     symbol: "tCYCR", min: 300 },
  { rule: "write-pulse",    symbol: "PWLW",  min: 50 },
  { rule: "write-idle",     symbol: "PWHW",  min: 50 },
  { rule: "read-pulse",     symbol: "PWLR",  min: 150 },
  { rule: "read-idle",      symbol: "PWHR",  min: 150 },
  { rule: "dc-setup",       symbol: "tAS",   min: 10 },
  { rule: "dc-hold",        symbol: "tAH",   min: 5 },
  { rule: "data-setup",     symbol: "tDSW",  min: 10 },
  { rule: "data-hold",      symbol: "tH",    min: 15 },
  { rule: "read-access",    symbol: "tDDR",  min: 100, interval: "readPulse" },
  { rule: "output-disable", symbol: "tDHR",  min: 5, hidden: CHIP_OUTPUT },
  INDEXED_RESET,
  ...slopes(25, ["tWRr", "tWRf"], { pins: ["wr", "rd"] }),
];

/** The tables for the bus with a start byte and for quad SPI have the same rows. A phase is the clock's high or low time. */
const serial = ({ cycle, phase, readCycle, readPhase, selectSetup, selectHold, data, edge }: Figures, ...reset: Limit[]): Limit[] => [
  { rule: "clock-cycle",    symbol: "tSCYC",        min: cycle },
  { rule: "clock-high",     symbol: "tSCH",         min: phase },
  { rule: "clock-low",      symbol: "tSCL",         min: phase },
  { rule: "clock-cycle",    symbol: "tSCYC (read)", min: readCycle, interval: "readCycle" },
  { rule: "clock-high",     symbol: "tSCH (read)",  min: readPhase, interval: "readPulse" },
  { rule: "clock-low",      symbol: "tSCL (read)",  min: readPhase, interval: "readIdle" },
  { rule: "cs-setup",       symbol: "tCSU",         min: selectSetup },
  { rule: "cs-hold",        symbol: "tCH",          min: selectHold },
  { rule: "data-setup",     symbol: "tSISU",        min: data },
  { rule: "data-hold",      symbol: "tSIH",         min: data },
  { rule: "read-access",    symbol: "tSOD",         hidden: CHIP_DELAY },
  { rule: "output-disable", symbol: "tSOH",         hidden: CHIP_OUTPUT },
  ...reset,
  ...slopes(edge, ["tSCr", "tSCf"], { pins: ["scl"] }),
];

export const ILI9225_SERIAL = serial({ cycle: 20,  phase: 8,  readCycle: 40,  readPhase: 18,  selectSetup: 10, selectHold: 10, data: 5,  edge: 5 }, INDEXED_RESET);
export const ILI9325_SERIAL = serial({ cycle: 100, phase: 40, readCycle: 200, readPhase: 100, selectSetup: 10, selectHold: 50, data: 20, edge: 5 }, INDEXED_RESET);

/** Any other controller may be on quad SPI, so a limit fails only where --chip names one of these. */
const quad = (co5300: number, rm67162 = co5300) => ({ co5300, rm67162, other: null });

export const QUAD_SPI = serial(
  { cycle: quad(20), phase: quad(6.5, 9), readCycle: quad(100, 300), readPhase: quad(50, 140), selectSetup: quad(10), selectHold: quad(10), data: quad(5), edge: quad(3.5, 2) },
  ...RESET.map((row) => ({ ...row, min: quad(row.min as number) })),
);

export const UNSOURCED_BUSES = {
  spi4: { limits: [...UNSOURCED_SPI, ...UNSOURCED_DC] },
  spi3: { limits: UNSOURCED_SPI },
  8080: { limits: UNSOURCED_PARALLEL, widths: [8, 16] },
} satisfies Chip["buses"];
