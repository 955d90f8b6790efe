import type { EdgeBatch, TableRow } from "../src/capture/types.js";
import { ControlledDecoder, RESET_INTERVALS } from "./control.js";
import { I2cDevice } from "./events.js";
import { type Gauge, NEVER } from "./gauge.js";
import { CLOCK_INTERVALS } from "./serial.js";
import type { Bus, DecoderSetup, Framing } from "./types.js";

/** Gets the bytes of the transfers that are addressed to the display. */
export interface I2cListener {
  open?(address: number): void;
  /** The next byte written is not payload. */
  readonly expectsControl?: boolean;
  byte(value: number, isRead: boolean, start: number, end: number): void;
  close?(time: number): void;
}

export const I2C_INTERVALS: Bus["intervals"] = {
  ...CLOCK_INTERVALS,
  longestHold: [],
  startSetup: [],
  startHold: [],
  stopSetup: [],
  busFree: [],
  ...RESET_INTERVALS,
};

const [IDLE, ADDRESS, OURS, OTHERS] = [0, 1, 2, 3];
const ACK_BIT = 9;
/** Beside a clock phase this many times as long, a single sample is no phase of the protocol. */
const FINELY_SAMPLED = 4;

/** START, STOP, addresses and acknowledges. Only the display's own transfers are timed. */
export class I2cWire extends ControlledDecoder {
  private readonly scl = this.setup.masks.scl ?? 0;
  private readonly sda = this.setup.masks.sda ?? 0;
  /** Of the edge in hand. Passed as an argument, it would be boxed on every call. */
  private time = Number.NaN;
  private state = IDLE;
  private device = new I2cDevice();
  private delivering = false;
  private isRead = false;
  private answered = false;
  private bits = 0;
  private shift = 0;
  private byteStart = NEVER;
  private lastBitTime = NEVER;

  private lastRise = NEVER;
  private lastFall = NEVER;
  private lastCycle = Infinity;
  private startTime = NEVER;
  private transferStart = NEVER;
  private stopTime = NEVER;
  private dataChange = NEVER;
  private holdEnd = NEVER;
  /** SDA fell while SCL was high. The next edge, which may be in the next batch, tells a dip from a START. */
  private dipStart = NEVER;
  /** SDA rose with the first clock of a byte, which may have been a STOP within one sample. */
  private maybeStopped = false;
  /** SCL went low within a sample of START, and how long it then stayed low. */
  private hastyStart = false;
  private firstLow = 0;

  /** Intervals of the address byte wait here until it is known whose they are. */
  private readonly stagedGauges: Gauge[] = [];
  private readonly stagedTimes = new Float64Array(256);
  private staged = 0;

  constructor(
    setup: DecoderSetup,
    private readonly listener: I2cListener,
  ) {
    super(setup);
  }

  protected begin(time: number, levels: number): void {
    this.events.heldLow.sda.move((levels & this.sda) !== 0, time);
    this.events.heldLow.scl.move((levels & this.scl) !== 0, time);
  }

  protected takeEdges({ count, times, levels }: EdgeBatch): void {
    const { scl, sda, lines } = this;
    const { heldLow } = this.events;
    let before = this.levels;
    for (let i = 0; i < count; i++) {
      const now = levels[i];
      this.time = times[i];
      if (this.dipStart !== NEVER && !this.dropDip(now)) before ^= sda;
      const changed = now ^ before;
      const dataHigh = (now & sda) !== 0;
      if (changed === sda && (now & (scl | sda)) === scl && this.mayBeDip) {
        this.dipStart = this.time;
        continue;
      }
      if ((changed & lines.mask) !== 0) lines.update(this.time, now);
      if ((changed & sda) !== 0) heldLow.sda.move(dataHigh, this.time);
      if ((changed & scl) !== 0) {
        heldLow.scl.move((now & scl) !== 0, this.time);
        if ((now & scl) !== 0) this.rise(dataHigh, (changed & sda) !== 0);
        else this.fall(dataHigh, (changed & sda) !== 0);
      } else if ((changed & sda) !== 0) {
        if ((now & scl) === 0) this.moveWhileLow(dataHigh);
        else if (dataHigh) this.stop(this.time);
        else this.start(this.time);
      }
      const isWriting = this.state === OURS && !this.isRead;
      if ((changed & now) === scl && isWriting) i = this.takeQuietBytes(count, times, levels, i);
      before = levels[i];
    }
    this.levels = before;
    this.events.isInTransfer = this.state === OURS;
  }

  private takeQuietBytes(count: number, times: Float64Array, levels: Int32Array, last: number): number {
    for (let taken = last; ; ) {
      const next = this.takeQuietBits(count, times, levels, taken);
      if (next === taken) return taken;
      taken = next;
    }
  }

  /**
   * The fast path: written bits in which SDA moves once at most, while SCL is low and in good time, and no phase lasts a
   * single sample. It begins and ends at a rise of SCL, stops at the end of the byte, and returns the last edge
   * that it took.
   */
  private takeQuietBits(count: number, times: Float64Array, levels: Int32Array, last: number): number {
    const { oneSample, events } = this;
    const { clockCycle, clockHigh, clockLow, dataSetup, dataHold } = this.gauges;
    const { heldLow } = events;
    const scl = this.scl | 0;
    const sda = this.sda | 0;
    const firstBit = this.bits === ACK_BIT ? 0 : this.bits;
    let { lastRise, lastFall, lastBitTime, shift } = this;
    let bits = firstBit;
    let taken = last;
    let before = levels[last];
    while (bits < ACK_BIT && taken + 3 < count) {
      const atFall = levels[taken + 1] ^ before;
      const movesLater = atFall === scl && (levels[taken + 2] ^ before) === (scl | sda);
      const at = taken + (movesLater ? 3 : 2);
      const now = levels[at];
      if ((atFall & ~sda) !== scl || (now ^ levels[at - 1]) !== scl) break;
      const fall = times[taken + 1];
      const move = times[at - 1];
      const rise = times[at];
      if (fall - lastRise < oneSample || rise - fall < oneSample || rise - move < dataSetup.watch) break;
      if (fall - lastRise < clockHigh.watch) clockHigh.inspect(lastRise, fall);
      if (rise - fall < clockLow.watch) clockLow.inspect(fall, rise);
      if (rise - lastRise < clockCycle.watch) clockCycle.inspect(lastRise, rise);
      heldLow.scl.add(fall, rise);
      if (now !== before) {
        heldLow.sda.move((now & sda) !== 0, move);
        if (!movesLater) events.sameSample.add(fall);
        if (bits < 8) dataSetup.count++;
        if (bits > 0 && bits < 8) dataHold.add(fall, move);
      }
      if (bits === 0) this.byteStart = rise;
      if (++bits < ACK_BIT) {
        shift = (shift << 1) | (((now & sda) | -(now & sda)) >>> 31);
        lastBitTime = rise;
      }
      this.lastCycle = rise - lastRise;
      lastFall = fall;
      lastRise = rise;
      before = now;
      taken = at;
    }
    if (taken === last) return last;
    clockHigh.count += bits - firstBit;
    clockLow.count += bits - firstBit;
    clockCycle.count += bits - firstBit;
    events.latches.count += bits - firstBit;
    this.bits = bits;
    this.shift = shift & 255;
    this.lastFall = lastFall;
    this.lastBitTime = lastBitTime;
    this.time = this.lastRise = lastRise;
    if (bits === ACK_BIT) this.endByte((before & sda) === 0);
    return taken;
  }

  takeRow({ kind, value, isRead, isAcknowledged, start, end }: TableRow): void {
    if (kind === "stop") this.stop(end);
    else if (kind === "address") this.start(start);
    else if (this.state === IDLE) this.events.cutAtStart.add(start);
    if (this.state === IDLE) return;
    this.staged = 0;
    this.shift = kind === "address" ? (value << 1) | Number(isRead) : value;
    this.byteStart = start;
    this.time = this.lastBitTime = end;
    this.events.latches.add(end);
    this.endByte(isAcknowledged);
  }

  override finish(): void {
    if (this.dipStart !== NEVER) this.startAfterAll();
  }

  private measure(gauge: Gauge, start: number, end: number): void {
    if (this.state === OURS) gauge.add(start, end);
    else if (this.state === ADDRESS) {
      this.stagedTimes[this.staged * 2] = start;
      this.stagedTimes[this.staged * 2 + 1] = end;
      this.stagedGauges[this.staged++] = gauge;
    }
  }

  private endTransfer(time: number): void {
    if (this.state === IDLE) return;
    // STOP and repeated START each take one clock of their own.
    if (this.bits > 1 && this.bits < ACK_BIT && this.state !== OTHERS)
      this.events.partialWords.addValue(time, this.bits - 1);
    this.events.transfers.add(time);
    if (this.delivering) {
      this.listener.close?.(time);
      this.setup.sink.endTransfer?.(time);
    }
    this.delivering = false;
  }

  private start(time: number): void {
    const repeated = this.state !== IDLE && !this.maybeStopped;
    this.endTransfer(time);
    this.setup.sink.framing?.({ kind: repeated ? "repeated start" : "start", start: time, end: time });
    this.state = ADDRESS;
    this.staged = 0;
    if (repeated) this.measure(this.gauges.startSetup, this.lastRise, time);
    else this.measure(this.gauges.busFree, this.maybeStopped ? this.lastRise : this.stopTime, time);
    this.maybeStopped = this.isRead = false;
    this.bits = 0;
    this.startTime = this.transferStart = time;
    this.lastRise = NEVER;
    this.dataChange = NEVER;
  }

  private stop(time: number): void {
    if (this.state === OURS) this.gauges.stopSetup.add(this.lastRise, time);
    if (this.state !== IDLE)
      this.setup.sink.framing?.({ kind: "stop", start: time, end: time, isOurs: this.state === OURS });
    this.endTransfer(time);
    this.state = IDLE;
    this.stopTime = time;
  }

  private fall(dataHigh: boolean, dataMoves: boolean): void {
    const { time } = this;
    const restedHigh = this.maybeStopped && time - this.lastRise > 3 * this.lastCycle;
    // On a free bus SDA can only fall for a START, so it came first. Anywhere else the clock did.
    const isStart = dataMoves && !dataHigh && (this.state === IDLE || restedHigh) && !this.isMidByteAtStart;
    if (isStart) this.start(time);
    if (dataMoves && this.state !== IDLE) this.events.sameSample.add(time);
    if (this.startTime !== NEVER) {
      this.hastyStart = time - this.startTime < this.oneSample;
      this.measure(this.gauges.startHold, this.startTime, time);
      this.startTime = NEVER;
    }
    this.measure(this.gauges.clockHigh, this.lastRise, time);
    if (time - this.lastRise < this.oneSample && this.state !== IDLE) this.events.singleSamples.add(time);
    if (this.bits === ACK_BIT) this.bits = 0;
    this.lastFall = time;
    this.holdEnd = NEVER;
    if (dataMoves && !isStart) this.moveData();
  }

  /** Clocks came before any START or STOP, so the capture began inside a transfer. */
  private get isMidByteAtStart(): boolean {
    return this.state === IDLE && this.stopTime === NEVER && this.events.cutAtStart.count > 1;
  }

  /** Crosstalk from SCL's fall can pull SDA down for a sample. */
  private moveWhileLow(dataHigh: boolean): void {
    const { holdEnd, oneSample } = this;
    if (dataHigh && this.time - holdEnd < oneSample && holdEnd - this.lastFall < oneSample) {
      this.events.dataDips.add(holdEnd);
      this.holdEnd = this.dataChange = NEVER;
    } else this.moveData();
  }

  /** That dip may show a sample before SCL's fall does. A true START is held for about as long as SCL was high before it. */
  private get mayBeDip(): boolean {
    return this.state !== IDLE && this.time - this.lastRise > FINELY_SAMPLED * this.oneSample;
  }

  /** The edge after a possible dip says whether it was one. */
  private dropDip(now: number): boolean {
    const comesBack = this.time - this.dipStart < this.oneSample && (now & (this.scl | this.sda)) === this.sda;
    if (comesBack) this.events.dataDips.add(this.dipStart);
    else this.startAfterAll();
    this.dipStart = NEVER;
    return comesBack;
  }

  private startAfterAll(): void {
    this.events.heldLow.sda.move(false, this.dipStart);
    this.start(this.dipStart);
  }

  private moveData(): void {
    if (this.holdEnd === NEVER) this.holdEnd = this.time;
    this.dataChange = this.time;
  }

  private rise(dataHigh: boolean, dataMoves: boolean): void {
    const { time } = this;
    if (this.state === IDLE) {
      if (this.stopTime === NEVER) this.events.cutAtStart.add(time);
      return;
    }
    if (dataMoves) {
      this.events.sameSample.add(time);
      this.moveData();
    }
    const low = time - this.lastFall;
    if (this.state === ADDRESS && this.bits < 2) this.watchForDip(low);
    if (low < this.oneSample) this.events.singleSamples.add(time);
    this.measure(this.gauges.clockLow, this.lastFall, time);
    this.measure(this.gauges.clockCycle, this.lastRise, time);
    if (!this.isRead && this.bits < 8) this.measureData();
    this.maybeStopped = dataMoves && dataHigh && this.bits === 0 && this.state !== ADDRESS;
    this.dataChange = NEVER;
    this.takeBit(dataHigh);
  }

  private takeBit(dataHigh: boolean): void {
    const { time } = this;
    this.lastCycle = time - this.lastRise;
    this.lastRise = time;
    this.events.latches.add(time);
    if (this.bits === 0) this.byteStart = time;
    if (++this.bits === ACK_BIT) this.endByte(!dataHigh);
    else {
      this.shift = ((this.shift << 1) | (dataHigh ? 1 : 0)) & 255;
      this.lastBitTime = time;
    }
  }

  /** Crosstalk from SDA's fall can pull SCL down for a sample. That low is far shorter than the real ones. */
  private watchForDip(low: number): void {
    if (this.bits === 0) this.firstLow = low;
    else if (this.hastyStart && this.firstLow < this.oneSample && low > 2 * this.firstLow + 0.01) {
      this.events.clockDips.add(this.lastRise);
      this.hastyStart = false;
      this.bits = 0;
      this.staged = Math.min(this.staged, 1);
      this.lastRise = NEVER;
    }
  }

  private measureData(): void {
    const { time } = this;
    const { dataSetup, dataHold, longestHold } = this.gauges;
    this.measure(dataSetup, this.dataChange, time);
    // After an acknowledge it is the display that lets go of SDA.
    if (this.holdEnd === NEVER || (this.bits === 0 && this.state !== ADDRESS)) return;
    this.measure(dataHold, this.lastFall, this.holdEnd);
    // A long hold does harm only when it leaves too little set-up.
    if (dataSetup.breaks(time - this.dataChange)) this.measure(longestHold, this.lastFall, this.holdEnd);
  }

  private endByte(acknowledged: boolean): void {
    const { time } = this;
    if (this.state === ADDRESS) {
      this.address(time, acknowledged);
      return;
    }
    this.device.bytes++;
    if (this.state === OTHERS && !this.isRead) this.device.keep(this.shift);
    if (this.shift === 0 && acknowledged) this.takeZero(time);
    const isControl = this.listener.expectsControl && !this.isRead;
    this.frame(!this.delivering ? "other" : isControl ? "control" : "payload", acknowledged);
    if (!this.delivering) return;
    if (!acknowledged && !this.isRead && this.answered) this.events.refusedBytes.add(time);
    this.listener.byte(this.shift, this.isRead, this.byteStart, this.lastBitTime);
  }

  /** Acknowledged zeros keep SDA low, and that is data. A line that sticks between transfers reads as address 0. */
  private takeZero(time: number): void {
    // A table of bytes never starts the edges, and shows no levels.
    if (!this.started || this.device === this.events.devices.get(0)) return;
    this.events.heldLow.sda.move(true, time);
    this.events.heldLow.sda.move(false, time);
  }

  private frame(kind: Framing["kind"], acknowledged: boolean): void {
    const isOurs = this.state === OURS;
    this.setup.sink.framing?.({ kind, start: this.byteStart, end: this.time, value: this.shift, acknowledged, isOurs });
  }

  private address(time: number, acknowledged: boolean): void {
    const { addresses, unanswered } = this.setup.options;
    const address = this.shift >> 1;
    this.device = this.events.devices.get(address) ?? new I2cDevice();
    this.events.devices.set(address, this.device);
    this.device.address(acknowledged, time);
    this.answered = acknowledged;
    this.isRead = (this.shift & 1) === 1;
    this.state = addresses?.includes(address) ? OURS : OTHERS;
    this.frame("address", acknowledged);
    if (this.state === OTHERS) return;
    for (let i = 0; i < this.staged; i++)
      this.stagedGauges[i].add(this.stagedTimes[i * 2], this.stagedTimes[i * 2 + 1]);
    if (this.lines.inReset || !this.lines.selected) {
      this.lines.missed(time);
      return;
    }
    this.lines.accessed(this.transferStart);
    this.delivering = acknowledged || unanswered === true;
    if (this.delivering) this.listener.open?.(address);
  }
}
