import { apa102Wires } from "./apa102.js";
import { hub75Wires } from "./hub75.js";
import { i2cWires } from "./i2c.js";
import { multiplexedWires } from "./multiplexed.js";
import { parallelWires } from "./parallel.js";
import { pulseWidthWires } from "./pulse-width.js";
import { qspiWires } from "./qspi.js";
import { rasterWires } from "./raster.js";
import { holtekWires, twoWireWires } from "./segment.js";
import { shiftedScanWires } from "./shifted-scan.js";
import { spiWires } from "./spi.js";
import type { Recogniser } from "./types.js";

/** Where the wires say nothing either way, the earlier is taken. */
export const RECOGNISERS: readonly Recogniser[] = [
  i2cWires,
  spiWires,
  parallelWires,
  qspiWires,
  twoWireWires,
  holtekWires,
  rasterWires,
  hub75Wires,
  multiplexedWires,
  shiftedScanWires,
  pulseWidthWires,
  apa102Wires,
];
