import type { EdgeBuffer } from "../edge-buffer.js";
import { CR, LF, SPACE } from "../text.js";
import type { CaptureFacts } from "../types.js";
import { HELD, MOST_DIGITS } from "./cells.js";
import type { Layout } from "./layout.js";
import { Rows } from "./rows.js";

const [QUOTE, COMMA, MINUS, DOT, ZERO, ONE] = [...'",-.01'].map((char) => char.charCodeAt(0));

/** Rows of 0s and 1s. */
export class LogicRows extends Rows {
  private levels = 0;
  private known = 0;
  private readonly selected: number;
  /** By column: the bits of the selection that it drives. */
  private readonly masks: Int32Array;
  /** The same by channel, of which a packed column has several. */
  private readonly channelMasks: Int32Array;
  private readonly isPacked: boolean;

  constructor(
    layout: Layout,
    selection: readonly number[],
    facts: CaptureFacts,
    private readonly out: EdgeBuffer,
  ) {
    super(layout, facts);
    this.masks = new Int32Array(layout.width);
    this.channelMasks = new Int32Array(layout.columns.length);
    this.isPacked = layout.columns.some(({ packed }) => packed);
    selection.forEach((index, bit) => {
      this.channelMasks[index] |= 1 << bit;
      this.masks[layout.columns[index].index] |= 1 << bit;
    });
    this.selected = this.masks.reduce((all, mask) => all | mask, 0);
  }

  protected readCells(cells: string[]): void {
    let levels = this.levels;
    let known = this.known;
    for (const [channel, column] of this.layout.columns.entries()) {
      const level = this.levelOf(cells, column);
      if (level === HELD) continue;
      const mask = this.channelMasks[channel];
      levels = (levels & ~mask) | (-level & mask);
      known |= mask;
    }
    const time = this.timeOf(cells);
    // A channel's first known level is no edge.
    if (known !== this.known) this.out.holdThroughout(known & ~this.known, levels);
    this.known = known;
    this.accept(time, levels);
  }

  private accept(time: number, levels: number): void {
    if (time === this.time && levels !== this.levels) this.facts.timesCollide = true;
    this.time = time;
    this.levels = levels;
    this.out.push(time, levels);
  }

  /** A decimal time, then one digit a column; spaces and quotes may surround any cell. */
  protected override readPlain(bytes: Uint8Array, from: number): number {
    const { masks } = this;
    const { column } = this.layout.time;
    if (column || this.isPacked || this.known !== this.selected) return from;
    const timed = column === 0;
    const delimiter = this.layout.delimiter.charCodeAt(0);
    const padding = delimiter === SPACE ? QUOTE : SPACE;
    let start = from;
    while (start < bytes.length) {
      let at = start;
      let whole = this.count;
      let fraction = 0;
      let digits = 0;
      let byte = bytes[at];
      if (timed) {
        const inQuotes = byte === QUOTE;
        if (inQuotes) byte = bytes[++at];
        const negative = byte === MINUS;
        if (negative) byte = bytes[++at];
        const wholeStart = at;
        for (whole = 0; (byte ^ ZERO) < 10; byte = bytes[++at]) whole = whole * 10 + (byte ^ ZERO);
        if (at === wholeStart || at - wholeStart > MOST_DIGITS) return start;
        if (byte === DOT || (byte === COMMA && (inQuotes || delimiter !== COMMA))) {
          const point = at;
          for (byte = bytes[++at]; (byte ^ ZERO) < 10; byte = bytes[++at]) fraction = fraction * 10 + (byte ^ ZERO);
          digits = at - point - 1;
          if (digits > MOST_DIGITS) return start;
        }
        if (inQuotes && bytes[at++] !== QUOTE) return start;
        if (negative) {
          whole = -whole;
          fraction = -fraction;
        }
      }
      let levels = 0;
      for (let cell = timed ? 1 : 0; cell < masks.length; cell++) {
        if (cell > 0 && bytes[at++] !== delimiter) return start;
        byte = bytes[at++];
        if ((byte | 1) !== ONE) {
          if (byte === padding && byte !== QUOTE) byte = bytes[at++];
          if (byte === QUOTE && bytes[at + 1] === QUOTE) {
            byte = bytes[at];
            at += 2;
          }
          if ((byte | 1) !== ONE) return start;
        }
        levels |= -(byte & 1) & masks[cell];
      }
      byte = bytes[at++];
      while (byte === delimiter || byte === SPACE) byte = bytes[at++];
      if (byte === CR) {
        if (bytes[at] === LF) at++;
      } else if (byte !== LF) return start;
      this.accept(this.stamp(whole, fraction, digits), levels);
      this.line++;
      start = at;
    }
    return start;
  }
}
