import { type Framing, isI2c } from "../../decoders/types.js";
import { bitOf } from "../base/numbers.js";
import type { EdgeBatch } from "../capture/types.js";
import type { Observers } from "../pipeline/run.js";

/** The LED drivers that light a character module beside its controller: PCA9633, SGM31323, and those of later modules. */
const BACKLIGHT_ADDRESSES = [0x62, 0x60, 0x30, 0x2d, 0x6b];
/** One transfer may fill several registers, and these chips have no more. */
const MOST_REGISTERS = 16;

interface Line {
  changes: number;
  lastChange: number;
  isHigh: boolean;
}

/** What one capture's wires do that its instructions do not show. */
export class BusRecord {
  /** By the channel's index in the capture. */
  readonly lines = new Map<number, Line>();
  /** Of each backlight driver, the last bytes that were written to each register. */
  readonly backlights = new Map<number, Map<number, number[]>>();
  /** In bytes after the address, among the display's I2C transfers. */
  longestTransfer = 0;
  /** The level of an SPI clock in its longest rest between two pulses. */
  clockRestsHigh: boolean | undefined;
  private byBit: Line[] = [];
  private clock = 0;
  private longestRest = 0;
  private levels: number | undefined;
  private address = 0;
  private bytes: number[] = [];
  private length = 0;

  readonly observers: Observers = {
    onStart: ({ selection, connection }) => {
      this.byBit = selection.map(() => ({ changes: 0, lastChange: Number.NaN, isHigh: false }));
      for (const [bit, index] of selection.entries()) this.lines.set(index, this.byBit[bit]);
      this.clock = isI2c(connection.bus) ? 0 : (connection.masks.scl ?? 0);
    },
    onEdges: (batch) => this.edges(batch),
    onFraming: (part) => this.framing(part),
  };

  private edges({ count, times, levels }: EdgeBatch): void {
    for (let i = 0; i < count; i++) {
      for (let rest = levels[i] ^ (this.levels ?? levels[i]); rest !== 0; rest &= rest - 1) {
        const mask = rest & -rest;
        const line = this.byBit[bitOf(mask)];
        if (mask === this.clock && times[i] - line.lastChange > this.longestRest) {
          this.longestRest = times[i] - line.lastChange;
          this.clockRestsHigh = (levels[i] & mask) === 0;
        }
        line.changes++;
        line.lastChange = times[i];
      }
      this.levels = levels[i];
    }
    for (const [bit, line] of this.byBit.entries()) line.isHigh = (((this.levels ?? 0) >> bit) & 1) === 1;
  }

  private framing({ kind, value = 0, isOurs }: Framing): void {
    if (kind === "address") [this.address, this.length, this.bytes] = [value, 0, []];
    else if (kind.endsWith("start") || kind === "stop") return;
    else if (isOurs) this.longestTransfer = Math.max(this.longestTransfer, ++this.length);
    else if (BACKLIGHT_ADDRESSES.includes(this.address / 2)) this.backlightByte(value);
  }

  /** A transfer opens with the register's number. */
  private backlightByte(value: number): void {
    const registers = this.backlights.get(this.address / 2) ?? new Map<number, number[]>();
    this.backlights.set(this.address / 2, registers);
    if (this.length++ === 0) registers.set(value, this.bytes);
    else if (this.bytes.length < MOST_REGISTERS) this.bytes.push(value);
  }
}
