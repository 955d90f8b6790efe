import { Waveform } from "./waveform.js";

// Hosts that drive a waveform. They share no code with the decoders.

/** A microcontroller on a display's bus. */
export abstract class Host {
  /** Nanoseconds of quiet after each word. */
  gap = 0;

  constructor(readonly wave: Waveform) {}

  abstract send(isData: boolean, values: readonly number[]): this;

  command(...values: number[]): this {
    return this.send(false, values);
  }

  data(values: readonly number[] | string): this {
    return this.send(true, typeof values === "string" ? [...values].map((char) => char.charCodeAt(0)) : values);
  }

  wait(ns: number): this {
    this.wave.wait(ns);
    return this;
  }

  reset(low = 60e6, recovery = 130e6): this {
    this.wave.set("RST", 0).wait(low).set("RST", 1).wait(recovery);
    return this;
  }
}

export interface SpiOptions {
  /** Half a clock cycle. */
  half?: number;
  /** 0 and 3 change data on the falling edge; 1 changes it `lag` after the rising one. */
  mode?: 0 | 1 | 3;
  lag?: number;
  threeLine?: boolean;
  lsbFirst?: boolean;
  pins?: Record<string, number>;
}

export class SpiHost extends Host {
  private readonly half: number;

  constructor(private readonly options: SpiOptions = {}) {
    const dc: Record<string, number> = options.threeLine ? {} : { DC: 0 };
    super(new Waveform(options.pins ?? { SCL: options.mode === 3 ? 1 : 0, SDA: 0, ...dc, CS: 1, RST: 1 }));
    this.half = options.half ?? 1000;
  }

  select(level: boolean): this {
    this.wave.wait(this.half).set("CS", !level).wait(this.half);
    return this;
  }

  bits(value: number, count: number, pin = "SDA"): this {
    const { wave, half } = this;
    const { mode, lag = 0, lsbFirst } = this.options;
    for (let i = 0; i < count; i++) {
      const bit = (value >> (lsbFirst ? i : count - 1 - i)) & 1;
      if (mode === 1)
        wave
          .set("SCL", 1)
          .wait(lag)
          .set(pin, bit)
          .wait(half - lag)
          .set("SCL", 0)
          .wait(half);
      else
        wave
          .set("SCL", 0)
          .set(pin, bit)
          .wait(half)
          .set("SCL", 1)
          .wait(half)
          .set("SCL", mode === 3);
    }
    return this;
  }

  word(isData: boolean, value: number): this {
    this.wave.set("DC", isData);
    return (this.options.threeLine ? this.bits((Number(isData) << 8) | value, 9) : this.bits(value, 8)).wait(this.gap);
  }

  send(isData: boolean, values: readonly number[]): this {
    this.select(true);
    for (const value of values) this.word(isData, value);
    return this.select(false);
  }
}

/** Has no D/C line, and opens each transfer with 70h for commands or 72h for data. */
export class StartByteHost extends SpiHost {
  constructor(pins: Record<string, number> = { SCL: 1, SDA: 0, CS: 1, RST: 1 }) {
    super({ mode: 3, pins });
  }

  override send(isData: boolean, values: readonly number[]): this {
    return super.send(isData, [isData ? 0x72 : 0x70, ...values]);
  }
}

export class I2cHost extends Host {
  /** Whether the device acknowledges. */
  answers = true;

  constructor(
    public address: number,
    /** A quarter of a clock cycle. */
    private readonly quarter = 2500,
    pins: Record<string, number> = { SCL: 1, SDA: 1, RST: 1 },
  ) {
    super(new Waveform(pins));
  }

  start(): this {
    const { wave, quarter } = this;
    wave
      .wait(quarter)
      .set("SDA", 1)
      .wait(quarter)
      .set("SCL", 1)
      .wait(2 * quarter)
      .set("SDA", 0)
      .wait(2 * quarter)
      .set("SCL", 0);
    return this;
  }

  byte(value: number, acknowledged = this.answers): this {
    const { wave, quarter } = this;
    for (let bit = 8; bit >= 0; bit--) {
      wave
        .wait(quarter)
        .set("SDA", bit ? (value >> (bit - 1)) & 1 : !acknowledged)
        .wait(quarter);
      wave
        .set("SCL", 1)
        .wait(2 * quarter)
        .set("SCL", 0);
    }
    return this;
  }

  stop(): this {
    const { wave, quarter } = this;
    wave
      .wait(quarter)
      .set("SDA", 0)
      .wait(quarter)
      .set("SCL", 1)
      .wait(2 * quarter)
      .set("SDA", 1)
      .wait(quarter);
    return this;
  }

  transfer(bytes: readonly number[], address = this.address): this {
    this.start().byte(address << 1);
    for (const byte of bytes) this.byte(byte);
    return this.stop().wait(this.gap);
  }

  send(isData: boolean, values: readonly number[]): this {
    return this.transfer([isData ? 0x40 : 0x00, ...values]);
  }
}

/** A PCF8574 in front of an HD44780, with the backlight on. */
export class BackpackHost extends I2cHost {
  /** The expander's byte for a nibble, RS and E. */
  port = (nibble: number, rs: number, e: number) => (nibble << 4) | 8 | (e << 2) | rs;

  nibble(isData: boolean, value: number): this {
    return this.transfer([0, 1, 0].map((e) => this.port(value, Number(isData), e)));
  }

  override send(isData: boolean, values: readonly number[]): this {
    for (const value of values) this.nibble(isData, value >> 4).nibble(isData, value & 15);
    return this;
  }
}

export interface ParallelOptions {
  style: "8080" | "6800";
  width?: 4 | 8 | 16;
  /** From the lines' change to the strobe, the strobe, and from it to the next change. */
  setup?: number;
  pulse?: number;
  hold?: number;
  /** Pins that are not probed. */
  without?: string[];
}

export class ParallelHost extends Host {
  private readonly dataPins: string[];

  constructor(private readonly options: ParallelOptions) {
    const { style, width = 8, without = [] } = options;
    const dataPins = Array.from({ length: width }, (_, i) => `D${width === 4 ? i + 4 : i}`);
    const strobes = style === "8080" ? { WR: 1, RD: 1 } : { E: 0, RW: 0 };
    const pins = [...dataPins.map((pin) => [pin, 0] as const), ...Object.entries({ ...strobes, DC: 0, CS: 1, RST: 1 })];
    super(new Waveform(Object.fromEntries(pins.filter(([pin]) => !without.includes(pin)))));
    this.dataPins = dataPins;
  }

  /** One strobe. On a read the chip drives the data once the strobe has begun. */
  strobe(isData: boolean, value: number, isRead = false, drivenEarly = !isRead): this {
    const { wave } = this;
    const { setup = 500, pulse = 1000, hold = 500 } = this.options;
    const drive = () => this.dataPins.forEach((pin, bit) => void wave.set(pin, (value >> bit) & 1));
    wave.set("CS", 0).set("DC", isData).set("RW", isRead);
    if (drivenEarly) drive();
    wave
      .wait(setup)
      .set(isRead ? "RD" : "WR", 0)
      .set("E", 1)
      .wait(drivenEarly ? 0 : pulse / 4);
    drive();
    wave
      .wait(drivenEarly ? pulse : pulse * 0.75)
      .set("RD", 1)
      .set("WR", 1)
      .set("E", 0)
      .wait(hold);
    return this;
  }

  send(isData: boolean, values: readonly number[], isRead = false): this {
    for (const value of values) {
      for (const part of this.options.width === 4 ? [value >> 4, value & 15] : [value])
        this.strobe(isData, part, isRead);
      this.wait(this.gap);
    }
    this.wave.set("CS", 1).wait(this.options.hold ?? 500);
    return this;
  }

  read(isData: boolean, ...values: number[]): this {
    return this.send(isData, values, true);
  }
}
