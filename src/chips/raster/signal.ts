import { Counter } from "../../../decoders/events.js";
import { ENABLE, HSYNC, VSYNC } from "../../../decoders/raster/pins.js";
import { mean, median, steps } from "../../base/numbers.js";
import { SECOND } from "../../base/units.js";
import { HERTZ, LEVEL } from "../../engine/direct-model.js";
import type { SettingSpec } from "../../engine/settings.js";
import type { Environment } from "../../engine/types.js";
import type { Frame } from "./frame.js";

export const RASTER_SETTINGS = {
  WIDTH: { label: "width" },
  HEIGHT: { label: "height" },
  CLOCK: { label: "dot clock", show: HERTZ },
  LINE_RATE: { label: "line rate", show: HERTZ },
  FRAME_RATE: { label: "frame rate", show: HERTZ },
  H_TOTAL: { label: "clocks in a line" },
  H_SYNC: { label: "line sync, in clocks" },
  H_BACK: { label: "horizontal back porch" },
  H_FRONT: { label: "horizontal front porch" },
  V_TOTAL: { label: "lines in a frame" },
  V_SYNC: { label: "frame sync, in lines" },
  V_BACK: { label: "vertical back porch" },
  V_FRONT: { label: "vertical front porch" },
  H_LEVEL: { label: "line sync", show: LEVEL },
  V_LEVEL: { label: "frame sync", show: LEVEL },
  EDGE: { label: "data is read at", show: ["the falling clock edge", "the rising clock edge"] },
} satisfies Record<string, SettingSpec>;

/** Lines or frames of another length than the usual one. */
export class Oddities extends Counter {
  usual = 0;
  firstLength = 0;

  note(length: number, usual: number, time: number): void {
    if (!this.count) [this.firstLength, this.usual] = [length, usual];
    this.add(time);
  }
}

/** The latest pulse of a sync, and how long it was from its end to the picture. */
class Pulse {
  start = Number.NaN;
  end = Number.NaN;
  width = Number.NaN;
  backPorch = Number.NaN;
  private isBeforePicture = false;

  move(isActive: boolean, time: number): void {
    if (isActive) this.start = time;
    else [this.end, this.width, this.isBeforePicture] = [time, time - this.start, true];
  }

  enable(time: number): void {
    if (this.isBeforePicture) this.backPorch = time - this.end;
    this.isBeforePicture = false;
  }
}

/** The mean of the values that are within 2% of their median. */
function usualMean(values: number[]): number {
  const usual = median(values);
  return mean(values.filter((value) => Math.abs(value - usual) <= usual / 50));
}

/** The timing of a raster, as a panel's datasheet lists it. */
export class Signal {
  readonly oddLines = new Oddities();
  readonly oddFrames = new Oddities();
  frames = 0;
  private readonly line = new Pulse();
  private readonly field = new Pulse();
  private lastHeight = 0;

  constructor(private readonly env: Environment) {}

  get hasFrameSync(): boolean {
    return !Number.isNaN(this.field.start);
  }

  control(begun: number, ended: number, time: number): void {
    if ((begun | ended) & HSYNC) this.line.move((begun & HSYNC) !== 0, time);
    if ((begun | ended) & VSYNC) this.field.move((begun & VSYNC) !== 0, time);
    if (begun & ENABLE) for (const pulse of [this.line, this.field]) pulse.enable(time);
  }

  frame({ lines, width }: Frame, isWhole: boolean): void {
    for (const { length, start } of lines) if (length !== width) this.oddLines.note(length, width, start);
    if (!isWhole) return;
    // The two fields of interlaced video differ by a line, and a separator's frame sync jitters by another.
    const slack = this.env.bus === "video" ? 2 : 0;
    if (this.frames++ > 0 && Math.abs(lines.length - this.lastHeight) > slack)
      this.oddFrames.note(lines.length, this.lastHeight, lines[0].start);
    this.lastHeight = lines.length;
  }

  /** `next` is when the frame after this one began; NaN if it has not. */
  figures({ lines, width }: Frame, next: number): Partial<Record<keyof typeof RASTER_SETTINGS, number | boolean>> {
    const { line, field, env } = this;
    const usual = lines.filter(({ length }) => length === width);
    const clock = usualMean(usual.map(({ start, end }) => (end - start) / (width - 1)));
    const period = usualMean(steps(lines.map(({ start }) => start)));
    const frame = next - lines[0].start;
    const [across, down] = [Math.round(period / clock), Math.round(frame / period)];
    const [hSync, vSync] = [Math.round(line.width / clock), Math.round(field.width / period)];
    // The first dot is latched up to a clock after the porch ends, and the first line begins part of a line after its own.
    const [hBack, vBack] = [Math.floor(line.backPorch / clock), Math.floor(field.backPorch / period)];
    const { activeHigh } = env.events;
    return {
      CLOCK: SECOND / clock,
      LINE_RATE: SECOND / period,
      FRAME_RATE: SECOND / frame,
      H_TOTAL: across,
      H_SYNC: hSync,
      H_BACK: hBack,
      H_FRONT: across - width - hSync - hBack,
      V_TOTAL: down,
      V_SYNC: vSync,
      V_BACK: vBack,
      V_FRONT: down - lines.length - vSync - vBack,
      H_LEVEL: Number.isNaN(line.start) ? undefined : activeHigh.hsync,
      V_LEVEL: this.hasFrameSync ? activeHigh.vsync : undefined,
      EDGE: activeHigh.scl,
    };
  }
}
