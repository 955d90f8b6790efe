import type { Chip } from "../../engine/types.js";
import { aip31068 } from "./aip31068/index.js";
import { hd44780 } from "./hd44780/index.js";
import { st7032 } from "./st7032/index.js";
import { st7920 } from "./st7920/index.js";
import { ws0010 } from "./ws0010/index.js";

export const CHARACTER_CHIPS: Chip[] = [aip31068, hd44780, st7032, st7920, ws0010];
