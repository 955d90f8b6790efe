import type { Role } from "./types.js";

/** How often something happened on the bus, and when it first did. */
export class Counter {
  count = 0;
  first = Number.NaN;

  add(time: number): void {
    if (this.count++ === 0) this.first = time;
  }
}

/** A counter that also keeps how often each small value came with it. */
export class Histogram extends Counter {
  readonly values = new Map<number, number>();
  last = Number.NaN;

  addValue(time: number, value: number): void {
    this.add(time);
    this.last = time;
    this.values.set(value, (this.values.get(value) ?? 0) + 1);
  }

  /** Values with their counts, commonest first. */
  ranked(): [number, number][] {
    return [...this.values].sort((a, b) => b[1] - a[1]);
  }
}

/** The longest that a line stays low. */
export class HeldLow {
  private since = Number.NaN;
  private start = Number.NaN;
  private length = 0;

  move(isHigh: boolean, time: number): void {
    if (isHigh) this.add(this.since, time);
    this.since = isHigh ? Number.NaN : time;
  }

  /** A whole pulse. */
  add(fall: number, rise: number): void {
    if (!(rise - fall > this.length)) return;
    this.start = fall;
    this.length = rise - fall;
  }

  /** In a capture that ends at `end`. The length is 0 if the line is never low. */
  longest(end: number): { start: number; length: number; lastsToEnd: boolean } {
    const lastsToEnd = end - this.since > this.length;
    return lastsToEnd
      ? { start: this.since, length: end - this.since, lastsToEnd }
      : { start: this.start, length: this.length, lastsToEnd };
  }
}

/** A serial transfer whose clocks do not make whole words. */
export interface Slip {
  start: number;
  end: number;
  /** Those that are left over. */
  bits: number;
  /** They could be padding, or one clock for the chip's own use. */
  mayBeMeant: boolean;
  /** The transfer would be whole words, had none of it been taken for a read. */
  isFromRead: boolean;
}

/** Enough for all the registers of a small chip. */
const BYTES_KEPT = 16;

export class I2cDevice {
  readonly answered = new Counter();
  readonly unanswered = new Counter();
  bytes = 0;
  /** The latest time that it stopped answering and came back. One refusal alone may be noise. */
  outage: { start: number; end: number; count: number } | undefined = undefined;
  /** For a device beside the display: the start of its latest write to each register, by first byte, oldest first. */
  readonly writes = new Map<number, number[]>();
  private silence = new Counter();
  private write: number[] | undefined = undefined;

  address(acknowledged: boolean, time: number): void {
    const { silence } = this;
    if (!acknowledged) silence.add(time);
    else if (silence.count) {
      if (silence.count > 1 && this.answered.count)
        this.outage = { start: silence.first, end: time, count: silence.count };
      this.silence = new Counter();
    }
    (acknowledged ? this.answered : this.unanswered).add(time);
    this.write = undefined;
  }

  keep(value: number): void {
    if (this.write === undefined) {
      this.write = [];
      this.writes.delete(value);
      this.writes.set(value, this.write);
    } else if (this.write.length < BYTES_KEPT) this.write.push(value);
  }
}

/** What a decoder saw besides words. It only counts; whether that is a fault is for the diagnosis to say. */
export class BusEvents {
  /** Latching edges that the chip took, that came while it was deselected, and that came during reset. */
  readonly latches = new Counter();
  readonly whileDeselected = new Counter();
  readonly whileReset = new Counter();
  readonly transfers = new Counter();
  /** The select became active, whether or not a word followed. */
  readonly selects = new Counter();
  /** Since the last word: selects that carried none, and changes of D/C. */
  emptySelects = 0;
  idleDcChanges = 0;
  /** A transfer ended inside a word; the value is the bits it had. */
  readonly partialWords = new Histogram();
  /** The first few such transfers on SPI, spare clocks included; and always the first that no read explains. */
  readonly slips: Slip[] = [];
  readonly spareClocks = new Counter();
  /** The transfer under way, as it would stand if it ended here. */
  readonly unfinished: Slip = { start: 0, end: 0, bits: 0, mayBeMeant: false, isFromRead: false };
  /** Pulses of one sample that were removed; the value is the line's mask. */
  readonly spikes = new Histogram();
  /** D/C changed inside a serial word; the value is the bits it had. */
  readonly dcInsideWords = new Histogram();
  /** Two edges fell in one sample, and the protocol decided their order. */
  readonly sameSample = new Counter();
  /** A clock phase, a strobe, or a data pulse between two clocks lasted a single sample. */
  readonly singleSamples = new Counter();
  readonly dataChanges = new Counter();
  readonly dataAtLatch = new Counter();
  readonly dataWhileClockHigh = new Counter();
  /** The capture begins inside a transfer. */
  readonly cutAtStart = new Counter();
  /** The edges so far end inside one. */
  isInTransfer = false;
  readonly selectedAtRelease = new Counter();
  /** Read strobes whose data was on the bus before they began, as a write's would be. */
  readonly readsDrivenEarly = new Counter();
  readonly clockDips = new Counter();
  /** A data line dips for one sample as the clock or strobe moves: crosstalk, and no change of data. */
  readonly dataDips = new Counter();
  /** Pulses on reset that the chip is rated to ignore. */
  readonly resetSpikes = new Counter();
  /** On I2C, whoever's transfer it is. */
  readonly heldLow = { sda: new HeldLow(), scl: new HeldLow() };
  /** Transfers on quad SPI that open with a byte that displays do not take; the value is that byte. */
  readonly unknownInstructions = new Histogram();
  readonly refusedBytes = new Counter();
  readonly controlBytes = new Counter();
  /** Control bytes with bits set besides C0 and A0. */
  readonly oddControlBytes = new Histogram();
  /** Those that opened a transfer. */
  readonly oddOpeningBytes = new Counter();
  readonly devices = new Map<number, I2cDevice>();
  /** An LED strip's line is high for long, and the first bit follows at once. */
  readonly highBeforeFrame = new Counter();
  /** The moves of a raster's control lines. */
  readonly rasterMoves = { hsync: 0, vsync: 0, m: 0 };
  /** The polarities that a decoder found for itself. A clock is active high if data is taken as it rises. */
  readonly activeHigh: Partial<Record<Role, boolean>> = {};
  /** How directly driven digits take turns. */
  scan: { digits: number; isBySegment: boolean } | undefined = undefined;
  backlight: boolean | undefined = undefined;
  endsInReset = false;
}
