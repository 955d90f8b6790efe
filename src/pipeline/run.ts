import type { InputError } from "../base/errors.js";
import { openCapture } from "../capture/open.js";
import type { Capture, CaptureFile, EdgeBatch, Gunzip } from "../capture/types.js";
import type { Model } from "../engine/model.js";
import { checkOptions, type Options } from "../options/options.js";
import type { Report } from "../report/report.js";
import { Session, type SessionObservers } from "../session/session.js";
import { type Chosen, choose } from "./choose.js";
import { summarise } from "./summarise.js";

export interface Observers extends SessionObservers {
  /** Up to 32 channels are read, even where the pins are given. */
  wantsAllChannels?: boolean;
  onOpen?(capture: Capture): void;
  /** The reading is settled, and decoding is about to begin. */
  onStart?(chosen: Chosen, session: Session): void;
  /** Each batch, before it is decoded. */
  onEdges?(batch: EdgeBatch): void;
}

export interface Outcome {
  report: Report;
  model: Model;
  /** The file is damaged part-way; the report covers what came before. */
  fault?: InputError;
}

/** The whole job, in one pass over the capture. */
export async function run(
  files: CaptureFile[],
  given: Options,
  gunzip: Gunzip,
  observers: Observers = {},
): Promise<Outcome> {
  const checked = checkOptions(given);
  const { options } = checked;
  const capture = await openCapture(files, { sampleRate: options.sampleRate, threshold: options.threshold, gunzip });
  observers.onOpen?.(capture);
  const chosen = await choose(capture, checked, observers.wantsAllChannels);
  const { source } = chosen;
  try {
    const session = new Session(
      chosen.reading,
      options,
      await source.lead(chosen.leadSize),
      source.sampling,
      observers,
    );
    session.neighbours = chosen.neighbours;
    observers.onStart?.(chosen, session);
    session.begin();
    for await (const batch of source.all()) {
      observers.onEdges?.(batch);
      session.push(batch);
    }
    session.finish(source.end);
    return { report: summarise(chosen, session, options), model: session.model, fault: source.fault };
  } finally {
    await source.close();
  }
}
