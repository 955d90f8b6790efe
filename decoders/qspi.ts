import type { EdgeBatch } from "../src/capture/types.js";
import { ControlledDecoder, RESET_INTERVALS, SELECT_INTERVALS } from "./control.js";
import { NEVER } from "./gauge.js";
import { allOf } from "./masks.js";
import { withoutResetSpikes } from "./reset-spikes.js";
import { CLOCK_INTERVALS } from "./serial.js";
import { type Bus, DATA, READ } from "./types.js";

// Each select holds an instruction on IO0, a 24-bit address whose middle byte is the display's opcode, and then data.

/** How many lines carry each part of a transfer. */
export interface QuadInstruction {
  addressLines: 1 | 4;
  dataLines: 1 | 2 | 4;
  /** The chip drives the data, after this many dummy bytes. */
  readsAfter?: number;
}

export const QUAD_INSTRUCTIONS = new Map<number, QuadInstruction>([
  [0x02, { addressLines: 1, dataLines: 1 }],
  [0xde, { addressLines: 1, dataLines: 1 }],
  [0xa2, { addressLines: 1, dataLines: 2 }],
  [0x32, { addressLines: 1, dataLines: 4 }],
  [0x12, { addressLines: 4, dataLines: 4 }],
  [0x38, { addressLines: 4, dataLines: 4 }],
  [0x03, { addressLines: 1, dataLines: 1, readsAfter: 0 }],
  [0x0b, { addressLines: 1, dataLines: 1, readsAfter: 1 }],
]);

/** IO0 to IO3. */
const DATA_PINS = ["sda", "io1", "io2", "io3"] as const;
/** Counted in bytes from the select. */
const [OPCODE_AT, DATA_AT] = [2, 4];

class QuadSpiDecoder extends ControlledDecoder {
  private readonly scl = this.setup.masks.scl ?? 0;
  private readonly io = DATA_PINS.map((pin) => this.setup.masks[pin] ?? 0);
  private listening = false;

  /** Undefined until its byte is whole, and for one that the chip does not have. */
  private instruction: QuadInstruction | undefined;
  private bytes = 0;
  private bits = 0;
  private shift = 0;
  private opcode = 0;
  private wordStart = NEVER;
  /** How many data lines are in use, and which. */
  private lineCount = 1;
  private lineMask = this.io[0];
  /** The rest of the transfer is a read, and the chip has driven its first bit. */
  private reading = false;
  private isAnswering = false;
  /** The capture began inside this transfer. */
  private isCut = false;

  private lastRise = NEVER;
  private lastFall = NEVER;
  private selectTime = NEVER;
  /** Each is NEVER once the interval that starts there has been measured. */
  private dataChange = NEVER;
  private dataLatch = NEVER;

  protected takeEdges({ count, times, levels }: EdgeBatch): void {
    const { scl, lines } = this;
    for (let i = 0; i < count; i++) {
      const time = times[i];
      const now = levels[i];
      const changed = now ^ this.levels;
      this.levels = now;
      // Within one sample, selecting comes first, then data, then the clock, and deselecting last.
      if (changed & lines.mask) lines.update(time, now);
      const listening = lines.isListening(now);
      if (listening && !this.listening) this.select(time);
      if (this.listening) {
        if (changed & this.lineMask && !this.reading) this.moveData(time, changed);
        if (changed & now & scl) this.rise(time);
        else if (changed & scl) this.fall(time);
        if (!listening) this.deselect(time);
      } else if (changed & now & scl) lines.missed(time);
    }
    this.events.isInTransfer = this.listening && this.bytes + this.bits > 0;
  }

  protected begin(_time: number, levels: number): void {
    this.listening = this.isCut = this.lines.isListening(levels);
  }

  private select(time: number): void {
    this.listening = true;
    this.selectTime = time;
  }

  private deselect(time: number): void {
    const { gauges, events, bits, bytes, instruction, lines } = this;
    // One spare clock is the line returning to idle.
    const endsInsideByte = bits > 1 && this.lineCount === 1;
    const isBrokenOff = instruction ? bytes < DATA_AT || endsInsideByte : bytes === 0 && endsInsideByte;
    if (isBrokenOff && !this.reading && !lines.inReset) events.partialWords.addValue(time, bits);
    if (bytes > 0) events.transfers.add(time);
    if (bytes > 0 && !lines.selected) gauges.csHold.add(this.lastRise, time);
    if (instruction && bytes >= DATA_AT) this.setup.sink.endTransfer?.(time);
    this.listening = this.reading = this.isAnswering = this.isCut = false;
    this.instruction = undefined;
    this.bytes = this.bits = 0;
    this.lastRise = this.lastFall = NEVER;
    this.useLines(1);
  }

  private useLines(count: number): void {
    this.lineCount = count;
    this.lineMask = allOf(this.io.slice(0, count));
  }

  private moveData(time: number, changed: number): void {
    const { gauges, events } = this;
    gauges.dataHold.add(this.dataLatch, time);
    this.dataLatch = NEVER;
    this.dataChange = time;
    events.dataChanges.add(time);
    if (!(this.levels & this.scl)) return;
    if (changed & this.scl) {
      events.sameSample.add(time);
      events.dataAtLatch.add(time);
    } else events.dataWhileClockHigh.add(time);
  }

  private fall(time: number): void {
    const { gauges, events } = this;
    (this.isAnswering ? gauges.readPulse : gauges.clockHigh).add(this.lastRise, time);
    if (time - this.lastRise < this.oneSample) events.singleSamples.add(time);
    this.lastFall = time;
  }

  private rise(time: number): void {
    const { gauges, events, io, levels, reading } = this;
    // The read limits hold from the first bit that the chip drives.
    (this.isAnswering ? gauges.readCycle : gauges.clockCycle).add(this.lastRise, time);
    (reading ? gauges.readIdle : gauges.clockLow).add(this.lastFall, time);
    gauges.csSetup.add(this.selectTime, time);
    gauges.dataSetup.add(this.dataChange, time);
    if (time - this.lastFall < this.oneSample) events.singleSamples.add(time);
    events.latches.add(time);
    this.selectTime = this.dataChange = NEVER;
    this.lastRise = time;
    this.isAnswering = reading;
    this.dataLatch = reading ? NEVER : time;
    // The opcode's word lasts from the instruction's first bit to the address's last.
    if (this.bits === 0 && (this.bytes === 0 || this.bytes >= DATA_AT)) this.wordStart = time;
    for (let line = this.lineCount - 1; line >= 0; line--) this.shift = (this.shift << 1) | (levels & io[line] ? 1 : 0);
    this.bits += this.lineCount;
    if (this.bits === 8) this.endByte(this.shift & 255, time);
  }

  private endByte(byte: number, time: number): void {
    const { instruction } = this;
    const at = this.bytes++;
    this.bits = 0;
    if (at === 0) this.takeInstruction(byte, time);
    if (!instruction) return;
    if (at >= DATA_AT + (instruction.readsAfter ?? 0)) this.emit(byte, this.reading ? READ | DATA : DATA, time);
    else if (at === OPCODE_AT) this.opcode = byte;
    else if (at === DATA_AT - 1) {
      this.emit(this.opcode, 0, time);
      this.reading = instruction.readsAfter !== undefined;
      this.useLines(instruction.dataLines);
    }
  }

  private takeInstruction(byte: number, time: number): void {
    const { events } = this;
    this.instruction = this.isCut ? undefined : QUAD_INSTRUCTIONS.get(byte);
    if (this.instruction) this.useLines(this.instruction.addressLines);
    else if (this.isCut) events.cutAtStart.add(this.wordStart);
    else events.unknownInstructions.addValue(time, byte);
  }

  private emit(byte: number, flags: number, time: number): void {
    this.lines.accessed(this.wordStart, byte, flags);
    this.setup.sink.word(byte, flags, this.wordStart, time);
  }
}

export const qspi: Bus = {
  id: "qspi",
  name: "quad SPI",
  required: [["scl"], ["sda"], ["io1"], ["io2"], ["io3"], ["cs"]],
  optional: ["rst"],
  intervals: {
    ...CLOCK_INTERVALS,
    readCycle: [],
    readPulse: [],
    readIdle: [],
    ...SELECT_INTERVALS,
    ...RESET_INTERVALS,
  },
  create: (setup) => withoutResetSpikes(setup, new QuadSpiDecoder(setup)),
};
