import { InputError } from "../base/errors.js";
import { printable } from "../base/text.js";
import { SECOND } from "../base/units.js";
import { collect } from "./bytes.js";
import { EdgeBuffer } from "./edge-buffer.js";
import { settleRate } from "./facts.js";
import { mergeTracks, type Track } from "./merge.js";
import { decodeText, rawText } from "./text.js";
import type { Capture, CaptureFacts, CaptureFile, Channel, ReadOptions } from "./types.js";

// Saleae does not document Logic 1's .logicdata. It holds settings, then a block for each channel. A block has the
// channel's runs in four arrays, by their size in bytes, and an index that says which array to read next.
// Anything that departs from the layout seen in real files, or that does not add up, is refused.

/** By the file's title: the mark that introduces each new kind of record. */
const MARKS: Record<string, number> = { "Data save2": 0x15, "Data save": 8 };
/** Bytes an item, for each array of a block. The first array is empty, and the last is the index. */
const ITEM_SIZES = [0, 1, 2, 4, 8, 32];
const INDEX = 5;
/** More than the numbers before any array take. */
const NUMBERS_SIZE = 256;
/** Real files have under 4 kB of settings. */
const SETTINGS_SIZE = 1 << 16;
const READ_SIZE = 1 << 16;
const BATCH = 1 << 14;

interface Block {
  samples: number;
  /** The last run is in no array. */
  lastRun: { start: number; level: number };
  arrays: { start: number; count: number }[];
}

function unsupported(what: string): InputError {
  return new InputError(
    `This .logicdata file ${what}, and Saleae does not document the format. ` +
      "Open it in Logic 1 and choose Options > Export Data, as CSV or VCD.",
  );
}

const unknownLayout = (offset: number) => unsupported(`has an unknown layout at offset ${offset}`);
const cutOff = () => new InputError("This .logicdata file is cut off, so channels are missing. Copy or save it again.");

/** Reads numbers: each is a length byte and that many bytes, low byte first. */
class Numbers {
  constructor(
    private readonly bytes: Uint8Array,
    private readonly start: number,
    private at = 0,
  ) {}

  get offset(): number {
    return this.start + this.at;
  }

  next(): number {
    if (this.bytes[this.at] > 8) throw unknownLayout(this.offset);
    const [size] = this.take(1);
    return this.take(size).reduceRight((value, byte) => value * 256 + byte, 0);
  }

  text(): string {
    return decodeText(this.take(this.next()));
  }

  expect(...values: number[]): void {
    const { offset } = this;
    if (values.some((value) => this.next() !== value)) throw unknownLayout(offset);
  }

  private take(size: number): Uint8Array {
    this.at += size;
    if (this.at > this.bytes.length) throw cutOff();
    return this.bytes.subarray(this.at - size, this.at);
  }
}

const read = (file: CaptureFile, start: number, size: number) =>
  collect(file.stream(start, Math.min(file.size ?? 0, start + size)), "header");

function readHeader(head: Uint8Array): { mark: number; rate: number } {
  const numbers = new Numbers(head, 0, 1);
  numbers.next();
  const title = numbers.text();
  const isOld = title === "Data save";
  const [first, , third, fourth] = [numbers.next(), numbers.next(), numbers.next(), numbers.next()];
  const [mark, rate] = isOld ? [fourth, first] : [first, third];
  if (mark !== MARKS[title] || !(rate >= 1 && rate <= 1e12)) throw unsupported("is of an unknown version");
  return { mark, rate };
}

/** Each name follows an opaque colour's FFh and the channel's number, and the channels come in order. */
function findChannels(settings: Uint8Array): Channel[] {
  const channels: Channel[] = [];
  for (const { index } of rawText(settings).matchAll(/\cA\xff(?=(\0|\cA[\cA-\cO])(\cA[\cA-\x7f][^\0-\c_]|\0))/g)) {
    const numbers = new Numbers(settings, 0, index + 2);
    const number = numbers.next();
    if (number === channels.length) channels.push({ name: printable(numbers.text() || `Channel ${number}`), number });
  }
  return channels;
}

/** The settings vary and are not mapped, so the first block is found by how it begins. */
function findFirstBlock(head: Uint8Array, mark: number): number {
  const opening = `\x01.\x01[T\x01]\x01${String.fromCharCode(mark)}\x01.\0`;
  const total = [1, 2, 3, 4, 5].map((size) => `${String.fromCharCode(size)}.{${size}}`).join("|");
  const at = rawText(head).search(new RegExp(`${opening}(${total})\x01\x01`, "s"));
  if (at < 0) throw unsupported("has no digital channels in a known layout");
  return at;
}

async function readBlocks(file: CaptureFile, start: number, count: number, mark: number): Promise<Block[]> {
  const numbersAt = async (at: number) => new Numbers(await read(file, at, NUMBERS_SIZE), at);
  const blocks: Block[] = [];
  let numbers = await numbersAt(start);
  const kind = numbers.next();
  numbers.next();
  numbers.expect(mark);
  while (blocks.length < count) {
    const { offset } = numbers;
    const isFirst = !blocks.length;
    if (!isFirst) numbers.expect(kind);
    const [, zero, samples, one, lastStart, lastLength, level] = Array.from({ length: 8 }, () => numbers.next());
    const addsUp = lastStart + lastLength === samples && samples === (blocks[0]?.samples ?? samples);
    if (zero !== 0 || one !== 1 || level > 1 || !addsUp) throw unknownLayout(offset);
    const arrays = [];
    for (const [array, itemSize] of ITEM_SIZES.entries()) {
      if (isFirst && array !== 1) numbers.expect(0, mark);
      const count = itemSize ? numbers.next() : 0;
      numbers.expect(...(itemSize ? [] : [0]), 0, count, 0, count);
      arrays.push({ start: numbers.offset, count });
      const end = numbers.offset + count * itemSize;
      if (end > (file.size ?? 0)) throw cutOff();
      numbers = await numbersAt(end);
    }
    blocks.push({ samples, lastRun: { start: lastStart, level }, arrays });
  }
  // A block that has no name would mean that the names were misread.
  if (numbers.offset < (file.size ?? 0) && numbers.next() === kind) throw unknownLayout(numbers.offset);
  return blocks;
}

/** One array of a block, read in order, a piece at a time. */
class Items {
  /** Items taken so far. */
  taken = 0;
  view: DataView = new DataView(new ArrayBuffer(0));
  private at = 0;

  constructor(
    private readonly file: CaptureFile,
    private readonly start: number,
    readonly count: number,
    readonly size: number,
  ) {}

  get isDry(): boolean {
    return this.at === this.view.byteLength;
  }

  async refill(): Promise<void> {
    const { start, count, size, taken } = this;
    const bytes = await read(this.file, start + taken * size, Math.min(READ_SIZE, (count - taken) * size));
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.at = 0;
  }

  /** Where the next item is in `view`. */
  take(): number {
    this.taken++;
    this.at += this.size;
    return this.at - this.size;
  }
}

const u64At = (view: DataView, at: number) => view.getUint32(at, true) + view.getUint32(at + 4, true) * 2 ** 32;

async function* readTrack(file: CaptureFile, { arrays, lastRun }: Block, channel: number, period: number): Track {
  const wrongSum = () => unsupported(`has samples on channel ${channel} that do not add up`);
  const items = arrays.map(({ start, count }, array) => new Items(file, start, count, ITEM_SIZES[array]));
  const index = items[INDEX];
  const out = new EdgeBuffer();
  let [sample, lastLevel] = [0, -1];
  let runs = items[0];
  const push = (level: number) => {
    if (level === lastLevel) throw wrongSum();
    out.push(sample * period, level);
    lastLevel = level;
  };
  /** A run's top bit is its level, and the rest is its length in samples. */
  const takeRunsUpTo = (end: number) => {
    while (sample < end && !runs.isDry) {
      const at = runs.take();
      const top = runs.view.getUint8(at + runs.size - 1);
      let length = top & 127;
      for (let i = runs.size - 2; i >= 0; i--) length = length * 256 + runs.view.getUint8(at + i);
      if (!length) throw wrongSum();
      push(top >> 7);
      sample += length;
    }
  };
  for (let entries = index.count; entries >= 0; entries--) {
    if (entries && index.isDry) await index.refill();
    const entry = entries && index.take();
    const end = entries ? u64At(index.view, entry) : lastRun.start;
    for (takeRunsUpTo(end); sample < end; takeRunsUpTo(end)) {
      if (runs.taken === runs.count) throw wrongSum();
      if (out.count >= BATCH) yield out.take();
      await runs.refill();
    }
    if (sample !== end) throw wrongSum();
    if (!entries) break;
    const array = index.view.getUint8(entry + 24);
    runs = items[array];
    if (array < 1 || array >= INDEX || runs.taken !== u64At(index.view, entry + 8)) throw wrongSum();
  }
  if (items.some(({ taken, count }) => taken !== count)) throw wrongSum();
  push(lastRun.level);
  yield out.take();
}

export async function openLogicdata(file: CaptureFile, options: ReadOptions, facts: CaptureFacts): Promise<Capture> {
  const head = await read(file, 0, SETTINGS_SIZE);
  const { mark, rate } = readHeader(head);
  const start = findFirstBlock(head, mark);
  const channels = findChannels(head.subarray(0, start));
  if (!channels.length) throw unsupported("names its channels in an unknown way");
  const blocks = await readBlocks(file, start, channels.length, mark);
  const period = SECOND / settleRate(rate, options.sampleRate, facts);
  facts.samplePeriod = period;
  facts.isSampled = true;
  facts.end = blocks[0].samples * period;
  return {
    format: "Saleae Logic 1 session",
    channels,
    facts,
    edges: (selection) => mergeTracks(selection.map((index) => readTrack(file, blocks[index], index, period))),
  };
}
