import { DATA, type RawWord, type WordColumns, type WordSink } from "../../decoders/types.js";
import { WordRelay } from "../../decoders/word-relay.js";
import { WordBuffer } from "../session/word-buffer.js";
import type { Decoding } from "../session/word-store.js";

/** Enough for an initialisation and a monochrome picture, even with a select around each word. */
const ENTRIES_TRIED = 6000;
/** Enough for two planes of a large e-paper panel. */
const ENTRIES_OF_WHOLE_RUNS = 1 << 18;
const OPENING_WORDS = 48;
/** Longer than any list of parameters, and no round share of a window. */
const RUN_KEPT = 257;

/** The first words; or more of them, so as to reach what follows long runs of data, with those cut short or whole. */
export type Reach = "start" | "cut runs" | "whole runs";

/** Cuts runs of data short. A capture may open inside a long run of pixels, which says nothing of the chip. */
class RunLimiter extends WordRelay {
  private room = RUN_KEPT;

  constructor(
    private readonly buffer: WordBuffer,
    private readonly cutsEveryRun: boolean,
  ) {
    super(buffer);
  }

  override word(value: number, flags: number, start: number, end: number): void {
    if (flags !== DATA) this.room = this.cutsEveryRun ? RUN_KEPT : Infinity;
    else if (--this.room < 0) return;
    super.word(value, flags, start, end);
  }

  takeRun(words: WordColumns, from: number, to: number): number {
    if (this.room > 0) this.buffer.takeRun(words, from, Math.min(to, from + this.room));
    this.room -= to - from;
    return to;
  }

  override endTransfer(time: number): void {
    if (this.room >= 0) super.endTransfer(time);
  }
}

/** The part of a decoding that chips are tried on. */
export class Excerpt {
  private readonly buffer: WordBuffer;
  private readonly sink: WordSink;
  private firstWords: readonly RawWord[] = [];

  constructor(
    private readonly decoding: Decoding,
    edit: (next: WordSink) => WordSink,
    reach: Reach,
    /** The entries of the decoding that are behind it. */
    private taken = 0,
  ) {
    this.buffer = new WordBuffer(reach === "whole runs" ? ENTRIES_OF_WHOLE_RUNS : ENTRIES_TRIED);
    this.sink = edit(new RunLimiter(this.buffer, reach === "cut runs"));
  }

  /** The first words, before any that could be garbled pixels. */
  get opening(): readonly RawWord[] {
    // A select may end after each word.
    if (this.firstWords.length < OPENING_WORDS) this.firstWords = this.upTo(2 * OPENING_WORDS).words(OPENING_WORDS);
    return this.firstWords;
  }

  /** With at least this many entries, if there are that many. */
  upTo(entries = Infinity): WordBuffer {
    const { buffer, decoding } = this;
    while (buffer.length < entries && !buffer.isCut && decoding.reach(this.taken + 1)) {
      const from = this.taken;
      const missing = Math.min(entries, buffer.most + 1) - buffer.length;
      this.taken = Math.min(decoding.buffer.length, from + missing);
      decoding.buffer.play(this.sink, from, this.taken);
    }
    return buffer;
  }
}
