import { SECOND } from "../base/units.js";
import type { TimingRow } from "../core/index.js";

export interface Measurement {
  rule: TimingRow;
  example: TimingRow["examples"][number];
}

/** Where the cursor is, and what the user picked to put it there. */
export interface Focus {
  time: number;
  /** A stretch for the waveform to zoom to. */
  span?: [number, number];
  /** A measured interval for the waveform to explain. */
  measurement?: Measurement;
  /** The picture stays at its frame, though the moment is an earlier one's. */
  keepsFrame?: boolean;
  /** The log opens the row at the word under the cursor. */
  opensRow?: boolean;
}

/** A moment, with a few words on either side. */
export const focusAt = (time: number): Focus => ({ time, span: [time, time] });

/** The edges of one measured interval, with its limit in view. */
export function focusOn({ rule, example }: Measurement): Focus {
  const [start, end] = [example.start * SECOND, example.end * SECOND];
  const limitEnd = start + (rule.limitNs ?? 0) * example.cycles;
  return {
    time: start,
    span: [Math.min(start, end), Math.max(start, end, limitEnd)],
    measurement: { rule, example },
  };
}

/** The one time cursor that all views share. */
export class Cursor {
  private readonly listeners: ((focus: Focus) => void)[] = [];

  constructor(public focus: Focus) {}

  move(focus: Focus): void {
    this.focus = focus;
    for (const listener of this.listeners) listener(focus);
  }

  watch(listener: (focus: Focus) => void): void {
    this.listeners.push(listener);
    listener(this.focus);
  }
}
