import { titleCard } from "../artwork.js";
import { type Host, ParallelHost } from "../buses.js";
import { type Firmware, MS, upTo } from "./common.js";

type Step = [opcode: number, ...parameters: number[]];

/** An RGB565 title card over a wash of colour, a row at a time. */
function sendCard(host: Host, title: string, width: number, height: number, step?: number): void {
  const card = titleCard(width, height, title, step);
  const isWide = host instanceof ParallelHost && host.wave.names.includes("D15");
  const colour = (x: number, y: number) =>
    card.at(x, y) ? 0xffff : ((y >> 3) << 11) | ((x >> 4) << 7) | (24 - (y >> 3));
  for (const y of upTo(height))
    host.data(upTo(width).flatMap((x) => (isWide ? colour(x, y) : [colour(x, y) >> 8, colour(x, y) & 255])));
}

function send(host: Host, steps: Step[]): Host {
  for (const [opcode, ...parameters] of steps) {
    host.command(opcode);
    if (parameters.length) host.data(parameters);
  }
  return host;
}

const span = (first: number, count: number) => [first, first + count - 1].flatMap((at) => [at >> 8, at & 255]);

/** Draws the area `width` by `height` from `left`, `top`. */
function tft(title: string, setUp: Step[], [left, top, width, height]: number[]): Firmware {
  return {
    init: (host) => send(host.reset().command(0x11).wait(120 * MS), [[0x3a, 5], ...setUp, [0x13]]),
    draw(host, step) {
      send(host, [[0x2a, ...span(left, width)], [0x2b, ...span(top, height)], [0x2c]]);
      sendCard(host, title, width, height, step);
    },
    switchOn: (host) => host.command(0x29),
  };
}

// A whole screen of the larger chips takes millions of edges, so their firmware draws a band across its middle.
const band = (width: number, height: number) => [0, height / 2 - 32, width, 64];

export const TFT_FIRMWARE = {
  st7735: tft("ST7735", [[0x36, 0xc0], [0x20]], [0, 0, 128, 160]),
  st7789: tft("ST7789", [[0x36, 0], [0xb2, 12, 12, 0, 0x33, 0x33], [0xbb, 0x20], [0xc6, 0x0f], [0xd0, 0xa4, 0xa1], [0x21]], band(240, 320)),
  ili9341: tft("ILI9341", [[0xcf, 0, 0x81, 0x30], [0xc0, 0x21], [0xc5, 0x31, 0x3c], [0xb1, 0, 0x1b], [0x36, 0x48]], band(240, 320)),
  ili9488: tft("ILI9488", [[0xc0, 0x17, 0x15], [0xc5, 0, 0x12, 0x80], [0xe9, 0], [0xf7, 0xa9, 0x51, 0x2c, 0x82], [0x36, 0x48]], band(320, 480)),
  st7796: tft("ST7796", [[0xf0, 0xc3], [0xf0, 0x96], [0xb4, 1], [0xc5, 0x1c], [0xf0, 0x3c], [0xf0, 0x69], [0x36, 0x48]], band(320, 480)),
  hx8357: tft("HX8357", [[0xb9, 0xff, 0x83, 0x57], [0xb6, 0x25], [0xb0, 0x68], [0xcc, 5], [0x36, 0xc0]], band(320, 480)),
  gc9a01: tft("GC9A01", [[0xfe], [0xef], [0xc3, 0x13], [0xc4, 0x13], [0xc9, 0x22], [0x36, 0x48], [0x21]], band(240, 240)),
  ssd1331: {
    init: (host) => host.reset().command(0xae, 0xa0, 0x72, 0xa1, 0, 0xa2, 0, 0xa4, 0xa8, 63, 0xad, 0x8e, 0xb0, 0x0b, 0x87, 6, 0x82, 0x50, 0x83, 0x7d),
    draw: (host, step) => sendCard(host.command(0x15, 0, 95, 0x75, 0, 63), "SSD1331", 96, 64, step),
    switchOn: (host) => host.command(0xaf),
  },
  ssd1351: {
    init: (host) => send(host.reset(), [[0xfd, 0xb1], [0xca, 127], [0xa0, 0x74], [0xa2, 0], [0xc1, 0x8a, 0x51, 0x8a], [0xb4, 0xa0, 0xb5, 0x55], [0xa6]]),
    draw: (host, step) => sendCard(send(host, [[0x15, 0, 127], [0x75, 0, 127], [0x5c]]), "SSD1351", 128, 128, step),
    switchOn: (host) => host.command(0xaf),
  },
} satisfies Record<string, Firmware>;
