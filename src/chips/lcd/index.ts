import type { Chip } from "../../engine/types.js";
import { a31w33128 } from "./a31w33128/index.js";
import { st7565 } from "./st7565/index.js";

export const LCD_CHIPS: Chip[] = [st7565, a31w33128];
