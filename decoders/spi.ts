import { reverseByte } from "../src/base/numbers.js";
import type { EdgeBatch, TableRow } from "../src/capture/types.js";
import { ControlledDecoder, RESET_INTERVALS, SELECT_INTERVALS } from "./control.js";
import { NEVER } from "./gauge.js";
import { withoutResetSpikes } from "./reset-spikes.js";
import { CLOCK_INTERVALS } from "./serial.js";
import { clocksBeforeFirstWord } from "./spi-alignment.js";
import { type Bus, DATA, type DecoderSetup, READ, UNSEEN } from "./types.js";

/** A fall, a move of the data line and a rise. */
const EDGES_A_BIT = 3;
const SLIPS_KEPT = 8;

/**
 * The fast path notes a word as its moves: a 1 for each bit that differs from the one before. These give the count of the
 * moves, and the word's bits if the line was low before it.
 */
const MOVES = new Uint8Array(1 << 9);
const BITS = new Uint16Array(1 << 9);
for (let moves = 1; moves < MOVES.length; moves++) {
  MOVES[moves] = MOVES[moves >> 1] + (moves & 1);
  BITS[moves] = BITS[moves >> 1] ^ moves;
}

/** Latches on the rising edge, whatever the clock's idle level. */
class SpiDecoder extends ControlledDecoder {
  private readonly scl = this.setup.masks.scl ?? 0;
  private readonly sda = this.setup.masks.sda ?? 0;
  private readonly dc: number;
  private readonly rw = this.setup.masks.rw ?? 0;
  private readonly sink = this.setup.sink;
  /** Of the edge in hand. Passed as an argument, it would be boxed on every call. */
  private time = Number.NaN;
  private listening = false;

  private bits = 0;
  private shift = 0;
  private wordBits: number;
  private wordStart = NEVER;
  private wordsInTransfer = 0;
  private transferStart = NEVER;
  /** The word in hand began long after the one before it ended. */
  private isAfterPause = true;
  private dcAtFirstBit = 0;
  private clocksToSkip = 0;
  private reading = false;
  private readFlags = 0;
  private bytesToRead = 0;
  /** The clocks of this transfer that reads have taken, dummy clocks included. */
  private readClocks = 0;
  /** The wire and the gauges of the present direction. */
  private source = this.sda;
  private cycle = this.gauges.clockCycle;
  private high = this.gauges.clockHigh;
  private low = this.gauges.clockLow;
  /** The chip drove the last bit of the word before. */
  private afterRead = false;
  /** The last edge latched a written word or its first bit, and the next bits are written too. */
  private isAfterWrite = false;

  private lastRise = NEVER;
  private lastFall = NEVER;
  private selectTime = NEVER;
  /** The clock's last rise before the chip is next selected, whether or not it was listening. */
  private earlierRise = NEVER;
  /** Each is NEVER once the interval that starts there has been measured. */
  private dataChange = NEVER;
  private dataLatch = NEVER;
  private dcChange = NEVER;
  private dcLatch = NEVER;

  constructor(
    setup: DecoderSetup,
    private readonly writtenBits: 8 | 9,
  ) {
    super(setup);
    this.dc = writtenBits === 8 ? (setup.masks.dc ?? 0) : 0;
    this.wordBits = writtenBits;
  }

  protected takeEdges({ count, times, levels }: EdgeBatch): void {
    const { scl, sda } = this;
    const slow = this.lines.mask | this.dc | this.rw;
    let before = this.levels;
    for (let i = 0; i < count; i++) {
      if (this.isAfterWrite) {
        i = this.takeQuietWords(count, times, levels, i, before);
        before = this.levels;
        if (i === count) break;
      }
      const now = levels[i];
      const changed = now ^ before;
      this.time = times[i];
      if ((changed & slow) !== 0 || !this.listening) this.stepWithControls(before, now);
      else if ((changed & now & scl) !== 0) this.rise(before, now);
      else {
        if ((changed & scl) !== 0) this.fall();
        if ((changed & sda) !== 0) this.moveData(now);
      }
      before = now;
    }
    this.levels = before;
    const { events } = this;
    events.isInTransfer = this.listening && (this.bits > 0 || this.lines.isInTransfer);
    events.unfinished.start = this.transferStart;
    events.unfinished.end = this.lastRise;
    events.unfinished.bits = this.isPadded ? 0 : this.bitsLeftOver;
    events.unfinished.isFromRead = this.isShiftedByRead;
  }

  takeRow({ kind, value, miso = 0, start, end }: TableRow): void {
    const { sink, events } = this;
    const isData = (this.writtenBits === 9 ? value >> 8 : this.dc && miso & 1) === 1;
    if (kind === "stop") {
      this.bytesToRead = 0;
      events.transfers.add(end);
      sink.endTransfer?.(end);
      return;
    }
    events.latches.add(end);
    if (this.bytesToRead > 0 && isData) {
      this.bytesToRead--;
      sink.word(0, READ | DATA | UNSEEN, start, end);
      return;
    }
    sink.word(this.setup.options.lsbFirst ? reverseByte(value) : value & 255, isData ? DATA : 0, start, end);
    this.bytesToRead = sink.takeReadPlan?.()?.bytes ?? 0;
  }

  /**
   * The fast path: written words, from their first or second bit on, in which only clock and data move, data only while
   * the clock is low, and no interval is short enough to matter. It only counts, and leaves any other word alone.
   * Returns the next edge to take.
   */
  private takeQuietWords(count: number, times: Float64Array, levels: Int32Array, from: number, last: number): number {
    const { wordBits, oneSample, events, sink } = this;
    const isLsbFirst = this.setup.options.lsbFirst === true;
    const { clockCycle, clockHigh, clockLow, dataSetup, dataHold } = this.gauges;
    const scl = this.scl | 0;
    const sda = this.sda | 0;
    const leastCycle = clockCycle.watch;
    const leastHigh = Math.max(clockHigh.watch, oneSample);
    const leastLow = Math.max(clockLow.watch, oneSample);
    const leastSetup = dataSetup.watch;
    const leastHold = dataHold.watch;
    const mayBegin = this.listening && this.dataLatch === this.lastRise && events.dataChanges.count > 0;
    const lastStart = mayBegin ? count - EDGES_A_BIT * wordBits : -1;
    let next = from;
    let before = last | 0;
    let allBits = 0;
    let allMoves = 0;
    let movesAhead = 0;
    quiet: while (this.isAfterWrite && next <= lastStart) {
      let at = next;
      let now = before;
      let moves = 0;
      let rise = this.lastRise;
      let fall = rise;
      const bits = wordBits - this.bits;
      for (let bit = 0; bit < bits; bit++) {
        const atFall = levels[at] ^ now;
        fall = times[at];
        let moved = atFall & sda;
        let move = fall;
        if (atFall !== (scl | moved) || fall - rise < leastHigh) break quiet;
        now ^= atFall;
        let atRise = levels[++at] ^ now;
        if (atRise === sda && moved === 0) {
          moved = sda;
          move = times[at];
          now ^= sda;
          atRise = levels[++at] ^ now;
        }
        const time = times[at++];
        if (atRise !== scl || time - fall < leastLow || time - rise < leastCycle) break quiet;
        if ((move - rise < leastHold || time - move < leastSetup) && moved !== 0) break quiet;
        now ^= scl;
        rise = time;
        // Without a branch, which random data would mispredict.
        moves = (moves << 1) | ((moved | -moved) >>> 31);
      }
      allBits += bits;
      allMoves += MOVES[moves];
      movesAhead += moves >> (wordBits - 1);
      this.time = this.lastRise = this.dataLatch = rise;
      this.lastFall = fall;
      if (bits === wordBits) {
        this.wordStart = times[levels[next + 1] & scl ? next + 1 : next + 2];
        this.dcAtFirstBit = now & this.dc;
        this.shift = 0;
      }
      this.shift = (this.shift << bits) | (BITS[moves] ^ (before & sda ? (1 << bits) - 1 : 0));
      const isData = (now & this.dc) !== 0 || this.shift > 255;
      // The first word settles what waited for a word, such as D/C's set-up time.
      const run = isData && next > from && !isLsbFirst ? sink.openRun : undefined;
      if (run !== undefined && run.length < run.values.length) {
        run.values[run.length] = this.shift & 255;
        run.starts[run.length] = this.wordStart;
        run.ends[run.length++] = rise;
        this.dcLatch = rise;
        this.wordsInTransfer++;
      } else this.endWord(now);
      next = at;
      before = now;
    }
    clockCycle.count += allBits;
    clockHigh.count += allBits;
    clockLow.count += allBits;
    events.latches.count += allBits;
    dataSetup.count += allMoves;
    dataHold.count += allMoves;
    events.dataChanges.count += allMoves - movesAhead;
    this.isAfterWrite = false;
    this.levels = before;
    return next;
  }

  protected begin(time: number, levels: number): void {
    this.listening = this.lines.isListening(levels);
    this.clocksToSkip = clocksBeforeFirstWord(this.setup, this.lines, this.writtenBits);
    if (this.clocksToSkip) this.events.cutAtStart.add(time);
    this.turn((levels & this.rw) !== 0);
  }

  /** Within one sample, selecting comes before a clock edge; D/C changes and deselecting come after it. */
  private stepWithControls(before: number, now: number): void {
    const { time } = this;
    const changed = now ^ before;
    const rises = (changed & now & this.scl) !== 0;
    const listening = this.lines.isListening(now);
    if (changed & this.lines.mask) this.lines.update(time, now);
    if (listening && !this.listening) this.select(time);
    if (changed & this.rw) this.turn((now & this.rw) !== 0);
    if (rises && (listening || (this.listening && this.bits === this.wordBits - 1))) {
      if (changed & (this.lines.mask | this.dc)) this.events.sameSample.add(time);
      this.rise(before, now);
    } else {
      if (rises && !this.listening) this.lines.missed(time);
      if (rises) this.earlierRise = time;
      if (changed & before & this.scl && this.listening) this.fall();
      if (changed & this.sda) this.moveData(now);
    }
    if (changed & this.dc) {
      if (this.bits > 0) this.events.dcInsideWords.addValue(time, this.bits);
      this.events.idleDcChanges++;
    }
    if (changed & (this.dc | this.rw)) {
      this.gauges.dcHold.add(this.dcLatch, time);
      this.dcLatch = NEVER;
      this.dcChange = time;
    }
    if (this.listening && !listening) this.deselect(time);
  }

  private select(time: number): void {
    this.listening = true;
    if (!this.lines.hasSelect) return;
    this.selectTime = time;
    this.gauges.clockToSelect.add(this.earlierRise, time);
    this.earlierRise = NEVER;
  }

  private get bitsLeftOver(): number {
    // One clock on its own, after a pause, is the line returning to idle.
    if (!this.reading) return this.bits === 1 && this.isAfterPause ? 0 : this.bits;
    // A read may end anywhere. But words that D/C shows to be out of step spell a read only by chance.
    const isOutOfStep = this.events.dcInsideWords.last > this.transferStart;
    return isOutOfStep ? (this.readClocks + this.bits) % this.writtenBits : 0;
  }

  /** Byte-wide hardware pads 9-bit words to whole bytes. */
  private get isPadded(): boolean {
    const { wordsInTransfer } = this;
    return this.writtenBits === 9 && wordsInTransfer > 0 && (wordsInTransfer + this.bits) % 8 === 0;
  }

  private get isShiftedByRead(): boolean {
    return this.bits > 0 && (this.readClocks + this.bits) % this.writtenBits === 0;
  }

  private slip(time: number): void {
    const { bitsLeftOver: bits, events, isShiftedByRead: isFromRead } = this;
    const mayBeMeant = bits === 1 || this.isPadded;
    if (mayBeMeant) events.spareClocks.add(time);
    else events.partialWords.addValue(time, bits);
    const start = this.wordsInTransfer > 0 ? this.transferStart : this.wordStart;
    const isFirstUnexplained = !isFromRead && events.slips.every((slip) => slip.isFromRead);
    if (events.slips.length < SLIPS_KEPT || isFirstUnexplained)
      events.slips.push({ start, end: time, bits, mayBeMeant, isFromRead });
  }

  private deselect(time: number): void {
    const { bits, wordsInTransfer } = this;
    if (!this.lines.selected && wordsInTransfer > 0) {
      this.gauges.csHold.add(this.lastRise, time);
      this.gauges.fallToDeselect.add(this.lastFall, time);
    }
    this.earlierRise = Math.max(this.earlierRise, this.lastRise);
    if (this.bitsLeftOver > 0 && !this.lines.inReset) this.slip(time);
    if (bits > 1 || wordsInTransfer > 0) this.events.transfers.add(time);
    if (wordsInTransfer > 0) this.sink.endTransfer?.(time);
    this.listening = false;
    this.bits = 0;
    this.wordsInTransfer = 0;
    this.clocksToSkip = 0;
    this.readClocks = 0;
    this.lastRise = NEVER;
    this.lastFall = NEVER;
    if (this.reading && !this.rw) this.turn(false);
  }

  private turn(reading: boolean): void {
    const { gauges } = this;
    this.reading = reading;
    this.wordBits = reading ? 8 : this.writtenBits;
    this.source = (reading && this.setup.masks.sdo) || this.sda;
    this.cycle = reading ? gauges.readCycle : gauges.clockCycle;
    this.high = reading ? gauges.readPulse : gauges.clockHigh;
    this.low = reading ? gauges.readIdle : gauges.clockLow;
  }

  private moveData(now: number): void {
    const { time } = this;
    this.gauges.dataHold.add(this.dataLatch, time);
    if (time - this.dataChange < this.oneSample) this.events.singleSamples.add(time);
    this.dataLatch = NEVER;
    this.dataChange = time;
    if (this.reading || this.bits === 0) return;
    this.events.dataChanges.add(time);
    if ((now & this.scl) !== 0) this.events.dataWhileClockHigh.add(time);
  }

  private fall(): void {
    const { time } = this;
    // A word's last high phase is still its own, though the bus may have turned.
    const high = this.bits > 0 ? this.high : this.afterRead ? this.gauges.readPulse : this.gauges.clockHigh;
    high.add(this.lastRise, time);
    if (time - this.lastRise < this.oneSample) this.events.singleSamples.add(time);
    this.lastFall = time;
  }

  private rise(before: number, now: number): void {
    const { time } = this;
    const dataMoves = ((now ^ before) & this.sda) !== 0;
    // A change in the latching sample is this bit arriving late, unless this bit has already arrived.
    const movesAfter =
      dataMoves && this.bits > 0 && this.dataChange >= this.lastFall && this.dataChange > this.lastRise;
    if (dataMoves && !this.reading) {
      this.events.sameSample.add(time);
      if (this.bits > 0) this.events.dataAtLatch.add(time);
      if (!movesAfter) this.moveData(now);
    }
    if (this.bits === 0) this.beginWord(before);
    else {
      this.cycle.add(this.lastRise, time);
      this.low.add(this.lastFall, time);
    }
    if (time - this.lastFall < this.oneSample) this.events.singleSamples.add(time);
    this.lastRise = time;
    if (!this.reading) {
      this.gauges.dataSetup.add(this.dataChange, time);
      this.dataChange = NEVER;
      this.dataLatch = time;
      if (movesAfter) this.moveData(now);
    }
    this.events.latches.add(time);
    if (this.clocksToSkip > 0) {
      this.clocksToSkip--;
      return;
    }
    this.shift = (this.shift << 1) | (((movesAfter ? before : now) & this.source) !== 0 ? 1 : 0);
    if (++this.bits === this.wordBits) this.endWord(before);
    else if (this.bits === 1) this.isAfterWrite = !this.reading;
  }

  private beginWord(levels: number): void {
    const { time } = this;
    this.isAfterPause = !(time - this.lastRise <= (this.lastRise - this.wordStart) / 2);
    this.dcAtFirstBit = levels & this.dc;
    // The read limits hold from the first bit that the chip drives to the last.
    (this.afterRead ? this.cycle : this.gauges.clockCycle).add(this.lastRise, time);
    (this.clocksToSkip === 0 ? this.low : this.gauges.clockLow).add(this.lastFall, time);
    this.gauges.csSetup.add(this.selectTime, time);
    this.selectTime = NEVER;
    this.wordStart = time;
    this.shift = 0;
  }

  private endWord(levels: number): void {
    const { time, wordStart } = this;
    const byte = this.setup.options.lsbFirst ? reverseByte(this.shift) : this.shift & 255;
    const dcLevel = this.setup.options.dcAtFirstBit ? this.dcAtFirstBit : levels & this.dc;
    const dcFlag = (this.shift & 256) !== 0 || dcLevel !== 0 ? DATA : 0;
    this.bits = 0;
    if (this.wordsInTransfer++ === 0) this.transferStart = wordStart;
    this.afterRead = this.reading;
    this.lines.accessed(wordStart, byte, this.reading ? READ | dcFlag : dcFlag);
    this.gauges.dcSetup.add(this.dcChange, time);
    this.dcChange = NEVER;
    this.dcLatch = time;
    if (!this.reading) {
      this.sink.word(byte, dcFlag, wordStart, time);
      const plan = this.sink.takeReadPlan?.();
      this.isAfterWrite = !plan;
      if (!plan) return;
      this.readFlags = plan.isData ? READ | DATA : READ;
      this.clocksToSkip = plan.dummyClocks;
      this.readClocks += plan.dummyClocks;
      // Without a select to end it, an open-ended read is taken to be one byte.
      this.bytesToRead = plan.bytes === Infinity && !this.lines.hasSelect ? 1 : plan.bytes;
      this.turn(true);
    } else if (levels & this.rw) {
      this.sink.word(byte, READ | dcFlag | (this.setup.masks.sdo ? 0 : UNSEEN), wordStart, time);
    } else {
      this.sink.word(byte, this.readFlags, wordStart, time);
      this.readClocks += this.wordBits;
      if (--this.bytesToRead === 0) this.turn(false);
    }
  }
}

const intervals: Bus["intervals"] = {
  ...CLOCK_INTERVALS,
  readCycle: [],
  readPulse: [],
  readIdle: [],
  clockToSelect: ["cs", "cs2"],
  fallToDeselect: ["cs", "cs2"],
  ...SELECT_INTERVALS,
  ...RESET_INTERVALS,
};

export const spi4: Bus = {
  id: "spi4",
  name: "4-line SPI",
  required: [["scl"], ["sda"]],
  optional: ["dc", "cs", "cs2", "rst", "sdo", "rw", "busy"],
  intervals: { ...intervals, dcSetup: ["dc"], dcHold: ["dc"] },
  create: (setup) => withoutResetSpikes(setup, new SpiDecoder(setup, 8)),
};

export const spi3: Bus = {
  id: "spi3",
  name: "3-line SPI",
  required: [["scl"], ["sda"]],
  optional: ["cs", "cs2", "rst", "sdo", "busy"],
  intervals,
  create: (setup) => withoutResetSpikes(setup, new SpiDecoder(setup, 9)),
};
