import type { Chip } from "../../engine/types.js";
import { dcs } from "./dcs/index.js";
import { gc9a01, gc9107 } from "./galaxycore.js";
import { hx8357 } from "./himax.js";
import { ili9163, ili9341, ili9342, ili9481, ili9486, ili9488 } from "./ilitek.js";
import { INDEXED_CHIPS } from "./indexed/index.js";
import { st7735, st7789, st7796 } from "./sitronix.js";

export const TFT_CHIPS: Chip[] = [
  ...[st7735, st7789, ili9341, ili9488, st7796, hx8357, gc9a01, ili9486, ili9481, ili9342, ili9163, gc9107],
  ...INDEXED_CHIPS,
  dcs,
];
