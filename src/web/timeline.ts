import { SECOND } from "../base/units.js";
import { BLOCK_SIZE, type Block, type InstructionBlock, type Recording } from "../record/recording.js";

/** The last index whose value is at most `time`; -1 if there is none. */
export function lastAtOrBefore(times: ArrayLike<number>, time: number): number {
  let [low, high] = [-1, times.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (times[middle] <= time) low = middle;
    else high = middle - 1;
  }
  return low;
}

function joined<B, A extends Float64Array | Int32Array>(
  blocks: B[],
  Type: new (size: number) => A,
  column: (block: B) => A,
): A {
  const all = new Type(blocks.reduce((size, block) => size + column(block).length, 0));
  blocks.reduce((at, block) => {
    all.set(column(block), at);
    return at + column(block).length;
  }, 0);
  return all;
}

function gapsIn(blocks: Block[]): [number, number][] {
  return blocks
    .slice(1)
    .flatMap((block, i): [number, number][] =>
      block.serial === blocks[i].serial + 1 ? [] : [[blocks[i].times.at(-1) ?? 0, block.times[0]]],
    );
}

export interface Row {
  start: number;
  end: number;
  kind: string;
  values: string;
  meaning: string;
  state: string;
}

const SUMMARY_SIZE = 256;

/** A recording laid out for lookup by time. */
export class Timeline {
  readonly start: number;
  readonly end: number;
  readonly edges: { times: Float64Array; levels: Int32Array };
  readonly words: { times: Float64Array; ends: Float64Array; values: Int32Array };
  readonly rows: { times: Float64Array; ends: Float64Array };
  /** Stretches whose waveform was left out. */
  readonly gaps: [number, number][];
  /** The pins that change within each run of edges, so that a wide view need not visit every one. */
  private readonly summaries: Int32Array;
  private readonly blocks: InstructionBlock[];

  constructor(readonly recording: Recording) {
    const { report, edges, words, instructions } = recording;
    const timesOf = (blocks: Block[]) => joined(blocks, Float64Array, (block) => block.times);
    this.start = report.capture.start * SECOND;
    this.end = Math.max(report.capture.end * SECOND, this.start + 1);
    this.edges = { times: timesOf(edges), levels: joined(edges, Int32Array, (block) => block.levels) };
    this.words = {
      times: timesOf(words),
      ends: joined(words, Float64Array, (block) => block.ends),
      values: joined(words, Int32Array, (block) => block.values),
    };
    this.rows = { times: timesOf(instructions), ends: joined(instructions, Float64Array, (block) => block.ends) };
    this.blocks = instructions;
    this.gaps = gapsIn(edges);
    const { levels } = this.edges;
    this.summaries = new Int32Array(Math.ceil(levels.length / SUMMARY_SIZE));
    for (let i = 1; i < levels.length; i++) this.summaries[Math.floor(i / SUMMARY_SIZE)] |= levels[i] ^ levels[i - 1];
  }

  /** The pins that change after edge `from`, up to and including edge `to`. */
  changesBetween(from: number, to: number): number {
    const { levels } = this.edges;
    let changed = 0;
    for (let i = Math.max(1, from + 1); i <= to; ) {
      const isWhole = i % SUMMARY_SIZE === 0 && i + SUMMARY_SIZE - 1 <= to;
      changed |= isWhole ? this.summaries[i / SUMMARY_SIZE] : levels[i] ^ levels[i - 1];
      i += isWhole ? SUMMARY_SIZE : 1;
    }
    return changed;
  }

  /** Only the last block is short, so a row's block follows from its number. */
  row(row: number): Row {
    const { times, ends, kinds, values, meanings, states, strings } = this.blocks[Math.floor(row / BLOCK_SIZE)];
    const at = row % BLOCK_SIZE;
    return {
      start: times[at],
      end: ends[at],
      kind: strings[kinds[at]],
      values: strings[values[at]],
      meaning: strings[meanings[at]],
      state: strings[states[at]],
    };
  }

  rowAt(time: number): number {
    return lastAtOrBefore(this.rows.times, time + 0.5);
  }

  /** Undefined if that instruction was left out. */
  rowOfInstruction(index: number): number | undefined {
    const block = this.blocks.findIndex(({ serial }) => serial === Math.floor(index / BLOCK_SIZE));
    return block < 0 ? undefined : block * BLOCK_SIZE + (index % BLOCK_SIZE);
  }

  search(text: string): number[] {
    const wanted = text.toLowerCase();
    const found: number[] = [];
    this.blocks.forEach(({ strings, values, meanings }, block) => {
      const matches = strings.map((each) => each.toLowerCase().includes(wanted));
      for (let at = 0; at < values.length; at++)
        if (matches[values[at]] || matches[meanings[at]]) found.push(block * BLOCK_SIZE + at);
    });
    return found;
  }

  get omissions(): string[] {
    const { totals, frames, report } = this.recording;
    const parts: [number, number, string][] = [
      [this.edges.times.length, totals.edges, "edges"],
      [this.words.times.length, report.counts.words, "words"],
      [this.rows.times.length, report.counts.instructions, "instructions"],
      [frames.length, totals.frames, "frames"],
    ];
    return parts.filter(([kept, all]) => kept < all).map(([kept, all, what]) => `${kept} of ${all} ${what}`);
  }
}
