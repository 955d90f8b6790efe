import {
  combined,
  DATA,
  hex,
  InputError,
  MEANING_COLUMN,
  type Observers,
  type Outcome,
  READ,
  SECOND,
  seconds,
  shellWords,
  VALUES_COLUMN,
} from "../../core/index.js";
import {
  isRefused,
  isTransfer,
  type Listing,
  LOG_FORMATS,
  type LogRow,
  logListing,
  TEXT_FORMATS,
  textListing,
} from "../../core/listing.js";
import type { Arguments } from "../arguments.js";
import { decode, exitStatus, interruptible } from "../decode.js";
import { captureFiles } from "../files.js";
import { print, printLines, remark, STDOUT, stopIfUnread } from "../output.js";
import { dim, hanging, hasWidth, isTerminal, red } from "../terminal.js";
import { ticking } from "../ticking.js";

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
  let digits = 2;
  const outcome = await list(args, {
    onConnection({ width }) {
      digits = width === 16 ? 4 : 2;
    },
    onWord(value, flags, start, end) {
      if (end / SECOND >= from && start / SECOND <= to)
        print(`${seconds(end)} ${flags & DATA ? "D" : "C"} ${flags & READ ? "R" : "W"} ${hex(value, digits)}`);
    },
  });
  return conclude(args, outcome);
}

function printRow(line: string, row?: LogRow): void {
  const fitted = (column: number) => (hasWidth ? hanging(line, column) : [line]);
  if (row && isTransfer(row)) printLines(fitted(VALUES_COLUMN).map(isRefused(row) ? red : dim));
  else printLines(fitted(MEANING_COLUMN).map(row?.burns || row?.kind === "unknown" ? red : String));
}

export async function log(args: Arguments): Promise<number> {
  const format = args.has("json") ? "jsonl" : args.choice("format", LOG_FORMATS);
  const framing = !args.has("no-framing") && (args.has("framing") || format === "text");
  const range = rangeOf(args);
  let listing: Listing | undefined;
  const outcome = await list(args, {
    onConnection({ chip }) {
      listing = logListing(format, format === "text" ? printRow : (line) => print(line), { chip, framing, ...range });
    },
    onInstruction: (instruction) => listing?.instruction(instruction),
    onQuiet: () => listing?.pause(),
    onFraming: framing ? (part) => listing?.framing(part) : undefined,
  });
  listing?.finish();
  return conclude(args, outcome);
}

export async function text(args: Arguments): Promise<number> {
  const format = args.has("json") ? "jsonl" : args.choice("format", TEXT_FORMATS);
  const { from, to } = rangeOf(args);
  const { view } = args.drawing;
  let add: ReturnType<typeof textListing>;
  const outcome = await list(args, {
    onConnection({ chip, hasText }) {
      if (!hasText) {
        const found = chip === "none" ? "no chip was recognised" : `this is read as --chip ${chip}`;
        throw new InputError(`text is for character displays, and ${found}. Name one with --chip, or use --frames.`);
      }
      add = textListing(format, print);
    },
    onFrame(time, display) {
      if (time / SECOND >= from && time / SECOND <= to) add(time / SECOND, display.picture(view)?.text ?? []);
    },
  });
  return conclude(args, outcome);
}
