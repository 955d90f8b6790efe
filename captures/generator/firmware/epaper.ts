import type { Firmware } from "./common.js";

export const EPAPER_FIRMWARE = {
} satisfies Record<string, Firmware>;
