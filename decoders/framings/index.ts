import type { Bus } from "../types.js";

/** Serial buses that tell commands from data without a D/C line or bit. */
export const FRAMINGS: Bus[] = [];
