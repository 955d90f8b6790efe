import type { ReadPlan, WordSink } from "./types.js";

/** Passes everything on. A step between a decoder and its sink overrides what it changes. */
export class WordRelay implements WordSink {
  constructor(protected readonly next: WordSink) {}

  word(value: number, flags: number, start: number, end: number): void {
    this.next.word(value, flags, start, end);
  }

  takeReadPlan(): ReadPlan | undefined {
    return this.next.takeReadPlan?.();
  }

  reset(time: number): void {
    this.next.reset?.(time);
  }

  release(time: number): void {
    this.next.release?.(time);
  }

  endTransfer(time: number): void {
    this.next.endTransfer?.(time);
  }

  busyPin(isHigh: boolean, time: number): void {
    this.next.busyPin?.(isHigh, time);
  }
}
