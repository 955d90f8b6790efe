import { deflateSync, strToU8 } from "fflate";
import { lastAtOrBefore } from "../base/search.js";
import { firstOf, packedSize, packIntegers, packTimes, Room } from "./column-packing.js";
import { BLOCK_SIZE, type Block, type Columns, type Packed } from "./recording.js";

/** What must outlast thinning. */
export interface Wanted {
  moments: readonly number[];
  /** A long stretch is kept around this one. */
  focus?: number;
}

/** Up to `most` blocks from the start and the end, and besides them those around what is wanted. */
export function thinBlocks<B extends Block>(blocks: B[], most: number, { moments, focus }: Wanted): B[] {
  if (blocks.length <= most) return blocks;
  const starts = blocks.map(({ times }) => firstOf(times));
  const kept = new Set(moments.map((time) => lastAtOrBefore(starts, time)).flatMap((at) => [at - 1, at, at + 1]));
  const centre = focus === undefined ? -Infinity : lastAtOrBefore(starts, focus);
  const isAtEitherEnd = (at: number) => at < most / 2 || at >= blocks.length - most / 2;
  return blocks.filter((_, at) => isAtEitherEnd(at) || kept.has(at) || Math.abs(at - centre) < most / 8);
}

/** The channels that change within a run of levels. */
export function changesIn(levels: Int32Array): number {
  const first = levels[0];
  let changes = 0;
  // From both ends at once, which nearly halves the time.
  for (let low = 0, high = levels.length - 1; low <= high; )
    changes |= (levels[low++] ^ first) | (levels[high--] ^ first);
  return changes;
}

/** The first `count` rows of the columns. */
export function packBlock<C extends Columns>(
  columns: C,
  serial: number,
  count = columns.times.length,
  room = new Room(),
): Packed<C> {
  const block: Record<string, Uint8Array | number> = { serial };
  for (const [key, column] of Object.entries(columns)) {
    if (column instanceof Float64Array) block[key] = packTimes(column.subarray(0, count), room);
    else if (column instanceof Int32Array) block[key] = packIntegers(column.subarray(0, count), room);
    else block[key] = deflateSync(strToU8(JSON.stringify(column)), { level: 1, mem: 4 });
  }
  if (columns.levels) block.changes = changesIn(columns.levels.subarray(0, count));
  return block as Packed<C>;
}

/** A list is thinned when it has grown by this much, rather than on every batch. */
const SLACK = 1.1;
/** What a browser spends on a block besides its bytes. */
const BLOCK_OVERHEAD = 400;
const BUFFER_SIZE = 1 << 18;

/** Rows in blocks, each of which is packed when it is full. */
export class BlockList<C extends Columns> {
  rows = 0;
  private blocks: Packed<C>[] = [];
  private readonly room = new Room(BUFFER_SIZE);
  private bytesMade = 0;

  /** `open` is the block that is being filled. */
  constructor(
    private readonly mostBytes: number,
    readonly open: C,
  ) {}

  get isOverfull(): boolean {
    return this.blocks.length > this.most * SLACK;
  }

  /** Makes room for a row, and gives its place in `open`. */
  add(): number {
    const at = this.rows % BLOCK_SIZE;
    if (at === 0) this.close();
    this.rows++;
    return at;
  }

  /** Adds the rows that the caller has from `first` up to `end`. `fill` puts each part of them into `open`, from `at` on. */
  addMany(first: number, end: number, fill: (at: number, from: number, to: number) => void): void {
    for (let from = first; from < end; ) {
      const at = this.add();
      const to = Math.min(end, from + BLOCK_SIZE - at);
      fill(at, from, to);
      this.rows += to - from - 1;
      from = to;
    }
  }

  thin(wanted: Wanted): void {
    this.blocks = thinBlocks(this.blocks, this.most, wanted);
  }

  finish(): Packed<C>[] {
    this.close();
    return this.blocks;
  }

  /** How many blocks of the usual size fit. */
  private get most(): number {
    return (this.mostBytes / this.bytesMade) * (this.rows / BLOCK_SIZE);
  }

  private close(): void {
    if (!this.rows) return;
    const serial = Math.ceil(this.rows / BLOCK_SIZE) - 1;
    const block = packBlock(this.open, serial, this.rows - serial * BLOCK_SIZE, this.room);
    this.bytesMade += packedSize(block) + BLOCK_OVERHEAD;
    this.blocks.push(block);
  }
}
