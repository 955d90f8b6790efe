import { titleCard } from "../artwork.js";
import { drawPages, type Firmware } from "./common.js";

export const LCD_FIRMWARE = {
  st7565: {
    init: (host) => host.reset().command(0xe2, 0xae, 0xa2, 0xa0, 0xc8, 0x40, 0x2f, 0x25, 0x81, 0x20, 0xa6, 0xa4),
    draw: (host, step) => drawPages(host, titleCard(128, 64, "ST7565", step)),
    switchOn: (host) => host.command(0xaf),
  },
} satisfies Record<string, Firmware>;
