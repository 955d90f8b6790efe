import type { Chip } from "../engine/types.js";
import { CHARACTER_CHIPS } from "./character/index.js";
import { COLOUR_OLED_CHIPS } from "./colour-oled/index.js";
import { EPAPER_CHIPS } from "./epaper/index.js";
import { IST_CHIPS } from "./ist/index.js";
import { LCD_CHIPS } from "./lcd/index.js";
import { OLED_CHIPS } from "./oled/index.js";
import { raster } from "./raster/index.js";
import { SCANNED_CHIPS } from "./scanned/index.js";
import { SEGMENT_CHIPS } from "./segment/index.js";
import { STRIP_CHIPS } from "./strip/index.js";
import { TFT_CHIPS } from "./tft/index.js";

export const CHIPS: readonly Chip[] = [
  ...IST_CHIPS,
  ...CHARACTER_CHIPS,
  ...OLED_CHIPS,
  ...LCD_CHIPS,
  ...TFT_CHIPS,
  ...COLOUR_OLED_CHIPS,
  ...EPAPER_CHIPS,
  ...SEGMENT_CHIPS,
  raster,
  ...SCANNED_CHIPS,
  ...STRIP_CHIPS,
];
