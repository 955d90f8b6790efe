import { Host } from "./buses.js";
import { Waveform } from "./waveform.js";

const LINES = ["SDA", "IO1", "IO2", "IO3"];
const [WRITE, WRITE_QUAD] = [0x02, 0x32];
const MEMORY_WRITES = [0x2c, 0x3c];

/** A command opens a transfer, and its data goes on in it: parameters on one line, and pixels on four. */
export class QuadSpiHost extends Host {
  private dataLines = 1;

  constructor(
    /** Half a clock cycle. */
    private readonly half = 1000,
    pins: Record<string, number> = { SCL: 0, SDA: 0, IO1: 0, IO2: 0, IO3: 0, CS: 1, RST: 1 },
  ) {
    super(new Waveform(pins));
  }

  select(level: boolean): this {
    this.wave.wait(this.half).set("CS", !level).wait(this.half);
    return this;
  }

  /** The highest line in use carries the highest bit. */
  bytes(values: readonly number[], lines = 1): this {
    const { wave, half } = this;
    for (const value of values) {
      for (let shift = 8 - lines; shift >= 0; shift -= lines) {
        for (let line = 0; line < lines; line++) wave.set(LINES[line], (value >> (shift + line)) & 1);
        wave.wait(half).set("SCL", 1).wait(half).set("SCL", 0);
      }
    }
    return this;
  }

  send(isData: boolean, values: readonly number[]): this {
    if (isData) return this.bytes(values, this.dataLines);
    for (const opcode of values) {
      this.dataLines = MEMORY_WRITES.includes(opcode) ? 4 : 1;
      this.select(false).select(true);
      this.bytes([this.dataLines === 4 ? WRITE_QUAD : WRITE, 0, opcode, 0]);
    }
    return this;
  }
}
