import type { Bus } from "../types.js";
import { spiFrame } from "./spi-frame.js";
import { spiStart } from "./spi-start.js";
import { spiSync } from "./spi-sync.js";

/** Serial buses that tell commands from data without a D/C line or bit. */
export const FRAMINGS: Bus[] = [spiSync, spiFrame, spiStart];
