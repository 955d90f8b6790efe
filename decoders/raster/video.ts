import { dedicatedBus } from "../dedicated.js";
import { NEVER } from "../gauge.js";
import { allOf } from "../masks.js";
import { EdgeDecoder } from "../serial.js";
import { DATA, type DecoderSetup } from "../types.js";
import { edgePlaces, findDots, LineLock, linePeriod } from "./dot-rate.js";
import { activeLowSyncs, HSYNC, PIXEL_ROLES, pixelReader, VSYNC } from "./pins.js";

/** A sync separator drops the line pulses of a whole frame sync. After more lines than that, the signal is gone. */
const MOST_LINES_UNSYNCED = 16;
/** On a composite sync, a pulse longer than this share of a line is part of the frame sync. */
const BROAD = 1 / 4;

/** Makes the dot clock that the signal lacks: a data word for each dot time, in lines that follow the sync. */
class VideoDecoder extends EdgeDecoder {
  private readonly hsync = this.setup.masks.hsync ?? 0;
  private readonly vsync = this.setup.masks.vsync ?? 0;
  private readonly pixel = pixelReader(this.setup.masks);
  private readonly activeLow = activeLowSyncs(this.setup);
  private readonly lock: LineLock;
  private readonly dots: number;
  private readonly middle: number;
  private lineStart = Infinity;
  /** The next dot of the line. */
  private dot = 0;
  private pulseStart = NEVER;
  private controls = 0;

  constructor(setup: DecoderSetup) {
    super(setup);
    const { prefix, masks, period: sample } = setup;
    const active = this.hsync & ~this.activeLow;
    const period = linePeriod(prefix, this.hsync, active, sample);
    const video = allOf(PIXEL_ROLES.map((role) => masks[role]));
    this.lock = new LineLock(period, sample);
    const places = edgePlaces(prefix, this.hsync, active, video, new LineLock(period, sample));
    ({ dots: this.dots, middle: this.middle } = period ? findDots(places, period, sample) : { dots: 0, middle: 0 });
  }

  protected override begin(levels: number, time: number): void {
    this.controls = (levels ^ this.activeLow) & this.vsync ? VSYNC : 0;
    this.setup.sink.word(this.controls, 0, time, time);
  }

  protected step(before: number, now: number, time: number): void {
    if (!this.dots) return;
    this.runUntil(time, this.pixel(before));
    const changed = before ^ now;
    const active = now ^ this.activeLow;
    if (changed & this.vsync) this.control(VSYNC, (active & this.vsync) !== 0, time);
    if (changed & active & this.hsync) this.beginPulse(time);
    else if (changed & this.hsync) {
      this.control(HSYNC, false, time);
      if (!this.vsync && this.pulseStart !== NEVER)
        this.control(VSYNC, time - this.pulseStart > BROAD * this.lock.period, time);
    }
  }

  private beginPulse(time: number): void {
    const { lock } = this;
    const wasLost = !(time - lock.start < MOST_LINES_UNSYNCED * lock.period);
    this.pulseStart = time;
    if (wasLost) lock.start = Number.NaN;
    const place = lock.sync(time);
    if (place === "moved") [this.lineStart, this.dot] = [time, 0];
    // The line may have begun already, if the sync is a little late.
    else if (place === "on time")
      this.lineStart = lock.start + Math.round((this.lineStart - lock.start) / lock.period) * lock.period;
  }

  private runUntil(time: number, pixel: number): void {
    const { dots, middle, lock } = this;
    const { sink, events } = this.setup;
    const dotTime = lock.period / dots;
    const end = Math.min(time, lock.start + MOST_LINES_UNSYNCED * lock.period);
    for (;;) {
      const at = this.lineStart + (this.dot + middle) * dotTime;
      if (!(at < end)) return;
      if (this.dot === 0) {
        events.latches.add(at);
        this.control(HSYNC, false, at);
        this.control(HSYNC, true, at);
      }
      sink.word(pixel, DATA, at, at);
      if (++this.dot < dots) continue;
      this.dot = 0;
      this.lineStart += lock.period;
    }
  }

  private control(line: number, isActive: boolean, time: number): void {
    const controls = isActive ? this.controls | line : this.controls & ~line;
    if (controls !== this.controls) this.setup.sink.word(controls, 0, time, time);
    this.controls = controls;
  }
}

export const video = dedicatedBus({
  id: "video",
  name: "video with no dot clock",
  required: [["hsync"], PIXEL_ROLES],
  optional: ["vsync"],
  create: (setup) => new VideoDecoder(setup),
});
