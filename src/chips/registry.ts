import { a31w33128 } from "./a31w33128/index.js";
import { aip31068 } from "./aip31068/index.js";
import { hd44780 } from "./hd44780/index.js";
import { ist3088 } from "./ist3088/index.js";
import { ist3931 } from "./ist3931/index.js";
import { ist7920 } from "./ist7920/index.js";
import { sh1106 } from "./sh1106/index.js";
import { ssd1306 } from "./ssd1306/index.js";
import { st7565 } from "./st7565/index.js";
import { st7735 } from "./st7735/index.js";
import type { Chip } from "./types.js";

export const CHIPS: readonly Chip[] = [
  ist3931,
  ist7920,
  ist3088,
  a31w33128,
  aip31068,
  hd44780,
  ssd1306,
  sh1106,
  st7565,
  st7735,
];
