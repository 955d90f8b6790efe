import type { Masks } from "../../../../decoders/types.js";

/** Works out which of a module's chips each word is for, from select lines whose polarity nobody has stated. */
export class Selects {
  /** Chips on the module. */
  readonly chips: number;
  /** Which of cs, cs2 and cs3 were captured, as their places among the levels. */
  private readonly lines: number[];
  /** The lines that have been high, and low, at some word. */
  private everHigh = 0;
  private everLow = 0;
  private activeHigh = true;
  private certainty: "none" | "guessed" | "seen" = "none";

  constructor({ cs, cs2, cs3 }: Masks) {
    this.lines = [cs, cs2, cs3].flatMap((mask, line) => (mask ? [line] : []));
    this.chips = Math.max(2, this.lines.length);
  }

  get areCaptured(): boolean {
    return this.lines.length > 0;
  }

  /** Of several selects, the first that has had one level at every word. */
  get stuck(): { name: string; isHigh: boolean } | undefined {
    const line = this.lines.find((each) => !(((this.everHigh & this.everLow) >> each) & 1));
    if (line === undefined || this.lines.length < 2) return undefined;
    return { name: `CS${line + 1}`, isHigh: ((this.everHigh >> line) & 1) === 1 };
  }

  /** Where a chip lies, from the left; the mapping is its own inverse. */
  place(chip: number): number {
    return this.chips === 2 && !this.activeHigh ? 1 - chip : chip;
  }

  /**
   * The chips that listen, a bit each. Of two, chip 0 is the one that listens while the first line alone is high,
   * so that learning the polarity late only exchanges their places.
   */
  listening(levels: number, isSetUp: boolean): number {
    const { lines } = this;
    this.everHigh |= levels;
    this.everLow |= ~levels;
    let high = 0;
    for (let i = 0; i < lines.length; i++) high |= ((levels >> lines[i]) & 1) << i;
    const all = (1 << this.chips) - 1;
    if (lines.length === 0) return 1;
    if (lines.length > 1 && (high === 0 || high === all)) {
      // Nobody sets up a display with no chip selected.
      if (isSetUp) this.learn(high === all, "seen");
      return this.certainty !== "seen" || this.activeHigh === (high === all) ? all : 0;
    }
    if (lines.length === 3) {
      this.learn((high & (high - 1)) === 0, "seen");
      return this.activeHigh ? high : all & ~high;
    }
    // An initialisation starts on the left.
    this.learn(!isSetUp || (high & 1) === 1, "guessed");
    return high & 1 ? 1 : 2;
  }

  private learn(activeHigh: boolean, certainty: "guessed" | "seen"): void {
    if (this.certainty === "seen" || this.certainty === certainty) return;
    this.activeHigh = activeHigh;
    this.certainty = certainty;
  }
}
