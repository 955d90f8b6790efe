import { InputError } from "../../base/errors.js";
import { combined } from "../../pipeline/run.js";
import type { Arguments } from "../arguments.js";
import { decode, exitStatus, interruptible } from "../decode.js";
import { captureFiles } from "../files.js";
import { printJson, printLines } from "../output.js";
import { checkOutputs } from "../output-file.js";

const PICTURE_FLAGS = ["png", "frames", "gif", "expect-png", "expect-text", "diff-png", "any-frame"] as const;

export async function summary(args: Arguments, paths = args.operands, footer?: string): Promise<number> {
  const { options, drawing } = args;
  const files = interruptible(captureFiles(paths));
  const pictures = PICTURE_FLAGS.some((flag) => args.has(flag))
    ? new (await import("../pictures.js")).PictureJobs(args)
    : undefined;
  const html = args.text("html");
  const pages = html === undefined ? undefined : await import("../pages.js");
  const recorder = pages && new pages.Recorder();
  checkOutputs(args);
  pictures?.open();

  const observers = combined(recorder?.observers ?? {}, { onFrame: (time, display) => pictures?.frame(time, display) });
  const { report, display, fault } = await decode(args, files, observers);
  const expectations = pictures?.finish(display, report.capture.end, !fault);
  if (expectations?.length) report.expectations = expectations;
  if (html !== undefined && recorder)
    pages.writePage(html, args, { recordings: [recorder.finish(report, files[0].name)] });
  if (args.has("json")) printJson(report);
  else {
    const { reportLines } = await import("../report-lines.js");
    const picture = display.picture(drawing.view);
    printLines(reportLines(report, { ...drawing, picture, at: options.at, isVerbose: args.has("verbose"), footer }));
  }
  if (fault) throw fault;
  if (pictures && !expectations) {
    throw new InputError(
      "There is no picture to write or compare: no chip was recognised or given, and the data makes none. Name the chip with --chip.",
    );
  }
  return exitStatus(args, report);
}
