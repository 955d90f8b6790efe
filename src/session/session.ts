import type { Span } from "../../decoders/gauge.js";
import type { Decoder, Framing, ReadPlan, WordColumns, WordSink } from "../../decoders/types.js";
import { once } from "../base/once.js";
import type { EdgeBatch, TableRow } from "../capture/types.js";
import type { Model } from "../engine/model.js";
import type { Chip, Environment, Instruction } from "../engine/types.js";
import { FrameCutter } from "../render/frame-cutter.js";
import { drawPicture, type Picture } from "../render/picture.js";
import { armGauges } from "../timing/verdicts.js";
import { decoderOn } from "./edge-edits.js";
import { newEnvironment } from "./environment.js";
import { InvalidBurstWatch } from "./invalid-burst.js";
import type { Neighbour } from "./neighbours.js";
import { RunCollector } from "./run-collector.js";
import type { Board, Connection } from "./types.js";
import { WordBits } from "./word-bits.js";
import type { WordBuffer } from "./word-buffer.js";
import { withCorrections } from "./word-edits.js";
import { Decoding, WordStore } from "./word-store.js";

const FRAME_TIMES_KEPT = 1 << 14;

export interface SessionObservers {
  onWord?(value: number, flags: number, start: number, end: number): void;
  /** Gets the words too, but a run of data at once and after the model. It must take all of each run. */
  wordCopy?: Required<Pick<WordSink, "word" | "takeRun">>;
  onInstruction?(instruction: Instruction): void;
  onFraming?(part: Framing): void;
  /** The model holds the finished update during this call. */
  onFrame?(time: number): void;
}

/** One capture's way to chip state. It takes edges through `push`, a table through `takeRow`, or words as any sink does. */
export class Session implements WordSink {
  readonly env: Environment;
  readonly model: Model;
  readonly cutter: FrameCutter;
  readonly buffer: WordBuffer;
  readonly invalidBurst: InvalidBurstWatch;
  /** Other devices' selects that are watched. */
  neighbours: Neighbour[] = [];
  /** The latest pulse on the reset pin. */
  lastReset = { start: Number.NaN, end: Number.NaN };
  /** When updates were finished; in a long run, every second of the older ones is dropped. */
  frameTimes: number[] = [];
  readonly framing: WordSink["framing"];
  readonly wordBits = new WordBits();
  words = 0;
  private decoder: Decoder | undefined;
  private lastGlass: (() => Picture | undefined) | undefined;
  /** Left out where an observer wants each word as it comes. */
  private readonly collector: RunCollector | undefined;
  /** Violations that belong to the next word's instruction. */
  private readonly unlabelled: Span[] = [];

  constructor(
    readonly connection: Connection,
    readonly board: Board,
    readonly store: WordStore,
    readonly sampling: { period: number; uncertainty: number },
    private readonly observers: SessionObservers,
  ) {
    const { chip, bus } = connection;
    this.framing = observers.onFraming;
    this.cutter = new FrameCutter((time) => {
      if (this.frameTimes.push(time) > FRAME_TIMES_KEPT)
        this.frameTimes = this.frameTimes.filter((_, i) => i % 2 === 0);
      observers.onFrame?.(time);
    });
    const { onInstruction } = observers;
    const { buffer, events } = store.keep(connection, new Decoding());
    this.buffer = buffer;
    this.env = { ...newEnvironment(chip, connection, board, sampling.uncertainty, this.cutter, onInstruction), events };
    const { gauges } = this.env;
    armGauges(chip.buses[bus.id]?.limits ?? [], gauges, chip.supplies, board.vdd, chip.commands.normal);
    for (const gauge of Object.values(gauges)) gauge.onExample = (span) => this.mark(span);
    this.model = chip.create(this.env);
    this.collector = observers.onWord ? undefined : new RunCollector(this);
    this.invalidBurst = new InvalidBurstWatch(this.model, sampling.period);
  }

  /** The first edges; none where the capture holds only words. */
  get prefix(): EdgeBatch {
    return this.store.prefix.edges;
  }

  /** What the panel shows now. Once the capture has ended, it is drawn only once. */
  get glass(): Picture | undefined {
    return this.lastGlass?.() ?? drawPicture(this.model, "glass");
  }

  begin(): void {
    if (this.board.fromPowerOn) this.model.powerOn(this.prefix.count ? this.prefix.times[0] : 0);
  }

  private newDecoder(): Decoder {
    const { connection, prefix, env, sampling } = this;
    const sink = withCorrections(connection, this.model, this.collector ?? this);
    return decoderOn(connection, { ...env, period: sampling.period, prefix, sink });
  }

  takeRow(row: TableRow): void {
    this.decoder ??= this.newDecoder();
    this.decoder.takeRow?.(row);
    this.collector?.flush();
  }

  push(batch: EdgeBatch): void {
    this.decoder ??= this.newDecoder();
    this.decoder.push(batch);
    this.collector?.flush();
    for (const neighbour of this.neighbours) neighbour.push(batch);
  }

  /** A live bus has gone quiet, so nothing should wait for the next edge. */
  pause(): void {
    this.decoder?.flush?.();
    this.collector?.flush();
    this.model.pause();
  }

  finish(time: number): void {
    this.decoder?.finish();
    this.collector?.flush();
    this.model.finish(time);
    this.cutter.cut();
    this.lastGlass = once(() => drawPicture(this.model, "glass"));
  }

  /** What another chip makes of the same words, as far as they were kept. */
  replayOn(chip: Chip, end: number, onFrame?: (time: number, replay: Session) => void): Session {
    let isPlaying = true;
    const other: Session = new Session(
      { ...this.connection, chip },
      this.board,
      new WordStore(this.store.prefix),
      this.sampling,
      // The last update is half drawn if the words that were kept end inside it.
      { onFrame: (time) => isPlaying && onFrame?.(time, other) },
    );
    Object.assign(other.env.events, this.env.events);
    other.begin();
    this.buffer.play(other);
    isPlaying = false;
    other.finish(end);
    return other;
  }

  word(value: number, flags: number, start: number, end: number): void {
    this.words++;
    this.wordBits.add(value, flags, start);
    this.buffer.word(value, flags, start, end);
    this.observers.wordCopy?.word(value, flags, start, end);
    this.observers.onWord?.(value, flags, start, end);
    this.model.word(value, flags, start, end);
    this.invalidBurst.word(value, flags, start, end);
    if (this.unlabelled.length) for (const span of this.unlabelled.splice(0)) span.during = this.model.currentLabel;
  }

  takesRunAfter(end: number): boolean {
    return this.model.takesRunAfter(end);
  }

  takeRun(words: WordColumns, from: number, to: number): number {
    const end = this.model.takeRun(words, from, to);
    if (end === from) return from;
    this.words += end - from;
    this.wordBits.addRun(words, from, end);
    this.buffer.takeRun(words, from, end);
    this.observers.wordCopy?.takeRun(words, from, end);
    this.invalidBurst.run(end - from, words.starts[end - 1], words.ends[end - 1]);
    return end;
  }

  takeReadPlan(): ReadPlan | undefined {
    return this.model.takeReadPlan();
  }

  reset(time: number): void {
    this.lastReset = { start: time, end: Number.NaN };
    this.buffer.reset(time);
    this.model.reset(time);
  }

  release(time: number): void {
    this.lastReset.end = time;
    this.buffer.release(time);
    this.model.release(time);
  }

  endTransfer(time: number): void {
    this.buffer.endTransfer(time);
    this.model.endTransfer(time);
  }

  busyPin(isHigh: boolean, time: number): void {
    this.buffer.busyPin(isHigh, time);
    this.model.busyPin(isHigh, time);
  }

  private mark(span: Span): void {
    this.collector?.flush();
    span.during = this.model.currentLabel;
    // What starts at or before the last word, as a hold or an execution time does, belongs to that word.
    if (!(span.start <= this.model.end)) this.unlabelled.push(span);
  }
}
