import { InputError } from "../../base/errors.js";
import { choiceOf } from "../../base/flags.js";
import { shellWords } from "../../base/text.js";
import { SECOND } from "../../base/units.js";
import { combined, type Observers, type Outcome, ticking } from "../../core/index.js";
import { logListing, textListing, wordLine } from "../../core/listing.js";
import type { Arguments } from "../arguments.js";
import { decode, exitStatus, interruptible } from "../decode.js";
import { captureFiles } from "../files.js";
import { print, printLines, remark, STDOUT, stopIfUnread } from "../output.js";
import { dim, hanging, hasWidth, isTerminal, red } from "../terminal.js";

/** Seconds. */
const rangeOf = (args: Arguments) => ({ from: args.seconds("from") ?? -Infinity, to: args.seconds("to") ?? Infinity });

function list(args: Arguments, observers: Observers): Promise<Outcome> {
  const files = interruptible(captureFiles(args.operands).map(ticking));
  return decode(args, files, combined(observers, { onEdges: stopIfUnread }), !isTerminal(STDOUT));
}

/** Standard output gets the listing alone; whatever else there is to say goes to standard error. */
function conclude(args: Arguments, { report, fault }: Outcome): number {
  const status = exitStatus(args, report);
  const notes = [
    ...(report.detection ? [`Read as ${shellWords(report.flags)}`] : []),
    // A fault's own message follows as the error.
    ...report.capture.warnings.slice(0, fault ? -1 : undefined),
    ...(status || report.status === "inconclusive" ? [report.verdict] : []),
  ];
  for (const note of notes) remark(note);
  if (fault) throw fault;
  return status;
}

export async function words(args: Arguments): Promise<number> {
  const { from, to } = rangeOf(args);
  let width = 8;
  const outcome = await list(args, {
    onConnection: (connection) => (width = connection.width),
    onWord(value, flags, start, end) {
      if (end / SECOND >= from && start / SECOND <= to) print(wordLine(value, flags, end, width));
    },
  });
  return conclude(args, outcome);
}

const TONES = { alarming: red, plain: String, quiet: dim };

export async function log(args: Arguments): Promise<number> {
  const format = args.has("json")
    ? "jsonl"
    : choiceOf(args.texts, "format", ["text", "csv", "jsonl", "c", "esphome", "esp-lcd"]);
  const framing = !args.has("no-framing") && (args.has("framing") || format === "text");
  const range = rangeOf(args);
  let listing: ReturnType<typeof logListing> | undefined;
  const outcome = await list(args, {
    onConnection({ chip }) {
      listing = logListing(format, { chip: args.options.chip ?? chip, framing, ...range }, (line, style) => {
        if (format !== "text" || !style) print(line);
        else printLines((hasWidth ? hanging(line, style.indent) : [line]).map(TONES[style.tone]));
      });
    },
    onInstruction: (instruction) => listing?.instruction(instruction),
    onWord: (value, flags, start, end) => listing?.word?.(value, flags, start, end),
    onQuiet: () => listing?.pause(),
    onFraming: framing ? (part) => listing?.framing(part) : undefined,
  });
  listing?.finish();
  return conclude(args, outcome);
}

export async function text(args: Arguments): Promise<number> {
  const format = args.has("json") ? "jsonl" : choiceOf(args.texts, "format", ["text", "csv", "jsonl"]);
  const { from, to } = rangeOf(args);
  const { view } = args.drawing;
  let add: ReturnType<typeof textListing>;
  const outcome = await list(args, {
    onConnection({ chip, hasText }) {
      if (!hasText) {
        const found = chip === "none" ? "no chip was recognised" : `this is read as --chip ${chip}`;
        throw new InputError(
          `"lcdscope text" is for character displays, but ${found}. Name a character display with --chip, or use --frames to get pictures.`,
        );
      }
      add = textListing(format, print);
    },
    onFrame(time, display) {
      if (time / SECOND >= from && time / SECOND <= to) add(time / SECOND, display.picture(view)?.text ?? []);
    },
  });
  return conclude(args, outcome);
}
