import { sum } from "../base/numbers.js";
import { pack, unpack } from "./packing.js";

// A few thousand times or integers, as bytes. A bus repeats a few intervals and levels, so most columns are a short
// dictionary and an index of 1, 2, 4 or 8 bits for each value. The others are as `pack` gives them.
//
// The header holds the first value, the count, the bits of an index (0 for no dictionary) and the size of what follows
// it: the dictionary, or the values themselves. Then come the indexes, and last the intervals that need over 32 bits.

export const LONGEST_COLUMN = 4096;
const [COUNT_AT, BITS_AT, SIZE_AT, HEADER] = [8, 10, 11, 13];
const MOST_ENTRIES = 256;
/** Times are whole picoseconds after the first. This one stands for NaN. */
const NEVER = -(2 ** 51);
/** Stands for the next of the long intervals. */
const LONG = -(2 ** 31);
/** Adding this and taking it away rounds to a whole number, in half the time of Math.floor. */
const ROUNDER = 2 ** 52 + 2 ** 51;

const intervals = new Int32Array(LONGEST_COLUMN);
const longIntervals = new Float64Array(LONGEST_COLUMN);
const indexes = new Uint8Array(LONGEST_COLUMN);
/** Indexes are moved four at a time. */
const quads = new Int32Array(indexes.buffer);
const entries = new Int32Array(MOST_ENTRIES);
/** A hash table, addressed by the top ten bits of a product. */
const slotValues = new Int32Array(1 << 10);
const slotIndexes = new Uint8Array(1 << 10);
const header = new Uint8Array(HEADER);
const headerView = new DataView(header.buffer);

/** Hands out pieces of buffers. Few buffers are much cheaper than many, to make and to pass from a worker. */
export class Room {
  private buffer = new Uint8Array();
  private used = 0;

  /** A buffer is freed only when all its pieces are, so what is dropped together should share a room. */
  constructor(private readonly bufferSize = 0) {}

  take(size: number): Uint8Array {
    if (this.used + size > this.buffer.length)
      [this.buffer, this.used] = [new Uint8Array(Math.max(size, this.bufferSize)), 0];
    this.used += size;
    return this.buffer.subarray(this.used - size, this.used);
  }
}

const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, HEADER);

export const firstOf = (bytes: Uint8Array) => viewOf(bytes).getFloat64(0);

export const countOf = (bytes: Uint8Array) => viewOf(bytes).getUint16(COUNT_AT);

/** Fills in `entries` and `indexes`, and gives the number of entries; Infinity if there are too many. */
function makeDictionary(values: Int32Array): number {
  const first = values[0];
  // A free slot holds the first entry.
  const slots = slotValues.fill(first);
  const slotIndex = slotIndexes.fill(0);
  const out = indexes;
  const { length } = values;
  let count = 1;
  entries[0] = first;
  for (let i = 0; i < length; i++) {
    const value = values[i];
    let slot = Math.imul(value, -0x61c88647) >>> 22;
    while (slots[slot] !== value) {
      if (slots[slot] !== first) slot = (slot + 1) & (slots.length - 1);
      else if (count === MOST_ENTRIES) return Infinity;
      else {
        entries[count] = slots[slot] = value;
        slotIndex[slot] = count++;
      }
    }
    out[i] = slotIndex[slot];
  }
  return count;
}

/** How many quads hold `count` indexes. Further indexes go into the higher bits of the same bytes. */
const quadsFor = (count: number, bits: number) => Math.ceil((count * bits) / 32);

/** Folds `indexes` into as few bits as they need, and gives those; 0 if the values are smaller without a dictionary. */
function foldIndexes(count: number, entryCount: number): number {
  const bits = [1, 2, 4, 8].find((each) => entryCount <= 1 << each) ?? 0;
  const length = quadsFor(count, bits);
  const all = quads;
  // A run of equal values takes about as much as a quad.
  let runs = 0;
  for (let i = 1; i < count >> 2 && runs * 2 < length; i++) if (all[i] !== all[i - 1]) runs++;
  if (!bits || runs * 2 < length) return 0;
  indexes.fill(0, count);
  for (let shift = bits, from = length; shift < 8; shift += bits)
    for (let i = 0; i < length; i++) all[i] |= all[from++] << shift;
  return bits;
}

function packValues(first: number, values: Int32Array, room: Room, longCount = 0): Uint8Array {
  const entryCount = makeDictionary(values);
  const bits = foldIndexes(values.length, entryCount);
  const body = pack(bits ? entries.subarray(0, entryCount) : values);
  headerView.setFloat64(0, first);
  headerView.setUint16(COUNT_AT, values.length);
  headerView.setUint8(BITS_AT, bits);
  headerView.setUint16(SIZE_AT, body.length);
  const folded = indexes.subarray(0, quadsFor(values.length, bits) * 4);
  const long = pack(longIntervals.subarray(0, longCount));
  const bytes = room.take(HEADER + body.length + folded.length + long.length);
  bytes.set(header);
  bytes.set(body, HEADER);
  bytes.set(folded, HEADER + body.length);
  bytes.set(long, bytes.length - long.length);
  return bytes;
}

/** Also fills in `longIntervals`. */
function unpackValues(bytes: Uint8Array, values: Int32Array): Int32Array {
  const [count, bits] = [values.length, bytes[BITS_AT]];
  const start = HEADER + viewOf(bytes).getUint16(SIZE_AT);
  const end = start + quadsFor(count, bits) * 4;
  unpack(bytes.subarray(end), longIntervals);
  const dictionary = unpack(bytes.subarray(HEADER, start), bits ? entries : values);
  const mask = (1 << bits) - 1;
  for (let shift = 0, i = 0; bits && shift < 8; shift += bits)
    for (let at = start; at < end && i < count; at++) values[i++] = dictionary[(bytes[at] >> shift) & mask];
  return values;
}

export const packIntegers = (values: Int32Array, room = new Room()) => packValues(values[0], values, room);

export const unpackIntegers = (bytes: Uint8Array) => unpackValues(bytes, new Int32Array(countOf(bytes)));

/** Nanoseconds, kept to the picosecond. */
export function packTimes(times: Float64Array, room = new Room()): Uint8Array {
  const first = times.find((time) => !Number.isNaN(time)) ?? 0;
  const steps = intervals.subarray(0, times.length);
  const rounder = ROUNDER;
  let longCount = 0;
  for (let i = 0, last = 0; i < times.length; i++) {
    let since = (times[i] - first) * 1000 + rounder - rounder;
    // This comparison is false for NaN too.
    if (Math.abs(since - last) < 0x7fffffff) steps[i] = since - last;
    else {
      if (Number.isNaN(since)) since = NEVER;
      steps[i] = since === last ? 0 : LONG;
      if (since !== last) longIntervals[longCount++] = since - last;
    }
    last = since;
  }
  return packValues(first, steps, room, longCount);
}

export function unpackTimes(bytes: Uint8Array): Float64Array {
  const [times, first] = [new Float64Array(countOf(bytes)), firstOf(bytes)];
  const steps = unpackValues(bytes, intervals.subarray(0, times.length));
  for (let i = 0, since = 0, long = 0; i < times.length; i++) {
    since += steps[i] === LONG ? longIntervals[long++] : steps[i];
    times[i] = since === NEVER ? Number.NaN : first + since / 1000;
  }
  return times;
}

const columnsIn = (holder: object) => Object.values(holder).filter((value) => value instanceof Uint8Array);

export const packedSize = (holder: object) => sum(columnsIn(holder).map(({ length }) => length));
