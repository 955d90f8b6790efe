import type { Span } from "../../decoders/gauge.js";
import type { Decoder, Framing, ReadPlan, WordSink } from "../../decoders/types.js";
import type { EdgeBatch } from "../capture/types.js";
import type { Model } from "../engine/model.js";
import type { Chip, Host, Instruction } from "../engine/types.js";
import { FrameCutter } from "../render/frame-cutter.js";
import { armGauges } from "../timing/verdicts.js";
import { DerailmentWatch } from "./derailment.js";
import { newHost } from "./host.js";
import type { Neighbour } from "./neighbours.js";
import { rehearse } from "./rehearse.js";
import { Tape } from "./tape.js";
import type { Board, Reading } from "./types.js";

/** Enough for a frame of a TFT, so that other chips that fit can be held to the same traffic. */
const ENTRIES_KEPT = 1 << 18;
const FRAME_TIMES_KEPT = 1 << 14;

export interface SessionObservers {
  onWord?(value: number, flags: number, start: number, end: number): void;
  onInstruction?(instruction: Instruction): void;
  onFraming?(part: Framing): void;
  /** The model holds the finished update during this call. */
  onFrame?(time: number): void;
}

/** One capture's way from edges to chip state. */
export class Session implements WordSink {
  readonly host: Host;
  readonly model: Model;
  readonly cutter: FrameCutter;
  readonly tape = new Tape(ENTRIES_KEPT);
  readonly derailment: DerailmentWatch;
  /** Other devices' selects that are watched. */
  neighbours: Neighbour[] = [];
  /** The latest pulse on the reset pin. */
  lastReset = { start: Number.NaN, end: Number.NaN };
  /** When updates were finished; in a long run, every second of the older ones is dropped. */
  frameTimes: number[] = [];
  readonly framing: WordSink["framing"];
  words = 0;
  private readonly decoder: Decoder;
  /** Violations whose instruction is not known until the next word. */
  private unlabelled: Span[] = [];

  constructor(
    readonly reading: Reading,
    readonly board: Board,
    readonly lead: EdgeBatch,
    readonly sampling: { period: number; uncertainty: number },
    private observers: SessionObservers,
  ) {
    const { chip, bus, masks, options } = reading;
    this.framing = observers.onFraming;
    this.cutter = new FrameCutter((time) => {
      if (this.frameTimes.push(time) > FRAME_TIMES_KEPT)
        this.frameTimes = this.frameTimes.filter((_, i) => i % 2 === 0);
      this.observers.onFrame?.(time);
    });
    const onInstruction = observers.onInstruction && ((each: Instruction) => this.observers.onInstruction?.(each));
    this.host = newHost(chip, reading, board, sampling.uncertainty, this.cutter, onInstruction);
    const { gauges, events } = this.host;
    armGauges(chip.buses[bus.id]?.limits ?? [], gauges, chip.supplies, board.vdd, chip.commands.normal);
    for (const gauge of Object.values(gauges)) gauge.onExample = (span) => this.mark(span);
    this.model = chip.create(this.host);
    this.derailment = new DerailmentWatch(this.model, sampling.period);
    this.decoder = bus.create({ masks, options, period: sampling.period, lead, sink: this, gauges, events });
  }

  begin(): void {
    if (this.board.fromPowerOn) this.model.powerOn(this.lead.count ? this.lead.times[0] : 0);
  }

  push(batch: EdgeBatch): void {
    this.decoder.push(batch);
    for (const neighbour of this.neighbours) neighbour.push(batch);
  }

  finish(time: number): void {
    this.decoder.finish();
    this.model.finish(time);
    this.label(Infinity);
    this.cutter.cut();
  }

  /** What `read` makes of the session as if it were finished now. No observer hears of it, and decoding can go on. */
  asIfFinished<T>(time: number, read: () => T): T {
    return rehearse(this, [this.reading, this.reading.chip, this.board, this.lead], () => {
      this.observers = {};
      this.finish(time);
      return read();
    });
  }

  /** What another chip makes of the same words, as far as they were kept. */
  heardBy(chip: Chip, end: number): Session {
    const other = new Session({ ...this.reading, chip }, this.board, this.lead, this.sampling, {});
    Object.assign(other.host.events, this.host.events);
    other.begin();
    this.tape.play(other);
    other.model.finish(end);
    other.cutter.cut();
    return other;
  }

  word(value: number, flags: number, start: number, end: number): void {
    this.words++;
    this.tape.word(value, flags, start, end);
    this.observers.onWord?.(value, flags, start, end);
    this.model.word(value, flags, start, end);
    this.derailment.word(value, flags, start, end);
    if (this.unlabelled.length) this.label(Infinity);
  }

  takeReadPlan(): ReadPlan | undefined {
    return this.model.takeReadPlan();
  }

  reset(time: number): void {
    this.lastReset = { start: time, end: Number.NaN };
    this.tape.reset(time);
    this.model.reset(time);
  }

  release(time: number): void {
    this.lastReset.end = time;
    this.tape.release(time);
    this.model.release(time);
  }

  endTransfer(time: number): void {
    this.tape.endTransfer(time);
    this.model.endTransfer(time);
  }

  busyPin(isHigh: boolean, time: number): void {
    this.tape.busyPin(isHigh, time);
    this.model.busyPin(isHigh, time);
  }

  private mark(span: Span): void {
    this.unlabelled.push(span);
    // What starts at or before the last word, as a hold or an execution time does, belongs to that word.
    this.label(this.model.end);
  }

  private label(upTo: number): void {
    for (const span of this.unlabelled) if (span.start <= upTo) span.during = this.model.currentLabel;
    this.unlabelled = this.unlabelled.filter((span) => span.during === undefined);
  }
}
