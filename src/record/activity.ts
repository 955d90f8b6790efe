import { lastAtOrBefore } from "../base/search.js";
import type { EdgeBatch } from "../capture/types.js";
import { changesIn } from "./block-list.js";
import type { Activity } from "./recording.js";

/** Half of them are in use at the least, which is more than a screen has pixels across. */
const SLOTS = 4096;

/** Notes which channels change in each slot of time. The slots double in length as the capture grows. */
export class ActivityMeter {
  readonly activity: Activity = { start: Number.NaN, step: 1, changes: new Int32Array(SLOTS) };
  private last = 0;

  add({ count, times, levels }: EdgeBatch): void {
    const { activity } = this;
    if (!count) return;
    if (Number.isNaN(activity.start)) [activity.start, this.last] = [times[0], levels[0]];
    while (times[count - 1] >= activity.start + SLOTS * activity.step) this.widen();
    const { start, step, changes } = activity;
    for (let from = 0; from < count; ) {
      const slot = Math.floor((times[from] - start) / step);
      const to = Math.max(from, lastAtOrBefore(times, start + (slot + 1) * step, count)) + 1;
      changes[slot] |= (levels[from] ^ this.last) | changesIn(levels.subarray(from, to));
      this.last = levels[to - 1];
      from = to;
    }
  }

  private widen(): void {
    const { changes } = this.activity;
    for (let slot = 0; slot < SLOTS / 2; slot++) changes[slot] = changes[2 * slot] | changes[2 * slot + 1];
    changes.fill(0, SLOTS / 2);
    this.activity.step *= 2;
  }
}
