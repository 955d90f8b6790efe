import { InputError } from "../../base/errors.js";
import { plural } from "../../base/text.js";
import { type Comparison, compareFiles } from "../../compare/compare.js";
import { INSTRUCTIONS_COMPARED, type InstructionChange } from "../../compare/instructions.js";
import { describeDifference, differenceImage } from "../../compare/pictures.js";
import { instructionLine } from "../../engine/instruction-text.js";
import { limitText, timingCells } from "../../timing/text.js";
import type { TimingResult } from "../../timing/verdicts.js";
import type { Arguments } from "../arguments.js";
import { captureFiles } from "../files.js";
import { nodeGunzip } from "../gunzip.js";
import { checkOutputs, print, printJson } from "../output.js";
import { writePng } from "../png.js";
import { heading, printTable } from "../print-report.js";
import { withProgress } from "../progress.js";
import { bold, dim, green, red, wrap } from "../terminal.js";

const CHANGES_SHOWN = 4;

function printChange({ after, good, bad, goodCount, badCount }: InstructionChange): void {
  if (after) print(dim(`both ${instructionLine(after)}`));
  for (const [side, colour, shown, count] of [
    ["good", green, good, goodCount],
    ["bad ", red, bad, badCount],
  ] as const) {
    for (const each of shown) print(colour(`${side} ${instructionLine(each)}`));
    if (count !== shown.length || !count)
      print(colour(`${side} ${count ? `and ${count - shown.length} more` : "nothing here"}`));
  }
}

function printComparison({
  same,
  instructions,
  instructionsCapped,
  settings,
  timing,
  pixels,
  good,
  bad,
}: Comparison): void {
  const parts = instructions.length
    ? `The instructions differ in ${plural(instructions.length, "place")}.`
    : "The instructions are the same.";
  print(bold(same ? "The two captures send the same instructions and show the same picture." : parts));
  if (instructionsCapped) print(`Only the first ${INSTRUCTIONS_COMPARED} instructions are aligned.`);
  print(wrap(good.verdict, "      ", "good: "));
  print(wrap(bad.verdict, "      ", "bad:  "));
  instructions.slice(0, CHANGES_SHOWN).forEach((change, i) => {
    heading(i ? "Then" : "First difference");
    printChange(change);
  });
  if (instructions.length > CHANGES_SHOWN) print(dim(`${instructions.length - CHANGES_SHOWN} more are in --json.`));
  const table = (title: string, header: string[], rows: string[][]) => {
    if (!rows.length) return;
    heading(title);
    printTable(header, rows);
  };
  table(
    "Settings that end up different",
    ["setting", "good", "bad"],
    settings.map((each) => [`${each.label} (${each.key})`, each.good ?? "unknown", each.bad ?? "unknown"]),
  );
  const outcome = (row: TimingResult) => {
    const [verdict, , , , worst, margin] = timingCells(row);
    return [verdict, worst, margin && `(${margin})`].filter(Boolean).join(" ");
  };
  table(
    "Timing that changed",
    ["rule", "limit", "good (margin)", "bad (margin)"],
    timing.map((pair) => [
      `${pair.good.rule} ${pair.good.symbol}`,
      limitText(pair.good),
      outcome(pair.good),
      outcome(pair.bad),
    ]),
  );
  if (!good.screen) return;
  heading("The last picture");
  print(pixels ? `${describeDifference(pixels)}.` : "No pixel differs.");
}

export async function diff(args: Arguments): Promise<number> {
  if (args.operands.length !== 2) throw new InputError("diff takes two captures: lcdscope diff GOOD BAD.");
  const { options } = args;
  const [good, bad] = args.operands.map((path) => captureFiles([path]));
  const png = args.text("diff-png");
  checkOutputs([png]);
  const { comparison, images } = await withProgress([...good, ...bad], (all) =>
    compareFiles(all.slice(0, good.length), all.slice(good.length), options, nodeGunzip),
  );
  if (png !== undefined) {
    if (!images[0] || !images[1])
      throw new InputError("There is no picture to compare without a chip. Name it with --chip.");
    writePng(png, differenceImage(images[0], images[1]));
  }
  if (args.has("json")) printJson(comparison);
  else printComparison(comparison);
  return Number(!comparison.same);
}
