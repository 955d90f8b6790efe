import { titleCard } from "../artwork.js";
import type { Host } from "../buses.js";
import { type Firmware, MS, upTo } from "./common.js";

type Step = [opcode: number, ...parameters: number[]];

function send(host: Host, steps: Step[]): Host {
  for (const [opcode, ...parameters] of steps) {
    host.command(opcode);
    if (parameters.length) host.data(parameters);
  }
  return host;
}

/** Black on white, a row at a time. */
function card(title: string, width: number, height: number, step?: number): number[] {
  const bitmap = titleCard(width, height, title, step);
  return upTo(height).flatMap((y) => bitmap.row(y).map((byte) => byte ^ 0xff));
}

const doubled = (nibble: number) => upTo(4).reduce((byte, bit) => byte | (((nibble >> bit) & 1) * (3 << (2 * bit))), 0);
const lowFirst = (value: number) => [value & 255, value >> 8];
const waveform = (length: number): Step => [0x32, ...upTo(length).map((i) => (i < 8 ? 0x66 : 0))];

/** E-paper has no display switch: each drawing ends in a refresh. */
function solomon(title: string, width: number, height: number, setUp: Step[], isGrey = false): Firmware {
  const row = isGrey ? (y: number) => [y] : lowFirst;
  return {
    init: (host) =>
      send(host.reset().command(0x12).wait(10 * MS), [[0x01, ...row(height - 1), 0], [0x11, 3], [0x3c, 5], ...setUp]),
    draw(host, step) {
      const mono = card(title, width, height, step);
      const bytes = isGrey ? mono.flatMap((byte) => [doubled(byte >> 4), doubled(byte)]) : mono;
      send(host, [[0x44, 0, bytes.length / height - 1], [0x45, ...row(0), ...row(height - 1)], [0x4e, 0], [0x4f, ...row(0)]]);
      send(host, [[0x24, ...bytes], [0x22, 0xf7], [0x20]]);
    },
    switchOn: (host) => host,
  };
}

function ultraChip(title: string, width: number, height: number): Firmware {
  const sources = width > 255 ? [width >> 8, width & 255] : [width];
  const resolution: Step = [0x61, ...sources, height >> 8, height & 255];
  return {
    init: (host) =>
      send(host.reset(), [[0x01, 3, 0, 0x2b, 0x2b], [0x06, 0x17, 0x17, 0x17], [0x00, 0x1f], [0x30, 0x3a], resolution, [0x50, 0x97], [0x04]]),
    draw: (host, step) => send(host, [[0x13, ...card(title, width, height, step)], [0x12]]),
    switchOn: (host) => host,
  };
}

const NEWER: Step[] = [[0x18, 0x80], [0x21, 0, 0x80]];
const OLDER: Step[] = [[0x2c, 0xa8], [0x3a, 0x1a], [0x3b, 8]];

// The 400x300 chips drive only 128 gates, which keeps their pictures cheap to send.
export const EPAPER_FIRMWARE = {
  ssd1680: solomon("SSD1680", 128, 296, NEWER),
  ssd1681: solomon("SSD1681", 200, 200, NEWER),
  ssd1683: solomon("SSD1683", 400, 128, NEWER),
  ssd1608: solomon("SSD1608", 128, 296, [...OLDER, waveform(30)]),
  ssd1607: solomon("SSD1607", 200, 200, [...OLDER, waveform(30)]),
  ssd1606: solomon("SSD1606", 72, 172, [...OLDER, waveform(90)], true),
  uc8151: ultraChip("UC8151", 104, 212),
  uc8176: ultraChip("UC8176", 400, 128),
} satisfies Record<string, Firmware>;
