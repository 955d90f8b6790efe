import { lastAtOrBefore } from "../base/search.js";
import { BLOCK_SIZE, type Block } from "./recording.js";

/** What must outlast thinning. */
export interface Wanted {
  moments: readonly number[];
  /** A long stretch is kept around this one. */
  focus?: number;
}

/** Up to `most` blocks from the start and the end, and besides them those around what is wanted. */
export function thinBlocks<B extends Block>(blocks: B[], most: number, { moments, focus }: Wanted): B[] {
  if (blocks.length <= most) return blocks;
  const starts = blocks.map(({ times }) => times[0]);
  const kept = new Set<number>();
  for (const time of moments) {
    const at = lastAtOrBefore(starts, time);
    const inside = blocks[at]?.times ?? [];
    kept.add(at);
    // A moment near a block's edge needs the neighbour too.
    if (time <= inside[inside.length >> 2]) kept.add(at - 1);
    if (time >= inside[inside.length - 1 - (inside.length >> 2)]) kept.add(at + 1);
  }
  const centre = focus === undefined ? -Infinity : lastAtOrBefore(starts, focus);
  const isAtEitherEnd = (at: number) => at < most / 2 || at >= blocks.length - most / 2;
  return blocks.filter((_, at) => isAtEitherEnd(at) || kept.has(at) || Math.abs(at - centre) < most / 8);
}

/** A list is thinned when it has grown by this much, rather than on every batch. */
const SLACK = 1.1;

/** Rows in blocks of typed arrays. The arrays of blocks that are left out are used again, so memory stays flat. */
export class BlockList<B extends Block> {
  blocks: B[] = [];
  rows = 0;
  /** The block that is being filled. */
  open!: B;
  private readonly spare: B[] = [];

  constructor(
    private readonly most: number,
    private readonly create: () => Omit<B, "serial">,
  ) {}

  get isOverfull(): boolean {
    return this.blocks.length > this.most * SLACK;
  }

  /** Makes room for a row, and gives its place in `open`. */
  add(): number {
    const at = this.rows % BLOCK_SIZE;
    if (at === 0) {
      this.open = { ...(this.spare.pop() ?? this.create()), serial: this.rows / BLOCK_SIZE } as B;
      this.blocks.push(this.open);
    }
    this.rows++;
    return at;
  }

  thin(wanted: Wanted): void {
    const kept = new Set(thinBlocks(this.blocks, this.most, wanted));
    this.spare.push(...this.blocks.filter((block) => !kept.has(block)));
    this.blocks = [...kept];
  }

  finish(wanted: Wanted): B[] {
    const length = this.rows % BLOCK_SIZE;
    if (length) {
      for (const [key, column] of Object.entries(this.open))
        if (column.subarray) Object.assign(this.open, { [key]: column.subarray(0, length) });
    }
    return thinBlocks(this.blocks, this.most, wanted);
  }
}
