import { pack, unpack } from "./packing.js";

// A few thousand times or integers, as bytes. A bus repeats a few intervals and levels, so most columns are a short
// dictionary and an index of 1, 2, 4 or 8 bits for each value. The others are as `pack` gives them.
//
// The header holds the first value, the count, the bits of an index (0 for no dictionary) and the dictionary's size.

export const LONGEST_COLUMN = 4096;
const [COUNT_AT, BITS_AT, DICTIONARY_AT, HEADER] = [8, 10, 11, 13];
const MOST_ENTRIES = 256;
const SLOT_BITS = 10;
/** Times are whole picoseconds after the first. This one stands for NaN. */
const NEVER = -(2 ** 51);

const keys = new Float64Array(LONGEST_COLUMN);
const indexes = new Uint8Array(LONGEST_COLUMN);
/** Indexes are moved four at a time. */
const quads = new Uint32Array(indexes.buffer);
const slotKeys = new Float64Array(1 << SLOT_BITS);
const slotIndexes = new Uint8Array(1 << SLOT_BITS);

const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, HEADER);

export const firstOf = (bytes: Uint8Array) => viewOf(bytes).getFloat64(0);

export const countOf = (bytes: Uint8Array) => viewOf(bytes).getUint16(COUNT_AT);

/** The different keys, with `indexes` filled in; undefined if there are too many. */
function dictionaryOf(count: number): number[] | undefined {
  const entries: number[] = [];
  slotKeys.fill(Number.NaN);
  for (let i = 0; i < count; i++) {
    const key = keys[i];
    let slot = Math.imul(key, 0x9e3779b1) >>> (32 - SLOT_BITS);
    while (slotKeys[slot] !== key) {
      if (!Number.isNaN(slotKeys[slot])) slot = (slot + 1) & (slotKeys.length - 1);
      else if (entries.length === MOST_ENTRIES) return undefined;
      else {
        slotKeys[slot] = key;
        slotIndexes[slot] = entries.push(key) - 1;
      }
    }
    indexes[i] = slotIndexes[slot];
  }
  return entries;
}

/** How many quads hold `count` indexes. Further indexes go into the higher bits of the same bytes. */
const quadsFor = (count: number, bits: number) => Math.ceil((count * bits) / 32);

function withHeader(first: number, count: number, bits: number, dictionary: Uint8Array, size = 0): Uint8Array {
  const bytes = new Uint8Array(HEADER + dictionary.length + size);
  const view = viewOf(bytes);
  view.setFloat64(0, first);
  view.setUint16(COUNT_AT, count);
  view.setUint8(BITS_AT, bits);
  view.setUint16(DICTIONARY_AT, dictionary.length);
  bytes.set(dictionary, HEADER);
  bytes.set(indexes.subarray(0, size), HEADER + dictionary.length);
  return bytes;
}

function packKeys(first: number, count: number): Uint8Array {
  const entries = dictionaryOf(count);
  const bits = [1, 2, 4, 8].find((each) => entries && entries.length <= 1 << each) ?? 0;
  const length = quadsFor(count, bits);
  let changes = 0;
  for (let i = 1; i < count >> 2; i++) if (quads[i] !== quads[i - 1]) changes++;
  // A run takes about as much as a quad, so a column of few runs is smaller without a dictionary.
  if (!entries || changes * 2 < length) return withHeader(first, count, 0, pack(keys.subarray(0, count)));
  indexes.fill(0, count);
  for (let shift = bits, from = length; shift < 8; shift += bits)
    for (let i = 0; i < length; i++) quads[i] |= quads[from++] << shift;
  return withHeader(first, count, bits, pack(Float64Array.from(entries)), length * 4);
}

function unpackKeys(bytes: Uint8Array): Float64Array {
  const [count, bits] = [countOf(bytes), bytes[BITS_AT]];
  if (!bits) return unpack(bytes.subarray(HEADER), keys.subarray(0, count));
  const start = HEADER + viewOf(bytes).getUint16(DICTIONARY_AT);
  const entries = unpack(bytes.subarray(HEADER, start), slotKeys);
  const mask = (1 << bits) - 1;
  for (let shift = 0, i = 0; shift < 8; shift += bits)
    for (let at = start; at < bytes.length && i < count; at++) keys[i++] = entries[(bytes[at] >> shift) & mask];
  return keys.subarray(0, count);
}

export function packIntegers(values: Int32Array): Uint8Array {
  keys.set(values);
  return packKeys(values[0], values.length);
}

export const unpackIntegers = (bytes: Uint8Array): Int32Array => new Int32Array(unpackKeys(bytes));

/** Nanoseconds, kept to the picosecond. */
export function packTimes(times: Float64Array): Uint8Array {
  const first = times.find((time) => !Number.isNaN(time)) ?? 0;
  for (let i = 0, last = 0; i < times.length; i++) {
    const time = times[i];
    const since = Number.isNaN(time) ? NEVER : Math.floor((time - first) * 1000 + 0.5);
    keys[i] = since - last;
    last = since;
  }
  return packKeys(first, times.length);
}

export function unpackTimes(bytes: Uint8Array): Float64Array {
  const [times, first] = [unpackKeys(bytes).slice(), firstOf(bytes)];
  for (let i = 0, since = 0; i < times.length; i++) {
    since += times[i];
    times[i] = since === NEVER ? Number.NaN : first + since / 1000;
  }
  return times;
}

const columnsIn = (holder: object) => Object.values(holder).filter((value) => value instanceof Uint8Array);

export const packedSize = (holder: object) => columnsIn(holder).reduce((sum, { length }) => sum + length, 0);

/** Moves the columns of these blocks or tiles into one buffer, since a worker hands over few buffers much faster than many. */
export function shareBuffer(holders: object[]): void {
  const all = new Uint8Array(holders.reduce((sum: number, holder) => sum + packedSize(holder), 0));
  let at = 0;
  for (const holder of holders as Record<string, unknown>[]) {
    for (const [key, column] of Object.entries(holder)) {
      if (!(column instanceof Uint8Array)) continue;
      all.set(column, at);
      holder[key] = all.subarray(at, at + column.length);
      at += column.length;
    }
  }
}
