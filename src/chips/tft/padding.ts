import { DATA } from "../../../decoders/types.js";

export type Word = [value: number, flags: number, start: number, end: number];

/** Stands between the bus and a model, and holds words back until it is clear how they are meant. */
export interface WordFilter {
  word(...word: Word): void;
  /** No more words come for the command in hand. */
  flush(): void;
}

/** What the filter needs to know of a command. */
export interface Parameters {
  count: number;
  /** Drivers may send fewer. */
  mayBeShort: boolean;
}

/**
 * Some boards put a 16-bit shift register before the chip's parallel bus, so each parameter has a zero byte ahead of it.
 * The zeros are dropped where a command gets more bytes than it takes and every first one of two is zero.
 */
export class PaddedParameters implements WordFilter {
  /** When padding was first seen. */
  since = Number.NaN;
  private held: Word[] = [];
  private expected: Parameters | undefined;

  constructor(
    private readonly next: WordFilter,
    private readonly parametersOf: (opcode: number) => Parameters | undefined,
  ) {}

  word(value: number, flags: number, start: number, end: number): void {
    const { held, expected } = this;
    if (flags !== DATA) {
      this.release(this.isPadded);
      this.expected = flags === 0 ? this.parametersOf(value) : undefined;
    } else if (expected !== undefined) {
      const mayBePadded = held.length < 2 * expected.count && (held.length % 2 === 1 || value === 0);
      if (mayBePadded) return void held.push([value, flags, start, end]);
      this.release(false);
    }
    this.next.word(value, flags, start, end);
  }

  flush(): void {
    this.release(this.isPadded);
    this.next.flush();
  }

  private get isPadded(): boolean {
    const { held, expected } = this;
    if (!expected || held.length === 0 || held.length % 2 === 1) return false;
    return held.length > expected.count || (expected.mayBeShort && !Number.isNaN(this.since));
  }

  private release(isPadded: boolean): void {
    const { held } = this;
    this.expected = undefined;
    if (held.length === 0) return;
    this.held = [];
    if (isPadded && Number.isNaN(this.since)) this.since = held[0][2];
    for (const [at, word] of held.entries()) if (!isPadded || at % 2 === 1) this.next.word(...word);
  }
}
