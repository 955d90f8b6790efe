import { Bitmap, titleCard } from "../artwork.js";
import { type Host, I2cHost, SpiHost } from "../buses.js";
import { HoltekHost, Hub75Host, PulseHost, RgbHost, ScanHost, StnHost, TwoWireHost } from "../led-hosts.js";
import { type Firmware, upTo } from "./common.js";

/** 0 to 9, with segment a in bit 0. */
export const NUMERALS = [0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f];
const counting = (count: number, step = 2) => upTo(count).map((digit) => NUMERALS[(digit + step + 9) % 10]);
const inGrids = (patterns: number[], bytes: number) => patterns.flatMap((pattern) => [pattern, 0, 0].slice(0, bytes));
const threeWires = (lsbFirst = false) => new SpiHost({ lsbFirst, pins: { SCL: 0, SDA: 0, CS: 1 } });
const nothing = () => {};

function titan(host: () => Host, digits: number, bytes = 1, mode?: number): Firmware {
  return {
    host,
    init: (host) => (mode === undefined ? host : host.command(mode)).command(0x40),
    draw: (host, step) => host.command(0xc0, ...inGrids(counting(digits, step), bytes)),
    switchOn: (host) => host.command(0x8c),
  };
}

/** Its transfers are a command and its data, with no control byte. */
class PlainI2cHost extends I2cHost {
  override send(_isData: boolean, values: readonly number[]): this {
    return this.transfer(values);
  }
}

const toChain = (host: Host, register: number, value: number) => host.command(...upTo(4).flatMap(() => [register, value]));

/** 16x16 LEDs in snaking rows, as red, green and blue. */
function snakingLeds(step = 2): number[][] {
  const card = new Bitmap(16, 16).text("Hi", 2).fill(2, 11, 4 * step + 4, 3);
  return upTo(256).map((led) => {
    const [y, along] = [led >> 4, led & 15];
    return card.at(y % 2 ? 15 - along : along, y) ? (y < 10 ? [255, 160, 0] : [0, 80, 255]) : [0, 0, 0];
  });
}

/** Panels that are scanned have no initialisation, and need their picture again and again. */
const refreshed = (host: Firmware["host"], times: number, draw: (host: Host, step: number) => unknown): Firmware => ({
  host,
  init: nothing,
  switchOn: nothing,
  draw: (host, step = 2) => upTo(times).map(() => draw(host, step)),
});

export const TELEVISION = { across: [12, 12, 128, 8], down: [3, 19, 230, 10], dot: 400, pins: ["HSYNC", "VSYNC", "R", "G", "B"] };

export const LED_FIRMWARE = {
  max7219: {
    host: () => threeWires(),
    init: (host) => [[15, 0], [11, 7], [9, 0], [10, 7]].map(([register, value]) => toChain(host, register, value)),
    draw(host, step = 2) {
      const card = new Bitmap(32, 8).text(`${9 + step}:45`, 0);
      for (const y of upTo(8)) host.command(...card.row(y).flatMap((dots) => [y + 1, dots]));
    },
    switchOn: (host) => toChain(host, 12, 1),
  },
  tm1637: titan(() => new TwoWireHost({ ack: 0 }), 4),
  tm1638: titan(() => threeWires(true), 8, 2),
  tm1640: titan(() => new TwoWireHost(), 16),
  tm1628: titan(() => threeWires(true), 7, 2, 0x03),
  pt6312: titan(() => threeWires(true), 11, 2, 0x07),
  pt6311: titan(() => threeWires(true), 16, 3, 0x0f),
  tm1650: {
    host: () => new TwoWireHost({ ack: 0, msbFirst: true }),
    init: nothing,
    draw: (host, step) => counting(4, step).map((pattern, digit) => host.command(0x68 + 2 * digit, pattern)),
    switchOn: (host) => host.command(0x48, 0x41),
  },
  ht16k33: {
    host: () => new PlainI2cHost(0x70, 1000, { SCL: 1, SDA: 1 }),
    init: (host) => host.command(0x21).command(0xef),
    draw: (host, step) => host.command(0, ...inGrids([...counting(4, step).toSpliced(2, 0, 2), 0, 0, 0], 2)),
    switchOn: (host) => host.command(0x81),
  },
  ht1621: {
    host: () => new HoltekHost(),
    init: (host) => host.command(0x29).command(0x18).command(0x01),
    // The common six-digit glass: the rightmost digit first, and a to g on these bits.
    draw: (host, step) =>
      host.data(counting(6, step).reverse().map((lit) => [4, 5, 6, 3, 2, 0, 1].reduce((byte, bit, segment) => byte | (((lit >> segment) & 1) << bit), 0))),
    switchOn: (host) => host.command(0x03),
  },
  raster: refreshed((bus) => (bus === "video" ? new RgbHost(TELEVISION) : new StnHost()), 3, (host, step) => {
    const card = titleCard(128, host instanceof RgbHost ? 230 : 64, "raster", step);
    if (host instanceof RgbHost) host.frame((y) => upTo(128).map((x) => (card.at(x, y) ? 6 : 1)));
    else (host as StnHost).frame(upTo(64).map((y) => card.row(y).flatMap((byte) => [byte >> 4, byte & 15])));
  }),
  hub75: refreshed(() => new Hub75Host(), 3, (host, step) => {
    const card = new Bitmap(32, 16).text("HUB75", 1).fill(2, 10, 10 * step + 8, 4);
    (host as Hub75Host).refresh((x, y) => (card.at(x, y) ? (y < 9 ? [3, 2, 0] : [0, x >> 3, 3]) : [0, 0, 0]));
  }),
  multiplexed: refreshed((bus) => (bus === "segments" ? new ScanHost() : threeWires()), 6, (host, step) => {
    if (host instanceof ScanHost) host.data(counting(4, step));
    else for (const [digit, lit] of counting(4, step).entries()) host.data([~lit & 255, 1 << digit]).wait(2e6);
  }),
  ws2812: refreshed(() => new PulseHost(), 1, (host, step) => host.data(snakingLeds(step).flatMap(([r, g, b]) => [g, r, b]))),
  apa102: refreshed(() => new SpiHost({ pins: { SCL: 0, SDA: 0 } }), 1, (host, step) =>
    host.data([0, 0, 0, 0, ...snakingLeds(step).flatMap(([r, g, b]) => [0xff, b, g, r]), ...upTo(16).map(() => 0xff)]),
  ),
} satisfies Record<string, Firmware>;
