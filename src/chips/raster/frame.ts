import { median } from "../../base/numbers.js";

/** Beyond any panel that a logic analyzer can keep up with. */
export const [MOST_WORDS, MOST_LINES] = [4096, 2048];

export interface Line {
  /** Where its words begin in the frame's, and how many there are. */
  first: number;
  length: number;
  /** When its first and last words were latched. */
  start: number;
  end: number;
  writer: number;
}

/** The words of one frame, line by line. */
export class Frame {
  used = 0;
  readonly lines: Line[] = [];

  /** `isFromTop`: it began at a frame sync, not with the capture. `words` may be those of a frame that is done with. */
  constructor(
    readonly isFromTop: boolean,
    public words = new Int32Array(MOST_WORDS),
  ) {}

  add(value: number): void {
    if (this.used === this.words.length) {
      const larger = new Int32Array(4 * this.used);
      larger.set(this.words);
      this.words = larger;
    }
    this.words[this.used++] = value;
  }

  /** Moves the last line, which is the last of the words, to another frame. */
  passLastLine(to: Frame): void {
    const line = this.lines.pop();
    if (!line) return;
    to.lines.push({ ...line, first: to.used });
    for (const value of this.words.slice(line.first, line.first + line.length)) to.add(value);
    this.used = line.first;
  }

  /** The length of most of its lines. */
  get width(): number {
    return median(this.lines.map(({ length }) => length)) ?? 0;
  }

  equals({ words, used }: Frame): boolean {
    if (used !== this.used) return false;
    for (let at = 0; at < used; at++) if (words[at] !== this.words[at]) return false;
    return true;
  }
}
