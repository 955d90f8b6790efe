import { type Bitmap, titleCard } from "./artwork.js";
import type { Host } from "./buses.js";

// Working firmware for each chip, written from the datasheets' flows.

const MS = 1e6;
const upTo = (count: number) => Array.from({ length: count }, (_, i) => i);

export interface Firmware {
  /** From power-up to just before the display is switched on. */
  init(host: Host): unknown;
  draw(host: Host, step?: number): unknown;
  switchOn(host: Host): unknown;
}

function drawPages(host: Host, card: Bitmap, column = 0): void {
  for (const page of upTo(card.height / 8)) host.command(0xb0 | page, 0x10, column).data(card.page(page));
}

/** The IST3088 takes 16-bit words; on narrower buses the high byte goes first. */
function sendWords(host: Host, isData: boolean, words: number[]): Host {
  return host.send(isData, host.wave.names.includes("D15") ? words : words.flatMap((word) => [word >> 8, word & 255]));
}

export const register = (host: Host, index: number, ...words: number[]) =>
  sendWords(sendWords(host, false, [index]), true, words);

export const slowly = (host: Host, isData: boolean, values: number[] | string) => {
  for (const value of values)
    host.send(isData, [typeof value === "string" ? value.charCodeAt(0) : value]).wait(value === 1 ? 3 * MS : 70_000);
  return host;
};

const character = (title: string): Firmware => ({
  init: (host) =>
    slowly(host.wait(50 * MS), false, [
      host.wave.names.includes("D0") || title !== "HD44780" ? 0x38 : 0x28,
      0x08,
      0x01,
      0x06,
    ]),
  draw(host, step = 2) {
    slowly(slowly(host, false, [0x80]), true, `lcdscope ${title}`.slice(0, 16));
    slowly(slowly(host, false, [0xc0]), true, `21.${step}\xdfC  all well`);
  },
  switchOn: (host) => slowly(host, false, [0x0c]),
});

export const FIRMWARE = {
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
  a31w33128: {
    init: (host) => host.command(0xe2, 0xae, 0xa4, 0x25, 0x28, 0xe4, 0xa9, 0xa6, 0x40, 0xa0, 0xc0, 0x88),
    draw(host, step = 2) {
      drawPages(host, titleCard(128, 32, "A31W33128", step));
      host.command(0xb8, 0x10, 0).data(upTo(128).map((x) => Number(x % 16 < 4 + step)));
    },
    switchOn: (host) => host.command(0xaf),
  },
  aip31068: character("on I2C"),
  hd44780: character("HD44780"),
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
  st7565: {
    init: (host) => host.reset().command(0xe2, 0xae, 0xa2, 0xa0, 0xc8, 0x40, 0x2f, 0x25, 0x81, 0x20, 0xa6, 0xa4),
    draw: (host, step) => drawPages(host, titleCard(128, 64, "ST7565", step)),
    switchOn: (host) => host.command(0xaf),
  },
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

/** The four single nibbles that bring an HD44780 into 4-bit mode from any state. */
export function wakeUp(
  host: Host,
  nibble: (value: number) => unknown,
  nibbles = [3, 3, 3, 2],
  firstWait = 5 * MS,
): void {
  for (const [i, value] of nibbles.entries()) {
    nibble(value);
    host.wait(i ? 200_000 : firstWait);
  }
}

/** Initialises, draws, switches on, and then draws `updates` more pictures. */
export function runFirmware<H extends Host>(firmware: Firmware, host: H, updates = 0): H {
  firmware.init(host);
  firmware.draw(host, 2 - updates);
  firmware.switchOn(host);
  for (const update of upTo(updates)) firmware.draw(host.wait(250 * MS), 3 - updates + update);
  return host.wait(MS);
}
