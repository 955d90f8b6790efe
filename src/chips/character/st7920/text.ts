import { Ram } from "../../../engine/screen.js";
import { isPrintable, SPACE, UNCONFIRMED } from "../charsets.js";
import { glyph } from "../font.js";

/** DDRAM is four lines of sixteen words, and CGRAM four glyphs of sixteen. */
export const WORDS = 64;
const HALF_WIDTH_SIGNS = " ☺☻♥♦♣♠•◘○◙♂♀♪♫☼▶◀↕‼¶§▬↨↑↓→←∟↔▲▼";
/** A word that begins with this byte or a higher one is a Chinese character. */
export const FIRST_CHINESE = 0xa1;

function halfWidth(code: number): string {
  if (isPrintable(code)) return String.fromCharCode(code);
  return code === 0x7f ? "⌂" : (HALF_WIDTH_SIGNS[code] ?? UNCONFIRMED);
}

/** The text layer. A word is two characters of 8x16 dots, or one of 16x16. */
export class TextLayer {
  /** Two cells a word, the high byte first. */
  readonly ddram = new Ram(2 * WORDS);
  readonly cgram = new Ram(2 * WORDS);
  /** How many words the display has moved left. */
  shift = 0;
  /** A bit for each line that is shown reversed. */
  reversed = 0;
  private readonly glyphs = new Map<number, number[]>();

  clear(writer: number, time: number): void {
    this.ddram.fill(SPACE, writer, time);
    this.shift = 0;
  }

  cellAt(x: number, y: number): number {
    return (y >> 4) * 32 + (((x >> 3) + 2 * this.shift) & 31);
  }

  /** 1 or 0; undefined where it rests on RAM that was never written. */
  dot(x: number, y: number): number | undefined {
    const cell = this.cellAt(x, y);
    const code = this.ddram.at(cell);
    const [high = SPACE, low = SPACE] = [this.ddram.at(cell & ~1), this.ddram.at(cell | 1)];
    if (code === undefined) return undefined;
    if (high >= FIRST_CHINESE) return boxDot(x & 15, y & 15);
    if (high === 0 && low < 16) {
      const row = this.cgram.at((low & 6) * 16 + (y & 15) * 2 + (cell & 1));
      return row === undefined ? undefined : (row >> (7 - (x & 7))) & 1;
    }
    const rows = this.glyphs.get(code) ?? glyph(halfWidth(code));
    this.glyphs.set(code, rows);
    // The 5x8 glyph at twice its height, one dot in from the cell's left and top.
    return (((rows[((y & 15) - 1) >> 1] ?? 0) << 2) >> (7 - (x & 7))) & 1;
  }
}

/** A dotted box stands for a Chinese character. */
function boxDot(x: number, y: number): number {
  const ring = Math.min(x, y, 15 - x, 15 - y);
  return Number(ring === 1 && (x + y) % 2 === 0);
}

/** What bytes written from the start of a word read as. */
export function textOf(bytes: readonly number[]): string {
  let text = "";
  for (let i = 0; i < bytes.length; i += 2) {
    const word = bytes.slice(i, i + 2);
    if (word[0] >= FIRST_CHINESE) text += new TextDecoder("gbk").decode(Uint8Array.from(word));
    else text += word[0] === 0 && word[1] < 16 ? "⓪①②③"[(word[1] >> 1) & 3] : word.map(halfWidth).join("");
  }
  return text;
}
