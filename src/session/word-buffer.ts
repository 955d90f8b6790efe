import type { RawWord, WordSink } from "../../decoders/types.js";

/** What a buffer holds besides words. They lie above every flag of a word. */
const [RESET, RELEASE, END_OF_TRANSFER, BUSY_PIN] = [1 << 8, 2 << 8, 3 << 8, 4 << 8];
const [FIRST_SIZE, GROWTH] = [1024, 8];

/** The start of what a decoder put out, kept so that it can be replayed. */
export class WordBuffer implements WordSink {
  length = 0;
  /** More came than it could hold. */
  isCut = false;
  /** Value beside flags, and start beside end. */
  private codes = new Int32Array(2 * FIRST_SIZE);
  private times = new Float64Array(2 * FIRST_SIZE);

  constructor(private readonly most: number) {}

  word(value: number, flags: number, start: number, end: number): void {
    const at = this.length;
    if (at === this.most) {
      this.isCut = true;
      return;
    }
    if (2 * at === this.codes.length) this.grow();
    this.codes[2 * at] = value;
    this.codes[2 * at + 1] = flags;
    this.times[2 * at] = start;
    this.times[2 * at + 1] = end;
    this.length++;
  }

  reset(time: number): void {
    this.word(0, RESET, time, time);
  }

  release(time: number): void {
    this.word(0, RELEASE, time, time);
  }

  endTransfer(time: number): void {
    this.word(0, END_OF_TRANSFER, time, time);
  }

  busyPin(isHigh: boolean, time: number): void {
    this.word(Number(isHigh), BUSY_PIN, time, time);
  }

  /** Plays entries `from` up to `to`. */
  play(sink: WordSink, from = 0, to = this.length): void {
    for (let at = from; at < Math.min(to, this.length); at++) {
      const value = this.codes[2 * at];
      const flags = this.codes[2 * at + 1];
      const start = this.times[2 * at];
      if (flags < RESET) sink.word(value, flags, start, this.times[2 * at + 1]);
      else if (flags === END_OF_TRANSFER) sink.endTransfer?.(start);
      else if (flags === RESET) sink.reset?.(start);
      else if (flags === RELEASE) sink.release?.(start);
      else sink.busyPin?.(value === 1, start);
    }
  }

  /** For each different command, the entry at which it first comes. */
  firstUses(): number[] {
    const places = new Map<number, number>();
    for (let at = 0; at < this.length; at++) {
      const value = this.codes[2 * at];
      if (this.codes[2 * at + 1] === 0 && !places.has(value)) places.set(value, at);
    }
    return [...places.values()];
  }

  /** The first `most` words. */
  words(most = Infinity): RawWord[] {
    const words: RawWord[] = [];
    for (let at = 0; at < this.length && words.length < most; at++) {
      const [value, flags] = [this.codes[2 * at], this.codes[2 * at + 1]];
      if (flags < RESET) words.push({ value, flags, start: this.times[2 * at], end: this.times[2 * at + 1] });
    }
    return words;
  }

  private grow(): void {
    const { codes, times } = this;
    this.codes = new Int32Array(Math.min(2 * this.most, GROWTH * codes.length));
    this.times = new Float64Array(this.codes.length);
    this.codes.set(codes);
    this.times.set(times);
  }
}
