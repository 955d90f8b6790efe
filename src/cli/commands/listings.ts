import { DATA, READ } from "../../../decoders/types.js";
import { shellWords } from "../../base/text.js";
import { hex, parseDuration, SECOND, seconds } from "../../base/units.js";
import { instructionLine, valuesText } from "../../engine/instruction-text.js";
import type { Instruction } from "../../engine/types.js";
import { type Observers, run } from "../../pipeline/run.js";
import { isFaulty } from "../../report/report.js";
import { widthOf } from "../../session/host.js";
import type { Arguments } from "../arguments.js";
import { captureFiles } from "../files.js";
import { nodeGunzip } from "../gunzip.js";
import { flush, print, printError } from "../output.js";
import { withProgress } from "../progress.js";
import { isTerminal, red } from "../terminal.js";

function timeRange(args: Arguments): (start: number, end: number) => boolean {
  const time = (flag: "from" | "to") => args.number(flag, (text) => parseDuration(text, SECOND), "0.5 or 20ms");
  const [from = -Infinity, to = Infinity] = [time("from"), time("to")];
  return (start, end) => end >= from && start <= to;
}

/** Standard output gets the listing alone; whatever else there is to say goes to standard error. */
async function list(args: Arguments, observers: Observers): Promise<number> {
  const { options } = args;
  const files = captureFiles(args.operands);
  const job = (watched: typeof files) => run(watched, options, nodeGunzip, observers);
  const { report, fault } = await (isTerminal(1) ? job(files) : withProgress(files, job));
  flush();
  const notes = [
    ...(report.detection ? [`Read as ${shellWords(report.flags)}`] : []),
    // A fault's own message follows as the error.
    ...report.capture.warnings.slice(0, fault ? -1 : undefined),
    ...(report.status === "fault" || report.status === "inconclusive" ? [report.verdict] : []),
  ];
  for (const note of notes) printError(`lcdscope: ${note}\n`);
  if (fault) throw fault;
  return Number(isFaulty(report));
}

export function words(args: Arguments): Promise<number> {
  const isWanted = timeRange(args);
  let digits = 2;
  return list(args, {
    onStart({ reading }) {
      digits = widthOf(reading) === 16 ? 4 : 2;
    },
    onWord(value, flags, start, end) {
      if (isWanted(start, end))
        print(`${seconds(end)} ${flags & DATA ? "D" : "C"} ${flags & READ ? "R" : "W"} ${hex(value, digits)}`);
    },
  });
}

/** Quoted, and kept from being taken for a formula. */
function csvText(text: string): string {
  return `"${(/^\s*[=+\-@]/.test(text) ? `'${text}` : text).replaceAll('"', '""')}"`;
}

const FORMATS = {
  text: (each: Instruction) =>
    each.burns || each.kind === "unknown" ? red(instructionLine(each)) : instructionLine(each),
  jsonl: (each: Instruction) => JSON.stringify(each),
  csv: (each: Instruction) =>
    [
      each.start.toFixed(9),
      each.end.toFixed(9),
      each.kind,
      csvText(valuesText(each, 64)),
      each.count,
      csvText(each.name),
      csvText(each.detail),
      each.burns,
    ].join(),
};

export function log(args: Arguments): Promise<number> {
  const isWanted = timeRange(args);
  const format = args.has("json") ? "jsonl" : args.choice("format", ["text", "csv", "jsonl"]);
  return list(args, {
    onStart() {
      if (format === "csv") print("start,end,kind,bytes,count,name,detail,burns");
    },
    onInstruction(each) {
      if (isWanted(each.start * SECOND, each.end * SECOND)) print(FORMATS[format](each));
    },
  });
}
