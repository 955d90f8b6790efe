import type { Chip } from "../../engine/types.js";
import { sh1106 } from "./sh1106/index.js";
import { ssd1306 } from "./ssd1306/index.js";

export const OLED_CHIPS: Chip[] = [ssd1306, sh1106];
