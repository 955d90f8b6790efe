import { titleCard } from "../artwork.js";
import { type Host, ParallelHost } from "../buses.js";
import { QuadSpiHost } from "../quad-spi.js";
import { type Firmware, MS, upTo } from "./common.js";

/** Of the smallest square that passes for a panel. */
const SIDE = 64;

type Step = [opcode: number, ...parameters: number[]];

const isSerial = (host: Host) => !(host instanceof ParallelHost);
const asTwoBytes = (colour: number) => [colour >> 8, colour & 255];
const asThreeBytes = (colour: number) => [(colour >> 8) & 0xf8, (colour >> 3) & 0xfc, (colour << 3) & 0xf8];

/** An RGB565 title card over a wash of colour, a row at a time unless it is narrow. */
function sendCard(host: Host, title: string, width: number, height: number, step?: number, bytesOf = asTwoBytes): void {
  const card = titleCard(width, height, title, step);
  const isWide = host instanceof ParallelHost && host.wave.names.includes("D15");
  const colour = (x: number, y: number) =>
    card.at(x, y) ? 0xffff : ((y >> 3) << 11) | ((x >> 4) << 7) | (24 - (y >> 3));
  const rows = upTo(height).map((y) => upTo(width).flatMap((x) => (isWide ? colour(x, y) : bytesOf(colour(x, y)))));
  for (const row of width > SIDE ? rows : [rows.flat()]) host.data(row);
}

function send(host: Host, steps: Step[]): Host {
  for (const [opcode, ...parameters] of steps) {
    host.command(opcode);
    if (parameters.length) host.data(parameters);
  }
  return host;
}

const span = (first: number, count: number) => [first, first + count - 1].flatMap((at) => [at >> 8, at & 255]);

/** Draws the area `width` by `height` from `left`, `top`. `needs18Bits` says on which hosts the chip has no 16-bit pixels. */
function tft(title: string, setUp: Step[], [left, top, width, height]: number[], needs18Bits?: (host: Host) => boolean): Firmware {
  return {
    init: (host) => send(host.reset().command(0x11).wait(120 * MS), [[0x3a, needs18Bits?.(host) ? 0x66 : 5], ...setUp, [0x13]]),
    draw(host, step) {
      send(host, [[0x2a, ...span(left, width)], [0x2b, ...span(top, height)], [0x2c]]);
      sendCard(host, title, width, height, step, needs18Bits?.(host) ? asThreeBytes : asTwoBytes);
    },
    switchOn: (host) => host.command(0x29),
  };
}

// A whole screen of the larger chips takes millions of edges, so their firmware draws a band across its middle.
const band = (width: number, height: number) => [0, height / 2 - 32, width, 64];

// The later ones draw a square in the middle.
const square = (width: number, height: number) => [(width - SIDE) / 2, (height - SIDE) / 2, SIDE, SIDE];

type Register = [index: number, value: number];

/** Firmware for a chip with index registers of `bits` each. `window` gives the registers that place the square. */
function indexed(title: string, bits: 8 | 16, setUp: Register[], window: Register[], switchOn: Register, [columns, rows] = [SIDE, SIDE]): Firmware {
  const write = (host: Host, registers: Register[]) => {
    const isOneWord = bits === 8 || host.wave.names.includes("D15");
    return send(host, registers.map(([index, value]): Step => (isOneWord ? [index, value] : [index, value >> 8, value & 255])));
  };
  return {
    init: (host) => write(host.reset(), setUp),
    draw: (host, step) => sendCard(write(host, window).command(0x22), title, columns, rows, step),
    switchOn: (host) => write(host, [switchOn]),
  };
}

const ili932x = (title: string) =>
  indexed(title, 16, [[0x01, 0x100], [0x02, 0x700], [0x03, 0x1030], [0x10, 0x1690], [0x11, 0x227], [0x29, 0x25], [0x60, 0x2700], [0x61, 1]],
    [[0x50, 88], [0x51, 151], [0x52, 128], [0x53, 191], [0x20, 88], [0x21, 128]], [0x07, 0x133]);

function himax(title: string, [left, top, columns, rows]: number[]): Firmware {
  const window = [...span(left, columns), ...span(top, rows)].map((value, i): Register => [0x02 + i, value]);
  return indexed(title, 8, [[0x1b, 0x1b], [0x19, 1], [0x1f, 0xd0], [0x17, 5], [0x36, 0], [0x16, 0x08]], window, [0x28, 0x3c], [columns, rows]);
}

export const TFT_FIRMWARE = {
  st7735: tft("ST7735", [[0x36, 0xc0], [0x20]], [0, 0, 128, 160]),
  st7789: tft("ST7789", [[0x36, 0], [0xb2, 12, 12, 0, 0x33, 0x33], [0xbb, 0x20], [0xc6, 0x0f], [0xd0, 0xa4, 0xa1], [0x21]], band(240, 320)),
  ili9341: tft("ILI9341", [[0xcf, 0, 0x81, 0x30], [0xc0, 0x21], [0xc5, 0x31, 0x3c], [0xb1, 0, 0x1b], [0x36, 0x48]], band(240, 320)),
  ili9488: tft("ILI9488", [[0xc0, 0x17, 0x15], [0xc5, 0, 0x12, 0x80], [0xe9, 0], [0xf7, 0xa9, 0x51, 0x2c, 0x82], [0x36, 0x48]], band(320, 480), isSerial),
  st7796: tft("ST7796", [[0xf0, 0xc3], [0xf0, 0x96], [0xb4, 1], [0xc5, 0x1c], [0xf0, 0x3c], [0xf0, 0x69], [0x36, 0x48]], band(320, 480)),
  hx8357: tft("HX8357", [[0xb9, 0xff, 0x83, 0x57], [0xb6, 0x25], [0xb0, 0x68], [0xcc, 5], [0x36, 0xc0]], band(320, 480)),
  gc9a01: tft("GC9A01", [[0xfe], [0xef], [0xc3, 0x13], [0xc4, 0x13], [0xc9, 0x22], [0x36, 0x48], [0x21]], band(240, 240)),
  ili9486: tft("ILI9486", [[0xc0, 0x0e, 0x0e], [0xc1, 0x41, 0], [0xc2, 0x55], [0xc5, 0, 0, 0, 0], [0x36, 0x48]], square(320, 480)),
  ili9481: tft("ILI9481", [[0xd0, 7, 0x42, 0x18], [0xd1, 0, 7, 0x10], [0xd2, 1, 2], [0xc0, 0x10, 0x3b, 0, 2, 0x11], [0xe4, 0xa0], [0x36, 0x0a]], square(320, 480)),
  ili9342: tft("ILI9342", [[0xc8, 0xff, 0x93, 0x42], [0xc0, 0x12, 0x12], [0xc1, 3], [0xb0, 0xe0], [0x36, 0x08]], square(320, 240)),
  ili9163: tft("ILI9163", [[0xb1, 8, 8], [0xb4, 7], [0xc0, 0x0a, 2], [0xc5, 0x50, 0x5b], [0xc7, 0x40], [0xf2, 1], [0x36, 0xc8]], square(128, 160)),
  gc9107: tft("GC9107", [[0xfe], [0xef], [0xa8, 0x19], [0xac, 0xcb], [0xe8, 0x24], [0xea, 0x22], [0x36, 0x08]], square(128, 160)),
  ili9225: indexed("ILI9225", 16, [[0x01, 0x11c], [0x02, 0x100], [0x03, 0x1030], [0x0f, 0x801], [0x10, 0x800], [0x11, 0x103b], [0x14, 0x495f]],
    [[0x37, 56], [0x36, 119], [0x39, 78], [0x38, 141], [0x20, 56], [0x21, 78]], [0x07, 0x1017]),
  ili9325: ili932x("ILI9325"),
  ili9331: ili932x("ILI9331"),
  hx8347d: himax("HX8347D", square(240, 320)),
  hx8347c: himax("HX8347C", square(240, 320)),
  // These two differ only in RAM, so they draw where the smaller chips have none.
  hx8352c: himax("HX8352C", [88, 78, SIDE, 244]),
  hx8357a: himax("HX8357A", [78, 208, 164, SIDE]),
  dcs: {
    ...tft("DCS", [[0x7a, 1], [0x9c, 2, 3], [0xa3, 4], [0x36, 0]], [0, 0, SIDE, SIDE]),
    host: (bus) => (bus === "qspi" ? new QuadSpiHost() : undefined),
  },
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
