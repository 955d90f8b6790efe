import { titleCard } from "../artwork.js";
import { drawPages, type Firmware, upTo } from "./common.js";

export const OLED_FIRMWARE = {
  ssd1306: {
    init: (host) =>
      host.reset().command(0xae, 0xd5, 0x80, 0xa8, 63, 0xd3, 0, 0x40, 0x8d, 0x14, 0x20, 0, 0xa1, 0xc8, 0xda, 0x12, 0x81, 0xcf, 0xa4, 0xa6),
    draw(host, step) {
      const card = titleCard(128, 64, "SSD1306", step);
      host.command(0x21, 0, 127, 0x22, 0, 7);
      for (const page of upTo(8)) host.data(card.page(page));
    },
    switchOn: (host) => host.command(0xaf),
  },
  sh1106: {
    init: (host) =>
      host.reset().command(0xae, 0xd5, 0x80, 0xa8, 63, 0xd3, 0, 0x40, 0xad, 0x8b, 0x32, 0xa1, 0xc8, 0xda, 0x12, 0x81, 0xcf, 0xa4, 0xa6),
    draw: (host, step) => drawPages(host, titleCard(128, 64, "SH1106", step), 2),
    switchOn: (host) => host.command(0xaf),
  },
} satisfies Record<string, Firmware>;
