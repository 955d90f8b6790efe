import type { Slope, Slopes } from "../types.js";

/** Times a trace's passages between two marks, which lie `margin` of the swing inside its two levels. */
export class SlopeTimer implements Slopes {
  readonly rise: Slope = { count: 0, slowest: 0, time: 0 };
  readonly fall: Slope = { count: 0, slowest: 0, time: 0 };
  private readonly marks: [number, number];
  /** The side on which the trace was last beyond a mark, and when it came back inside. */
  private side = -1;
  private start = 0;

  constructor(margin: number) {
    this.marks = [margin, 1 - margin];
  }

  /** From one sample to the next, each as a share of the swing. */
  follow(fromTime: number, from: number, toTime: number, to: number): void {
    const side = this.sideOf(to);
    const sideBefore = this.sideOf(from);
    if (side === sideBefore) return;
    const pace = (toTime - fromTime) / (to - from);
    if (sideBefore >= 0) this.start = fromTime + (this.marks[sideBefore] - from) * pace;
    if (side < 0) return;
    if (this.side === 1 - side) {
      const slope = side ? this.rise : this.fall;
      const length = fromTime + (this.marks[side] - from) * pace - this.start;
      slope.count++;
      if (length > slope.slowest) Object.assign(slope, { slowest: length, time: this.start });
    }
    this.side = side;
  }

  private sideOf(share: number): number {
    return share <= this.marks[0] ? 0 : share >= this.marks[1] ? 1 : -1;
  }
}
