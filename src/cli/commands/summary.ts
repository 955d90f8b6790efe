import type { Model } from "../../engine/model.js";
import { type Observers, run } from "../../pipeline/run.js";
import { drawPicture } from "../../render/picture.js";
import { isFaulty } from "../../report/report.js";
import type { Arguments } from "../arguments.js";
import { captureFiles, readSmallFile } from "../files.js";
import { nodeGunzip } from "../gunzip.js";
import { checkOutputs, printJson, writeWhole } from "../output.js";
import { VIEWER } from "../package-files.js";
import { withProgress } from "../progress.js";

const PICTURE_FLAGS = ["png", "frames", "gif", "expect-png", "expect-text", "diff-png"] as const;

export async function summary(args: Arguments, paths = args.operands): Promise<number> {
  const { options } = args;
  const view = args.choice("view", ["glass", "ram"]);
  args.choice("style", ["lcd", "plain"]);
  const files = captureFiles(paths);
  const html = args.text("html");
  const pictures = PICTURE_FLAGS.some((flag) => args.has(flag))
    ? new (await import("../pictures.js")).PictureJobs(args, view)
    : undefined;
  const recorder = html === undefined ? undefined : new (await import("../../record/recorder.js")).Recorder();
  checkOutputs([args.text("png"), args.text("gif"), args.text("diff-png"), html]);

  let model: Model;
  const observers: Observers = {
    ...recorder?.observers,
    onStart(chosen, session) {
      model = session.model;
      pictures?.prepare();
      recorder?.observers.onStart?.(chosen, session);
    },
    onFrame(time, display) {
      if (pictures?.wantsFrames) pictures.frame(model, time);
      recorder?.observers.onFrame?.(time, display);
    },
  };
  const outcome = await withProgress(files, (watched) => run(watched, options, nodeGunzip, observers));
  const { report, fault } = outcome;
  const expectations = pictures?.finish(outcome.model, report) ?? [];
  if (expectations.length) report.expectations = expectations;
  if (html !== undefined && recorder) {
    const { savedPage } = await import("../../record/saved.js");
    writeWhole(html, savedPage(readSmallFile(VIEWER).toString(), { recordings: [recorder.finish(report, files[0].name)] }));
  }
  if (args.has("json")) printJson(report);
  else (await import("../print-report.js")).printReport(report, drawPicture(outcome.model, view), view);
  if (fault) throw fault;
  return Number(isFaulty(report));
}
