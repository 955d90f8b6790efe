import { duration, frequency, moment, SECOND, volts } from "../../base/units.js";
import { inspectFiles } from "../../core/index.js";
import type { Arguments } from "../arguments.js";
import { interruptible } from "../decode.js";
import { captureFiles } from "../files.js";
import { nodeGunzip } from "../gunzip.js";
import { printJson, printLines } from "../output.js";
import { withProgress } from "../progress.js";
import { columns, dim, wrap, yellow } from "../terminal.js";

type Info = Awaited<ReturnType<typeof inspectFiles>>["info"];

function activityCells(channel: Info["activity"][number]): string[] {
  const { name, changes, startLevel, firstChange, lastChange, shortestPulseNs, volts: levels } = channel;
  const at = (time: number | null) => (time === null ? "" : moment(time * SECOND));
  const swing =
    levels && changes ? `${volts(levels.low)} to ${volts(levels.high)}, threshold ${volts(levels.threshold)}` : "";
  const shortest = shortestPulseNs === null ? "" : duration(shortestPulseNs);
  return [name, startLevel ? "high" : "low", String(changes), at(firstChange), at(lastChange), shortest, swing];
}

function tableInfo({ format, start, end, bytes, table }: Info): string[] {
  const span = table?.hasTimes ? ` in ${duration((end - start) * SECOND)}, from ${moment(start * SECOND)}` : "";
  return columns([
    ["Format", format],
    ["Length", `${bytes} bytes${span}`],
    ["Channels", "none: the analyzer has already decoded the bytes"],
  ]);
}

function edgeInfo({ format, start, end, edges, resolutionNs, resolutionStated, channels, activity }: Info): string[] {
  const source = resolutionStated ? "as stated" : "inferred from the timestamps";
  const more = channels.length > activity.length ? `; ${activity.length} are shown, and --json lists all of them` : "";
  const facts = columns([
    ["Format", format],
    ["Length", `${duration((end - start) * SECOND)}, from ${moment(start * SECOND)}; ${edges} edges`],
    ["Resolution", `${duration(resolutionNs)} (${frequency(SECOND / resolutionNs)}), ${source}`],
    ["Channels", `${channels.length}${more}`],
  ]);
  const [header, ...rows] = columns(
    [["channel", "starts", "changes", "first", "last", "shortest pulse", ""], ...activity.map(activityCells)],
    [2, 3, 4, 5],
  );
  return [...facts, "", dim(header), ...rows];
}

export async function info(args: Arguments): Promise<number> {
  const { options } = args;
  const { info, fault } = await withProgress(interruptible(captureFiles(args.operands)), (files) =>
    inspectFiles(files, options, nodeGunzip),
  );
  const warnings = info.warnings.flatMap((warning) => wrap(warning).map(yellow));
  if (args.has("json")) printJson({ schema: 1, ...info });
  else printLines([...(info.table ? tableInfo(info) : edgeInfo(info)), ...warnings]);
  if (fault) throw fault;
  return 0;
}
