import { Counter } from "../../decoders/events.js";
import { printable } from "../base/text.js";
import { SECOND } from "../base/units.js";
import type { EdgeBatch } from "../capture/types.js";
import { meaningText, valuesText } from "../engine/instruction-text.js";
import type { Instruction } from "../engine/types.js";
import type { Observers } from "../pipeline/run.js";
import { pinBits, settingValues } from "../pipeline/summarise.js";
import { drawPicture } from "../render/picture.js";
import type { Report } from "../report/report.js";
import { widthOf } from "../session/host.js";
import type { Session } from "../session/session.js";
import { packPicture } from "./packing.js";
import {
  BLOCK_SIZE,
  type EdgeBlock,
  type Frame,
  type InstructionBlock,
  type Recording,
  type WordBlock,
} from "./recording.js";
import { frameBytes, halveFrames, momentsOf, thinBlocks } from "./thinning.js";

/** In blocks: four million edges, and over a million each of words and instructions. */
const MOST = { edges: 2048, words: 640, instructions: 640 };
const MOST_FRAMES = 600;
const MOST_FRAME_BYTES = 32 << 20;

/** Rows of numbers that become a block when there are enough. */
class BlockList<B extends { serial: number; times: Float64Array }> {
  blocks: B[] = [];
  rows = 0;
  private columns: number[][] = [];

  constructor(private readonly build: (serial: number, columns: number[][]) => B) {}

  add(...row: number[]): void {
    for (let i = 0; i < row.length; i++) {
      this.columns[i] ??= [];
      this.columns[i].push(row[i]);
    }
    if (++this.rows % BLOCK_SIZE === 0) this.close();
  }

  close(): void {
    if (this.columns.length) this.blocks.push(this.build(Math.ceil(this.rows / BLOCK_SIZE) - 1, this.columns));
    this.columns = [];
  }
}

/** Keeps what the viewer needs of a run, in bounded memory. */
export class Recorder {
  private session!: Session;
  private pins: [string, number][] = [];
  private lastLevels = -1;
  private readonly edges = new BlockList<EdgeBlock>((serial, [times, levels]) => ({
    serial,
    times: Float64Array.from(times),
    levels: Int32Array.from(levels),
  }));
  private readonly words = new BlockList<WordBlock>((serial, [times, ends, values]) => ({
    serial,
    times: Float64Array.from(times),
    ends: Float64Array.from(ends),
    values: Int32Array.from(values),
  }));
  private readonly instructions = new BlockList<InstructionBlock>((serial, [times, ends, ...places]) => {
    const [kinds, values, meanings, states] = places.map((column) => Int32Array.from(column));
    const strings = [...this.strings.keys()];
    this.strings.clear();
    return {
      serial,
      times: Float64Array.from(times),
      ends: Float64Array.from(ends),
      kinds,
      values,
      meanings,
      states,
      strings,
    };
  });
  private readonly strings = new Map<string, number>();
  private state = { fingerprint: Number.NaN, json: "" };
  private frames: Frame[] = [];
  private framesSeen = 0;
  private frameStride = 1;

  readonly observers: Observers = {
    onStart: (chosen, session) => {
      this.session = session;
      this.pins = pinBits(chosen);
    },
    onEdges: (batch) => this.addEdges(batch),
    onWord: (value, flags, start, end) => this.words.add(start, end, value | (flags << 16)),
    onInstruction: (instruction) => this.addInstruction(instruction),
    onFrame: (time) => {
      if (this.framesSeen++ % this.frameStride === 0) this.addFrame(time);
    },
  };

  finish(report: Report, path: string): Recording {
    const { model, reading } = this.session;
    // The last state is shown even where it is no update, or fell between the frames that are kept.
    if (!this.frames.length || (this.framesSeen - 1) % this.frameStride)
      this.addFrame(model.end || report.capture.end * SECOND);
    for (const list of [this.edges, this.words, this.instructions]) list.close();
    this.thin(momentsOf(report), 1);
    return {
      name: printable(path.replace(/^.*[\\/](?=.)/, "")),
      report,
      pins: this.pins.map(([role]) => role),
      wordDigits: widthOf(reading) === 16 ? 4 : 2,
      edges: this.edges.blocks,
      words: this.words.blocks,
      instructions: this.instructions.blocks,
      frames: this.frames,
      totals: { edges: this.edges.rows, frames: Math.max(this.framesSeen, this.frames.length) },
    };
  }

  private addEdges({ count, times, levels }: EdgeBatch): void {
    this.thin(this.momentsSoFar(), 1.1);
    const bits = this.pins.map(([, bit]) => bit);
    for (let i = 0; i < count; i++) {
      let own = 0;
      for (let pin = 0; pin < bits.length; pin++) own |= ((levels[i] >> bits[pin]) & 1) << pin;
      if (own !== this.lastLevels) this.edges.add(times[i], own);
      this.lastLevels = own;
    }
  }

  private addInstruction(instruction: Instruction): void {
    const place = (text: string) => this.strings.get(text) ?? this.strings.set(text, this.strings.size).size - 1;
    const { start, end, kind, burns } = instruction;
    const texts = [
      burns ? "burn" : kind,
      valuesText(instruction, instruction.digits === 2 ? 8 : 5),
      meaningText(instruction),
      this.currentState(kind),
    ];
    this.instructions.add(start * SECOND, end * SECOND, ...texts.map(place));
  }

  /** A run of data is logged as the next instruction begins, by when a reset may already have struck. */
  private currentState(kind: Instruction["kind"]): string {
    if (this.state.json && (kind === "data" || kind === "read")) return this.state.json;
    const { model } = this.session;
    let fingerprint = 0;
    for (const key in model.settings) {
      const { spec, value, known } = model.settings[key];
      if (!spec.address && !spec.operand) fingerprint = (Math.imul(fingerprint, 0x01000193) + (known ? value : -1)) | 0;
    }
    if (fingerprint !== this.state.fingerprint)
      this.state = { fingerprint, json: JSON.stringify(settingValues(model).map(({ text }) => text)) };
    return this.state.json;
  }

  private addFrame(time: number): void {
    const [glass, ram] = [drawPicture(this.session.model, "glass"), drawPicture(this.session.model, "ram")];
    if (!glass || !ram) return;
    this.frames.push({ time, glass: packPicture(glass), ram: packPicture(ram) });
    if (
      this.frames.length % 2 === 0 ||
      (this.frames.length < MOST_FRAMES && frameBytes(this.frames) < MOST_FRAME_BYTES)
    )
      return;
    this.frames = halveFrames(this.frames);
    this.frameStride *= 2;
  }

  /** Every moment that the report may yet point at. */
  private momentsSoFar(): number[] {
    const { host, model } = this.session;
    return [
      ...Object.values(host.gauges).flatMap((gauge) => [
        gauge.worstStart,
        gauge.worstEnd,
        ...gauge.tallies.flatMap(({ examples }) => examples.flatMap(({ start, end }) => [start, end])),
      ]),
      ...Object.values(host.events).flatMap((each) => (each instanceof Counter ? each.first : [])),
      ...host.notes.all.map(({ time }) => (time ?? Number.NaN) * SECOND),
      ...Object.values(model.settings).flatMap(({ spec, time }) => (spec.address ? [] : time)),
      model.modeSince,
      model.usage.firstData,
    ].filter((time) => !Number.isNaN(time));
  }

  /** With `slack` above 1, lists are thinned now and then rather than on every batch. */
  private thin(times: number[], slack: number): void {
    for (const key of ["edges", "words", "instructions"] as const) {
      const list = this[key] as BlockList<EdgeBlock | WordBlock | InstructionBlock>;
      if (list.blocks.length > MOST[key] * slack) list.blocks = thinBlocks(list.blocks, MOST[key], times);
    }
  }
}
