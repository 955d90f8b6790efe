import type { Chip } from "../../engine/types.js";
import { a31w33128 } from "./a31w33128/index.js";
import { ks0108 } from "./ks0108/index.js";
import { pcd8544, pcf8812 } from "./pcd8544/index.js";
import { ls013b4dn04, sharp } from "./sharp/index.js";
import { ST7565_FAMILY } from "./st7565/index.js";
import { st75256 } from "./st75256/index.js";
import { t6963 } from "./t6963/index.js";

export const LCD_CHIPS: Chip[] = [
  ...ST7565_FAMILY,
  a31w33128,
  pcd8544,
  pcf8812,
  st75256,
  ks0108,
  t6963,
  sharp,
  ls013b4dn04,
];
