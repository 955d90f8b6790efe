import { i2c } from "./i2c.js";
import { intel8080, motorola6800 } from "./parallel.js";
import { pcf8574 } from "./pcf8574.js";
import { spi3, spi4 } from "./spi.js";
import type { Bus, BusId } from "./types.js";

export const BUSES: Record<BusId, Bus> = { spi4, spi3, i2c, 8080: intel8080, 6800: motorola6800, pcf8574 };
export const BUS_IDS: BusId[] = ["spi4", "spi3", "i2c", "8080", "6800", "pcf8574"];
