import { dedicatedBus } from "../dedicated.js";
import { CLOCK_INTERVALS, ClockedDecoder } from "../serial.js";
import { DATA } from "../types.js";

export const WORD_BITS = 32;

/** 32 zeros start a frame, and are one command word. Each LED then takes 32 bits that begin with a one. */
class Apa102Frames extends ClockedDecoder {
  private zeros = 0;
  private isInFrame = false;
  private bits = 0;
  private shift = 0;
  /** The first and the latest clock of the byte or the start frame under way. */
  private start = Number.NaN;
  private end = Number.NaN;

  protected take(levels: number, time: number): void {
    const { sink, events } = this.setup;
    const bit = levels & this.data ? 1 : 0;
    if (this.isInFrame && this.bits % WORD_BITS === 0 && !bit) {
      this.isInFrame = false;
      this.start = time;
      events.transfers.add(time);
      sink.endTransfer?.(time);
    } else if (bit && this.zeros >= WORD_BITS) {
      this.isInFrame = true;
      this.bits = 0;
      sink.word(0, 0, this.start, this.end);
    }
    if (this.isInFrame ? this.bits % 8 === 0 : this.zeros === 0) this.start = time;
    this.end = time;
    this.zeros = bit ? 0 : this.zeros + 1;
    if (!this.isInFrame) return;
    this.shift = ((this.shift << 1) | bit) & 255;
    if (++this.bits % 8 === 0) sink.word(this.shift, DATA, this.start, time);
  }
}

export const apa102 = dedicatedBus({
  id: "apa102",
  name: "APA102 clock and data",
  required: [["scl"], ["sda"]],
  intervals: CLOCK_INTERVALS,
  create: (setup) => new Apa102Frames(setup),
});
