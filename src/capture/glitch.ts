import { bitOf } from "../base/numbers.js";
import { EdgeBuffer } from "./edge-buffer.js";
import type { EdgeBatch } from "./types.js";

const SLACK = 0.002;

/** Removes pulses no longer than `width`, and counts them by channel. */
export class GlitchFilter {
  readonly removed = new Array<number>(32).fill(0);
  firstTime: number | undefined;
  /** Changes that a later one may still cancel, oldest first, from `head`. */
  private times: number[] = [];
  private changes: number[] = [];
  private head = 0;
  /** By channel, the place of its latest change in the queue. */
  private readonly latest = new Array<number>(32).fill(-1);
  private input: number | undefined;
  private output = 0;
  private readonly out = new EdgeBuffer();

  constructor(readonly width: number) {}

  filter({ count, times, levels }: EdgeBatch): EdgeBatch {
    for (let i = 0; i < count; i++) {
      if (this.input === undefined) {
        this.output = levels[i];
        this.out.push(times[i], levels[i]);
      } else {
        this.release(times[i] - this.width - SLACK);
        this.enqueue(times[i], levels[i] ^ this.input);
      }
      this.input = levels[i];
    }
    this.times = this.times.slice(this.head);
    this.changes = this.changes.slice(this.head);
    for (let bit = 0; bit < 32; bit++) this.latest[bit] = Math.max(-1, this.latest[bit] - this.head);
    this.head = 0;
    return this.out.take();
  }

  flush(): EdgeBatch {
    this.release(Infinity);
    return this.out.take();
  }

  private enqueue(time: number, changed: number): void {
    let kept = changed;
    for (let rest = changed; rest !== 0; rest &= rest - 1) {
      const mask = rest & -rest;
      const bit = bitOf(mask);
      const place = this.latest[bit];
      this.latest[bit] = place < this.head ? this.times.length : -1;
      if (place < this.head) continue;
      this.changes[place] &= ~mask;
      kept &= ~mask;
      this.removed[bit]++;
      this.firstTime ??= this.times[place];
    }
    this.times.push(time);
    this.changes.push(kept);
  }

  private release(before: number): void {
    for (; this.head < this.times.length && this.times[this.head] < before; this.head++) {
      this.output ^= this.changes[this.head];
      this.out.push(this.times[this.head], this.output);
    }
  }
}
