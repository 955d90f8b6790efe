import { titleCard } from "../artwork.js";
import { type Firmware, MS, upTo } from "./common.js";

export const TFT_FIRMWARE = {
  st7735: {
    init: (host) =>
      host.reset().command(0x11)
        .wait(120 * MS)
        .command(0x3a)
        .data([5])
        .command(0x36)
        .data([0xc0])
        .command(0x20, 0x13),
    draw(host, step) {
      const card = titleCard(128, 160, "ST7735", step);
      const colour = (x: number, y: number) =>
        card.at(x, y) ? 0xffff : ((y >> 3) << 11) | ((x >> 4) << 7) | (24 - (y >> 3));
      host.command(0x2a).data([0, 0, 0, 127]).command(0x2b).data([0, 0, 0, 159]).command(0x2c);
      for (const y of upTo(160)) host.data(upTo(128).flatMap((x) => [colour(x, y) >> 8, colour(x, y) & 255]));
    },
    switchOn: (host) => host.command(0x29),
  },
} satisfies Record<string, Firmware>;
