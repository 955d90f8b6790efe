import { titleCard } from "../artwork.js";
import { drawPages, type Firmware, upTo, usualHost } from "./common.js";

export const A31W33128_FIRMWARE = {
  a31w33128: {
    init: (host) => host.command(0xe2, 0xae, 0xa4, 0x25, 0x28, 0xe4, 0xa9, 0xa6, 0x40, 0xa0, 0xc0, 0x88),
    draw(host, step = 2) {
      drawPages(host, titleCard(128, 32, "A31W33128", step));
      host.command(0xb8, 0x10, 0).data(upTo(128).map((x) => Number(x % 16 < 4 + step)));
    },
    switchOn: (host) => host.command(0xaf),
    host: (bus) => usualHost(bus, { without: ["RST"], lsbFirst: true }),
  },
} satisfies Record<string, Firmware>;
