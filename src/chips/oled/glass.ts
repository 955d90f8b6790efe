import { sum, upTo } from "../../base/numbers.js";
import { linesText, parseLines } from "../../engine/panel.js";
import { NONE } from "../../engine/screen.js";
import { unmetNeeds } from "../../engine/settings.js";
import type { DotPanel, DotPanelSpec, PanelGuess, Size } from "../../engine/types.js";
import type { OledModel } from "./model.js";

// The glass that the traffic suits. A driver that fills a rectangle of RAM and no more has glass of that size, or has
// a fault that leaves the rest unwritten; so the rectangle counts only where something else speaks for it.

/** A host's buffer cuts I2C writes short at 32 bytes or fewer; no module is narrower than this. */
const NARROWEST = 48;
/** How far from the middle of RAM a driver puts glass that is meant to be centred. */
const OFF_CENTRE = 4;

/** One direction of the glass: the RAM behind each of the chip's lines, and the part of that RAM that was written. */
class Axis {
  readonly driven: number[];
  readonly written: number[];

  constructor(
    private readonly count: number,
    private readonly behind: (line: number) => number,
    readonly first = 0,
    private readonly last = -1,
  ) {
    this.driven = upTo(count).filter((line) => behind(line) !== NONE);
    this.written = this.driven.filter((line) => behind(line) >= first && behind(line) <= last);
  }

  get isFull(): boolean {
    return this.written.length === this.driven.length;
  }

  get isCentred(): boolean {
    return this.first > OFF_CENTRE && Math.abs(this.count - 1 - this.last - this.first) <= OFF_CENTRE;
  }

  /** Neighbouring lines, which may run on from the last line to the first, in the order that RAM lies behind them. */
  upright(lines: readonly number[]): number[] {
    const rising = sorted(lines);
    const gap = rising.findIndex((line, i) => i > 0 && line > rising[i - 1] + 1);
    const run = gap < 0 ? rising : [...rising.slice(gap), ...rising.slice(0, gap)];
    const trend = sum(run.slice(1).map((line, i) => Math.sign(this.behind(line) - this.behind(run[i]))));
    return trend < 0 ? run.reverse() : run;
  }
}

type Lines = Pick<DotPanel, "seg" | "com">;

/** The glass in the chip's own terms, in which `seg` lists SEG lines even where those run along RAM's rows. */
export class GlassGuess {
  private readonly seg: Axis;
  private readonly com: Axis;
  private readonly presets: [name: string, lines: Lines][];

  constructor(private readonly model: OledModel) {
    const { left, right, top, bottom } = model.written ?? {};
    const { seg, com } = this.turned({
      seg: new Axis(model.width, (line) => model.column(line), left, right),
      com: new Axis(model.height, (line) => model.row(line), top, bottom),
    });
    [this.seg, this.com] = [seg, com];
    this.presets = Object.entries(model.chip.panels ?? {}).map(([name, spec]) => [
      name,
      this.turned({ seg: parseLines("seg", spec.seg), com: parseLines("com", spec.com) }),
    ]);
  }

  /** The likeliest glass. */
  get likely(): PanelGuess {
    const { seg, com } = this;
    return this.mounted(
      this.isWrittenGlass ? { seg: seg.written, com: com.written } : { seg: this.presets[0][1].seg, com: com.driven },
    );
  }

  /** Glass of this size, if what is written or driven has it. */
  sized(size: Size): PanelGuess {
    const wanted = this.turned({ seg: size.width, com: size.height });
    // Pages and column addresses round a size up, so the last few lines that are written may not be there.
    const pick = (axis: Axis, count: number, others: number[]) =>
      [axis.written, others].find(({ length }) => length >= count && length < count + 8);
    const seg = pick(this.seg, wanted.seg, this.presets[0][1].seg);
    const com = pick(this.com, wanted.com, this.com.driven);
    if (!seg || !com) return undefined;
    return this.mounted({
      seg: this.seg.upright(seg).slice(0, wanted.seg),
      com: this.com.upright(com).slice(0, wanted.com),
    });
  }

  private get isWrittenGlass(): boolean {
    const { model, seg, com } = this;
    const { DON, OFFSET, START } = model.settings;
    if (!DON.everSent || seg.written.length < NARROWEST || !com.written.length || !model.isWrittenSolid) return false;
    const isNarrow = seg.written.length < this.presets[0][1].seg.length;
    const isScanReduced = com.driven.length < model.comLines;
    // Where one module is the rule, wider lines only clear the columns beside it, and shifted ones miss it.
    if (com.isFull) return isNarrow ? seg.first > 0 || isScanReduced : !model.design.hasUsualMounting;
    // Rows are scanned and never written. That is a fault, unless the driver has placed the rest with care.
    const isCentred = (seg.isCentred && isScanReduced) || (com.isCentred && seg.isFull);
    const isPreset = this.presets.some(
      ([, lines]) => same(sorted(lines.seg), seg.written) && same(sorted(lines.com), com.written),
    );
    return isCentred || OFFSET.value > 0 || START.value > 0 || (isNarrow && isPreset && !model.design.hasUsualMounting);
  }

  /** The lines in the order that the glass has them, or the preset that has them so. */
  private mounted(lines: Lines): PanelGuess {
    const upright = { seg: this.seg.upright(lines.seg), com: this.com.upright(lines.com) };
    const { ADC, SCAN } = this.model.settings;
    const falling = (each: number[], isFalling: number) => (isFalling ? each : [...each].reverse());
    const usual = this.model.design.hasUsualMounting
      ? { seg: falling(upright.seg, ADC.value), com: falling(upright.com, SCAN.value) }
      : upright;
    const preset = this.presets.find(
      ([name, { seg, com }]) => same(seg, usual.seg) && same(com, usual.com) && this.suits(name),
    );
    return preset?.[0] ?? this.spec(ADC.value === SCAN.value ? usual : upright);
  }

  private suits(preset: string): boolean {
    const { chip, settings } = this.model;
    return unmetNeeds(settings, chip.panels?.[preset].needs).length === 0;
  }

  private spec(lines: Lines): DotPanelSpec {
    const { seg, com } = this.turned(lines);
    return { seg: linesText(seg), com: linesText(com) };
  }

  private turned<T>({ seg, com }: { seg: T; com: T }): { seg: T; com: T } {
    return this.model.design.isTurned ? { seg: com, com: seg } : { seg, com };
  }
}

const sorted = (lines: readonly number[]) => lines.toSorted((a, b) => a - b);
const same = (a: readonly number[], b: readonly number[]) =>
  a.length === b.length && a.every((line, i) => line === b[i]);
