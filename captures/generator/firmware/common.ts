import type { Bitmap } from "../artwork.js";
import { type Host, I2cHost, ParallelHost, SpiHost, StartByteHost } from "../buses.js";

export const MS = 1e6;
export const upTo = (count: number) => Array.from({ length: count }, (_, i) => i);

export interface Firmware {
  /** From power-up to just before the display is switched on. */
  init(host: Host): unknown;
  draw(host: Host, step?: number): unknown;
  switchOn(host: Host): unknown;
  /** A host that keeps the chip's limits on that bus, where the usual one does not suit. */
  host?(bus: string, width?: number): Host | undefined;
}

export function drawPages(host: Host, card: Bitmap, column = 0): void {
  for (const page of upTo(card.height / 8)) host.command(0xb0 | page, 0x10, column).data(card.page(page));
}

/** Initialises, draws, switches on, and then draws `updates` more pictures. */
export function runFirmware<H extends Host>(firmware: Firmware, host: H, updates = 0): H {
  firmware.init(host);
  firmware.draw(host, 2 - updates);
  firmware.switchOn(host);
  for (const update of upTo(updates)) firmware.draw(host.wait(250 * MS), 3 - updates + update);
  return host.wait(MS);
}

export interface HostChoices {
  /** Pins that the chip lacks. */
  without?: string[];
  address?: number;
  lsbFirst?: boolean;
  width?: number;
}

export function usualHost(bus: string, { without = [], address = 0x3c, lsbFirst, width = 8 }: HostChoices = {}): Host {
  const pins = (all: Record<string, number>) => Object.fromEntries(Object.entries(all).filter(([pin]) => !without.includes(pin)));
  if (bus === "i2c") return new I2cHost(address, 1000, pins({ SCL: 1, SDA: 1, RST: 1 }));
  if (bus === "spi3") return new SpiHost({ threeLine: true, pins: pins({ SCL: 0, SDA: 0, CS: 1, RST: 1 }) });
  if (bus === "spi4") return new SpiHost({ lsbFirst, pins: pins({ SCL: 0, SDA: 0, DC: 0, CS: 1, RST: 1 }) });
  if (bus === "spi-start") return new StartByteHost();
  return new ParallelHost({ style: bus as "8080" | "6800", width: width as 4 | 8 | 16, without });
}
