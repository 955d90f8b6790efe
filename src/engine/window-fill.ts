import { moment } from "../base/units.js";
import type { ModelContext } from "./context.js";

/** A window of RAM, in the cells that its addresses count. */
export interface Window {
  /** Along the direction in which the address moves first, and across it. */
  columns: number;
  rows: number;
  /** What one cell takes on the bus. */
  bits: number;
}

/** Another colour depth that the chip has. */
export interface Depth {
  bits: number;
  /** "16-bit pixels" */
  name: string;
  /** How to select it: "Send COLMOD (3Ah) 05h". */
  fix: string;
}

export interface WindowTerms {
  /** What a window counts: "pixels" or "bytes". */
  cells: string;
  /** The commands that set it: "CASET (2Ah) and RASET (2Bh)". */
  setBy: string;
  /** False while the chip ignores data beyond a full window. */
  wraps?(): boolean;
  /** Every depth that the chip could be set to; none while the one in force is only assumed. */
  depths?(): readonly Depth[];
}

interface Write extends Window {
  bytes: number;
  time: number;
}

/** Smaller windows are filled, or missed by some neat amount, by chance. */
const SMALLEST_TELLING = 8;
/** After this many exact fills, the random baseline has learnt the pattern too. */
const FILLS_COUNTED = 3;
/** Columns and rows that data has beyond its window when an end is taken for a size, or a size for an end. */
const OFF_BY_ONE = [
  [1, 1],
  [1, 0],
  [-1, -1],
  [-1, 0],
];

const bytesFor = (cells: number, bits: number) => Math.ceil((cells * bits) / 8);

/**
 * Holds the data of each write against its window. Working drivers leave windows unfilled, send frame after frame into
 * one window, and round a fill of one colour up to their buffer's size; none of those is a fault.
 */
export class WindowFill {
  /** The model adds each byte of display data to this. */
  bytes = 0;
  private window: Window | undefined;
  private time = Number.NaN;
  private fills = 0;
  /** Bytes in writes that fit their window or stop short of it, and in those that suit something else. */
  private fitting = 0;
  private otherDepth: { first: Write; depth: Depth; bytes: number } | undefined;
  private otherSize: { first: Write; size: number[]; bytes: number } | undefined;
  private overrun: Write | undefined;

  constructor(
    private readonly model: ModelContext,
    private readonly terms: WindowTerms,
  ) {}

  /** A write begins at the window's first cell. Leave this out where the window or the address is not known. */
  open(window: Window): void {
    this.window = window;
    this.bytes = 0;
    this.time = this.model.start;
  }

  /** A command ends the write. `isPlain`: all its cells were alike, so it looks the same in a window of any shape. */
  close(isPlain = false): void {
    const { window, bytes, time } = this;
    this.window = undefined;
    if (!window || bytes === 0) return;
    const { columns, rows, bits } = window;
    const cells = columns * rows;
    if (cells < SMALLEST_TELLING) return;
    const holds = bytesFor(cells, bits);
    if (bytes % holds === 0) {
      this.fitting += bytes;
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
    else this.fitting += bytes;
  }

  /** Adds the findings so far. A write that is under way is closed in a copy, since it may go on. */
  check(isPlain = false): void {
    const { overrun } = this;
    const ended: WindowFill = Object.assign(new WindowFill(this.model, this.terms), this);
    ended.close(isPlain);
    const { otherDepth, otherSize, fitting } = ended;
    // Any one write may stop short at a neat number by chance; a fault of the driver shows in most of them.
    if (otherDepth && otherDepth.bytes > fitting) this.noteDepth(otherDepth.first, otherDepth.depth);
    else if (otherSize && (otherSize.size[0] > otherSize.first.columns || otherSize.bytes > fitting))
      this.noteSize(otherSize.first, otherSize.size);
    else if (overrun) this.noteOverrun(overrun);
  }

  private rewardFill(): void {
    if (this.fills < FILLS_COUNTED) this.model.score.bonus("window-filled", ++this.fills);
  }

  private arrival({ columns, rows, bits, bytes, time }: Write): string {
    return `From ${moment(time)}, ${bytes} bytes go into a window of ${columns}x${rows} ${this.terms.cells}, which takes ${bytesFor(columns * rows, bits)}.`;
  }

  private noteDepth(write: Write, { name, fix }: Depth): void {
    const inForce = this.terms.depths?.().find(({ bits }) => bits === write.bits)?.name ?? "another depth";
    const text = {
      message: `The firmware sends ${name}, but the chip is set to take ${inForce}.`,
      evidence: `${this.arrival(write)} As ${name} they would fill it exactly; as it is, the picture is garbled.`,
      fix: `${fix} before the pixels, or make the driver send ${inForce}.`,
    };
    this.model.note("pixel-format", "error", () => text, write.time);
  }

  private noteSize(write: Write, [columns, rows]: number[]): void {
    const text = {
      message: `The data is for a ${columns > write.columns ? "larger" : "smaller"} window than the one set, so the picture is sheared.`,
      evidence: `${this.arrival(write)} They would fill ${columns}x${rows} exactly.`,
      fix: `Make the window ${columns}x${rows}: the end in ${this.terms.setBy} is the last address inside it, start + size - 1.`,
    };
    this.model.note("window-overrun", "error", () => text, write.time);
  }

  private noteOverrun(write: Write): void {
    const { cells, setBy, wraps } = this.terms;
    const sent = Math.floor((write.bytes * 8) / write.bits);
    const text = {
      message: "More data is sent than its window holds.",
      evidence: `${this.arrival(write)} The rest ${wraps?.() === false ? "is ignored" : "wraps round and overwrites the window's start"}.`,
      fix: `Set a window of ${sent} ${cells} with ${setBy}, or send ${write.columns * write.rows}.`,
    };
    this.model.note("window-overrun", "warning", () => text, write.time);
  }
}
