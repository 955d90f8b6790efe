import type { InputError } from "../base/errors.js";
import { SECOND } from "../base/units.js";
import { openCapture } from "../capture/open.js";
import { replayable, TooLongToReplay } from "../capture/replayable.js";
import type { Capture, CaptureFile, EdgeBatch, Gunzip } from "../capture/types.js";
import type { Model } from "../engine/model.js";
import type { ScreenChoice } from "../modules/choices.js";
import { type CheckedOptions, checkOptions, type Options } from "../options/options.js";
import { type Display, drawPicture } from "../render/picture.js";
import type { Report } from "../report/report.js";
import { ThroughputMeter } from "../report/throughput.js";
import { type EarlierPicture, earlierPicture } from "../session/earlier-picture.js";
import { Session, type SessionObservers } from "../session/session.js";
import type { Connection } from "../session/types.js";
import { type Chosen, choose } from "./choose.js";
import { Moment, reportAt } from "./moment.js";
import { choicesFor, intendedFor, summarise } from "./summarise.js";

export interface Observers extends Omit<SessionObservers, "onFrame"> {
  /** Up to 32 channels are read, even where the pins are given. */
  wantsAllChannels?: boolean;
  /** The capture is read a second time where there is a fault to undo, so that the outcome has the `intended` view. */
  wantsIntended?: boolean;
  /** As `onFrame`, in that second pass. With this, there always is one. */
  onIntendedFrame?(time: number, display: Display): void;
  onOpen?(capture: Capture): void;
  /** The connection is settled, and decoding is about to begin. `width` is the bits of a word. */
  onConnection?(connection: { chip: string; width: number; hasText: boolean }): void;
  /** The same moment, for the core's own observers. */
  onStart?(chosen: Chosen, session: Session): void;
  /** Each batch, before it is decoded. */
  onEdges?(batch: EdgeBatch): void;
  /** The display shows the finished update during this call. */
  onFrame?(time: number, display: Display): void;
  /** After each batch. `report` is of the capture so far, and changes nothing. */
  onProgress?(display: Display, report: () => Report): void;
  /** A live stream's bus is quiet, and every instruction so far has been told. */
  onQuiet?(): void;
}

export interface Outcome {
  report: Report;
  /** As it stood at `at`, else at the end. */
  display: Display;
  model: Model;
  /** The answers to "Which of these looks like your screen?". It replays the words many times. */
  screenChoices(): ScreenChoice[];
  /** The connection with the faults undone, if any can be. */
  intended?: Connection;
  /** Where the screen is blank at the end, a picture that it showed before. */
  earlier?: EarlierPicture;
  /** The file is damaged part-way; the report covers what came before. */
  fault?: InputError;
}

/** Observers that each get all that they would alone, in the order given. */
export function combined(...all: Observers[]): Observers {
  type Listener = (...args: unknown[]) => void;
  const joined: Record<string, unknown> = {};
  for (const [name, next] of all.flatMap((each) => Object.entries(each))) {
    const earlier = joined[name] as Listener | undefined;
    joined[name] =
      earlier && typeof next === "function"
        ? (...args: unknown[]) => {
            earlier(...args);
            next(...args);
          }
        : earlier || next;
  }
  return joined;
}

/** The whole job, in one pass over the capture; or in two, for the `intended` view of a faulty one. */
export async function run(
  files: CaptureFile[],
  given: Options,
  gunzip: Gunzip,
  observers: Observers = {},
): Promise<Outcome> {
  const checked = checkOptions(given);
  const { wantsAllChannels, wantsIntended, onIntendedFrame } = observers;
  const kept = wantsIntended ? files.map(replayable) : files;
  const open = () => openCapture(kept, { ...checked.options, gunzip });
  const capture = await open();
  observers.onOpen?.(capture);
  const outcome = await runOpened(capture, checked, observers);
  if (!wantsIntended || !(outcome.intended || onIntendedFrame)) return outcome;
  const again = await open()
    .then((copy) => runOpened(copy, checked, { wantsAllChannels, onFrame: onIntendedFrame }, outcome.intended))
    .catch((fault) => {
      if (!(fault instanceof TooLongToReplay) || onIntendedFrame) throw fault;
    });
  const picture: Display["picture"] = (view, withTimes) =>
    view === "intended" ? again?.display.picture("glass", withTimes) : outcome.display.picture(view, withTimes);
  return { ...outcome, display: { picture } };
}

/** `connection` replaces the one that is identified. */
export async function runOpened(
  capture: Capture,
  checked: CheckedOptions,
  observers: Observers,
  connection?: Connection,
): Promise<Outcome> {
  const { options } = checked;
  const found = await choose(capture, checked, observers.wantsAllChannels);
  const chosen = connection ? { ...found, connection, explanation: undefined } : found;
  const { source } = chosen;
  try {
    const live: Display = {
      picture: (view, withTimes) =>
        view === "ram" || withTimes ? drawPicture(session.model, view, withTimes) : session.glass,
    };
    const moment = options.at === undefined ? undefined : new Moment(options.at * SECOND, live);
    const meter = new ThroughputMeter(chosen.connection.masks);
    // The chip that the driver was meant for need not have the user's panel or character set.
    const isOtherChip = chosen.connection.chip.id !== found.connection.chip.id;
    const board = isOtherChip ? { ...options, panel: undefined, charset: undefined } : options;
    const session: Session = new Session(chosen.connection, board, chosen.trials.store, source.sampling, {
      ...combined(moment ? { onWord: (_value, _flags, _start, end) => moment.beforeWord(end) } : {}, observers),
      onFrame(time) {
        meter.frame(time);
        observers.onFrame?.(time, live);
      },
    });
    session.neighbours = chosen.neighbours;
    const { chip, env, screen } = session.model;
    observers.onConnection?.({ chip: chip.id, width: env.width, hasText: screen?.hasText ?? false });
    observers.onStart?.(chosen, session);
    const reportNow = () => ({
      ...summarise(chosen, session, options),
      throughput: chosen.table ? undefined : meter.over(source.end - source.start),
    });
    session.begin();
    for await (const batch of source.all()) {
      observers.onEdges?.(batch);
      meter.edges(batch);
      if (moment) moment.feed(batch, (part) => session.push(part));
      else session.push(batch);
      if (source.isQuiet) {
        session.pause();
        observers.onQuiet?.();
      }
      observers.onProgress?.(live, reportNow);
    }
    for await (const rows of chosen.table?.rows() ?? []) {
      for (const row of rows) {
        moment?.beforeRow(row.end);
        session.takeRow(row);
      }
    }
    session.finish(source.end);
    const report = reportNow();
    const endsBlank = session.model.visibility.isDark || report.findings.some(({ code }) => code === "blank-picture");
    const earlier = endsBlank && !moment ? earlierPicture(session, source.end) : undefined;
    if (earlier) report.lastGoodFrame ??= earlier.time / SECOND;
    return {
      earlier,
      report: moment ? reportAt(moment, report) : report,
      display: moment ?? live,
      model: session.model,
      screenChoices: () => choicesFor(chosen, session, options),
      intended: connection ? undefined : intendedFor(chosen, session, options, report),
      fault: source.fault,
    };
  } finally {
    await source.close();
  }
}
