import { DATA, type WordColumns } from "../../decoders/types.js";
import { printable } from "../base/text.js";
import { SECOND } from "../base/units.js";
import type { EdgeBatch } from "../capture/types.js";
import { samePixels } from "../engine/picture.js";
import { NONE } from "../engine/screen.js";
import type { Instruction } from "../engine/types.js";
import type { Chosen } from "../pipeline/choose.js";
import type { Observers } from "../pipeline/run.js";
import { pinBits, settingValues } from "../pipeline/summarise.js";
import { type Display, drawPicture } from "../render/picture.js";
import type { Report } from "../report/report.js";
import { widthOf } from "../session/environment.js";
import type { Session } from "../session/session.js";
import { ActivityMeter } from "./activity.js";
import { BlockList } from "./block-list.js";
import { type FrameLimits, FrameList } from "./frame-list.js";
import { momentsSoFar } from "./moments.js";
import {
  BLOCK_SIZE,
  type EdgeColumns,
  framingCode,
  headingText,
  type InstructionColumns,
  type PackedPicture,
  type RecordedChannel,
  type Recording,
  type ValueColumns,
  wordCode,
} from "./recording.js";
import { PicturePacker } from "./tiles.js";

export const LISTS = ["edges", "words", "framing", "instructions"] as const;

/** Lists are in packed bytes. */
export type Limits = FrameLimits & Record<(typeof LISTS)[number], number>;

/** For a page that is saved. It holds far less, but only the report tells which parts it needs. */
export const SAVING_LIMITS: Limits = {
  edges: 64e6,
  words: 16e6,
  framing: 16e6,
  instructions: 16e6,
  frames: 600,
  frameBytes: 4e6,
  framePixels: 12e6,
};

const times = () => new Float64Array(BLOCK_SIZE);
const integers = () => new Int32Array(BLOCK_SIZE);
const valueColumns = () => ({ times: times(), ends: times(), values: integers() });

function addValue(list: BlockList<ValueColumns>, value: number, start: number, end: number): void {
  const at = list.add();
  list.open.times[at] = start;
  list.open.ends[at] = end;
  list.open.values[at] = value;
}

function channelsOf(chosen: Chosen): RecordedChannel[] {
  const pins = pinBits(chosen);
  return chosen.selection.map((index, bit) => {
    const roles = pins.filter(([, own]) => own === bit).map(([role]) => role);
    const isInverted = roles.some((role) => chosen.inverted.includes(role));
    return { name: chosen.source.capture.channels[index].name, roles, isInverted };
  });
}

function packedIntended(display: Display): PackedPicture | undefined {
  const [intended, glass] = [display.picture("intended", true), display.picture("glass")];
  if (!intended || (glass && samePixels(intended, glass))) return undefined;
  // Its instructions are not those of the log.
  return new PicturePacker().pack({ ...intended, writers: intended.writers.map(() => NONE) });
}

/** Keeps what the viewer needs of a run: all of it, unless it passes the limits. */
export class Recorder {
  private session!: Session;
  private channels: RecordedChannel[] = [];
  private readonly edges: BlockList<EdgeColumns>;
  private readonly words: BlockList<ValueColumns>;
  private readonly framing: BlockList<ValueColumns>;
  private readonly instructions: BlockList<InstructionColumns>;
  private readonly frameList: FrameList;
  private readonly meter = new ActivityMeter();
  /** Those of the open block of instructions. */
  private readonly places = new Map<string, number>();
  private state = { fingerprint: Number.NaN, json: "" };

  readonly observers: Observers = {
    wantsAllChannels: true,
    onStart: (chosen, session) => {
      this.session = session;
      this.channels = chosen.table ? [] : channelsOf(chosen);
    },
    onEdges: (batch) => {
      this.thin();
      this.addEdges(batch);
      this.meter.add(batch);
    },
    wordCopy: {
      word: (value, flags, start, end) => addValue(this.words, wordCode(value, flags), start, end),
      takeRun: (words, from, to) => this.addRun(words, from, to),
    },
    onFraming: (part) => addValue(this.framing, framingCode(part), part.start, part.end),
    onInstruction: (instruction) => this.addInstruction(instruction),
    onFrame: (time) => this.frameList.offer(time),
  };

  /** Of a capture that passes the limits, the stretch around `focus` is kept too. */
  constructor(
    limits = SAVING_LIMITS,
    private readonly focus?: number,
  ) {
    this.edges = new BlockList(limits.edges, { times: times(), levels: integers() });
    this.words = new BlockList(limits.words, valueColumns());
    this.framing = new BlockList(limits.framing, valueColumns());
    this.instructions = new BlockList<InstructionColumns>(limits.instructions, {
      times: times(),
      ends: times(),
      counts: integers(),
      headings: integers(),
      details: integers(),
      bytes: integers(),
      states: integers(),
      strings: [],
    });
    this.frameList = new FrameList(limits, (view) => drawPicture(this.session.model, view, true));
  }

  /** With `display`, of a run that had `wantsIntended`, the recording gets the intended picture. */
  finish({ report, display }: { report: Report; display?: Display }, path: string): Recording {
    const { session, frameList } = this;
    frameList.finish(session.model.end || report.capture.end * SECOND);
    return {
      name: printable(path.replace(/^.*[\\/](?=.)/, "")),
      report,
      channels: this.channels,
      wordDigits: widthOf(session.connection) === 16 ? 4 : 2,
      edges: this.edges.finish(),
      words: this.words.finish(),
      framing: this.framing.finish(),
      instructions: this.instructions.finish(),
      frames: frameList.frames,
      intended: display && packedIntended(display),
      activity: this.meter.activity,
      totals: { edges: this.edges.rows, frames: Math.max(frameList.seen, frameList.frames.length) },
    };
  }

  /** Only between batches, when all that is held has been decoded and has had its chance to matter. */
  private thin(): void {
    const full = LISTS.map((key) => this[key]).filter((list) => list.isOverfull);
    if (!full.length) return;
    const wanted = { moments: momentsSoFar(this.session), focus: this.focus };
    for (const list of full) list.thin(wanted);
  }

  private addEdges({ count, times, levels }: EdgeBatch): void {
    const { open } = this.edges;
    this.edges.addMany(0, count, (at, from, to) => {
      open.times.set(times.subarray(from, to), at);
      open.levels.set(levels.subarray(from, to), at);
    });
  }

  private addRun({ values, starts, ends }: WordColumns, first: number, end: number): number {
    const { open } = this.words;
    this.words.addMany(first, end, (at, from, to) => {
      open.times.set(starts.subarray(from, to), at);
      open.ends.set(ends.subarray(from, to), at);
      for (let i = from; i < to; i++) open.values[at + i - from] = wordCode(values[i], DATA);
    });
    return end;
  }

  private addInstruction(instruction: Instruction): void {
    const at = this.instructions.add();
    const block = this.instructions.open;
    if (at === 0) {
      block.strings = [];
      this.places.clear();
    }
    block.times[at] = instruction.start * SECOND;
    block.ends[at] = instruction.end * SECOND;
    block.counts[at] = instruction.count;
    block.headings[at] = this.placeOf(headingText(instruction));
    block.details[at] = this.placeOf(instruction.detail);
    block.bytes[at] = this.placeOf(String.fromCharCode(...instruction.bytes));
    block.states[at] = this.placeOf(this.currentState(instruction.kind));
  }

  private placeOf(text: string): number {
    const known = this.places.get(text);
    if (known !== undefined) return known;
    this.places.set(text, this.places.size);
    return this.instructions.open.strings.push(text) - 1;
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
}
