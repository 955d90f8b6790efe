import type { ModelContext } from "./context.js";
import { NEXT_PIECE } from "./transfer-sizes.js";
import { UnfilledWrites } from "./unfilled-writes.js";
import { arrival, bytesFor, type Depth, type Window, type WindowTerms, type Write } from "./window.js";

export type { Window };

/** Smaller windows are filled, or missed by some neat amount, by chance. */
const SMALLEST_TELLING = 8;
/** After this many exact fills, the random baseline has learnt the pattern too. */
const FILLS_COUNTED = 3;
/** As a share of a write's length so far. A host that loads a picture in strips pauses for one strip's worth. */
const LONGEST_PAUSE = 1 / 4;
/** Columns and rows that data has beyond its window when an end is taken for a size, or a size for an end. */
const OFF_BY_ONE = [
  [1, 1],
  [1, 0],
  [-1, -1],
  [-1, 0],
];

/**
 * Holds the data of each write against its window. Working drivers send frame after frame into one window, and round a
 * fill of one colour to their buffer's size; neither is a fault.
 */
export class WindowFill {
  /** The bytes of display data in this write. */
  bytes = 0;
  /** Those that went through `add` are all alike, as in a clear. */
  isPlain = true;
  private lastByte = 0;
  private window: Window | undefined;
  private time = Number.NaN;
  private rewards = 0;
  private filled = 0;
  /** Bytes in writes that fit their window or stop short of it, and in those that suit something else. */
  private fitting = 0;
  private otherDepth: { first: Write; depth: Depth; bytes: number } | undefined;
  private otherSize: { first: Write; size: number[]; bytes: number } | undefined;
  private overrun: Write | undefined;
  /** A write that left its window unfilled, until it is known that no more data goes on from there. */
  private stopped: { write: Write; dataWords: number; resets: number } | undefined;
  private unfilled: UnfilledWrites;

  constructor(
    private readonly model: ModelContext,
    private readonly terms: WindowTerms,
  ) {
    this.unfilled = new UnfilledWrites(model, terms);
  }

  /** A write begins at the window's first cell. Leave this out where the window or the address is not known. */
  open(window: Window): void {
    this.settle();
    this.window = window;
    this.bytes = 0;
    this.time = this.model.start;
  }

  add(byte: number): void {
    this.isPlain = this.bytes++ === 0 || (this.isPlain && byte === this.lastByte);
    this.lastByte = byte;
  }

  addAll(bytes: Int32Array, from: number, count: number): void {
    let added = 0;
    while (added < count && (this.isPlain || this.bytes === 0)) this.add(bytes[from + added++]);
    this.bytes += count - added;
  }

  /** A command ends the write. `isPlain`: all its cells were alike, so it looks the same in a window of any shape. */
  close(isPlain = this.isPlain): void {
    const { window, bytes, time } = this;
    this.window = undefined;
    if (!window || bytes === 0) return;
    const { columns, rows, bits } = window;
    const cells = columns * rows;
    if (cells < SMALLEST_TELLING) return;
    const holds = bytesFor(cells, bits);
    if (bytes % holds === 0) {
      this.fitting += bytes;
      this.filled++;
      this.rewardFill();
      return;
    }
    const first = { ...window, bytes, time };
    const depth = this.terms.depths?.().find((other) => bytes === bytesFor(cells, other.bits));
    const size = OFF_BY_ONE.map(([x, y]) => [columns + x, rows + y]).find(
      ([x, y]) => x > 1 && y > 1 && bytes === bytesFor(x * y, bits),
    );
    if (depth) {
      this.otherDepth = { first, depth, ...this.otherDepth, bytes: bytes + (this.otherDepth?.bytes ?? 0) };
      this.rewardFill();
    } else if (isPlain) return;
    else if (size) this.otherSize = { first, size, ...this.otherSize, bytes: bytes + (this.otherSize?.bytes ?? 0) };
    else if (bytes >= bytesFor(cells + 1, bits)) this.overrun ??= first;
    else {
      const { dataWords, resets } = this.model.usage;
      this.fitting += bytes;
      if (!this.terms.isImplied) this.stopped = { write: first, dataWords, resets };
    }
  }

  /** Adds the findings so far. A write that is under way is closed in a copy, since it may go on. */
  check(now = this.model.end, isPlain = this.isPlain): void {
    // Data beyond the window is no overrun while it lasts: it may be the next frame.
    const { overrun } = this;
    const ended = this.ended(isPlain);
    if (ended.stopped && this.isOver(ended.stopped.write, now)) ended.settle();
    const { wrongDepth, otherSize, fitting } = ended;
    if (wrongDepth) this.noteDepth(wrongDepth.first, wrongDepth.depth);
    else if (otherSize && (otherSize.size[0] > otherSize.first.columns || otherSize.bytes > fitting))
      this.noteSize(otherSize.first, otherSize.size);
    else if (overrun) this.noteOverrun(overrun);
    if (!wrongDepth) ended.unfilled.check(ended.filled);
  }

  /** The settings that would suit the data, where it is of another depth than the one set. */
  get meantSettings(): Record<string, number> {
    return this.ended(false).wrongDepth?.depth.settings ?? {};
  }

  /** Any one write may stop short at a neat number by chance; a fault of the driver shows in most of them. */
  private get wrongDepth(): WindowFill["otherDepth"] {
    const { otherDepth } = this;
    return otherDepth && otherDepth.bytes > this.fitting ? otherDepth : undefined;
  }

  private ended(isPlain: boolean): WindowFill {
    const copy: WindowFill = Object.assign(new WindowFill(this.model, this.terms), this);
    copy.close(isPlain);
    return copy;
  }

  /** A command has followed the last write, or the bus has been quiet for longer than a pause inside it would be. */
  private isOver({ columns, rows, bits, bytes, time }: Write, now: number): boolean {
    const { end, usage, env } = this.model;
    const missing = bytesFor(columns * rows, bits) / bytes - 1;
    const pause = Math.max(NEXT_PIECE, (usage.lastData - time) * Math.min(missing, LONGEST_PAUSE));
    return end > usage.lastData || (!env.events.isInTransfer && now - end > pause);
  }

  /** Data that went on from where the write stopped is part of it, and a reset may cut any write short. */
  private settle(): void {
    const { stopped } = this;
    const { dataWords, resets } = this.model.usage;
    this.stopped = undefined;
    if (stopped?.dataWords === dataWords && stopped.resets === resets)
      this.unfilled = this.unfilled.with(stopped.write);
  }

  private rewardFill(): void {
    if (this.rewards < FILLS_COUNTED) this.model.score.bonus("window-filled", ++this.rewards);
  }

  private noteDepth(write: Write, { name, fix }: Depth): void {
    const inForce = this.terms.depths?.().find(({ bits }) => bits === write.bits)?.name ?? "another depth";
    this.model.noteAt(write.time, "pixel-format", "error", () => ({
      message: `The firmware sends ${name}, but the chip is set to expect ${inForce}.`,
      evidence: `${arrival(write, this.terms)} As ${name} they would fill it exactly. With this setting the picture is garbled.`,
      fix: `${fix} before the pixels, or make the driver send ${inForce}.`,
    }));
  }

  private noteSize(write: Write, [columns, rows]: number[]): void {
    this.model.noteAt(write.time, "window-overrun", "error", () => ({
      message: `The data is for a ${columns > write.columns ? "larger" : "smaller"} window than the one set, so the picture is sheared.`,
      evidence: `${arrival(write, this.terms)} They would fill ${columns}x${rows} exactly.`,
      fix: `Make the window ${columns}x${rows}: the end in ${this.terms.setBy} is the last address inside it, start + size - 1.`,
    }));
  }

  private noteOverrun(write: Write): void {
    const { cells, setBy, wraps } = this.terms;
    const sent = Math.floor((write.bytes * 8) / write.bits);
    this.model.noteAt(write.time, "window-overrun", "warning", () => ({
      message: "More data is sent than the address window holds.",
      evidence: `${arrival(write, this.terms)} The rest ${wraps?.() === false ? "is ignored" : "wraps around and overwrites the start of the window"}.`,
      fix: `Set a window of ${sent} ${cells} with ${setBy}, or send ${write.columns * write.rows}.`,
    }));
  }
}
