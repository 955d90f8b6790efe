import { CHIP_OUTPUT, slopes, UNSOURCED_DC, UNSOURCED_PARALLEL, UNSOURCED_SPI } from "../../engine/limits.js";
import type { Bound, Chip, Limit, Stated } from "../../engine/types.js";

// Sitronix lays out its AC tables alike from chip to chip; only the figures differ.

export const sitronixReset = (time: Bound): Limit[] => [
  { rule: "reset-pulse",    symbol: "tRW", min: time },
  { rule: "reset-recovery", symbol: "tR",  min: time },
];

type Figures<Key extends string> = Record<Key, Stated>;

export function sitronixSpi3(ns: Figures<"cycle" | "phase" | "setup" | "hold" | "csSetup" | "csHold">): Limit[] {
  return [
    { rule: "clock-cycle", symbol: "tSCYC", min: ns.cycle },
    { rule: "clock-high",  symbol: "tSHW",  min: ns.phase },
    { rule: "clock-low",   symbol: "tSLW",  min: ns.phase },
    { rule: "data-setup",  symbol: "tSDS",  min: ns.setup },
    { rule: "data-hold",   symbol: "tSDH",  min: ns.hold },
    { rule: "cs-setup",    symbol: "tCSS",  min: ns.csSetup },
    { rule: "cs-hold",     symbol: "tCSH",  min: ns.csHold },
    ...slopes(15, ["tr", "tf"]),
  ];
}

export function sitronixSpi4(ns: Parameters<typeof sitronixSpi3>[0]): Limit[] {
  return [
    { rule: "dc-setup", symbol: "tSAS", min: ns.setup },
    { rule: "dc-hold",  symbol: "tSAH", min: ns.hold },
    ...sitronixSpi3(ns),
  ];
}

export type ParallelFigures = Figures<
  | "dcSetup" | "dcHold" | "writeCycle" | "writePulse" | "writeIdle" | "readCycle" | "readPulse" | "readIdle"
  | "dataSetup" | "dataHold" | "access" | "release"
>;

export function sitronixParallel(bus: "8" | "6", ns: ParallelFigures): Limit[] {
  const [pulse, idle] = bus === "8" ? ["tCCL", "tCCH"] : ["tEWH", "tEWL"];
  return [
    { rule: "dc-setup",       symbol: `tAW${bus}`,        min: ns.dcSetup },
    { rule: "dc-hold",        symbol: `tAH${bus}`,        min: ns.dcHold },
    { rule: "write-cycle",    symbol: `tCYC${bus} write`, min: ns.writeCycle },
    { rule: "write-pulse",    symbol: `${pulse}W`,        min: ns.writePulse },
    { rule: "write-idle",     symbol: `${idle}W`,         min: ns.writeIdle },
    { rule: "read-cycle",     symbol: `tCYC${bus} read`,  min: ns.readCycle },
    { rule: "read-pulse",     symbol: `${pulse}R`,        min: ns.readPulse },
    { rule: "read-idle",      symbol: `${idle}R`,         min: ns.readIdle },
    { rule: "data-setup",     symbol: `tDS${bus}`,        min: ns.dataSetup },
    { rule: "data-hold",      symbol: `tDH${bus}`,        min: ns.dataHold },
    { rule: "read-access",    symbol: `tACC${bus}`,       min: ns.access, interval: "readPulse" },
    { rule: "output-disable", symbol: `tOH${bus}`,        max: ns.release, hidden: CHIP_OUTPUT },
    ...slopes(15, ["tr", "tf"]),
  ];
}

export const SITRONIX_ADDRESSES = [0x3c, 0x3d, 0x3e, 0x3f];
/** Input levels of 0.7 and 0.3 times the supply. */
export const wideLevels = (vdd: number) => ({ high: 0.7 * vdd, low: 0.3 * vdd });

export const UNSOURCED_BUSES = {
  spi4: { limits: [...UNSOURCED_SPI, ...UNSOURCED_DC] },
  8080: { limits: UNSOURCED_PARALLEL },
  6800: { limits: UNSOURCED_PARALLEL },
} satisfies Chip["buses"];
