import { InputError } from "../base/errors.js";
import type { CaptureFile, Gunzip } from "../capture/types.js";
import type { Instruction } from "../engine/types.js";
import type { Options } from "../options/options.js";
import { type Observers, run } from "../pipeline/run.js";
import { type Image, renderImage } from "../render/image.js";
import { drawPicture } from "../render/picture.js";
import type { Report } from "../report/report.js";
import type { TimingResult } from "../timing/verdicts.js";
import { alignInstructions, INSTRUCTIONS_COMPARED, type InstructionChange, isComparable } from "./instructions.js";
import { differingPixels, type PixelDifference } from "./pictures.js";

export interface Comparison {
  schema: 1;
  /** No instruction, setting, pixel or timing failure differs. Margins may. */
  same: boolean;
  instructions: InstructionChange[];
  /** A capture had more instructions than are aligned. */
  instructionsCapped: boolean;
  /** As the captures end; null is unknown. */
  settings: { key: string; label: string; good: string | null; bad: string | null }[];
  /** Rules whose verdict changed, or whose worst value moved by more than the captures' uncertainty. */
  timing: { good: TimingResult; bad: TimingResult }[];
  pixels: PixelDifference | null;
  good: Report;
  bad: Report;
}

async function read(side: string, files: CaptureFile[], options: Options, gunzip: Gunzip, observers: Observers) {
  const instructions: Instruction[] = [];
  const onInstruction = (each: Instruction) => {
    observers.onInstruction?.(each);
    if (isComparable(each) && instructions.length < INSTRUCTIONS_COMPARED) instructions.push(each);
  };
  try {
    const { report, model, fault } = await run(files, options, gunzip, { ...observers, onInstruction });
    if (fault) throw fault;
    const glass = drawPicture(model, "glass");
    return { report, instructions, image: glass && renderImage(glass, "plain") };
  } catch (fault) {
    throw fault instanceof InputError ? new InputError(`In the ${side} capture: ${fault.message}`) : fault;
  }
}

function hasMoved(good: TimingResult, bad: TimingResult): boolean {
  if (good.verdict !== bad.verdict) return true;
  if (good.worstNs === null || bad.worstNs === null) return false;
  return (
    Math.abs(good.worstNs - bad.worstNs) >
    Math.max((good.uncertaintyNs ?? 0) + (bad.uncertaintyNs ?? 0), Math.abs(good.worstNs) / 20)
  );
}

export async function compareFiles(
  goodFiles: CaptureFile[],
  badFiles: CaptureFile[],
  options: Options,
  gunzip: Gunzip,
  observers: [Observers, Observers] = [{}, {}],
): Promise<{ comparison: Comparison; images: (Image | undefined)[] }> {
  const good = await read("good", goodFiles, options, gunzip, observers[0]);
  // The working capture says which chip it is; the dead one may be too garbled to.
  const { chip, panel } = good.report;
  const bad = await read(
    "bad",
    badFiles,
    { ...options, chip, panel: options.panel ?? panel ?? undefined },
    gunzip,
    observers[1],
  );
  const instructions = alignInstructions(good.instructions, bad.instructions);
  const settings = good.report.settings.flatMap(({ key, label, value, text }, i) => {
    const other = bad.report.settings[i];
    return value === other.value ? [] : [{ key, label, good: text, bad: other.text }];
  });
  const timing = good.report.timing.flatMap((row) => {
    const other = bad.report.timing.find(({ rule, symbol }) => rule === row.rule && symbol === row.symbol);
    return other && hasMoved(row, other) ? [{ good: row, bad: other }] : [];
  });
  const pixels = good.image && bad.image ? differingPixels(good.image, bad.image) : null;
  const failsDiffer = timing.some((pair) => (pair.good.verdict === "fail") !== (pair.bad.verdict === "fail"));
  const comparison: Comparison = {
    schema: 1,
    same: !instructions.length && !settings.length && !pixels && !failsDiffer,
    instructions,
    instructionsCapped: [good, bad].some((side) => side.instructions.length === INSTRUCTIONS_COMPARED),
    settings,
    timing,
    pixels,
    good: good.report,
    bad: bad.report,
  };
  return { comparison, images: [good.image, bad.image] };
}
