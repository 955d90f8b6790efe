import { READ, type WordColumns } from "../../decoders/types.js";

/** Which bits of the written words' values and flags have always been set, and which have varied. */
export class WordBits {
  writes = 0;
  private all = -1;
  private any = 0;

  /** The latest words that all have one value, and how often their flags changed. */
  readonly lastRun = { value: -1, flags: 0, since: 0, turns: 0 };

  add(value: number, flags: number, start: number): void {
    if (flags & READ) return;
    this.writes++;
    const { lastRun } = this;
    if (value !== lastRun.value) {
      lastRun.value = value;
      lastRun.since = start;
      lastRun.turns = 0;
    } else if (flags !== lastRun.flags) lastRun.turns++;
    lastRun.flags = flags;
    const bits = (flags << 24) | value;
    this.all &= bits;
    this.any |= bits;
  }

  /** Words that have the flags of the one before them. */
  addRun({ values, starts }: WordColumns, from: number, to: number): void {
    let all = -1;
    let any = 0;
    for (let at = from; at < to; at++) {
      all &= values[at];
      any |= values[at];
    }
    this.all &= all | ~0xffffff;
    this.any |= any;
    this.writes += to - from;
    const value = values[to - 1];
    let first = to - 1;
    while (first >= from && values[first - 1] === value) first--;
    if (first >= from) Object.assign(this.lastRun, { value, since: starts[first], turns: 0 });
  }

  get alwaysSet(): number {
    return this.all & this.any & 0xffffff;
  }

  get varying(): number {
    return this.any & ~this.all & 0xffffff;
  }

  get alwaysSetFlags(): number {
    return (this.all & this.any) >>> 24;
  }

  get varyingFlags(): number {
    return (this.any & ~this.all) >>> 24;
  }
}
