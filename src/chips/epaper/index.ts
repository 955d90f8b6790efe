import type { Chip } from "../../engine/types.js";
import { SSD_CHIPS } from "./ssd/index.js";
import { UC_CHIPS } from "./uc/index.js";

export const EPAPER_CHIPS: Chip[] = [...SSD_CHIPS, ...UC_CHIPS];
