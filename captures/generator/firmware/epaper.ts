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

const highFirst = (value: number) => [value >> 8, value & 255];

/** Bands of these codes on the card's white, packed `bits` to a pixel. */
function inked(mono: number[], width: number, bits: number, [black, ...others]: number[]): number[] {
  const codes = upTo(mono.length * 8).map((at) =>
    (mono[at >> 3] >> (7 - (at & 7))) & 1 ? others[Math.floor(((at % width) * others.length) / width)] : black,
  );
  const perByte = 8 / bits;
  return upTo(codes.length / perByte).map((at) => upTo(perByte).reduce((byte, i) => (byte << bits) | codes[at * perByte + i], 0));
}

interface UltraChip {
  setUp: Step[];
  /** Bytes of the width and the height in the Resolution command. */
  sizeBytes?: [number, number];
  /** Bits a pixel, and the codes to draw with, black first. */
  inks?: [bits: number, codes: number[]];
}

function ultraChip(title: string, width: number, height: number, { setUp, sizeBytes = [2, 2], inks }: UltraChip): Firmware {
  const resolution: Step = [0x61, ...highFirst(width).slice(-sizeBytes[0]), ...highFirst(height).slice(-sizeBytes[1])];
  return {
    init: (host) => send(host.reset(), [...setUp.slice(0, -1), resolution, ...setUp.slice(-1), [0x04]]),
    draw(host, step) {
      const mono = card(title, width, height, step);
      send(host, [inks ? [0x10, ...inked(mono, width, ...inks)] : [0x13, ...mono], [0x12]]);
    },
    switchOn: (host) => host,
  };
}

/** Its addresses count pixels. */
const ssd1677: Firmware = {
  init: (host) => send(host.reset().command(0x12).wait(10 * MS), [[0x0c, 0xae, 0xc7, 0xc3, 0xc0, 0x80], [0x01, 63, 0, 0], [0x11, 3], [0x18, 0x80]]),
  draw: (host, step) =>
    send(host, [[0x44, 0, 0, ...lowFirst(279)], [0x45, 0, 0, 63, 0], [0x4e, 0, 0], [0x4f, 0, 0], [0x24, ...card("SSD1677", 280, 64, step)], [0x22, 0xf7], [0x20]]),
  switchOn: (host) => host,
};

const POWER: Step[] = [[0x01, 3, 0, 0x2b, 0x2b], [0x06, 0x17, 0x17, 0x17]];
const MONO: Step[] = [...POWER, [0x00, 0x1f], [0x30, 0x3a], [0x50, 0x97]];
const spectra = (panel: number, ...own: Step[]): Step[] => [...own, [0x00, panel, 0x69], [0x06, 0x6f, 0x1f, 0x17, 0x17], [0x50, 0x3f], [0x60, 2, 0], [0x84, 1]];
const UNLOCK: Step = [0xaa, 0x49, 0x55, 0x20, 0x08, 0x09, 0x18];
const FOUR_INKS: UltraChip["inks"] = [2, [0, 1, 2, 3]];
const NEWER: Step[] = [[0x18, 0x80], [0x21, 0, 0x80]];
const OLDER: Step[] = [[0x2c, 0xa8], [0x3a, 0x1a], [0x3b, 8]];

// The larger chips drive only a strip of their gates, which keeps their pictures cheap to send.
export const EPAPER_FIRMWARE = {
  ssd1680: solomon("SSD1680", 128, 296, NEWER),
  ssd1681: solomon("SSD1681", 200, 200, NEWER),
  ssd1683: solomon("SSD1683", 400, 128, NEWER),
  ssd1608: solomon("SSD1608", 128, 296, [...OLDER, waveform(30)]),
  ssd1607: solomon("SSD1607", 200, 200, [...OLDER, waveform(30)]),
  ssd1606: solomon("SSD1606", 72, 172, [...OLDER, waveform(90)], true),
  ssd1675: solomon("SSD1675", 128, 128, [[0x74, 0x54], [0x7e, 0x3b], ...OLDER, waveform(70)]),
  ssd1677,
  uc8151: ultraChip("UC8151", 104, 212, { setUp: MONO, sizeBytes: [1, 2] }),
  uc8176: ultraChip("UC8176", 400, 128, { setUp: MONO }),
  uc8179: ultraChip("UC8179", 648, 48, { setUp: [...POWER, [0x00, 0x1f], [0x15, 0], [0x50, 0x29, 7]] }),
  uc8175: ultraChip("UC8175", 80, 128, { setUp: [[0xd2, 0x3f], [0x00, 0x4f], [0x01, 3, 0, 0x2b, 0x2b], [0x06, 0x3f], [0x50, 0x57]], sizeBytes: [1, 1] }),
  uc8253: ultraChip("UC8253", 240, 64, { setUp: MONO, sizeBytes: [1, 2] }),
  il91874: ultraChip("IL91874", 176, 64, { setUp: [[0xf8, 0x60, 0xa5], [0x16, 0], ...MONO] }),
  il0376f: ultraChip("IL0376F", 200, 48, { setUp: [[0x01, 7, 0, 8, 0], [0x00, 0xcf], [0x50, 0x17], [0x30, 0x39], [0x26, ...upTo(15)], [0x27, ...upTo(15)]], sizeBytes: [1, 2], inks: [2, [0, 3, 2]] }),
  uc8159: ultraChip("UC8159", 448, 32, { setUp: [[0x01, 0x37, 0], [0x00, 0xcf, 8], [0x06, 0xc7, 0xcc, 0x28], [0x50, 0x77], [0xe5, 3]], inks: [4, [0, 3, 4]] }),
  jd79661: ultraChip("JD79661", 160, 48, { setUp: [[0x4d, 0x78], [0x00, 0x0f, 0x29], [0x50, 0x37], [0xe7, 0x1c], [0xe9, 1]], inks: FOUR_INKS }),
  spectra3100: ultraChip("3100", 168, 48, { setUp: spectra(0x4f, UNLOCK), inks: FOUR_INKS }),
  spectra3100s: ultraChip("3100S", 168, 48, { setUp: spectra(0x4f, [0x66, 0x49, 0x55], [0x68, 1]), sizeBytes: [1, 2], inks: FOUR_INKS }),
  spectra6: ultraChip("ACeP", 280, 32, { setUp: spectra(0x5f, UNLOCK), inks: [4, [0, 1, 2, 3, 4, 5, 6]] }),
} satisfies Record<string, Firmware>;
