import type { EdgeBatch } from "../src/capture/types.js";
import type { BusEvents } from "./events.js";
import { type Gauges, NEVER, ONE_SAMPLE } from "./gauge.js";
import { type Bus, type Decoder, type DecoderSetup, READ, type WordSink } from "./types.js";

export const RESET_INTERVALS: Bus["intervals"] = {
  resetPulse: ["rst"],
  resetRecovery: ["rst"],
  resetToSelect: ["rst"],
  deselectToRelease: ["rst"],
};

export const SELECT_INTERVALS: Bus["intervals"] = {
  csSetup: ["cs", "cs2"],
  csHold: ["cs", "cs2"],
  deselected: ["cs", "cs2"],
};

/** A reset line that rises slowly at power-up crosses the analyzer's threshold again and again, this close together. */
const BOUNCE = 1e6;

/** Chip selects, reset and busy, which mean the same on every bus. */
export class ControlLines {
  /** Every pin that this class watches. */
  readonly mask: number;
  selected = true;
  inReset = false;
  private readonly selectMask: number;
  private readonly selectLevels: number;
  private readonly resetMask: number;
  private readonly busyMask: number;
  private busyLevel = -1;
  private readonly gauges: Gauges;
  private readonly sink: WordSink;
  private everDeselected = false;
  private resetStart = NEVER;
  private deselectTime = NEVER;
  private isAccessed = false;
  private isEverWritten = false;
  private lastRelease = NEVER;
  /** The end of the last select that carried a word, until the next select. */
  private transferEnd = NEVER;
  /** The end of the last reset, until the first access and the first select after it. */
  private unaccessedSince = NEVER;
  private unselectedSince = NEVER;
  /** That first select, until it is known to carry more than a no-operation. */
  private firstSelect = NEVER;
  /** The end of a reset through which the chip stayed selected, until it is deselected. */
  private selectedRelease = NEVER;

  constructor(private readonly setup: DecoderSetup) {
    const { cs = 0, cs2 = 0, rst = 0, busy = 0 } = setup.masks;
    this.selectMask = setup.options.selectsAsFlags ? 0 : cs | cs2;
    this.selectLevels = this.selectMask & cs2;
    this.busyMask = busy;
    this.resetMask = rst;
    this.mask = this.selectMask | rst | busy;
    this.gauges = setup.gauges;
    this.sink = setup.sink;
  }

  get hasSelect(): boolean {
    return this.selectMask !== 0;
  }

  /** Selected by a line that does move, rather than by one that is tied. */
  get isInTransfer(): boolean {
    return this.selected && this.everDeselected;
  }

  isListening(levels: number): boolean {
    return (levels & this.selectMask) === this.selectLevels && (levels & this.resetMask) === this.resetMask;
  }

  begin(time: number, levels: number): void {
    this.update(time, levels);
    this.resetStart = NEVER;
  }

  update(time: number, levels: number): void {
    const selected = (levels & this.selectMask) === this.selectLevels;
    const inReset = (levels & this.resetMask) !== this.resetMask;
    if (inReset && !this.inReset) {
      this.resetStart = time;
      this.sink.reset?.(time);
    } else if (this.inReset && !inReset) this.release(time, selected);
    if (selected && !this.selected && !inReset) {
      this.firstSelect = time;
      this.gauges.deselected.add(this.transferEnd, time);
    }
    if (selected && !this.selected) this.setup.events.selects.add(time);
    if (this.selected && !selected) this.deselect(time);
    if (this.busyMask && (levels & this.busyMask) !== this.busyLevel) {
      this.busyLevel = levels & this.busyMask;
      this.sink.busyPin?.(this.busyLevel !== 0, time);
    }
    this.everDeselected ||= !selected;
    this.selected = selected;
    this.inReset = inReset;
    this.setup.events.endsInReset = inReset;
  }

  private release(time: number, selected: boolean): void {
    const { resetPulse, resetRecovery, resetToSelect, deselectToRelease } = this.gauges;
    // A valid reset undoes whatever harm the ones before it did, and all that floating lines did before the first write.
    const undone = this.isEverWritten
      ? [resetPulse, resetRecovery, resetToSelect, deselectToRelease]
      : Object.values(this.gauges);
    const isBounce = !this.isEverWritten && this.resetStart - this.lastRelease < BOUNCE;
    if (!resetPulse.breaks(time - this.resetStart)) for (const gauge of undone) gauge.clear();
    if (!isBounce || !resetPulse.breaks(time - this.resetStart)) resetPulse.add(this.resetStart, time);
    this.lastRelease = time;
    this.unaccessedSince = this.unselectedSince = time;
    this.firstSelect = this.selectedRelease = NEVER;
    if (!selected) deselectToRelease.add(this.selected ? time : this.deselectTime, time);
    else if (this.hasSelect) {
      this.selectedRelease = time;
      this.setup.events.selectedAtRelease.add(time);
    }
    this.sink.release?.(time);
  }

  private deselect(time: number): void {
    this.deselectTime = time;
    this.transferEnd = this.isAccessed ? time : NEVER;
    if (!this.isAccessed) this.setup.events.emptySelects++;
    this.isAccessed = false;
    this.measureFirstSelect();
    if (this.selectedRelease === NEVER) return;
    // It comes after the edge that it should precede, so the interval is negative.
    this.gauges.deselectToRelease.add(time, this.selectedRelease);
    this.selectedRelease = NEVER;
  }

  private measureFirstSelect(): void {
    if (this.unselectedSince === NEVER || this.firstSelect === NEVER) return;
    this.gauges.resetToSelect.add(this.unselectedSince, this.firstSelect);
    this.unselectedSince = NEVER;
  }

  /** Something that began at `start` has reached the chip: a word, if its value and flags are given. */
  accessed(start: number, value = -1, flags = 0): void {
    this.isAccessed = true;
    this.setup.events.emptySelects = this.setup.events.idleDcChanges = 0;
    if (!(flags & READ)) this.isEverWritten = true;
    if (this.unaccessedSince === NEVER) return;
    const { resetRecovery } = this.gauges;
    // Polling the status is how a host waits for the reset to finish.
    if (flags === READ || (flags === 0 && resetRecovery.noOperations.includes(value))) {
      this.firstSelect = NEVER;
      return;
    }
    resetRecovery.add(this.unaccessedSince, start);
    this.unaccessedSince = NEVER;
    this.measureFirstSelect();
  }

  /** Counts a latching edge that the chip did not listen to. */
  missed(time: number): void {
    (this.inReset && this.selected ? this.setup.events.whileReset : this.setup.events.whileDeselected).add(time);
  }
}

/** What the decoder of a controller's bus needs at every edge. */
export abstract class ControlledDecoder implements Decoder {
  protected readonly lines: ControlLines;
  protected readonly gauges: Gauges;
  protected readonly events: BusEvents;
  protected readonly oneSample: number;
  /** After the last edge that was taken. */
  protected levels = 0;
  protected started = false;

  constructor(protected readonly setup: DecoderSetup) {
    this.lines = new ControlLines(setup);
    this.gauges = setup.gauges;
    this.events = setup.events;
    this.oneSample = ONE_SAMPLE * setup.period;
  }

  /** The levels at the start of the capture. */
  protected abstract begin(time: number, levels: number): void;
  protected abstract takeEdges(batch: EdgeBatch): void;

  push(batch: EdgeBatch): void {
    if (!batch.count) return;
    if (!this.started) {
      this.started = true;
      this.levels = batch.levels[0];
      this.lines.begin(batch.times[0], this.levels);
      this.begin(batch.times[0], this.levels);
    }
    this.takeEdges(batch);
  }

  finish(): void {}
}
