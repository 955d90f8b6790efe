import type { EdgeBatch } from "../../src/capture/types.js";
import { dedicatedBus } from "../dedicated.js";
import { NEVER } from "../gauge.js";
import { allOf, gatherer } from "../masks.js";
import { EdgeDecoder } from "../serial.js";
import { DATA, type DecoderSetup } from "../types.js";
import { ALTERNATION, activeLowSyncs, ENABLE, HSYNC, PIXEL_ROLES, pixelReader, VSYNC } from "./pins.js";

/** Data that moves this late in a phase of the clock belongs to the edge that ends it, and is only skewed. */
const LATE = 3 / 4;
const MOVES_STUDIED = 2000;

/** The clock edge that is away from the changes of these lines; undefined if they never change beside a clock. */
export function quietEdge(
  { count, times, levels }: EdgeBatch,
  clock: number,
  data: number,
): "rise" | "fall" | undefined {
  const votes = { rise: 0, fall: 0 };
  let [edge, move] = [NEVER, NEVER];
  for (let i = 1; i < count && votes.rise + votes.fall < MOVES_STUDIED; i++) {
    const changed = levels[i] ^ levels[i - 1];
    if (changed & clock) {
      const isLate = move - edge > LATE * (times[i] - edge);
      if (move >= edge && edge !== NEVER) votes[((levels[i] & clock) !== 0) !== isLate ? "rise" : "fall"]++;
      edge = times[i];
    }
    if (changed & data) move = times[i];
  }
  return votes.rise + votes.fall === 0 ? undefined : votes.rise > votes.fall ? "rise" : "fall";
}

/** A data word for each clock, or for each that DE enables. */
class ClockedRaster extends EdgeDecoder {
  private readonly clock = this.setup.masks.scl ?? 0;
  private readonly enable = this.setup.masks.de ?? 0;
  private readonly pixel = pixelReader(this.setup.masks);
  private readonly activeLow = activeLowSyncs(this.setup);
  private readonly latchLevel: number;
  private readonly syncLines: number;
  private readonly syncs: (levels: number) => number;
  private enabled = 0;
  private lastLatch = NEVER;

  constructor(setup: DecoderSetup) {
    super(setup);
    const { masks, prefix, events } = setup;
    const { hsync = 0, vsync = 0, m = 0 } = masks;
    const edge = quietEdge(prefix, this.clock, allOf(PIXEL_ROLES.map((role) => masks[role])) | this.enable);
    events.activeHigh.scl = edge === "rise";
    this.latchLevel = edge === "rise" ? this.clock : 0;
    this.syncLines = hsync | vsync | m;
    this.syncs = gatherer([
      [hsync, HSYNC],
      [vsync, VSYNC],
      [m, ALTERNATION],
    ]);
  }

  protected override begin(levels: number, time: number): void {
    this.control(levels, time);
  }

  protected step(before: number, now: number, time: number): void {
    const changed = before ^ now;
    if (changed & this.clock && (now & this.clock) === this.latchLevel) this.latch(before, time);
    if (!(changed & this.syncLines)) return;
    const { masks, events } = this.setup;
    for (const role of ["hsync", "vsync", "m"] as const) if (changed & (masks[role] ?? 0)) events.rasterMoves[role]++;
    this.control(now, time);
  }

  private latch(levels: number, time: number): void {
    const { sink, gauges, events } = this.setup;
    gauges.clockCycle.add(this.lastLatch, time);
    events.latches.add(time);
    this.lastLatch = time;
    // DE counts only at the clock's edge, since some designs gate it with the clock.
    if ((levels & this.enable) !== this.enabled) {
      this.enabled = levels & this.enable;
      this.control(levels, time);
    }
    if (this.enabled === this.enable) sink.word(this.pixel(levels), DATA, time, time);
  }

  private control(levels: number, time: number): void {
    this.setup.sink.word(this.syncs(levels ^ this.activeLow) | (this.enabled ? ENABLE : 0), 0, time, time);
  }
}

export const raster = dedicatedBus({
  id: "raster",
  name: "raster with a dot clock",
  required: [["scl"], ["hsync", "de"], PIXEL_ROLES],
  optional: ["vsync", "m"],
  intervals: { clockCycle: [] },
  create: (setup) => new ClockedRaster(setup),
});
