import { I2C_INTERVALS, type I2cListener, I2cWire } from "./i2c-wire.js";
import { type Bus, DATA, type DecoderSetup, READ, type ReadPlan } from "./types.js";

const CONTINUATION = 0x80;
const DATA_SELECT = 0x40;

/** With C0 set, one payload byte and another control byte follow; with it clear, payload to the end. */
class ControlBytes implements I2cListener {
  expectsControl = true;
  private singly = false;
  private flags = 0;
  private bytes = 0;
  /** What the last word asked the chip to send, which outranks the last control byte. */
  private plan: ReadPlan | undefined;

  constructor(private readonly setup: DecoderSetup) {
    if (setup.options.rawBytes) this.flags = DATA;
  }

  open(address: number): void {
    const { rawBytes, dcInAddress, commandFirst } = this.setup.options;
    this.expectsControl = !rawBytes && !dcInAddress && !commandFirst;
    if (commandFirst) this.flags = 0;
    if (dcInAddress) this.flags = address & 1 ? DATA : 0;
    this.bytes = 0;
  }

  byte(value: number, isRead: boolean, start: number, end: number): void {
    const { sink, events } = this.setup;
    if (isRead) {
      const flags = this.plan ? (this.plan.isData ? DATA : 0) : this.flags;
      sink.word(value, flags | READ, start, end);
      return;
    }
    if (this.expectsControl) {
      events.controlBytes.add(start);
      if (value & ~(CONTINUATION | DATA_SELECT)) {
        events.oddControlBytes.addValue(start, value);
        if (this.bytes === 0) events.oddOpeningBytes.add(start);
      }
      this.singly = (value & CONTINUATION) !== 0;
      this.flags = value & DATA_SELECT ? DATA : 0;
      this.expectsControl = false;
    } else {
      this.expectsControl = this.singly;
      sink.word(value, this.flags, start, end);
      this.plan = sink.takeReadPlan?.();
      if (this.setup.options.commandFirst) this.flags = DATA;
    }
    this.bytes++;
  }
}

export const i2c: Bus = {
  id: "i2c",
  name: "I2C",
  required: [["scl"], ["sda"]],
  optional: ["rst", "cs"],
  intervals: I2C_INTERVALS,
  create: (setup) => new I2cWire(setup, new ControlBytes(setup)),
};
