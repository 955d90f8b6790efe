import { Host, SpiHost } from "./buses.js";
import { Waveform } from "./waveform.js";

// Hosts for segment drivers, and for LEDs and panels that have no controller.

const upTo = (count: number) => Array.from({ length: count }, (_, i) => i);
const lowPins = (names: string[]) => Object.fromEntries(names.map((name) => [name, 0]));

/** START, bytes and STOP, as a TM1637 takes them. `ack` is the level at the ninth clock, if there is one. */
export class TwoWireHost extends Host {
  constructor(private readonly options: { ack?: 0 | 1; msbFirst?: boolean; step?: number } = {}) {
    super(new Waveform({ SCL: 1, SDA: 1 }));
  }

  send(_isData: boolean, values: readonly number[]): this {
    const { ack, msbFirst, step = 2000 } = this.options;
    const clock = (bit: number) =>
      this.wave.set("SCL", 0).wait(step).set("SDA", bit).wait(step).set("SCL", 1).wait(step);
    this.wave.set("SDA", 0).wait(step);
    for (const value of values) {
      for (const bit of upTo(8)) clock((value >> (msbFirst ? 7 - bit : bit)) & 1);
      if (ack !== undefined) clock(ack);
    }
    clock(0).set("SDA", 1).wait(step);
    return this;
  }
}

/** An HT1621's frames: commands, or bytes written from address 0. */
export class HoltekHost extends SpiHost {
  constructor(half = 4000) {
    super({ half, pins: { SCL: 0, SDA: 0, CS: 1 } });
  }

  override send(isData: boolean, values: readonly number[]): this {
    this.select(true).bits(isData ? 0b101_000000 : 0b100, isData ? 9 : 3);
    for (const value of values) this.bits(isData ? value : value << 1, isData ? 8 : 9);
    return this.select(false);
  }
}

/** A frame of WS2812 bytes, and its latch. */
export class PulseHost extends Host {
  constructor(private readonly widths: { zero?: number; one?: number; bit?: number; latch?: number } = {}) {
    super(new Waveform({ SDA: 0 }));
  }

  bytes(values: readonly number[]): this {
    const { zero = 350, one = 800, bit = 1250 } = this.widths;
    for (const high of values.flatMap((value) => upTo(8).map((i) => ((value << i) & 0x80 ? one : zero))))
      this.wave
        .set("SDA", 1)
        .wait(high)
        .set("SDA", 0)
        .wait(bit - high);
    return this;
  }

  send(_isData: boolean, values: readonly number[]): this {
    return this.bytes(values).wait(this.widths.latch ?? 300_000);
  }
}

const COLOUR_PINS = ["R1", "G1", "B1", "R2", "G2", "B2"];

export class Hub75Host extends Host {
  constructor() {
    super(new Waveform({ ...lowPins([...COLOUR_PINS, "A", "B", "C", "SCL", "CS"]), OE: 1 }));
  }

  /** Shifts columns of six bits, and latches them. */
  send(_isData: boolean, columns: readonly number[]): this {
    const { wave } = this;
    for (const column of columns) {
      for (const [bit, pin] of COLOUR_PINS.entries()) wave.set(pin, (column >> bit) & 1);
      wave.wait(500).set("SCL", 1).wait(500).set("SCL", 0);
    }
    wave.wait(500).set("CS", 1).wait(500).set("CS", 0).wait(500);
    return this;
  }

  address(row: number): this {
    for (const [bit, pin] of ["A", "B", "C"].entries()) this.wave.set(pin, (row >> bit) & 1);
    return this.wait(500);
  }

  /** One bit plane of one row of a 32x16 panel. `levels` gives red, green and blue. */
  plane(row: number, plane: number, levels: (x: number, y: number) => number[]): this {
    const bitsAt = (x: number) =>
      [...levels(x, row), ...levels(x, row + 8)].reduce((bits, level, i) => bits | (((level >> plane) & 1) << i), 0);
    this.send(true, upTo(32).map(bitsAt)).address(row);
    this.wave
      .set("OE", 0)
      .wait(20_000 << plane)
      .set("OE", 1);
    return this;
  }

  /** With levels from 0 to 3. */
  refresh(levels: (x: number, y: number) => number[]): this {
    for (const row of upTo(8)) for (const plane of upTo(2)) this.plane(row, plane, levels);
    return this;
  }
}

/** Four digits on the host's own pins. `low` names the group that is active low. */
export class ScanHost extends Host {
  constructor(
    private readonly low: "segments" | "digits" = "digits",
    private readonly turn = 2e6,
  ) {
    super(new Waveform(lowPins([..."ABCDEFG", "DP", "DIG1", "DIG2", "DIG3", "DIG4"])));
  }

  light(segments: number, digits: number, time: number): this {
    const { wave, low } = this;
    for (const [bit, pin] of wave.names.entries())
      wave.set(pin, (((segments | (digits << 8)) >> bit) & 1) ^ Number(bit < 8 === (low === "segments")));
    return this.wait(time);
  }

  /** One scan. */
  send(_isData: boolean, patterns: readonly number[]): this {
    for (const [digit, pattern] of patterns.entries()) this.light(pattern, 1 << digit, this.turn).light(0, 0, 10_000);
    return this;
  }
}

/** A 4-bit STN. Each word is four dots, the leftmost highest. */
export class StnHost extends Host {
  /** M changes at each frame. */
  alternates = true;
  /** Data changes at the edge that takes it. */
  isClockInverted = false;
  private frames = 0;

  constructor() {
    super(new Waveform(lowPins(["D0", "D1", "D2", "D3", "SCL", "HSYNC", "VSYNC", "M"])));
  }

  /** One line. */
  send(_isData: boolean, words: readonly number[], isFirst = false): this {
    const { wave, isClockInverted } = this;
    wave.set("VSYNC", isFirst);
    for (const word of words) {
      for (const bit of upTo(4)) wave.set(`D${bit}`, (word >> bit) & 1);
      wave.set("SCL", !isClockInverted).wait(1000).set("SCL", isClockInverted).wait(1000);
    }
    wave.set("HSYNC", 1).wait(1000).set("HSYNC", 0).wait(1000);
    if (isFirst) wave.set("M", this.alternates && this.frames++ % 2);
    return this;
  }

  frame(lines: number[][]): this {
    for (const [y, words] of lines.entries()) this.send(true, words, y === 0);
    return this;
  }
}

/** Each axis is its sync, back porch, picture and front porch. */
export interface RgbMode {
  across: number[];
  down: number[];
  /** Nanoseconds. */
  dot: number;
  /** The pins that are probed. Syncs are active low, and data changes at the clock's falling edge. */
  pins: string[];
}

/** An RGB TFT or a monitor, with one bit for each colour. */
export class RgbHost extends Host {
  constructor(private readonly mode: RgbMode) {
    super(
      new Waveform({
        ...lowPins(mode.pins),
        ...Object.fromEntries(mode.pins.filter((pin) => pin.endsWith("SYNC")).map((pin) => [pin, 1])),
      }),
    );
  }

  /** One line, of colours from 0 to 7 with red highest; blank if there are none. */
  send(_isData: boolean, colours: readonly number[], isSync = false): this {
    const { wave } = this;
    const { across, dot } = this.mode;
    const [sync, back, width, front] = across;
    for (const x of upTo(sync + back + (colours.length || width) + front)) {
      const colour = colours[x - sync - back];
      wave
        .set("HSYNC", x >= sync)
        .set("VSYNC", !isSync)
        .set("DE", colour !== undefined)
        .set("CSYNC", x >= (isSync ? sync + back + width : sync));
      wave
        .set("R", colour & 4)
        .set("G", colour & 2)
        .set("B", colour & 1);
      wave
        .set("SCL", 0)
        .wait(dot / 2)
        .set("SCL", 1)
        .wait(dot / 2);
    }
    return this;
  }

  frame(lineAt: (y: number) => number[]): this {
    const [sync, back, height, front] = this.mode.down;
    for (const line of upTo(sync + back + height + front)) {
      const y = line - sync - back;
      this.send(true, y >= 0 && y < height ? lineAt(y) : [], line < sync);
    }
    return this;
  }
}
