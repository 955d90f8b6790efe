import { concat } from "./bytes.js";
import type { EdgeBuffer } from "./edge-buffer.js";

/** The bytes whose changes make one batch. */
export const SCAN_SIZE = 1 << 17;
/** In words of four bytes. The buffer must have room for a change at every sample of so many. */
const STEP = 1 << 11;

/** Finds the changes in packed samples of `unit` bytes each. */
export class SampleScanner {
  samples = 0;
  private spare: Uint8Array = new Uint8Array(0);
  /** For each byte of a sample, the selected channels that each value of it sets. */
  private readonly tables: Int32Array;
  /** The selected bits of four bytes of samples, where whole samples fit in four bytes. */
  private readonly wordMask: number;

  constructor(
    private readonly unit: number,
    bits: readonly number[],
    private readonly period: number,
    private readonly out: EdgeBuffer,
  ) {
    this.tables = new Int32Array(Math.max(4, unit) * 256);
    let mask = 0;
    bits.forEach((bit, index) => {
      for (let value = 0; value < 256; value++) {
        if ((value >> (bit & 7)) & 1) this.tables[(bit >> 3) * 256 + value] |= 1 << index;
      }
      for (let shift = bit; shift < 32; shift += unit * 8) mask |= 1 << shift;
    });
    this.wordMask = mask;
  }

  get isInsideSample(): boolean {
    return this.spare.length > 0;
  }

  scan(chunk: Uint8Array): void {
    let bytes = this.spare.length ? concat([this.spare, chunk]) : chunk;
    if (bytes.byteOffset & 3) bytes = new Uint8Array(bytes);
    const { unit } = this;
    let at = 0;
    if (4 % unit === 0) {
      const words = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length >> 2);
      for (let from = 0; from < words.length; from += STEP) {
        // The word scan finds only the changes after its first sample.
        this.out.push(this.samples * this.period, this.levelsAt(bytes, 4 * from));
        this.scanStep(words.subarray(from, from + STEP));
      }
      at = bytes.length & ~3;
    }
    for (; at + unit <= bytes.length; at += unit) {
      this.out.push(this.samples++ * this.period, this.levelsAt(bytes, at));
    }
    this.spare = new Uint8Array(bytes.subarray(at));
  }

  private scanStep(words: Int32Array): void {
    const { unit, out } = this;
    const samples = (words.length * 4) / unit;
    out.reserve(samples);
    out.commit(unit === 1 ? this.scanBytes(words) : unit === 2 ? this.scanPairs(words) : this.scanWords(words));
    this.samples += samples;
  }

  private levelsAt(bytes: Uint8Array, at: number): number {
    let levels = 0;
    for (let i = 0; i < this.unit; i++) levels |= this.tables[i * 256 + bytes[at + i]];
    return levels;
  }

  /** Writes the changes straight into the buffer, and returns its new count. */
  private scanBytes(words: Int32Array): number {
    const { tables, wordMask, period, out, samples } = this;
    const { times, levels } = out;
    let { count } = out;
    let last = words[0] & wordMask & 255;
    for (let i = 0; i < words.length; i++) {
      const word = words[i] & wordMask;
      // Each sample against the one before it, all at once.
      const changes = word ^ ((word << 8) | last);
      if (changes === 0) continue;
      last = word >>> 24;
      const sample = samples + i * 4;
      // A loop over the four takes twice as long.
      if (changes & 0xff) {
        times[count] = sample * period;
        levels[count++] = tables[word & 255];
      }
      if (changes & 0xff00) {
        times[count] = (sample + 1) * period;
        levels[count++] = tables[(word >> 8) & 255];
      }
      if (changes & 0xff0000) {
        times[count] = (sample + 2) * period;
        levels[count++] = tables[(word >> 16) & 255];
      }
      if (changes >>> 24) {
        times[count] = (sample + 3) * period;
        levels[count++] = tables[last];
      }
    }
    return count;
  }

  /** The same for samples of two bytes. */
  private scanPairs(words: Int32Array): number {
    const { tables, wordMask, period, out, samples } = this;
    const { times, levels } = out;
    let { count } = out;
    let last = words[0] & wordMask & 0xffff;
    for (let i = 0; i < words.length; i++) {
      const word = words[i] & wordMask;
      const changes = word ^ ((word << 16) | last);
      if (changes === 0) continue;
      last = word >>> 16;
      if (changes & 0xffff) {
        times[count] = (samples + i * 2) * period;
        levels[count++] = tables[word & 255] | tables[256 + ((word >> 8) & 255)];
      }
      if (changes >>> 16) {
        times[count] = (samples + i * 2 + 1) * period;
        levels[count++] = tables[last & 255] | tables[256 + (last >> 8)];
      }
    }
    return count;
  }

  /** The same for samples of four bytes. */
  private scanWords(words: Int32Array): number {
    const { tables, wordMask, period, out, samples } = this;
    const { times, levels } = out;
    let { count } = out;
    let last = words[0] & wordMask;
    for (let i = 0; i < words.length; i++) {
      const word = words[i] & wordMask;
      if (word === last) continue;
      last = word;
      times[count] = (samples + i) * period;
      levels[count++] =
        tables[word & 255] |
        tables[256 + ((word >> 8) & 255)] |
        tables[512 + ((word >> 16) & 255)] |
        tables[768 + (word >>> 24)];
    }
    return count;
  }
}
