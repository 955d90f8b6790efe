import { type Finding, finding } from "../base/findings.js";
import { LOOKS } from "../base/looks.js";
import { steps, sum, upTo } from "../base/numbers.js";
import { SYMPTOM_WORDS } from "../base/symptoms.js";
import { listed } from "../base/text.js";
import { moment } from "../base/units.js";
import { misfitOnSold, soldElsewhere } from "./catalogue.js";
import { swapRedAndBlue } from "./colour.js";
import type { Model } from "./model.js";
import { offPanel } from "./off-panel.js";
import { directedAs, linesText } from "./panel.js";
import { blankPicture, isOneBlock, isUniform, type Picture, type View, writtenArea } from "./picture.js";
import { type Axes, NONE, type Screen, UNKNOWN, WHITE } from "./screen.js";
import { isMirror, unmetNeeds } from "./settings.js";
import type { DotPanel, Size } from "./types.js";

/** A graphic controller's RAM, and how it drives the lines of the glass from it. */
export interface DotMemory extends Size {
  /** The part of RAM that is known to exist, where that is not all of it. */
  readonly extent?: Size;
  pixel(x: number, y: number): number;
  /** The index of the instruction that wrote it. */
  writer(x: number, y: number): number;
  /** When the word that wrote it was latched; NaN if none did. */
  writtenAt(x: number, y: number): number;
  /** How the firmware's own columns and rows lie in RAM, where they are not simply RAM's. */
  readonly axes?: Axes;
  /** What the glass holds, where that is not what RAM holds now. */
  shown?(x: number, y: number): number;
  /** The RAM column or row behind a SEG or COM line. With a panel whose wiring is known, pad order counts. */
  column(seg: number, panel?: DotPanel): number;
  row(com: number, panel?: DotPanel): number;
  /** A RAM pixel as it is driven, where that is not as it is stored. */
  tone?(pixel: number, y: number, panel: DotPanel): number;
}

const [RED, GREEN] = [0xff0000, 0x00ff00];

/** A matrix of pixels, whose SEG and COM lines show the columns and rows of RAM. */
export class DotScreen implements Screen {
  readonly hasText = false;

  constructor(
    private readonly model: Model<string, DotPanel>,
    readonly memory: DotMemory,
    readonly layout?: Screen["layout"],
  ) {}

  picture(view: View, withTimes = false, panel = this.model.panel): Picture {
    const { memory, model } = this;
    const { width, height } = memory.extent ?? memory;
    if (view === "ram") return this.draw(upTo(width), upTo(height), withTimes);
    const { columns, rows } = this.shownLines(panel);
    const picture = this.draw(columns, model.visibility.isDark ? rows.map(() => NONE) : rows, withTimes, panel);
    return { ...picture, upright: firmwareAxes(memory, columns, rows, model.env.isPanelGiven) };
  }

  findings(last: Picture): (Finding | undefined)[] {
    const { panel } = this.model;
    const away = offPanel(this.model, last, this.hiddenPixels(panel), {
      message: `Pixels are drawn where the ${panel.name} panel does not show them.`,
      unit: "drawn pixel",
      fix: "Check the start line, the mirroring and the driver's offsets, which may be meant for a different module. If you have a different panel, give --panel.",
    });
    return [
      away,
      this.wrongSetting(panel),
      this.wrongColours(panel),
      isUniform(last) ? undefined : this.mirrored(panel),
    ];
  }

  unsoldPanel(last: Picture): Finding | undefined {
    const { chip, panel, usage } = this.model;
    const { left, top, right, bottom } = writtenArea(last);
    const lines = { seg: panel.seg.slice(left, right + 1), com: panel.com.slice(top, bottom + 1) };
    const sold = isOneBlock(last) ? soldElsewhere(chip, lines)?.panel : undefined;
    if (!sold) return undefined;
    const place = ({ seg, com }: typeof lines) => `SEG ${linesText(seg)} and COM ${linesText(com)}`;
    return finding("off-panel", "warning", usage.firstData, {
      message: `A ${lines.seg.length}x${lines.com.length} picture is drawn in a part of RAM that no module of that size shows.`,
      evidence: `It fills ${place(lines)}. The ${sold.name} module has ${place(sold)}.`,
      fix: "Check the driver's offsets for this rotation. If you have a different panel, give --panel.",
    });
  }

  get allLines(): DotPanel {
    const { memory, model } = this;
    const { seg, com, ...panel } = model.panel;
    const driven = (count: number, behind: (line: number) => number) =>
      upTo(count).filter((line) => behind(line) !== NONE);
    const columns = driven(memory.width, (line) => memory.column(line));
    const rows = driven(memory.height, (line) => memory.row(line));
    return { ...panel, seg: directedAs(seg, columns), com: directedAs(com, rows) };
  }

  get misfit(): string | undefined {
    const { chip, panel, env } = this.model;
    const { module, symptoms = [] } = (!env.isPanelGiven && misfitOnSold(chip, panel)) || {};
    const looks = listed(symptoms.map((symptom) => SYMPTOM_WORDS[symptom]));
    return module && `On the usual module of that size, ${module.panel.name}, the picture would be ${looks}.`;
  }

  get isHalfDrawn(): boolean {
    const { columns, rows } = this.shownLines(this.model.panel);
    return rows.some((y) => y !== NONE && columns.every((x) => x === NONE || this.memory.writer(x, y) === NONE));
  }

  /** The RAM columns and rows that the panel shows, in its order. */
  shownLines(panel: DotPanel): { columns: number[]; rows: number[] } {
    return {
      columns: panel.seg.map((seg) => this.memory.column(seg, panel)),
      rows: panel.com.map((com) => this.memory.row(com, panel)),
    };
  }

  private draw(columns: number[], rows: number[], withTimes: boolean, panel?: DotPanel): Picture {
    const { memory } = this;
    const picture = blankPicture(columns.length, rows.length, this.model.chip.look, withTimes);
    const { pixels, writers, times } = picture;
    for (const [row, y] of rows.entries()) {
      let [stored, toned] = [NONE, 0];
      for (let column = 0, at = row * columns.length; column < columns.length && y !== NONE; column++, at++) {
        const x = columns[column];
        if (x === NONE) continue;
        const pixel = panel && memory.shown ? memory.shown(x, y) : memory.pixel(x, y);
        if (pixel !== stored) toned = panel && memory.tone ? memory.tone(pixel, y, panel) : pixel;
        stored = pixel;
        pixels[at] = toned;
        writers[at] = memory.writer(x, y);
        if (times) times[at] = memory.writtenAt(x, y);
      }
    }
    return picture;
  }

  /** Pixels unlike the background that lie in RAM which the panel does not show. */
  private hiddenPixels(panel: DotPanel): number {
    const { memory } = this;
    const { width, height } = memory.extent ?? memory;
    const lines = this.shownLines(panel);
    // Glass that folds RAM has rows past its end, and which part of RAM those show is the model's own affair.
    if (lines.rows.some((y) => y >= memory.height)) return 0;
    const [columns, rows] = [new Set(lines.columns), new Set(lines.rows)];
    const hiddenColumns = upTo(width).filter((x) => !columns.has(x));
    const counts = new Map<number, number>();
    for (let y = 0; y < height; y++) {
      for (const x of rows.has(y) ? hiddenColumns : [...hiddenColumns, ...columns]) {
        const pixel = x === NONE ? UNKNOWN : memory.pixel(x, y);
        if (pixel !== UNKNOWN) counts.set(pixel, (counts.get(pixel) ?? 0) + 1);
      }
    }
    const [, ...others] = [...counts.values()].sort((a, b) => b - a);
    return sum(others);
  }

  private wrongSetting(panel: DotPanel): Finding | undefined {
    const { settings, env } = this.model;
    const [wrong] = unmetNeeds(settings, panel.needs);
    if (!wrong) return undefined;
    const { setting, fits } = wrong;
    return finding("panel-mismatch", env.isPanelGiven ? "warning" : "info", setting.time, {
      message: `The ${setting.spec.label} setting is for a different panel than the ${panel.name}.`,
      evidence: `It is "${setting.text(settings)}" from ${moment(setting.time)}. On this panel the rows come out in the wrong order.`,
      fix: `Set ${setting.name} to ${fits}, or give the right --panel.`,
    });
  }

  /** Firmware may invert the picture on purpose, so this is never an error. */
  private wrongColours(panel: DotPanel): Finding | undefined {
    const { chip, env } = this.model;
    const red = this.memory.tone?.(RED, 0, panel) ?? RED;
    const isNegative = (red & GREEN) !== 0;
    const isSwapped = (isNegative ? red ^ WHITE : red) === swapRedAndBlue(RED);
    const isToned = LOOKS[chip.look].isColour && red !== WHITE && (isNegative || isSwapped);
    if (!env.isPanelGiven || !isToned) return undefined;
    const both = (negative: string, swapped: string) =>
      listed([...(isNegative ? [negative] : []), ...(isSwapped ? [swapped] : [])]);
    return finding("colour-mismatch", "warning", undefined, {
      message: `On the ${panel.name} panel ${both("the picture is a negative", "red and blue are swapped")}.`,
      evidence: `The firmware sets a different ${both("inversion", "colour order")} than this panel needs.`,
      fix: `If that is not intended, change the ${both("inversion", "colour order")}, or give the right --panel.`,
    });
  }

  private mirrored(panel: DotPanel): Finding | undefined {
    const { settings, env } = this.model;
    const { columns, rows } = this.shownLines(panel);
    const [across, down] = [direction(columns), direction(rows)];
    const isKnown = Object.values(settings).every(({ spec, known }) => known || !isMirror(spec));
    // A chip that mirrors its addresses stores the picture as mirrored, so the order of its RAM says nothing.
    if (across * down >= 0 || !isKnown || this.memory.axes) return undefined;
    return finding("panel-mismatch", env.isPanelGiven ? "warning" : "info", undefined, {
      message: `On the ${panel.name} panel the picture is mirrored ${across < 0 ? "left to right" : "top to bottom"}.`,
      evidence: `RAM runs ${across < 0 ? "right to left" : "bottom to top"} across the panel, but the other direction is not reversed.`,
      fix: `If that is not intended, change the ${across < 0 ? "column (ADC, remap)" : "row (SHL, scan)"} direction, or give the right --panel.`,
    });
  }
}

const drivenSteps = (lines: number[]) => steps(lines.filter((line) => line !== NONE));

/** +1 or -1 where the lines run one way, apart from one wrap; otherwise 0. */
function direction(lines: number[]): number {
  const taken = drivenSteps(lines);
  return [1, -1].find((step) => taken.length > 4 && taken.filter((each) => each !== step).length <= 2) ?? 0;
}

/** By most steps, since a scrolled picture wraps round once. */
const runsBackwards = (lines: number[]) => sum(drivenSteps(lines).map(Math.sign)) < 0;

function firmwareAxes({ axes }: DotMemory, columns: number[], rows: number[], isPanelGiven: boolean): Axes | undefined {
  const { transposed = false, flipX = false, flipY = false } = axes ?? {};
  const lie = { transposed, flipX: flipX !== runsBackwards(columns), flipY: flipY !== runsBackwards(rows) };
  const changes = Object.values(lie).filter(Boolean).length;
  // A module can be held any way up, but on the user's own glass a mirror image is a fault that must stay in sight.
  return changes === 0 || (isPanelGiven && changes % 2 === 1) ? undefined : lie;
}
