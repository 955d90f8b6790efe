import { LOOKS } from "../../base/looks.js";
import { NOT_FOUND, SLIVER } from "../../base/search.js";
import { hex } from "../../base/units.js";
import { type Picture, UNKNOWN } from "../../core/index.js";
import type { Timeline } from "../../core/record.js";
import type { Area } from "./stage.js";

/** No chip takes more words for one pixel. */
const MOST_WORDS = 3;
/** Several rows of any panel. */
const NEIGHBOURS_ASKED = 4096;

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
    const word = words.holding(time);
    for (let last = word; word !== NOT_FOUND && last < word + MOST_WORDS; last++) {
      const end = words.ends.at(last);
      const first = times.findIndex((each) => Math.abs(each - end) < SLIVER);
      if (first < 0) continue;
      if (!this.originOf(first).words.includes(word)) return undefined;
      const area = { left: Infinity, right: 0, top: Math.floor(first / width), bottom: 0 };
      for (let at = first; at < times.length; at++) {
        if (!(Math.abs(times[at] - end) < SLIVER)) continue;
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
    const word = this.timeline.words.lastEnded(time);
    return Math.abs(this.timeline.words.ends.at(word) - time) < SLIVER ? word : NOT_FOUND;
  }

  /** The words of one pixel: the least step between neighbours that one instruction wrote; 0 if none tell. */
  private get wordsEach(): number {
    const { writers, width } = this.picture;
    if (this.stride !== undefined) return this.stride;
    let least = Infinity;
    for (let at = 0, asked = 0; at < writers.length && least > 1 && asked < NEIGHBOURS_ASKED; at++) {
      for (const next of [at + 1, at + width]) {
        if (writers[at] === NOT_FOUND || writers[at] !== writers[next]) continue;
        const step = Math.abs(this.wordOf(next) - this.wordOf(at));
        if (step) [least, asked] = [Math.min(least, step), asked + 1];
      }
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
