import type { Host } from "../buses.js";
import { A31W33128_FIRMWARE } from "./a31w33128.js";
import { CHARACTER_FIRMWARE } from "./character.js";
import { type Firmware, usualHost } from "./common.js";
import { EPAPER_FIRMWARE } from "./epaper.js";
import { IST_FIRMWARE } from "./ist.js";
import { LCD_FIRMWARE } from "./lcd.js";
import { LED_FIRMWARE } from "./leds.js";
import { OLED_FIRMWARE } from "./oled.js";
import { TFT_FIRMWARE } from "./tft.js";

export { slowly, wakeUp } from "./character.js";
export { runFirmware } from "./common.js";
export { register } from "./ist.js";

/** Working firmware for each chip, written from the datasheets' flows. */
export const FIRMWARE: Record<string, Firmware> = {
  ...IST_FIRMWARE,
  ...A31W33128_FIRMWARE,
  ...CHARACTER_FIRMWARE,
  ...OLED_FIRMWARE,
  ...LCD_FIRMWARE,
  ...TFT_FIRMWARE,
  ...EPAPER_FIRMWARE,
  ...LED_FIRMWARE,
};

/** A host that keeps every limit of the chip on that bus. */
export function hostFor(chip: string, bus: string, width?: number): Host {
  return FIRMWARE[chip]?.host?.(bus, width) ?? usualHost(bus, { width });
}
