import { SELECT_INTERVALS } from "../control.js";
import { NEVER } from "../gauge.js";
import { CLOCK_INTERVALS, ClockedDecoder } from "../serial.js";

/** The bits of a chain of 64 MAX7219s. Of a longer frame, the last so many are kept. */
const MOST_BITS = 1024;

export const FRAME_INTERVALS = { ...CLOCK_INTERVALS, ...SELECT_INTERVALS };

/** Collects the bits that are clocked in during one select, for buses whose frames are not simply bytes. */
export abstract class BitFrames extends ClockedDecoder {
  private readonly select = this.setup.masks.cs ?? this.setup.masks.cs2 ?? 0;
  private readonly selectLevel = this.setup.masks.cs ? 0 : this.select;
  private readonly bits = new Uint8Array(MOST_BITS);
  private readonly times = new Float64Array(MOST_BITS);
  private count = 0;
  private selectTime = NEVER;
  private frameEnd = NEVER;

  /** The select has risen after `count` bits. Unless `isWhole`, the capture began inside the frame. */
  protected abstract frame(count: number, isWhole: boolean, time: number): void;

  protected override step(before: number, now: number, time: number): void {
    const { gauges, events } = this.setup;
    const wasSelected = (before & this.select) === this.selectLevel;
    const isSelected = (now & this.select) === this.selectLevel;
    const hasRisen = (now & ~before & this.select) !== 0;
    if (hasRisen && isSelected) this.endFrame(time);
    if (isSelected && !wasSelected) {
      gauges.deselected.add(this.frameEnd, time);
      this.selectTime = time;
      this.rest();
    }
    if (isSelected || wasSelected) super.step(before, now, time);
    else if (now & ~before & this.clock) events.whileDeselected.add(time);
    if (hasRisen && !isSelected) this.endFrame(time);
  }

  protected take(levels: number, time: number): void {
    if (this.count === 0) this.setup.gauges.csSetup.add(this.selectTime, time);
    this.setup.events.isInTransfer = this.count > 0;
    this.bits[this.count % MOST_BITS] = levels & this.data ? 1 : 0;
    this.times[this.count++ % MOST_BITS] = time;
  }

  /** The value of `length` bits of the frame, the first highest. */
  protected read(first: number, length: number): number {
    const dropped = Math.max(0, this.count - MOST_BITS);
    let value = 0;
    for (let i = 0; i < length; i++) value = (value << 1) | this.bits[(dropped + first + i) % MOST_BITS];
    return value;
  }

  protected emit(first: number, length: number, flags: number): void {
    const at = Math.max(0, this.count - MOST_BITS) + first;
    const [start, end] = [this.times[at % MOST_BITS], this.times[(at + length - 1) % MOST_BITS]];
    this.setup.sink.word(this.read(first, length), flags, start, end);
  }

  private endFrame(time: number): void {
    const { gauges, events, sink } = this.setup;
    // One clock is the line going to its idle level.
    if (this.count > 1) {
      gauges.csHold.add(this.lastRise, time);
      events.transfers.add(time);
      this.frameEnd = time;
      this.frame(Math.min(this.count, MOST_BITS), this.selectTime !== NEVER, time);
      sink.endTransfer?.(time);
    }
    this.count = 0;
    events.isInTransfer = false;
  }
}
