import { CHIP_OUTPUT, slopes } from "../../../engine/limits.js";
import type { Chip, Limit } from "../../../engine/types.js";
import { type ParallelFigures, SITRONIX_ADDRESSES, sitronixParallel, sitronixReset, sitronixSpi3, sitronixSpi4 } from "../limits.js";

// ST7565R ver 1.5, tables 24 to 38, and ST7567S ver 1.4, section 14: at 3.3 V, 2.7 V (2.8 V) and 1.8 V.

const reset = sitronixReset([1000, 2000, 3000]);

const serial = {
  cycle:   [50, 100, 200],
  phase:   [25,  50,  80],
  setup:   [20,  30,  60],
  hold:    [10,  20,  30],
  csSetup: [20,  30,  40],
  csHold:  [40,  60, 100],
};

const intel = {
  dcSetup:    0,
  dcHold:     0,
  writeCycle: [240, 400, 640],
  writePulse: [ 80, 220, 360],
  writeIdle:  [ 80, 180, 280],
  readCycle:  [240, 400, 640],
  readPulse:  [140, 220, 360],
  readIdle:   [ 80, 180, 280],
  dataSetup:  [ 40,  40,  80],
  dataHold:   0,
  access:     [ 70, 140, 240],
  release:    [ 50, 100, 200],
};

const motorola = {
  ...intel,
  writePulse: [ 80, 180, 280],
  writeIdle:  [ 80, 220, 360],
  readPulse:  [140, 180, 280],
  readIdle:   [ 80, 220, 360],
};

/** The ST7565R's table and its figure disagree on which phase of E is which, so it is held to the shorter in each. */
const st7565Motorola: ParallelFigures = {
  ...motorola,
  writeIdle: { st7565r: [80, 180, 280], st7565p: motorola.writeIdle },
  readPulse: { st7565r: [80, 180, 280], st7565p: motorola.readPulse },
  readIdle:  { st7565r: [80, 180, 280], st7565p: motorola.readIdle },
};

export const ST7565_BUSES: Chip["buses"] = {
  spi4: { limits: [...sitronixSpi4(serial), ...reset] },
  8080: { limits: [...sitronixParallel("8", intel), ...reset] },
  6800: { limits: [...sitronixParallel("6", st7565Motorola), ...reset] },
};

const i2c: Limit[] = [
  { rule: "clock-cycle", symbol: "1/fSCL",   min: 2500 },
  { rule: "clock-low",   symbol: "tLOW",     min: 160 },
  { rule: "clock-high",  symbol: "tHIGH",    min: 60 },
  { rule: "data-setup",  symbol: "tSU;Data", min: 80 },
  { rule: "data-hold",   symbol: "tHD;Data", min: 40 },
  { rule: "start-setup", symbol: "tSU;STA",  min: 90 },
  { rule: "start-hold",  symbol: "tHD;STA",  min: 220 },
  { rule: "stop-setup",  symbol: "tSU;STO",  min: 110 },
  { rule: "bus-free",    symbol: "tBUF",     min: 150 },
  ...slopes(15, ["tr", "tf"]),
];

export const ST7567_BUSES: Chip["buses"] = {
  spi4: ST7565_BUSES.spi4,
  spi3: { limits: [...sitronixSpi3(serial), ...reset] },
  i2c:  { limits: [...i2c, ...reset], addresses: SITRONIX_ADDRESSES },
  8080: { limits: [...sitronixParallel("8", { ...intel,    dcHold: [10, 0, 0], dataHold: 20 }), ...reset] },
  6800: { limits: [...sitronixParallel("6", { ...motorola, dcHold: [10, 0, 0], dataHold: [10, 20, 20] }), ...reset] },
};

// UC1701x rev 1.0, figures 11 to 14: at 2.5 V and above, and below.

const ultraChipReset: Limit[] = [
  { rule: "reset-pulse",    symbol: "tRW", min: 3000 },
  { rule: "reset-recovery", symbol: "tRD", min: 6e6 },
];

const ultraChipParallel = (bus: "80" | "68"): Limit[] => [
  { rule: "dc-setup",       symbol: `tAS${bus}`,        min: 0 },
  { rule: "dc-hold",        symbol: `tAH${bus}`,        min: bus === "80" ? [5, 0] : 0 },
  { rule: "cs-setup",       symbol: `tCSSA${bus}`,      min: 5 },
  { rule: "cs-hold",        symbol: `tCSH${bus}`,       min: 5 },
  { rule: "write-cycle",    symbol: `tCY${bus} write`,  min: [80, 160] },
  { rule: "read-cycle",     symbol: `tCY${bus} read`,   min: [120, 240] },
  { rule: "write-pulse",    symbol: `tPWW${bus}`,       min: [40, 80] },
  { rule: "read-pulse",     symbol: `tPWR${bus}`,       min: [60, 120] },
  { rule: "write-idle",     symbol: `tHPW${bus} write`, min: [40, 80] },
  { rule: "read-idle",      symbol: `tHPW${bus} read`,  min: [60, 120] },
  { rule: "data-setup",     symbol: `tDS${bus}`,        min: [30, 60] },
  { rule: "data-hold",      symbol: `tDH${bus}`,        min: 0 },
  { rule: "read-access",    symbol: `tACC${bus}`,       min: [60, 100], interval: "readPulse" },
  { rule: "output-disable", symbol: `tOD${bus}`,        min: bus === "80" ? [20, 50] : [50, 100], hidden: CHIP_OUTPUT },
  ...ultraChipReset,
];

const ultraChipSerial: Limit[] = [
  { rule: "clock-cycle", symbol: "tCYS8",   min: [30, 60] },
  { rule: "clock-high",  symbol: "tHPWS8",  min: [15, 30] },
  { rule: "clock-low",   symbol: "tLPWS8",  min: [15, 30] },
  { rule: "dc-setup",    symbol: "tASS8",   min: 0 },
  { rule: "dc-hold",     symbol: "tAHS8",   min: 0 },
  { rule: "data-setup",  symbol: "tDSS8",   min: [12, 24] },
  { rule: "data-hold",   symbol: "tDHS8",   min: 0 },
  { rule: "cs-setup",    symbol: "tCSSAS8", min: [5, 10] },
  { rule: "cs-hold",     symbol: "tCSHS8",  min: [5, 10] },
  ...ultraChipReset,
];

export const UC1701_BUSES: Chip["buses"] = {
  spi4: { limits: ultraChipSerial },
  8080: { limits: ultraChipParallel("80") },
  6800: { limits: ultraChipParallel("68") },
};
