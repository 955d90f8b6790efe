import { reverseByte } from "../../src/base/numbers.js";
import { CLOCK_INTERVALS, ClockedDecoder } from "../serial.js";
import { type Bus, DATA, type DecoderSetup, READ } from "../types.js";

/** START and STOP as on I2C, but no address: the first byte is a command, and the rest is data. */
class StartStop extends ClockedDecoder {
  private isOpen = false;
  private hasStopped = false;
  private bits = 0;
  private shift = 0;
  private byteStart = 0;
  private flags = 0;
  private isAnswerDue = false;

  constructor(
    setup: DecoderSetup,
    private readonly clocksPerByte: 8 | 9,
  ) {
    super(setup);
  }

  protected override step(before: number, now: number, time: number): void {
    const isHigh = (now & this.data) !== 0;
    // After a STOP, data can only fall for a START, even where the clock falls in the same sample.
    const isClockHigh = before & this.clock && (now & this.clock || (this.hasStopped && !this.isOpen));
    if ((before ^ now) & this.data && isClockHigh) {
      this.close(time);
      this.isOpen = !isHigh;
      this.hasStopped ||= isHigh;
    } else if (this.isOpen) super.step(before, now, time);
  }

  protected take(levels: number, time: number): void {
    const { sink, events, options } = this.setup;
    const bit = levels & this.data ? 1 : 0;
    if (this.bits++ === 0) this.byteStart = time;
    this.shift = ((this.shift << 1) | bit) & 255;
    if (this.bits === 8) {
      sink.word(options.lsbFirst ? reverseByte(this.shift) : this.shift, this.flags, this.byteStart, time);
      events.isInTransfer = true;
      this.isAnswerDue = !(this.flags & READ);
      this.flags |= sink.takeReadPlan?.() ? READ | DATA : DATA;
    } else if (this.bits === 9 && bit && this.isAnswerDue) events.refusedBytes.add(time);
    if (this.bits === this.clocksPerByte) this.bits = 0;
  }

  private close(time: number): void {
    const { sink, events } = this.setup;
    // STOP takes one clock of its own.
    if (this.bits > 1 && this.bits < 8) events.partialWords.addValue(time, this.bits - 1);
    if (this.flags || this.bits > 1) events.transfers.add(time);
    if (this.flags) sink.endTransfer?.(time);
    this.bits = this.flags = 0;
    events.isInTransfer = false;
    this.rest();
  }
}

const common = {
  required: [["scl"], ["sda"]],
  optional: [],
  intervals: CLOCK_INTERVALS,
} satisfies Partial<Bus>;

export const twoWireAck: Bus = {
  ...common,
  id: "two-wire-ack",
  name: "2-wire serial with an acknowledge and no address",
  carrier: "i2c",
  create: (setup) => new StartStop(setup, 9),
};

export const twoWire: Bus = {
  ...common,
  id: "two-wire",
  name: "2-wire serial with no acknowledge",
  isDedicated: true,
  create: (setup) => new StartStop(setup, 8),
};
