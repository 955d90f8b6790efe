import type { Chip } from "../../engine/types.js";
import { st7735 } from "./st7735/index.js";

export const TFT_CHIPS: Chip[] = [st7735];
