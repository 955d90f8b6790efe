import { bench, MS } from "./bench.js";

export const [RED, GREEN, BLUE, WHITE] = [0xf800, 0x07e0, 0x001f, 0xffff];
export const bytes16 = (values) => values.flatMap((value) => [value >> 8, value & 255]);

/** Sends each opcode with its parameters, from a host or a bench. */
export function send(host, ...steps) {
  for (const [opcode, ...parameters] of steps) {
    host.command(opcode);
    if (parameters.length) host.data(parameters);
  }
  return host;
}

/** Resets the chip, wakes it, selects 16-bit pixels and switches it on. */
export function start(host, madctl = 0) {
  const awake = host.reset().command(0x11);
  return send(awake.wait(120 * MS), [0x3a, 0x55], [0x36, madctl], [0x29]);
}

export const onSpi = (chip, options) => bench(chip, { bus: "spi4", ...options });
export const started = (chip, { madctl, ...options } = {}) => start(onSpi(chip, options), madctl);

export const windowAt = ([left, top, width, height]) => [
  [0x2a, ...bytes16([left, left + width - 1])],
  [0x2b, ...bytes16([top, top + height - 1])],
];

export const write = (host, window, data) => send(host, ...windowAt(window), [0x2c, ...data], [0x00]);
export const dot = (host, x, y, colour = RED) => write(host, [x, y, 1, 1], bytes16([colour]));
/** Sends only the first pixel of a window, which is enough to show where the window is. */
export const open = (host, window) => write(host, window, bytes16([RED]));

/** The first and last SEG line of the panel, and the same for COM. */
export function linesOf({ model }) {
  const { seg, com } = model.panel;
  return `${seg[0]}-${seg.at(-1)} ${com[0]}-${com.at(-1)}`;
}
