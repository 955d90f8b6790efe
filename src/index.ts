import { DATA, READ } from "../decoders/types.js";
import { InputError } from "./base/errors.js";
import { SECOND } from "./base/units.js";
import { blobFile } from "./capture/blob.js";
import { memoryFile, streamGunzip } from "./capture/bytes.js";
import { openCapture } from "./capture/open.js";
import type { CaptureFile, EdgeBatch } from "./capture/types.js";
import { CHIPS } from "./chips/registry.js";
import { type Comparison, compareFiles } from "./compare/compare.js";
import { busesOf } from "./engine/describe.js";
import { panelNames } from "./engine/panel.js";
import type { Instruction } from "./engine/types.js";
import { checkOptions, type Options } from "./options/options.js";
import { MOST_CHANNELS } from "./pipeline/choose.js";
import { type CaptureInfo, inspectFiles } from "./pipeline/inspect.js";
import { run } from "./pipeline/run.js";
import { type Image, renderImage, type Style } from "./render/image.js";
import type { Display, ShownView } from "./render/picture.js";
import type { Report } from "./report/report.js";

// Everything exported here is a promise to users. Add to it on purpose.

export type { Finding } from "./base/findings.js";
export type { PanelFile } from "./engine/panel.js";
export type { ChipFile } from "./options/chip-file/format.js";
export type { TimingResult } from "./timing/verdicts.js";
export type { CaptureInfo, Comparison, EdgeBatch, Image, Instruction, Options, Report };
export { InputError };

/** A capture's bytes, whole or as a stream; or a file for each of its channels. */
export type Input = Uint8Array | ArrayBuffer | Blob | AsyncIterable<Uint8Array> | readonly File[];

export interface Word {
  /** Seconds, at the latching edge. */
  time: number;
  value: number;
  isData: boolean;
  isRead: boolean;
}

export interface Screen {
  /** Undefined where there is no chip. The defaults are "glass" and "lcd". */
  image(options?: { view?: ShownView; style?: Style }): Image | undefined;
}

export interface Analysis extends Screen {
  report: Report;
}

export interface Listeners {
  onWord?(word: Word): void;
  onInstruction?(instruction: Instruction): void;
  /** A finished update of the screen. Its image must be taken during the call. */
  onFrame?(frame: Screen & { time: number }): void;
}

/** The file is damaged part-way. `partial` covers what came before the damage. */
export class DamagedCaptureError extends InputError {
  override name = "DamagedCaptureError";

  constructor(
    message: string,
    readonly partial: Analysis,
  ) {
    super(message);
  }
}

function filesOf(input: Input): CaptureFile[] {
  if (input instanceof Uint8Array)
    return [memoryFile("capture", new Uint8Array(input.buffer, input.byteOffset, input.length))];
  if (input instanceof ArrayBuffer) return filesOf(new Uint8Array(input));
  if (input instanceof Blob) return [blobFile(input)];
  if (Array.isArray(input)) return input.map(blobFile);
  if (typeof input !== "object" || input === null || !(Symbol.asyncIterator in input)) {
    throw new InputError(
      "A path cannot be opened here. Give the capture's bytes, a Blob, or a stream such as createReadStream(path).",
    );
  }
  return [{ name: "capture", stream: () => input }];
}

function screenOf(display: Display): Screen {
  return {
    image({ view = "glass", style = "lcd" } = {}) {
      const picture = display.picture(view);
      return picture && renderImage(picture, style);
    },
  };
}

/** Reads a capture in one pass: what was sent, what the glass showed, which limits were broken, and why. */
export async function analyze(input: Input, options: Options & Listeners = {}): Promise<Analysis> {
  const { onWord, onInstruction, onFrame } = options;
  const { report, display, fault } = await run(filesOf(input), options, streamGunzip, {
    onWord:
      onWord &&
      ((value, flags, _start, end) =>
        onWord({ time: end / SECOND, value, isData: (flags & DATA) !== 0, isRead: (flags & READ) !== 0 })),
    wantsIntended: true,
    onInstruction,
    onFrame: onFrame && ((time, live) => onFrame({ ...screenOf(live), time: time / SECOND })),
  });
  const analysis = { report, ...screenOf(display) };
  if (fault) throw new DamagedCaptureError(fault.message, analysis);
  return analysis;
}

/** Aligns a working capture with a failing one. */
export async function compare(good: Input, bad: Input, options: Options = {}): Promise<Comparison> {
  return (await compareFiles(filesOf(good), filesOf(bad), options, streamGunzip)).comparison;
}

type ReadOptions = Pick<Options, "sampleRate" | "threshold" | "raw">;

/** A capture's format, channels, resolution and activity. */
export async function inspect(input: Input, options: ReadOptions = {}): Promise<CaptureInfo> {
  const { info, fault } = await inspectFiles(filesOf(input), options, streamGunzip);
  if (fault) throw fault;
  return info;
}

/** The reader alone. `edges` runs once, for up to 32 channel indexes; its times are nanoseconds. */
export async function readEdges(
  input: Input,
  options: ReadOptions = {},
): Promise<{ format: string; channels: string[]; edges(selection: readonly number[]): AsyncIterable<EdgeBatch> }> {
  const { format, channels, edges } = await openCapture(filesOf(input), {
    ...checkOptions(options).options,
    gunzip: streamGunzip,
  });
  return {
    format,
    channels: channels.map(({ name }) => name),
    edges(selection) {
      if (selection.length > MOST_CHANNELS || !selection.every((index) => channels[index])) {
        throw new InputError(`Select up to ${MOST_CHANNELS} channels, by index from 0 to ${channels.length - 1}.`);
      }
      return edges(selection);
    },
  };
}

export function listChips(): { id: string; name: string; buses: string[]; panels: string[] }[] {
  return CHIPS.map((chip) => ({ id: chip.id, name: chip.name, buses: busesOf(chip), panels: panelNames(chip) }));
}
