import { hc595 } from "./expanders/74hc595.js";
import { mcp23008 } from "./expanders/mcp23008.js";
import { pcf8574 } from "./expanders/pcf8574.js";
import { spiFrame } from "./framings/spi-frame.js";
import { spiStart } from "./framings/spi-start.js";
import { spiSync } from "./framings/spi-sync.js";
import { i2c } from "./i2c.js";
import { apa102 } from "./led/apa102.js";
import { hub75 } from "./led/hub75.js";
import { multiplexed } from "./led/multiplexed.js";
import { pulseWidth } from "./led/pulse-width.js";
import { shiftedScan } from "./led/shifted-scan.js";
import { intel8080, motorola6800 } from "./parallel.js";
import { qspi } from "./qspi.js";
import { raster } from "./raster/clocked.js";
import { video } from "./raster/video.js";
import { holtek } from "./segment/holtek.js";
import { load } from "./segment/load.js";
import { twoWire, twoWireAck } from "./segment/start-stop.js";
import { spi3, spi4 } from "./spi.js";
import type { Bus, BusId } from "./types.js";

/** Parts whose output pins are a display's parallel bus. */
const EXPANDERS = [pcf8574, mcp23008, hc595];
/** Serial buses that tell commands from data without a D/C line or bit. */
const FRAMINGS = [spiSync, spiFrame, spiStart];
const SEGMENT_BUSES = [load, twoWireAck, twoWire, holtek];
const LED_BUSES = [hub75, multiplexed, shiftedScan, pulseWidth, apa102];

const ALL = [
  spi4,
  spi3,
  i2c,
  intel8080,
  motorola6800,
  ...EXPANDERS,
  ...FRAMINGS,
  qspi,
  ...SEGMENT_BUSES,
  raster,
  video,
  ...LED_BUSES,
];

export const BUSES = Object.fromEntries(ALL.map((bus) => [bus.id, bus])) as Record<BusId, Bus>;
export const BUS_IDS: BusId[] = ALL.map(({ id }) => id);
