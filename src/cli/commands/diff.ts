import { InputError } from "../../base/errors.js";
import { type Comparison, compareFiles } from "../../compare/compare.js";
import { INSTRUCTIONS_COMPARED, type InstructionChange } from "../../compare/instructions.js";
import { describeDifference, differenceImage } from "../../compare/pictures.js";
import { comparisonTables, headline } from "../../compare/text.js";
import { instructionLine, MEANING_COLUMN } from "../../engine/instruction-text.js";
import type { Instruction } from "../../engine/types.js";
import type { Arguments } from "../arguments.js";
import { interruptible } from "../decode.js";
import { captureFiles } from "../files.js";
import { nodeGunzip } from "../gunzip.js";
import { printJson, printLines } from "../output.js";
import { checkOutputs, writeWhole } from "../output-file.js";
import { encodePng } from "../png.js";
import { withProgress } from "../progress.js";
import { tableLines } from "../table.js";
import { bold, dim, green, hanging, heading, red, wrap } from "../terminal.js";

const CHANGES_SHOWN = 4;

function changeLines({ after, good, bad, goodCount, badCount }: InstructionChange): string[] {
  const row = (lead: string, each: Instruction) => hanging(lead + instructionLine(each), lead.length + MEANING_COLUMN);
  const side = (lead: string, shown: Instruction[], count: number) => [
    ...shown.flatMap((each) => row(lead, each)),
    ...(count === 0
      ? [`${lead}nothing here`]
      : count > shown.length
        ? [`${lead}and ${count - shown.length} more`]
        : []),
  ];
  return [
    ...(after ? row("both ", after).map(dim) : []),
    ...side("good ", good, goodCount).map(green),
    ...side("bad  ", bad, badCount).map(red),
  ];
}

function comparisonLines(comparison: Comparison): string[] {
  const { instructions, instructionsCapped, pixels, good, bad } = comparison;
  const unshown = instructions.length - CHANGES_SHOWN;
  const picture = pixels
    ? `${describeDifference(pixels)}.`
    : bad.screen
      ? "No pixel differs."
      : "The bad capture makes none.";
  return [
    ...wrap(headline(comparison)).map(bold),
    ...(instructionsCapped ? wrap(`Only the first ${INSTRUCTIONS_COMPARED} instructions are aligned.`) : []),
    ...wrap(good.verdict, "      ", "good: "),
    ...wrap(bad.verdict, "      ", "bad:  "),
    ...instructions
      .slice(0, CHANGES_SHOWN)
      .flatMap((change, i) => [...heading(i ? "Then" : "First difference"), ...changeLines(change)]),
    ...(unshown > 0 ? [dim(`${unshown} more are in --json.`)] : []),
    ...comparisonTables(comparison).flatMap(({ title, header, rows }) => [
      ...heading(title),
      ...tableLines(header, rows),
    ]),
    ...(good.screen ? [...heading("The last picture"), ...wrap(picture)] : []),
  ];
}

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
  const { comparison, images } = await withProgress([...good, ...bad], (all) =>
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
        recorders[0].finish(comparison.good, good[0].name),
        recorders[1].finish(comparison.bad, bad[0].name),
      ],
      comparison,
    });
  }
  if (args.has("json")) printJson(comparison);
  else printLines(comparisonLines(comparison));
  if (png !== undefined) {
    if (!images[0] || !images[1]) throw new InputError("There is no picture to compare. Name the chip with --chip.");
    writeWhole(png, encodePng(differenceImage(images[0], images[1])));
  }
  const isUnsure = comparison.waits.length > 0 || comparison.bad.status === "inconclusive";
  return Number(!comparison.same || (args.has("strict") && isUnsure));
}
