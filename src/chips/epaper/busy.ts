import { duration, moment } from "../../base/units.js";
import type { ModelContext } from "../../engine/context.js";

/** Holds the firmware's writes against the BUSY pin. */
export class BusyPin {
  /** A pin that has never shown "ready" may not be connected, so it accuses nobody. */
  private wasReady = false;
  private since = Number.NaN;
  private cause = "";

  constructor(
    private readonly model: ModelContext,
    private readonly isActiveHigh: boolean,
  ) {}

  change(isHigh: boolean, time: number): void {
    const isBusy = isHigh === this.isActiveHigh;
    this.since = isBusy && this.wasReady ? time : Number.NaN;
    this.wasReady ||= !isBusy;
    this.cause = this.model.log.label;
  }

  /** The present word is one that the chip must be ready for. */
  write(): void {
    if (this.model.start > this.since) this.complain();
  }

  private complain(): void {
    const { model } = this;
    const [busy, ready] = this.isActiveHigh ? ["high", "low"] : ["low", "high"];
    model.note("busy-write", "error", () => ({
      message: `The firmware writes while BUSY is ${busy}, when the chip may ignore it.`,
      evidence: `BUSY goes ${busy} at ${moment(this.since)}${this.cause && `, after ${this.cause}`}. The first such write comes ${duration(model.start - this.since)} later, at ${moment(model.start)}.`,
      fix: `Wait until BUSY is ${ready} again. It takes a moment to go ${busy}, so pause before the first poll: 10 ms after a reset.`,
    }));
  }
}
