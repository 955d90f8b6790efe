import { InputError } from "../base/errors.js";
import { type Finding, isFault } from "../base/findings.js";
import type { CaptureFile, Gunzip } from "../capture/types.js";
import type { Options } from "../options/options.js";
import { combined, type Observers, type Outcome, run } from "../pipeline/run.js";
import { type Orientation, oriented, resolved } from "../render/orientation.js";
import { drawPicture, type Picture } from "../render/picture.js";
import type { Report } from "../report/report.js";
import type { TimingResult } from "../timing/verdicts.js";
import { BusRecord } from "./bus-record.js";
import {
  alignInstructions,
  INSTRUCTIONS_COMPARED,
  type InstructionChange,
  InstructionStream,
  type WaitChange,
} from "./instructions.js";
import { comparableImage, differingPixels, type PixelDifference } from "./pictures.js";
import { type WireChange, wireChanges } from "./wires.js";
import { doubtsAbout } from "./wiring.js";

export interface Comparison {
  schema: 1;
  /** No instruction, wire, setting, pixel, finding or timing failure differs, and there is no doubt. Margins and waits may. */
  same: boolean;
  /** Why the two cannot be called the same, whatever else agrees. */
  doubts: string[];
  instructions: InstructionChange[];
  /** A capture had more instructions than are aligned. */
  instructionsCapped: boolean;
  waits: WaitChange[];
  /** What the instructions do not show. Not in comparisons saved by earlier versions. */
  wires?: WireChange[];
  /** The errors and warnings that only that capture has. */
  findings: { good: Finding[]; bad: Finding[] };
  /** As the captures end; null is unknown. */
  settings: { key: string; label: string; good: string | null; bad: string | null }[];
  /** Rules whose verdict changed, or whose worst value moved by more than the captures' uncertainty. */
  timing: { good: TimingResult; bad: TimingResult }[];
  pixels: PixelDifference | null;
  good: Report;
  bad: Report;
}

interface Compared {
  comparison: Comparison;
  /** The last pictures, turned alike. */
  pictures: (Picture | undefined)[];
}

/** A capture with what a comparison needs of it. */
export interface Side extends Outcome {
  stream: InstructionStream;
  record: BusRecord;
}

export async function readSide(
  files: CaptureFile[],
  options: Options,
  gunzip: Gunzip,
  observers: Observers = {},
): Promise<Side> {
  const [stream, record] = [new InstructionStream(), new BusRecord()];
  const all = combined(observers, record.observers, { onInstruction: (each) => stream.add(each) });
  return { ...(await run(files, options, gunzip, all)), stream, record };
}

async function read(name: string, files: CaptureFile[], options: Options, gunzip: Gunzip, observers: Observers) {
  try {
    const side = await readSide(files, options, gunzip, observers);
    if (side.fault) throw side.fault;
    return side;
  } catch (fault) {
    throw fault instanceof InputError ? new InputError(`In the ${name} capture: ${fault.message}`) : fault;
  }
}

/**
 * The working capture says which chip it is; the dead one may be too garbled to. A chip that is given is judged more
 * strictly than one that is detected, so it is forced on the bad capture only where detection disagrees.
 */
async function readAs(chip: string, files: CaptureFile[], options: Options, gunzip: Gunzip, observers: Observers) {
  const canReread = files.every(({ size }) => size !== undefined);
  let agrees = false;
  const check: Observers = {
    onConnection(connection) {
      agrees = connection.chip === chip;
      if (!agrees) throw new InputError("It is another chip's.");
    },
  };
  try {
    if (options.chip === undefined && canReread)
      return await read("bad", files, options, gunzip, combined(check, observers));
  } catch (fault) {
    if (agrees || !(fault instanceof InputError)) throw fault;
  }
  return read("bad", files, { ...options, chip: options.chip ?? chip }, gunzip, observers);
}

/** The errors and warnings of one report that the other has not. */
function findingsOnlyIn(report: Report, other: Report): Finding[] {
  return report.findings.filter(isFault).filter(({ code }) => !other.findings.some((each) => each.code === code));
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
  orientation: Orientation = {},
): Promise<Compared> {
  const good = await read("good", goodFiles, options, gunzip, observers[0]);
  return compareSides(good, await readAs(good.report.chip, badFiles, options, gunzip, observers[1]), orientation);
}

/** Both must have been decoded as the same chip. */
export function compareSides(good: Side, bad: Side, orientation: Orientation): Compared {
  const { chip } = good.report;
  // Both are of one display, though the bad traffic alone might suggest another panel.
  const { panel } = (chip === "none" ? bad : good).model;
  const drawn = [drawPicture(good.model, "glass"), drawPicture(bad.model, "glass", false, panel)];
  const turn = resolved(drawn[0] ?? {}, orientation);
  const pictures = drawn.map((picture) => picture && oriented(picture, turn));
  const { instructions, waits } = alignInstructions(good.stream.kept, bad.stream.kept);
  const doubts = [
    ...doubtsAbout(good.report, bad.report),
    ...(good.stream.rest === bad.stream.rest
      ? []
      : [`The instructions differ after the first ${INSTRUCTIONS_COMPARED}.`]),
  ];
  const findings = { good: findingsOnlyIn(good.report, bad.report), bad: findingsOnlyIn(bad.report, good.report) };
  const settings = good.report.settings.flatMap(({ key, label, value, text }, i) => {
    const other = bad.report.settings[i];
    // Two values can have one meaning.
    const textOf = (raw: number | null, words: string | null) => (text === other.text ? `${words} (${raw})` : words);
    return value === other.value
      ? []
      : [{ key, label, good: textOf(value, text), bad: textOf(other.value, other.text) }];
  });
  const timing = good.report.timing.flatMap((row) => {
    const other = bad.report.timing.find(
      ({ rule, symbol, bound }) => rule === row.rule && symbol === row.symbol && bound === row.bound,
    );
    return other && hasMoved(row, other) ? [{ good: row, bad: other }] : [];
  });
  const pixels =
    pictures[0] && pictures[1] ? differingPixels(comparableImage(pictures[0]), comparableImage(pictures[1])) : null;
  const failsDiffer = timing.some((pair) => (pair.good.verdict === "fail") !== (pair.bad.verdict === "fail"));
  const wires = wireChanges(good, bad, instructions.length > 0);
  const differences = [doubts, instructions, wires, settings, findings.good, findings.bad].flat();
  const comparison: Comparison = {
    schema: 1,
    same: !differences.length && !pixels && !failsDiffer,
    doubts,
    instructions,
    instructionsCapped: [good, bad].some((side) => side.stream.kept.length === INSTRUCTIONS_COMPARED),
    waits,
    wires,
    settings,
    findings,
    timing,
    pixels,
    good: good.report,
    bad: bad.report,
  };
  return { comparison, pictures };
}
