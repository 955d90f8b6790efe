import type { Chip } from "../../engine/types.js";

export const EPAPER_CHIPS: Chip[] = [];
