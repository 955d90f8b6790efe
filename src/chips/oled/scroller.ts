import type { Area, Ram } from "../../engine/screen.js";

/** What one step of scrolling does. */
export interface ScrollStep {
  /** In cells and lines of RAM. */
  area: Area;
  /** Cells towards higher addresses; negative for lower. */
  across: number;
  /** Rows upwards. */
  up: number;
}

/** Scrolling moves the contents of RAM sideways, and lifts the rows as they are read out. */
export class Scroller {
  /** When the next step comes. */
  due = Number.POSITIVE_INFINITY;
  /** Rows moved so far. */
  lift = 0;
  private period = 0;
  private step: ScrollStep | undefined;

  constructor(
    private readonly ram: Ram,
    /** Cells in a line of RAM. */
    private readonly pitch: number,
  ) {}

  start(step: ScrollStep, period: number, time: number): void {
    this.step = step;
    this.period = period;
    this.due = time + period;
  }

  stop(): void {
    this.due = Number.POSITIVE_INFINITY;
    this.lift = 0;
  }

  catchUp(time: number): void {
    const steps = Math.floor((time - this.due) / this.period) + 1;
    this.due += steps * this.period;
    if (this.step) this.move(this.step, steps);
  }

  move({ area, across, up }: ScrollStep, steps = 1): void {
    const { ram, pitch } = this;
    const length = Math.min(area.right, pitch - 1) - area.left + 1;
    const turn = (((across * steps) % length) + length) % length;
    this.lift += up * steps;
    for (let line = area.top; line <= area.bottom && turn > 0; line++) {
      const first = line * pitch + area.left;
      ram.reverse(first, first + length);
      ram.reverse(first, first + turn);
      ram.reverse(first + turn, first + length);
    }
  }
}
