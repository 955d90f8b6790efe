import { lastAtOrBefore, NOT_FOUND, SLIVER } from "../base/search.js";
import { countOf, firstOf, unpackIntegers, unpackTimes } from "./column-packing.js";
import { BLOCK_SIZE } from "./recording.js";

/** A wide view touches about one block for each of its pixels. */
const BLOCKS_CACHED = 1024;

/** Remembers the latest `most` results. */
export function cached<T>(most: number, make: (key: number) => T): (key: number) => T {
  const results = new Map<number, T>();
  return (key) => {
    const result = results.get(key) ?? make(key);
    results.set(key, result);
    if (results.size > most) results.delete(results.keys().next().value as number);
    return result;
  };
}

/** One column of a list, read like an array. A block is unpacked when it is needed. */
export class Column {
  readonly length: number;
  /** The first value of each block. */
  readonly firsts: Float64Array;
  private readonly unpacked: (block: number) => Float64Array | Int32Array;
  private latest = { block: NOT_FOUND, values: new Int32Array() as Float64Array | Int32Array };

  constructor(blocks: Uint8Array[], unpack: (bytes: Uint8Array) => Float64Array | Int32Array) {
    this.length = blocks.length && (blocks.length - 1) * BLOCK_SIZE + countOf(blocks[blocks.length - 1]);
    this.firsts = Float64Array.from(blocks, firstOf);
    this.unpacked = cached(BLOCKS_CACHED, (block) => unpack(blocks[block]));
  }

  /** NaN outside the column. */
  at(index: number): number {
    if (!(index >= 0 && index < this.length)) return Number.NaN;
    const [block, place] = [Math.floor(index / BLOCK_SIZE), index % BLOCK_SIZE];
    return place ? this.valuesOf(block)[place] : this.firsts[block];
  }

  /**
   * In a sorted column, the last index whose value is at most `wanted`; NOT_FOUND if there is none. A block that spans
   * less than `tolerance` is not unpacked, and its first index is given.
   */
  lastAtOrBefore(wanted: number, tolerance = 0): number {
    const { firsts } = this;
    const block = lastAtOrBefore(firsts, wanted);
    if (firsts[block + 1] - firsts[block] < tolerance) return block * BLOCK_SIZE;
    return block === NOT_FOUND ? block : block * BLOCK_SIZE + lastAtOrBefore(this.valuesOf(block), wanted);
  }

  valuesOf(block: number): Float64Array | Int32Array {
    if (block !== this.latest.block) this.latest = { block, values: this.unpacked(block) };
    return this.latest.values;
  }
}

type Blocks<Key extends string> = Record<Key, Uint8Array>[];

const columnsOf = <Key extends string>(blocks: Blocks<Key>, key: Key) => blocks.map((block) => block[key]);

export const timeColumn = <Key extends string>(blocks: Blocks<Key>, key: Key) =>
  new Column(columnsOf(blocks, key), unpackTimes);

export const integerColumn = <Key extends string>(blocks: Blocks<Key>, key: Key) =>
  new Column(columnsOf(blocks, key), unpackIntegers);

/** Things that begin and end, in order of time. */
export class Spans {
  readonly times: Column;
  readonly ends: Column;
  readonly length: number;

  constructor(blocks: Blocks<"times" | "ends">) {
    this.times = timeColumn(blocks, "times");
    this.ends = timeColumn(blocks, "ends");
    this.length = this.times.length;
  }

  /** The last that has begun by then; NOT_FOUND if there is none. */
  lastBegun(time: number): number {
    return this.times.lastAtOrBefore(time + SLIVER);
  }

  lastEnded(time: number): number {
    return this.ends.lastAtOrBefore(time + SLIVER);
  }

  /** The one that holds a moment; NOT_FOUND if there is none. */
  holding(time: number): number {
    const at = this.lastBegun(time);
    return time <= this.ends.at(at) + SLIVER ? at : NOT_FOUND;
  }

  spanOf(first: number, last = first): [number, number] {
    return [this.times.at(first), this.ends.at(last)];
  }
}
