import type { Span } from "../../decoders/gauge.js";
import type { Decoder, Framing, ReadPlan, WordSink } from "../../decoders/types.js";
import type { EdgeBatch } from "../capture/types.js";
import type { Model } from "../engine/model.js";
import type { Host, Instruction } from "../engine/types.js";
import { FrameCutter } from "../render/frame-cutter.js";
import { armGauges } from "../timing/verdicts.js";
import { newHost } from "./host.js";
import type { Board, RawWord, Reading } from "./types.js";

/** Enough for a diagnosis to try other readings of the traffic. */
export const WORDS_KEPT = 3000;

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
  readonly firstWords: RawWord[] = [];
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
    private readonly observers: SessionObservers,
  ) {
    const { chip, bus, masks, options } = reading;
    this.framing = observers.onFraming;
    this.cutter = new FrameCutter((time) => observers.onFrame?.(time));
    this.host = {
      ...newHost(chip, reading, board, sampling.uncertainty),
      screen: this.cutter,
      onInstruction: observers.onInstruction,
    };
    const { gauges, events } = this.host;
    armGauges(chip.buses[bus.id]?.limits ?? [], gauges, chip.supplies, board.vdd);
    for (const gauge of Object.values(gauges)) gauge.onExample = (span) => this.mark(span);
    this.model = chip.create(this.host);
    this.decoder = bus.create({ masks, options, period: sampling.period, lead, sink: this, gauges, events });
  }

  begin(): void {
    if (this.board.fromPowerOn) this.model.powerOn(this.lead.count ? this.lead.times[0] : 0);
  }

  push(batch: EdgeBatch): void {
    this.decoder.push(batch);
  }

  finish(time: number): void {
    this.decoder.finish();
    this.model.finish(time);
    this.label(Infinity);
    this.cutter.cut();
  }

  word(value: number, flags: number, start: number, end: number): void {
    if (this.words++ < WORDS_KEPT) this.firstWords.push({ value, flags, start, end });
    this.observers.onWord?.(value, flags, start, end);
    this.model.word(value, flags, start, end);
    if (this.unlabelled.length) this.label(Infinity);
  }

  takeReadPlan(): ReadPlan | undefined {
    return this.model.takeReadPlan();
  }

  reset(time: number): void {
    this.model.reset(time);
  }

  release(time: number): void {
    this.model.release(time);
  }

  endTransfer(time: number): void {
    this.model.endTransfer(time);
  }

  busyPin(isHigh: boolean, time: number): void {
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
