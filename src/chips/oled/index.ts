import type { Chip } from "../../engine/types.js";
import { SSD1322_CHIPS } from "./grey/ssd1322.js";
import { SSD1327_CHIPS } from "./grey/ssd1327.js";
import { SH1106_CHIPS } from "./mono/sh1106.js";
import { SSD1306_CHIPS } from "./mono/ssd1306.js";

export const OLED_CHIPS: Chip[] = [...SSD1306_CHIPS, ...SH1106_CHIPS, ...SSD1327_CHIPS, ...SSD1322_CHIPS];
