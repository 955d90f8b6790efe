import { MS } from "../base/units.js";
import type { ScreenWatcher } from "../engine/types.js";

/** A pause this long ends an update, unless the sweep goes on where it stopped. */
const PAUSE = 10 * MS;
/** A pause this long ends it in any case. */
const REST = 200 * MS;
/** The sweep goes on if the next cell is at most this share of RAM ahead. */
const NEXT_LINE = 1 / 7;
/** Less RAM than this holds characters, which are typed one by one. */
const TEXT_CELLS = 256;
/** A capture that begins inside a sweep has seen its end once the sweep is this far through RAM. */
const NEAR_END = 0.85;

/** Finds the moments between one update of the screen and the next. Nothing on the bus marks them. */
export class FrameCutter implements ScreenWatcher {
  private cuts = 0;
  private changed = false;
  private lastTime = Number.NaN;
  /** This update has written no cell yet. */
  private isEmpty = true;
  private firstCell = 0;
  private lastCell = 0;
  private highestCell = 0;
  /** Where this update first went back over its own ground. Coming back there again begins another. */
  private revisited = -1;

  constructor(private readonly onFrame: (time: number) => void) {}

  /** Updates so far, with the one that is under way. */
  get frames(): number {
    return this.cuts + Number(this.changed);
  }

  write(cell: number, cells: number, changes: boolean, time: number): void {
    const pause = time - this.lastTime;
    if ((cell !== this.lastCell + 1 || pause >= PAUSE) && this.beginsUpdate(cell, cells, pause)) this.cut();
    if (this.isEmpty) this.firstCell = this.highestCell = cell;
    this.isEmpty = false;
    this.writeOn(cell, changes, time);
  }

  goesOn(cell: number, time: number): boolean {
    return !this.isEmpty && cell > this.lastCell && cell > this.firstCell && time - this.lastTime < PAUSE;
  }

  writeOn(cell: number, changes: boolean, time: number): void {
    if (cell > this.highestCell) this.highestCell = cell;
    this.lastCell = cell;
    this.lastTime = time;
    if (changes) this.changed = true;
  }

  adjust(time: number): void {
    if (time - this.lastTime >= PAUSE) this.cut();
    // Set-up before the first data is no update.
    if (!Number.isNaN(this.lastTime)) {
      this.changed = true;
      this.lastTime = time;
    }
  }

  wipe(time: number): void {
    this.cut();
    this.adjust(time);
  }

  present(time: number): void {
    this.changed = true;
    this.lastTime = time;
    this.cut();
  }

  cut(): void {
    if (this.changed) {
      this.cuts++;
      this.onFrame(this.lastTime);
    }
    this.changed = false;
    this.isEmpty = true;
    this.revisited = -1;
  }

  private beginsUpdate(cell: number, cells: number, pause: number): boolean {
    const ahead = cell - this.lastCell;
    const isTyping = cells < TEXT_CELLS;
    if (pause >= REST) return true;
    if (pause >= PAUSE) return this.isEmpty || isTyping || ahead <= 0 || ahead > cells * NEXT_LINE;
    if (this.isEmpty || ahead === 0) return false;
    if (cell === this.firstCell) return true;
    const endsFirstSweep = this.cuts === 0 && this.highestCell > cells * NEAR_END;
    if (cell < this.firstCell) return endsFirstSweep || -ahead > cells / 2;
    if (ahead > 0) return false;
    if (this.revisited < 0) this.revisited = cell;
    else if (cell === this.revisited) return true;
    return false;
  }
}
