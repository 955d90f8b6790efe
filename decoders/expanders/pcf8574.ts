import { BusEvents } from "../events.js";
import { newGauges } from "../gauge.js";
import { I2C_INTERVALS, type I2cListener, I2cWire } from "../i2c-wire.js";
import { ParallelDecoder } from "../parallel.js";
import { type BackpackWiring, type Bus, type DecoderSetup, READ, UNSEEN, type WordSink } from "../types.js";

export const USUAL_WIRING: BackpackWiring = { rs: 0, rw: 1, e: 2, bl: 3, d4: 4, d5: 5, d6: 6, d7: 7 };
/** mjkdz and GY-IICLCD boards. */
export const LOW_NIBBLE_WIRING: BackpackWiring = { d4: 0, d5: 1, d6: 2, d7: 3, e: 4, rw: 5, rs: 6 };

/** Each byte written sets the expander's eight pins, which are a 4-bit 6800 bus. */
class Backpack implements I2cListener {
  private readonly port: ParallelDecoder;
  private readonly dataMask: number;
  private readonly backlightMask: number;
  private pins = 0;
  private portWasRead = false;

  constructor(private readonly setup: DecoderSetup) {
    const { rs, rw, e, bl, d4, d5, d6, d7 } = setup.options.wiring ?? USUAL_WIRING;
    const mask = (bit: number | undefined) => (bit === undefined ? 0 : 1 << bit);
    const masks = { dc: mask(rs), rw: mask(rw), e: mask(e), d4: mask(d4), d5: mask(d5), d6: mask(d6), d7: mask(d7) };
    this.dataMask = masks.d4 | masks.d5 | masks.d6 | masks.d7;
    this.backlightMask = mask(bl);
    const sink: WordSink = {
      word: (value, flags, start, end) =>
        setup.sink.word(value, flags & READ && !this.portWasRead ? flags | UNSEEN : flags, start, end),
      takeReadPlan: () => undefined,
      reset() {},
      release() {},
    };
    // The port's own timing follows from the I2C clock and is far slower than any limit.
    this.port = new ParallelDecoder({ ...setup, masks, sink, gauges: newGauges(0), events: new BusEvents() }, "6800");
  }

  open(): void {}

  byte(value: number, isRead: boolean, _start: number, end: number): void {
    this.pins = isRead ? (this.pins & ~this.dataMask) | (value & this.dataMask) : value;
    this.port.step(end, this.pins);
    this.portWasRead = isRead;
    if (!isRead && this.backlightMask) this.setup.events.backlight = (value & this.backlightMask) !== 0;
  }

  close(): void {}
}

export const pcf8574: Bus = {
  id: "pcf8574",
  name: "PCF8574 I2C backpack",
  required: [["scl"], ["sda"]],
  optional: [],
  parallel: false,
  width: 4,
  carrier: "i2c",
  wirings: [USUAL_WIRING, LOW_NIBBLE_WIRING],
  options: ["addresses", "wiring"],
  intervals: I2C_INTERVALS,
  create: (setup) => new I2cWire(setup, new Backpack(setup)),
};
