import { titleCard } from "../artwork.js";
import { Host, SpiHost } from "../buses.js";
import { Waveform } from "../waveform.js";
import { drawPages, type Firmware, upTo } from "./common.js";

const pageLcd = (title: string, width: number, setUp: number[]): Firmware => ({
  init: (host) => host.reset().command(0xe2, 0xae, 0xa2, 0xa0, 0xc8, 0x40, 0x2f, ...setUp, 0xa6, 0xa4),
  draw: (host, step) => drawPages(host, titleCard(width, 64, title, step)),
  switchOn: (host) => host.command(0xaf),
});

const nokiaLcd = (title: string, width: number, height: number): Firmware => ({
  init: (host) => host.reset().command(0x21, 0xb8, 0x04, 0x13, 0x20),
  draw(host, step) {
    const card = titleCard(width, height, title, step);
    for (const bank of upTo(height / 8)) host.command(0x40 | bank, 0x80).data(card.page(bank));
  },
  switchOn: (host) => host.command(0x0c),
});

/** Sends a command with its parameters as data. */
const withData = (host: Host, opcode: number, ...parameters: number[]) => host.command(opcode).data(parameters);

/** A KS0108 module's bus, with a select for each chip. */
export class ModuleHost extends Host {
  constructor(private readonly selects = ["CS", "CS2"]) {
    const low = [...upTo(8).map((bit) => `D${bit}`), "E", "RW", "DC", ...selects];
    super(new Waveform({ ...Object.fromEntries(low.map((pin) => [pin, 0])), RST: 1 }));
  }

  /** A bit for each line that is high. */
  select(levels: number): this {
    for (const [bit, pin] of this.selects.entries()) this.wave.set(pin, (levels >> bit) & 1);
    return this;
  }

  send(isData: boolean, values: readonly number[], isRead = false): this {
    for (const value of values) {
      this.wave.set("DC", isData).set("RW", isRead).wait(500).set("E", 1).wait(250);
      for (const bit of upTo(8)) this.wave.set(`D${bit}`, (value >> bit) & 1);
      this.wave.wait(750).set("E", 0).wait(1500);
    }
    return this;
  }
}

/** The T6963 takes parameters first, and commands with C/D high. */
export function t6963Command(host: Host, opcode: number, word?: number): Host {
  if (word !== undefined) host.send(false, [word & 255, word >> 8]);
  return host.send(true, [opcode]);
}

/** A memory LCD's bus: the select is active high and slow, and there is no D/C. */
export class MemoryLcdHost extends SpiHost {
  constructor() {
    super({ lsbFirst: true, pins: { SCL: 0, SDA: 0, CS2: 0 } });
  }

  override select(level: boolean): this {
    this.wave.wait(7000).set("CS2", level).wait(7000);
    return this;
  }
}

const memoryLcd = (side: number): Firmware => ({
  init: (host) => host.command(0x04, 0),
  draw(host, step) {
    const card = titleCard(side, side, "SHARP", step);
    const byteAt = (left: number, y: number) => upTo(8).reduce((byte, x) => byte | ((1 - card.at(left + x, y)) << x), 0);
    host.command(0x01, ...upTo(side).flatMap((y) => [y + 1, ...upTo(side / 8).map((i) => byteAt(i * 8, y)), 0]), 0);
  },
  switchOn: (host) => host.command(0x02, 0),
  host: () => new MemoryLcdHost(),
});

export const LCD_FIRMWARE = {
  st7565: pageLcd("ST7565", 128, [0x25, 0x81, 0x20]),
  st7567: pageLcd("ST7567", 128, [0x25, 0x81, 0x20, 0xf8, 0x01]),
  uc1701: pageLcd("UC1701", 128, [0x23, 0x81, 0x27, 0xfa, 0x90]),
  ist3020: pageLcd("IST3020", 192, [0xab, 0x20, 0x81, 0x19]),
  s1d15300: pageLcd("S1D15300", 128, [0x90]),
  pcd8544: nokiaLcd("5110", 84, 48),
  pcf8812: nokiaLcd("8812", 96, 64),
  st75256: {
    init(host) {
      withData(host.reset().command(0x30, 0x94, 0x31), 0x32, 0x00, 0x01, 0x05).command(0x30, 0x0c);
      withData(host, 0xca, 0x00, 63, 0x20);
      withData(host, 0xf0, 0x10);
      withData(host, 0x81, 0x0a, 0x02);
      withData(host, 0x20, 0x0b);
    },
    draw(host, step) {
      const card = titleCard(128, 64, "ST75256", step);
      withData(withData(host, 0x15, 0, 127), 0x75, 0, 7);
      withData(host, 0x5c, ...upTo(8).flatMap((page) => card.page(page)));
    },
    switchOn: (host) => host.command(0xaf),
  },
  ks0108: {
    init: (host) => (host as ModuleHost).reset().select(3).command(0x3e, 0xc0),
    draw(host, step) {
      const card = titleCard(128, 64, "KS0108", step);
      for (const page of upTo(8)) {
        for (const chip of upTo(2))
          (host as ModuleHost).select(1 << chip).command(0xb8 | page, 0x40).data(card.page(page).slice(chip * 64, chip * 64 + 64));
      }
    },
    switchOn: (host) => (host as ModuleHost).select(3).command(0x3f),
    host: () => new ModuleHost(),
  },
  t6963: {
    init(host) {
      host.reset().gap = 1500;
      for (const [opcode, word] of [[0x40, 0x1000], [0x41, 16], [0x42, 0], [0x43, 16], [0x80]]) t6963Command(host, opcode, word);
    },
    draw(host, step) {
      const card = titleCard(128, 64, "T6963", step);
      t6963Command(t6963Command(host, 0x24, 0), 0xb0).send(false, upTo(64).flatMap((y) => card.row(y)));
      t6963Command(host, 0xb2);
    },
    switchOn: (host) => t6963Command(host, 0x98),
  },
  sharp: memoryLcd(128),
  ls013b4dn04: memoryLcd(96),
} satisfies Record<string, Firmware>;
