import { inflateSync, strFromU8 } from "fflate";
import { DATA, type Framing, READ } from "../../decoders/types.js";
import { SLIVER } from "../base/search.js";
import { hex, SECOND } from "../base/units.js";
import { meaningText, valuesText } from "../engine/instruction-text.js";
import { NONE } from "../engine/screen.js";
import type { Instruction } from "../engine/types.js";
import { type LogFormat, logListing } from "../listing/log.js";
import type { Options } from "../options/options.js";
import type { Picture, ShownView } from "../render/picture.js";
import { cached, integerColumn, Spans } from "./column.js";
import { unpackIntegers } from "./column-packing.js";
import {
  BLOCK_SIZE,
  type Block,
  framingOf,
  headingOf,
  type InstructionColumns,
  type Packed,
  type Recording,
  type ValueColumns,
  wordOf,
} from "./recording.js";
import { unpackPicture } from "./tiles.js";
import { Traces } from "./traces.js";
import { type TransferRow, transferRows } from "./transfer-rows.js";

/** From an item's number in the whole capture to its place among those kept. Only a list's last block is short. */
function placesIn(blocks: Block[]): (number: number) => number {
  const places = new Map(blocks.map(({ serial }, at) => [serial, at * BLOCK_SIZE]));
  return (number) => {
    const first = places.get(Math.floor(number / BLOCK_SIZE));
    return first === undefined ? NONE : first + (number % BLOCK_SIZE);
  };
}

const valuesOf = (blocks: Packed<ValueColumns>[]) =>
  Object.assign(new Spans(blocks), { values: integerColumn(blocks, "values") });

function unpackInstructions({ serial, strings, counts, headings, details, bytes, states }: Packed<InstructionColumns>) {
  const texts: string[] = JSON.parse(strFromU8(inflateSync(strings)));
  const column = (packed: Uint8Array) => Array.from(unpackIntegers(packed), (place) => texts[place]);
  const places = { headings: column(headings), details: column(details), bytes: column(bytes), states: column(states) };
  return { serial, counts: unpackIntegers(counts), ...places };
}

const INSTRUCTION_BLOCKS_CACHED = 64;

/** A recording laid out for lookup by time. */
export class Timeline {
  readonly start: number;
  readonly end: number;
  readonly traces: Traces;
  readonly words: ReturnType<typeof valuesOf>;
  readonly framing: ReturnType<typeof valuesOf>;
  readonly rows: Spans;
  readonly frameTimes: number[];
  /** NONE if that instruction was left out. */
  readonly rowOfInstruction: (index: number) => number;
  private readonly instructionBlock: (block: number) => ReturnType<typeof unpackInstructions>;

  constructor(readonly recording: Recording) {
    const { report, edges, words, framing, instructions, frames } = recording;
    this.start = report.capture.start * SECOND;
    this.end = Math.max(report.capture.end * SECOND, this.start + 1);
    this.traces = new Traces(edges);
    this.words = valuesOf(words);
    this.framing = valuesOf(framing);
    this.rows = new Spans(instructions);
    this.frameTimes = frames.map(({ time }) => time);
    this.rowOfInstruction = placesIn(instructions);
    this.instructionBlock = cached(INSTRUCTION_BLOCKS_CACHED, (block) => unpackInstructions(instructions[block]));
  }

  /** Without its checksum, which is not kept. */
  private plainInstruction(row: number): Instruction {
    const block = this.instructionBlock(Math.floor(row / BLOCK_SIZE));
    const at = row % BLOCK_SIZE;
    return {
      index: block.serial * BLOCK_SIZE + at,
      start: this.rows.times.at(row) / SECOND,
      end: this.rows.ends.at(row) / SECOND,
      ...headingOf(block.headings[at]),
      bytes: block.bytes[at].split("").map((unit) => unit.charCodeAt(0)),
      count: block.counts[at],
      checksum: 0,
      detail: block.details[at],
    };
  }

  /** With its meaning, and as many of its first values as have `digits` hex digits. */
  instruction(row: number, digits = 12) {
    const instruction = this.plainInstruction(row);
    const label = valuesText(instruction, digits / instruction.digits);
    return { ...instruction, label, meaning: meaningText(instruction) };
  }

  word(at: number): { text: string; kind: "read" | "data" | "command" } {
    const { value, flags } = wordOf(this.words.values.at(at));
    const text = hex(value, this.recording.wordDigits);
    return { text, kind: flags & READ ? "read" : flags & DATA ? "data" : "command" };
  }

  /** The I2C transfers, as rows of the log. */
  transfers(): TransferRow[] {
    return transferRows(this.framing.length, (at) => this.part(at));
  }

  /** `chip` is the option that was given, if one was: the report has only the id of a chip from a file. */
  log(format: LogFormat, chip: Options["chip"] = this.recording.report.chip): string {
    const { rows, framing } = this;
    const lines: string[] = [];
    const listing = logListing(format, { chip }, (line) => lines.push(`${line}\n`));
    // In the order in which decoding gave them: each when it has ended.
    for (let row = 0, part = 0; row < rows.length || part < framing.length; ) {
      if (part === framing.length || rows.ends.at(row) <= framing.ends.at(part))
        listing.instruction(this.plainInstruction(row++));
      else listing.framing(this.part(part++));
    }
    listing.finish();
    return lines.join("");
  }

  /** The text of each of the report's settings after a row; null where unknown. */
  settingsAfter(row: number): (string | null)[] {
    if (row < 0) return [];
    return JSON.parse(this.instructionBlock(Math.floor(row / BLOCK_SIZE)).states[row % BLOCK_SIZE]);
  }

  part(at: number): Framing {
    return framingOf(this.framing.values.at(at), ...this.framing.spanOf(at));
  }

  /** The first of the words that carried a row, and how many of them are kept. */
  wordsOf(row: number): { first: number; count: number } {
    const [start, end] = this.rows.spanOf(row);
    const first = this.words.times.lastAtOrBefore(start - SLIVER) + 1;
    return { first, count: Math.max(0, this.words.lastEnded(end) + 1 - first) };
  }

  /** A stretch that shows a moment with a few words on either side. */
  around(time: number): [number, number] {
    const spans = this.framing.length ? this.framing : this.words;
    const lengthOf = (at: number) => spans.ends.at(at) - spans.times.at(at);
    let next = Math.min(spans.ends.lastAtOrBefore(time - SLIVER) + 1, spans.length - 1);
    while (lengthOf(next) < SLIVER && next + 1 < spans.length) next++;
    const length = lengthOf(next) >= SLIVER ? lengthOf(next) : (this.end - this.start) / 1000;
    return [time - length, time + 2 * length];
  }

  /** The channels that change in about that stretch, whether or not its edges were kept. */
  activityIn(from: number, to: number): number {
    const { traces } = this;
    if (!this.recording.activity) return traces.changesBetween(traces.at(from, to - from), traces.at(to, to - from));
    const { start, step, changes } = this.recording.activity;
    const slots = changes.subarray(
      Math.max(0, Math.floor((from - start) / step)),
      Math.max(0, Math.ceil((to - start) / step)),
    );
    return slots.reduce((all, each) => all | each, 0);
  }

  picture(frame: number, view: ShownView): Picture {
    const { intended, frames } = this.recording;
    return unpackPicture((view === "intended" && intended) || frames[frame][view === "ram" ? view : "glass"]);
  }

  get omissions(): string[] {
    const { totals, frames, report } = this.recording;
    const parts: [number, number, string][] = [
      [this.traces.times.length, totals.edges, "edges"],
      [this.words.length, report.counts.words, "words"],
      [this.rows.length, report.counts.instructions, "instructions"],
      [frames.length, totals.frames, "frames"],
    ];
    return parts.filter(([kept, all]) => kept < all).map(([kept, all, what]) => `${kept} of ${all} ${what}`);
  }
}
