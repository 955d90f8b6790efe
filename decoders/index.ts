import { EXPANDERS } from "./expanders/index.js";
import { FRAMINGS } from "./framings/index.js";
import { i2c } from "./i2c.js";
import { LED_BUSES } from "./led/index.js";
import { intel8080, motorola6800 } from "./parallel.js";
import { qspi } from "./qspi.js";
import { raster } from "./raster/clocked.js";
import { video } from "./raster/video.js";
import { SEGMENT_BUSES } from "./segment/index.js";
import { spi3, spi4 } from "./spi.js";
import type { Bus, BusId } from "./types.js";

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
