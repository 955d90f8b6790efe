import type { Severity } from "../../base/findings.js";
import { duration, moment, SECOND } from "../../base/units.js";
import type { Model } from "../../engine/model.js";

/** The longest that BUSY lasts: seven colours take about 35 s to refresh, and other steps a fraction of a second. */
const [LONGEST_REFRESH, LONGEST_STEP] = [45 * SECOND, 2 * SECOND];
/** Black and white takes no longer than this. */
const USUAL_REFRESH = 6 * SECOND;

/** Holds the firmware's writes against the BUSY pin. */
export class BusyPin {
  /** A pin that has never shown "ready" may not be connected, so it accuses nobody. */
  private wasReady = false;
  private since = Number.NaN;
  private cause = "";

  constructor(
    private readonly model: Model,
    private readonly isActiveHigh: boolean,
  ) {}

  change(isHigh: boolean, time: number): void {
    const isBusy = isHigh === this.isActiveHigh;
    this.since = isBusy ? time : Number.NaN;
    this.wasReady ||= !isBusy;
    this.cause = this.model.currentLabel;
  }

  /** The present word is one that the chip must be ready for. */
  write(severity: Severity): void {
    if (this.wasReady && this.model.start > this.since) this.complain(severity);
  }

  /** Reports BUSY that has lasted until `now` for longer than it should. `refreshedAt` is NaN if there was no refresh. */
  check(now: number, refreshedAt: number): void {
    const { model, since } = this;
    // Firmware that gets as far as a refresh is not held up by a pin that never moves.
    if (!this.wasReady && !Number.isNaN(refreshedAt)) return;
    const isRefresh = refreshedAt > since - LONGEST_STEP;
    const waited = now - (this.wasReady ? since : Math.max(since, model.end));
    if (!(waited > (isRefresh ? USUAL_REFRESH : LONGEST_STEP))) return;
    const isEarly = isRefresh && waited < LONGEST_REFRESH;
    const [busy] = this.levels;
    const began = this.wasReady ? `goes ${busy} at ${moment(since)}${this.after}` : `is ${busy} from the start`;
    const usual = isRefresh
      ? "A refresh takes up to 6 s in black and white, and up to 45 s in colour."
      : "Only a refresh should take that long.";
    model.noteAt(since, "busy-stuck", isEarly ? "info" : this.wasReady ? "error" : "warning", () => ({
      message: isEarly
        ? "BUSY is still active at the end of the capture."
        : "BUSY never ends, so firmware that waits for it hangs.",
      evidence: `BUSY ${began}, and is still ${busy} at the end, ${duration(now - since)} later. ${usual}`,
      fix: `${isEarly ? "Capture for longer. If BUSY stays active, check" : "Check"} the flat cable, the supply, the reset pin, and the booster's MOSFET, inductor and sense resistor.`,
    }));
  }

  private get levels(): [busy: string, ready: string] {
    return this.isActiveHigh ? ["high", "low"] : ["low", "high"];
  }

  private get after(): string {
    return this.cause && `, after ${this.cause}`;
  }

  private complain(severity: Severity): void {
    const { model } = this;
    const [busy, ready] = this.levels;
    model.note("busy-write", severity, () => ({
      message: `The firmware writes while BUSY is ${busy}, when the chip may ignore it.`,
      evidence: `BUSY goes ${busy} at ${moment(this.since)}${this.after}. The first such write comes ${duration(model.start - this.since)} later, at ${moment(model.start)}.`,
      fix: `Wait until BUSY is ${ready} again. It takes a moment to go ${busy}, so pause before the first poll: 10 ms after a reset.`,
    }));
  }
}
