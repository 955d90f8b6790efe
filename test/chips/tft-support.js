import { hostFor, MS } from "../support.js";

export const [RED, GREEN, BLUE, WHITE] = [0xf800, 0x07e0, 0x001f, 0xffff];
export const bytes16 = (values) => values.flatMap((value) => [value >> 8, value & 255]);

/** Sends each opcode with its parameters. */
export function send(host, ...steps) {
  for (const [opcode, ...parameters] of steps) {
    host.command(opcode);
    if (parameters.length) host.data(parameters);
  }
  return host;
}

export function started(chip, madctl = 0, bus = "spi4", width = 8) {
  const awake = hostFor(chip, bus, width)
    .reset()
    .command(0x11)
    .wait(120 * MS);
  return send(awake, [0x3a, 0x55], [0x36, madctl], [0x29]);
}

export const windowAt = ([left, top, width, height]) => [
  [0x2a, ...bytes16([left, left + width - 1])],
  [0x2b, ...bytes16([top, top + height - 1])],
];

export const write = (host, window, data) => send(host, ...windowAt(window), [0x2c, ...data], [0x00]);
