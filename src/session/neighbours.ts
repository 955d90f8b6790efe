import { Counter } from "../../decoders/events.js";
import type { Masks } from "../../decoders/types.js";
import type { EdgeBatch } from "../capture/types.js";

/** Counts the clocks that come while the display and another device are selected at once. */
export class Neighbour {
  readonly shared = new Counter();
  /** Clocks with it deselected. A select that is never so is a probe on something else. */
  apart = 0;
  private levels = -1;

  constructor(
    readonly name: string,
    private readonly select: number,
    private readonly display: Masks,
  ) {}

  push({ count, times, levels }: EdgeBatch): void {
    const { scl = 0, wr = 0, cs = 0, cs2 = 0 } = this.display;
    const clock = scl | wr;
    for (let i = 0; i < count; this.levels = levels[i++]) {
      if (!(levels[i] & ~this.levels & clock) || (this.levels & (cs | cs2)) !== cs2) continue;
      if (this.levels & this.select) this.apart++;
      else this.shared.add(times[i]);
    }
  }
}
