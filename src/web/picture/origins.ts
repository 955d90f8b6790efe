import { LOOKS } from "../../base/looks.js";
import { lastAtOrBefore, NOT_FOUND, SLIVER, spanAt } from "../../base/search.js";
import { hex } from "../../base/units.js";
import { type Picture, UNKNOWN } from "../../core/index.js";
import type { Timeline } from "../../core/record.js";
import type { Area } from "./stage.js";

/** No chip takes more words for one pixel. */
const MOST_WORDS = 3;

/** Where a pixel came from. */
export interface Origin {
  /** The instruction's row in the timeline; NOT_FOUND if it was left out. */
  row: number;
  /** Its own words, in order; empty if they were left out. */
  words: number[];
}

/** Leads from a picture's pixels to the words that wrote them, and back. */
export class PixelOrigins {
  private stride: number | undefined;

  constructor(
    private readonly timeline: Timeline,
    private readonly picture: Picture,
  ) {}

  originOf(at: number): Origin {
    const row = this.timeline.rowOfInstruction(this.picture.writers[at]);
    const last = this.wordOf(at);
    if (last === NOT_FOUND) return { row, words: [] };
    const own = row === NOT_FOUND ? { first: 0, count: Infinity } : this.timeline.wordsOf(row);
    const count = Math.max(
      1,
      Math.min(last - own.first + 1, own.count <= MOST_WORDS && !this.wordsEach ? own.count : this.wordsEach),
    );
    return { row, words: Array.from({ length: count }, (_, i) => last - count + 1 + i) };
  }

  /** The pixels that the word at a moment wrote. */
  areaAt(time: number): Area | undefined {
    const { words } = this.timeline;
    const { times = new Float64Array(), width } = this.picture;
    const word = spanAt(words, time);
    for (let last = word; word !== NOT_FOUND && last < word + MOST_WORDS; last++) {
      const first = times.indexOf(words.ends[last]);
      if (first < 0) continue;
      if (!this.originOf(first).words.includes(word)) return undefined;
      const area = { left: Infinity, right: 0, top: Math.floor(first / width), bottom: 0 };
      for (let at = first; at >= 0; at = times.indexOf(words.ends[last], at + 1)) {
        area.left = Math.min(area.left, at % width);
        area.right = Math.max(area.right, at % width);
        area.bottom = Math.floor(at / width);
      }
      return area;
    }
    return undefined;
  }

  private wordOf(at: number): number {
    const time = this.picture.times?.[at] ?? Number.NaN;
    return Number.isNaN(time) ? NOT_FOUND : lastAtOrBefore(this.timeline.words.ends, time + SLIVER);
  }

  /** The words of one pixel: the least step between neighbours that one instruction wrote; 0 if none tell. */
  private get wordsEach(): number {
    const { writers, width } = this.picture;
    if (this.stride !== undefined) return this.stride;
    let least = Infinity;
    for (let at = 0; at < writers.length && least > 1; at++) {
      for (const next of [at + 1, at + width])
        if (writers[at] !== NOT_FOUND && writers[at] === writers[next])
          least = Math.min(least, Math.abs(this.wordOf(next) - this.wordOf(at)) || Infinity);
    }
    this.stride = least <= MOST_WORDS ? least : 0;
    return this.stride;
  }
}

export function colourText({ look }: Picture, pixel: number): string {
  if (pixel === UNKNOWN) return "unknown";
  if (LOOKS[look].isColour || LOOKS[look].isPaper) return `#${hex(pixel, 6)}`;
  return pixel === 0xffffff ? "set" : pixel === 0 ? "clear" : `grey ${Math.round(((pixel & 255) / 255) * 100)} %`;
}
