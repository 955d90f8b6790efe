import { moment } from "../../base/units.js";
import type { ModelContext } from "../../engine/context.js";
import { ODDITY } from "../../engine/likeness.js";
import { allKnown, type Setting } from "../../engine/settings.js";

/** One coordinate of the RAM address, which runs from `first` to `last` and round again. */
export class Counter {
  constructor(
    readonly at: Setting,
    private readonly first: Setting,
    private readonly last: Setting,
    readonly size: number,
  ) {}

  /** How many addresses it runs through. */
  get span(): number {
    const last = this.last.value < this.first.value ? this.size - 1 : Math.min(this.last.value, this.size - 1);
    return Math.max(1, last - this.first.value + 1);
  }

  get isAtFirst(): boolean {
    return allKnown(this.at, this.first, this.last) && this.at.value === this.first.value;
  }

  rewind(time: number): void {
    this.at.fix(this.first.value, "command", time);
  }

  /** True if it wraps. */
  step(): boolean {
    const { at, size } = this;
    const wraps = at.value === this.last.value || at.value % size === size - 1;
    at.value = wraps ? this.first.value : at.value + 1;
    return wraps;
  }
}

/** A stranger spends a byte on saying how long a run is; the window foretells it. */
const FORESEEN_LENGTH = 8;
/** By then a stranger has learnt the length too. */
const FILLS_COUNTED = 2;
/** A pause of this many words shows that the data had ended before the capture did. */
const ENDED = 20;

/** Holds the bytes that follow a window command against the room in that window. */
export class WindowCheck {
  private count = 0;
  private isArmed = false;
  private line = 0;
  private lines = 0;
  private since = 0;
  private spillTime = 0;
  private firstValue = 0;
  private isUniform = true;
  private fills = 0;
  private before = { count: 0, room: 0 };

  constructor(private readonly model: ModelContext) {}

  /** The address is set: to the corner of a window with `lines` lines of `line` bytes, or elsewhere if there are none. */
  open(line = 0, lines = 0): void {
    this.judge();
    [this.line, this.lines, this.count] = [line, lines, 0];
    this.isArmed = lines > 0;
  }

  add(value: number): void {
    if (this.count === 0) {
      this.since = this.model.start;
      this.firstValue = value;
      this.isUniform = true;
    } else if (value !== this.firstValue) this.isUniform = false;
    if (this.count++ === this.line * this.lines) this.spillTime = this.model.start;
  }

  finish(time: number): void {
    const { lastData } = this.model.usage;
    if (this.model.end > lastData || time - lastData > (ENDED * (lastData - this.since)) / this.count) this.open();
  }

  private judge(): void {
    const { count, line, before, model } = this;
    const room = line * this.lines;
    if (!this.isArmed || count === 0) return;
    const isHabit = count === before.count && room === before.room;
    this.before = { count, room };
    // Working drivers send frame after frame into one window, and stop short in one that is left open to RAM's end.
    const spills = count > room && (count % room > 0 || isHabit);
    const shears = count < room && isHabit && count % line > 0 && count > Math.max(line, room / 2);
    if (count === room && this.fills < FILLS_COUNTED)
      model.likeness.credit("windows filled exactly", ++this.fills * FORESEEN_LENGTH);
    if (!spills && !shears) return;
    model.likeness.doubt("its data does not fit its windows", ODDITY);
    const harm = spills ? "the rest wraps round and overwrites its start" : "they end in the middle of a line";
    model.host.notes.add(
      "window-overrun",
      this.isUniform ? "info" : "warning",
      spills ? this.spillTime : this.since,
      () => ({
        message: `A window gets ${spills ? "more" : "fewer"} bytes than it holds.`,
        evidence: `From ${moment(this.since)}, ${count} bytes go into ${this.lines} lines of ${line}, which hold ${room}: ${harm}.`,
        fix: `${this.fitting(count)}The window commands take the first and the last address, not a length.`,
      }),
    );
  }

  private fitting(count: number): string {
    const { line, lines } = this;
    if (count % line === 0) return `The data suits ${count / line} lines of ${line} bytes. `;
    return count % lines === 0 ? `The data suits ${lines} lines of ${count / lines} bytes. ` : "";
  }
}
