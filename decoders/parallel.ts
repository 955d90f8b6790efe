import type { EdgeBatch } from "../src/capture/types.js";
import { ControlledDecoder, RESET_INTERVALS, SELECT_INTERVALS } from "./control.js";
import { NEVER } from "./gauge.js";
import { allOf, gatherer } from "./masks.js";
import { withoutResetSpikes } from "./reset-spikes.js";
import { type Bus, DATA, DATA_ROLES, type DecoderSetup, type Masks, READ, SELECTS_SHIFT } from "./types.js";

/** A strobe this long is a pin that was floating or being set up, not a bus cycle with set-up times. */
const PARKED = 10e6;

const WIRINGS = [
  { width: 16, first: 0, shift: 0 },
  { width: 8, first: 0, shift: 0 },
  { width: 8, first: 8, shift: 0 },
  // Four wires carry the high nibble, whichever way they are numbered.
  { width: 4, first: 4, shift: 4 },
  { width: 4, first: 0, shift: 4 },
] as const;

/** Which of the usual sets of data pins these are, if any. */
export function dataWiring(pins: Partial<Record<string, unknown>>): (typeof WIRINGS)[number] | undefined {
  const given = DATA_ROLES.reduce((all, role, bit) => (pins[role] === undefined ? all : all | (1 << bit)), 0);
  return WIRINGS.find(({ first, width }) => ((1 << width) - 1) << first === given);
}

function wordReader(masks: Masks): (levels: number) => number {
  const { first, width, shift } = dataWiring(masks) ?? WIRINGS[0];
  return gatherer(DATA_ROLES.slice(first, first + width).map((role, bit) => [masks[role] ?? 0, 1 << (bit + shift)]));
}

/** D/C, and the selects where each belongs to a chip of its own. */
function flagReader({ masks: { dc, cs, cs2, cs3 }, options }: DecoderSetup): (levels: number) => number {
  const selects = options.selectsAsFlags ? [cs, cs2, cs3] : [];
  return gatherer([[dc ?? 0, DATA], ...selects.map((mask, bit) => [mask ?? 0, 1 << (bit + SELECTS_SHIFT)] as const)]);
}

/** A strobe is the overlap of chip select with WR or RD low (8080), or with E high (6800). */
export class ParallelDecoder extends ControlledDecoder {
  private readonly wordOf = wordReader(this.setup.masks);
  private readonly flagsOf = flagReader(this.setup);
  private readonly data = allOf(DATA_ROLES.map((role) => this.setup.masks[role]));
  private readonly dc = this.setup.masks.dc ?? 0;
  private readonly strobe: number;
  private readonly strobeLevel: number;
  private readonly rd: number;
  private readonly rw: number;
  private active = false;
  private strobeStart = NEVER;
  private lastStart = NEVER;
  private lastEnd = NEVER;
  private lastWasRead = false;
  /** Each is NEVER once the interval that starts there has been measured. */
  private dataChange = NEVER;
  private dataLatch = NEVER;
  private addressChange = NEVER;
  private addressLatch = NEVER;
  private selectTime = NEVER;
  private selectLatch = NEVER;
  /** When the strobe pin last became active, selected or not. */
  private pinStart = NEVER;
  /** The select ended a strobe whose pin is still active. */
  private earlyDeselect = NEVER;
  /** The data changed within a sample of the latch, and is no hold time yet, since it may come straight back. */
  private dipStart = NEVER;
  private latched = 0;

  constructor(setup: DecoderSetup, style: "8080" | "6800") {
    super(setup);
    const { masks } = setup;
    this.strobe = (style === "8080" ? masks.wr : masks.e) ?? 0;
    this.strobeLevel = style === "8080" ? 0 : this.strobe;
    this.rd = style === "8080" ? (masks.rd ?? 0) : 0;
    this.rw = style === "6800" ? (masks.rw ?? 0) : 0;
  }

  protected begin(_time: number, levels: number): void {
    this.active = this.isStrobed(levels) && this.lines.isListening(levels);
  }

  protected takeEdges({ count, times, levels }: EdgeBatch): void {
    for (let i = 0; i < count; i++) {
      const changed = levels[i] ^ this.levels;
      this.step(times[i], levels[i]);
      const endsWrite = !this.active && this.dataLatch === times[i];
      if (endsWrite && changed === this.strobe) i = this.takePlainWrites(count, times, levels, i);
    }
    this.events.isInTransfer = (this.active || this.lines.isInTransfer) && this.strobeStart !== NEVER;
  }

  /**
   * The fast path: writes in which only the data and the strobe move, and nothing else within a sample of the latch.
   * It begins and ends at a latch, and returns the last edge that it took.
   */
  private takePlainWrites(count: number, times: Float64Array, levels: Int32Array, last: number): number {
    const { oneSample, wordOf } = this;
    const { sink } = this.setup;
    const { writeCycle, writeIdle, writePulse, dataSetup, dataHold } = this.gauges;
    const leastCycle = writeCycle.watch;
    const leastIdle = writeIdle.watch;
    const leastPulse = writePulse.watch;
    const leastSetup = dataSetup.watch;
    const leastHold = dataHold.watch;
    const strobe = this.strobe | 0;
    const others = ~(this.data | strobe);
    const flags = this.flagsOf(levels[last]);
    let { lastStart, lastEnd } = this;
    let taken = last;
    let before = levels[last];
    let writes = 0;
    let changes = 0;
    // Each is the index of an edge since the latch, or 0.
    let strobeAt = 0;
    let firstMove = 0;
    let lastMove = 0;
    for (let i = last + 1; i < count; i++) {
      const now = levels[i];
      const changed = now ^ before;
      before = now;
      if ((changed & others) !== 0) break;
      if ((changed & strobe) === 0 || strobeAt === 0) {
        if ((changed & strobe) !== 0) strobeAt = i;
        if ((changed & ~strobe) !== 0) lastMove = i;
        if (firstMove === 0) firstMove = lastMove;
        continue;
      }
      const start = times[strobeAt];
      const end = times[i];
      if (changed !== strobe || end - start < oneSample || times[taken + 1] - lastEnd < oneSample) break;
      if (start - lastStart < leastCycle) writeCycle.inspect(lastStart, start);
      if (start - lastEnd < leastIdle) writeIdle.inspect(lastEnd, start);
      if (end - start < leastPulse) writePulse.inspect(start, end);
      if (firstMove !== 0) {
        if (times[firstMove] - lastEnd < leastHold) dataHold.inspect(lastEnd, times[firstMove]);
        if (end - times[lastMove] < leastSetup) dataSetup.inspect(times[lastMove], end);
        changes++;
      }
      writes++;
      const value = wordOf(now);
      const run = flags === DATA && writes > 1 ? sink.openRun : undefined;
      if (run !== undefined && run.length < run.values.length) {
        run.values[run.length] = value;
        run.starts[run.length] = start;
        run.ends[run.length++] = end;
      } else {
        this.lines.accessed(start, value, flags & DATA);
        sink.word(value, flags, start, end);
      }
      lastStart = start;
      lastEnd = end;
      taken = i;
      strobeAt = firstMove = lastMove = 0;
    }
    writeCycle.count += writes;
    writeIdle.count += writes;
    writePulse.count += writes;
    this.events.latches.count += writes;
    dataSetup.count += changes;
    dataHold.count += changes;
    this.levels = this.latched = levels[taken];
    this.lastStart = lastStart;
    this.dataLatch = this.addressLatch = this.selectLatch = this.lastEnd = lastEnd;
    return taken;
  }

  override finish(): void {
    if (this.dipStart !== NEVER) this.endHold(this.dipStart);
  }

  private isStrobed(levels: number): boolean {
    return (levels & this.strobe) === this.strobeLevel || (levels & this.rd) !== this.rd;
  }

  /** Within one sample, a strobe ends before the other lines move, and starts after. */
  private step(time: number, now: number): void {
    const { lines } = this;
    const before = this.levels;
    const active = this.isStrobed(now) && lines.isListening(now);
    this.levels = now;
    const changed = now ^ before;
    const address = this.dc | this.rw;
    if (this.active && !active) {
      if (changed & (this.data | address)) this.events.sameSample.add(time);
      this.latch(time, before);
      if (this.isStrobed(now)) this.earlyDeselect = time;
      else this.selectLatch = time;
    } else if (!this.active && changed & (this.strobe | this.rd)) {
      if (this.isStrobed(now)) this.pinStart = time;
      else this.endIdleStrobe(time);
    }
    if (changed & lines.mask) this.moveControls(time, now);
    if (changed & this.data) this.moveData(time, now);
    if (changed & this.dc) this.events.idleDcChanges++;
    if (changed & address) {
      this.gauges.dcHold.add(this.addressLatch, time);
      this.addressLatch = NEVER;
      this.addressChange = time;
    }
    if (active && !this.active) this.strobeStart = time;
    this.active = active;
  }

  private endIdleStrobe(time: number): void {
    this.lines.missed(time);
    if (this.earlyDeselect !== NEVER) this.gauges.selectAfterStrobe.add(time, this.earlyDeselect);
    this.earlyDeselect = NEVER;
  }

  private moveControls(time: number, now: number): void {
    const { lines, gauges } = this;
    const wasSelected = lines.selected;
    lines.update(time, now);
    if (lines.selected === wasSelected) return;
    if (wasSelected) {
      gauges.csHold.add(this.selectLatch, time);
      gauges.selectAfterStrobe.add(this.selectLatch, time);
    } else this.selectTime = time;
    this.selectLatch = NEVER;
  }

  private moveData(time: number, now: number): void {
    const moved = (now ^ this.latched) & this.data;
    if (this.dipStart !== NEVER) {
      if (moved === 0 && time - this.dipStart < this.oneSample) {
        this.events.dataDips.add(this.dipStart);
        this.dipStart = this.dataChange = NEVER;
        return;
      }
      this.endHold(this.dipStart);
    } else if (time - this.dataLatch < this.oneSample && (moved & now) === 0) this.dipStart = time;
    else this.endHold(time);
    this.dataChange = time;
  }

  private endHold(time: number): void {
    this.gauges.dataHold.add(this.dataLatch, time);
    this.dataLatch = this.dipStart = NEVER;
  }

  /** Most chips let the select start or end a strobe, and then it has no set-up or hold; on the rest they are negative. */
  private measureSelect(end: number): void {
    const { gauges, selectTime, pinStart } = this;
    if (pinStart >= selectTime) gauges.csSetup.add(selectTime, pinStart);
    if (pinStart !== NEVER) gauges.selectBeforeStrobe.add(selectTime, pinStart);
    gauges.selectToLatch.add(selectTime, end);
    this.selectTime = NEVER;
  }

  private latch(time: number, levels: number): void {
    const { gauges, events, strobeStart: start } = this;
    if (start === NEVER) {
      // Under way when the capture began: most often a floating line, at best half a word.
      events.cutAtStart.add(time);
      return;
    }
    const isRead = (levels & this.rw) !== 0 || (levels & this.rd) !== this.rd;
    if (this.dipStart !== NEVER) this.endHold(this.dipStart);
    // A cycle runs to the next strobe of either kind.
    (this.lastWasRead ? gauges.readCycle : gauges.writeCycle).add(this.lastStart, start);
    (this.lastWasRead ? gauges.readIdle : gauges.writeIdle).add(this.lastEnd, start);
    (isRead ? gauges.readPulse : gauges.writePulse).add(start, time);
    if (time - start < PARKED) gauges.dcSetup.add(this.addressChange, start);
    gauges.dcToLatch.add(this.addressChange, time);
    if (this.selectTime !== NEVER) this.measureSelect(time);
    if (!isRead) gauges.dataSetup.add(this.dataChange, time);
    else if (this.dataChange > this.lastEnd && this.dataChange < start) events.readsDrivenEarly.add(start);
    if (time - start < this.oneSample) events.singleSamples.add(time);
    events.latches.add(time);
    this.latched = levels;
    this.dataChange = NEVER;
    this.addressChange = NEVER;
    this.dataLatch = isRead ? NEVER : time;
    this.addressLatch = time;
    this.lastStart = start;
    this.lastEnd = time;
    this.lastWasRead = isRead;
    const value = this.wordOf(levels);
    const flags = this.flagsOf(levels) | (isRead ? READ : 0);
    this.lines.accessed(start, value, flags & (DATA | READ));
    this.setup.sink.word(value, flags, start, time);
  }
}

const intervals: Bus["intervals"] = {
  writeCycle: [],
  writePulse: [],
  writeIdle: [],
  dataSetup: [],
  dataHold: [],
  dcSetup: ["dc"],
  dcToLatch: ["dc"],
  dcHold: ["dc"],
  selectToLatch: ["cs", "cs2"],
  selectBeforeStrobe: ["cs", "cs2"],
  selectAfterStrobe: ["cs", "cs2"],
  ...SELECT_INTERVALS,
  ...RESET_INTERVALS,
};

export const intel8080: Bus = {
  id: "8080",
  name: "8080 parallel",
  required: [["wr", "cs"]],
  optional: ["dc", "cs", "cs2", "rd", "rst", "busy"],
  parallel: true,
  intervals: { ...intervals, readCycle: ["rd"], readPulse: ["rd"], readIdle: ["rd"] },
  create: (setup) => withoutResetSpikes(setup, new ParallelDecoder(setup, "8080")),
};

export const motorola6800: Bus = {
  id: "6800",
  name: "6800 parallel",
  required: [["e", "cs"]],
  optional: ["dc", "cs", "cs2", "cs3", "rw", "rst", "busy"],
  parallel: true,
  intervals: { ...intervals, readCycle: ["rw"], readPulse: ["rw"], readIdle: ["rw"] },
  create: (setup) => withoutResetSpikes(setup, new ParallelDecoder(setup, "6800")),
};
