import { Counter } from "../../decoders/events.js";
import type { Masks } from "../../decoders/types.js";
import type { EdgeBatch } from "../capture/types.js";

/** Counts the clocks that come while the display and another device are selected at once. */
export class Neighbour {
  readonly shared = new Counter();
  private clocksApart = 0;
  private clocksInside = 0;
  /** Its transfers that hold whole bytes of the display's clock, less those that do not. */
  private balance = 0;
  private levels = -1;

  constructor(
    readonly name: string,
    private readonly select: number,
    private readonly display: Masks,
  ) {}

  /** A select that is always active is a probe on something else, and one that ignores the clock has a bus of its own. */
  get isOnSameBus(): boolean {
    return this.clocksApart > 0 && this.balance >= 0;
  }

  push({ count, times, levels }: EdgeBatch): void {
    const { scl = 0, wr = 0, cs = 0, cs2 = 0 } = this.display;
    for (let i = 0; i < count; this.levels = levels[i++]) {
      const risen = levels[i] & ~this.levels;
      if (risen & (scl | wr)) this.clock(times[i], (this.levels & (cs | cs2)) === cs2);
      if (!(risen & this.select)) continue;
      this.balance += this.clocksInside > 0 && (wr || this.clocksInside % 8 === 0) ? 1 : -1;
      this.clocksInside = 0;
    }
  }

  private clock(time: number, isDisplaySelected: boolean): void {
    const isSelected = !(this.levels & this.select);
    if (isSelected) this.clocksInside++;
    if (isDisplaySelected && isSelected) this.shared.add(time);
    else if (isDisplaySelected) this.clocksApart++;
  }
}
