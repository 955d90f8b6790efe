import { type Gauges, NEVER } from "./gauge.js";
import type { Bus, DecoderSetup, WordSink } from "./types.js";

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
  /** The end of the last select that carried a word, until the next select. */
  private transferEnd = NEVER;
  /** The end of the last reset, until the first access and the first select after it. */
  private unaccessedSince = NEVER;
  private unselectedSince = NEVER;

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
      this.sink.reset(time);
    } else if (this.inReset && !inReset) {
      this.gauges.resetPulse.add(this.resetStart, time);
      this.unaccessedSince = time;
      this.unselectedSince = time;
      if (!selected) this.gauges.deselectToRelease.add(this.selected ? time : this.deselectTime, time);
      else if (this.hasSelect) this.setup.events.selectedAtRelease.add(time);
      this.sink.release(time);
    }
    if (selected && !this.selected && !inReset) {
      this.gauges.resetToSelect.add(this.unselectedSince, time);
      this.unselectedSince = NEVER;
      this.gauges.deselected.add(this.transferEnd, time);
    }
    if (this.selected && !selected) {
      this.deselectTime = time;
      this.transferEnd = this.isAccessed ? time : NEVER;
      this.isAccessed = false;
    }
    if (this.busyMask && (levels & this.busyMask) !== this.busyLevel) {
      this.busyLevel = levels & this.busyMask;
      this.sink.busyPin?.(this.busyLevel !== 0, time);
    }
    this.everDeselected ||= !selected;
    this.selected = selected;
    this.inReset = inReset;
    this.setup.events.endsInReset = inReset;
  }

  /** A whole word, which began at `start`, has reached the chip. */
  accessed(start: number): void {
    this.isAccessed = true;
    if (this.unaccessedSince === NEVER) return;
    this.gauges.resetRecovery.add(this.unaccessedSince, start);
    this.unaccessedSince = NEVER;
  }

  /** Counts a latching edge that the chip did not listen to. */
  missed(time: number): void {
    (this.inReset && this.selected ? this.setup.events.whileReset : this.setup.events.whileDeselected).add(time);
  }
}
