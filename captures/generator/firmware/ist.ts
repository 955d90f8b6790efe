import { titleCard } from "../artwork.js";
import type { Host } from "../buses.js";
import { type Firmware, MS, upTo } from "./common.js";

/** The IST3088 takes 16-bit words; on narrower buses the high byte goes first. */
function sendWords(host: Host, isData: boolean, words: number[]): Host {
  return host.send(isData, host.wave.names.includes("D15") ? words : words.flatMap((word) => [word >> 8, word & 255]));
}

export const register = (host: Host, index: number, ...words: number[]) =>
  sendWords(sendWords(host, false, [index]), true, words);

export const IST_FIRMWARE = {
  ist7920: {
    init(host) {
      host.reset().command(0x3c, 0x90, 128, 0x30, 0x10, 0x31, 0x11, 0xb1, 100, 0x33, 0x2f)
        .wait(100 * MS);
      host
        .command(0xfe)
        .wait(40 * MS)
        .command(0x64, 0x40, 64, 0x74, 0, 15, 0x75, 0, 127, 0x38, 0x3a);
    },
    draw(host, step) {
      const card = titleCard(128, 128, "IST7920", step);
      for (const page of upTo(16)) host.command(0xc0, 0, 0x01, page).data(card.page(page));
    },
    switchOn: (host) => host.command(0x3d),
  },
  ist3931: {
    init: (host) =>
      host.reset().command(0x3c, 0x2f, 0xb1, 60, 0x30, 0x91, 0xa4, 0x60, 0xb2, 0x80, 0x02, 0x40, 0x50, 0x38, 0x3a),
    draw(host, step) {
      const card = titleCard(132, 65, "IST3931", step);
      for (const y of upTo(65)) host.command(y & 15, 0x10 | (y >> 4), 0xc0).data(card.row(y));
    },
    switchOn: (host) => host.command(0x3d),
  },
  ist3088: {
    init(host) {
      host.reset();
      for (const [index, value] of [
        [0x01, 0],
        [0x04, 0x0461],
        [0x05, 0x6a],
        [0x23, 3],
        [0x06, 3],
        [0x0a, 0],
      ])
        register(host, index, value);
      for (const power of [0x40, 0x60, 0x70]) register(host, 0x03, power).wait(10 * MS);
    },
    draw(host, step) {
      const card = titleCard(320, 240, "IST3088", step);
      const grey = (x: number, y: number) => (card.at(x, y) ? 15 : y > 221 && y < 234 ? Math.floor(x / 20) : 0);
      register(host, 0x08, 0);
      register(host, 0x09);
      for (const y of upTo(240))
        sendWords(
          host,
          true,
          upTo(80).map((i) => upTo(4).reduce((word, x) => word * 16 + grey(i * 4 + x, y), 0)),
        );
    },
    switchOn: (host) => register(host, 0x07, 1),
  },
} satisfies Record<string, Firmware>;
