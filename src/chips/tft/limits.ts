// The makers' AC tables have the same rows, and most of the same figures. Nanoseconds.
import { CHIP_OUTPUT, resetPulse, slopes, UNSOURCED_DC, UNSOURCED_PARALLEL, UNSOURCED_SPI } from "../../engine/limits.js";
import type { Chip, Limit } from "../../engine/types.js";

type Figures = Record<string, number>;
type Rows = readonly Omit<Limit, "min" | "max">[];

const MEMORY_READ = "It holds only for reads of RAM, which are timed together with all other reads, against the shorter limit.";
const CHIP_ANSWER = "It is the chip's own delay in driving the bus, not the host's.";
const BETWEEN_READ_AND_WRITE = "It runs from a deselect to the next strobe, which may be another device's.";
const AROUND_READ = "It holds only around a read; the select is timed against the limit for writes.";

const SERIAL: Rows = [
  { rule: "clock-cycle",    symbol: "TSCYCW" },
  { rule: "clock-high",     symbol: "TSHW" },
  { rule: "clock-low",      symbol: "TSLW" },
  { rule: "clock-cycle",    symbol: "TSCYCR", interval: "readCycle" },
  { rule: "clock-high",     symbol: "TSHR",   interval: "readPulse" },
  { rule: "clock-low",      symbol: "TSLR",   interval: "readIdle" },
  { rule: "cs-setup",       symbol: "TCSS" },
  { rule: "cs-hold",        symbol: "TCSH" },
  { rule: "cs-setup",       symbol: "TCSS (read)", hidden: AROUND_READ },
  { rule: "cs-hold",        symbol: "TSCC (read)", hidden: AROUND_READ },
  { rule: "clock-to-cs",    symbol: "TSCC",   interval: "clockToSelect" },
  { rule: "cs-high",        symbol: "TCHW",   interval: "deselected" },
  { rule: "data-setup",     symbol: "TSDS" },
  { rule: "data-hold",      symbol: "TSDH" },
  { rule: "dc-setup",       symbol: "TDCS" },
  { rule: "dc-hold",        symbol: "TDCH" },
  { rule: "read-access",    symbol: "TACC",   hidden: CHIP_ANSWER },
  { rule: "output-disable", symbol: "TOH",    hidden: CHIP_OUTPUT },
];

const PARALLEL: Rows = [
  { rule: "dc-setup",       symbol: "TAST" },
  { rule: "dc-hold",        symbol: "TAHT" },
  { rule: "cs-high",        symbol: "TCHW",   interval: "deselected" },
  { rule: "cs-setup",       symbol: "TCS",    interval: "selectToLatch" },
  { rule: "cs-setup",       symbol: "TRCS",   hidden: AROUND_READ },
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
    8080: { limits: table(PARALLEL, { ...PARALLEL_COMMON, ...parallel }), widths: [8, 16] },
  };
}

const edges = (marks: "20-80" | "30-70") => slopes(15, ["Tr", "Tf"], { marks });

const SITRONIX = { TSCYCW: 66, TSHW: 15, TSLW: 15, TCSS: 15, TCSH: 15, "TCSS (read)": 60, "TSCC (read)": 65, TCHW: 40, TSDS: 10, TSDH: 10, TOH: 15 };
const sitronix = (select: Figures, marks: "20-80" | "30-70", reset = RESET) =>
  buses({ ...SITRONIX, ...DC, ...select }, SITRONIX, { TAHT: 10, TCSH: 10 }, [...reset, ...edges(marks)]);

export const ST7735_BUSES = sitronix({ TCSS: 45, TCSH: 45 }, "30-70");
export const ST7789_BUSES = sitronix({}, "30-70");
export const ST7796_BUSES = sitronix({}, "20-80", NO_RESET_TABLE);

const ILITEK = { TSCYCW: 100, TSHW: 40, TSLW: 40, TSDS: 30, TSDH: 30, TOH: 10 };
export const ILI9341_BUSES = buses(
  { ...ILITEK, ...DC, TCSS: 40, TCSH: 40 },
  { ...ILITEK, TCSS: 60, TCSH: 65, TSCC: 20, TCHW: 40 },
  {},
  [...RESET, ...edges("30-70")],
);

const GALAXYCORE = { TSCYCW: 10, TSHW: 5, TSLW: 5, TSDS: 5, TSDH: 5, TCSS: 20, TCSH: 40 };
export const GC9A01_BUSES = buses(
  { ...GALAXYCORE, ...DC },
  { ...GALAXYCORE, TSCC: 10, TCHW: 10 },
  { TRDL: 70, TRCFM: 380, TRDLFM: 200, TRDHFM: 180 },
  NO_RESET_TABLE,
);

export const UNSOURCED_BUSES: Chip["buses"] = {
  spi4: { limits: [...UNSOURCED_SPI, ...UNSOURCED_DC] },
  spi3: { limits: UNSOURCED_SPI },
  8080: { limits: UNSOURCED_PARALLEL, widths: [8, 16] },
};
