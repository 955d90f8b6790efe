import { DATA, type RawWord, type WordColumns, type WordSink } from "../../decoders/types.js";

/** What a buffer holds besides words. They lie above every flag of a word. */
const [RESET, RELEASE, END_OF_TRANSFER, BUSY_PIN] = [1 << 8, 2 << 8, 3 << 8, 4 << 8];
const [FIRST_SIZE, GROWTH] = [128, 8];

/** Gives a sink written data: at once where it can take that, and else word by word. */
export function playRun(sink: WordSink, words: WordColumns, from: number, to: number): void {
  for (let at = from; at < to; ) {
    sink.word(words.values[at], DATA, words.starts[at], words.ends[at]);
    if (++at < to && sink.takeRun) at = sink.takeRun(words, at, to);
  }
}

/** The start of what a decoder put out, kept so that it can be replayed. */
export class WordBuffer implements WordSink, WordColumns {
  length = 0;
  /** More came than it could hold. */
  isCut = false;
  values = new Int32Array(FIRST_SIZE);
  starts = new Float64Array(FIRST_SIZE);
  ends = new Float64Array(FIRST_SIZE);
  private flags = new Uint16Array(FIRST_SIZE);

  constructor(readonly most: number) {}

  word(value: number, flags: number, start: number, end: number): void {
    const at = this.length;
    if (at === this.values.length && this.makeRoom(1) === 0) return;
    this.values[at] = value;
    this.flags[at] = flags;
    this.starts[at] = start;
    this.ends[at] = end;
    this.length = at + 1;
  }

  takeRun({ values, starts, ends }: WordColumns, from: number, to: number): number {
    const at = this.length;
    const end = from + this.makeRoom(to - from);
    if (end === from) return to;
    this.length += end - from;
    this.values.set(values.subarray(from, end), at);
    this.flags.fill(DATA, at, this.length);
    this.starts.set(starts.subarray(from, end), at);
    this.ends.set(ends.subarray(from, end), at);
    return to;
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
    const last = Math.min(to, this.length);
    for (let at = from; at < last; at++) {
      const runEnd = this.endOfRun(at, last);
      playRun(sink, this, at, runEnd);
      at = runEnd;
      if (at < last) this.playEntry(sink, at);
    }
  }

  playEntry(sink: WordSink, at: number): void {
    const flags = this.flags[at];
    if (flags < RESET) sink.word(this.values[at], flags, this.starts[at], this.ends[at]);
    else if (flags === END_OF_TRANSFER) sink.endTransfer?.(this.starts[at]);
    else if (flags === RESET) sink.reset?.(this.starts[at]);
    else if (flags === RELEASE) sink.release?.(this.starts[at]);
    else sink.busyPin?.(this.values[at] === 1, this.starts[at]);
  }

  /** The first entry from `from` on that is not written data; `to` at the latest. */
  endOfRun(from: number, to: number): number {
    const { flags } = this;
    let at = from;
    while (at < to && flags[at] === DATA) at++;
    return at;
  }

  /** The entry of the last command before entry `end`; -1 if there is none. */
  lastCommandBefore(end: number): number {
    return this.flags.subarray(0, end).lastIndexOf(0);
  }

  /** For each different command, the entry at which it first comes. */
  firstUses(): number[] {
    const places = new Map<number, number>();
    const flags = this.flags.subarray(0, this.length);
    for (let at = flags.indexOf(0); at >= 0; at = flags.indexOf(0, at + 1))
      if (!places.has(this.values[at])) places.set(this.values[at], at);
    return [...places.values()];
  }

  /** The first `most` words. */
  words(most = Infinity): RawWord[] {
    const words: RawWord[] = [];
    for (let at = 0; at < this.length && words.length < most; at++) {
      const flags = this.flags[at];
      if (flags < RESET) words.push({ value: this.values[at], flags, start: this.starts[at], end: this.ends[at] });
    }
    return words;
  }

  /** Says how many of `wanted` more entries fit. */
  private makeRoom(wanted: number): number {
    const room = Math.min(wanted, this.most - this.length);
    if (room < wanted) this.isCut = true;
    while (this.length + room > this.values.length) this.grow();
    return room;
  }

  private grow(): void {
    const { values, flags, starts, ends } = this;
    const size = Math.min(this.most, GROWTH * values.length);
    this.values = new Int32Array(size);
    this.flags = new Uint16Array(size);
    this.starts = new Float64Array(size);
    this.ends = new Float64Array(size);
    this.values.set(values);
    this.flags.set(flags);
    this.starts.set(starts);
    this.ends.set(ends);
  }
}
