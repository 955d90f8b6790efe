import { apa102 } from "./apa102.js";
import { hub75 } from "./hub75.js";
import { multiplexed } from "./multiplexed.js";
import { pulseWidth } from "./pulse-width.js";
import { shiftedScan } from "./shifted-scan.js";

export const LED_BUSES = [hub75, multiplexed, shiftedScan, pulseWidth, apa102];
