import { NEVER } from "../gauge.js";
import { EdgeDecoder } from "../serial.js";
import type { BackpackWiring, Bus } from "../types.js";
import { LOW_NIBBLE_WIRING, USUAL_WIRING } from "./pcf8574.js";
import { Port } from "./port.js";

const ADAFRUIT_WIRING: BackpackWiring = { rs: 1, e: 2, d7: 3, d6: 4, d5: 5, d4: 6, bl: 7 };
/** More clocks than a chain of four registers takes are a transfer to something else. */
const LONGEST_CHAIN = 32;

/** It shifts at every rising clock, whatever the latch's level, and the latch's rise puts the last eight bits out. */
class ShiftRegister extends EdgeDecoder {
  private readonly port = new Port(this.setup, ADAFRUIT_WIRING);
  private shift = 0;
  private isFilled = false;
  /** Clocks since the latch last moved. */
  private bits = 0;
  private lastRise = NEVER;

  protected step(before: number, now: number, time: number): void {
    const { scl = 0, sda = 0, cs = 0 } = this.setup.masks;
    if (before & ~now & cs) this.bits = 0;
    if (now & ~before & scl) this.clock(now & sda ? 1 : 0, time);
    if (now & ~before & cs) this.latch(time);
  }

  private clock(bit: number, time: number): void {
    this.setup.gauges.clockCycle.add(this.lastRise, time);
    this.setup.events.latches.add(time);
    this.lastRise = time;
    this.shift = ((this.shift << 1) | bit) & 255;
    if (++this.bits === 8) this.isFilled = true;
  }

  private latch(time: number): void {
    const { bits } = this;
    const { events } = this.setup;
    this.bits = 0;
    if (!this.isFilled) return;
    events.transfers.add(time);
    if (bits % 8 || bits > LONGEST_CHAIN) events.partialWords.addValue(time, bits % 8);
    if (bits <= LONGEST_CHAIN) this.port.write(this.shift, time);
  }
}

export const hc595: Bus = {
  id: "74hc595",
  name: "74HC595 backpack",
  required: [["scl"], ["sda"], ["cs"]],
  optional: [],
  width: 4,
  carrier: "spi4",
  wirings: [ADAFRUIT_WIRING, { rs: 1, e: 3, d4: 4, d5: 5, d6: 6, d7: 7 }, LOW_NIBBLE_WIRING, USUAL_WIRING],
  intervals: { clockCycle: [] },
  create: (setup) => new ShiftRegister(setup),
};
