import { CHIP_OUTPUT } from "../../engine/limits.js";
import type { Chip, Limit } from "../../engine/types.js";

// The IST3931 and the IST7920 have the same parallel and SPI tables, but for a few figures.

type Strobe = Record<"writeCycle" | "readCycle" | "readPulse" | "access", number>;
type Clock = Record<"cycle" | "high" | "low", number>;

export const parallel = (bus: "80" | "68", ns: Strobe): Limit[] => [
  { rule: "dc-setup",       symbol: `tAS${bus}`,       min: 0 },
  { rule: "dc-hold",        symbol: `tAH${bus}`,       min: 0 },
  { rule: "write-cycle",    symbol: `tCY${bus} write`, min: ns.writeCycle },
  { rule: "read-cycle",     symbol: `tCY${bus} read`,  min: ns.readCycle },
  { rule: "write-pulse",    symbol: `tPW${bus} write`, min: 150 },
  { rule: "read-pulse",     symbol: `tPW${bus} read`,  min: ns.readPulse },
  { rule: "data-setup",     symbol: `tDS${bus}`,       min: 60 },
  { rule: "data-hold",      symbol: `tDH${bus}`,       min: 0 },
  { rule: "read-access",    symbol: `tACC${bus}`,      min: ns.access, interval: "readPulse" },
  { rule: "output-disable", symbol: `tOD${bus}`,       max: 10, hidden: CHIP_OUTPUT },
];

export const serial = (write: Clock, read = write): Limit[] => [
  { rule: "clock-cycle", symbol: "tCYS",      min: write.cycle },
  { rule: "clock-high",  symbol: "tWHS",      min: write.high },
  { rule: "clock-low",   symbol: "tWLS",      min: write.low },
  { rule: "clock-cycle", symbol: "tCYS read", min: read.cycle, interval: "readCycle" },
  { rule: "clock-high",  symbol: "tWHS read", min: read.high,  interval: "readPulse" },
  { rule: "clock-low",   symbol: "tWLS read", min: read.low,   interval: "readIdle" },
  { rule: "data-setup",  symbol: "tDSS",      min: 45 },
  { rule: "data-hold",   symbol: "tDHS",      min: 45 },
  { rule: "cs-setup",    symbol: "tCSS",      min: 90 },
  { rule: "cs-hold",     symbol: "tCHS",      min: 90 },
];

const A0: Limit[] = [
  { rule: "dc-setup", symbol: "tASS", min: 45 },
  { rule: "dc-hold",  symbol: "tAHS", min: 45 },
];

export const istBuses = (spi: Limit[], i2c: Limit[], strobed: (bus: "80" | "68") => Limit[]): Chip["buses"] => ({
  spi4: { limits: [...A0, ...spi] },
  spi3: { limits: spi },
  i2c:  { limits: i2c, addresses: [0x3c, 0x3d, 0x3e, 0x3f] },
  8080: { limits: strobed("80") },
  6800: { limits: strobed("68") },
});
