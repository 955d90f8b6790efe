import { titleCard } from "../artwork.js";
import { BackpackHost, type Host, ParallelHost, SpiHost } from "../buses.js";
import { type Firmware, MS, upTo, usualHost } from "./common.js";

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

/** Adafruit's backpack on I2C: an MCP23008, with the backlight on. */
export class Mcp23008Host extends BackpackHost {
  override nibble(isData: boolean, value: number): this {
    for (const e of [0, 1, 0]) this.transfer([0x09, 0x80 | (value << 3) | (e << 2) | (Number(isData) << 1)]);
    return this;
  }
}

/** The same backpack on SPI: a 74HC595, with D4 to D7 on Q6 down to Q3. */
export class ShiftRegisterHost extends SpiHost {
  constructor() {
    super({ pins: { SCL: 0, SDA: 0, CS: 1 } });
  }

  nibble(isData: boolean, value: number): this {
    const data = upTo(4).reduce((pins, bit) => pins | (((value >> bit) & 1) << (6 - bit)), 0);
    for (const e of [0, 1, 0]) this.select(true).bits(0x80 | data | (e << 2) | (Number(isData) << 1), 8).select(false);
    return this;
  }

  override send(isData: boolean, values: readonly number[]): this {
    for (const value of values) this.nibble(isData, value >> 4).nibble(isData, value & 15);
    return this;
  }
}

/** The ST7920's serial bus: a sync byte, then a nibble a byte, while CS2 is high. */
export class SyncHost extends SpiHost {
  constructor(pins: Record<string, number> = { SCL: 0, SDA: 0, CS2: 0, RST: 1 }) {
    super({ pins });
  }

  override select(level: boolean): this {
    this.wave.wait(1000).set("CS2", level).wait(1000);
    return this;
  }

  override send(isData: boolean, values: readonly number[]): this {
    this.select(true).bits(isData ? 0xfa : 0xf8, 8);
    for (const value of values) this.bits(value & 0xf0, 8).bits((value << 4) & 0xf0, 8).wait(this.gap);
    return this.select(false);
  }
}

function parallelHost(width: number, style: "6800" | "8080" = "6800"): Host {
  const host = new ParallelHost({ style, width: width as 4 | 8, without: ["RST", "CS"] });
  if (width === 4) wakeUp(host, (nibble) => host.strobe(false, nibble));
  return host;
}

function backpackHost(bus: string): Host {
  const pins = { SCL: 1, SDA: 1 };
  const host =
    bus === "74hc595" ? new ShiftRegisterHost()
    : bus === "mcp23008" ? new Mcp23008Host(0x20, 2500, pins).transfer([0x00, 0x00])
    : new BackpackHost(0x27, 2500, pins);
  wakeUp(host, (nibble) => host.nibble(false, nibble));
  return host;
}

/** The DL bit of Function set for the host's wiring. */
const interfaceBit = ({ wave }: Host) => (wave.names.includes("D4") && !wave.names.includes("D0") ? 0 : 0x10);

const st7920: Firmware = {
  init(host) {
    const basic = 0x20 | interfaceBit(host);
    host.gap = 85_000;
    host.wait(50 * MS).command(basic, basic, 0x01).wait(10 * MS).command(0x06, basic | 0x04);
  },
  draw(host, step) {
    const card = titleCard(128, 64, "ST7920", step);
    host.command(0x26 | interfaceBit(host));
    for (const y of upTo(64)) host.command(0x80 | (y & 31), y < 32 ? 0x80 : 0x88).data(card.row(y));
  },
  switchOn: (host) => host.command(0x20 | interfaceBit(host), 0x0c),
  host: (bus, width = 8) => (bus === "6800" ? parallelHost(width) : new SyncHost()),
};

export const CHARACTER_FIRMWARE = {
  aip31068: { ...character("on I2C"), host: (bus) => usualHost(bus, { without: ["RST"], address: 0x3e }) },
  hd44780: { ...character("HD44780"), host: (bus, width = 4) => (bus === "6800" ? parallelHost(width) : backpackHost(bus)) },
  st7032: {
    ...character("ST7032"),
    init(host) {
      const twoLines = 0x28 | interfaceBit(host);
      slowly(host.wait(50 * MS), false, [twoLines, twoLines | 1, 0x14, 0x70, 0x56, 0x6c]);
      slowly(host.wait(200 * MS), false, [twoLines, 0x01, 0x06]);
    },
    host: (bus, width = 8) => (bus === "6800" ? parallelHost(width) : usualHost(bus, { address: 0x3e })),
  },
  st7920,
  ws0010: {
    ...character("WS0010"),
    init(host) {
      slowly(host.wait(500 * MS), false, [host.wave.names.includes("D0") ? 0x38 : 0x28, 0x08, 0x17, 0x01]);
      slowly(host.wait(4 * MS), false, [0x06]);
    },
    host: (bus, width = 4) => (bus === "6800" || bus === "8080" ? parallelHost(width, bus) : backpackHost(bus)),
  },
} satisfies Record<string, Firmware>;
