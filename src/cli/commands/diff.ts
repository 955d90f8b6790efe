import { InputError } from "../../base/errors.js";
import { compareFiles } from "../../core/compare.js";
import { pictureDifference } from "../../core/pictures.js";
import type { Arguments } from "../arguments.js";
import { comparisonLines } from "../comparison-lines.js";
import { interruptible } from "../decode.js";
import { captureFiles } from "../files.js";
import { nodeGunzip } from "../gunzip.js";
import { printJson, printLines } from "../output.js";
import { checkOutputs, writeWhole } from "../output-file.js";
import { encodePng } from "../png.js";
import { withProgress } from "../progress.js";

export async function diff(args: Arguments): Promise<number> {
  if (args.operands.length !== 2) throw new InputError("diff takes two captures: lcdscope diff GOOD BAD.");
  if (args.operands.every((path) => path === "-"))
    throw new InputError("Only one of the two captures can be piped in.");
  const { options, drawing } = args;
  const [good, bad] = args.operands.map((path) => interruptible(captureFiles([path])));
  const [png, html] = [args.text("diff-png"), args.text("html")];
  checkOutputs(args);
  const pages = html === undefined ? undefined : await import("../pages.js");
  const recorders = pages && [new pages.Recorder(), new pages.Recorder()];
  const { comparison, pictures } = await withProgress([...good, ...bad], (all) =>
    compareFiles(
      all.slice(0, good.length),
      all.slice(good.length),
      options,
      nodeGunzip,
      recorders && [recorders[0].observers, recorders[1].observers],
      drawing.orientation,
    ),
  );
  if (html !== undefined && recorders) {
    pages.writePage(html, args, {
      recordings: [
        recorders[0].finish({ report: comparison.good }, good[0].name),
        recorders[1].finish({ report: comparison.bad }, bad[0].name),
      ],
      comparison,
    });
  }
  if (args.has("json")) printJson(comparison);
  else printLines(comparisonLines(comparison, ["good", "bad"]));
  if (png !== undefined) {
    if (!pictures[0] || !pictures[1])
      throw new InputError("There is no picture to compare. Name the chip with --chip.");
    writeWhole(png, encodePng(pictureDifference(pictures[0], pictures[1])));
  }
  const isUnsure = comparison.waits.length > 0 || comparison.bad.status === "inconclusive";
  return Number(!comparison.same || (args.has("strict") && isUnsure));
}
