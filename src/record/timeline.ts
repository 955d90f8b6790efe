import { DATA, type Framing, READ } from "../../decoders/types.js";
import { lastAtOrBefore, SLIVER, type Spans } from "../base/search.js";
import { hex, SECOND } from "../base/units.js";
import { meaningText, valuesText } from "../engine/instruction-text.js";
import { NONE } from "../engine/screen.js";
import type { Instruction } from "../engine/types.js";
import { type LogFormat, logListing } from "../listing/log.js";
import { isRefused, type Transfer, Transfers, transferLabel, transferText } from "../listing/transfers.js";
import type { Picture, View } from "../render/picture.js";
import { unpack } from "./packing.js";
import { BLOCK_SIZE, type Block, framingOf, headingOf, type Recording, type ValueBlock } from "./recording.js";

interface Values extends Spans {
  values: Int32Array;
}

function joined<A extends Float64Array | Int32Array>(Type: new (size: number) => A, columns: A[]): A {
  const all = new Type(columns.reduce((size, { length }) => size + length, 0));
  for (const [at, column] of columns.entries()) all.set(column, at * BLOCK_SIZE);
  return all;
}

function times<Key extends string>(blocks: Record<Key, Float64Array>[], key: Key): Float64Array {
  const columns = blocks.map((block) => block[key]);
  return joined(Float64Array, columns);
}

function integers<Key extends string>(blocks: Record<Key, Int32Array>[], key: Key): Int32Array {
  const columns = blocks.map((block) => block[key]);
  return joined(Int32Array, columns);
}

function valuesOf(blocks: ValueBlock[]): Values {
  return { times: times(blocks, "times"), ends: times(blocks, "ends"), values: integers(blocks, "values") };
}

/** From an item's number in the whole capture to its place among those kept. Only a list's last block is short. */
function placesIn(blocks: Block[]): (number: number) => number {
  const places = new Map(blocks.map(({ serial }, at) => [serial, at * BLOCK_SIZE]));
  return (number) => {
    const first = places.get(Math.floor(number / BLOCK_SIZE));
    return first === undefined ? NONE : first + (number % BLOCK_SIZE);
  };
}

function gapsIn(blocks: Block[]): [number, number][] {
  return blocks
    .slice(1)
    .flatMap((block, i): [number, number][] =>
      block.serial === blocks[i].serial + 1 ? [] : [[blocks[i].times.at(-1) ?? 0, block.times[0]]],
    );
}

/** A recording laid out for lookup by time. */
export class Timeline {
  readonly start: number;
  readonly end: number;
  readonly edges: { times: Float64Array; levels: Int32Array; gaps: [number, number][] };
  readonly words: Values;
  readonly framing: Values;
  readonly rows: Spans;
  readonly frameTimes: number[];
  /** NONE if that instruction was left out. */
  readonly rowOfInstruction: (index: number) => number;
  private readonly placeOfWord: (number: number) => number;

  constructor(readonly recording: Recording) {
    const { report, edges, words, framing, instructions, frames } = recording;
    this.start = report.capture.start * SECOND;
    this.end = Math.max(report.capture.end * SECOND, this.start + 1);
    this.edges = { times: times(edges, "times"), levels: integers(edges, "levels"), gaps: gapsIn(edges) };
    this.words = valuesOf(words);
    this.framing = valuesOf(framing);
    this.rows = { times: times(instructions, "times"), ends: times(instructions, "ends") };
    this.frameTimes = frames.map(({ time }) => time);
    this.rowOfInstruction = placesIn(instructions);
    this.placeOfWord = placesIn(words);
  }

  /** Without its checksum, which is not kept. */
  private plainInstruction(row: number): Instruction {
    const block = this.recording.instructions[Math.floor(row / BLOCK_SIZE)];
    const { strings } = block;
    const at = row % BLOCK_SIZE;
    return {
      index: block.serial * BLOCK_SIZE + at,
      start: block.times[at] / SECOND,
      end: block.ends[at] / SECOND,
      ...headingOf(strings[block.headings[at]]),
      bytes: strings[block.bytes[at]].split("").map((unit) => unit.charCodeAt(0)),
      count: block.counts[at],
      checksum: 0,
      detail: strings[block.details[at]],
    };
  }

  /** With its meaning, and as many of its first values as have `digits` hex digits. */
  instruction(row: number, digits = 12) {
    const instruction = this.plainInstruction(row);
    const label = valuesText(instruction, digits / instruction.digits);
    return { ...instruction, label, meaning: meaningText(instruction) };
  }

  word(at: number): { text: string; kind: "read" | "data" | "command" } {
    const flags = this.words.values[at] >> 16;
    const text = hex(this.words.values[at] & 0xffff, this.recording.wordDigits);
    return { text, kind: flags & READ ? "read" : flags & DATA ? "data" : "command" };
  }

  /** The I2C transfers, as rows of the log. */
  transfers() {
    const found: Transfer[] = [];
    const transfers = new Transfers((row) => found.push(row));
    for (let at = 0; at < this.framing.times.length; at++) transfers.add(this.part(at));
    transfers.finish();
    return found.map((row) => ({
      ...row,
      label: transferLabel(row),
      meaning: transferText(row),
      isRefused: isRefused(row),
    }));
  }

  log(format: LogFormat): string {
    const { rows, framing, recording } = this;
    const lines: string[] = [];
    const listing = logListing(format, { chip: recording.report.chip }, (line) => lines.push(`${line}\n`));
    // In the order in which decoding gave them: each when it has ended.
    for (let row = 0, part = 0; row < rows.ends.length || part < framing.ends.length; ) {
      if (part === framing.ends.length || rows.ends[row] <= framing.ends[part])
        listing.instruction(this.plainInstruction(row++));
      else listing.framing(this.part(part++));
    }
    listing.finish();
    return lines.join("");
  }

  /** The text of each of the report's settings after a row; null where unknown. */
  settingsAfter(row: number): (string | null)[] {
    const block = this.recording.instructions[Math.floor(row / BLOCK_SIZE)];
    return block ? JSON.parse(block.strings[block.states[row % BLOCK_SIZE]]) : [];
  }

  part(at: number): Framing {
    return framingOf(this.framing.values[at], this.framing.times[at], this.framing.ends[at]);
  }

  /** The first of the words that carried a row, and how many of them are kept. */
  wordsOf(row: number): { first: number; count: number } {
    const first = lastAtOrBefore(this.words.times, this.rows.times[row] - SLIVER) + 1;
    return { first, count: Math.max(0, lastAtOrBefore(this.words.ends, this.rows.ends[row] + SLIVER) + 1 - first) };
  }

  /** A stretch that shows a moment with a few words on either side. */
  around(time: number): [number, number] {
    const spans = this.framing.times.length ? this.framing : this.words;
    let next = Math.min(lastAtOrBefore(spans.ends, time - SLIVER) + 1, spans.ends.length - 1);
    while (spans.ends[next] === spans.times[next] && next + 1 < spans.ends.length) next++;
    const length = spans.ends[next] - spans.times[next] || (this.end - this.start) / 1000;
    return [time - length, time + 2 * length];
  }

  picture(frame: number, view: View): Picture {
    const { pixels, writers, words, ...shape } = this.recording.frames[frame][view];
    const plane = (bytes: Uint8Array) => unpack(bytes, new Int32Array(shape.width * shape.height));
    const numbers = plane(words);
    const latched = new Float64Array(numbers.length);
    for (let at = 0; at < numbers.length; at++) latched[at] = this.words.ends[this.placeOfWord(numbers[at])];
    return { ...shape, pixels: plane(pixels), writers: plane(writers), times: latched };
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
